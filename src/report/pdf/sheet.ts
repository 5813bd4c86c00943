import { createRequire } from "node:module";
import PDFDocument from "pdfkit";
import { COLOURS, harmless, notationPieces } from "../document.ts";
import { PLOT_ROW } from "../plot.ts";

export interface TextStyle {
  sizePt: number;
  isBold?: boolean;
  colour?: string;
  align?: "left" | "center" | "right";
}

export const MARGINS = { top: 52, bottom: 54, left: 56, right: 39 };
export const WIDTH: number = PLOT_ROW.width;

const fontPath = (name: string): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

/** Always named by path: under a second name, PDFKit reads a font afresh at every use. */
export const FONTS: Record<"plain" | "bold", string> = {
  plain: fontPath("DejaVuSansCondensed"),
  bold: fontPath("DejaVuSansCondensed-Bold"),
};

const LEADING = 1.28;
const SUBSCRIPT = { scale: 0.75, drop: 0.42 };

export function lineHeight({ sizePt }: TextStyle): number {
  return sizePt * LEADING;
}

/** A4 pages, and text with subscripts, which PDFKit's own wrapping cannot set. */
export class Sheet {
  readonly pdf: PDFKit.PDFDocument;
  /** Where the next thing goes on the current page. */
  y: number = MARGINS.top;

  constructor(title: string, language: string) {
    const info = { Title: harmless(title), Creator: "freqcheck" };
    this.pdf = new PDFDocument({
      size: "A4",
      bufferPages: true,
      font: FONTS.plain,
      info,
      lang: language,
    });
  }

  get room(): number {
    return this.pdf.page.height - MARGINS.bottom - this.y;
  }

  /** Starts a new page unless this much fits, and tells whether it did. */
  makeRoom(height: number): boolean {
    if (height <= this.room || this.y === MARGINS.top) return false;
    this.pdf.addPage();
    this.y = MARGINS.top;
    return true;
  }

  widthOf(line: string, style: TextStyle): number {
    return notationPieces(line).reduce(
      (width, piece, index) => width + this.inStyle(style, index % 2 === 1).widthOfString(piece),
      0,
    );
  }

  wrap(text: string, width: number, style: TextStyle): string[] {
    return harmless(text)
      .split("\n")
      .flatMap((paragraph) => this.wrapParagraph(paragraph, width, style));
  }

  drawLine(line: string, x: number, y: number, width: number, style: TextStyle): void {
    const slackShare = { left: 0, center: 0.5, right: 1 }[style.align ?? "left"];
    let left = x + slackShare * (width - this.widthOf(line, style));
    for (const [index, piece] of notationPieces(line).entries()) {
      const isSubscript = index % 2 === 1;
      const top = isSubscript ? y + SUBSCRIPT.drop * style.sizePt : y;
      const pdf = this.inStyle(style, isSubscript).fillColor(style.colour ?? COLOURS.ink);
      pdf.text(piece, left, top, { lineBreak: false });
      left += pdf.widthOfString(piece);
    }
  }

  /** Across the page, and on to the next if need be. */
  write(text: string, style: TextStyle, gapAfter = 0): void {
    for (const line of this.wrap(text, WIDTH, style)) {
      this.makeRoom(lineHeight(style));
      this.drawLine(line, MARGINS.left, this.y, WIDTH, style);
      this.y += lineHeight(style);
    }
    this.y += gapAfter;
  }

  rule(x: number, y: number, width: number, colour: string): void {
    this.pdf
      .moveTo(x, y)
      .lineTo(x + width, y)
      .lineWidth(0.6)
      .stroke(colour);
  }

  private inStyle({ sizePt, isBold }: TextStyle, isSubscript: boolean): PDFKit.PDFDocument {
    const scale = isSubscript ? SUBSCRIPT.scale : 1;
    return this.pdf.font(isBold ? FONTS.bold : FONTS.plain).fontSize(sizePt * scale);
  }

  private wrapParagraph(paragraph: string, width: number, style: TextStyle): string[] {
    const fits = (text: string): boolean => this.widthOf(text, style) <= width + 0.1;
    const lines: string[] = [];
    let line = "";
    for (const word of paragraph.split(" ")) {
      const longer = line ? `${line} ${word}` : word;
      if (fits(longer)) {
        line = longer;
        continue;
      }
      if (line) lines.push(line);
      line = "";
      for (const part of fits(word) ? [word] : word) {
        if (line && !fits(line + part)) {
          lines.push(line);
          line = "";
        }
        line += part;
      }
    }
    return [...lines, line];
  }
}

import drawSvg from "svg-to-pdfkit";
import { type Block, COLOURS, type Protocol } from "../document.ts";
import { PLOT_ROW } from "../plot.ts";
import { FONTS, lineHeight, MARGINS, Sheet, type TextStyle, WIDTH } from "./sheet.ts";
import { drawGrid, fieldGrid, openingHeight, tableGrid } from "./table.ts";

type BlockOf<Kind> = Extract<Block, { kind: Kind }>;

const STYLES = {
  title: { sizePt: 13, isBold: true, align: "center" },
  subtitle: { sizePt: 10.5, align: "center" },
  heading: { sizePt: 11, isBold: true, colour: COLOURS.accent },
  subheading: { sizePt: 8.5, isBold: true },
  paragraph: { sizePt: 8.5 },
  centred: { sizePt: 8.5, align: "center" },
  note: { sizePt: 7.5, colour: COLOURS.grey },
  notice: { sizePt: 9, isBold: true, colour: COLOURS.bad, align: "center" },
} as const satisfies Record<string, TextStyle>;

const SIGNER_HEIGHT = 38;
const HEADING_HEIGHT = 28;
/** The conclusion and its signatures stand on one page. */
const CONCLUSION_HEIGHT = 215;

export function renderPdf(protocol: Protocol): PDFKit.PDFDocument {
  const sheet = new Sheet(protocol.identifier, protocol.language);
  drawTitle(sheet, protocol);
  for (const [index, block] of protocol.blocks.entries()) {
    if (block.kind === "heading" || block.kind === "subheading") {
      sheet.makeRoom(
        HEADING_HEIGHT + heightToFollow(sheet, protocol.blocks.slice(index + 1, index + 6)),
      );
    }
    drawBlock(sheet, block);
  }
  drawRunningLines(sheet, protocol);
  sheet.pdf.end();
  return sheet.pdf;
}

/** How much of what follows a heading must share its page. A point's plots stay with its table. */
function heightToFollow(sheet: Sheet, [block, ...later]: Block[]): number {
  if (block?.kind === "verdict") return CONCLUSION_HEIGHT;
  if (block?.kind === "fields") return openingHeight(sheet, fieldGrid(block.rows));
  if (block?.kind !== "table") return block ? HEADING_HEIGHT + heightToFollow(sheet, later) : 0;
  const plotsHeight = later[1]?.kind === "plots" ? PLOT_ROW.height : 0;
  return openingHeight(sheet, tableGrid(sheet, block)) + 2 * lineHeight(STYLES.note) + plotsHeight;
}

function drawTitle(sheet: Sheet, { letterhead, title, subtitle }: Protocol): void {
  if (letterhead) {
    const [name = "", ...address] = letterhead.split("\n");
    sheet.write(name, { ...STYLES.subtitle, isBold: true });
    for (const line of address) sheet.write(line, STYLES.centred);
    sheet.rule(MARGINS.left, sheet.y + 4, WIDTH, COLOURS.accent);
    sheet.y += 12;
  }
  sheet.write(title, STYLES.title, 2);
  sheet.write(subtitle, STYLES.subtitle, 6);
}

function drawBlock(sheet: Sheet, block: Block): void {
  switch (block.kind) {
    case "heading":
    case "subheading":
      sheet.y += block.kind === "heading" ? 6 : 2;
      sheet.write(block.text, STYLES[block.kind], 3);
      break;
    case "paragraph":
    case "note":
      sheet.write(block.text, STYLES[block.kind], 6);
      break;
    case "fields":
      drawGrid(sheet, fieldGrid(block.rows));
      break;
    case "table":
      drawGrid(sheet, tableGrid(sheet, block));
      break;
    case "verdict":
      drawVerdict(sheet, block);
      break;
    case "plots":
      drawPlots(sheet, block);
      break;
    case "signatures":
      drawSignatures(sheet, block);
  }
}

function drawVerdict(sheet: Sheet, { text, detail, tone }: BlockOf<"verdict">): void {
  const style = { ...STYLES.title, sizePt: 12, colour: COLOURS[tone] };
  const height = lineHeight(style) + 12;
  sheet.makeRoom(height);
  sheet.pdf.rect(MARGINS.left, sheet.y, WIDTH, height).lineWidth(1.4).stroke(COLOURS[tone]);
  sheet.y += 6.5;
  sheet.write(text, style, 10);
  sheet.write(detail, STYLES.centred, 6);
}

function drawPlots(sheet: Sheet, { svgs, perRow }: BlockOf<"plots">): void {
  sheet.makeRoom(PLOT_ROW.height);
  const width = WIDTH / perRow;
  const options = { ...PLOT_ROW, width, assumePt: true, fontCallback: () => FONTS.plain };
  for (const [index, svg] of svgs.entries()) {
    drawSvg(sheet.pdf, svg, MARGINS.left + index * width, sheet.y, options);
  }
  sheet.y += PLOT_ROW.height;
}

function drawSignatures(sheet: Sheet, { captions, signers }: BlockOf<"signatures">): void {
  const places = [
    { x: MARGINS.left + 105, width: 175 },
    { x: MARGINS.left + 295, width: 115 },
    { x: MARGINS.left + 425, width: 75 },
  ] as const;
  const leading = lineHeight(STYLES.centred);
  sheet.makeRoom(signers.length * SIGNER_HEIGHT);
  for (const [role, name] of signers) {
    const [namePlace] = places;
    sheet.y += leading + 4;
    for (const line of sheet.wrap(name, namePlace.width, STYLES.centred)) {
      sheet.drawLine(line, namePlace.x, sheet.y, namePlace.width, STYLES.centred);
      sheet.y += leading;
    }
    sheet.drawLine(role, MARGINS.left, sheet.y - leading, WIDTH, STYLES.paragraph);
    for (const [index, { x, width }] of places.entries()) {
      sheet.rule(x, sheet.y + 1, width, COLOURS.ink);
      const style = { ...STYLES.note, sizePt: 6.5, align: "center" } as const;
      sheet.drawLine(captions[index] ?? "", x, sheet.y + 2, width, style);
    }
    sheet.y += leading + 1;
  }
  sheet.y += 10;
}

function drawRunningLines(sheet: Sheet, { identifier, notice, pageWords }: Protocol): void {
  const { pdf } = sheet;
  const { count } = pdf.bufferedPageRange();
  const footY = pdf.page.height - 40;
  const footLines = sheet.wrap(identifier, WIDTH - 90, STYLES.note).slice(0, 2);
  for (let index = 0; index < count; index += 1) {
    pdf.switchToPage(index);
    for (const [row, line] of sheet.wrap(notice, WIDTH, STYLES.notice).entries()) {
      sheet.drawLine(line, MARGINS.left, 26 + row * 11, WIDTH, STYLES.notice);
    }
    sheet.rule(MARGINS.left, footY - 3, WIDTH, COLOURS.rule);
    for (const [row, line] of footLines.entries()) {
      sheet.drawLine(line, MARGINS.left, footY + row * 9, WIDTH, STYLES.note);
    }
    const page = `${pageWords[0]} ${index + 1} ${pageWords[1]} ${count}`;
    sheet.drawLine(page, MARGINS.left, footY, WIDTH, { ...STYLES.note, align: "right" });
  }
}

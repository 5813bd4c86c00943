import { createRequire } from "node:module";
import PDFDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import { type Block, notationPieces, type Protocol } from "./document.ts";
import { PLOT_SIZE } from "./plot.ts";

type Pdf = PDFKit.PDFDocument;
type Table = Extract<Block, { kind: "table" }>;

const MARGINS = { top: 58, bottom: 56, left: 55, right: 40 };
const WIDTH = PLOT_SIZE.width;
const [TEXT_PT, TABLE_PT, PADDING] = [8.5, 7.5, 3];
const [INK, GREY, BLUE, RED] = ["#111111", "#555555", "#1f4e79", "#b00020"];

export function renderPdf(protocol: Protocol): Pdf {
  const font = (name: string): string =>
    createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
  const info = { Title: protocol.identifier };
  const pdf = new PDFDocument({
    size: "A4",
    margins: MARGINS,
    bufferPages: true,
    font: font("DejaVuSans"),
    info,
    lang: protocol.language,
  });
  pdf.registerFont("plain", font("DejaVuSans")).registerFont("bold", font("DejaVuSans-Bold"));
  pdf.font("bold").fontSize(13).text(protocol.title).moveDown(0.6);
  for (const block of protocol.blocks)
    drawBlock(pdf.font("plain").fontSize(TEXT_PT).fillColor(INK), block);
  drawRunningLines(pdf, protocol);
  pdf.end();
  return pdf;
}

/** Starts a new page unless this much fits, and tells whether it did. */
function makeRoom(pdf: Pdf, height: number): boolean {
  const isFull = pdf.y + height > pdf.page.maxY();
  if (isFull) pdf.addPage();
  return isFull;
}

function drawBlock(pdf: Pdf, block: Block): void {
  const { left } = MARGINS;
  if (block.kind === "heading") {
    makeRoom(pdf, 90);
    pdf
      .font("bold")
      .fontSize(10.5)
      .fillColor(BLUE)
      .text(block.text, left, pdf.y + 9);
    pdf
      .moveTo(left, pdf.y + 1)
      .lineTo(left + WIDTH, pdf.y + 1)
      .lineWidth(0.6)
      .stroke(BLUE);
    pdf.y += 6;
  } else if (block.kind === "verdict") {
    makeRoom(pdf, 170);
    const top = pdf.y + 10;
    pdf.rect(left, top, WIDTH, 30).lineWidth(1.5).stroke(INK);
    pdf
      .font("bold")
      .fontSize(12)
      .text(block.text, left, top + 8, { width: WIDTH, align: "center" });
    pdf.y = top + 36;
  } else if (block.kind === "fields") {
    for (const [label, value] of block.rows) drawField(pdf, label, value);
  } else if (block.kind === "table") drawTable(pdf, block);
  else if (block.kind === "plot") {
    makeRoom(pdf, PLOT_SIZE.height);
    const top = pdf.y;
    drawSvg(pdf, block.svg, left, top, {
      ...PLOT_SIZE,
      assumePt: true,
      fontCallback: () => "plain",
    });
    pdf.y = top + PLOT_SIZE.height;
  } else pdf.text(block.text, left, pdf.y, { width: WIDTH }).moveDown(0.5);
}

function drawField(pdf: Pdf, label: string, value: string): void {
  const [labelBox, valueBox] = [{ width: 125 }, { width: WIDTH - 130 }];
  const labelHeight = pdf.heightOfString(label, labelBox);
  makeRoom(pdf, Math.max(labelHeight, Math.min(200, pdf.heightOfString(value, valueBox))));
  const top = pdf.y;
  pdf.fillColor(GREY).text(label, MARGINS.left, top, labelBox);
  pdf.fillColor(INK).text(value, MARGINS.left + 130, top, valueBox);
  pdf.y = (pdf.y > top ? Math.max(pdf.y, top + labelHeight) : pdf.y) + 4;
}

function drawTable(pdf: Pdf, { head, widths: shares, rows }: Table): void {
  const total = shares.reduce((sum, share) => sum + share);
  const widths = shares.map((share) => (share / total) * WIDTH);
  const drawRow = (
    height: number,
    fill: string,
    drawCell: (column: number, x: number, y: number) => void,
  ): void => {
    let x = MARGINS.left;
    const top = pdf.y;
    for (const [column, width] of widths.entries()) {
      pdf.rect(x, top, width, height).lineWidth(0.4).fillAndStroke(fill, "#999999").fillColor(INK);
      drawCell(column, x + PADDING, top + PADDING);
      x += width;
    }
    pdf.y = top + height;
  };
  const headLines = Math.max(...head.map((text) => text.split("\n").length));
  const drawHead = (): void =>
    drawRow(headLines * 11 + 5, "#eef2f6", (column, x, y) =>
      drawNotation(pdf, head[column] ?? "", x, y),
    );
  const box = (column: number): { width: number } => ({
    width: (widths[column] ?? 0) - 2 * PADDING,
  });
  makeRoom(pdf, 70);
  drawHead();
  for (const row of rows) {
    pdf.fontSize(TABLE_PT);
    const height =
      2 * PADDING + Math.max(...row.map((cell, column) => pdf.heightOfString(cell, box(column))));
    if (makeRoom(pdf, height)) drawHead();
    drawRow(height, "#ffffff", (column, x, y) =>
      pdf.fontSize(TABLE_PT).text(row[column] ?? "", x, y, box(column)),
    );
  }
  pdf.y += 7;
}

function drawNotation(pdf: Pdf, text: string, left: number, top: number): void {
  for (const [lineIndex, line] of text.split("\n").entries()) {
    let x = left;
    for (const [index, piece] of notationPieces(line).entries()) {
      const isSubscript = index % 2 === 1;
      pdf
        .fontSize(isSubscript ? 5.5 : TABLE_PT)
        .text(piece, x, top + lineIndex * 11 + (isSubscript ? 4 : 0), { lineBreak: false });
      x += pdf.widthOfString(piece);
    }
  }
}

function drawRunningLines(pdf: Pdf, { identifier, notice, language }: Protocol): void {
  const { count } = pdf.bufferedPageRange();
  const box = { width: WIDTH, height: 20 };
  for (let index = 0; index < count; index += 1) {
    pdf.switchToPage(index);
    const page =
      language === "ru" ? `Страница ${index + 1} из ${count}` : `Page ${index + 1} of ${count}`;
    const footY = pdf.page.height - 38;
    pdf
      .font("bold")
      .fontSize(9)
      .fillColor(RED)
      .text(notice, MARGINS.left, 30, { ...box, align: "center" });
    pdf
      .font("plain")
      .fontSize(7.5)
      .fillColor(GREY)
      .text(identifier, MARGINS.left, footY, { ...box, width: 400 });
    pdf.text(page, MARGINS.left, footY, { ...box, align: "right" });
  }
}

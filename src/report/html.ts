import { type Block, COLOURS, escapeMarkup, notationPieces, type Protocol } from "./document.ts";

const STYLE = `
body { font: 9pt/1.3 "DejaVu Sans Condensed", Arial, sans-serif; color: ${COLOURS.ink}; background: #fff; max-width: 178mm; margin: 0 auto; print-color-adjust: exact; }
@media screen { body { padding: 8mm 4mm; } }
h1 { font-size: 13pt; text-align: center; margin: 0.7em 0 0.2em; }
h2 { font-size: 11pt; color: ${COLOURS.accent}; margin: 1.1em 0 0.4em; break-after: avoid; }
h3 { font-size: 9pt; margin: 0.9em 0 0.3em; break-after: avoid; }
h1, h3, p, .fields td, .signatures td { white-space: pre-line; overflow-wrap: anywhere; }
p { margin: 0.5em 0; }
sub { line-height: 0; }
table { width: 100%; border-collapse: collapse; }
.sheet { table-layout: fixed; }
.running { color: ${COLOURS.grey}; font-size: 7.5pt; padding-bottom: 0.6em; }
.running b { display: block; color: ${COLOURS.bad}; font-size: 9pt; text-align: center; }
.letterhead { text-align: center; border-bottom: 1px solid ${COLOURS.accent}; padding-bottom: 0.6em; }
.letterhead::first-line { font-weight: bold; font-size: 10.5pt; }
.subtitle { text-align: center; font-size: 10.5pt; margin: 0; }
.fields, .grid { margin: 0 0 0.6em; }
.fields :is(td, th), .grid :is(td, th) { border: 1px solid ${COLOURS.rule}; padding: 2px 4px; text-align: left; vertical-align: top; }
.fields th { width: 28%; }
.fields th, .grid th { font-weight: normal; background: ${COLOURS.shade}; }
.grid { font-size: 8pt; }
.grid :is(td, th) { white-space: pre-line; }
.grid .long { overflow-wrap: anywhere; }
.grid .number { text-align: right; }
.total, .grid :is(.bad, .doubtful) td:last-child { font-weight: bold; }
.good { color: ${COLOURS.good}; } .bad { color: ${COLOURS.bad}; } .doubtful { color: ${COLOURS.doubtful}; }
.verdict { border: 2px solid; padding: 0.5em; margin: 0.8em 0; text-align: center; }
.verdict b { font-size: 12pt; }
.verdict p { color: ${COLOURS.ink}; margin: 0.2em 0 0; }
.note { color: ${COLOURS.grey}; font-size: 7.5pt; margin: 0 0 0.8em; break-before: avoid; }
h2 + .note { break-after: avoid; }
.plots { display: grid; }
.note + .plots { break-before: avoid; }
.signatures { border-collapse: separate; border-spacing: 8px 0; table-layout: fixed; break-before: avoid; }
.signatures td { height: 2.8em; vertical-align: bottom; }
.signatures td + td { border-bottom: 1px solid; text-align: center; }
.signatures th { color: ${COLOURS.grey}; font-size: 7pt; font-weight: normal; }
.plots, .verdict, .signatures, .short, .grid tr, .fields tr { break-inside: avoid; }`;

const LONG_WORD = /\S{25}/;
const SHORT_TABLE_ROWS = 12;

function rich(text: string): string {
  return notationPieces(text)
    .map((piece, index) => (index % 2 ? `<sub>${piece}</sub>` : escapeMarkup(piece)))
    .join("");
}

function element(tag: string, text: string, ...classes: (string | false | undefined)[]): string {
  return `<${tag}${classAttribute(classes)}>${rich(text)}</${tag}>`;
}

function classAttribute(classes: (string | false | undefined)[]): string {
  const names = classes.filter(Boolean).join(" ");
  return names && ` class="${names}"`;
}

function renderTable({ columns, rows }: Extract<Block, { kind: "table" }>): string {
  const cell = (tag: string, text: string, column: number): string =>
    element(tag, text, columns[column]?.isNumeric ? "number" : LONG_WORD.test(text) && "long");
  const head = columns.map((column, index) => cell("th", column.head, index)).join("");
  const body = rows.map(({ cells, tone, isBold }) => {
    const content = cells.map((text, index) => cell("td", text, index)).join("");
    return `<tr${classAttribute([tone, isBold && "total"])}>${content}</tr>`;
  });
  const classes = classAttribute(["grid", rows.length <= SHORT_TABLE_ROWS && "short"]);
  return `<table${classes}><thead><tr>${head}</tr></thead>\n${body.join("\n")}</table>`;
}

function renderBlock(block: Block): string {
  switch (block.kind) {
    case "heading":
      return element("h2", block.text);
    case "subheading":
      return element("h3", block.text);
    case "paragraph":
    case "note":
      return element("p", block.text, block.kind);
    case "verdict":
      return `<div class="verdict ${block.tone}">${element("b", block.text)}${element("p", block.detail)}</div>`;
    case "fields": {
      const rows = block.rows.map(
        ([label, value]) => `<tr>${element("th", label)}${element("td", value)}</tr>`,
      );
      return `<table class="fields">${rows.join("\n")}</table>`;
    }
    case "table":
      return renderTable(block);
    case "plots":
      return `<div class="plots" style="grid-template-columns: repeat(${block.perRow}, 1fr)">${block.svgs.join("")}</div>`;
    case "signatures": {
      const captions = block.captions.map((caption) => element("th", caption)).join("");
      const rows = block.signers.map(
        ([role, name]) =>
          `<tr>${element("td", role)}${element("td", name)}<td></td><td></td></tr><tr><th></th>${captions}</tr>`,
      );
      return `<table class="signatures">${rows.join("\n")}</table>`;
    }
  }
}

/** One file with nothing to fetch. The outer table's head is repeated on every printed page. */
export function renderHtml(protocol: Protocol): string {
  const { language, letterhead, title, subtitle, identifier, notice, pageWords, blocks } = protocol;
  const pageNumber = `"${pageWords[0]} " counter(page) " ${pageWords[1]} " counter(pages)`;
  const page = `@page { size: A4; margin: 12mm 13mm 16mm 19mm; @bottom-right { content: ${pageNumber}; font: 7.5pt "DejaVu Sans Condensed", Arial, sans-serif; } }`;
  return `<!doctype html>
<html lang="${language}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${escapeMarkup(identifier)}</title><style>${STYLE}\n${page}</style></head>
<body><table class="sheet">
<thead><tr><td class="running">${escapeMarkup(identifier)} ${element("b", notice)}</td></tr></thead>
<tr><td>${letterhead && element("p", letterhead, "letterhead")}
${element("h1", title)}${element("p", subtitle, "subtitle")}
${blocks.map(renderBlock).join("\n")}
</td></tr></table></body>
</html>
`;
}

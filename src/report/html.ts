import { type Block, escapeMarkup, notationPieces, type Protocol } from "./document.ts";

const STYLE = `
body { font: 10pt/1.35 "DejaVu Sans", Arial, sans-serif; color: #111; max-width: 185mm; margin: 1em auto; }
h1 { font-size: 15pt; }
h2 { font-size: 11.5pt; border-bottom: 1px solid #1f4e79; color: #1f4e79; break-after: avoid; }
table { width: 100%; border-collapse: collapse; margin: 0.5em 0; }
td, th { text-align: left; vertical-align: top; white-space: pre-line; overflow-wrap: anywhere; }
.fields th { width: 28%; font-weight: normal; color: #555; padding: 2px 0; }
.grid td, .grid th { border: 1px solid #aaa; padding: 2px 4px; font-size: 8.5pt; }
.grid th { background: #eef2f6; }
.verdict { border: 2px solid; padding: 0.6em; font-size: 13pt; font-weight: bold; text-align: center; }
.running { color: #555; font-size: 8.5pt; }
.running b { color: #b00020; }
svg, .grid tr, .fields tr { break-inside: avoid; }
@page { size: A4; margin: 15mm; @bottom-right { content: counter(page) " / " counter(pages); } }`;

function notation(text: string): string {
  return notationPieces(text)
    .map((piece, index) => (index % 2 ? `<sub>${piece}</sub>` : escapeMarkup(piece)))
    .join("");
}

function renderBlock(block: Block): string {
  const cells = (row: string[]): string =>
    row.map((cell) => `<td>${escapeMarkup(cell)}</td>`).join("");
  switch (block.kind) {
    case "heading":
      return `<h2>${escapeMarkup(block.text)}</h2>`;
    case "paragraph":
    case "verdict":
      return `<p class="${block.kind}">${escapeMarkup(block.text)}</p>`;
    case "fields": {
      const rows = block.rows.map(
        ([label, value]) => `<tr><th>${escapeMarkup(label)}</th>${cells([value])}</tr>`,
      );
      return `<table class="fields">${rows.join("\n")}</table>`;
    }
    case "table": {
      const head = block.head.map((text) => `<th>${notation(text)}</th>`).join("");
      const rows = block.rows.map((row) => `<tr>${cells(row)}</tr>`);
      return `<table class="grid"><thead><tr>${head}</tr></thead>${rows.join("\n")}</table>`;
    }
    case "plot":
      return block.svg;
  }
}

/** One file with nothing to fetch. The outer table's head is repeated on every printed page. */
export function renderHtml({ language, title, identifier, notice, blocks }: Protocol): string {
  return `<!doctype html>
<html lang="${language}">
<head><meta charset="utf-8"><title>${escapeMarkup(identifier)}</title><style>${STYLE}</style></head>
<body><table>
<thead><tr><td class="running">${escapeMarkup(identifier)} <b>${escapeMarkup(notice)}</b></td></tr></thead>
<tr><td style="white-space: normal"><h1>${escapeMarkup(title)}</h1>
${blocks.map(renderBlock).join("\n")}
</td></tr></table></body>
</html>
`;
}

import {
  type CellNumber,
  COMMENT,
  NOT_A_NUMBER,
  readNumber,
  type Separator,
  splitCells,
} from "./cells.ts";

export interface Line {
  number: number;
  text: string;
}

export interface Column {
  index: number;
  heading: string;
  /** What stands before each of its numbers, such as `f` in `f=156.8`. */
  label?: string;
  /** From the rows of data. Empty for a column that holds no numbers. */
  numbers: CellNumber[];
  cells: string[];
}

/** The start of a file, as it looks when cut by one separator. */
export interface Table {
  separator: Separator;
  columns: Column[];
  heading?: Line;
  /** The lines above the first row. */
  preamble: string;
  /** The first line that has numbers in all the columns where most lines have them. */
  firstFullLine: number;
}

export function tableOf(sample: readonly Line[], separator: Separator): Table | undefined {
  const rows = sample
    .filter(({ text }) => !COMMENT.test(text))
    .map((line) => {
      const cells = splitCells(line.text, separator);
      return { line, cells, numbers: cells.map(readNumber) };
    });
  const withNumbers = rows.filter(({ numbers }) => numbers.some(Boolean));
  const model = commonest(withNumbers.map(({ numbers }) => numbers));
  const data = withNumbers.filter(({ numbers }) =>
    model.every((usual, at) => !usual || (numbers[at] && numbers[at].label === usual.label)),
  );
  const [first] = data;
  // A stray number among lines that this separator cannot read does not make a table.
  const lastRows = rows.slice(-20).filter(({ line }) => /\d/.test(line.text));
  const isTable =
    data.length * 3 >= rows.length ||
    lastRows.filter((row) => data.includes(row)).length * 2 > lastRows.length;
  if (
    !first ||
    model.length === 0 ||
    !isTable ||
    (separator !== "" && data.every(({ cells }) => cells.length < 2))
  )
    return undefined;

  const heading = rows.slice(0, rows.indexOf(first)).findLast(({ cells }) => isHeading(cells));
  const names = namesIn(
    heading?.line.text ?? commentedHeading(sample, first.line, separator),
    separator,
  );
  // Words that do not line up with the columns are a title.
  const mayLackNames = heading !== undefined && names.length > 1 && separator !== " ";
  const isNamed = names.length === first.cells.length || mayLackNames;
  const columns = first.cells.map((_, index) => ({
    index,
    heading: model[index]?.label ?? (isNamed ? (names[index] ?? "") : ""),
    label: model[index]?.label,
    numbers: model[index] ? data.map(({ numbers }) => numbers[index] as CellNumber) : [],
    cells: data.map(({ cells }) => cells[index] ?? ""),
  }));
  const preamble = sample
    .slice(0, sample.indexOf(first.line))
    .map(({ text }) => text)
    .join("\n");
  return { separator, columns, heading: heading?.line, preamble, firstFullLine: first.line.number };
}

/** Words, and no cell that starts as a number or a time stamp does. */
function isHeading(cells: readonly string[]): boolean {
  const isBare = (number?: CellNumber): boolean => number !== undefined && !number.label;
  const hasData = cells.some((cell) => isBare(readNumber(cell)) || /^\d+[-./:]\d/.test(cell));
  return !hasData && cells.some((cell) => /\p{L}/u.test(cell) && !NOT_A_NUMBER.test(cell));
}

function commentedHeading(sample: readonly Line[], first: Line, separator: Separator): string {
  const text = sample[sample.indexOf(first) - 1]?.text ?? "";
  return separator === "" || !COMMENT.test(text) ? "" : text.replace(/^[\s#%/!]+/, "");
}

function namesIn(heading: string, separator: Separator): string[] {
  // The space in `Time (s)` parts no columns.
  return splitCells(separator === " " ? heading.replace(/ (?=[([])/g, "") : heading, separator);
}

type RowNumbers = readonly (CellNumber | undefined)[];

/** A row of the commonest shape: numbers in the same columns, with the same labels. */
function commonest(rows: readonly RowNumbers[]): RowNumbers {
  const counts = new Map<string, number>();
  let best = { row: [] as RowNumbers, count: 0 };
  for (const row of rows) {
    const shape = row.flatMap((number, index) => (number ? [index, number.label] : [])).join();
    const count = (counts.get(shape) ?? 0) + 1;
    counts.set(shape, count);
    // A label seen once is a title, such as `Nominal: 156800000`.
    const isTitle = count === 1 && row.some((number) => number?.label);
    if (count >= best.count && !isTitle) best = { row, count };
  }
  return best.row;
}

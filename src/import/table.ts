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
  /** From the rows of data. Empty for a column that holds no numbers. */
  numbers: CellNumber[];
  cells: string[];
}

/** The start of a file, as it looks when cut by one separator. */
export interface Table {
  separator: Separator;
  columns: Column[];
  heading?: Line;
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
  const shape = commonest(
    withNumbers.map(({ numbers }) => numbers.flatMap((number, index) => (number ? [index] : []))),
  );
  const data = withNumbers.filter(({ numbers }) => shape.every((index) => numbers[index]));
  const [first] = data;
  // A stray number among lines that this separator cannot read does not make a table.
  const lastRows = rows.slice(-20).filter(({ line }) => /\d/.test(line.text));
  const isTable =
    data.length * 3 >= rows.length ||
    lastRows.filter((row) => data.includes(row)).length * 2 > lastRows.length;
  if (!first || !isTable || (separator !== "" && data.every(({ cells }) => cells.length < 2)))
    return undefined;

  const heading = rows.slice(0, rows.indexOf(first)).findLast(({ cells }) => isHeading(cells));
  const names = heading?.cells ?? commentedHeading(sample, first.line, separator);
  const columns = first.cells.map((_, index) => ({
    index,
    heading: names.length === first.cells.length || heading ? (names[index] ?? "") : "",
    numbers: shape.includes(index) ? data.map(({ numbers }) => numbers[index] as CellNumber) : [],
    cells: data.map(({ cells }) => cells[index] ?? ""),
  }));
  return { separator, columns, heading: heading?.line, firstFullLine: first.line.number };
}

/** Words, and no cell that starts as a number or a time stamp does. */
function isHeading(cells: readonly string[]): boolean {
  const hasData = cells.some((cell) => readNumber(cell) || /^\d+[-./:]\d/.test(cell));
  return !hasData && cells.some((cell) => /\p{L}/u.test(cell) && !NOT_A_NUMBER.test(cell));
}

function commentedHeading(sample: readonly Line[], first: Line, separator: Separator): string[] {
  const text = sample[sample.indexOf(first) - 1]?.text ?? "";
  return separator === "" ? [] : splitCells(text.replace(/^[\s#%/!]+/, ""), separator);
}

function commonest(shapes: readonly number[][]): number[] {
  const counts = new Map<string, number>();
  let best = { shape: [] as number[], count: 0 };
  for (const shape of shapes) {
    const count = (counts.get(shape.join()) ?? 0) + 1;
    counts.set(shape.join(), count);
    if (count >= best.count) best = { shape, count };
  }
  return best.shape;
}

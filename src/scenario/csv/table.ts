import { greatest, rollups } from "d3-array";
import { countOf } from "../../formula/counts.ts";
import { ScenarioError } from "../error.ts";
import { numbersIn } from "../tables.ts";
import { readText } from "../text.ts";
import type { TableSpec } from "../types.ts";
import { type Body, bodyOf } from "./body.ts";
import { decimalMarkOf, numbersOf } from "./cells.ts";
import { disorderIn, type Entry, fromMatrix, fromPairs, fromTriples } from "./layouts.ts";
import { type DecimalMark, isDate, isNumeral, startsAsNumeral } from "./numerals.ts";
import { checkCount, faultIn, type Row, readRows } from "./rows.ts";

/** A table as it came from a file. */
export interface ReadTable {
  table: TableSpec;
  /** The heading of each axis, then that of the values. */
  headings?: string[];
  /** What was skipped or decided, in sentences. */
  notes: string[];
}

/** Workbooks are archives, old or new. */
const WORKBOOK = /^(?:PK\cC\cD|ÐÏ\cQà)/;

const SPLIT_HINT = "A comma inside a number splits it: put semicolons between such columns.";

/** The top of a matrix starts with an empty cell or a label. Between spaces or tabs, an empty one may be lost. */
function cornerOf({ rows, header }: Body, width: number, separator: string): "kept" | "lost" | undefined {
  const [{ cells }] = rows;
  if (width < 3 || header?.length === 3) return undefined;
  if (!startsAsNumeral(cells[0]) && cells.some(isNumeral)) return "kept";
  return cells.length === width - 1 && /\s/.test(separator) ? "lost" : undefined;
}

/** Under two headings, more than two whole numbers are decimals that their commas have split. */
function checkDecimalCommas({ rows, above }: Body): void {
  const split = rows.find(({ cells }) => cells.length > 2);
  if (!split || above?.cells.length !== 2 || above.cells.some(isNumeral) || rows.some(({ text }) => /[."]/.test(text)))
    return;
  const reason = `It has ${countOf(split.cells.length, "cell")} under the 2 headings of row ${above.number}. ${SPLIT_HINT}`;
  throw faultIn(split, reason);
}

function tableIn(body: Body, mark: DecimalMark, separator: string): ReadTable {
  const { rows, columns, header } = body;
  const counts = rollups(
    rows.toReversed(),
    ({ length }) => length,
    ({ cells }) => cells.length,
  );
  const width = header?.length ?? greatest(counts, ([, count]) => count)?.[0] ?? 0;
  const corner = cornerOf(body, width, separator);
  const entryOf = (row: Row, k: number): Entry => {
    const isTop = k === 0 && corner !== undefined;
    if (k > 0 && row.cells.every((cell) => /^\p{L}{2}/u.test(cell) && !isDate(cell)))
      throw faultIn(
        row,
        `This is text, but the data began at row ${rows[0].number}. Start each row that is no data with #.`,
      );
    const numbers = numbersOf(row, columns, mark, isTop && corner === "kept" ? 1 : 0);
    if (numbers.length === width - (isTop ? 1 : 0)) return { number: row.number, numbers };
    const { length } = row.cells;
    const hint =
      length < width
        ? "Fill it in, or remove it."
        : separator === ","
          ? SPLIT_HINT
          : "Remove what does not belong to the table.";
    throw faultIn(row, `It has ${countOf(length, "cell")}, and the others have ${width}. ${hint}`);
  };
  if (separator === "," && !corner) checkDecimalCommas(body);
  const entries = rows.map(entryOf);
  if (width === 1) throw faultIn(rows[0], "There is only one column. A table needs the abscissa, then the value.");
  if (width > 3 && !corner)
    throw faultIn(
      rows[0],
      `There are ${width} columns. Keep two for a curve, or three for a grid. A matrix has its axes along the top and down the left, with the top left cell empty.`,
    );
  const [top, ...below] = entries;
  if (entries.length < (corner ? 3 : 2))
    throw faultIn(entries[entries.length - 1], "This is the only row of values, and a table needs two.");
  if (corner) return { table: fromMatrix(top, below), notes: disorderIn(below) };
  if (width === 2) return { table: fromPairs(entries), headings: header, notes: disorderIn(entries) };
  return { table: fromTriples(entries), headings: header, notes: [] };
}

/** Reads a table of one or two variables from CSV as people save it, or from cells pasted out of a spreadsheet. */
export function readCsvTable(content: Uint8Array | string): ReadTable {
  const text = readText(content);
  if (WORKBOOK.test(text))
    throw new ScenarioError("", "This is a workbook or an archive, not text. Save the sheet as CSV.");
  if (text.includes("\0")) throw new ScenarioError("", "This is not a text file. A table is read from CSV.");
  const { rows, separator } = readRows(text);
  const body = bodyOf(rows);
  // Of three columns, two may only repeat the axes.
  checkCount(body.rows.length * (body.columns.length === 3 ? 1 : body.rows[0].cells.length));
  const { mark, notes } = decimalMarkOf(body, separator);
  const read = tableIn(body, mark, separator);
  checkCount(numbersIn({ table: read.table }));
  return { ...read, notes: [...body.notes, ...notes, ...read.notes] };
}

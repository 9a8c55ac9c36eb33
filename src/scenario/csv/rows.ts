import Papa from "papaparse";
import { ScenarioError } from "../error.ts";
import { grouped, MAX_TABLE_NUMBERS } from "../limits.ts";
import { isNumeral } from "./numerals.ts";

/** A line that holds something. */
export interface Row {
  /** From 1, as an editor or a spreadsheet counts. */
  number: number;
  text: string;
  /** Trimmed, and without the empty ones at the end. A comment has none. */
  cells: string[];
}

/** The first wins a tie. A space stands for any run of white space. */
const SEPARATORS = ["\t", ";", "|", ",", " "];
/** A spreadsheet's errors start with # too, and they stand for data. */
const COMMENT = /^\s*"?(?:#(?!N\/?[AV]\b|[A-ZÄÖÜ/0]+[!?]|#+[\t;,]\s*[-\d"])|%|\/\/)/;
const [SAMPLE_ROWS, SAMPLE_LENGTH] = [200, 2000];
const MAX_QUOTED = 40;

export const quoted = (text: string): string =>
  `"${text.trim().slice(0, MAX_QUOTED).replaceAll("\t", " ")}${text.length > MAX_QUOTED ? "…" : ""}"`;

export const faultIn = ({ number }: Pick<Row, "number">, reason: string, column?: number): ScenarioError =>
  new ScenarioError("", `Row ${number}${column === undefined ? "" : `, column ${column + 1}`}: ${reason}`);

export function checkCount(count: number, most = MAX_TABLE_NUMBERS): void {
  if (count <= most) return;
  const limit = grouped(MAX_TABLE_NUMBERS);
  throw new ScenarioError("", `The table holds more than the limit of ${limit} numbers. Thin it out.`);
}

const unquoted = (cell: string): string => cell.replace(/^"([^"]*)"$/, "$1");

/** Each line is parsed alone, so that a stray quote in a title cannot swallow the rows below it. */
function splitter(delimiter: string): (line: string) => string[] {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  return (line) => {
    // A quote counts only at the very start of a cell.
    const text = delimiter === " " ? line.trim().replace(/\s+/g, " ") : line.replace(/(^|[,;\t|]) +"/g, '$1"');
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(text, 0, false);
    const cells = (errors.length ? text.split(delimiter).map(unquoted) : (data[0] ?? [])).map((cell) => cell.trim());
    return cells.slice(0, cells.findLastIndex(Boolean) + 1);
  };
}

/** The separator that gives the most whole rows of numbers, or failing that the most numbers. */
function separatorOf(lines: Row[]): string {
  const stride = Math.ceil(lines.length / SAMPLE_ROWS);
  const sample = lines.filter((_, k) => k % stride === 0);
  const scores = SEPARATORS.map((separator) => {
    const split = splitter(separator);
    const rows = sample.map(({ text }) => {
      const cells = split(text.slice(0, SAMPLE_LENGTH)).filter(Boolean);
      return text.length > SAMPLE_LENGTH ? cells.slice(0, -1) : cells;
    });
    const isWhole = rows.map((cells) => cells.length > 1 && cells.every(isNumeral));
    const whole = isWhole.filter(Boolean).length;
    const partial = rows.filter((cells) => cells.some(isNumeral)).length;
    return { separator, whole, partial, example: sample[isWhole.indexOf(true)] };
  }).sort((a, b) => b.whole - a.whole || (a.whole ? 0 : b.partial - a.partial));
  const [best, next] = scores;
  if (
    best.whole &&
    best.whole === next.whole &&
    best.separator === "," &&
    next.separator === " " &&
    /\d\s+\d/.test(best.example.text)
  )
    throw faultIn(
      best.example,
      `${quoted(best.example.text)} may be split at its comma or at its space. Put semicolons between the columns.`,
    );
  return best.separator;
}

export function readRows(content: string): { rows: Row[]; separator: string } {
  const rows: Row[] = [];
  let number = 0;
  for (const text of content.split(/\r{0,2}\n|\r/)) {
    number++;
    // An old DOS file ends with a control character.
    if (/[^\s,;|"\cZ]/.test(text)) checkCount(rows.push({ number, text, cells: [] }));
  }
  const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(rows[0]?.text ?? "")?.[1];
  if (declared) rows.shift();
  const uncommented = rows.filter(({ text }) => !COMMENT.test(text));
  const separator = declared ?? separatorOf(uncommented);
  const split = splitter(separator);
  let count = 0;
  for (const row of uncommented) {
    row.cells = split(row.text);
    // Each value of a grid may come with its two coordinates, and the number of its row.
    count += row.cells.length;
    checkCount(count, 4 * MAX_TABLE_NUMBERS);
  }
  return { rows, separator };
}

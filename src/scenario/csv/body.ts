import { ScenarioError } from "../error.ts";
import { isDate, isNumeral, startsAsNumeral } from "./numerals.ts";
import { quoted, type Row } from "./rows.ts";

/** The rows of data, and what stood around them. */
export interface Body {
  rows: Row[];
  /** Which of the file's columns are in use, from 0. The cells of the others are gone. */
  columns: number[];
  header?: string[];
  /** The row of text above the data, even if it has too few cells for a header. */
  above?: Row;
  notes: string[];
}

const MAX_LISTED = 5;

const filled = ({ cells }: Row): string[] => cells.filter(Boolean);
const hasNumber = ({ cells }: Row): boolean => cells.some(isNumeral);
const isWhole = (row: Row): boolean => filled(row).length > 1 && filled(row).every(isNumeral);

/** Whether a row starts with a number that has a unit or a slip in it. A year before the words of a title is neither. */
function startsAsData(row: Row): boolean {
  const [first = ""] = filled(row);
  return startsAsNumeral(first) && (hasNumber(row) || !/\p{L}{3}/u.test(first));
}

/** Rows with a fault in them count as data wherever they could be, so that they are refused and not skipped. */
function firstOfData(rows: Row[]): number {
  let first = [isWhole, startsAsData, hasNumber].map((test) => rows.findIndex(test)).find((index) => index >= 0);
  if (first === undefined)
    throw new ScenarioError("", "No rows of numbers were found. A table has two or three columns, or is a matrix.");
  const model = rows[first];
  const isData = (row: Row): boolean => {
    const cells = filled(row);
    if (cells.length === 1) return isNumeral(cells[0]);
    const isAsWide = cells.length === filled(model).length || row.cells.length === model.cells.length;
    return (startsAsData(row) && !isDate(cells[0])) || (hasNumber(row) && isAsWide);
  };
  while (first > 0 && isData(rows[first - 1])) first--;
  return first;
}

function skippedNote(skipped: Row[]): string[] {
  if (skipped.length === 0) return [];
  const listed = skipped.slice(0, MAX_LISTED).map(({ number, text }) => `row ${number}, ${quoted(text)}`);
  const more = skipped.length > MAX_LISTED ? `; and ${skipped.length - MAX_LISTED} more` : "";
  return [`Skipped as text: ${listed.join("; ")}${more}.`];
}

/** pandas and R put the number of each row first, under an empty heading. */
function countsRows(rows: Row[], column: number): boolean {
  const start = rows[0].cells[column] === "1" ? 1 : 0;
  return rows.every(({ cells }, k) => cells[column] === String(start + k));
}

const holdsRemarks = (rows: Row[], column: number): boolean =>
  rows.every(({ cells }) => !startsAsNumeral(cells[column] ?? ""));

export function bodyOf(all: Row[]): Body {
  const rows = all.filter(({ cells }) => cells.length);
  const first = firstOfData(rows);
  const data = rows.slice(first, rows.findLastIndex((row) => hasNumber(row) || startsAsData(row)) + 1);
  const used = new Set<number>();
  for (const { cells } of data) for (const [column, cell] of cells.entries()) if (cell) used.add(column);
  const columns = [...used].sort((a, b) => a - b);
  // A row of units may follow that of the names.
  const isHeader = (row?: Row): boolean =>
    row !== undefined &&
    row.cells.length === columns[columns.length - 1] + 1 &&
    filled(row).length >= Math.min(2, columns.length - 1) &&
    !hasNumber(row);
  const headers = [rows[first - 2], rows[first - 1]].filter((row) => isHeader(row) && isHeader(rows[first - 1]));
  const header = headers.find((row) => !/^[-:|\s]*$/.test(row.text));
  const kept = new Set([...data, header]);
  const notes = skippedNote(all.filter((row) => !kept.has(row)));
  if (header && columns.length > 2 && !header.cells[columns[0]] && countsRows(data, columns[0])) {
    columns.shift();
    notes.push("The first column only counts the rows, and was left out.");
  }
  while (columns.length > 2 && holdsRemarks(data, columns[columns.length - 1]))
    notes.push(`Column ${(columns.pop() as number) + 1} holds only text, and was left out.`);
  const inUse = ({ cells }: Row): string[] => {
    const past = columns.findIndex((column) => column >= cells.length);
    return (past < 0 ? columns : columns.slice(0, past)).map((column) => cells[column]);
  };
  return {
    rows: data.map((row) => ({ number: row.number, text: row.text, cells: inUse(row) })),
    columns,
    header: header && inUse(header),
    above: rows[first - 1],
    notes,
  };
}

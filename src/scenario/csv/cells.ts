import type { Body } from "./body.ts";
import { type DecimalMark, isDate, isNumeral, numberIn, startsAsNumeral } from "./numerals.ts";
import { faultIn, quoted, type Row } from "./rows.ts";

interface Sighting {
  row: Row;
  column: number;
  cell: string;
}

/** The first cell that only a decimal point explains, the same for a comma, and the first that both do, differently. */
function sightingsIn({ rows, columns }: Body): Partial<Record<DecimalMark | "both", Sighting>> {
  const seen: ReturnType<typeof sightingsIn> = {};
  for (const row of rows) {
    for (const [k, cell] of row.cells.entries()) {
      if (!cell.includes(",") && (seen["."] || !cell.includes("."))) continue;
      const [byPoint, byComma] = [numberIn(cell, "."), numberIn(cell, ",")].map((value) => !Number.isNaN(value));
      if (byPoint || byComma)
        seen[byPoint && byComma ? "both" : byPoint ? "." : ","] ??= { row, column: columns[k], cell };
    }
  }
  return seen;
}

/** One mark holds for the whole file, so any cell that is plain settles those like 1,234. */
export function decimalMarkOf(body: Body, separator: string): { mark: DecimalMark; notes: string[] } {
  const { ".": point, ",": comma, both } = sightingsIn(body);
  if (point && comma) {
    const reason = `${quoted(comma.cell)} has a decimal comma, but ${quoted(point.cell)} in row ${point.row.number} has a decimal point. Use one of them throughout.`;
    throw faultIn(comma.row, reason, comma.column);
  }
  if (point || comma || !both) return { mark: comma ? "," : ".", notes: [] };
  const { row, column, cell } = both;
  const mark = cell.includes(",") ? "," : ".";
  const [decimal, whole] = [numberIn(cell, mark), numberIn(cell, mark === "." ? "," : ".")];
  // Semicolons are the habit of those who write decimal commas.
  if (mark !== (separator === ";" ? "," : "."))
    throw faultIn(
      row,
      `${quoted(cell)} may mean ${decimal} or ${whole}. Leave out the separators of thousands, or else write it as ${cell}0.`,
      column,
    );
  const isDoubtful = separator === ";" || separator === "\t";
  return {
    mark,
    notes: isDoubtful ? [`${quoted(cell)} in row ${row.number} was read as ${decimal}, not as ${whole}.`] : [],
  };
}

function whyNotNumber(cell: string): string {
  if (!cell) return "The cell is empty. Fill it in, or remove the row.";
  if (isNumeral(cell)) return `${quoted(cell)} is too large to compute with.`;
  if (isDate(cell))
    return `${quoted(cell)} is a date or a time of day. Give a number in the problem's unit, such as the hours since the start.`;
  if (cell.includes('"')) return `${quoted(cell)} is not a number. A quote is not closed.`;
  const hasUnit = startsAsNumeral(cell) && /[\p{L}°%]$/u.test(cell);
  return `${quoted(cell)} is not a number. ${hasUnit ? "Units belong in the header." : "Mend it, or start the row with # to skip it."}`;
}

/** The numbers of a row, from its cell `from` on. `columns` gives the place of each cell in the file. */
export function numbersOf(row: Row, columns: number[], mark: DecimalMark, from = 0): number[] {
  return row.cells.slice(from).map((cell, k) => {
    const value = numberIn(cell, mark);
    if (!Number.isFinite(value)) throw faultIn(row, whyNotNumber(cell), columns[from + k]);
    return value;
  });
}

export type DecimalMark = "." | ",";

/** Thousands may be set off by the other mark, an apostrophe or a space. */
function patternFor(mark: string, other: string): RegExp {
  const whole = `\\d+|[1-9]\\d{0,2}(?<separator>[${other}'’ \u00a0\u2009\u202f])\\d{3}(?:\\k<separator>\\d{3})*`;
  return new RegExp(
    `^[-+]?(?:(?:${whole})(?:[${mark}]\\d+${mark === "." ? "|\\." : ""})?|[${mark}]\\d+)(?:[ed][-+]?\\d+)?$`,
    "i",
  );
}

const PATTERNS = { ".": patternFor(".", ","), ",": patternFor(",", ".") };
const PLAIN = /^-?\d+(?:\.\d+)?$/;
const MINUS = /[−–‐‑－]/g;
const LONGEST = 100;

/** The number that a cell holds if `mark` is the decimal mark, or else NaN. Fortran writes its exponents with a D. */
export function numberIn(cell: string, mark: DecimalMark): number {
  if (cell.length > LONGEST) return Number.NaN;
  if (mark === "." && PLAIN.test(cell)) return Number(cell);
  const text = cell.replace(MINUS, "-");
  if (!PATTERNS[mark].test(text)) return Number.NaN;
  const bare = text.replace(mark === "." ? /[^-+\d.ed]/gi : /[^-+\d,ed]/gi, "");
  return Number(bare.replace(",", ".").replace(/d/i, "e"));
}

export const isNumeral = (cell: string): boolean =>
  !Number.isNaN(numberIn(cell, ".")) || !Number.isNaN(numberIn(cell, ","));

export const startsAsNumeral = (cell: string): boolean => /^["']?[-+−–]?[.,]?\d/.test(cell);

export const isDate = (cell: string): boolean =>
  /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}(?:$|[ T])|^\d{4}-\d\d$|\d:\d\d|^(?:\d{1,2}[-. ]+)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*(?:$|[-. ]+\d)/i.test(
    cell,
  );

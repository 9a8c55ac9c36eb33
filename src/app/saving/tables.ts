import { type Cell, type Table, textOf } from "../../analysis/studyTable.ts";
import { GREEK_NAMES, spellings } from "../../formula/greek.ts";

/** Makes a spreadsheet read the file as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

/** Where commas are decimal, a spreadsheet splits at semicolons and tabs, and a cell may start after those too. */
const FORMULA_START = /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell.value);
  const text = cell.replace(FORMULA_START, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Numbers are at full precision. Text that a spreadsheet would run gets an apostrophe in front. */
export function toCsv({ header, rows }: Table): string {
  return BYTE_ORDER_MARK + [header, ...rows].map((row) => `${row.map(csvCell).join(",")}\r\n`).join("");
}

const LATEX: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // At the start of a row, these would be read as options of the line break before.
  "[": "{[}",
  "*": "{*}",
  "×": "$\\times$",
  "−": "$-$",
  "’": "'",
};

function latexCharacter(character: string): string {
  if (LATEX[character]) return LATEX[character];
  if ("&%$#_{}".includes(character)) return `\\${character}`;
  if ("₀₁₂₃₄₅₆₇₈₉".includes(character)) return `$_${character.normalize("NFKC")}$`;
  const greek = spellings(character).find((name) => GREEK_NAMES.has(name));
  return greek ? `$\\${greek}$` : character.replace(/[\p{Cc}\s]/u, " ");
}

export const latexText = (text: string): string => [...text].map(latexCharacter).join("");

function latexCell(cell: Cell): string {
  if (typeof cell === "string") return latexText(cell);
  const [mantissa, exponent] = textOf(cell).split("e");
  return `$${mantissa}${exponent ? ` \\times 10^{${Number(exponent)}}` : ""}$`;
}

/** A table that needs no package. */
export function toLatex({ header, rows }: Table, caption: string): string {
  const line = (row: Cell[]): string => `    ${row.map(latexCell).join(" & ")} \\\\`;
  const alignment = header
    .map((_, column) => (rows.some((row) => typeof row[column] !== "string") ? "r" : "l"))
    .join("");
  const body = ["    \\hline", line(header), "    \\hline", ...rows.map(line), "    \\hline"];
  return [
    "\\begin{table}",
    "  \\centering",
    `  \\caption{${latexText(caption)}}`,
    `  \\begin{tabular}{${alignment}}`,
    ...body,
    "  \\end{tabular}",
    "\\end{table}",
    "",
  ].join("\n");
}

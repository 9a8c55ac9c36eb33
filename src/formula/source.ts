import { FormulaError, type Span } from "./error.ts";
import { readLatex } from "./latex.ts";
import { type Cell, cellsOf, JOINT } from "./latexAtoms.ts";

const MAX_FORMULA_LENGTH = 4000;

/** A formula in the plain notation, and the way back to the text as it was typed. */
export interface Source {
  text: string;
  isLatex: boolean;
  asTyped(span: Span): Span;
}

const SUBSCRIPTS = /[₀-₉ₐ-ₜᵢ-ᵪ]/;
/** The slanted and bold letters that word processors and PDF files deliver. */
const STYLED = /[\u{1d400}-\u{1d7ff}ℎ]/u;
const INVISIBLE = /[\u2061\u2062]/;
const NEEDS_WORK = new RegExp(`[\\\\{$&]|[.,;]\\s*$|${SUBSCRIPTS.source}|${STYLED.source}|${INVISIBLE.source}`, "u");

function plainCharacters(typed: string, from: number): Cell[] {
  return [...typed.slice(from).matchAll(/./gsu)].flatMap(({ 0: character, index }) => {
    const span = { start: from + index, end: from + index + character.length };
    if (INVISIBLE.test(character)) return cellsOf(JOINT, span);
    if (STYLED.test(character)) return cellsOf(character.normalize("NFKC"), span);
    if (!SUBSCRIPTS.test(character)) return cellsOf(character, span);
    const [before, after] = [typed[span.start - 1], typed[span.end]].map((other = "") => SUBSCRIPTS.test(other));
    return cellsOf(`${before ? "" : "_"}${character.normalize("NFKC")}${after ? "" : JOINT}`, span);
  });
}

/** A joint becomes a space where two names or numbers would run together. */
function withoutJoints(cells: Cell[]): Cell[] {
  const kept: Cell[] = [];
  let isApart = false;
  for (const cell of cells) {
    const runsOn = /[\p{L}\d.]/u.test(cell.character) && /[\p{L}\d]/u.test(kept.at(-1)?.character ?? "");
    if (isApart && runsOn) kept.push({ ...cell, character: " " });
    isApart = cell.character === JOINT;
    if (!isApart) kept.push(cell);
  }
  return kept;
}

/** Reads `typed` from position `from` on. LaTeX's \Delta and \varphi depend on which names are declared. */
export function sourceOf(typed: string, isDeclared: (name: string) => boolean, from = 0): Source {
  if (typed.length > MAX_FORMULA_LENGTH) {
    const message = `The formula has ${typed.length} characters; the limit is ${MAX_FORMULA_LENGTH}.`;
    throw new FormulaError(message, { start: MAX_FORMULA_LENGTH, end: typed.length });
  }
  if (!NEEDS_WORK.test(typed)) {
    const asTyped = ({ start, end }: Span): Span => ({ start: from + start, end: from + end });
    return { text: typed.slice(from), isLatex: false, asTyped };
  }
  const cells = withoutJoints(readLatex(plainCharacters(typed, from), isDeclared));
  // A sentence's last mark comes along when its equation is copied.
  const last = cells.findLastIndex(({ character }) => /\S/.test(character));
  if (last > 0 && /[.,;]/.test(cells[last].character)) cells.length = last;
  function asTyped({ start, end }: Span): Span {
    const covered = cells.slice(start, end);
    const place = cells[start]?.start ?? typed.length;
    return {
      start: Math.min(place, ...covered.map((cell) => cell.start)),
      end: Math.max(place, ...covered.map((cell) => cell.end)),
    };
  }
  return { text: cells.map(({ character }) => character).join(""), isLatex: /[\\{]/.test(typed), asTyped };
}

/** The plain form of a text that may be half typed, for a search. */
export function plainText(typed: string, isDeclared: (name: string) => boolean = () => false): string {
  try {
    return sourceOf(typed, isDeclared).text;
  } catch (error) {
    if (error instanceof FormulaError) return typed;
    throw error;
  }
}

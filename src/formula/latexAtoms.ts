import type { Span } from "./error.ts";
import { depthChange } from "./scanning.ts";

/** One character of plain text, and the typed text that it stands for. */
export interface Cell extends Span {
  character: string;
}

/** Marks the end of a name or a number, where TeX needs no space. */
export const JOINT = "\u2063";

/** What TeX treats as one thing. A `break` ends a row, and a `group` has its atoms `inside`. */
export interface Atom {
  kind: "blank" | "symbol" | "call" | "fraction" | "group" | "^" | "_" | "&" | "break" | "over";
  cells: Cell[];
  inside?: Atom[];
}

export const cellsOf = (text: string, { start, end }: Span): Cell[] =>
  text.split("").map((character) => ({ character, start, end }));

export const flat = (atoms: readonly Atom[]): Cell[] => atoms.flatMap(({ cells }) => cells);

export const textOf = (cells: readonly Cell[]): string =>
  cells.map(({ character }) => character.replace(JOINT, "")).join("");

export const solid = (atoms: readonly Atom[]): Atom[] => atoms.filter(({ kind }) => kind !== "blank");

/** Text and cells in a row. The text is put down to `span`. */
export const written = (span: Span, ...parts: (string | Cell[])[]): Cell[] =>
  parts.flatMap((part) => (typeof part === "string" ? cellsOf(part, span) : part));

/** The braces keep it one factor, and let the tokenizer see a derivative in it. */
export const fraction = (above: Cell[], below: Cell[], span: Span): Atom => ({
  kind: "fraction",
  cells: written(span, "{{", above, "}/{", below, "}}"),
});

function splitAt(atoms: readonly Atom[], kind: Atom["kind"]): Atom[][] {
  const parts: Atom[][] = [[]];
  for (const atom of atoms) {
    if (atom.kind === kind) parts.push([]);
    else parts[parts.length - 1].push(atom);
  }
  return parts;
}

const isScript = (atom?: Atom): boolean => atom?.kind === "^" || atom?.kind === "_";

/** Braces round one symbol and its scripts say nothing, and would part ∂ₓ from its operand, or a name from its subscript. */
function unwrapped(atom: Atom, before: Atom | undefined, after: Atom | undefined): Atom[] {
  if (atom.kind !== "group" || !atom.inside) return [atom];
  const [base, ...scripts] = solid(atom.inside);
  if (!base) return [];
  const isDifferential = scripts.length === 1 && textOf(base.cells) === "∂" && scripts[0].kind === "symbol";
  const isLone =
    (isDifferential || scripts.every(isScript)) && !(isScript(after) && scripts.some(({ kind }) => kind === "^"));
  const isWhole = base.kind === "fraction" || textOf(base.cells).startsWith("(");
  const [first, last] = [atom.cells[0], atom.cells[atom.cells.length - 1]];
  if (before?.kind === "call" && !(isLone && isWhole))
    return [{ kind: "symbol", cells: [...cellsOf("(", first), ...flat(atom.inside), ...cellsOf(")", last)] }];
  if (!isLone) return [atom];
  return [base, ...scripts].map((part, k) => ({
    ...part,
    cells: written(first, k ? "" : JOINT, part.cells, cellsOf(JOINT, last)),
  }));
}

/** Puts a row of atoms in the order and the grouping of the plain notation. */
export function arranged(row: readonly Atom[]): Atom[] {
  const over = row.find(({ kind }) => kind === "over");
  if (over) {
    const [above, below] = [row.slice(0, row.indexOf(over)), row.slice(row.indexOf(over) + 1)];
    return [
      fraction(flat(arranged(above)), flat(arranged(below.filter(({ kind }) => kind !== "over"))), over.cells[0]),
    ];
  }
  const atoms: Atom[] = [];
  for (const [k, atom] of row.entries()) {
    while (isScript(atom) && atoms.at(-1)?.kind === "blank") atoms.pop();
    const before = atoms.findLast((one) => one.kind !== "blank" && !isScript(one));
    // c^2_s is the square of c_s. After a bracket it is left for the parser to doubt.
    const isLate = atom.kind === "_" && atoms.at(-1)?.kind === "^" && /[\p{L}∂]$/u.test(textOf(before?.cells ?? []));
    if (isLate) atoms.splice(-1, 0, atom);
    else if (atom.kind !== "group") atoms.push(atom);
    else atoms.push(...unwrapped(atom, before, solid(row.slice(k + 1))[0]));
  }
  return atoms;
}

/** The cells without what `lead` matches, and without a closing mark. */
function trimmed(cells: Cell[], lead: RegExp): Cell[] {
  const text = cells.map(({ character }) => character.replace(JOINT, " ")).join("");
  const from = lead.exec(text)?.[0].length ?? 0;
  return cells.slice(from, Math.max(from, text.trimEnd().replace(/[,.;]$/, "").length));
}

/** The rows of `cases`, as one if inside another. Where no row holds, the value is 0. */
function cases(rows: Atom[][], span: Span): Cell[] {
  return rows.reduceRight(
    (rest, row) => {
      const [left, ...right] = splitAt(row, "&").map(flat);
      const [value, test] = [trimmed(left, /^/), trimmed(right.flat(), /^\s*((if|for|when)\b)?/)];
      if (/^\s*(otherwise|else|elsewhere)\s*$/.test(textOf(test))) return value;
      let depth = 0;
      const joint = test.flatMap((cell) => {
        depth += depthChange(cell.character);
        return cell.character === "," && depth === 0 ? cellsOf("∧", cell) : [cell];
      });
      return written(span, "\\if(", joint, ", ", value, ", ", rest, ")");
    },
    cellsOf("0", span),
  );
}

/** What stands between \begin{name} and \end{name}. */
export function environment(name: string, atoms: Atom[], span: Span): Atom[] {
  const rows = splitAt(atoms, "break").filter((row) => solid(row).length);
  if (/^d?cases$/.test(name)) return [{ kind: "symbol", cells: cases(rows, span) }];
  if (!name.endsWith("matrix")) return atoms;
  const grid = rows.map((row) => splitAt(row, "&"));
  if (grid.length > 1 && grid.some((row) => row.length > 1))
    return [{ kind: "symbol", cells: cellsOf("\\matrix", span) }];
  const entries = grid.flat().flatMap((entry, k) => written(span, k ? ", " : "", flat(entry)));
  return [{ kind: "symbol", cells: written(span, "[", entries, "]") }];
}

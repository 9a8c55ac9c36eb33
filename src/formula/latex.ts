import { FormulaError, MAX_NESTING, type Span, TOO_DEEP } from "./error.ts";
import { GREEK_NAMES } from "./greek.ts";
import {
  type Atom,
  arranged,
  type Cell,
  cellsOf,
  environment,
  flat,
  fraction,
  JOINT,
  solid,
  textOf,
  written,
} from "./latexAtoms.ts";
import { ACCENTS, ASIDES, FACES, FRACTIONS, SIGNS } from "./latexCommands.ts";
import { ALL_FUNCTIONS } from "./vocabulary.ts";

const COMMAND = /\\(?:([A-Za-z]+)\*?\s*|(.))/sy;
/** The (r, t) of a field, with r the vector of all coordinates. */
const OWN_PLACE = /\(\s*\{?\\(mathbf|vec|boldsymbol|bm)\s*\{?[rx]\}?\}?\s*,\s*t\s*\)/y;
const CLOSER = /\}|\\(?:right|end)(?![A-Za-z])/y;

const symbol = (cells: Cell[]): Atom => ({ kind: "symbol", cells });
const name = (text: string | Cell[], span: Span): Atom => symbol(written(span, JOINT, text, JOINT));

/** Rewrites LaTeX in the plain notation. What it does not know it passes on, for the tokenizer to refuse in its place. */
class LatexReader {
  private position = 0;
  private depth = 0;
  private readonly cells: Cell[];
  private readonly text: string;
  private readonly isDeclared: (name: string) => boolean;

  constructor(cells: Cell[], isDeclared: (name: string) => boolean) {
    this.cells = cells;
    this.text = cells.map(({ character }) => character).join("");
    this.isDeclared = isDeclared;
  }

  whole(): Cell[] {
    let atoms = this.row();
    while (this.position < this.text.length) atoms.push(symbol([this.cells[this.position++]]), ...this.row());
    const [only, ...rest] = solid(atoms);
    if (only?.inside && /^[.,;]?$/.test(textOf(flat(rest)))) atoms = only.inside;
    return flat(atoms);
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text);
  }

  /** Passes over what a sticky pattern matches here. */
  private take(pattern: RegExp): Cell[] {
    const from = this.position;
    this.position += this.peek(pattern)?.[0].length ?? 0;
    return this.cells.slice(from, this.position);
  }

  private since(from: number): Span {
    const last = this.cells.slice(from, this.position).findLast(({ character }) => /\S/.test(character));
    return { start: this.cells[from].start, end: (last ?? this.cells[from]).end };
  }

  private row(closer = CLOSER): Atom[] {
    const atoms: Atom[] = [];
    while (this.position < this.text.length && !this.peek(closer)) atoms.push(...this.atoms());
    return arranged(atoms);
  }

  /** A group's inside, or else one atom. */
  private argument(): Cell[] {
    this.take(/\s*/y);
    if (this.position === this.text.length || this.peek(CLOSER)) return [];
    let atoms = this.atoms();
    // MathType doubles the braces.
    while (solid(atoms).length === 1 && solid(atoms)[0].inside) atoms = solid(atoms)[0].inside ?? [];
    return flat(atoms);
  }

  private atoms(): Atom[] {
    if (++this.depth > MAX_NESTING) throw new FormulaError(TOO_DEEP, this.cells[this.position]);
    const found = this.peek(COMMAND) ? this.command() : [this.character()];
    this.depth--;
    return found;
  }

  private character(): Atom {
    const from = this.position;
    if (/\d/.test(this.text[from - 1]) && this.take(/\{,\}(?=\d)/y).length)
      return symbol(cellsOf(".", this.since(from)));
    if (this.take(/&&/y).length) return symbol(cellsOf("∧", this.since(from)));
    if (this.take(OWN_PLACE).length) return { kind: "blank", cells: cellsOf(JOINT, this.since(from)) };
    const cell = this.cells[this.position++];
    const { character } = cell;
    if (/[\s~$&]/.test(character)) return { kind: character === "&" ? "&" : "blank", cells: cellsOf(" ", cell) };
    if (character === "_" || character === "^") return { kind: character, cells: [cell, ...this.script(character)] };
    if (character !== "{") return symbol([cell]);
    const isWord = this.peek(/\s*\\(rm|it|bf)\b/y);
    const [inside, closing] = [this.row(), this.take(/\}/y)];
    const cells = [cell, ...flat(inside), ...closing];
    if (!closing.length) return symbol(cells);
    return isWord ? name(flat(inside), cell) : { kind: "group", cells, inside };
  }

  private script(sign: "_" | "^"): Cell[] {
    if (!this.peek(/\s*[{\\]/y)) return this.take(/\s*[\p{L}\d]/uy).slice(-1);
    const from = this.position;
    const inside = this.argument();
    const span = this.since(from);
    const bare = inside.filter(({ character }) => !/[\s\\]/.test(character) && character !== JOINT);
    const isWord = sign === "^" ? /^(\d+|\+)$/.test(textOf(inside).trim()) : /^[\p{L}\d_,]+$/u.test(textOf(bare));
    if (!isWord) return written(span, "{", inside, "}");
    const word = bare
      .filter(({ character }, k) => k > 0 || character !== ",")
      .map((cell, k, { length }) => ({
        ...cell,
        character: cell.character.replace(",", "_"),
        end: k === length - 1 ? span.end : cell.end,
      }));
    return written(span, word, JOINT);
  }

  private command(): Atom[] {
    const from = this.position;
    const [whole, letters, mark] = this.peek(COMMAND) ?? [""];
    const word = letters ?? mark;
    // The star of \operatorname* is none of ours, but that of \alpha*x is.
    this.position += word === "operatorname" || word === "tag" || !whole.includes("*") ? whole.length : word.length + 1;
    const span = this.since(from);
    if (word === "\\") {
      this.take(/\[[\d.]+(pt|mm|ex|em)\]/y);
      return [{ kind: "break", cells: cellsOf(" ", span) }];
    }
    if (word === "over") return [{ kind: "over", cells: cellsOf(" ", span) }];
    if (word === "left") return [this.delimited(span)];
    if (word === "begin") {
      const [kind, inside] = [textOf(this.argument()), this.row()];
      if (!this.take(/\\end\s*\{[a-zA-Z*]*\}/y).length) return [symbol(written(span, "{", flat(inside)))];
      return environment(kind, inside, this.since(from));
    }
    if (FRACTIONS.has(word)) return [fraction(this.argument(), this.argument(), this.since(from))];
    if (word === "sqrt") return [this.root(from)];
    if (FACES.has(word)) return [this.faced(this.argument(), word, this.since(from))];
    if (ASIDES.has(word)) {
      this.argument();
      return [{ kind: "blank", cells: cellsOf(" ", span) }];
    }
    if (ACCENTS.has(word)) return [this.accented(this.argument(), word, this.since(from))];
    if (word === "log" && this.take(/_\s*\{\s*10\s*\}/y).length)
      return [{ kind: "call", cells: written(this.since(from), "\\log10", JOINT) }];
    return [this.simple(word, span)];
  }

  private simple(word: string, span: Span): Atom {
    if (word === "Delta" && this.isDeclared(word)) return name(word, span);
    const sign = SIGNS.get(word);
    if (sign !== undefined) return { kind: sign.trim() ? "symbol" : "blank", cells: written(span, JOINT, sign, JOINT) };
    const letter = word.replace(/^var/, "");
    if (GREEK_NAMES.has(letter)) {
      // Some papers use both \phi and \varphi, for two things.
      const isOwn = letter !== word && (this.isDeclared(word) || this.text.includes(`\\${letter}`));
      return name(isOwn ? word : letter === "epsilon" ? "ε" : letter, span);
    }
    if (word === "ell") return name(this.isDeclared("l") && !this.isDeclared(word) ? "l" : word, span);
    if (word === "hbar" || (this.isDeclared(word) && !ALL_FUNCTIONS.has(word))) return name(word, span);
    return { kind: "call", cells: written(span, `\\${word === "infty" ? "inf" : word}`, JOINT) };
  }

  private faced(inside: Cell[], face: string, span: Span): Atom {
    const word = textOf(inside).trim();
    const isUpright = /^(mathrm|text)$/.test(face) && word.length > 2 && word !== "delta" && !this.isDeclared(word);
    if (ALL_FUNCTIONS.has(word) && (face === "operatorname" || isUpright))
      return { kind: "call", cells: written(span, `\\${word}`, JOINT) };
    // A symbol's place takes in its command, so that a remedy or a new name replaces them both.
    return name(/^[\p{L}\d]+$/u.test(word) ? word : inside, span);
  }

  private accented(inside: Cell[], accent: string, span: Span): Atom {
    const word = textOf(inside).trim();
    if (accent === "hat" && word === "n") return name(word, span);
    const isName = /^\p{L}[\p{L}\d_]*$/u.test(word);
    // The dot of \dot{T}_e is on the whole name.
    const subscript = accent.endsWith("dot") && this.peek(/_/y) ? this.character().cells : [];
    const letters = inside.filter(({ character }) => /[\p{L}\d_]/u.test(character));
    // A dot also marks a rate that is given, such as a heat flow.
    const isGiven = [`${word}_${accent}`, word + accent].some(this.isDeclared);
    const ending = isGiven ? accent : ACCENTS.get(accent);
    if (!isName && !accent.endsWith("dot")) return symbol(cellsOf(`\\${accent}`, span));
    return name(written(span, isName ? letters : written(span, "(", inside, ")"), subscript, `_${ending}`), span);
  }

  private root(from: number): Atom {
    const index = this.take(/\[/y).length ? flat(this.row(/\]/y)) : undefined;
    if (index) this.take(/\]/y);
    const [inside, span] = [this.argument(), this.since(from)];
    return symbol(
      index ? written(span, "{(", inside, ")^(1/(", index, "))}") : written(span, "{\\sqrt(", inside, ")}"),
    );
  }

  private delimiter(): string {
    return textOf(this.argument()).trim();
  }

  /** After \left: all up to its \right. A bar that follows `\left.` says where, as in u|_{x=0}. */
  private delimited(left: Span): Atom {
    const [opening, inside] = [this.delimiter(), flat(this.row())];
    const from = this.position;
    const closing = this.take(/\\right/y).length ? this.delimiter() : "";
    const right = closing ? this.since(from) : left;
    const [before, after] =
      opening === "."
        ? ["{", `}${closing}`]
        : opening === "|"
          ? ["\\abs(", closing.replace("|", ")")]
          : [opening, closing];
    return symbol([...cellsOf(before, left), ...inside, ...cellsOf(after, right)]);
  }
}

export const readLatex = (cells: Cell[], isDeclared: (name: string) => boolean): Cell[] =>
  new LatexReader(cells, isDeclared).whole();

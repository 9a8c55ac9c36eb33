import { FormulaError, type Span } from "./error.ts";
import { NAME_PATTERN } from "./greek.ts";
import { derivativeAt, type Spelt } from "./leibniz.ts";
import { type Lexicon, lexiconOf, type Marks, type Meaning, type Piece, type Scope, type Sequel } from "./names.ts";
import type { Phrase } from "./phrase.ts";
import { holdsList, matchAt } from "./scanning.ts";
import { type Sign, signAt, strayCharacter } from "./signs.ts";
import { type Source, sourceOf } from "./source.ts";
import { unknownCommand, unknownWord } from "./unknownWord.ts";
import { variablesOf } from "./variables.ts";
import { ALL_FUNCTIONS } from "./vocabulary.ts";

type Lexeme =
  | Meaning
  | Sign
  /** A derivative of what stands before it, or of what follows. */
  | { kind: "suffix" | "partial"; variables: string[] }
  /** What has been read already. */
  | { kind: "phrase"; phrase: Phrase }
  | { kind: "normal" | "end" };

export type Token = Lexeme & Span & Marks;

const WORD = new RegExp(NAME_PATTERN, "y");
const BLANKS = /[\s\u200b]*/y;
const BEFORE_BRACKET = /[\s\u200b]*((\^\s*\d+|[²³⁴])\s*)?[([]/y;
const LONGEST_FACTOR = 64;

class Tokenizer {
  private readonly tokens: Token[] = [];
  private readonly source: Source;
  private readonly scope: Scope;
  private readonly lexicon: Lexicon;
  /** `and` and `or` join comparisons. Before the first one, they are words like any other. */
  private hasCompared = false;

  constructor(source: Source, scope: Scope) {
    this.source = source;
    this.scope = scope;
    this.lexicon = lexiconOf(scope);
  }

  all(): Token[] {
    const { length } = this.source.text;
    this.scan(this.source.text, 0);
    return [...this.tokens, { kind: "end", start: length, end: length }];
  }

  /** `text` is the source's, cut off where this stretch ends. */
  private scan(text: string, from: number): void {
    const skipBlanks = (position: number): number => position + matchAt(BLANKS, text, position).length;
    for (
      let start = skipBlanks(from);
      start < text.length;
      start = skipBlanks(this.tokens[this.tokens.length - 1].end)
    ) {
      const word = matchAt(WORD, text, start);
      const spelt = this.derivativeIn(text, start, word);
      if (spelt) {
        if (spelt.start > start) this.tokens.push(...this.word(text.slice(0, spelt.start), start));
        this.derivative(text, spelt);
      } else if (word) this.tokens.push(...this.word(text, start));
      else this.tokens.push(this.other(text, start));
    }
  }

  /** The derivative that starts here, or inside this word after a factor, as in kdT/dx. */
  private derivativeIn(text: string, start: number, word: string): Spelt | undefined {
    const mayHaveFactor = word && !this.lexicon.declared(word);
    for (let k = 0; k < (mayHaveFactor ? Math.min(word.length, LONGEST_FACTOR) : 1); k++) {
      const spelt = derivativeAt(text, start + k, this.scope.axes);
      if (spelt && (k === 0 || this.lexicon.read(word.slice(0, k), start)) && this.isMeant(text, spelt)) return spelt;
    }
    return undefined;
  }

  /** Whether a quotient of d's is a derivative, and not one of declared names such as d, du or dx. */
  private isMeant(text: string, { sign, start, operand, below, variables }: Spelt): boolean {
    if (sign === "∂" || !below) return true;
    const { declared, read } = this.lexicon;
    const signAt = text.indexOf("d", start);
    const [above, under] = [matchAt(WORD, text, signAt), matchAt(WORD, text, below.start)];
    const name = operand ? matchAt(WORD, text, operand.start) : "";
    // In d du/dx the first d is a factor, and in depth/dx it starts a name.
    if (name && !declared(name) && (name.startsWith("d") ? declared("d") : above !== "d" && declared(above)))
      return false;
    if (name && above !== "d" && !read(name, 0) && read(above, 0)) return false;
    const isOfSpecies = declared(name)?.op === "species" && (!declared(above) || /[²³⁴^]/.test(text[signAt + 1]));
    if (!read(under, 0)) return variables.length > 0 || isOfSpecies || !read(above, 0);
    if (!read(above, 0)) return variables.length > 0;
    const isSpaced = under === "d" || (above === "d" && !!name && text[signAt + 1] === " ");
    const isVariable = (one: string): boolean =>
      one === "n" ? this.scope.role === "boundary" && !declared(one) : declared(one)?.op === "variable";
    if (under !== "d" && declared(under)) return false;
    return variables.length > 0 && variables.every(isVariable) && (this.source.isLatex || !isSpaced);
  }

  private derivative(text: string, { start, end, operand, variables, flaw, stranger }: Spelt): void {
    if (flaw) throw new FormulaError(flaw, { start, end }, stranger);
    if (!operand) return void this.tokens.push({ kind: "partial", variables, start, end });
    const first = this.tokens.length;
    this.scan(text.slice(0, operand.end), operand.start);
    const inside = this.tokens.splice(first);
    const [only] = inside;
    if (inside.length === 1 && only.kind === "value")
      return void this.tokens.push({ kind: "derivative", expr: only.expr, variables, stem: only, start, end });
    const rest = { start: operand.end, end };
    this.tokens.push({ kind: "(", mark: "{", start, end: operand.start }, ...inside);
    this.tokens.push({ kind: ")", mark: "}", ...rest }, { kind: "suffix", variables, ...rest });
  }

  private word(text: string, start: number): Token[] {
    const word = matchAt(WORD, text, start);
    const span = { start, end: start + word.length };
    if (this.hasCompared && /^(and|or)$/i.test(word) && !this.lexicon.declared(word))
      return [{ kind: word.toLowerCase() as "and" | "or", ...span }];
    const gap = matchAt(BEFORE_BRACKET, text, span.end);
    const isPower = /[\d²³⁴]/.test(gap);
    const sequel: Sequel = !gap
      ? undefined
      : isPower
        ? "power"
        : holdsList(text, span.end + gap.length - 1)
          ? "arguments"
          : "bracket";
    const pieces = this.lexicon.read(word, start, sequel);
    if (pieces) return pieces;
    if (word === "n" && this.scope.role === "boundary" && /∇|grad/.test(text)) return [{ kind: "normal", ...span }];
    // TeX's subscript is one letter, so u_xu_{xx} is two derivatives.
    const [, left, right] = (this.source.isLatex && /^(.+?_.)(.+_.+)$/.exec(word)) || [];
    const halves = left ? [this.lexicon.read(left, start), this.lexicon.read(right, start + left.length, sequel)] : [];
    if (halves[0] && halves[1]) return [...halves[0], ...halves[1]];
    throw unknownWord(this.unknownPart(word, span), text, !!sequel, this.scope);
  }

  /** In the rV of a paper, or in Du_xx, the unknown name is the factor before the species. */
  private unknownPart(word: string, { start, end }: Span): Span & { word: string } {
    const rest = word.length > 1 && /[A-Za-z]/.test(word[1]) ? this.lexicon.read(word.slice(1), start) : undefined;
    const isField = (piece: Piece): boolean =>
      piece.kind === "derivative" ||
      (this.source.isLatex && piece.kind === "value" && ["species", "variable"].includes(piece.expr.op));
    const isFactor = rest?.length === 1 && isField(rest[0]) && !/^(Pr|Fr|Gr|Br|St|Sc|Ec|[a-z]u)$/.test(word);
    return isFactor ? { word: word[0], start, end: start + 1 } : { word, start, end };
  }

  private other(text: string, start: number): Token {
    const subscript = matchAt(/_[\p{L}\d_]*/uy, text, start);
    if (subscript) {
      // A Greek letter after (u)_x is a factor, unless it names a coordinate.
      for (const spelt of [subscript, matchAt(/\w+/y, text, start)]) {
        const variables = variablesOf(spelt.slice(1), this.scope.axes);
        if (variables) return { kind: "suffix", variables, start, end: start + spelt.length };
      }
      const [x = "x"] = this.scope.axes;
      const message = `"${subscript}" is not a derivative. Write _${x} or _${x}${x}.`;
      throw new FormulaError(message, { start, end: start + subscript.length }, /^_(.+?)\1*$/.exec(subscript)?.[1]);
    }
    const command = matchAt(/\\[A-Za-z][A-Za-z\d]*/y, text, start);
    if (command) {
      const [name, span] = [command.slice(1), { start, end: start + command.length }];
      if (ALL_FUNCTIONS.has(name)) return { kind: "function", name, isCommand: true, ...span };
      throw unknownCommand(name, span);
    }
    const sign = signAt(text, start, this.hasCompared);
    if (!sign) throw strayCharacter(text, start, this.scope.axes);
    this.hasCompared ||= sign.kind === "relation";
    return sign;
  }
}

/** The tokens of a source, with their places in its plain text. Words are already split into known names. */
export const tokensOf = (source: Source, scope: Scope): Token[] => new Tokenizer(source, scope).all();

/** Runs `read` on the plain form of `typed` from position `from` on. Its errors and doubts get their places as typed. */
export function reading<T>(typed: string, scope: Scope, read: (source: Source, scope: Scope) => T, from = 0): T {
  const { parameters, species, axes, definitions = [], tables = [] } = scope;
  const names = [...parameters, ...species, ...axes, ...definitions, ...tables.map(({ name }) => name)];
  const source = sourceOf(typed, (name) => names.includes(name), from);
  try {
    return read(source, { ...scope, onDoubt: (doubt) => scope.onDoubt?.({ ...doubt, ...source.asTyped(doubt) }) });
  } catch (error) {
    if (error instanceof FormulaError)
      throw new FormulaError(error.message, source.asTyped(error.span), error.unknownName);
    throw error;
  }
}

/** The tokens of a text, with their places as typed. That of a derivative is its name's alone. */
export function tokenize(typed: string, scope: Scope): Token[] {
  const placeOf = (token: Token): Span =>
    token.kind === "derivative" ? (token.stem ?? { ...token, end: token.end - (token.subscript?.length ?? 0) }) : token;
  return reading(typed, scope, (source) =>
    tokensOf(source, scope).map((token) => ({ ...token, ...source.asTyped(placeOf(token)) })),
  );
}

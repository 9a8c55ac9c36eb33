import { plainHead } from "./equationHead.ts";
import { FormulaError, type Span } from "./error.ts";
import { contains, type Expr, node, num, type Op, speciesLeaf, TIME_AXIS } from "./expression.ts";
import { doubtsIn } from "./misreadings.ts";
import type { Scope } from "./names.ts";
import { atom, combine, derive, deriveBySuffix, type Phrase } from "./phrase.ts";
import { withoutPoints } from "./points.ts";
import { type Token, tokenize } from "./tokens.ts";

const MAX_NESTING = 100;
const OPERATORS: Record<string, Op> = { lap: "lap", div: "divergence", grad: "grad" };
const STARTS_FACTOR = ["number", "value", "function", "derivative", "operator", "("];
const DECIMAL_COMMA = "This looks like a decimal comma. Write the number with a point, as in 0.5.";

const between = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

/** Recursive descent, one method for each level of precedence. */
class Parser {
  private position = 0;
  private randomCalls = 0;
  private readonly depth = { bracket: 0, operator: 0 };
  private readonly tokens: Token[];
  private readonly scope: Scope;

  constructor(tokens: Token[], scope: Scope) {
    this.tokens = tokens;
    this.scope = scope;
  }

  /** A whole formula, up to and including the token `closer`. */
  phrase(closer: "=" | "end"): Phrase {
    const phrase = this.sum();
    if (!this.accept(closer)) throw this.unexpected();
    return phrase;
  }

  /** The same for one that must be a scalar. */
  formula(closer: "=" | "end"): Expr {
    const phrase = this.phrase(closer);
    if (phrase.isVector) throw new FormulaError("grad(…) is a vector. Use it as in div(d grad(u)).", phrase);
    return phrase.expr;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private accept(...kinds: Token["kind"][]): Token | undefined {
    return kinds.includes(this.next.kind) ? this.tokens[this.position++] : undefined;
  }

  private isDecimalComma(position: number): boolean {
    const [before, comma, after] = [-1, 0, 1].map((offset) => this.tokens[position + offset]);
    return comma.kind === "," && before?.kind === "number" && after.kind === "number" && before.end + 1 === after.start;
  }

  private unexpected(): FormulaError {
    const causes: Partial<Record<Token["kind"], string>> = {
      ")": "This closing bracket has no opening one.",
      ",": this.isDecimalComma(this.position) ? DECIMAL_COMMA : "A comma belongs between a function's arguments only.",
      "=": "This equals sign does not belong here.",
      end: `An equals sign is missing, as in "${this.scope.role === "equation" ? "u_t = u_xx" : "u = 0"}".`,
    };
    return new FormulaError(causes[this.next.kind] ?? "This sign does not belong here.", this.next);
  }

  private nested(kind: "bracket" | "operator", at: Span, read: () => Phrase): Phrase {
    if (++this.depth[kind] > MAX_NESTING) {
      throw new FormulaError(`The formula is nested too deeply; the limit is ${MAX_NESTING} levels.`, at);
    }
    const phrase = read();
    this.depth[kind]--;
    return phrase;
  }

  private sum(): Phrase {
    let left = this.product();
    for (let sign = this.accept("+", "-"); sign; sign = this.accept("+", "-")) {
      const right = this.product();
      left = combine(sign.kind === "+" ? "add" : "sub", [left, right], between(left, right));
    }
    return left;
  }

  private product(): Phrase {
    let left = this.signed();
    for (;;) {
      const sign = this.accept("*", "/");
      if (!sign && !STARTS_FACTOR.includes(this.next.kind)) return left;
      if (!sign && this.next.kind === "number" && this.tokens[this.position - 1].kind === "number") {
        throw new FormulaError("Two numbers stand side by side. Put an operator between them.", this.next);
      }
      const right = this.signed();
      left = combine(sign?.kind === "/" ? "div" : "mul", [left, right], between(left, right));
    }
  }

  private signed(): Phrase {
    const minuses: Token[] = [];
    for (let sign = this.accept("+", "-"); sign; sign = this.accept("+", "-")) {
      if (sign.kind === "-") minuses.push(sign);
    }
    return minuses.reduceRight((phrase, sign) => combine("neg", [phrase], between(sign, phrase)), this.power());
  }

  private power(): Phrase {
    const base = this.suffixed();
    const caret = this.accept("^");
    if (!caret) return base;
    const exponent = this.nested("operator", caret, () => this.signed());
    return combine("pow", [base, exponent], between(base, exponent));
  }

  private suffixed(): Phrase {
    let phrase = this.primary();
    for (let token = this.next; ; token = this.tokens[++this.position]) {
      const span = between(phrase, token);
      if (token.kind === "suffix") phrase = deriveBySuffix(phrase, token.suffix, span, this.scope);
      else if (token.kind !== "superscript") return phrase;
      else phrase = combine("pow", [phrase, atom(num(token.value), token, this.scope)], span);
    }
  }

  private primary(): Phrase {
    const token = this.tokens[this.position++];
    switch (token.kind) {
      case "number":
        if (!Number.isFinite(token.value)) throw new FormulaError("This number is too large.", token);
        return atom(num(token.value), token, this.scope);
      case "value":
        return atom(token.expr, token, this.scope);
      case "derivative":
        return deriveBySuffix(atom(token.expr, token, this.scope), token.suffix, token, this.scope);
      case "operator": {
        const operand = this.nested("operator", token, () => this.power());
        return derive(OPERATORS[token.name], operand, between(token, operand));
      }
      case "function":
        return this.call(token.name, token);
      case "(": {
        const inner = this.nested("bracket", token, () => this.sum());
        return { ...inner, ...between(token, this.close(token)) };
      }
      default: {
        if (this.tokens.length === 1) throw new FormulaError("The formula is empty.", token);
        const place = token.kind === "end" ? "at the end" : "here";
        throw new FormulaError(`A number, a name or a bracket is missing ${place}.`, token);
      }
    }
  }

  private close(opening: Token): Token {
    const closing = this.accept(")");
    if (closing) return closing;
    const unclosed = this.next.kind === "end" || this.next.kind === "=";
    throw unclosed ? new FormulaError('This bracket is never closed: a ")" is missing.', opening) : this.unexpected();
  }

  private call(name: string, token: Token): Phrase {
    const opening = this.accept("(");
    if (!opening) throw new FormulaError(`${name} is a function and needs brackets: ${name}(…).`, token);
    const args: Phrase[] = [];
    let decimalComma = false;
    while (args.length ? this.accept(",") : this.next.kind !== ")") {
      decimalComma ||= this.isDecimalComma(this.position - 1);
      args.push(this.nested("bracket", opening, () => this.sum()));
    }
    const span = between(token, this.close(opening));
    const isExtreme = name === "min" || name === "max";
    if (isExtreme ? args.length < 2 : args.length !== (name === "rand" ? 0 : 1)) {
      const wanted = isExtreme ? "two or more arguments" : name === "rand" ? "no argument" : "one argument";
      throw new FormulaError(`${name} takes ${wanted}.${decimalComma ? ` ${DECIMAL_COMMA}` : ""}`, span);
    }
    if (name === "rand") return this.random(span);
    if (isExtreme) return args.reduce((a, b) => combine("call", [a, b], span, name));
    if (name in OPERATORS) return derive(OPERATORS[name], args[0], span);
    return combine("call", args, span, name === "ln" ? "log" : name);
  }

  private random(span: Span): Phrase {
    if (this.scope.role !== "initial") throw new FormulaError("rand() can be used in initial values only.", span);
    // Numbered, or two calls would be one shared node and so one value.
    return atom(node("call", [num(this.randomCalls++)], "rand"), span, this.scope);
  }
}

function parserFor(text: string, tokens: Token[], scope: Scope): Parser {
  for (const doubt of doubtsIn(text, tokens, scope)) {
    if (doubt.isMistake) throw new FormulaError(doubt.message, doubt);
    scope.onDoubt?.(doubt);
  }
  return new Parser(tokens, scope);
}

/** Reads `text` from position `from` on. The result mirrors the text: see `lower` for the next step. */
export function parseFormula(text: string, scope: Scope, from = 0): Expr {
  const expr = parserFor(text, tokenize(text, scope, from), scope).formula("end");
  const isRandom = (part: Expr): boolean => part.op === "call" && part.name === "rand";
  const differentiates = (part: Expr): boolean => ["derivative", "lap", "divergence"].includes(part.op);
  if (scope.role === "initial" && contains(expr, (part) => differentiates(part) && contains(part, isRandom))) {
    throw new FormulaError("rand() has no derivative.", { start: from, end: text.length });
  }
  return expr;
}

/** Reads both sides of `left = right`. `onPoint` is given the arguments of each value at a point, such as u(0, t). */
export function parseCondition(
  text: string,
  scope: Scope,
  onPoint?: (point: Expr[], span: Span) => void,
): [left: Expr, right: Expr] {
  const { tokens, points } = withoutPoints(tokenize(text, scope));
  for (const { coordinates, span } of points) {
    const end: Token = { kind: "end", ...span };
    const point = coordinates.map((part) => new Parser([...part, end], scope).formula("end"));
    onPoint?.(point, span);
  }
  const parser = parserFor(text, tokens, scope);
  return [parser.formula("="), parser.formula("end")];
}

/** Reads both sides of an equation. */
export function parseEquation(text: string, scope: Scope): [left: Expr, right: Expr] {
  const plain = plainHead(text);
  if (plain && scope.species.includes(plain.species))
    return [node("derivative", [speciesLeaf(plain.species)], "", TIME_AXIS), parseFormula(text, scope, plain.from)];
  const parser = parserFor(text, tokenize(text, scope), scope);
  return [parser.formula("="), parser.formula("end")];
}

/** Reads a definition, which may also be a vector such as a flux. */
export function parseDefinition(text: string, scope: Scope): { expr: Expr; isVector: boolean } {
  return parserFor(text, tokenize(text, scope), scope).phrase("end");
}

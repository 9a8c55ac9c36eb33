import { OPERATORS, readCall } from "./calls.ts";
import { Cursor } from "./cursor.ts";
import { FormulaError, type Span } from "./error.ts";
import { num, ZERO } from "./expression.ts";
import type { Scope } from "./names.ts";
import { alongNormal, holdsNormal, NORMAL } from "./normal.ts";
import { appliedSum, isOperatorSum } from "./operatorSum.ts";
import { atom, between, combine, derive, deriveBy, listed, type Phrase } from "./phrase.ts";
import { bareArgument, checkAfterDivisor, isPositivePart, operandOfDivergence, operandOfPartial } from "./reach.ts";
import type { Source } from "./source.ts";
import type { Token } from "./tokens.ts";

type TokenOf<Kind> = Token & { kind: Kind };

/** Recursive descent, one method for each level of precedence. */
export class Parser extends Cursor {
  /** How often these tokens are read, under the powers of operators. */
  repeats = 1;
  randomCalls = { count: 0 };
  readonly source: Source;

  constructor(source: Source, tokens: Token[], scope: Scope) {
    super(tokens, scope);
    this.source = source;
  }

  spell({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }

  doubt(span: Span, message: string): void {
    this.scope.onDoubt?.({ ...span, message, readings: [] });
  }

  /** Reads other tokens as one sum, which is done `times` in all. */
  aside(tokens: Token[], closing: Span, times: number): Phrase {
    const parser = new Parser(this.source, [...tokens, { kind: "end", ...between(closing, closing) }], this.scope);
    Object.assign(parser, { depth: this.depth, randomCalls: this.randomCalls, repeats: times * this.repeats });
    const phrase = parser.sum();
    if (!parser.accept("end")) throw parser.unexpected();
    return phrase;
  }

  sum(): Phrase {
    let left = this.product();
    for (let sign = this.accept("+", "-"); sign; sign = this.accept("+", "-")) {
      const right = this.product();
      left = combine(sign.kind === "+" ? "add" : "sub", [left, right], between(left, right));
    }
    return left;
  }

  private product(): Phrase {
    let left = this.signed();
    for (let divisor: Phrase | undefined; ; ) {
      const sign = this.accept("*", "/");
      if (!sign && !this.startsFactor) return left;
      if (!sign && this.next.kind === "number" && this.tokens[this.position - 1].kind === "number") {
        throw new FormulaError("Two numbers stand side by side. Put an operator between them.", this.next);
      }
      const right = this.signed();
      if (divisor && !sign) checkAfterDivisor(this, divisor, right);
      divisor = sign?.kind === "/" ? right : undefined;
      left = sign?.kind === "/" ? combine("div", [left, right], between(left, right)) : this.times(left, right, sign);
    }
  }

  private times(left: Phrase, right: Phrase, sign?: Token): Phrase {
    const [span, mark] = [between(left, right), sign?.kind === "*" ? sign.mark : ""];
    const areVectors = left.shape !== "scalar" && right.shape !== "scalar";
    if (sign && mark === "×" && left.shape === "vector" && right.shape === "vector")
      throw new FormulaError("A cross product is not supported. Write it out in components.", sign);
    if (areVectors && (holdsNormal(left.expr) || holdsNormal(right.expr)))
      return alongNormal(left, right, span, this.scope);
    const product = combine("mul", [left, right], span);
    const isAlongLine = mark === "·" && product.shape === "vector" && this.scope.axes.length === 1;
    return isAlongLine ? { ...product, shape: "either" } : product;
  }

  private signed(): Phrase {
    const minuses: Token[] = [];
    for (let sign = this.accept("+", "-"); sign; sign = this.accept("+", "-")) {
      if (sign.kind === "-") minuses.push(sign);
    }
    return minuses.reduceRight((phrase, sign) => combine("neg", [phrase], between(sign, phrase)), this.power());
  }

  power(): Phrase {
    const base = this.suffixed();
    const caret = this.accept("^");
    if (!caret) return base;
    if (isPositivePart(this)) {
      const plus = this.tokens[this.position++];
      return combine("call", [base, atom(ZERO, plus, this.scope)], between(base, plus), "max");
    }
    const exponent = this.nested("operator", caret, () => this.signed());
    return combine("pow", [base, exponent], between(base, exponent));
  }

  private suffixed(): Phrase {
    let phrase = this.primary();
    for (let token = this.next; ; token = this.tokens[++this.position]) {
      const span = between(phrase, token);
      if (token.kind === "suffix") phrase = this.derived(phrase, token.variables, span);
      else if (token.kind !== "superscript") return phrase;
      else phrase = combine("pow", [phrase, atom(num(token.value), token, this.scope)], span);
    }
  }

  private derived(operand: Phrase, variables: string[], span: Span): Phrase {
    if (operand.expr.op === "number" || operand.expr.op === "parameter")
      this.doubt(
        span,
        `"${this.spell(span)}" is the derivative of a constant, which is zero. Brackets make its reach clear.`,
      );
    return deriveBy(operand, variables, span, this.scope);
  }

  primary(): Phrase {
    const token = this.tokens[this.position++];
    switch (token.kind) {
      case "number":
        if (!Number.isFinite(token.value)) throw new FormulaError("This number is too large.", token);
        return atom(num(token.value), token, this.scope);
      case "value":
        return atom(token.expr, token, this.scope);
      case "normal":
        return { ...atom(NORMAL, token, this.scope), shape: "vector" };
      case "derivative":
        return this.derived(atom(token.expr, token, this.scope), token.variables, between(token, token));
      case "partial": {
        const operand = this.nested("operator", token, () => operandOfPartial(this, token));
        return this.derived(operand, token.variables, between(token, operand));
      }
      case "operator":
        return this.nested("operator", token, () => this.operator(token));
      case "function":
        return readCall(this, token);
      case "√": {
        const read = (): Phrase => (this.next.kind === "(" ? this.primary() : bareArgument(this, "√", token));
        const argument = this.nested("operator", token, read);
        return combine("call", [argument], between(token, argument), "sqrt");
      }
      case "(":
        return isOperatorSum(this.tokens, this.position - 1)
          ? this.nested("operator", token, () => appliedSum(this, token as TokenOf<"(">))
          : this.bracket(token as TokenOf<"(">);
      case "phrase":
        return token.phrase;
      case "|": {
        const inner = this.nested("bracket", token, () => this.sum());
        const closing = this.accept("|");
        if (!closing) throw new FormulaError("This bar is never closed. Where bars nest, write abs(…).", token);
        return combine("call", [inner], between(token, closing), "abs");
      }
      default: {
        if (this.tokens.length === 1) throw new FormulaError("The formula is empty.", token);
        const place = token.kind === "end" ? "at the end" : "here";
        throw new FormulaError(`A number, a name or a bracket is missing ${place}.`, token);
      }
    }
  }

  private operator(token: TokenOf<"operator">): Phrase {
    const operand = token.name === "div" ? operandOfDivergence(this, token) : this.power();
    const span = between(token, operand);
    if (token.name === "lap" && ["parameter", "variable"].includes(operand.expr.op))
      this.doubt(
        span,
        `"${this.spell(span)}" is read as a Laplacian. If it is a difference, declare a parameter for it.`,
      );
    const once = derive(OPERATORS[token.name], operand, span);
    return token.times ? derive("lap", once, span) : once;
  }

  private bracket(opening: TokenOf<"(">): Phrase {
    const parts = [this.nested("bracket", opening, () => this.sum())];
    while (opening.mark === "[" && this.accept(",")) parts.push(this.nested("bracket", opening, () => this.sum()));
    const span = between(opening, this.close(opening));
    return opening.mark === "[" ? listed(parts, span, this.scope) : { ...parts[0], ...span };
  }
}

import { FormulaError, MAX_NESTING, type Span, TOO_DEEP } from "./error.ts";
import type { Scope } from "./names.ts";
import type { Token } from "./tokens.ts";

export const DECIMAL_COMMA = "This looks like a decimal comma. Write the number with a point, as in 0.5.";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

const STARTS_FACTOR: Token["kind"][] = [
  "number",
  "value",
  "function",
  "derivative",
  "operator",
  "partial",
  "normal",
  "phrase",
  "(",
  "√",
];

/** The position of the bracket that closes the one at `opening`, or −1. */
export function closingBracket(tokens: readonly Token[], opening: number): number {
  if (tokens[opening]?.kind !== "(") return -1;
  for (let k = opening, depth = 0; k < tokens.length; k++) {
    depth += Number(tokens[k].kind === "(") - Number(tokens[k].kind === ")");
    if (depth === 0) return k;
  }
  return -1;
}

/** Braces only group: they hold no arguments, and TeX does not show them. */
export const isVisibleBracket = (token?: Token): boolean => token?.kind === "(" && token.mark !== "{";

/** The same as `closingBracket`, for a round one. */
export function closingOfArguments(tokens: readonly Token[], opening: number): number {
  const token = tokens[opening];
  return token?.kind === "(" && token.mark === "(" ? closingBracket(tokens, opening) : -1;
}

/** A place in a row of tokens. */
export class Cursor {
  position = 0;
  /** Whether a bar is open since the last bracket, so that the next one closes it. */
  inBars = false;
  readonly tokens: Token[];
  readonly scope: Scope;
  protected depth = { bracket: 0, operator: 0 };

  constructor(tokens: Token[], scope: Scope) {
    this.tokens = tokens;
    this.scope = scope;
  }

  get next(): Token {
    return this.tokens[this.position];
  }

  get startsFactor(): boolean {
    return STARTS_FACTOR.includes(this.next.kind) || (this.next.kind === "|" && !this.inBars);
  }

  accept<Kind extends Token["kind"]>(...kinds: Kind[]): (Token & { kind: Kind }) | undefined {
    return kinds.includes(this.next.kind as Kind)
      ? (this.tokens[this.position++] as Token & { kind: Kind })
      : undefined;
  }

  isDecimalComma(position: number): boolean {
    const [before, comma, after] = [-1, 0, 1].map((offset) => this.tokens[position + offset]);
    return comma.kind === "," && before?.kind === "number" && after.kind === "number" && before.end + 1 === after.start;
  }

  unexpected(): FormulaError {
    const choice =
      "A comparison belongs in if(condition, a, b). Leave out a range that only says where a formula holds.";
    const causes: Partial<Record<Token["kind"], string>> = {
      ")": "This closing bracket has no opening one.",
      ",": this.isDecimalComma(this.position)
        ? DECIMAL_COMMA
        : "A comma belongs between a function's arguments only, or in a vector such as [a, b]. Give one formula at a time, without its range.",
      "=": "This equals sign does not belong here.",
      relation: choice,
      at: "A value at a place belongs in a boundary condition only, as in u|_{x=0}.",
      end: `An equals sign is missing, as in "${this.scope.role === "equation" ? "u_t = u_xx" : "u = 0"}".`,
    };
    return new FormulaError(causes[this.next.kind] ?? "This sign does not belong here.", this.next);
  }

  nested<T>(kind: "bracket" | "operator", at: Token, read: () => T): T {
    if (++this.depth[kind] > MAX_NESTING) throw new FormulaError(TOO_DEEP, at);
    const { inBars } = this;
    if (kind === "bracket") this.inBars = at.kind === "|";
    const result = read();
    this.inBars = inBars;
    this.depth[kind]--;
    return result;
  }

  close(opening: Span & { mark: string }): Span {
    const [closer, closing] = [CLOSERS[opening.mark], this.accept(")")];
    if (closing?.mark === closer) return closing;
    if (!closing && this.next.kind !== "end" && this.next.kind !== "=") throw this.unexpected();
    throw new FormulaError(`This bracket is never closed: a "${closer}" is missing.`, opening);
  }
}

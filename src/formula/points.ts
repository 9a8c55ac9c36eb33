import { closingBracket, closingOfArguments } from "./cursor.ts";
import { FormulaError, type Span } from "./error.ts";
import { COORDINATES, TIME, Uses } from "./expression.ts";
import type { Scope } from "./names.ts";
import type { Token } from "./tokens.ts";

/** The arguments of a species in a condition, as books write them: u(0, t) or u_x(L). */
export interface Point {
  coordinates: Token[][];
  span: Span;
}

const isField = (token: Token): boolean => "expr" in token && (token.expr.uses & Uses.state) !== 0;

export function splitAtCommas(tokens: Token[]): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token.kind === "(") - Number(token.kind === ")");
    if (depth === 0 && token.kind === ",") parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** The axis whose coordinate a part sets, as x = 0 does, or −1. */
const axisSetBy = ([name, sign]: Token[]): number =>
  name?.kind === "value" && sign?.kind === "=" ? COORDINATES.indexOf(name.expr) : -1;

/** The point of u|_{x=0}, whose bar is at `bar`. */
function pointAfterBar(all: Token[], bar: number, closing: number, { axes }: Scope): Point {
  const inside = all.slice(bar + 2, Math.max(0, closing));
  const span = { start: all[bar].start, end: all[Math.max(bar, closing)].end };
  const axis = axisSetBy(inside);
  if (axis < 0) throw new FormulaError(`After a bar stands the side's place, as in |_{${axes[0]}=0}.`, span);
  const coordinates = axes.map((_, k): Token[] =>
    k === axis ? inside.slice(2) : [{ kind: "value", expr: COORDINATES[k], ...span }],
  );
  return { coordinates, span };
}

/** Takes the arguments off u(x, t) and f(x, y), which only say what a species or a definition depends on. */
export function withoutOwnPlace(all: Token[]): Token[] {
  const tokens: Token[] = [];
  for (let k = 0; k < all.length; k++) {
    const token = all[k];
    tokens.push(token);
    const mayDepend = isField(token) || ("expr" in token && token.expr.op === "definition");
    const closing = mayDepend ? closingOfArguments(all, k + 1) : -1;
    const parts = closing < 0 ? [] : splitAtCommas(all.slice(k + 2, closing));
    const variables = parts.map(([name, more]) => (!more && name?.kind === "value" ? name.expr : undefined));
    const axes = variables.filter((one) => one !== TIME).map((one) => (one ? COORDINATES.indexOf(one) : -1));
    if (parts.length > 1 && axes.every((axis, j) => axis > (axes[j - 1] ?? -1))) k = closing;
  }
  return tokens;
}

/**
 * Takes the arguments off the species in a condition. A bracket is a point, and no factor, if it holds a list or a
 * lone number, or if the species with that bracket is the whole left side and it holds one name.
 */
export function withoutPoints(all: Token[], scope: Scope): { tokens: Token[]; points: Point[] } {
  const [tokens, points]: [Token[], Point[]] = [[], []];
  const spelling = (part: Token[]): string => JSON.stringify(part.map((token) => "expr" in token && token.expr.id));
  let leftPoint: string | undefined;
  for (let k = 0; k < all.length; k++) {
    if (all[k].kind === "at") {
      const closing = closingBracket(all, k + 1);
      points.push(pointAfterBar(all, k, closing, scope));
      k = closing;
      continue;
    }
    tokens.push(all[k]);
    const closing = isField(all[k]) ? closingOfArguments(all, k + 1) : -1;
    if (closing < 0) continue;
    const inside = all.slice(k + 2, closing);
    const coordinates = splitAtCommas(inside).map((part, axis) => part.slice(axisSetBy(part) === axis ? 2 : 0));
    const lone = inside.filter(({ kind }, position) => position > 0 || kind !== "-");
    const isName = lone.length === 1 && lone[0].kind === "value" && !isField(lone[0]);
    if (isName && k === 0 && all[closing + 1].kind === "=") leftPoint = spelling(inside);
    const isNumber = lone.length === 1 && lone[0].kind === "number";
    if (!(coordinates.length > 1 || isNumber || axisSetBy(inside) === 0 || (isName && spelling(inside) === leftPoint)))
      continue;
    points.push({ coordinates, span: { start: all[k].start, end: all[closing].end } });
    k = closing;
  }
  return { tokens, points };
}

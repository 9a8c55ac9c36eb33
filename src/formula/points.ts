import type { Span } from "./error.ts";
import { Uses } from "./expression.ts";
import { closingBracket } from "./misreadings.ts";
import type { Token } from "./tokens.ts";

/** The arguments of a species in a condition, as books write them: u(0, t) or u_x(L). */
export interface Point {
  coordinates: Token[][];
  span: Span;
}

const isField = (token: Token): boolean => "expr" in token && (token.expr.uses & Uses.state) !== 0;

function splitAtCommas(tokens: Token[]): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token.kind === "(") - Number(token.kind === ")");
    if (depth === 0 && token.kind === ",") parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/**
 * Takes the arguments off the species in a condition. A bracket is a point, and no factor, if it holds a list or a
 * lone number, or if the species with that bracket is the whole left side and it holds one name.
 */
export function withoutPoints(all: Token[]): { tokens: Token[]; points: Point[] } {
  const [tokens, points]: [Token[], Point[]] = [[], []];
  const spelling = (part: Token[]): string => JSON.stringify(part.map((token) => "expr" in token && token.expr.id));
  let leftPoint: string | undefined;
  for (let k = 0; k < all.length; k++) {
    tokens.push(all[k]);
    const closing = isField(all[k]) ? closingBracket(all, k + 1) : -1;
    if (closing < 0) continue;
    const inside = all.slice(k + 2, closing);
    const coordinates = splitAtCommas(inside);
    const lone = inside.filter(({ kind }, position) => position > 0 || kind !== "-");
    const isName = lone.length === 1 && lone[0].kind === "value" && !isField(lone[0]);
    if (isName && k === 0 && all[closing + 1].kind === "=") leftPoint = spelling(inside);
    const isNumber = lone.length === 1 && lone[0].kind === "number";
    if (!(coordinates.length > 1 || isNumber || (isName && spelling(inside) === leftPoint))) continue;
    points.push({ coordinates, span: { start: all[k].start, end: all[closing].end } });
    k = closing;
  }
  return { tokens, points };
}

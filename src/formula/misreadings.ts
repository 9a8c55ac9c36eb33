import type { Span } from "./error.ts";
import { Uses } from "./expression.ts";
import type { Scope } from "./names.ts";
import type { Token } from "./tokens.ts";

/** A spelling that reads as a product, but can also be a derivative, a call or a value at a point. */
export interface Doubt extends Span {
  message: string;
  /** Spellings that leave no doubt, to write in its place. */
  readings: string[];
  /** The product cannot have been meant. */
  isMistake?: boolean;
}

/** Functions of books and other programs, which we lack and whose letters may all be declared names. */
const FOREIGN_FUNCTIONS =
  /^((a|ar|arc)(sin|cos|tan|cot|sec|csc)h?|(sec|csc|cosec|cot)h?|sinc|erfc?|sgn|sign|floor|ceil|mod|pow|step|cbrt)$/;

const ARC_HYPERBOLIC: Record<string, string> = {
  tanh: "log((1 + a)/(1 - a))/2",
  sinh: "log(a + sqrt(a^2 + 1))",
  cosh: "log(a + sqrt(a^2 - 1))",
};

interface Place {
  text: string;
  tokens: Token[];
  scope: Scope;
  /** The tokens of one word, from `first` up to but not including `next`. */
  first: number;
  next: number;
}

const opOf = (token?: Token): string | undefined => (token?.kind === "value" ? token.expr.op : undefined);
const isVariable = (token?: Token): boolean => opOf(token) === "variable";
const isSpecies = (token?: Token): boolean => opOf(token) === "species";
const spell = (text: string, { start, end }: Span): string => text.slice(start, end);
const spanOf = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });
const isNamePiece = (token?: Token): boolean => ["value", "function", "derivative"].includes(token?.kind ?? "");

/** The position of the bracket that closes the one at `opening`, or −1. */
export function closingBracket(tokens: Token[], opening: number): number {
  if (tokens[opening]?.kind !== "(") return -1;
  for (let k = opening, depth = 0; k < tokens.length; k++) {
    depth += Number(tokens[k].kind === "(") - Number(tokens[k].kind === ")");
    if (depth === 0) return k;
  }
  return -1;
}

/** The letters of the coordinates that end a word, as xx does in uxx. */
function trailingLetters({ text, tokens, first, next }: Place): string {
  let from = next;
  while (from > first + 1 && isVariable(tokens[from - 1])) from--;
  return tokens
    .slice(from, next)
    .map((token) => spell(text, token))
    .join("");
}

function productOrDerivative(text: string, span: Span, meant: string, factors: string[], isMistake: boolean): Doubt {
  const message = isMistake
    ? `"${spell(text, span)}" would be a product. Write the derivative as ${meant}.`
    : `"${spell(text, span)}" is read as a product. If it is a derivative, write ${meant}; if not, put a * between its factors.`;
  return { ...span, message, readings: [meant, factors.join("*")], isMistake };
}

/** ux, uxx. */
function subscriptWithoutUnderscore(place: Place): Doubt | undefined {
  const { text, tokens, next } = place;
  const letters = trailingLetters(place);
  const species = tokens[next - letters.length - 1];
  if (!letters || !isSpecies(species)) return undefined;
  const meant = `${spell(text, species)}_${letters}`;
  return productOrDerivative(
    text,
    spanOf(species, tokens[next - 1]),
    meant,
    [spell(text, species), ...letters],
    /(.)\1/.test(letters),
  );
}

/** Dx(u), dxx(u). */
function operatorByName(place: Place): Doubt | undefined {
  const { text, tokens, next } = place;
  const [letters, closing] = [trailingLetters(place), closingBracket(tokens, next)];
  const prefix = tokens[next - letters.length - 1];
  const inside = tokens.slice(next + 1, closing);
  const holdsSpecies = inside.some((token) => "expr" in token && token.expr.uses & Uses.state);
  if (!letters || closing < 0 || !/^[dD]$/.test(spell(text, prefix)) || !holdsSpecies) return undefined;
  const isBare = inside.length === 1 && isSpecies(inside[0]);
  const meant = `${spell(text, isBare ? inside[0] : spanOf(tokens[next], tokens[closing]))}_${letters}`;
  const factors = [spell(text, prefix), ...letters, spell(text, spanOf(tokens[next], tokens[closing]))];
  return productOrDerivative(text, spanOf(prefix, tokens[closing]), meant, factors, /(.)\1/.test(letters));
}

/** du/dx, d^2u/dx^2, d/dx(…) and dudx, where d is a parameter. */
function leibniz({ text, tokens, first }: Place): Doubt | undefined {
  const { start } = tokens[first];
  if (tokens[first].end !== start + 1) return undefined;
  const found =
    /^d(?:\^?(\d|²)\s*)?(\p{L}[\p{L}\d]*)?(?:\s*\/\s*\(?|(?<=\p{L}\p{L}))d([xyzt])(\^?\d|²)?(?![\p{L}_])/u.exec(
      text.slice(start),
    );
  if (!found) return undefined;
  const [whole, order, name, letter] = found;
  const end = start + whole.length;
  const letterAt = start + whole.lastIndexOf(`d${letter}`) + 1;
  if (!tokens.some((token) => token.start === letterAt && isVariable(token))) return undefined;
  const meant = `${name ?? "(…)"}_${letter.repeat(Number(order?.replace("²", "2")) || 1)}`;
  return productOrDerivative(text, { start, end }, meant, [], true);
}

/** atanh(x) with a parameter a, and erf(x) with r and f. */
function foreignFunction({ text, tokens, scope, first, next }: Place): Doubt | undefined {
  const span = spanOf(tokens[first], tokens[next - 1]);
  const [word, last] = [spell(text, span), tokens[next - 1]];
  if (tokens[next].kind !== "(" || !FOREIGN_FUNCTIONS.test(word)) return undefined;
  if (next - first === 1) {
    if (last.kind !== "function" || !scope.parameters.includes("a")) return undefined;
    const product = `a ${word.slice(1)}`;
    const message = `"${word}" is read as the inverse of ${word.slice(1)}. If a is a factor, write ${product}(…).`;
    return { ...span, message, readings: [product] };
  }
  if (last.kind !== "function")
    return {
      ...span,
      readings: [],
      isMistake: true,
      message: `There is no function ${word}, and its letters would be a product.`,
    };
  const product = tokens.slice(first, next).map((token) => spell(text, token));
  const inverse = ARC_HYPERBOLIC[last.name]
    ? `${word}(a), write ${ARC_HYPERBOLIC[last.name]}`
    : `it, write a${last.name}`;
  return {
    ...span,
    readings: [product.join("*")],
    message: `"${word}" is read as the product ${product.join("*")}, as there is no such function. For ${inverse}; for the product, put a * in it.`,
  };
}

/** k(x), D(u), u(0.5) and u(t − 1). */
function valueAtPoint({ text, tokens, next }: Place): Doubt | undefined {
  const [name, closing] = [tokens[next - 1], closingBracket(tokens, next)];
  if (closing < 0 || name.end !== tokens[next].start) return undefined;
  const inside = tokens.slice(next + 1, closing);
  const [argument] = inside;
  const isField = isSpecies(name) || name.kind === "derivative";
  if (opOf(name) === "definition" && inside.length === 1 && (isVariable(argument) || isSpecies(argument))) {
    const own = spell(text, name);
    const message = `${own} is a definition and takes no argument. Write ${own} alone, or put a * before the bracket.`;
    return { ...spanOf(name, tokens[closing]), message, readings: [], isMistake: true };
  }
  const isDelay = inside.length === 3 && spell(text, argument) === "t" && inside[1].kind === "-";
  const looksLikeCall = isField
    ? isDelay || (inside.length === 1 && !isSpecies(argument))
    : opOf(name) === "parameter" && inside.length === 1 && (isVariable(argument) || isSpecies(argument));
  if (!looksLikeCall) return undefined;
  const [span, own] = [spanOf(name, tokens[closing]), spell(text, name)];
  const other = isField
    ? `The value of ${own} at another place or time cannot be used; here and now, it is just ${own}`
    : `${own} is a number; to let it vary, write its formula in its place`;
  const product = `${own}*${text.slice(tokens[next].start, span.end)}`;
  return {
    ...span,
    readings: [product],
    message: `"${spell(text, span)}" is read as the product ${product}. ${other}.`,
  };
}

const RULES = [leibniz, operatorByName, subscriptWithoutUnderscore, foreignFunction, valueAtPoint];

export function doubtsIn(text: string, tokens: Token[], scope: Scope): Doubt[] {
  const doubts: Doubt[] = [];
  for (let first = 0, next = 1; first < tokens.length; first = next++) {
    if (!isNamePiece(tokens[first])) continue;
    while (isNamePiece(tokens[next]) && tokens[next].start === tokens[next - 1].end) next++;
    const place = { text, tokens, scope, first, next };
    doubts.push(...RULES.flatMap((rule) => rule(place) ?? []).slice(0, 1));
  }
  return doubts;
}

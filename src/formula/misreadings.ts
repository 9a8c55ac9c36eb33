import { closingBracket, closingOfArguments, isVisibleBracket } from "./cursor.ts";
import type { Span } from "./error.ts";
import { Uses } from "./expression.ts";
import type { Scope } from "./names.ts";
import { between } from "./phrase.ts";
import { splitAtCommas } from "./points.ts";
import type { Token } from "./tokens.ts";
import { ALL_FUNCTIONS, BOOK_FUNCTIONS, FIRST_FUNCTIONS, usualName } from "./vocabulary.ts";

/** A spelling that reads as a product, but can also be a derivative, a call or a value at a point. */
export interface Doubt extends Span {
  message: string;
  /** Spellings that leave no doubt, to write in its place. */
  readings: string[];
  /** The product cannot have been meant. */
  isMistake?: boolean;
}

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
const hasComma = (inside: Token[]): boolean => splitAtCommas(inside).length > 1;
const isNamePiece = (token?: Token): boolean => ["value", "function", "derivative"].includes(token?.kind ?? "");

/** The coordinates that end a word, as x and x do in uxx. */
function trailingVariables({ text, tokens, first, next }: Place): string[] {
  let from = next;
  while (from > first + 1 && isVariable(tokens[from - 1])) from--;
  return tokens.slice(from, next).map((token) => spell(text, token));
}

const repeats = (names: string[]): boolean => names.some((name, k) => name === names[k - 1]);

function productOrDerivative(text: string, span: Span, meant: string, factors: string[], isMistake: boolean): Doubt {
  const message = isMistake
    ? `"${spell(text, span)}" would be a product. Write the derivative as ${meant}.`
    : `"${spell(text, span)}" is read as a product. If it is a derivative, write ${meant}; if not, put a * between its factors.`;
  return { ...span, message, readings: [meant, factors.join("*")], isMistake };
}

/** ux, uxx. */
function subscriptWithoutUnderscore(place: Place): Doubt | undefined {
  const { text, tokens, next } = place;
  const letters = trailingVariables(place);
  const species = tokens[next - letters.length - 1];
  if (!letters.length || !isSpecies(species)) return undefined;
  const meant = `${spell(text, species)}_${letters.join("")}`;
  return productOrDerivative(
    text,
    between(species, tokens[next - 1]),
    meant,
    [spell(text, species), ...letters],
    repeats(letters),
  );
}

/** Dx(u), dxx(u). */
function operatorByName(place: Place): Doubt | undefined {
  const { text, tokens, next } = place;
  const [letters, closing] = [trailingVariables(place), closingOfArguments(tokens, next)];
  const prefix = tokens[next - letters.length - 1];
  const inside = tokens.slice(next + 1, closing);
  const holdsSpecies = inside.some((token) => "expr" in token && token.expr.uses & Uses.state);
  if (!letters.length || closing < 0 || !/^[dD]$/.test(spell(text, prefix)) || !holdsSpecies) return undefined;
  const isBare = inside.length === 1 && isSpecies(inside[0]);
  const meant = `${spell(text, isBare ? inside[0] : between(tokens[next], tokens[closing]))}_${letters.join("")}`;
  const factors = [spell(text, prefix), ...letters, spell(text, between(tokens[next], tokens[closing]))];
  return productOrDerivative(text, between(prefix, tokens[closing]), meant, factors, repeats(letters));
}

/** What is left of Leibniz's notation as a product: dudx, d u/d x beside a parameter d, du/dx beside dx, and Du/Dt. */
function leibniz({ text, tokens, scope, first }: Place): Doubt | undefined {
  const { start } = tokens[first];
  const found = /^([dD])\s*(\p{L}[\p{L}\d_]*?)(\s*\}?\/\{?\s*)?\1\s*(\p{L}+)(?![\p{L}\d_])/u.exec(
    text.slice(start, start + 200),
  );
  if (!found || tokens[first].kind !== "value") return undefined;
  const [whole, sign, name, slash, variable] = found;
  if (!scope.species.includes(name) || ![...scope.axes, "t"].includes(variable)) return undefined;
  const span = { start, end: start + whole.length };
  const isSplit = tokens.some((token) => token.end === span.end && isVariable(token));
  if (!slash && (!isSplit || /\s/.test(whole))) return undefined;
  const meant = sign === "D" && variable === "t" ? `(${name}_t + v·grad(${name}))` : `${name}_${variable}`;
  const doubt = productOrDerivative(text, span, meant, [], !slash && sign === "d");
  const message = doubt.message.replace(/[{}]/g, "");
  return { ...doubt, message, readings: sign === "d" && !whole.includes("}") ? [meant] : [] };
}

/** A word before a bracket that is a function, and also a row of declared names: atanh beside a, or erf beside r and f. */
function callOrProduct({ text, tokens, scope, first, next }: Place): Doubt | undefined {
  const [last, span] = [tokens[next - 1], between(tokens[first], tokens[next - 1])];
  const word = spell(text, span);
  const spelt = (pieces: Span[]): string[] => pieces.map((piece) => spell(text, piece));
  if (last.rival) {
    const own = tokens.slice(first, next);
    const isCall = last.rival[last.rival.length - 1].start > last.start;
    const [call, factors] = (isCall ? [own, last.rival] : [last.rival, own]).map(spelt);
    const [asCall, asProduct] = [call.with(-1, `\\${call.at(-1)}`).join("*"), factors.join("*")];
    const message = isCall
      ? `"${word}" is read as the function; ${asCall} says so. For the product, write ${asProduct}.`
      : `"${word}" is read as the product ${asProduct}. For the function, write ${asCall}; for the product, put a * in it.`;
    return { ...span, message, readings: isCall ? [asCall, asProduct] : [asProduct, asCall] };
  }
  if (!isVisibleBracket(tokens[next]) || !BOOK_FUNCTIONS.test(word)) return undefined;
  if (next - first > 1) {
    const message = `There is no function ${word}, and its letters would be a product.`;
    return { ...span, message, readings: [], isMistake: last.kind !== "function" };
  }
  if (last.kind !== "function" || last.table || !/^a(sin|cos|tan)$/.test(word) || !scope.parameters.includes("a"))
    return undefined;
  const product = `a ${word.slice(1)}`;
  const message = `"${word}" is read as the inverse of ${word.slice(1)}. If a is a factor, write ${product}(…).`;
  return { ...span, message, readings: [product] };
}

/** delta(x - 1) or sign(x) beside a parameter of that name. */
function hiddenFunction({ text, tokens, next }: Place): Doubt | undefined {
  const [name, closing] = [tokens[next - 1], closingBracket(tokens, next)];
  const own = spell(text, name);
  if (name.kind !== "value" || !ALL_FUNCTIONS.has(own) || FIRST_FUNCTIONS.has(own)) return undefined;
  if (closing < 0 || !isVisibleBracket(tokens[next])) return undefined;
  const inside = tokens.slice(next + 1, closing);
  const isDelta = usualName(own) === "delta";
  if (isDelta && (!inside.some(isVariable) || inside.some(isSpecies))) return undefined;
  const call = isDelta ? "\\dirac" : `\\${own}`;
  const message = `${own} is declared, so it is read as a factor of the bracket. For the function, write ${call}; for the product, put a * after it.`;
  return { ...between(name, name), message, readings: [`${own}*`, call], isMistake: hasComma(inside) };
}

/** k(x), D(u), u(0.5) and u(t − 1). */
function valueAtPoint({ text, tokens, next }: Place): Doubt | undefined {
  const [name, closing] = [tokens[next - 1], closingOfArguments(tokens, next)];
  if (closing < 0 || name.end !== tokens[next].start) return undefined;
  const inside = tokens.slice(next + 1, closing);
  const [argument] = inside;
  const isField = isSpecies(name) || name.kind === "derivative";
  const isArgument = inside.length === 1 && (isVariable(argument) || isSpecies(argument));
  if (hasComma(inside) && (isField || opOf(name) === "parameter") && inside.some(({ kind }) => kind === "value")) {
    const own = spell(text, name);
    const message = isField
      ? `The value of ${own} at another place or time cannot be used; here and now, it is just ${own}.`
      : `${own} is a number and takes no arguments. To let it vary, make it a definition or a table.`;
    return { ...between(name, tokens[closing]), message, readings: [], isMistake: true };
  }
  if (opOf(name) === "definition" && (isArgument || hasComma(inside))) {
    const own = spell(text, name);
    const message = `${own} is a definition and takes no argument. Write ${own} alone, or put a * before the bracket.`;
    return { ...between(name, tokens[closing]), message, readings: [], isMistake: true };
  }
  const isDelay = inside.length === 3 && spell(text, argument) === "t" && inside[1].kind === "-";
  const looksLikeCall = isField
    ? isDelay || (inside.length === 1 && !isSpecies(argument))
    : opOf(name) === "parameter" && isArgument;
  if (!looksLikeCall) return undefined;
  const [span, own] = [between(name, tokens[closing]), spell(text, name)];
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

const RULES = [leibniz, operatorByName, subscriptWithoutUnderscore, callOrProduct, hiddenFunction, valueAtPoint];

export function doubtsIn(text: string, tokens: Token[], scope: Scope): Doubt[] {
  const doubts: Doubt[] = [];
  for (let first = 0, next = 1; first < tokens.length; first = next++) {
    if (!isNamePiece(tokens[first])) continue;
    while (
      isNamePiece(tokens[next]) &&
      text[tokens[next].start] !== "\\" &&
      tokens[next].start === tokens[next - 1].end
    )
      next++;
    const place = { text, tokens, scope, first, next };
    doubts.push(...RULES.flatMap((rule) => rule(place) ?? []).slice(0, 1));
  }
  return doubts;
}

import type { Span } from "../../formula/error.ts";
import type { Expr } from "../../formula/expression.ts";
import { NAME_PATTERN, spellings } from "../../formula/greek.ts";
import type { Scope } from "../../formula/names.ts";
import { type Token, tokenize } from "../../formula/tokens.ts";
import { variablesOf } from "../../formula/variables.ts";
import { keywordOf } from "../../scenario/condition.ts";
import { scopeOf } from "../../scenario/declarations.ts";
import { attempt, inField } from "../../scenario/error.ts";
import type { ProblemSpec } from "../../scenario/types.ts";
import { draftDeclarations } from "./drafts.ts";

const WORD = new RegExp(NAME_PATTERN, "g");

/** A condition may hold every word that another formula may. */
export const widestScope = (problem: ProblemSpec): Scope => scopeOf(draftDeclarations(problem), "boundary");

export const tokensOf = (text: string, scope: Scope): Token[] | undefined =>
  attempt(() => inField("", () => tokenize(text, scope))).value;

const leafOf = (token: Token): Expr | undefined =>
  "expr" in token ? token.expr : token.kind === "function" ? token.table : undefined;

/** Where a text has a declared name: also inside a word such as `ku`, unless the text cannot be read. */
export function mentionsOf(name: string, text: string, scope: Scope): Span[] {
  if (keywordOf(text)) return [];
  const isName = (word: string): boolean => spellings(word).some((spelling) => spellings(name).includes(spelling));
  const tokens = tokensOf(text, scope);
  if (tokens) return tokens.filter((token) => leafOf(token)?.name === name).sort((a, b) => a.start - b.start);
  return [...text.matchAll(WORD)].flatMap(({ index, 0: word }) => {
    const [, before = "", subscript = ""] = /^(.+)_(.*)$/.exec(word) ?? [];
    const stem = [word, !subscript || variablesOf(subscript, scope.axes) ? before : word].find(isName);
    return stem ? [{ start: index - Number(text[index - 1] === "\\"), end: index + stem.length }] : [];
  });
}

export const withNameReplaced = (text: string, from: string, to: string, scope: Scope): string =>
  mentionsOf(from, text, scope).reduceRight((rest, { start, end }) => {
    // Run together with its neighbours, the new name might split in another way. The d of du/dx stays close.
    const [before, after] = [rest.slice(0, start), rest.slice(end)];
    const isSign = /d$/.test(before) && /^\s*\/\s*d/.test(after);
    return (isSign ? before : before.replace(/\p{L}\d*$/u, "$& ")) + to + after.replace(/^[\p{L}\d]/u, " $&");
  }, text);

import type { Span } from "../../formula/error.ts";
import type { Expr } from "../../formula/expression.ts";
import { NAME_PATTERN, spellings } from "../../formula/greek.ts";
import type { Scope } from "../../formula/names.ts";
import { type Token, tokenize } from "../../formula/tokens.ts";
import { variablesOf } from "../../formula/variables.ts";
import { keywordOf } from "../../scenario/condition.ts";
import { scopeOf } from "../../scenario/declarations.ts";
import { attempt, inField } from "../../scenario/error.ts";
import type { Constant, ProblemSpec } from "../../scenario/types.ts";
import { draftDeclarations } from "./drafts.ts";
import type { Draft } from "./exactChoice.ts";
import { without } from "./problemEdits.ts";

const NAME = new RegExp(`^(?=.{1,64}$)${NAME_PATTERN}$`);
const WORD = new RegExp(NAME_PATTERN, "g");

const scopeIn = (problem: ProblemSpec): Scope => scopeOf(draftDeclarations(problem), "definition");
const tokensOf = (text: string, scope: Scope): Token[] | undefined =>
  attempt(() => inField("", () => tokenize(text, scope))).value;

const leafOf = (token: Token): Expr | undefined =>
  "expr" in token ? token.expr : token.kind === "function" ? token.table : undefined;

/** Where a text names a definition or a table: also inside a word such as `ku`, unless the text cannot be read. */
function mentionsOf(name: string, text: string, scope: Scope): Span[] {
  if (keywordOf(text)) return [];
  const isName = (word: string): boolean => spellings(word).some((spelling) => spellings(name).includes(spelling));
  const tokens = tokensOf(text, scope);
  if (tokens) return tokens.flatMap((token) => (leafOf(token)?.name === name ? [token] : []));
  return [...text.matchAll(WORD)].flatMap(({ index, 0: word }) => {
    const [, before = "", subscript = ""] = /^(.+)_(.+)$/.exec(word) ?? [];
    const stem = [word, variablesOf(subscript, scope.axes) ? before : word].find(isName);
    return stem ? [{ start: index - Number(text[index - 1] === "\\"), end: index + stem.length }] : [];
  });
}

/** The equations, and the definitions that they rest on. */
export function equationTexts(problem: ProblemSpec): string[] {
  const texts = [...problem.equations];
  const unseen = new Map(Object.entries(problem.definitions ?? {}));
  if (unseen.size === 0) return texts;
  const scope = scopeIn(problem);
  // The loop also visits what it appends.
  for (const text of texts)
    for (const [name, formula] of unseen)
      if (mentionsOf(name, text, scope).length && unseen.delete(name)) texts.push(formula);
  return texts;
}

/** A name that already means something would change the formulas that use it. */
export function whyNotName(problem: ProblemSpec, name: string): string | undefined {
  if (!NAME.test(name)) return "A name starts with a letter, and holds at most 64 letters, digits and underscores.";
  const isOneWord = tokensOf(name, scopeIn(problem))?.length === 2;
  return isOneWord ? `"${name}" already has a meaning.` : undefined;
}

export const withDefinition = (problem: ProblemSpec, name: string, text: string): ProblemSpec => ({
  ...problem,
  definitions: { ...problem.definitions, [name]: text },
});

export function withNewDefinition(problem: ProblemSpec): ProblemSpec {
  const numbered = Array.from({ length: Object.keys(problem.definitions ?? {}).length + 1 }, (_, k) => `f${k + 1}`);
  return withDefinition(problem, [..."fkqabd", ...numbered].find((name) => !whyNotName(problem, name)) ?? "f0", "1");
}

export function withoutDefinition({ definitions, ...problem }: ProblemSpec, name: string): ProblemSpec {
  const rest = without(definitions, name);
  return Object.keys(rest).length ? { ...problem, definitions: rest } : problem;
}

const mapped = <T, U>(record: Record<string, T>, change: (value: T) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

/** Renames a definition or a table in every formula, and in an exact solution that is set aside. */
export function withDefinitionRenamed({ scenario, exactChoice }: Draft, from: string, to: string): Draft {
  const { problem } = scenario;
  const scope = scopeIn(problem);
  const inText = (text: string): string =>
    mentionsOf(from, text, scope).reduceRight((rest, { start, end }) => {
      // Run together with its neighbours, the new name might split in another way.
      const [before, after] = [rest.slice(0, start), rest.slice(end)];
      return before.replace(/(?<!(^|[^\p{L}])d)(?<=\p{L}\d*)$/u, " ") + to + after.replace(/^[\p{L}\d]/u, " $&");
    }, text);
  const inConstant = (constant: Constant): Constant => (typeof constant === "string" ? inText(constant) : constant);
  const withKey = <T>(record: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name === from ? to : name, value]));
  const renamed: ProblemSpec = {
    ...problem,
    ...(problem.definitions && { definitions: withKey(mapped(problem.definitions, inText)) }),
    ...(problem.tables && { tables: withKey(problem.tables) }),
    ...(problem.start !== undefined && { start: inConstant(problem.start) }),
    equations: problem.equations.map(inText),
    initial: problem.initial && mapped(problem.initial, inText),
    exact: problem.exact && mapped(problem.exact, inText),
    boundary: mapped(problem.boundary, (sides) => mapped(sides, inText)),
    domain: mapped({ ...problem.domain }, (ends) => ends.map(inConstant)) as ProblemSpec["domain"],
    end: inConstant(problem.end),
  };
  return {
    scenario: { ...scenario, problem: renamed },
    exactChoice: exactChoice && { ...exactChoice, exact: mapped(exactChoice.exact, inText) },
  };
}

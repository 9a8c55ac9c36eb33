import { axisNamesOf } from "../../scenario/coordinates.ts";
import type { ProblemSpec, TableSpec } from "../../scenario/types.ts";
import { whyNotName } from "./definitionEdits.ts";
import { speciesNames } from "./drafts.ts";
import { without } from "./problemEdits.ts";

export const hasTable = ({ tables = {} }: ProblemSpec, name: string): boolean => Object.hasOwn(tables, name);

export const withTable = (problem: ProblemSpec, name: string, table: TableSpec): ProblemSpec => ({
  ...problem,
  tables: { ...problem.tables, [name]: table },
});

export function withoutTable({ tables, ...problem }: ProblemSpec, name: string): ProblemSpec {
  const rest = without(tables, name);
  return Object.keys(rest).length ? { ...problem, tables: rest } : problem;
}

/** As "k" of "k (W/m K)". */
const firstWord = (text: string): string => /^\s*(\p{L}[\p{L}\d]*)/u.exec(text)?.[1] ?? "";

/** The first word of the first wish that is free. It never names a table that is there, which would be replaced. */
export function suggestedName(problem: ProblemSpec, wishes: (string | undefined)[]): string {
  const numbered = Array.from({ length: Object.keys(problem.tables ?? {}).length + 1 }, (_, k) => `data${k + 2}`);
  const names = [
    ...wishes.map((wish = "") => (whyNotName(problem, wish) ? firstWord(wish) : wish)),
    "data",
    ...numbered,
  ];
  return (
    names.find((name) => /^[^\s]+$/.test(name) && !whyNotName(problem, name) && !hasTable(problem, name)) ?? "table"
  );
}

/** An example of a call. Where the headings of its axes are names of the problem, it uses those. */
export function callOf(problem: ProblemSpec, name: string, { axes }: TableSpec, headings: string[] = []): string {
  const coordinates = axisNamesOf(problem);
  const known = [...coordinates, "t", ...speciesNames(problem)];
  const named = axes.map((_, k) => firstWord(headings[k] ?? "").replace(/^(time|hours?|days?|seconds?)$/i, "t"));
  const usual = axes.length === 1 ? ["t"] : [coordinates[0], coordinates[1] ?? "t"];
  return `${name}(${(named.every((word) => known.includes(word)) ? named : usual).join(", ")})`;
}

import { axisNamesOf } from "../../scenario/coordinates.ts";
import type { ProblemSpec, TableSpec } from "../../scenario/types.ts";
import { whyNotName } from "./definitionEdits.ts";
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

/** How to call a table: by the headings of its axes where those are names of the problem, and else in examples. */
export function callOf(problem: ProblemSpec, name: string, { axes }: TableSpec, headings: string[] = []): string {
  const [coordinates, species] = [axisNamesOf(problem), Object.keys(problem.boundary)];
  const known = [...coordinates, "t", ...species];
  const named = axes.map((_, k) => firstWord(headings[k] ?? "").replace(/^(time|hours?|days?|seconds?)$/i, "t"));
  const call = (...args: string[]): string => `${name}(${args.join(", ")})`;
  if (named.every((word) => known.includes(word))) return call(...named);
  if (axes.length === 2) return call(coordinates[0], coordinates[1] ?? "t");
  return `${call("t")}, ${call(coordinates[0])} or ${call(species[0] ?? "u")}`;
}

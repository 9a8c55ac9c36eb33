import { spellings } from "../../formula/greek.ts";
import type { ProblemSpec } from "../../scenario/types.ts";

/**
 * The parameters that get a slider: one left over from an earlier equation would move nothing.
 * It is judged from the text, which may be half typed, so a doubtful one stays.
 */
export function usedParameters({
  parameters = {},
  equations,
  definitions,
  exact = {},
  initial = {},
  boundary,
  domain,
  start = 0,
  end,
}: ProblemSpec): NonNullable<ProblemSpec["parameters"]> {
  const formulas = [
    equations,
    definitions,
    exact,
    initial,
    ...Object.values(boundary),
    ...Object.values(domain),
    [start, end],
  ];
  const text = formulas.flatMap((group) => Object.values(group ?? {})).join(" ");
  const inLatin = spellings(text).join(" ");
  return Object.fromEntries(
    Object.entries(parameters).filter(([name]) => spellings(name).some((spelling) => inLatin.includes(spelling))),
  );
}

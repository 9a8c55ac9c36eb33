import { listed } from "../../simulation/wording.ts";
import { fixed } from "../format.ts";
import type { StabilityState } from "./planes.ts";
import type { Facts } from "./useFacts.ts";

function verdictOf(limit: number | null, correlation: number): string {
  if (limit === null) return "needs short steps at any ρ";
  if (limit === 1) return "is stable at any ρ";
  // Rounded down, so that the value named is a stable one.
  const last = fixed(Math.floor(100 * limit) / 100, 2);
  return correlation <= limit ? `is stable (up to ρ = ${last})` : `is unstable (above ρ = ${last})`;
}

/** Undefined until every limit is known. */
export function mixedSentence(
  { dimensions, correlation }: StabilityState,
  methods: (Pick<Facts, "limit"> & { name: string })[],
): string | undefined {
  const verdicts = methods.flatMap(({ name, limit }) =>
    limit === undefined ? [] : [`${name} ${verdictOf(limit, correlation)}`],
  );
  if (verdicts.length < methods.length) return undefined;
  return `In ${dimensions}D with ρ = ${fixed(correlation, 2)}, ${listed(verdicts)}.`;
}

export const mixedDetails = ({ dimensions }: StabilityState): string =>
  `The equation is diffusion plus 2ρ times ${dimensions === 2 ? "the mixed derivative, which is" : "the three mixed derivatives, which are"} in no factor. Each point shows the worst mode with those parts.`;

import { differentiate } from "../../formula/derivative.ts";
import { speciesLeaf, Uses } from "../../formula/expression.ts";
import { valueCount } from "../../scenario/settings.ts";
import { BlowUp, RunError } from "../../simulation/failure.ts";
import type { Pause } from "../../simulation/run.ts";
import { Simulation } from "../../simulation/simulation.ts";
import { about } from "../../simulation/wording.ts";
import { split } from "../../space/splitting.ts";
import { type Case, cellsOf, type Warning } from "./warning.ts";

const PROBE = { method: "amf3-radau", tolerance: 1e-4, boundaryCorrection: true } as const;
const [MAX_VALUES, MAX_STEPS] = [5000, 3000];

export const hasNonlinearReaction = ({ problem: { species } }: Case): boolean =>
  species.some((one) =>
    species.some(({ name }) => differentiate(split(one).reaction, speciesLeaf(name)).uses & Uses.state),
  );

/** Equal steps can pass over a blow-up and return finite nonsense. A cheap run with variable steps stops at it. */
export async function hiddenBlowUp(given: Case, until: number, pause?: Pause): Promise<Warning[]> {
  if (!given.solver.steps || !hasNonlinearReaction(given)) return [];
  let cells = cellsOf(given);
  while (valueCount(given.problem, cells) > MAX_VALUES) cells = cells.map((n) => Math.max(2, Math.ceil(n / 2)));
  let probe: Simulation | undefined;
  try {
    probe = new Simulation(given.problem, { ...PROBE, cells }, { until });
    while (!probe.finished && probe.steps < MAX_STEPS) {
      probe.step();
      await pause?.(0);
    }
    return [];
  } catch (error) {
    if (!(error instanceof RunError || (error as Error).name === "ScenarioError")) throw error;
    if (!(error instanceof BlowUp)) return [];
    const end = Number((0.95 * error.time).toPrecision(2));
    const text = `The solution blows up near t = ${about(error.time, 3)}: ${error.spot} Equal steps pass over that singularity, and what follows has no meaning. End the run before it.`;
    return [{ kind: "singular", text, remedies: [{ label: `End at t = ${end}`, problem: { end } }] }];
  } finally {
    probe?.release();
  }
}

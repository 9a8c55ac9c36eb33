import { call, mul, sub } from "../../formula/algebra.ts";
import { reduction } from "../../kernels/reductions.ts";
import { methodOf } from "../../methods/catalogue.ts";
import type { Problem } from "../../scenario/problem.ts";
import type { Norms } from "../../simulation/gauges.ts";
import type { Pause } from "../../simulation/run.ts";
import { Simulation } from "../../simulation/simulation.ts";
import { about } from "../../simulation/wording.ts";
import type { Factors } from "../../system/factors.ts";
import { structureOf } from "../../system/structure.ts";
import type { Moment } from "./course.ts";
import { advice, withVariableSteps } from "./remedies.ts";
import { hasRoughStart } from "./start.ts";
import type { Case, Warning } from "./warning.ts";

/** τλ from which a mode counts as stiff: the equation would damp it within a small part of a step. */
const STIFF = 20;
const HIGH_PASSES = 4;
/** Of a species' scale. */
const NOTICEABLE = { rms: 0.005, max: 0.02 };

/**
 * For each species, how far its stiff modes are from where the equation holds them; zero if they are there.
 * With F = (I − τJ)⁻¹ for a single part, Fτf is that distance, and (I − F) removes the slow modes from it.
 */
function stiffLag(simulation: Simulation, factors: Factors, tau: number): Norms[] {
  const { system, time } = simulation;
  const [lag, filtered] = [simulation.scratch(), system.newState()];
  const rates = system.ratePass((s, f) => [[lag[s], mul(factors.weight.expr, f(system.solution, factors.time))]]);
  factors.update(time, tau);
  const gauges = system.problem.species.map((one, s) => {
    const box = system.grid.unknowns(one);
    const find = reduction(system.compiler, box, [
      ["sum", mul(lag[s], lag[s])],
      ["max", call("abs", lag[s])],
    ]);
    return (): Norms => {
      const [squares, max] = find();
      return { rms: Math.sqrt(squares / system.unknownCount(s)), max };
    };
  });
  const sizes = (): Norms[] => gauges.map((gauge) => gauge());
  const before = system.pass((s) => [[filtered[s], lag[s]]]);
  const keep = system.pass((s) => [[lag[s], filtered[s]]]);
  const remove = system.pass((s) => [[lag[s], sub(lag[s], filtered[s])]]);
  rates();
  const pulls = sizes();
  const byPart = factors.parts.map((part) => {
    const filter = factors.solver(filtered, { before }, [part]);
    rates();
    filter();
    keep();
    const whole = sizes();
    for (let pass = 0; pass < HIGH_PASSES; pass++) {
      filter();
      remove();
    }
    return sizes().map((high, s) => ({ whole: whole[s], high }));
  });
  return pulls.map((pull, s) => {
    const stiffest = byPart.map((part) => part[s]).sort((a, b) => a.whole.rms - b.whole.rms)[0];
    return stiffest && pull.rms > STIFF * stiffest.high.rms ? stiffest.high : { rms: 0, max: 0 };
  });
}

function carriesWaves(problem: Problem): boolean {
  const { oscillates, isCoupled, order } = structureOf(problem);
  return oscillates || (isCoupled && order === 1);
}

/**
 * Equal steps that leave stiff modes as they are: the ripples of a rough start, or a stalled iteration.
 * Moving data that are `uncorrected` leave such modes in the corners, and have their own warning.
 */
export function undampedModes(
  given: Case,
  simulation: Simulation,
  scales: readonly number[],
  uncorrected: boolean,
): Warning[] {
  const { problem, solver } = given;
  // The stiff modes of a wave are meant to last.
  if (carriesWaves(problem)) return [];
  const tau = problem.end / (solver.steps ?? Infinity);
  if (!tau || ["radau", "bdf", "euler"].includes(String(solver.method)) || !(tau * simulation.spectralRadius() > STIFF))
    return [];
  const [factors, isRough] = [simulation.system.factors(), hasRoughStart(problem)];
  const { isUnsplit, scheme } = methodOf(solver.method);
  // What splits nothing cannot stall.
  if (!isRough && (isUnsplit || factors.parts.length < 2)) return [];
  const lags = stiffLag(simulation, factors, tau);
  const widespread = lags.findIndex(({ rms }, s) => rms > (uncorrected ? NOTICEABLE.max : NOTICEABLE.rms) * scales[s]);
  const local = uncorrected ? -1 : lags.findIndex(({ max }, s) => max > NOTICEABLE.max * scales[s]);
  const s = widespread < 0 ? local : widespread;
  if (s < 0) return [];
  const [{ name }, remedies] = [problem.species[s], withVariableSteps(solver)];
  const cause = isRough
    ? `The rough start has left ripples in ${name}. Long equal steps do not damp them: that is the method, not the equation.`
    : `The splitting${scheme ? " iteration" : ""} has stalled: the steps are so much longer than the problem’s fast time scales that ${name} lags behind by up to ${about(lags[s].max, 1)}.`;
  const weight = widespread < 0 ? "suspicion" : undefined;
  return [{ kind: isRough ? "ripples" : "stalled", weight, text: `${cause} ${advice(remedies, "")}`, remedies }];
}

/**
 * Judges a run's state at a moment. A moment lacks the cut cells whose nodes lie outside a flux edge, and guessing them
 * looks like lag. So there, a complaint is checked by solving once more.
 */
export async function judgedAt(
  { problem, solver }: Case,
  moment: Moment,
  judge: (simulation: Simulation) => Warning[],
  pause?: Pause,
): Promise<Warning[]> {
  const from = async (start?: Moment): Promise<Warning[]> => {
    const simulation = new Simulation(problem, solver, { start, until: moment.time });
    try {
      while (!simulation.finished) {
        simulation.step();
        await pause?.(0);
      }
      return judge(simulation);
    } finally {
      simulation.release();
    }
  };
  const found = await from(moment);
  return found.length && problem.species.some(({ edge }) => edge?.kind === "flux") ? from() : found;
}

import { TIME_AXIS } from "../../formula/expression.ts";
import { methodOf } from "../../methods/catalogue.ts";
import { MAX_VALUES } from "../../scenario/limits.ts";
import { valueCount } from "../../scenario/settings.ts";
import type { SolverSpec } from "../../scenario/types.ts";
import type { Pause } from "../../simulation/run.ts";
import { Simulation } from "../../simulation/simulation.ts";
import { expectedSeconds } from "../cost.ts";
import type { Moment } from "./course.ts";
import { dataOf, samplingOf } from "./data.ts";
import { isTooThin } from "./edge.ts";
import { type Jump, jumpsOf, phaseOf } from "./jumps.ts";
import { scaledTolerance } from "./remedies.ts";
import { unresolvedAxes } from "./tables.ts";
import { type Case, cellsOf, worstOf } from "./warning.ts";

/** A quarter of these still says something. */
const [FEWEST_CELLS, FEWEST_STEPS] = [16, 8];
/** How far a count may stray to keep the jumps in their place. */
const LEEWAY = 0.15;
/** Expected seconds for which a table, or a slender region, gets a finer companion. */
const FOR_TABLES = 5;
/** In ordinary steps. */
const UNSPLIT_COST = 40;

/** For x, y, z and t, how often a run's spacing is halved; a negative number doubles it. */
export type Level = readonly number[];

/** A run's values at each moment, for each species. */
export interface Solution {
  cells: number[];
  values: Float64Array[][];
}

/** Solves a run's problem again on other levels, and lands on its moments. */
export class Companions {
  readonly own: Solution;
  /** By x, y, z and t. */
  readonly canCoarsen: boolean[];
  private readonly given: Case;
  private readonly moments: readonly Moment[];
  private readonly effort: number;
  private readonly jumps: Jump[];
  private readonly pause?: Pause;
  /** How many times the steps grow for each level, so that the time error falls as fast as the space error. */
  private readonly stepRatio: number;

  constructor(given: Case, moments: readonly Moment[], unsplitSteps: number, pause?: Pause) {
    const { method, steps } = given.solver;
    const cells = cellsOf(given);
    [this.given, this.moments, this.pause] = [given, moments, pause];
    this.own = { cells, values: moments.map(({ values }) => values) };
    this.effort = 1 + (UNSPLIT_COST * unsplitSteps) / this.last.steps;
    this.jumps = jumpsOf(given);
    this.stepRatio = method === "euler" ? 4 : steps ? 2 : 4 ** (1 / (methodOf(method).order ?? 2));
    const hasSteps = !steps || this.last.steps >= (FEWEST_STEPS * this.stepRatio ** 2) / 4;
    // A coarser run would misread a fine table in its own way, which says little of this run's error.
    const quarter = samplingOf(given).map((h) => 4 * h);
    const fine = dataOf(given.problem).flatMap((datum) => unresolvedAxes(datum, quarter));
    const held =
      fine.length && this.seconds(quarter.map((_, axis) => Number(fine.includes(axis)))) <= FOR_TABLES ? fine : [];
    // Nor does one that loses the shape of a region.
    const coarsest = cells.map((n) => (n >= FEWEST_CELLS ? Math.round(n / 4) : n));
    const losesShape =
      this.seconds([1, 1, 1, 0]) <= FOR_TABLES && !isTooThin(given, cells) && isTooThin(given, coarsest);
    this.canCoarsen = [...[0, 1, 2].map((axis) => cells[axis] >= FEWEST_CELLS && !losesShape), hasSteps].map(
      (can, axis) => can && !held.includes(axis),
    );
  }

  /** A rough figure that depends on the settings alone, so that every machine takes the same companions. */
  seconds(level: Level): number {
    const { problem } = this.given;
    const { solver, stretch } = this.settingsOf(level);
    const steps = Math.ceil(this.last.steps / stretch);
    return valueCount(problem, solver.cells) > MAX_VALUES
      ? Infinity
      : this.effort * expectedSeconds(problem, { ...solver, steps });
  }

  /** Nothing, if that run fails or takes far more steps than it should. */
  async solve(level: Level, problem = this.given.problem): Promise<Solution | undefined> {
    const { solver, stretch } = this.settingsOf(level);
    const mostSteps = 1000 + (10 * this.last.steps) / stretch;
    let simulation: Simulation | undefined;
    try {
      simulation = new Simulation(problem, solver, { until: this.last.time, stretch });
      const values: Float64Array[][] = [];
      for (const { time } of this.moments) {
        while (simulation.time < time) {
          if (simulation.steps > mostSteps) return undefined;
          simulation.step(time);
          const waiting = this.pause?.(simulation.time / simulation.until);
          if (waiting) await waiting;
        }
        values.push(problem.species.map((_, s) => (simulation as Simulation).values(s)));
      }
      return { cells: solver.cells as number[], values };
    } catch (error) {
      if (["RunError", "ScenarioError", "RangeError"].includes((error as Error).name)) return undefined;
      throw error;
    } finally {
      simulation?.release();
    }
  }

  private get last(): Moment {
    return this.moments[this.moments.length - 1];
  }

  private settingsOf(level: Level): { solver: SolverSpec; stretch: number } {
    const { solver } = this.given;
    const cells = this.own.cells.map((n, axis) => this.countNear(axis, n, 2 ** level[axis]));
    const factor = this.stepRatio ** level[TIME_AXIS];
    if (solver.steps)
      return { solver: { ...solver, cells }, stretch: solver.steps / this.countNear(TIME_AXIS, solver.steps, factor) };
    const tolerance = solver.tolerance && scaledTolerance(solver.tolerance, factor ** -3);
    return { solver: { ...solver, cells, tolerance }, stretch: 1 / factor };
  }

  /**
   * About `factor` times `count`. The error of a jump depends on where in its cell it lies, so a count is
   * chosen that keeps that place: the error then shrinks steadily, and no two levels share it by accident.
   */
  private countNear(axis: number, count: number, factor: number): number {
    const target = Math.max(1, Math.round(count * factor));
    const jumps = factor === 1 ? [] : this.jumps.filter((jump) => jump.axis === axis);
    const reach = jumps.length ? Math.min(50, Math.floor(LEEWAY * target)) : 0;
    const shift = (jump: Jump, other: number): number => {
      const [a, b] = [phaseOf(jump, count), phaseOf(jump, other)];
      const isAcross =
        a === 0 ? b !== 0 : b === 0 || Math.sign(Math.round(1e6 * a) - 5e5) !== Math.sign(Math.round(1e6 * b) - 5e5);
      return Math.abs(a - b) + Number(isAcross) / 2;
    };
    const misfit = (other: number): number =>
      jumps.reduce((total, jump) => total + shift(jump, other), (0.1 * Math.abs(other - target)) / target);
    return (
      worstOf(
        Array.from({ length: 2 * reach + 1 }, (_, k) => target - reach + k),
        (other) => -misfit(other),
      ) ?? target
    );
  }
}

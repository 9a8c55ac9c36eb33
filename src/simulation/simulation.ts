import { Uses } from "../formula/expression.ts";
import type { Pass } from "../kernels/compiler.ts";
import type { State } from "../kernels/geometry.ts";
import { spectralBound } from "../kernels/reductions.ts";
import { SplitSystem } from "../kernels/system.ts";
import type { View } from "../kernels/view.ts";
import type { Scalar } from "../kernels/workspace.ts";
import { checkedMethod } from "../methods/catalogue.ts";
import { type Method, StepFailure, type Stepper } from "../methods/method.ts";
import { drivingFormulas, type Problem } from "../scenario/problem.ts";
import { cellsPerAxis, checkSettings, toleranceOf } from "../scenario/settings.ts";
import type { SolverSpec } from "../scenario/types.ts";
import { Grid } from "../space/grid.ts";
import { blameFormula } from "./blame.ts";
import { SteppingError, stepLimitHint } from "./failure.ts";
import { copyIn, copyOut, type Mesh } from "./fields.ts";
import { Gauge, type Statistics } from "./gauges.ts";
import { blameInitialValue, finiteCheck, setInitialValues } from "./initial.ts";
import { type Attempt, fixedSteps, type StepControl, type TakeStep, variableSteps } from "./stepControl.ts";
import { findSwitches } from "./switches.ts";

/** As fractions of the run: the first variable step at most, and any step while the forcing depends on t. */
const [FIRST_STEP, LONGEST_FORCED_STEP] = [1e-4, 1 / 32];

export interface SimulationOptions {
  /** Goes on from these values in place of the initial ones. */
  start?: { time: number; values?: readonly Float64Array[] };
  /** Stops here in place of the problem's end. Fixed steps keep their length. */
  until?: number;
  /** Stands in for the method of the solver settings. */
  create?: Method["create"];
  onAttempt?(attempt: Attempt): void;
}

/** One run of one problem, advanced a step at a time by its owner. */
export class Simulation {
  time: number;
  steps = 0;
  rejected = 0;
  readonly until: number;
  readonly mesh: Mesh;
  readonly system: SplitSystem;
  /** For forward Euler: 2/ρ at the start, the longest step that is sure to be stable for diffusion. */
  readonly stepLimit?: number;
  private readonly stepper: Stepper;
  private readonly control: StepControl;
  private readonly now: Scalar;
  private readonly moveBoundary: Pass;
  private readonly isFinite: () => boolean;
  private readonly gauges: Gauge[] = [];
  private scratchState?: State;
  private bound?: (t: number) => number;

  constructor(problem: Problem, solver: SolverSpec, options: SimulationOptions = {}) {
    checkSettings(problem, solver);
    const method = checkedMethod(problem, solver);
    this.time = options.start?.time ?? 0;
    this.until = options.until ?? problem.end;
    this.mesh = { cells: cellsPerAxis(solver.cells, problem.axes.length), domain: problem.domain };
    const system = new SplitSystem(new Grid(problem, this.mesh.cells), {
      timeErrorOnly: solver.timeErrorOnly ?? false,
      horizon: this.until,
    });
    const { solution } = system;
    this.system = system;
    this.now = system.clock();
    this.now.set(this.time);
    this.moveBoundary = system.boundaryPass(solution, this.now, true);
    this.isFinite = finiteCheck(system);

    if (options.start?.values)
      options.start.values.forEach((values, s) => void copyIn(system.workspace, solution[s], values));
    else setInitialValues(system);
    system.boundaryPass(solution, this.now)();
    if (!this.isFinite()) throw blameInitialValue(system);

    const stepOptions = { boundaryCorrection: solver.boundaryCorrection ?? false, tolerance: toleranceOf(solver) };
    this.stepper = (options.create ?? method.create)(system, stepOptions);
    this.control = this.stepControl(solver, (attempt) => {
      if (!attempt.accepted) this.rejected++;
      options.onAttempt?.(attempt);
    });
    if (solver.method === "euler") this.stepLimit = 2 / this.spectralRadius();
    system.compiler.assembleAll();
  }

  get finished(): boolean {
    return this.time >= this.until;
  }

  get evaluations(): number {
    return this.stepper.evaluations;
  }

  /** Takes one accepted step. A variable step ends at `target` at the latest; a fixed one may pass it. */
  step(target: number = this.until): void {
    const before = this.time;
    try {
      this.time = this.control.advance(before, Math.min(target, this.until));
    } catch (error) {
      throw error instanceof StepFailure
        ? (blameFormula(this.system, [before]) ?? new SteppingError(before, error.message))
        : error;
    }
    this.steps++;
    this.now.set(this.time);
    this.moveBoundary();
    if (this.isFinite()) return;
    const cause =
      "the solution is no longer finite, or has passed 1e150. It blows up, the step is too long, or a formula has no value there.";
    throw (
      blameFormula(this.system, [before, this.time]) ??
      new SteppingError(this.time, cause + stepLimitHint(this.stepLimit))
    );
  }

  values(species: number): Float64Array {
    return copyOut(this.system.workspace, this.system.solution[species]);
  }

  /** The statistics, and each error field where there is an exact solution. */
  measureErrors(): { statistics: Statistics[]; errors: (Float64Array | undefined)[] } {
    const statistics = this.statistics();
    return { statistics, errors: statistics.map((_, s) => this.gauge(s).lastErrorField()) };
  }

  statistics(): Statistics[] {
    return this.system.solution.map((_, s) => this.gauge(s).statistics());
  }

  /** Gershgorin's bound on the spectral radius of the Jacobian, now. */
  private spectralRadius(): number {
    if (!this.bound) {
      const clock = this.system.clock();
      const find = spectralBound(this.system, clock, this.scratch());
      this.bound = (t) => {
        clock.set(t);
        return find();
      };
    }
    return this.bound(this.time);
  }

  /** Call this, once, when the run is of no further use. */
  release(): void {
    this.system.workspace.release();
  }

  private scratch(): State {
    this.scratchState ??= this.system.newState();
    return this.scratchState;
  }

  private gauge(species: number): Gauge {
    this.gauges[species] ??= new Gauge(this.system, species, this.now, (): View => this.scratch()[species]);
    return this.gauges[species];
  }

  private stepControl({ steps }: SolverSpec, log: (attempt: Attempt) => void): StepControl {
    const { problem } = this.system;
    const { time, until } = this;
    const take: TakeStep = (t, tau, end, limit) => {
      this.system.stepEnd = end;
      return this.stepper.step(t, tau, limit);
    };
    if (steps)
      return fixedSteps(take, time, until, Math.max(1, Math.round(((until - time) / problem.end) * steps)), log);
    const limits = {
      firstStep: (): number => Math.min(FIRST_STEP * problem.end, 1 / (this.spectralRadius() || 0)),
      longestStep:
        problem.end * (drivingFormulas(problem).some(({ uses }) => uses & Uses.time) ? LONGEST_FORCED_STEP : 1),
      switches: findSwitches(problem, time, until, this.mesh.cells),
      span: until - time,
    };
    return variableSteps(take, limits, log);
  }
}

import type { Interval } from "../formula/interval.ts";
import type { Pass } from "../kernels/passes.ts";
import type { View } from "../kernels/view.ts";
import type { Scalar } from "../kernels/workspace.ts";
import { checkedMethod } from "../methods/catalogue.ts";
import { type Method, StepFailure, type Stepper } from "../methods/method.ts";
import { isForced, type Problem } from "../scenario/problem.ts";
import { checkSettings } from "../scenario/settings.ts";
import type { SolverSpec } from "../scenario/types.ts";
import { Grid } from "../space/grid.ts";
import type { State } from "../system/geometry.ts";
import { checkSpace } from "../system/spaceChecks.ts";
import { SplitSystem } from "../system/splitSystem.ts";
import { fragileParts } from "./blame.ts";
import { type Mesh, meshOf } from "./fields.ts";
import { Gauge, type Statistics } from "./gauges.ts";
import { blameInitialValue, normGauge, setInitialValues } from "./initial.ts";
import { pulseGuard } from "./pulses.ts";
import { solutionIn, solutionOut } from "./regionFields.ts";
import {
  type Attempt,
  fixedSteps,
  landingSteps,
  type StepControl,
  type TakeStep,
  variableSteps,
} from "./stepControl.ts";
import { switchesOf } from "./switches.ts";
import { type ErrorScale, errorScale } from "./tolerance.ts";
import { blameResult, blameStep, type Scene } from "./verdict.ts";
import { windowGuard } from "./windows.ts";

/** As fractions of the run: the first variable step at most, and any step while the forcing depends on t. */
const [FIRST_STEP, LONGEST_FORCED_STEP] = [1e-4, 1 / 32];
/** A solution that ends this many times larger than it was halfway has blown up. */
const BLOW_UP = 100;
/** A step that changes the solution's norm by this factor has not followed it. */
const ABRUPT = 1.5;

export interface SimulationOptions {
  /** Goes on from these values in place of the initial ones. */
  start?: { time: number; values?: readonly Float64Array[] };
  /** Stops here in place of the problem's end. Fixed steps keep their length. */
  until?: number;
  /** For a companion run: how many times longer its steps are meant to be. Its equal steps land on each target. */
  stretch?: number;
  /** Stands in for the method of the solver settings. */
  create?: Method["create"];
  onAttempt?(attempt: Attempt): void;
}

/** One run of one problem, advanced a step at a time by its owner. */
export class Simulation {
  time: number;
  steps = 0;
  rejected = 0;
  /** Accepted steps in which the splitting iteration stalled, and that were finished without it. */
  unsplitSteps = 0;
  /** Whether some step has changed the solution abruptly. */
  wasAbrupt = false;
  readonly until: number;
  readonly mesh: Mesh;
  readonly system: SplitSystem;
  /** For forward Euler: 2/ρ at the start, the longest step that is sure to be stable for diffusion. */
  readonly stepLimit?: number;
  private readonly stepper: Stepper;
  private readonly control: StepControl;
  private readonly now: Scalar;
  private readonly moveBoundary: Pass;
  private readonly findNorm: () => number;
  private readonly scale?: ErrorScale;
  /** A copy of the values before an equal step, where a failure could not be explained without it. */
  private readonly backup?: { state: State; save: Pass };
  private norm: number;
  /** The norms at the last two times that doubled the one before. */
  private readonly milestones = [0, 0].map(() => ({ time: 0, norm: 0 }));
  private readonly gauges: Gauge[] = [];
  private scratchState?: State;
  private bound?: (t: number) => number;

  constructor(problem: Problem, solver: SolverSpec, options: SimulationOptions = {}) {
    checkSettings(problem, solver);
    checkSpace(problem, solver);
    const method = checkedMethod(problem, solver);
    this.time = options.start?.time ?? 0;
    this.until = options.until ?? problem.end;
    this.mesh = meshOf(problem, solver);
    const system = new SplitSystem(new Grid(problem, this.mesh.cells, solver), {
      timeErrorOnly: solver.timeErrorOnly ?? false,
      horizon: this.until,
    });
    const { solution } = system;
    this.system = system;
    try {
      this.now = system.clock();
      this.now.set(this.time);
      this.moveBoundary = system.boundaryPass(solution, this.now, true);
      this.findNorm = normGauge(system);

      if (options.start?.values) options.start.values.forEach((values, s) => void solutionIn(system, s, values));
      else setInitialValues(system);
      system.boundaryPass(solution, this.now)();
      this.norm = this.findNorm();
      if (Number.isNaN(this.norm)) throw blameInitialValue(system);

      if (solver.tolerance !== undefined) this.scale = errorScale(system, solver.tolerance);
      else if (fragileParts(problem).length) {
        const state = system.newState();
        const copy = system.compiler.map(
          solution.map((y, s) => [state[s], y]),
          system.grid.nodes,
        );
        this.backup = { state, save: copy };
      }
      this.scale?.check();
      const stepOptions = { boundaryCorrection: solver.boundaryCorrection ?? false, weigh: this.scale?.weigh };
      this.stepper = (options.create ?? method.create)(system, stepOptions);
      this.control = this.stepControl(solver, options.stretch, (attempt) => {
        if (!attempt.accepted) this.rejected++;
        else if (attempt.isUnsplit) this.unsplitSteps++;
        options.onAttempt?.(attempt);
      });
      if (solver.method === "euler") this.stepLimit = 2 / this.spectralRadius();
      system.compiler.assembleAll();
    } catch (error) {
      // Nobody else can, and the next run would find the threads taken.
      this.release();
      throw error;
    }
  }

  get finished(): boolean {
    return this.time >= this.until;
  }

  get evaluations(): number {
    return this.stepper.evaluations;
  }

  /** Takes one accepted step. A variable step ends at `target` at the latest; a fixed one may pass it. */
  step(target: number = this.until): void {
    const [before, normBefore] = [this.time, this.norm];
    this.backup?.save();
    try {
      this.time = this.control.advance(before, Math.min(target, this.until));
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
      throw blameStep(this.scene(), error, this.norm > BLOW_UP * this.milestones[0].norm && this.steps > 2);
    }
    this.steps++;
    this.now.set(this.time);
    this.moveBoundary();
    this.norm = this.findNorm();
    if (Number.isNaN(this.norm)) throw blameResult(this.scene(), before, this.backup?.state);
    this.wasAbrupt ||= this.norm > ABRUPT * normBefore && normBefore > 0;
    if (this.time >= 2 * this.milestones[1].time)
      this.milestones.splice(0, 2, this.milestones[1], { time: this.time, norm: this.norm });
    this.scale?.update();
  }

  values(species: number): Float64Array {
    return solutionOut(this.system, species);
  }

  /** The statistics, and each error field where there is an exact solution. */
  measureErrors(): { statistics: Statistics[]; errors: (Float64Array | undefined)[] } {
    const statistics = this.statistics();
    return { statistics, errors: statistics.map((_, s) => this.gauge(s).lastErrorField()) };
  }

  statistics(): Statistics[] {
    return this.system.solution.map((_, s) => this.gauge(s).statistics());
  }

  ranges(): Interval[] {
    return this.system.solution.map((_, s) => this.gauge(s).range());
  }

  /** Gershgorin's bound on the spectral radius of the Jacobian, now. */
  spectralRadius(): number {
    if (!this.bound) {
      const clock = this.system.clock();
      const find = this.system.spectralBound(clock, this.scratch());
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

  /** What `use` makes of the run, which is then released, even if that fails. */
  spentOn<T>(use: (simulation: Simulation) => T): T {
    try {
      return use(this);
    } finally {
      this.release();
    }
  }

  /** Fields that anyone may overwrite between two steps. */
  scratch(): State {
    this.scratchState ??= this.system.newState();
    return this.scratchState;
  }

  private gauge(species: number): Gauge {
    this.gauges[species] ??= new Gauge(this.system, species, this.now, (): View => this.scratch()[species]);
    return this.gauges[species];
  }

  private scene(): Scene {
    const { system, time, scale, stepLimit } = this;
    return { system, time, scale, stepLimit, scratch: this.scratch() };
  }

  private stepControl(
    { steps = 1 }: SolverSpec,
    stretch: number | undefined,
    log: (attempt: Attempt) => void,
  ): StepControl {
    const { system, time, until, scale } = this;
    const { problem } = system;
    const take: TakeStep = (t, tau, end) => {
      system.rates.stepEnd = end;
      return this.stepper.step(t, tau);
    };
    if (!scale) {
      const count = Math.max(1, Math.round(((until - time) / problem.end) * steps));
      return stretch ? landingSteps(take, (stretch * problem.end) / steps) : fixedSteps(take, time, until, count, log);
    }
    const limits = {
      firstStep: (): number => Math.min(FIRST_STEP * problem.end, 1 / (this.spectralRadius() || 0)),
      longestStep: problem.end * (isForced(problem) ? LONGEST_FORCED_STEP * (stretch ?? 1) : 1),
      switches: switchesOf(problem, time, until, this.mesh),
      beforePulse: pulseGuard(problem),
      beforeWindow: windowGuard(system, scale.weigh, () => this.scratch()),
      span: until - time,
      end: until,
    };
    return variableSteps(take, limits, log);
  }
}

import { StepFailure } from "../methods/method.ts";
import type { Switch } from "./switches.ts";

const SAFETY = 0.9;
const [MAX_SHRINK, MAX_GROWTH] = [0.2, 2.5];
/** Every estimate here is O(τ³). */
const ESTIMATE_ORDER = 3;
/** A step this close to the present one is not worth new factors. */
const KEEP_BELOW = 1.1;
/** Relative to t: a shorter step is lost in round-off. */
const SMALLEST_STEP = 1e-14;
const MAX_REJECTIONS_IN_A_ROW = 100;
const [STALL_STEPS, STALL_SHARE] = [20_000, 1e-6];

export interface Attempt {
  time: number;
  tau: number;
  accepted: boolean;
}

/** `Stepper.step`, told also where the step is to end. */
export type TakeStep = (t: number, tau: number, end: number, limit: number) => number;

export interface StepControl {
  /** Takes one accepted step from `t`, ending at `target` at the latest, and returns the new time. */
  advance(t: number, target: number): number;
}

export function fixedSteps(
  take: TakeStep,
  from: number,
  to: number,
  count: number,
  log: (attempt: Attempt) => void,
): StepControl {
  const tau = (to - from) / count;
  let taken = 0;
  return {
    advance(time) {
      const end = ++taken === count ? to : from + ((to - from) * taken) / count;
      take(time, tau, end, Infinity);
      log({ time, tau, accepted: true });
      return end;
    },
  };
}

export interface VariableStepLimits {
  /** Short enough to damp the finest mode of the grid, which a long split step would leave as it is. */
  firstStep(t: number): number;
  longestStep: number;
  /** The length of the run. */
  span: number;
  switches: Switch[];
}

/** Fails a run whose steps stay so short that it would never end. A fast transient passes, since its steps grow. */
function stallWatch(span: number): (time: number) => void {
  const marks: number[] = [];
  let count = 0;
  return (time) => {
    if (count++ % STALL_STEPS) return;
    marks.push(time);
    const [first, second, third] = marks.slice(-3);
    if (third - second < Math.min(STALL_SHARE * span, 2 * (second - first))) {
      throw new StepFailure("the steps stay too short ever to reach the end. The tolerance may be below round-off.");
    }
  };
}

export function variableSteps(
  take: TakeStep,
  limits: VariableStepLimits,
  log: (attempt: Attempt) => void,
): StepControl {
  const { switches, longestStep } = limits;
  let nextSwitch = 0;
  let proposal: number | undefined;
  const watch = stallWatch(limits.span);
  return {
    advance(time, target) {
      watch(time);
      while (nextSwitch < switches.length && switches[nextSwitch].after <= time) nextSwitch++;
      const ahead: Switch | undefined = switches[nextSwitch];
      if (ahead && time >= ahead.before) {
        const landing = Math.min(ahead.after, target);
        take(time, landing - time, landing, Infinity);
        log({ time, tau: Number.NaN, accepted: true });
        const jumps = switches.some(({ isJump, before, after }) => isJump && before < landing && after > time);
        if (jumps) proposal = undefined;
        return landing;
      }
      const stop = Math.min(target, ahead?.before ?? target);
      proposal = Math.min(proposal ?? limits.firstStep(time), longestStep);
      for (let rejections = 0; rejections < MAX_REJECTIONS_IN_A_ROW && proposal > SMALLEST_STEP * time; rejections++) {
        const remaining = stop - time;
        // Two even steps are better than a full one and a sliver.
        const tau: number = remaining <= proposal ? remaining : Math.min(proposal, remaining / 2);
        const end = tau === remaining ? stop : time + tau;
        const error = take(time, tau, end, 1);
        const accepted = error <= 1;
        log({ time, tau, accepted });
        const ideal = Number.isNaN(error) ? 0 : tau * SAFETY * error ** (-1 / ESTIMATE_ORDER);
        if (!accepted) {
          proposal = Math.max(ideal, MAX_SHRINK * tau);
          continue;
        }
        if (ideal < proposal || (ideal > KEEP_BELOW * proposal && !rejections))
          proposal = Math.min(ideal, MAX_GROWTH * proposal);
        return end;
      }
      throw new StepFailure(
        "no step is short enough to meet the tolerance. The solution blows up here, or a formula has no finite value.",
      );
    },
  };
}

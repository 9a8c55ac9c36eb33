import { type Clock, roundedTimeAt, timeAt } from "../scenario/clock.ts";

/** A run that started and could not finish. The message gives the time as `t = …`. */
export class RunError extends Error {
  override readonly name = "RunError";
  readonly time: number;
  /** @internal */
  readonly ownTime: number;

  /** @internal */
  constructor(clock: Clock, ownTime: number, cause: string) {
    super(`The run failed at t = ${roundedTimeAt(clock, ownTime, 6)}: ${cause}`);
    this.time = timeAt(clock, ownTime);
    this.ownTime = ownTime;
  }
}

/** A failure that other steps might avoid, as opposed to a formula without a value. */
export class SteppingError extends RunError {}

/** Variable steps have followed the solution to where it grows without bound. */
export class BlowUp extends SteppingError {
  /** A sentence on the place and the term. */
  readonly spot: string;

  constructor(clock: Clock, ownTime: number, spot: string) {
    super(clock, ownTime, `the solution blows up. ${spot}`);
    this.spot = spot;
  }
}

/** A sentence to add to a failure of forward Euler. */
export function stepLimitHint(limit = Infinity): string {
  return Number.isFinite(limit)
    ? ` Forward Euler’s step limit on this grid is τ = ${Number(limit.toPrecision(3))}.`
    : "";
}

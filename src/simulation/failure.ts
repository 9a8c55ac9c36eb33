/** A run that started and could not finish. The message gives the time as `t = …`. */
export class RunError extends Error {
  override readonly name = "RunError";
  readonly time: number;

  /** @internal */
  constructor(time: number, cause: string) {
    super(`The run failed at t = ${Number(time.toPrecision(6))}: ${cause}`);
    this.time = time;
  }
}

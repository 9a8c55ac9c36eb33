import { type Reading, readerOf } from "../../../analysis/outputs/readings.ts";
import { MAX_TRACE_POINTS, type Point } from "../../../analysis/outputs/trace.ts";
import type { Frame } from "../../../simulation/frames.ts";
import type { ShownRun } from "../run/store.ts";
import { perContext } from "./context.ts";

/** Readings of one run's frames, taken a few at a time. A point stays when its frame is thinned out of the history. */
export class Series {
  points: Point[] = [];
  private readonly known = new WeakMap<Frame["values"], Point>();
  private readonly readersAt;

  constructor(readings: readonly Reading[]) {
    this.readersAt = perContext((context) => readings.map((reading) => readerOf(reading, context)));
  }

  numbersOf({ values }: Frame): number[] | undefined {
    return this.known.get(values)?.numbers;
  }

  /** Reads on for about `ms`, but one frame at least, and tells whether all frames are read. */
  catchUp(run: ShownRun, ms: number): boolean {
    const { frames } = run;
    const deadline = performance.now() + ms;
    let next = frames.findLastIndex(({ values }) => this.known.has(values)) + 1;
    // Points after the last frame that is still there belong to a future that a brush or a slider has replaced.
    const reached = frames[next - 1]?.time ?? -1;
    if (next === frames.length && this.points.at(-1)?.time === reached) return true;
    const isCrowded = this.points.length > MAX_TRACE_POINTS;
    const points = this.points.filter(
      ({ time }, k) => time <= reached && (!isCrowded || k % 2 === 0 || time === reached),
    );
    for (const first = next; next < frames.length && (next === first || performance.now() < deadline); ) {
      const frame = frames[next++];
      const point = { time: frame.time, numbers: this.readersAt(run, frame.time).flatMap((read) => read(frame)) };
      this.known.set(frame.values, point);
      points.push(point);
    }
    this.points = points;
    return next === frames.length;
  }
}

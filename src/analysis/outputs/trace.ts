import { readSetting } from "../../scenario/problemSetting.ts";
import { meshOf } from "../../simulation/fields.ts";
import { frames } from "../../simulation/frames.ts";
import { type Pause, problemOf, type Run } from "../../simulation/run.ts";
import { type Reading, readerOf } from "./readings.ts";

/** More than a year has hours. */
export const MAX_TRACE_POINTS = 20_000;

/** What was read off the frame of an own time. */
export interface Point {
  time: number;
  numbers: number[];
}

export interface TraceRequest {
  run: Run;
  until: number;
  /** How many steps the run is known to take. */
  steps: number;
  readings: Reading[];
}

/** Solves again, and takes the readings at every step, or as often as fits. Frames alone could miss a whole oscillation. */
export async function trace({ run, until, steps, readings }: TraceRequest, pause?: Pause): Promise<Point[]> {
  const problem = problemOf(run);
  const mesh = meshOf(problem, run.solver);
  const setting = readSetting(run.problem);
  const readers = readings.map((reading) => readerOf(reading, { setting, problem, mesh }));
  const count = steps <= MAX_TRACE_POINTS ? Number.MAX_SAFE_INTEGER : (MAX_TRACE_POINTS * problem.end) / until;
  const points: Point[] = [];
  for await (const frame of frames({ run, until, count }, pause))
    points.push({ time: frame.time, numbers: readers.flatMap((read) => read(frame)) });
  return points;
}

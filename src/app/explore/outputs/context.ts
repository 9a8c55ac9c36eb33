import type { Context } from "../../../analysis/outputs/readings.ts";
import type { Problem } from "../../../scenario/problem.ts";
import { readSetting, type Setting } from "../../../scenario/problemSetting.ts";
import type { ShownRun } from "../run/store.ts";

/** A run without its frames, which must not be held on to. */
export type Source = Pick<ShownRun, "scenario" | "problem" | "mesh" | "eras">;

const settings = new WeakMap<Problem, Setting>();

/** With the parameters that held at an own time, since a slider may have moved on the way. By default, the newest. */
export function contextOf(run: Source, time = Infinity): Context {
  const { scenario, problem } = run.eras?.find(({ until }) => time < until) ?? run;
  const setting = settings.get(problem) ?? readSetting(scenario.problem);
  settings.set(problem, setting);
  return { setting, problem, mesh: run.mesh };
}

/** Keeps what `make` gave for as long as the parameters stay the same. */
export function perContext<T>(make: (context: Context) => T): (run: Source, time: number) => T {
  let last: { problem: Problem; made: T } | undefined;
  return (run, time) => {
    const context = contextOf(run, time);
    if (last?.problem !== context.problem) last = { problem: context.problem, made: make(context) };
    return last.made;
  };
}

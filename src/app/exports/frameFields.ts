import { timeAt } from "../../scenario/clock.ts";
import type { Problem } from "../../scenario/problem.ts";
import type { Mesh } from "../../simulation/fields.ts";
import type { Frame } from "../../simulation/frames.ts";
import { momentText } from "../moments.ts";
import type { FieldExport } from "./registry.ts";

/** Each species of a frame, and its error where that is known. */
export function fieldsOf(problem: Problem, mesh: Mesh, { time, values, errors }: Frame, suffix = ""): FieldExport[] {
  const when = `at ${momentText(problem, time, 6)}${suffix}`;
  const place = { mesh: { ...mesh, names: problem.names }, time: timeAt(problem, time) };
  return problem.species.flatMap(({ name }, s) => [
    { name: `${name} ${when}`, ...place, values: values[s] },
    ...(errors[s] ? [{ name: `Error of ${name} ${when}`, ...place, values: errors[s] }] : []),
  ]);
}

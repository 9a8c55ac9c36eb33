import type { Problem } from "../../scenario/problem.ts";
import type { Mesh } from "../../simulation/fields.ts";
import type { Frame } from "../../simulation/frames.ts";
import { rounded } from "../format.ts";
import type { FieldExport } from "./registry.ts";

/** Each species of a frame, and its error where that is known. */
export function fieldsOf(
  { species }: Problem,
  mesh: Mesh,
  { time, values, errors }: Frame,
  suffix = "",
): FieldExport[] {
  const when = `at t = ${rounded(time, 6)}${suffix}`;
  return species.flatMap(({ name }, s) => [
    { name: `${name} ${when}`, mesh, values: values[s] },
    ...(errors[s] ? [{ name: `Error of ${name} ${when}`, mesh, values: errors[s] }] : []),
  ]);
}

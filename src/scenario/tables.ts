import type { Table } from "../formula/table.ts";
import { ScenarioError } from "./error.ts";
import type { TableSpec } from "./types.ts";

/** Checks a table of a scenario. */
export function readTable(spec: TableSpec, field: string): Table {
  const count = spec.axes.reduce((size, { length }) => size * length, 1);
  if (count === 0 || count !== spec.values.length)
    throw new ScenarioError(field, `The axes call for ${count} values, and there are ${spec.values.length}.`);
  return spec;
}

import type { Table } from "../formula/table.ts";
import { ScenarioError } from "./error.ts";
import { grouped, MAX_TABLE_NUMBERS } from "./limits.ts";
import { fingerprintOf } from "./tableKeys.ts";
import type { ProblemSpec, TableSpec } from "./types.ts";

/** How many tables are remembered by their contents. */
const REMEMBERED = 16;

/** How many numbers a problem's tables hold, with their axes. */
export const numbersIn = (tables: ProblemSpec["tables"] = {}): number =>
  Object.values(tables)
    .flatMap(({ axes, values }) => [...axes, values])
    .reduce((count, { length }) => count + length, 0);

export function checkTableSizes(tables: ProblemSpec["tables"]): void {
  const count = numbersIn(tables);
  if (count <= MAX_TABLE_NUMBERS) return;
  const reason = `The tables hold ${grouped(count)} numbers in all; the limit is ${grouped(MAX_TABLE_NUMBERS)}.`;
  throw new ScenarioError("problem.tables", reason);
}

/** Whether an axis falls. It must do that or rise, all the way. */
function falls(axis: readonly number[], field: string): boolean {
  if (axis.length < 2)
    throw new ScenarioError(field, `An axis needs at least two points, and this has ${axis.length}.`);
  const direction = Math.sign(axis[1] - axis[0]);
  for (let k = 1; k < axis.length; k++) {
    const step = axis[k] - axis[k - 1];
    if (step * direction > 0 && Number.isFinite(step)) continue;
    const reason =
      axis.indexOf(axis[k]) < k
        ? `The abscissa ${axis[k]} is repeated. For a jump, put two points close together.`
        : Number.isFinite(step)
          ? `An axis must rise or fall all the way, but ${axis[k]} follows ${axis[k - 1]}.`
          : `The step from ${axis[k - 1]} to ${axis[k]} is too large to compute with.`;
    throw new ScenarioError(`${field}[${k}]`, reason);
  }
  return direction < 0;
}

function rising({ axes, values }: TableSpec, field: string): Table {
  const flips = axes.map((axis, k) => falls(axis, `${field}.axes[${k}]`));
  const [columns, rows = 1] = axes.map(({ length }) => length);
  if (values.length !== columns * rows) {
    const wanted = axes.length === 1 ? "axis calls for" : `axes call for ${columns} × ${rows} =`;
    const reason = `The ${wanted} ${grouped(columns * rows)} values, and there ${values.length === 1 ? "is" : "are"} ${grouped(values.length)}.`;
    throw new ScenarioError(`${field}.values`, reason);
  }
  const source = (position: number): number => {
    const [i, j] = [position % columns, Math.floor(position / columns)];
    return (flips[0] ? columns - 1 - i : i) + columns * (flips[1] ? rows - 1 - j : j);
  };
  return {
    axes: axes.map((axis, k) => (flips[k] ? axis.toReversed() : [...axis])),
    values: values.map((_, position) => values[source(position)]),
  };
}

const known = new WeakMap<TableSpec, Table>();
const recent = new Map<string, Table>();

/**
 * Checks a table of a scenario, and makes its axes rise. Equal contents give the same object, so the copy that a worker
 * gets with each run gives the same formulas as the last one.
 */
export function readTable(spec: TableSpec, field: string): Table {
  const key = fingerprintOf(spec);
  const table = known.get(spec) ?? recent.get(key) ?? rising(spec, field);
  known.set(spec, table);
  recent.delete(key);
  recent.set(key, table);
  if (recent.size > REMEMBERED) recent.delete([...recent.keys()][0]);
  return table;
}

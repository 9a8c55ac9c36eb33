import { ScenarioError } from "../error.ts";
import type { TableSpec } from "../types.ts";
import { faultIn } from "./rows.ts";

/** The numbers of a row of the file. */
export interface Entry {
  number: number;
  numbers: number[];
}

const ascending = (a: number, b: number): number => a - b;

/** The indices that put an axis in rising order. */
function orderOf(axis: number[], onRepeat: (earlier: number, later: number) => ScenarioError): number[] {
  const order = [...axis.keys()].sort((a, b) => axis[a] - axis[b]);
  const repeats = order.flatMap((index, k) =>
    k > 0 && axis[index] === axis[order[k - 1]] ? [[order[k - 1], index]] : [],
  );
  if (repeats.length === 0) return order;
  const [earlier, later] = repeats.reduce((first, repeat) => (repeat[1] < first[1] ? repeat : first));
  throw onRepeat(earlier, later);
}

function byFirstColumn(entries: Entry[], hint: string): Entry[] {
  const axis = entries.map(({ numbers }) => numbers[0]);
  const order = orderOf(axis, (earlier, later) =>
    faultIn(entries[later], `The abscissa ${axis[later]} repeats that of row ${entries[earlier].number}. ${hint}`),
  );
  return order.map((index) => entries[index]);
}

/** Rows that neither rise nor fall may hold a slip, or a clock that passed midnight. */
export function disorderIn(entries: Entry[]): string[] {
  const step = (k: number): number => Math.sign(entries[k].numbers[0] - entries[k - 1].numbers[0]);
  const turn = entries.find((_, k) => k > 1 && step(k) !== step(1));
  return turn ? [`The rows were sorted by their first column, which turns back at row ${turn.number}.`] : [];
}

export function fromPairs(entries: Entry[]): TableSpec {
  const sorted = byFirstColumn(entries, "Keep one of them, or for a jump, put them a little apart.");
  return { axes: [sorted.map(({ numbers }) => numbers[0])], values: sorted.map(({ numbers }) => numbers[1]) };
}

/** The first axis runs along `top`, and the second down the first column. */
export function fromMatrix(top: Entry, entries: Entry[]): TableSpec {
  const order = orderOf(top.numbers, (_, later) =>
    faultIn(top, `The abscissa ${top.numbers[later]} is repeated along the top of the matrix.`),
  );
  const sorted = byFirstColumn(
    entries,
    `Row ${top.number} does not start with a number, so it was read as the top of a matrix.`,
  );
  return {
    axes: [order.map((index) => top.numbers[index]), sorted.map(({ numbers }) => numbers[0])],
    values: sorted.flatMap(({ numbers }) => order.map((index) => numbers[index + 1])),
  };
}

const OTHER_READINGS =
  "Three columns are two coordinates and a value. For a curve, keep two columns; for a matrix, leave its top left cell empty.";

/** Each row holds a point of a grid and its value, in any order. */
export function fromTriples(entries: Entry[]): TableSpec {
  const axes = [0, 1].map((axis) => [...new Set(entries.map(({ numbers }) => numbers[axis]))].sort(ascending));
  const [across, up] = axes.map((axis) => new Map(axis.map((value, index) => [value, index])));
  const grid = new Map<number, Entry>();
  for (const entry of entries) {
    const [x, y] = entry.numbers;
    const position = (across.get(x) ?? 0) + across.size * (up.get(y) ?? 0);
    const earlier = grid.get(position);
    if (earlier) throw faultIn(entry, `The point (${x}, ${y}) repeats that of row ${earlier.number}.`);
    grid.set(position, entry);
  }
  const values: number[] = [];
  for (const y of axes[1]) {
    for (const x of axes[0]) {
      const entry = grid.get(values.length);
      if (!entry) {
        const [withX, withY] = [x, y].map(
          (value, axis) => entries.find(({ numbers }) => numbers[axis] === value)?.number,
        );
        const reason = `No row holds the grid point (${x}, ${y}), though row ${withX} has that first coordinate and row ${withY} that second one.`;
        throw new ScenarioError("", `${reason} ${OTHER_READINGS}`);
      }
      values.push(entry.numbers[2]);
    }
  }
  const flat = axes.findIndex(({ length }) => length < 2);
  if (flat >= 0)
    throw faultIn(
      entries[0],
      `Every row has ${axes[flat][0]} as its ${flat ? "second" : "first"} coordinate. ${OTHER_READINGS}`,
    );
  return { axes, values };
}

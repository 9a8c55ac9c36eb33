import { type Interval, widthOf } from "../../formula/interval.ts";

/** Where in a cell or a step data are sampled, and with what weight. */
export type Rule = readonly (readonly [share: number, weight: number])[];

/** Data along one line, straight between their kinks. */
export interface Line {
  valueAt(x: number): number;
  kinks: readonly number[];
}

/** Means over a window, which stand for what is left of data once they have spread. */
export interface Means {
  value: number;
  /** What sampling adds to it, and what sampling with twice the spacing does. */
  miss: number;
  coarseMiss: number;
}

export interface Sampled {
  windows: Means[];
  /** Mean distances of the data: from their mean, and from the chords between the ends of the cells. */
  spread: number;
  detail: number;
}

export const WINDOWS = 8;

/** The trapezoid rule on rising places. */
function integral(places: readonly number[], f: (x: number, k: number) => number): number {
  let [total, before] = [0, f(places[0], 0)];
  for (let k = 1; k < places.length; k++) {
    const value = f(places[k], k);
    total += ((places[k] - places[k - 1]) * (before + value)) / 2;
    before = value;
  }
  return total;
}

/** The kinks in each stretch of this length that has any, by its number. */
function grouped(kinks: readonly number[], start: number, length: number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const kink of kinks) {
    const index = Math.floor((kink - start) / length);
    groups.set(index, groups.get(index) ?? []);
    groups.get(index)?.push(kink);
  }
  return groups;
}

/** What cells of width h make of a line. Only those with a kink can get it wrong. */
export function sampled({ valueAt, kinks }: Line, range: Interval, h: number, rule: Rule): Sampled {
  const [[start, end], length] = [range, widthOf(range) / WINDOWS];
  const byWindow = grouped(kinks, start, length);
  const stretches = Array.from({ length: WINDOWS }, (_, k) => {
    const places = [start + k * length, ...(byWindow.get(k) ?? []), start + (k + 1) * length];
    return { places, values: places.map(valueAt) };
  });
  const meansOf = (f: (value: number) => number): number[] =>
    stretches.map(({ places, values }) => integral(places, (_, k) => f(values[k])) / length);
  const average = (values: number[]): number => values.reduce((a, b) => a + b) / WINDOWS;
  const means = meansOf((value) => value);
  const windows = means.map((value) => ({ value, miss: 0, coarseMiss: 0 }));
  const byRule = (a: number, b: number): number =>
    (b - a) * rule.reduce((total, [share, weight]) => total + weight * valueAt(a + share * (b - a)), 0);

  let detail = 0;
  for (const [pair, inside] of grouped(kinks, start, 2 * h)) {
    const [a, middle, b] = [0, 1, 2].map((k) => Math.min(end, start + (2 * pair + k) * h));
    const places = [a, ...inside, b];
    const [values, atMiddle] = [places.map(valueAt), valueAt(middle)];
    const chord = (x: number, edge: number): number =>
      x === middle ? atMiddle : atMiddle + ((values[edge] - atMiddle) * (x - middle)) / (places[edge] - middle);
    detail += integral(places, (x, k) => Math.abs(values[k] - chord(x, x < middle ? 0 : places.length - 1))) || 0;
    const truth = integral(places, (_, k) => values[k]);
    const window = windows[Math.min(WINDOWS - 1, Math.floor(((a + b) / 2 - start) / length))];
    window.miss += (byRule(a, middle) + byRule(middle, b) - truth) / Math.max(length, b - a);
    window.coarseMiss += (byRule(a, b) - truth) / Math.max(length, b - a);
  }
  const mean = average(means);
  return { windows, spread: average(meansOf((value) => Math.abs(value - mean))), detail: detail / widthOf(range) };
}

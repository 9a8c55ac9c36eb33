import type { Expr } from "../formula/expression.ts";
import { bounder, excess, type Interval, join, type RangeOf, widthOf } from "../formula/interval.ts";

/** The ranges of the leaves between two fractions of a step. */
export type Path = (from: number, to: number) => RangeOf;

/** A value is hidden if it lies outside those at the step's ends by these shares of their spread, and of the run's. */
const [STEP_SHARE, RUN_SHARE, NOISE] = [0.5, 0.05, 1e-12];
const MAX_DEPTH = 50;

/**
 * A function that gives the earliest fraction of a step at which a watched part of `formulas` takes a value that the
 * step's ends do not show, or else 1. Intervals point the way, but only a value that was found counts.
 */
export function lookout(formulas: readonly Expr[], watches: (part: Expr) => boolean): (path: Path) => number {
  const program = bounder(formulas);
  const watched = program.order.flatMap((part, index) => (part.args.length && watches(part) ? [index] : []));
  const seenInRun: Interval[] = [];
  if (watched.length === 0) return () => 1;

  return (path) => {
    const [start, end, whole] = [path(0, 0), path(1, 1), path(0, 1)].map((ranges) => program.bound(ranges));
    let known: Map<string, Interval[]> | undefined;
    let blurred: Interval[][] | undefined;
    const over = (from: number, to: number): Interval[] => {
      known ??= new Map();
      const ranges = known.get(`${from} ${to}`) ?? program.bound(path(from, to));
      known.set(`${from} ${to}`, ranges);
      return ranges;
    };

    const search = (index: number, seen: Interval, margin: number): number => {
      let [from, to, above] = [0, 1, excess(whole[index], seen)];
      for (let depth = 0; depth < MAX_DEPTH && above > margin; depth++) {
        const middle = (from + to) / 2;
        const found = excess(over(middle, middle)[index], seen);
        if (found > margin && found < Infinity) return middle;
        const [left, right] = [excess(over(from, middle)[index], seen), excess(over(middle, to)[index], seen)];
        // An excess that both halves share, and that halves with them, is only the slack of interval arithmetic.
        if (Math.min(left, right) > 0.2 * above && Math.max(left, right) < 0.7 * above) break;
        [from, to, above] = left >= right ? [from, middle, left] : [middle, to, right];
      }
      return 1;
    };

    let earliest = 1;
    for (const index of watched) {
      const seen = join(start[index], end[index]);
      if (!Number.isFinite(widthOf(seen))) continue;
      seenInRun[index] = join(seenInRun[index] ?? start[index], start[index]);
      const margin = STEP_SHARE * widthOf(seen) + RUN_SHARE * widthOf(seenInRun[index]);
      if (!(excess(whole[index], seen) > margin)) continue;
      blurred ??= [path(0, 0), path(1, 1)].map((ranges) => program.bound(ranges, NOISE));
      const noise = excess(join(blurred[0][index], blurred[1][index]), seen);
      earliest = Math.min(earliest, search(index, seen, margin + noise));
    }
    return earliest;
  };
}

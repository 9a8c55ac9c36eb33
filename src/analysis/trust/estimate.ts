import { TIME_AXIS } from "../../formula/expression.ts";
import { sizeOf } from "../../formula/interval.ts";
import { methodOf } from "../../methods/catalogue.ts";
import { type Difference, difference, type Sampled } from "../../simulation/difference.ts";
import type { Norms } from "../../simulation/gauges.ts";
import { resampled } from "../../simulation/resample.ts";
import type { Pause } from "../../simulation/run.ts";
import { LONG_SECONDS } from "../cost.ts";
import { Companions, type Level, type Solution } from "./companions.ts";
import { type Moment, rangeOf } from "./course.ts";
import { hasMisplacedJump } from "./jumps.ts";
import { hasRandomStart } from "./start.ts";
import { type Summary, summaryOf } from "./summary.ts";
import type { Case } from "./warning.ts";

/** Expected seconds for which finer companions are taken: in any case, in 1D, and where coarser ones leave doubt. */
const [TRIFLING, QUICK, WORTH_IT] = [0.02, 0.3, 1.5];
const LOWEST_ORDER = 0.5;
/** Observed orders outside this range say that a coarse companion is too coarse, or that two agree by accident. */
const REGULAR = [0.7, 3.3];

/** The estimated total error of one species at one moment. */
export interface Estimate extends Norms {
  /** Where it sits, with its sign, on a grid that may be coarser than the run's. */
  map: Sampled;
  /** The observed order in the RMS norm, where three runs gave one. */
  order?: number;
  /** How far each of these numbers lies from that of the nearest companion. */
  drift: Summary;
}

/** By moment, then by species. */
export type Estimates = Estimate[][];

const NORMS = ["rms", "max"] as const;
const levelOf = (directions: readonly boolean[], halvings: number, base: Level = [0, 0, 0, 0]): Level =>
  base.map((level, k) => (directions[k] ? level + halvings : level));

/** Richardson's estimate of the error of one run, from its differences with companions. */
class Ladder {
  private readonly given: Case;
  private readonly formalOrder: number;

  constructor(given: Case) {
    const { method, timeErrorOnly, steps } = given.solver;
    this.given = given;
    const spaceOrder = hasMisplacedJump(given) ? 1 : 2;
    this.formalOrder = timeErrorOnly && steps ? Math.max(2, methodOf(method).order ?? 2) : spaceOrder;
  }

  /** From runs with twice and four times the spacing: d₁/(2ᵖ − 1), with p = log₂(d₂/d₁). */
  fromCoarser(own: Solution, half: Solution, quarter?: Solution): Estimates {
    return this.each(own, half, (gap) => {
      const [d1, d2] = [gap(own, half), quarter && gap(half, quarter)];
      const norms = NORMS.map((norm) => {
        const plain = d1[norm] / (2 ** this.orderOf(d2?.[norm], d1[norm]) - 1);
        // Errors of order 2 and 3 can cancel in d₁, but not in d₂ as well.
        return Math.max(plain, Math.min(d1[norm], (d2?.[norm] ?? 0) / 56));
      });
      return { shape: d1, sign: -1, norms, order: d2 && Math.log2(d2.rms / d1.rms) };
    });
  }

  /** The distance to the finest run, and that run's own error. `coarser` gives the order where there is no `finest`. */
  fromFiner(own: Solution, fine: Solution, finest?: Solution, coarser?: Solution): Estimates {
    return this.each(own, fine, (gap) => {
      const [last, before] = finest
        ? [gap(fine, finest), gap(own, fine)]
        : [gap(own, fine), coarser && gap(own, coarser)];
      const shape = finest ? gap(own, finest) : last;
      const norms = NORMS.map((norm) => shape[norm] + last[norm] / (2 ** this.orderOf(before?.[norm], last[norm]) - 1));
      return { shape, sign: 1, norms, order: before && Math.log2(before.rms / last.rms) };
    });
  }

  private orderOf(coarse: number | undefined, fine: number): number {
    return coarse === undefined ? 1 : Math.min(this.formalOrder, Math.max(LOWEST_ORDER, Math.log2(coarse / fine) || 0));
  }

  private each(
    own: Solution,
    nearest: Solution,
    extrapolate: (gap: (a: Solution, b: Solution) => Difference & Sampled) => {
      shape: Difference & Sampled;
      sign: number;
      norms: number[];
      order?: number;
    },
  ): Estimates {
    return own.values.map((fields, moment) =>
      fields.map((field, s) => {
        const sampled = ({ cells, values }: Solution): Sampled => ({ cells, values: values[moment][s] });
        const { shape, sign, norms, order } = extrapolate((a, b) => {
          const cells = a.cells.map((n, axis) => Math.min(n, b.cells[axis]));
          const gap = difference(this.given.problem, s, resampled(sampled(a), cells), resampled(sampled(b), cells));
          return { ...gap, cells, values: gap.field };
        });
        const roundOff = 2 * Number.EPSILON * sizeOf(rangeOf(field));
        const [rms, max] = [Math.max(norms[0], roundOff), Math.max(...norms, roundOff)];
        const scale = (sign * max) / shape.max || 0;
        const [here, there] = [own, nearest].map((one) => summaryOf(sampled(one)));
        return {
          rms,
          max,
          map: { cells: shape.cells, values: shape.values.map((value) => (value ? scale * value : 0)) },
          order: shape.rms > 1e3 * roundOff ? order : undefined,
          drift: here.map((value, k) => Math.abs(value - there[k])) as Summary,
        };
      }),
    );
  }
}

function added(a: Estimates, b: Estimates): Estimates {
  return a.map((species, moment) =>
    species.map((one, s) => {
      const other = b[moment][s];
      const { values } = resampled(other.map, one.map.cells, 2);
      return {
        ...(other.rms > one.rms ? other : one),
        rms: one.rms + other.rms,
        max: one.max + other.max,
        map: { cells: one.map.cells, values: one.map.values.map((value, k) => value + values[k]) },
      };
    }),
  );
}

/**
 * The total error at each moment, without an exact solution; nothing if the companions fail.
 * `isLarge` says whether an estimate at the last moment would raise a warning, and so is worth a second look.
 */
export async function estimateError(
  given: Case,
  moments: readonly Moment[],
  isLarge: (estimate: Estimate, species: number) => boolean,
  unsplitSteps: number,
  pause?: Pause,
): Promise<Estimates | undefined> {
  const companions = new Companions(given, moments, unsplitSteps, pause);
  const { own, canCoarsen } = companions;
  const ladder = new Ladder(given);
  const all = canCoarsen.map((_, k) => k < own.cells.length || k === TIME_AXIS);

  const refine = async (
    budget: number,
    directions = all,
    base?: Level,
    from = own,
    coarser?: Solution,
  ): Promise<Estimates | undefined> => {
    const [twice, fourTimes] = [1, 2].map((halvings) => levelOf(directions, halvings, base));
    const fine = companions.seconds(twice) <= budget ? await companions.solve(twice) : undefined;
    const finest = fine && companions.seconds(fourTimes) <= QUICK ? await companions.solve(fourTimes) : undefined;
    return fine && ladder.fromFiner(from, fine, finest, coarser);
  };

  const isCheap = companions.seconds(levelOf(all, 2)) <= (own.cells.length === 1 ? QUICK : TRIFLING);
  const direct = isCheap || !canCoarsen.includes(true) ? await refine(LONG_SECONDS) : undefined;
  if (direct || !canCoarsen.includes(true)) return direct;

  const half = await companions.solve(levelOf(canCoarsen, -1));
  const quarter = half && (await companions.solve(levelOf(canCoarsen, -2)));
  const coarse = half && ladder.fromCoarser(own, half, quarter);
  const held = all.map((isUsed, k) => isUsed && !canCoarsen[k]);
  const rest = half && held.includes(true) ? await refine(Infinity, held, levelOf(canCoarsen, -1), half) : undefined;
  const found = coarse && (held.includes(true) ? rest && added(coarse, rest) : coarse);
  const isIrregular = ({ order }: Estimate): boolean =>
    !quarter || (order !== undefined && (order < REGULAR[0] || order > REGULAR[1]));
  const isOdd = (one: Estimate, s: number): boolean => isIrregular(one) || isLarge(one, s);
  const isInDoubt = !found || (found[moments.length - 1].some(isOdd) && !hasRandomStart(given.problem));
  const coarser = held.includes(true) ? undefined : half;
  return (isInDoubt ? await refine(found ? WORTH_IT : LONG_SECONDS, all, undefined, own, coarser) : undefined) ?? found;
}

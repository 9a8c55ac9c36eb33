import { type Interval, sizeOf } from "../../formula/interval.ts";
import { methodOf } from "../../methods/catalogue.ts";
import { type Difference, difference, type Sampled } from "../../simulation/difference.ts";
import { rangeOf, strideOf } from "../../simulation/fields.ts";
import type { Norms } from "../../simulation/gauges.ts";
import { resampled } from "../../simulation/resample.ts";
import { schemeOf } from "../../space/schemes.ts";
import type { Solution } from "./companions.ts";
import { hasInnerCorner, splitsFluxEdge } from "./edge.ts";
import { overhangFinder, type Summary, summaryOf, volumesOf } from "./summary.ts";
import type { Case } from "./warning.ts";

const LOWEST_ORDER = 0.5;
/** The highest orders to believe: at a right-angled inner corner, and where a flux edge adds a slow time error. */
const [AT_CORNER, AT_FLUX_EDGE] = [
  { rms: 4 / 3, max: 2 / 3 },
  { rms: 1.5, max: 1.5 },
];

/** The estimated total error of one species at one moment. */
export interface Estimate extends Norms {
  /** Where it sits, with its sign, on a grid that may be coarser than the run's. */
  map: Sampled;
  /** The observed order in the RMS norm, where three runs gave one. */
  order?: number;
  /** How far each of these numbers lies from that of the nearest companion. */
  drift: Summary;
  /** How far the least and the largest value on a region's edge lie beyond those of the nodes. */
  overhang?: Interval;
}

/** By moment, then by species. */
export type Estimates = Estimate[][];

const NORMS = ["rms", "max"] as const;

/** Nodes just outside a region take their largest neighbour's value, so that a finer grid finds the error up to the edge. */
function spreadOut({ cells, values }: Sampled): Float64Array {
  if (!values.some(Number.isNaN)) return values;
  return cells.reduce((known, n, axis) => {
    const stride = strideOf({ cells }, axis);
    return known.map((value, at) => {
      if (!Number.isNaN(value)) return value;
      const index = Math.floor(at / stride) % (n + 1);
      const [below, above] = [index > 0 ? known[at - stride] : value, index < n ? known[at + stride] : value];
      return Number.isNaN(below) || Math.abs(above) > Math.abs(below) ? above : below;
    });
  }, values);
}

/** Richardson's estimate of the error of one run, from its differences with companions. */
export class Ladder {
  private readonly given: Case;
  private readonly formalOrder: number;
  private readonly hasCorner: boolean;
  private readonly highest: Norms;

  constructor(given: Case) {
    const { method, timeErrorOnly, steps } = given.solver;
    this.given = given;
    const [inTime, inSpace] = [timeErrorOnly && steps ? methodOf(method).order : 2, schemeOf(given.solver).order];
    this.formalOrder = Math.max(2, inTime ?? 2, timeErrorOnly ? 2 : inSpace);
    this.hasCorner = hasInnerCorner(given);
    const usual = splitsFluxEdge(given) ? AT_FLUX_EDGE : { rms: this.formalOrder, max: this.formalOrder };
    this.highest = this.hasCorner ? AT_CORNER : usual;
  }

  /** From runs with twice and four times the spacing: d₁/(2ᵖ − 1), with p = log₂(d₂/d₁). */
  fromCoarser(own: Solution, half: Solution, quarter?: Solution): Estimates {
    return this.each(own, half, (gap) => {
      const [d1, d2] = [gap(own, half), quarter && gap(half, quarter)];
      const norms = NORMS.map((norm) => {
        const plain = this.tail(norm, d1, d2);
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
      const norms = NORMS.map((norm) => shape[norm] + this.tail(norm, last, before));
      return { shape, sign: 1, norms, order: before && Math.log2(before.rms / last.rms) };
    });
  }

  /** The share `part` of what a change of the problem makes of a run. */
  fromChange(base: Solution, changed: Solution, part: number): Estimates {
    return this.each(base, base, (gap) => {
      const shape = gap(base, changed);
      return { shape, sign: 1, norms: NORMS.map((norm) => part * shape[norm]) };
    });
  }

  /** The sum of the differences that would follow `last` on ever finer grids. */
  private tail(norm: keyof Norms, last: Norms, before?: Norms): number {
    const seen = before ? Math.max(LOWEST_ORDER, Math.log2(before[norm] / last[norm]) || 0) : 1;
    const ratio = 2 ** Math.min(this.highest[norm], seen);
    // The error of a corner depends on its place in a cell, so two grids can share it by accident.
    const size = this.hasCorner && before ? Math.max(last[norm], before[norm] / ratio) : last[norm];
    return size / (ratio - 1);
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
    const volumes = [own, nearest].map(({ cells }) => volumesOf(this.given, cells));
    const overhangOf = overhangFinder({ ...this.given, solver: { ...this.given.solver, cells: own.cells } });
    return own.values.map((fields, moment) =>
      fields.map((field, s) => {
        const sampled = ({ cells, values }: Solution): Sampled => ({ cells, values: values[moment][s] });
        const { shape, sign, norms, order } = extrapolate((a, b) => {
          const cells = a.cells.map((n, axis) => Math.min(n, b.cells[axis]));
          const onGrid = (one: Solution): Sampled => resampled(sampled(one), cells, this.formalOrder > 3 ? 6 : 4);
          const gap = difference(this.given.problem, s, onGrid(a), onGrid(b));
          return { ...gap, cells, values: gap.field };
        });
        const roundOff = 2 * Number.EPSILON * sizeOf(rangeOf(field));
        const [rms, max] = [Math.max(norms[0], roundOff), Math.max(...norms, roundOff)];
        const scale = (sign * max) / shape.max || 0;
        const [here, there] = [own, nearest].map((one, k) => summaryOf(sampled(one), volumes[k]));
        return {
          rms,
          max,
          map: { cells: shape.cells, values: spreadOut(shape).map((value) => (value ? scale * value : 0)) },
          order: shape.rms > 1e3 * roundOff ? order : undefined,
          drift: here.map((value, k) => Math.abs(value - there[k])) as Summary,
          overhang: overhangOf?.(field),
        };
      }),
    );
  }
}

/** The errors of two causes together. */
export function added(a: Estimates, b: Estimates): Estimates {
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

/** The larger of two estimates of one error. */
export const larger = (a: Estimates, b: Estimates): Estimates =>
  a.map((species, moment) =>
    species.map((one, s) =>
      b[moment][s].rms > one.rms ? { ...b[moment][s], drift: one.drift, overhang: one.overhang } : one,
    ),
  );

import { explodes } from "../../../analysis/growth.ts";
import type { Point } from "../../../analysis/outputs/trace.ts";
import { certain } from "../../../analysis/trust/uncertainty.ts";
import { type Interval, sizeOf } from "../../../formula/interval.ts";
import { shareAt } from "../../../lattice/nodes.ts";
import { axisName, indexAtFraction, type Mesh, pointOf } from "../../../simulation/fields.ts";
import type { Frame } from "../../../simulation/frames.ts";
import type { Statistics } from "../../../simulation/gauges.ts";
import { rounded, unlessRoundOff } from "../../format.ts";
import { digitsNear } from "../../moments.ts";
import { type ColourScale, openRange, roundRange, signedScale } from "../../plots/colours.ts";
import type { ViewState } from "../../state/viewState.ts";
import type { ShownRun } from "../run/store.ts";

export type ExploreState = ViewState["explore"];

/** A formula that is shown in place of a species. */
export interface ShownFormula {
  name: string;
  tex: string;
  fieldOf(frame: Frame): Float64Array;
  /** Its least value, its largest and its mean, for the frames that have been read so far and the one on show. */
  summaryOf(frame: Frame): number[] | undefined;
  points: Point[];
}

/** Which field of a run is on show, and how. */
export interface Sight {
  species: number;
  /** The true error, or its estimate. */
  isError: boolean;
  isEstimate: boolean;
  formula?: ShownFormula;
  name: string;
  /** The name, if it fits beside an axis. */
  label: string;
  scale: ColourScale;
  /** Missing in frames that have no error, as after painting. */
  fieldOf(frame: Frame): Float64Array | undefined;
  /** The probe's place, in node indices. Unless it was typed, it is a node, and in 3D lies in the slice. */
  probe: number[];
}

/** The share of frames after a brush stroke whose overshoot is left out of the colour range. */
const TRANSIENT = 0.2;
const MOST_DIGITS = 6;
const LONGEST_LABEL = 12;

type Extent = Pick<Statistics, "min" | "max" | "error">;

/** Empty for a frame that is not read yet, or in which the formula has no value. */
function extentOf({ summaryOf }: ShownFormula, frame: Frame): Extent {
  const [min, max] = summaryOf(frame) ?? [Number.NaN, Number.NaN];
  return min <= max ? { min, max } : { min: Infinity, max: -Infinity };
}

/** The largest `measure` over the run, or in the frame on show. */
function largest(
  { frames, failure, alteredAt = Infinity, painted }: ShownRun,
  frame: Frame,
  eachFrame: boolean,
  measure: (frame: Frame) => number,
): number {
  if (eachFrame || failure || explodes(frames)) return measure(frame);
  const isTransient = ({ time }: Frame): boolean => !!painted && time > alteredAt;
  const later = frames
    .filter(isTransient)
    .map(measure)
    .sort((a, b) => b - a);
  return Math.max(
    ...frames.filter((one) => !isTransient(one)).map(measure),
    ...later.slice(Math.max(10, TRANSIENT * later.length)),
    ...(later.length > 20 ? [measure(frames[frames.length - 1])] : []),
  );
}

/** The probe's typed coordinates, if they lie in the box. */
export function typedProbe({ domain }: Mesh, { probeAt }: ExploreState): number[] | undefined {
  const fits =
    probeAt?.length === domain.length &&
    domain.every(([low, high], axis) => probeAt[axis] >= low && probeAt[axis] <= high);
  return fits ? probeAt : undefined;
}

function probeOf(mesh: Mesh, state: ExploreState): number[] {
  const typed = typedProbe(mesh, state);
  return mesh.cells.map((n, axis) => {
    if (typed) return n * shareAt(mesh, axis, typed[axis]);
    const isAcrossSlice = mesh.cells.length === 3 && axis === state.slice.axis;
    return Math.round(isAcrossSlice ? n * state.slice.position : indexAtFraction(mesh, axis, state.probe[axis]));
  });
}

/** Whether a run takes both signs, so that blue to red should keep zero white. A wave that touches zero soon will. */
function swings({ problem }: ShownRun, species: number, [low, high]: Interval): boolean {
  const isWave = problem.equations[problem.species[species].equation].order === 2;
  return Math.min(-low, high) > (isWave ? -0.01 : 0.01) * (high - low);
}

export function sightOf(run: ShownRun, frame: Frame, state: ExploreState, formula?: ShownFormula): Sight {
  const species = Math.min(state.species, run.problem.species.length - 1);
  const { estimated, mesh } = run;
  const isEstimate = state.quantity === "estimate" && estimated !== undefined;
  const isError = isEstimate || (state.quantity === "error" && frame.errors[species] !== undefined);
  const extent = (of: (statistics: Extent, time: number) => number, eachFrame = state.range === "frame"): number =>
    largest(run, frame, eachFrame, (one) => of(formula ? extentOf(formula, one) : one.statistics[species], one.time));
  const estimateAt = (time: number): number => estimated?.at(time || estimated.times[0], species)?.max ?? 0;
  const ends = (eachFrame?: boolean): Interval => [
    -extent(({ min }) => -min, eachFrame),
    extent(({ max }) => max, eachFrame),
  ];
  const natural: ColourScale = isError
    ? signedScale(extent(({ error }, time) => (isEstimate ? estimateAt(time) : (error?.max ?? 0))))
    : state.colours === "diverging" && swings(run, species, ends(false))
      ? signedScale(sizeOf(ends()))
      : { map: state.colours, range: roundRange(ends()) };
  const size = sizeOf(natural.range);
  const digits = isEstimate
    ? 1
    : estimated && !isError && !formula
      ? certain(size, estimateAt(frame.time), MOST_DIGITS).digits
      : undefined;
  const [a, b] = state.fixedRange;
  const subject = (formula ?? run.problem.species[species]).name;
  const name = isError ? `${isEstimate ? "est. " : ""}error of ${subject}` : subject;
  return {
    species,
    isError,
    isEstimate,
    formula,
    name,
    label: formula && name.length > LONGEST_LABEL ? "formula" : name,
    scale: {
      ...natural,
      digits,
      ...(state.range === "fixed" && { range: openRange([Math.min(a, b), Math.max(a, b)]) }),
    },
    fieldOf:
      formula?.fieldOf ??
      ((one) =>
        isEstimate
          ? estimated.mapAt(one.time, species, mesh.cells, one.values[species])
          : (isError ? one.errors : one.values)[species]),
    probe: probeOf(mesh, state),
  };
}

/** As in "x = 0.5, y = 0.25", for the axes that `keep` accepts. */
export function placeText(mesh: Mesh, node: readonly number[], keep: (axis: number) => boolean = () => true): string {
  return pointOf(mesh, node)
    .map((x, axis) => unlessRoundOff(x, ...mesh.domain[axis]))
    .flatMap((x, axis) => (keep(axis) ? [`${axisName(mesh, axis)} = ${rounded(x, digitsNear(mesh, axis, x))}`] : []))
    .join(", ");
}

import { type ReactNode, useMemo } from "react";
import { supported, uncertaintyAt } from "../../../analysis/trust/uncertainty.ts";
import { nodeCoordinate } from "../../../lattice/nodes.ts";
import { ownTimeAt, timeAt } from "../../../scenario/clock.ts";
import { interpolate, type Mesh, pointOf } from "../../../simulation/fields.ts";
import { useCalm } from "../../controls/useCalm.ts";
import { rounded, significant } from "../../format.ts";
import { Figure, Placeholder } from "../../plots/Figure.tsx";
import { LinePlot } from "../../plots/LinePlot.tsx";
import { fittedRange, type Line } from "../../plots/lineDrawing.ts";
import { asPlotText } from "../../plots/plotly.ts";
import { seriesColour, usePlotTheme } from "../../plots/theme.ts";
import { isInside, valueAt } from "../../plots/toEdge.ts";
import { curveOf } from "../outputs/curves.ts";
import type { PictureProps } from "./MainPicture.tsx";
import { placeText } from "./sight.ts";
import { HISTORY_MS, timeAxis } from "./timeAxis.ts";

const [DIGITS, MOST_DIGITS] = [5, 7];
/** More measurements than this are drawn as a line, since markers would hide the curve. */
const MAX_MARKERS = 150;

/** The probe's value, with its uncertainty once that is known. */
function readingText({ run: { estimated, mesh }, frame, sight }: PictureProps): string {
  const { species, probe, isError, isEstimate, formula } = sight;
  const field = sight.fieldOf(frame);
  const value = field ? valueAt(mesh, field, probe) : Number.NaN;
  if (Number.isNaN(value)) return "no value";
  const estimate = isError || formula ? undefined : estimated?.at(frame.time, species);
  if (!estimate) return rounded(value, isEstimate ? 1 : DIGITS);
  const fractions = probe.map((index, axis) => index / mesh.cells[axis]);
  const uncertainty = uncertaintyAt(estimate, fractions) + errorBetweenNodes(mesh, frame.values[species], probe);
  if (Number.isNaN(uncertainty)) return `about ${rounded(value, 2)}`;
  const { value: believed, digits } = supported(value, uncertainty, MOST_DIGITS + 1);
  // Rounded more coarsely than its ±, a value would be off by more than that says.
  return digits > MOST_DIGITS
    ? rounded(value, MOST_DIGITS)
    : `${significant(believed, digits)} ± ${rounded(uncertainty, 1)}`;
}

/** That of linear interpolation, from the second differences about a place given in node indices. NaN beside an edge. */
function errorBetweenNodes(mesh: Mesh, field: Float64Array, place: number[]): number {
  return place.reduce((total, index, axis) => {
    if (Number.isInteger(index)) return total;
    const middle = Math.max(1, Math.min(mesh.cells[axis] - 1, Math.round(index)));
    const [a, b, c] = [-1, 0, 1].map((by) => interpolate(mesh, field, pointOf(mesh, place.with(axis, middle + by))));
    const at = (node: number): number => nodeCoordinate(mesh, axis, node);
    const [before, own, after] = [-1, 0, 1].map((by) => at(middle + by));
    const bend = ((c - b) / (after - own) - (b - a) / (own - before)) / (after - before);
    return total + Math.abs(bend * (at(index) - at(Math.floor(index))) * (at(Math.ceil(index)) - at(index)));
  }, 0);
}

export function ProbePlot(props: PictureProps): ReactNode {
  const { run, frame, sight, stale, outputs } = props;
  const { problem, mesh, until } = run;
  const { measured, remark, isFinal } = outputs.probe;
  const theme = usePlotTheme();
  const about = `${sight.name} ${sight.probe} ${isFinal}`;
  const subject = useMemo(() => [about, problem], [about, problem]);
  const points = useCalm(outputs.probe.points, HISTORY_MS, subject);
  const lines = useMemo((): Line[] => {
    const curve = { name: sight.label, colour: seriesColour(0, theme), ...curveOf(problem, points, 0) };
    if (!measured) return [curve];
    const { axes, values } = measured.table;
    const isInRun = (k: number): boolean => Math.abs(ownTimeAt(problem, axes[0][k]) / until - 0.5) <= 0.5 + 1e-9;
    const [x, y] = [axes[0], values].map((list) => list.filter((_, k) => isInRun(k)));
    const look = x.length > MAX_MARKERS ? {} : { symbol: "circle-open", markersOnly: true };
    return [{ name: measured.name, colour: seriesColour(1, theme), x, y, ...look }, curve];
  }, [sight.label, theme, problem, until, points, measured]);
  // At a node of symmetry the probe reads round-off, which must not be magnified into a curve.
  const [low, high] = useMemo(() => fittedRange(lines.map(({ y }) => y)), [lines]);
  const noise = 1e-9 * (sight.scale.range[1] - sight.scale.range[0]);
  if (!isInside(mesh, sight.probe) && Number.isNaN(valueAt(mesh, frame.values[sight.species], sight.probe)))
    return (
      <Figure title="Probe" note={`at ${placeText(mesh, sight.probe)}`} stale={stale}>
        <Placeholder>The probe is outside the region.</Placeholder>
      </Figure>
    );
  return (
    <Figure
      title="Probe"
      note={`${readingText(props)} at ${placeText(mesh, sight.probe)}`}
      remark={remark}
      stale={stale}
    >
      <LinePlot
        lines={lines}
        x={timeAxis(run)}
        y={{
          title: asPlotText(sight.label),
          digits: sight.scale.digits,
          range: high - low > noise ? [low, high] : sight.scale.range,
        }}
        cursor={timeAt(problem, frame.time)}
      />
    </Figure>
  );
}

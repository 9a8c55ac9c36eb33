import { extent } from "d3-array";
import { type ReactNode, useMemo } from "react";
import { within } from "../../formula/interval.ts";
import { axisName, fractionOf, pointOf } from "../../simulation/fields.ts";
import { useOffer } from "../exports/registry.ts";
import { rounded } from "../format.ts";
import { type ColourScale, roundRange, signedScale } from "../plots/colours.ts";
import { FieldPlot } from "../plots/FieldPlot.tsx";
import { Figure } from "../plots/Figure.tsx";
import { imageOf, shownAxes } from "../plots/image.ts";
import { LinePlot } from "../plots/LinePlot.tsx";
import type { Line } from "../plots/lineDrawing.ts";
import type { Area } from "../plots/Plot.tsx";
import { asPlotText } from "../plots/plotly.ts";
import { withRegionOf } from "../plots/region.ts";
import { seriesColour, usePlotTheme } from "../plots/theme.ts";
import type { Slice } from "../state/viewState.ts";
import { cutOf, nodesOn, valuesOn } from "./stepCut.ts";
import { hasSpike, isSweep, phaseName, type Stepping, walkOf } from "./stepWords.ts";

/** Keeps the markers of the end nodes inside the frame. */
const MARGIN = 0.025;

interface Sight {
  title: string;
  quantity: string;
  field: Float64Array;
  /** The names of the field and of what it is drawn against, in the cut. */
  names: [string, string];
  other?: Float64Array;
}

function sightOf(stepping: Stepping, at: number): Sight {
  const { found, problem, isCorrected } = stepping;
  const { stops, error } = walkOf(stepping);
  const { phase, field, before } = stops[at];
  const plain = isCorrected && hasSpike(found) ? found.plain : undefined;
  const variants: Sight["names"] = [isCorrected ? "corrected" : "plain", "plain"];
  if (phase === "result")
    return {
      title: "Error of the step",
      quantity: "error",
      field: error.field,
      names: variants,
      other: plain?.error.field,
    };
  if (phase === "predictor" || phase === "defect") {
    const [title, quantity] = phase === "defect" ? ["The defect D", "D"] : ["The predictor Y − yₙ", "Y − yₙ"];
    return { title, quantity, field, names: variants, other: plain?.stops[at].field };
  }
  const name = isSweep(phase) ? phaseName(phase, problem) : phase;
  const quantity = phase === "update" ? "Y − yₙ" : "E";
  return { title: `${quantity} after the ${name}`, quantity, field, names: ["after", "before"], other: before };
}

const rangeOf = (field: Float64Array): [number, number] => {
  const [low = 0, high = 0] = extent(field);
  return [low, high];
};

const peakOf = (field: Float64Array): number => Math.max(...rangeOf(field).map(Math.abs));

interface Props {
  stepping: Stepping;
  at: number;
  /** Which stage and species are on show. */
  whose: string;
  /** The method and the grid, for the caption of an export. */
  context: string;
  slice: Slice;
  stale: boolean;
}

/** The field of one stop, and its values along one grid line. */
export function StepPictures({ stepping, at, whose, context, slice, stale }: Props): ReactNode {
  const { found, problem } = stepping;
  const stop = walkOf(stepping).stops[at];
  const theme = usePlotTheme();
  const mesh = useMemo(() => withRegionOf(problem, found.mesh), [problem, found]);
  const { title, quantity, field, other, cut, lines } = useMemo(() => {
    const sight = sightOf(stepping, at);
    const cut = cutOf(mesh, slice, stop, stop.phase === "result" ? (sight.other ?? sight.field) : sight.field);
    const x = nodesOn(mesh, cut).map((node) => pointOf(mesh, node)[cut.axis]);
    const line = (values: Float64Array, name: string, colour: string, symbol: string): Line => ({
      ...{ name, colour, x, y: valuesOn(mesh, cut, values) },
      symbol: x.length < 50 ? symbol : undefined,
    });
    const lines: Line[] = [
      ...(sight.other
        ? [{ ...line(sight.other, sight.names[1], theme.quiet, "circle-open"), dash: "dot" } as const]
        : []),
      line(sight.field, sight.names[0], seriesColour(0, theme), "circle"),
    ];
    return { ...sight, cut, lines };
  }, [stepping, at, stop, mesh, slice, theme]);
  useOffer(() => ({ fields: stale ? [] : [{ name: title, mesh, values: field }] }));

  const isLine = mesh.cells.length === 1;
  // A predictor that is the old solution everywhere would be a blank picture.
  const isStart = stop.phase === "predictor" && peakOf(field) === 0;
  const scale: ColourScale = isStart
    ? { map: "viridis", range: roundRange(rangeOf(found.start)) }
    : signedScale(peakOf(isLine ? field : imageOf(mesh, field, slice).values));
  const point = pointOf(mesh, cut.through);
  const place = point.flatMap((x, axis) =>
    axis === cut.axis ? [] : `${axisName(mesh, axis)} = ${x ? rounded(x) : 0}`,
  );
  const span = mesh.domain[cut.axis];
  const blocks = !mesh.region && !mesh.clusters?.some(Boolean);
  const marker = (area: Area): ReactNode => {
    const [left, bottom] = shownAxes(mesh, slice).map((axis) => {
      if (axis === cut.axis) return undefined;
      const index = cut.through[axis];
      return `${100 * (blocks ? (index + 0.5) / (mesh.cells[axis] + 1) : fractionOf(mesh, axis, index))}%`;
    });
    const style = { left: left ?? 0, bottom: bottom ?? 0, width: left ? 0 : "100%", height: bottom ? 0 : "100%" };
    return (
      <div className="tool-layer" style={area}>
        <div className={left && bottom ? "step-cut through" : "step-cut"} style={style} />
      </div>
    );
  };
  const shared = { context, stale, className: "card" };
  const size = stop.phase === "result" ? walkOf(stepping).error.max : stop.max;
  const note = [whose, stop.phase !== "predictor" && `max ${size ? rounded(size, 2) : 0}`].filter(Boolean).join(", ");
  return (
    <div className="step-pictures">
      {!isLine && (
        <Figure title={isStart ? "The predictor Y = yₙ" : title} note={note} {...shared}>
          <FieldPlot
            {...{ mesh, slice, scale, blocks }}
            field={isStart ? found.start : field}
            quantity={isStart ? "Y" : quantity}
            overlay={marker}
            extremes
          />
        </Figure>
      )}
      <Figure
        title={isLine ? title : `Along the line ${place.join(", ")}`}
        note={isLine ? note : undefined}
        {...shared}
        context={isLine ? context : [title, whose, context].filter(Boolean).join(", ")}
      >
        <LinePlot
          lines={lines}
          x={{ title: asPlotText(axisName(mesh, cut.axis)), range: [within(span, -MARGIN), within(span, 1 + MARGIN)] }}
          y={{ title: quantity }}
          legend={other ? "above" : "none"}
        />
      </Figure>
    </div>
  );
}

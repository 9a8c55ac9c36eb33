import { type ReactNode, useContext, useMemo, useRef, useState } from "react";
import { type Chart, fittedRange, type Line, lineArea, lineDrawing, type PlotAxis } from "./lineDrawing.ts";
import { type Drawing, type Drawn, type Interactive, Plot, pointerHandlers, type Size, Sized } from "./Plot.tsx";
import { canSketch, Playing, Sketch } from "./sketch.tsx";
import { usePlotTheme } from "./theme.ts";

interface Props extends Interactive {
  /** Keep this array the same object while it has not changed, or the plot is redrawn. */
  lines: Line[];
  x: PlotAxis;
  y: PlotAxis;
  legend?: Chart["legend"];
  /** A vertical line at this x, which moves without a redraw. */
  cursor?: number;
}

/** Outside the component, so that it does not hold on to the render that made it. */
const drawerOf = (lines: Line[], chart: Chart) => (): Drawing => lineDrawing(lines, chart);

/** The axes that each drawing was made for. */
const AXES = new WeakMap<() => Drawing, string>();

function useChart({ lines, x, y, legend = "above" }: Props, size: Size): Chart {
  const theme = usePlotTheme();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the axes count by value.
  return useMemo(() => {
    const fitted = (axis: PlotAxis, key: "x" | "y"): Chart["x"] => ({
      ...axis,
      range:
        axis.range ??
        fittedRange(
          lines.map((line) => line[key]),
          axis.log,
        ),
    });
    return { x: fitted(x, "x"), y: fitted(y, "y"), legend, size, theme };
  }, [lines, size, theme, JSON.stringify([x, y, legend])]);
}

/**
 * Plotly takes most of a frame of the screen to redraw. So during playback it keeps its axes while those hold, and
 * the lines are sketched over them. Its own lines return when the playback rests or the plot is hovered.
 */
function SizedLinePlot({ size, ...props }: Props & { size: Size }): ReactNode {
  const { lines, x, cursor, overlay, onPointer } = props;
  const chart = useChart(props, size);
  const area = lineArea(lines, chart);
  const latest = useMemo(() => drawerOf(lines, chart), [lines, chart]);

  const [hovered, setHovered] = useState(false);
  const mayBeSketched = useContext(Playing) && !hovered && canSketch(lines);
  // Hover labels alone show the digits.
  const axesKey = JSON.stringify([chart, lines.map(({ name, colour, dash }) => [name, colour, dash])], (key, value) =>
    key === "digits" ? undefined : value,
  );
  const handed = useRef({ draw: latest, axesKey });
  if (!mayBeSketched || handed.current.axesKey !== axesKey) handed.current = { draw: latest, axesKey };
  const [drawn, onDrawn] = useState<Drawn>();
  AXES.set(latest, axesKey);
  const wasSketched = useRef(false);
  // A sketch stays until Plotly has caught up with it, but never on other axes than its own.
  const isSketched =
    (mayBeSketched || wasSketched.current) &&
    canSketch(lines) &&
    !!drawn &&
    drawn.draw !== latest &&
    AXES.get(drawn.draw) === axesKey;
  wasSketched.current = isSketched;

  const fraction = cursor !== undefined && x.range ? (cursor - x.range[0]) / (x.range[1] - x.range[0]) : undefined;
  return (
    <div
      className="plot"
      data-sketched={isSketched}
      {...pointerHandlers(area, onPointer)}
      onPointerMoveCapture={({ buttons }) => setHovered(buttons === 0)}
      onPointerLeave={() => setHovered(false)}
    >
      <Plot draw={handed.current.draw} latest={latest} onDrawn={onDrawn} />
      {isSketched && <Sketch lines={lines} chart={chart} />}
      {overlay?.(area)}
      {fraction !== undefined && (
        <div
          className="cursor"
          style={{
            top: area.top,
            height: area.height,
            transform: `translateX(${area.left + fraction * area.width}px)`,
          }}
        />
      )}
    </div>
  );
}

export function LinePlot(props: Props): ReactNode {
  return <Sized>{(size) => <SizedLinePlot {...props} size={size} />}</Sized>;
}

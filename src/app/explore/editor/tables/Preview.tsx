import { bisectCenter, extent } from "d3-array";
import { memo, type ReactNode, useEffect, useRef } from "react";
import type { Interval } from "../../../../formula/interval.ts";
import type { Table } from "../../../../formula/table.ts";
import { counted, rounded } from "../../../format.ts";
import { digitsAcross } from "../../../moments.ts";
import { openRange } from "../../../plots/colours.ts";
import { paint } from "../../../plots/pixels.ts";

/** A drawing has about this many places along an axis. */
const FINENESS = 256;
const MAX_DOTS = 40;
/** A map in other units along each axis would be a sliver. */
const MAX_ASPECT = 3;

const rangeOf = (list: readonly number[]): Interval => extent(list) as Interval;
const fractionIn = ([low, high]: Interval, value: number): number => (value - low) / (high - low);

function rangeText(list: readonly number[]): string {
  const range = rangeOf(list);
  const [low, high] = range.map((end) => rounded(end, range[0] < range[1] ? digitsAcross(range) : 6));
  return low === high ? low : `${low} to ${high}`;
}

/** Each strip keeps its lowest and its highest point, so that a spike among many points still shows. */
function Curve({ table: { axes, values } }: { table: Table }): ReactNode {
  const [across, up] = [rangeOf(axes[0]), openRange(rangeOf(values))];
  const strips = new Map<number, [lowest: number, highest: number]>();
  for (const [k, x] of axes[0].entries()) {
    const strip = Math.floor(FINENESS * fractionIn(across, x));
    const [lowest, highest] = strips.get(strip) ?? [k, k];
    strips.set(strip, [values[k] < values[lowest] ? k : lowest, values[k] >= values[highest] ? k : highest]);
  }
  const points = [...new Set([...strips.values()].flat())]
    .sort((a, b) => a - b)
    .map((k) => `${fractionIn(across, axes[0][k]).toFixed(4)} ${(1 - fractionIn(up, values[k])).toFixed(4)}`);
  return (
    <svg viewBox="0 0 1 1" preserveAspectRatio="none" role="img" aria-label="The table as a curve">
      <path d={`M${points.join("L")}`} />
      {values.length <= MAX_DOTS && <path className="dots" d={points.map((point) => `M${point}h0`).join("")} />}
    </svg>
  );
}

function Picture({ table }: { table: Table }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const ranges = table.axes.map(rangeOf);
  useEffect(() => {
    const { axes, values } = table;
    const [across, up] = axes.map((axis) => {
      const [low, high] = rangeOf(axis);
      return Array.from({ length: FINENESS }, (_, k) => bisectCenter(axis, low + ((high - low) * k) / (FINENESS - 1)));
    });
    const shown = Float64Array.from(up.flatMap((j) => across.map((i) => values[i + axes[0].length * j])));
    const image = { columns: FINENESS, rows: FINENESS, values: shown, ranges: [], labels: [] };
    if (canvas.current) paint(canvas.current, image, { map: "grey", range: openRange(rangeOf(values)) });
  }, [table]);
  const [width, height] = ranges.map(([low, high]) => high - low);
  const aspect = Math.max(1 / MAX_ASPECT, Math.min(MAX_ASPECT, width / height));
  const style = {
    width: `calc(var(--side) * ${Math.min(1, aspect)})`,
    height: `calc(var(--side) / ${Math.max(1, aspect)})`,
  };
  return <canvas ref={canvas} style={style} role="img" aria-label="The table as a picture, high values light" />;
}

function Facts({ table, headings = [] }: { table: Table; headings?: string[] }): ReactNode {
  const { axes, values } = table;
  const usual = axes.length === 1 ? ["abscissa", "values"] : ["across", "up", "values"];
  const size = axes.length === 1 ? counted(values.length, "point") : `${axes[0].length} × ${axes[1].length} points`;
  return (
    <>
      <li>{size}</li>
      {[...axes, values].map((list, k) => (
        <li key={usual[k]}>
          <span className="quiet">{headings[k] || usual[k]}</span> {rangeText(list)}
        </li>
      ))}
    </>
  );
}

/** What a table looks like, its counts and ranges, and how to call it. */
export const Preview = memo(({ table, headings, call }: { table: Table; headings?: string[]; call?: string }) => (
  <div className="table-preview">
    <div className="table-drawing">{table.axes.length === 1 ? <Curve table={table} /> : <Picture table={table} />}</div>
    <ul>
      <Facts table={table} headings={headings} />
      {call && (
        <li>
          <span className="quiet">call it as</span> {call}
        </li>
      )}
    </ul>
  </div>
));

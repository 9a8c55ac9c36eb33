import { type KeyboardEvent, type ReactNode, useRef } from "react";
import type { Complex } from "../../analysis/complex.ts";
import { clampFraction } from "../../formula/interval.ts";
import { rounded } from "../format.ts";
import { ARROW_KEYS, type Area, type Interactive } from "../plots/Plot.tsx";
import { change, rangesOf, type StabilityState } from "./planes.ts";

/** As fractions of the plot: how near a press must be to take hold of a point, and how far an arrow key moves it. */
const [GRIP, NUDGE] = [0.08, 0.02];

const pointName = (k: number): string => `z${"₂₃₄"[k]}`;
const complexText = ([re, im]: Complex): string => `${rounded(re)} ${im < 0 ? "−" : "+"} ${rounded(Math.abs(im))}i`;

/** The parts other than z₁, as points to drag. */
export function usePoints(state: StabilityState): Interactive {
  const held = useRef(-1);
  const ranges = rangesOf(state);
  const points = state.plane === "free" ? state.others.slice(0, state.parts - 1) : [];
  const places = points.map((point) =>
    ranges.map(([low, high], axis) => clampFraction((point[axis] - low) / (high - low))),
  );
  const move = (k: number, fractions: number[]): void => {
    const unit = 10 ** (Math.floor(state.zoom) - 2);
    const [re, im] = ranges.map(([low, high], axis) =>
      Number((unit * Math.round((low + clampFraction(fractions[axis]) * (high - low)) / unit)).toPrecision(6)),
    );
    change({ others: state.others.with(k, [re, im]) as StabilityState["others"] });
  };
  const nudge =
    (k: number) =>
    (event: KeyboardEvent): void => {
      const [axis, sign] = ARROW_KEYS[event.key] ?? [];
      if (!sign) return;
      event.preventDefault();
      move(k, places[k].with(axis, places[k][axis] + sign * NUDGE));
    };
  return {
    onPointer(event, fractions) {
      if (event.type === "pointerdown") {
        const distances = places.map(([x, y]) => Math.hypot(x - fractions[0], y - fractions[1]));
        held.current = Math.min(...distances) < GRIP ? distances.indexOf(Math.min(...distances)) : -1;
        if (held.current >= 0) event.currentTarget.setPointerCapture(event.pointerId);
      } else if (!event.buttons) held.current = -1;
      else if (held.current >= 0) move(held.current, fractions);
    },
    overlay: (area: Area): ReactNode => (
      <div className="tool-layer" style={area}>
        {places.map(([x, y], k) => (
          <button
            key={pointName(k)}
            type="button"
            className="handle draggable"
            style={{ left: `${100 * x}%`, bottom: `${100 * y}%` }}
            aria-label={`${pointName(k)} = ${complexText(points[k])}. Drag it, or use the arrow keys.`}
            onKeyDown={nudge(k)}
          >
            {pointName(k)}
          </button>
        ))}
      </div>
    ),
  };
}

import type { Data } from "plotly.js";
import { type ReactNode, useCallback, useMemo } from "react";
import { refinedLevels } from "../../analysis/convergence.ts";
import { isChance } from "../../analysis/orders.ts";
import { normName, rounded, scientific } from "../format.ts";
import { useStudy } from "../jobs/useStudy.ts";
import { Figure } from "../plots/Figure.tsx";
import { Heatmap } from "../plots/Heatmap.tsx";
import type { Image } from "../plots/image.ts";
import type { Drawing } from "../plots/Plot.tsx";
import { pointTexts } from "../plots/plotly.ts";
import { Summary } from "./Summary.tsx";
import { mapSentence } from "./sentences.ts";
import { choiceName, objectionTo, type Setup, variantOf } from "./setup.ts";

/** Steps are halved this many times more than the grid, since the regime is left only at τ ≈ h². */
const EXTRA_ROWS = 2;

export function MapTab({ setup }: { setup: Setup }): ReactNode {
  const { state, meter, level, space } = setup;
  const { norm, single, levels } = state;
  const objection = meter.obstacle ?? objectionTo(setup, single);
  const rows = levels + EXTRA_ROWS;
  const plan = refinedLevels(level, levels, "space").map((start) => ({
    meter,
    variant: variantOf(setup, single),
    levels: refinedLevels(start, rows, "time"),
  }));
  const study = useStudy(objection ? null : plan);
  const columns = study.value;
  // The spacing and the step after some halvings. A cluster's largest spacing does not quite halve.
  const unscale = (["h", "tau"] as const).map((key) => (halvings: number): number => {
    const factor = 2 ** -halvings;
    return meter.placeOf({ cells: level.cells.map((n) => n * factor), steps: level.steps * factor }, space)[key];
  });

  // The picture counts halvings: node (i, j) is at h·2^i and τ·2^j, with i and j at most 0.
  const image = useMemo((): Image => {
    const values = new Float64Array(levels * rows).map(
      (_, p) => columns?.[levels - 1 - (p % levels)][rows - 1 - Math.floor(p / levels)]?.error?.[norm] ?? Number.NaN,
    );
    return {
      columns: levels,
      rows,
      values,
      ranges: [
        [1 - levels, 0],
        [1 - rows, 0],
      ],
      labels: ["spacing h", "step τ"],
    };
  }, [columns, levels, rows, norm]);
  const powers = [...image.values].filter((error) => error > 0).map(Math.log10);
  const [low, high] = powers.length ? [Math.floor(Math.min(...powers)), Math.floor(Math.max(...powers)) + 1] : [-6, -2];

  const over = useCallback((): Partial<Drawing> => {
    const blocks = [...image.values].map((error, p) => {
      const [i, j] = [(p % levels) + 1 - levels, Math.floor(p / levels) + 1 - rows];
      const status = columns?.[-i][-j]?.status;
      // A grid that fits by chance stands out among the grids of its row.
      const isLucky = isChance(columns?.map((column) => column[-j]) ?? [], -i);
      const text = status === "ok" ? scientific(error) : isLucky ? "by chance" : (status ?? "");
      return {
        i,
        j,
        text,
        colour: status === "failed" ? "#888" : Math.log10(error) > low + 0.6 * (high - low) ? "#000" : "#fff",
      };
    });
    const labels = {
      type: "scatter",
      mode: "text",
      x: blocks.map(({ i }) => i),
      y: blocks.map(({ j }) => j),
      text: pointTexts(blocks.map(({ text }) => text)),
      textfont: { color: blocks.map(({ colour }) => colour) },
      hoverinfo: "skip",
    };
    const guides = Array.from({ length: rows }, (_, k) => ({
      type: "line",
      x0: -levels,
      x1: 1,
      y0: 1.25 - k - levels / 2,
      y1: 1.75 - k,
      line: { color: "rgba(255,255,255,0.55)", width: 1, dash: "dash" },
    }));
    return { data: [labels as Data], layout: { shapes: guides } as Drawing["layout"] };
  }, [image, columns, levels, rows, low, high]);
  const axes = [levels, rows].map((count, axis) => {
    const tickvals = Array.from({ length: count }, (_, k) => -k);
    return { tickvals, ticktext: tickvals.map((k) => rounded(unscale[axis](k), 2)) };
  });

  return (
    <>
      <Summary
        setup={setup}
        job={study}
        sentence={columns && mapSentence(columns, norm)}
        details={[
          `τ²/h is ${space.cluster ? "nearly " : ""}constant along the dashed lines. Where the colours follow them, the error is in that regime.`,
        ]}
        objections={objection ? [objection] : []}
      />
      <Figure
        title="Error over h and τ"
        note={`${choiceName({ ...single, differences: space.differences })}, ${normName(norm)}`}
        className="card lab-single"
      >
        <Heatmap
          image={image}
          scale={{ map: "magma", range: [low, high], log: true }}
          quantity={normName(norm)}
          stretch
          blocks
          over={over}
          axes={axes}
          unscale={unscale}
        />
      </Figure>
    </>
  );
}

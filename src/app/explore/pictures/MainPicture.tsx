import { lazy, type ReactNode, Suspense, useMemo } from "react";
import { type Interval, within } from "../../../formula/interval.ts";
import { titleOf } from "../../../scenario/presets/gallery.ts";
import type { Frame } from "../../../simulation/frames.ts";
import { useCalm } from "../../controls/useCalm.ts";
import { rounded } from "../../format.ts";
import { momentText } from "../../moments.ts";
import { contourTrace } from "../../plots/contours.ts";
import { FieldPlot } from "../../plots/FieldPlot.tsx";
import { Figure, Placeholder } from "../../plots/Figure.tsx";
import type { Image } from "../../plots/image.ts";
import type { Drawing } from "../../plots/Plot.tsx";
import { hasWebGl } from "../../shell/abilities.ts";
import type { ShownRun } from "../run/store.ts";
import { type ExploreState, placeText, type Sight } from "./sight.ts";
import { useTool } from "./useTool.tsx";

const Scene = lazy(() => import("./Scene.tsx"));

/** How often a 3D plot follows playback. */
const SCENE_MS = 200;

export interface PictureProps {
  run: ShownRun;
  frame: Frame;
  sight: Sight;
  state: ExploreState;
  stale: boolean;
}

export function pictureKind({ cells }: ShownRun["mesh"], { picture }: ExploreState): ExploreState["picture"] {
  return cells.length === 1 || (picture === "isosurface" && cells.length === 2) ? "heatmap" : picture;
}

/** Until a value is typed, the brush paints the top of the run's range. */
export const brushValueOf = ({ frames }: ShownRun, { species }: Sight, { brushValue }: ExploreState): number =>
  brushValue ?? (Number(Math.max(...frames.map(({ statistics }) => statistics[species].max)).toPrecision(2)) || 1);

function Solid({ run, frame, sight, state, level }: PictureProps & { level?: number }): ReactNode {
  const field = useCalm(sight.fieldOf(frame), SCENE_MS, JSON.stringify([sight.name, run.mesh]));
  if (!hasWebGl())
    return (
      <Placeholder>
        3D plots need WebGL, which this browser lacks or has switched off. The heatmap works without it.
      </Placeholder>
    );
  return (
    <Suspense fallback={<Placeholder>Loading the 3D plots…</Placeholder>}>
      {field && (
        <Scene
          mesh={run.mesh}
          field={field}
          slice={state.slice}
          scale={sight.scale}
          quantity={sight.name}
          level={level}
        />
      )}
    </Suspense>
  );
}

/** Outside the component, so that it does not hold on to the run of the render that made it. */
const contoursIn =
  (range: Interval) =>
  (image: Image): Partial<Drawing> => ({ data: [contourTrace(image, range)] });

function Flat({ run, frame, sight, state }: PictureProps): ReactNode {
  const { mesh } = run;
  const [low, high] = sight.scale.range;
  const followsPointer = mesh.cells.length === 1 && !sight.isError && state.brushValue === null;
  const tool = useTool(mesh, sight, state, (height) =>
    followsPointer ? within([low, high], height) : brushValueOf(run, sight, state),
  );
  const contours = useMemo(() => contoursIn([low, high]), [low, high]);
  const field = sight.fieldOf(frame);
  const look = {
    scale: sight.scale,
    quantity: sight.name,
    extremes: sight.isError,
    over: state.contours ? contours : undefined,
  };
  return field && <FieldPlot mesh={mesh} field={field} slice={state.slice} {...look} {...tool} />;
}

export function MainPicture(props: PictureProps): ReactNode {
  const { run, sight, state, stale } = props;
  const kind = pictureKind(run.mesh, state);
  const level = kind === "isosurface" ? within(sight.scale.range, state.isoLevel) : undefined;
  const slice =
    run.mesh.cells.length === 3 ? `at ${placeText(run.mesh, sight.probe, (axis) => axis === state.slice.axis)}` : "";
  const subject = sight.isEstimate ? `of ${run.problem.species[sight.species].name}` : sight.name;
  const note = level === undefined ? `${subject} ${slice}` : `where ${sight.name} = ${rounded(level)}`;
  return (
    <Figure
      title={sight.isEstimate ? "Estimated error" : sight.isError ? "Error" : "Solution"}
      note={note}
      context={[
        momentText(run.problem, (sight.isEstimate && run.estimated?.at(props.frame.time, 0)?.time) || props.frame.time),
        titleOf(run.scenario),
      ]
        .filter(Boolean)
        .join(", ")}
      stale={stale}
      className={`card main-picture tool-${state.tool}`}
    >
      {kind === "heatmap" ? <Flat {...props} /> : <Solid {...props} level={level} />}
    </Figure>
  );
}

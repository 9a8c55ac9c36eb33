import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { typesetter } from "../controls/Tex.tsx";
import { ArrowLayer, type Arrows, arrowTraces } from "./arrows.tsx";
import { evenImage } from "./evenImage.ts";
import { type HeatmapLook, heatmapArea, heatmapDrawing, type ShownImage } from "./heatmapDrawing.ts";
import { type Image, isUneven, reduced } from "./image.ts";
import { type Drawing, type Drawn, type Interactive, Plot, pointerHandlers, type Size, Sized } from "./Plot.tsx";
import { paint } from "./pixels.ts";
import { clippedTo } from "./region.ts";
import { usePlotTheme } from "./theme.ts";

/** Plotly gets a picture once it has stood still this long. */
const REST_MS = 150;

/**
 * Made outside the component on purpose. A closure from inside would hold that render's state, which holds
 * the closure before it, and so on through every picture ever shown.
 */
const drawerOf =
  (...args: Parameters<typeof heatmapDrawing>) =>
  (): Drawing =>
    heatmapDrawing(...args);

const withArrows = (draw: () => Drawing, arrows: Arrows) => (): Drawing => {
  const { data, layout } = draw();
  return { data: [...data, ...arrowTraces(arrows)], layout };
};

/** The size that each drawing was made for. */
const FITS = new WeakMap<() => Drawing, string>();

interface Props extends HeatmapLook, Interactive {
  image: Image;
  /** Keeps the largest magnitudes when the picture has more nodes than the screen has pixels. */
  extremes?: boolean;
  arrows?: Arrows;
}

/**
 * A Plotly heatmap costs tens of milliseconds to redraw. So each new picture goes to a canvas under
 * Plotly's axes at once, and Plotly's own trace takes over when the picture rests or is hovered.
 */
function SizedHeatmap({
  image,
  extremes = false,
  arrows,
  overlay,
  onPointer,
  size,
  ...look
}: Props & { size: Size }): ReactNode {
  const theme = usePlotTheme();
  const area = heatmapArea(size, image, theme, look);
  const shown = useMemo((): ShownImage => {
    const nodes = reduced(image, area.width, area.height, extremes);
    return { nodes, image: evenImage(isUneven(image) ? image : nodes, area.width, area.height, extremes) };
  }, [image, area.width, area.height, extremes]);
  const { over, scale } = look;
  const frameKey = JSON.stringify([look, size, theme, image.ranges, image.labels, image.section?.key]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for the look, the size and the theme.
  const latest = useMemo(() => drawerOf(shown, look, size, theme), [shown, frameKey, over]);

  const exported = useMemo(() => (arrows ? withArrows(latest, arrows) : latest), [latest, arrows]);

  const [handed, setHanded] = useState({ draw: latest, frameKey, over });
  const [drawn, onDrawn] = useState<Drawn>();
  useEffect(() => void (drawn && typesetter.load()), [drawn]);
  const fit = `${size.width} ${size.height} ${theme.scale}`;
  FITS.set(latest, fit);
  const [hovered, setHovered] = useState(false);
  useEffect(() => {
    if (handed.draw === latest) return;
    const hand = (): void => setHanded({ draw: latest, frameKey, over });
    // Axes, colour bar and overlays must never belong to another picture.
    if (hovered || over || handed.over || handed.frameKey !== frameKey) return hand();
    const timer = setTimeout(hand, REST_MS);
    return () => clearTimeout(timer);
  }, [latest, handed, hovered, frameKey, over]);

  const canvas = useRef<HTMLCanvasElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for the colour scale.
  useLayoutEffect(() => void (canvas.current && paint(canvas.current, shown.image, scale)), [shown, frameKey]);

  const inRegion = useMemo(
    () => clippedTo(image.section, area.width, area.height),
    [image.section, area.width, area.height],
  );
  // Nodes lie on the edges, so half of each outer pixel is cut off.
  const [pixelWidth, pixelHeight] = [area.width / (shown.image.columns - 1), area.height / (shown.image.rows - 1)];
  const bleed = {
    left: -pixelWidth / 2,
    top: -pixelHeight / 2,
    width: area.width + pixelWidth,
    height: area.height + pixelHeight,
  };
  return (
    <div
      className="heatmap"
      data-settled={drawn?.draw === latest}
      data-fits={!drawn || FITS.get(drawn.draw) === fit}
      data-overlaid={!!over}
      {...pointerHandlers(area, onPointer)}
      onPointerMoveCapture={({ buttons }) => setHovered(buttons === 0)}
      onPointerLeave={() => setHovered(false)}
    >
      <div className="heatmap-canvas" style={{ ...area, ...inRegion }}>
        <canvas
          ref={canvas}
          style={look.blocks ? { width: area.width, height: area.height, imageRendering: "pixelated" } : bleed}
        />
      </div>
      <Plot draw={handed.draw} latest={exported} onDrawn={onDrawn} />
      {arrows && <ArrowLayer arrows={arrows} ranges={image.ranges} area={{ ...area, ...inRegion }} />}
      {overlay?.(area)}
    </div>
  );
}

export function Heatmap(props: Props): ReactNode {
  return <Sized>{(size) => <SizedHeatmap {...props} size={size} />}</Sized>;
}

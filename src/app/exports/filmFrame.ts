import { rounded, superscript } from "../format.ts";
import { momentText } from "../moments.ts";
import type { ColourScale } from "../plots/colours.ts";
import { evenImage } from "../plots/evenImage.ts";
import { aspectOf } from "../plots/heatmapDrawing.ts";
import { type Image, imageOf } from "../plots/image.ts";
import { pixelPath } from "../plots/outline.ts";
import type { Area } from "../plots/Plot.tsx";
import { paint } from "../plots/pixels.ts";
import { profile } from "../plots/profile.ts";
import { FONT } from "../plots/theme.ts";
import type { Film } from "./registry.ts";

export const [WIDTH, HEIGHT] = [1280, 720];
const MARGIN = { left: 50, right: 130, top: 120, bottom: 50 };

const endText = ({ range, log }: ColourScale, end: number): string =>
  log ? `10${superscript(range[end])}` : rounded(range[end]);

/** Returns a function that draws one moment of the film on `canvas`. */
export function filmPainter(
  canvas: HTMLCanvasElement,
  { title, mesh, slice, times, clock, panels }: Film,
): (index: number) => void {
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const scratch = document.createElement("canvas");
  const write = (
    text: string,
    x: number,
    y: number,
    size: number,
    align: CanvasTextAlign = "left",
    room?: number,
  ): void => {
    Object.assign(context, {
      font: `${size}px ${FONT}`,
      fillStyle: "#1c2430",
      textAlign: align,
      textBaseline: "middle",
    });
    context.fillText(text, x, y, room);
  };
  const stretch = (image: Image, scale: ColourScale, { left, top, width, height }: Area): void => {
    paint(scratch, image, scale);
    context.drawImage(scratch, 0.5, 0.5, image.columns - 1, image.rows - 1, left, top, width, height);
  };

  function drawPicture(field: Float64Array, scale: ColourScale, room: Area): Area {
    const image = imageOf(mesh, field, slice);
    const aspect = aspectOf(image.ranges);
    const width = Math.max(20, Math.min(room.width, room.height * aspect));
    const height = Math.max(20, Math.min(room.height, width / aspect));
    const area = { left: room.left + (room.width - width) / 2, top: room.top, width, height };
    const outline = image.section && new Path2D(pixelPath(image.section.loops, width, height));
    context.save();
    context.translate(area.left, area.top);
    if (outline) context.clip(outline, "evenodd");
    const even = evenImage(image, width, height, scale.map === "diverging" || !!scale.log);
    stretch(even, scale, { ...area, left: 0, top: 0 });
    if (outline) Object.assign(context, { strokeStyle: "#5c6675", lineWidth: 2 }).stroke(outline);
    context.restore();
    const shades = Float64Array.from({ length: 256 }, (_, p) => (p >> 1) / 127);
    stretch(
      { ...image, columns: 2, rows: 128, values: shades },
      { map: scale.map, range: [0, 1] },
      { ...area, left: area.left + width + 12, width: 16 },
    );
    return area;
  }

  function drawCurve(field: Float64Array, { range: [low, high], log }: ColourScale, area: Area): Area {
    const { x, y } = profile(mesh, field);
    const [start, end] = mesh.domain[0];
    Object.assign(context, { strokeStyle: "#5c6675", lineWidth: 1 }).strokeRect(
      area.left,
      area.top,
      area.width,
      area.height,
    );
    context.beginPath();
    for (let k = 0; k < x.length; k++) {
      const level = Math.max(0, Math.min(1, ((log ? Math.log10(Math.abs(y[k])) : y[k]) - low) / (high - low)));
      const way = Number.isNaN(y[k - 1]) ? "moveTo" : "lineTo";
      context[way](area.left + (area.width * (x[k] - start)) / (end - start), area.top + area.height * (1 - level));
    }
    Object.assign(context, { strokeStyle: "#0072b2", lineWidth: 3 }).stroke();
    return area;
  }

  return (index) => {
    Object.assign(context, { fillStyle: "#fff" }).fillRect(0, 0, WIDTH, HEIGHT);
    write(title, MARGIN.left, 42, 32, "left", WIDTH - 320);
    write(momentText(clock, times[index]), WIDTH - 230, 42, 32, "left", 220);
    for (const [k, { name, scale, fields }] of panels.entries()) {
      const share = WIDTH / panels.length;
      const room = {
        left: k * share + MARGIN.left,
        top: MARGIN.top,
        width: share - MARGIN.left - MARGIN.right,
        height: HEIGHT - MARGIN.top - MARGIN.bottom,
      };
      const field = fields[index];
      const { left, top, width, height } = field
        ? (mesh.cells.length === 1 ? drawCurve : drawPicture)(field, scale, room)
        : room;
      write(name, left, top - 22, 24);
      for (const end of [0, 1]) write(endText(scale, end), left + width + 34, top + (1 - end) * height, 20);
    }
  };
}

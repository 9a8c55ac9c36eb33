import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_HIGH,
  WebMOutputFormat,
} from "mediabunny";
import { filmPainter, HEIGHT, WIDTH } from "./filmFrame.ts";
import type { Film } from "./registry.ts";

const FRAME_RATE = 30;
const [SHORTEST_SECONDS, LONGEST_SECONDS] = [4, 12];

/** The film with time running evenly: MP4 where the browser can write H.264, which slides prefer, and else WebM. */
export async function encodeFilm(
  film: Film,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<{ blob: Blob; extension: string }> {
  const codec = await getFirstEncodableVideoCodec(["avc", "vp8", "vp9"], { width: WIDTH, height: HEIGHT });
  if (!codec)
    throw new Error(
      "This browser cannot encode video here. It needs WebCodecs, and a page served over HTTPS or from this computer.",
    );
  const canvas = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
  const draw = filmPainter(canvas, film);
  const output = new Output({
    format: codec === "avc" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat(),
    target: new BufferTarget(),
  });
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_HIGH });
  output.addVideoTrack(source, { frameRate: FRAME_RATE });
  await output.start();

  const { times } = film;
  const count = Math.max(SHORTEST_SECONDS * FRAME_RATE, Math.min(LONGEST_SECONDS * FRAME_RATE, times.length));
  for (let k = 0; k <= count && !signal.aborted; k++) {
    const now = (times[times.length - 1] * (k + 1e-9)) / count;
    draw(times.findLastIndex((time) => time <= now));
    await source.add(k / FRAME_RATE, 1 / FRAME_RATE);
    onProgress(k / count);
  }
  await (signal.aborted ? output.cancel() : output.finalize());
  signal.throwIfAborted();
  return {
    blob: new Blob([output.target.buffer as ArrayBuffer], { type: output.format.mimeType }),
    extension: output.format.fileExtension.slice(1),
  };
}

import type { Pause } from "../simulation/run.ts";

/** How long the worker computes before it reads its messages, and how often it reports progress. */
const SLICE_MS = 10;
const PROGRESS_MS = 100;

const channel = new MessageChannel();

/** Lets waiting messages in. A timer would be slowed to 4 ms, and far more in a background tab. */
function breathe(): Promise<void> {
  return new Promise((resolve) => {
    channel.port1.onmessage = () => resolve();
    channel.port2.postMessage(null);
  });
}

/** A pause that throws once `signal` is aborted. */
export function pacer(signal: AbortSignal, onProgress?: (fraction: number) => void): Pause {
  let sliceEnd = performance.now() + SLICE_MS;
  let reportDue = performance.now() + PROGRESS_MS;
  return (fraction) => {
    const now = performance.now();
    if (now < sliceEnd) return undefined;
    if (now > reportDue) {
      onProgress?.(fraction);
      reportDue = now + PROGRESS_MS;
    }
    return breathe().then(() => {
      signal.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    });
  };
}

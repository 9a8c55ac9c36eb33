import { useEffect, useRef } from "react";

/** The screen's frames are not timed exactly. */
const SLACK_MS = 2;

/** Calls `tick` in step with the screen, once `periodMs` has passed since the last. Ticks that come too late are dropped. */
export function useTicker(running: boolean, periodMs: number, tick: () => void): void {
  const latest = useRef({ periodMs, tick });
  latest.current = { periodMs, tick };
  useEffect(() => {
    if (!running) return;
    let last: number | undefined;
    let request = requestAnimationFrame(function onFrame(now) {
      request = requestAnimationFrame(onFrame);
      const { periodMs, tick } = latest.current;
      if (last === undefined) {
        last = now;
        return;
      }
      if (now + SLACK_MS < last + periodMs) return;
      last = now < last + 2 * periodMs ? last + periodMs : now;
      tick();
    });
    return () => cancelAnimationFrame(request);
  }, [running]);
}

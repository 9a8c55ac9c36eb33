import { useEffect, useRef } from "react";

/** Calls `tick` up to `rate` times a second, in step with the screen. Ticks that come too late are dropped. */
export function useTicker(running: boolean, rate: number, tick: () => void): void {
  const latestTick = useRef(tick);
  latestTick.current = tick;
  useEffect(() => {
    if (!running) return;
    const period = 1000 / rate;
    let due = performance.now() + period;
    let request = requestAnimationFrame(function onFrame(now) {
      request = requestAnimationFrame(onFrame);
      if (now < due) return;
      due = Math.max(due + period, now);
      latestTick.current();
    });
    return () => cancelAnimationFrame(request);
  }, [running, rate]);
}

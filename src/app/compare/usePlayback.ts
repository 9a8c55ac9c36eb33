import { useCallback, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useTicker } from "../controls/useTicker.ts";
import { nearestIndex } from "../nearest.ts";
import { prefersStillness } from "../state/display.ts";
import { openingCount } from "../state/edits.ts";
import { changeSection, useWork } from "../state/work.ts";

/** A run of few frames is spread over this long. One of many goes at the rate of the screen. */
const SHORTEST_MS = 2000;

export interface Playback {
  index: number;
  playing: boolean;
  onToggle(): void;
  onStep(frames: number): void;
  onSeek(time: number): void;
}

/** Plays through `times`, which may still be growing. The resting time is kept in the view's state, and so in links. */
export function usePlayback(times: readonly number[], expected: number, complete: boolean): Playback {
  const resting = useWork(({ view }) => view.compare.time);
  const [played, setPlayed] = useState(() => (prefersStillness() ? undefined : 0));
  const opened = useWork(openingCount);
  // biome-ignore lint/correctness/useExhaustiveDependencies: newly opened work plays from its start.
  useEffect(() => setPlayed(prefersStillness() ? undefined : 0), [opened]);
  const playing = resting === null && played !== undefined;
  const last = times.length - 1;
  const index = playing || resting !== null ? nearestIndex(times, resting ?? played ?? 0) : Math.max(0, last);
  const now = useRef({ times, index, playing });
  now.current = { times, index, playing };

  const rest = useCallback((time: number | undefined) => {
    setPlayed(0);
    if (time !== undefined) changeSection("compare", { time });
  }, []);
  useTicker(playing && (last >= 0 || complete), SHORTEST_MS / expected, () => {
    // Otherwise React may draw it after this frame of the screen, and the next tick would find the old index.
    if (index < last) flushSync(() => setPlayed(times[index + 1]));
    else if (complete) setPlayed(undefined);
  });
  const onToggle = useCallback(() => {
    const { times, index, playing } = now.current;
    if (playing) return rest(times[index]);
    setPlayed(index < times.length - 1 ? times[index] : 0);
    changeSection("compare", { time: null });
  }, [rest]);
  const onStep = useCallback(
    (frames: number) => rest(now.current.times[now.current.index + frames] ?? now.current.times[now.current.index]),
    [rest],
  );
  return { index, playing, onToggle, onStep, onSeek: rest };
}

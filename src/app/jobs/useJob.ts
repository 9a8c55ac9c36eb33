import { useEffect, useRef, useState } from "react";
import { contentKey } from "../../scenario/tableKeys.ts";

/** Partial results wait this long, so that quick work appears whole and slow work fills in calmly. */
const PUBLISH_MS = 120;

export interface JobContext<T> {
  signal: AbortSignal;
  publish(value: T, atOnce?: boolean): void;
  progress(fraction: number): void;
}

export interface Job<T> {
  /** The result so far for the present input. It is never that of an earlier input. */
  value?: T;
  /** The last result for any input: a placeholder that keeps a panel from going blank. */
  latest?: T;
  progress: number;
  status: "running" | "done" | "cancelled";
  cancel(): void;
  restart(): void;
}

interface State<T> extends Pick<Job<T>, "value" | "latest" | "progress" | "status"> {
  key?: string;
}

/**
 * Runs `work` whenever `input` changes by value, and stops the work of the previous input.
 * With `delayMs`, it waits for the input to settle first. A null input runs nothing.
 */
export function useJob<T>(input: unknown, work: (context: JobContext<T>) => Promise<T>, delayMs = 0): Job<T> {
  const [attempt, setAttempt] = useState(0);
  const key = input === null ? undefined : contentKey([input, attempt]);
  const [state, setState] = useState<State<T>>({ progress: 0, status: "running" });
  const cancel = useRef(() => {});
  const latestWork = useRef(work);
  latestWork.current = work;

  useEffect(() => {
    if (key === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    const draft: State<T> = { key, progress: 0, status: "running" };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (): void => {
      clearTimeout(timer);
      timer = undefined;
      const shown = { ...draft };
      setState(({ latest }) => ({ ...shown, latest: shown.value ?? latest }));
    };
    const change = (part: Partial<State<T>>, atOnce = false): void => {
      if (signal.aborted) return;
      Object.assign(draft, part);
      if (draft.status === "running" && !atOnce) timer ??= setTimeout(show, PUBLISH_MS);
      else show();
    };
    const start = (): void => {
      latestWork
        .current({
          signal,
          publish: (value, atOnce) => change({ value }, atOnce),
          progress: (progress) => change({ progress }),
        })
        .then((value) => change({ value, progress: 1, status: "done" }))
        .catch((error) => {
          // Rethrown while rendering, a fault reaches the view's error boundary.
          if (!signal.aborted)
            setState(() => {
              throw error;
            });
        });
    };
    const starter = delayMs ? setTimeout(start, delayMs) : void start();
    const stop = (): void => {
      clearTimeout(starter);
      clearTimeout(timer);
      controller.abort();
    };
    cancel.current = () => {
      if (draft.status === "running") change({ status: "cancelled" });
      stop();
    };
    return stop;
  }, [key, delayMs]);

  const isCurrent = key !== undefined && state.key === key;
  const { value, progress, status } = isCurrent
    ? state
    : ({ progress: 0, status: key ? "running" : "done" } as State<T>);
  return {
    value,
    latest: state.latest,
    progress,
    status,
    cancel: () => cancel.current(),
    restart: () => setAttempt((count) => count + 1),
  };
}

import { useEffect, useRef, useState } from "react";

/** `value`, renewed at most once in `ms`, for plots too costly to follow every frame. A new `subject` renews it at once. */
export function useCalm<T>(value: T, ms: number, subject: unknown): T {
  const held = useRef({ value, subject, at: 0 });
  const [, wake] = useState(0);
  const wait = held.current.at + ms - performance.now();
  if (held.current.subject !== subject || (wait <= 0 && held.current.value !== value))
    held.current = { value, subject, at: performance.now() };
  useEffect(() => {
    if (held.current.value === value) return;
    const timer = setTimeout(() => wake((count) => count + 1), wait + 1);
    return () => clearTimeout(timer);
  });
  return held.current.value;
}

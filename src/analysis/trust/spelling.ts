import { describeMistake } from "../../scenario/error.ts";
import type { ProblemSpec } from "../../scenario/types.ts";
import type { Case, Warning } from "./warning.ts";

/** The part of `spec` that holds the formula at `field`, with that formula changed. */
function retyped(spec: ProblemSpec, field: string, change: (text: string) => string): Partial<ProblemSpec> {
  const within = (holder: unknown, [key, ...rest]: string[]): unknown => {
    if (key === undefined) return change(String(holder));
    const changed = within((holder as Record<string, unknown>)[key], rest);
    return Array.isArray(holder) ? holder.with(Number(key), changed) : { ...(holder as object), [key]: changed };
  };
  const [, key, ...rest] = field.split(/[.[\]]/).filter(Boolean);
  return { [key]: within(spec[key as keyof ProblemSpec], rest) };
}

/** Spellings that were read as products, but may have meant something else. */
export function misreadings({ spec, problem }: Case): Warning[] {
  return problem.doubts.map(({ field, message, start, end, readings }) => ({
    kind: "misread",
    field,
    text: describeMistake({ field, reason: message }),
    remedies: readings.map((reading) => ({
      label: `Write ${reading}`,
      problem: retyped(spec, field, (text) => text.slice(0, start) + reading + text.slice(end)),
    })),
  }));
}

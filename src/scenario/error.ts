import { FormulaError, type Span } from "../formula/error.ts";

/** What is wrong with a scenario, in a form that can cross to and from a worker. */
export interface Mistake {
  /** A path such as `problem.equations[0]`; empty when the whole document is at fault. */
  field: string;
  reason: string;
  span?: Span;
  unknownName?: string;
}

export function describeMistake({ field, reason, span }: Mistake): string {
  const place = span ? `${field}, at character ${span.start + 1}` : field;
  return place ? `${place}: ${reason}` : reason;
}

/** Bad input. The message names the field and the cause. */
export class ScenarioError extends Error {
  override readonly name = "ScenarioError";
  readonly field: string;
  /** @internal */
  readonly mistake: Mistake;

  /** @internal */
  constructor(field: string, reason: string, span?: Span, unknownName?: string) {
    super(describeMistake({ field, reason, span }));
    this.field = field;
    this.mistake = { field, reason, span, unknownName };
  }
}

/** Runs `read`, and blames `field` for any mistake in a formula. */
export function inField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormulaError) throw new ScenarioError(field, error.message, error.span, error.unknownName);
    throw error;
  }
}

/** The result of `read`, or the mistake that it found. */
export function attempt<T>(read: () => T): { value: T; mistake?: never } | { value?: never; mistake: Mistake } {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof ScenarioError) return { mistake: error.mistake };
    throw error;
  }
}

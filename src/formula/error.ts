/** Character positions in the text as it was typed; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export class FormulaError extends Error {
  readonly span: Span;
  /** Set when declaring this name would mend the formula. */
  readonly unknownName?: string;

  constructor(message: string, { start, end }: Span, unknownName?: string) {
    super(message);
    this.span = { start, end };
    this.unknownName = unknownName;
  }
}

export const MAX_NESTING = 100;
export const TOO_DEEP = `The formula is nested too deeply; the limit is ${MAX_NESTING} levels.`;

import { useMemo } from "react";
import { fieldEvaluator, scalarOf } from "../../../analysis/outputs/field.ts";
import { type Output, readOutput, refuse } from "../../../analysis/outputs/formula.ts";
import type { Context } from "../../../analysis/outputs/readings.ts";
import type { Expr } from "../../../formula/expression.ts";
import { attempt, type Mistake } from "../../../scenario/error.ts";
import type { Frame } from "../../../simulation/frames.ts";
import { contextOf, perContext, type Source } from "./context.ts";

/** The frame on show, and its neighbours in a picture of space and time. */
const KEPT_FRAMES = 3;

/** How a text was read. An empty one has neither. */
export interface Outcome {
  output?: Output;
  mistake?: Mistake;
}

export function outcomeOf(text: string, read: () => Output): Outcome {
  const { value: output, mistake } = attempt(() => (text.trim() ? read() : undefined));
  return { output, mistake };
}

/** A formula as the captions name it. */
export const formulaName = (text: string, isLength = false): string => {
  const name = text.trim().replace(/\s+/g, " ");
  return isLength ? `|${name}|` : name;
};

export interface Formula extends Outcome {
  /** Asked again for the same frame, it gives the same array. */
  fieldsOf(frame: Frame): Float64Array[];
}

interface Use {
  /** Throws if the output does not suit. */
  check?(output: Output): void;
  partsOf(output: Output): Expr[];
}

export const AS_SCALAR: Use = { partsOf: (output) => [scalarOf(output)] };

export const AS_VECTOR: Use = {
  check: ({ isVector }) => isVector || refuse("Arrows need a vector, such as -grad(u) or [u, v]."),
  partsOf: ({ components }) => components,
};

function formulaFor(source: Source, text: string, { check, partsOf }: Use): Formula {
  const read = ({ setting, problem }: Context): Output => {
    const output = readOutput(text, setting, problem);
    check?.(output);
    return output;
  };
  const evaluatorsAt = perContext((context) =>
    partsOf(read(context)).map((part) => fieldEvaluator(part, context.problem, context.mesh)),
  );
  const kept = new Map<Frame["values"], Float64Array[]>();
  return {
    ...outcomeOf(text, () => read(contextOf(source))),
    fieldsOf(frame) {
      const fields = kept.get(frame.values) ?? evaluatorsAt(source, frame.time).map((fieldOf) => fieldOf(frame));
      kept.delete(frame.values);
      kept.set(frame.values, fields);
      if (kept.size > KEPT_FRAMES) kept.delete([...kept.keys()][0]);
      return fields;
    },
  };
}

/** Evaluates a typed formula on the frames that are asked for. */
export function useFormula({ scenario, problem, mesh, eras }: Source, text: string, use: Use): Formula {
  return useMemo(
    () => formulaFor({ scenario, problem, mesh, eras }, text, use),
    [scenario, problem, mesh, eras, text, use],
  );
}

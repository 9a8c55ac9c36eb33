import { ActionIcon } from "@mantine/core";
import { IconPencil } from "@tabler/icons-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Mistake } from "../../scenario/error.ts";
import { onDemand } from "../controls/onDemand.tsx";
import { equationsTex, whereTex } from "../controls/problemTex.ts";
import { Tex } from "../controls/Tex.tsx";
import { changeSection } from "../state/work.ts";
import { type CompareState, type Comparison, typedOf, withPde } from "./comparison.ts";

const EquationField = onDemand("The field for your equation", () => import("./EquationField.tsx"));

interface Props {
  state: CompareState;
  comparison?: Comparison;
  mistake?: Mistake;
}

/** The equation that both sides solve, and the way to type another in its place. */
export function Equation({ state, comparison, mistake }: Props): ReactNode {
  const [wasAskedFor, setAskedFor] = useState(false);
  const isTyped = state.pde === "typed";
  useEffect(() => void (isTyped || setAskedFor(false)), [isTyped]);
  const meter = comparison?.sides[1].meter;
  // On a line of its own, the region leaves the headline its room.
  const where = meter && !isTyped ? whereTex(meter.subject.problem, meter.problem) : undefined;
  const typeset = meter && (
    <Tex>{equationsTex(meter.subject.problem, where ? { ...meter.problem, region: undefined } : meter.problem)}</Tex>
  );
  const startTyping = (): void => {
    setAskedFor(true);
    changeSection("compare", withPde(state, "typed"));
  };
  return isTyped ? (
    <EquationField typed={typedOf(state)} mistake={mistake} takesFocus={wasAskedFor}>
      {typeset}
    </EquationField>
  ) : (
    <p className="equation">
      {typeset}
      {state.pde !== "own" && (
        <ActionIcon
          className="type-equation"
          aria-label="Type your own equation"
          title="Type your own equation"
          variant="subtle"
          size="1.5rem"
          onClick={startTyping}
        >
          <IconPencil size={16} />
        </ActionIcon>
      )}
      {where && (
        <span className="where">
          <Tex>{where}</Tex>
        </span>
      )}
    </p>
  );
}

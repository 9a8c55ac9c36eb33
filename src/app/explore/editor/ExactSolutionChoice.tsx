import { Radio } from "@mantine/core";
import type { ReactNode } from "react";
import { chooseExact } from "../../state/edits.ts";
import { addsSource } from "../../state/exactChoice.ts";
import { useWork } from "../../state/work.ts";

/** Appears once a problem with an exact solution has been edited. */
export function ExactSolutionChoice(): ReactNode {
  const choice = useWork(({ view }) => view.exactChoice);
  const hasSource = useWork(({ scenario }) => addsSource(scenario));
  if (!choice) return null;
  const hint = !choice.kept
    ? "The exact solution is set aside. Initial and boundary values that came from it are written out below."
    : hasSource
      ? "The source g makes it exact, so the picture is the same for any equation."
      : "It solves this equation without a source.";
  return (
    <div className="exact-choice">
      <Radio.Group
        aria-label="What to solve"
        value={choice.kept ? "exact" : "typed"}
        onChange={(value) => chooseExact(value === "exact")}
      >
        <Radio size="xs" value="typed" label="Solve the equation as typed" />
        <Radio size="xs" value="exact" label="Keep the exact solution" />
      </Radio.Group>
      <p className="quiet">{hint}</p>
    </div>
  );
}

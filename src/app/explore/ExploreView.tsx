import { type ReactNode, useMemo } from "react";
import { validate } from "../../methods/validate.ts";
import { attempt } from "../../scenario/error.ts";
import { readProblem } from "../../scenario/problem.ts";
import { useWork } from "../state/work.ts";
import { Editor } from "./editor/Editor.tsx";
import { useRun } from "./run/store.ts";
import { useSolving } from "./run/useSolving.ts";
import { Stage } from "./Stage.tsx";
import "./explore.css";

export default function ExploreView(): ReactNode {
  const scenario = useWork((work) => work.scenario);
  const read = useMemo(() => attempt(() => readProblem(scenario.problem)), [scenario.problem]);
  const checked = useMemo(
    () => (read.mistake ? read : attempt(() => validate(scenario, read.value))),
    [read, scenario],
  );
  useSolving(scenario, checked.value);
  const found = useRun((state) => state.mistake);
  const mistake = checked.mistake ?? found;
  return (
    <div className="explore">
      <Editor problem={read.value} mistake={mistake} />
      <Stage mistake={mistake} />
    </div>
  );
}

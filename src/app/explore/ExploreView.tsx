import { type ReactNode, useMemo } from "react";
import { checkedMethod } from "../../methods/catalogue.ts";
import { attempt } from "../../scenario/error.ts";
import { readProblem } from "../../scenario/problem.ts";
import { checkSettings } from "../../scenario/settings.ts";
import { useWork } from "../state/work.ts";
import { Editor } from "./editor/Editor.tsx";
import { useRun } from "./run/store.ts";
import { useSolving } from "./run/useSolving.ts";
import { Stage } from "./Stage.tsx";
import "./explore.css";

export default function ExploreView(): ReactNode {
  const scenario = useWork((work) => work.scenario);
  const read = useMemo(() => attempt(() => readProblem(scenario.problem)), [scenario.problem]);
  const checked = useMemo(() => {
    const { value: problem } = read;
    if (!problem) return read;
    return attempt(() => {
      checkSettings(problem, scenario.solver);
      checkedMethod(problem, scenario.solver);
      return problem;
    });
  }, [read, scenario.solver]);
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

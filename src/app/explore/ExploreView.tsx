import type { ReactNode } from "react";
import { useWork } from "../state/work.ts";
import { Editor } from "./editor/Editor.tsx";
import { readingOf } from "./reading.ts";
import { useRun } from "./run/store.ts";
import { useSolving } from "./run/useSolving.ts";
import { Stage } from "./Stage.tsx";
import "./explore.css";

export default function ExploreView(): ReactNode {
  const { problem, mistake: typo } = readingOf(useWork(({ scenario }) => scenario));
  useSolving();
  const found = useRun((state) => state.mistake);
  const mistake = typo ?? found;
  return (
    <div className="explore">
      <Editor problem={problem} mistake={mistake} />
      <Stage mistake={mistake} />
    </div>
  );
}

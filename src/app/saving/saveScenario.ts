import { writeScenarioFile } from "../../scenario/file.ts";
import { titleOf } from "../../scenario/presets/gallery.ts";
import { documentOf } from "../state/document.ts";
import { useWork } from "../state/work.ts";
import { download } from "./download.ts";

export function saveScenario(): void {
  const work = useWork.getState();
  download(titleOf(work.scenario) ?? "scenario", "json", [writeScenarioFile(documentOf(work))]);
}

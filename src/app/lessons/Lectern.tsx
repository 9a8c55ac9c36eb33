import { useMediaQuery } from "@mantine/hooks";
import { type ReactNode, useLayoutEffect, useState } from "react";
import { onDemand } from "../controls/onDemand.tsx";
import { useOffer } from "../exports/registry.ts";
import { loadPart } from "../loadPart.ts";
import { useDisplay } from "../state/display.ts";
import { useWork } from "../state/work.ts";
import { closeHandout, useHandout } from "./handout/request.ts";

const LessonPanel = onDemand("The lesson", () => import("./LessonPanel.tsx"));
const SettingBar = onDemand("The bar of settings", () => import("./SettingBar.tsx"));
const CaptureBar = onDemand("The lesson editor", () => import("./editor/CaptureBar.tsx"));
const Handout = onDemand("The handout", () => import("./handout/Handout.tsx"));

async function caption(): Promise<string> {
  const { captionOf } = await loadPart("The caption", () => import("./setting.ts"));
  return captionOf(useWork.getState());
}

/** All that a lecturer puts above a view. */
export function Lectern(): ReactNode {
  const inLesson = useWork(({ view }) => view.lesson !== null);
  const isView = useWork(({ view }) => view.page !== "lessons");
  const { presenting, printing, embedded, editedLesson } = useDisplay();
  const { lesson: printed } = useHandout();
  const [showsAll, setShowsAll] = useState(false);
  const isGuided = inLesson || presenting;
  const isBrief = printing || (isGuided && !showsAll);
  const isWide = useMediaQuery("(min-width: 761px)", true, { getInitialValueInEffect: false });
  // Classes, since `:has()` on the root would restyle the whole page for each node that a plot adds.
  const modes = {
    brief: isBrief,
    fitted: isBrief && (isWide || printing),
    narrated: inLesson || printing,
    printing,
    "with-handout": Boolean(printed),
  };
  useLayoutEffect(() => {
    for (const [name, isOn] of Object.entries(modes)) document.documentElement.classList.toggle(name, isOn);
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: each lesson and each presentation starts brief.
  useLayoutEffect(() => setShowsAll(false), [inLesson, presenting]);
  useOffer(() => ({ caption }));
  return (
    <>
      {inLesson && !printing && <LessonPanel />}
      {isGuided && isView && !printing && <SettingBar showsAll={showsAll} onShowAll={setShowsAll} />}
      {editedLesson && isView && !isGuided && !embedded && <CaptureBar lessonKey={editedLesson} />}
      {printed && <Handout lesson={printed} onClose={closeHandout} />}
    </>
  );
}

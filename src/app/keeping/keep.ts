import { attempt } from "../../scenario/error.ts";
import { unpackScenario } from "../../scenario/link.ts";
import { useDisplay } from "../state/display.ts";
import { documentOf, workOf } from "../state/document.ts";
import { openingCount, replaceWork } from "../state/edits.ts";
import { changeView, useWork, type Work } from "../state/work.ts";
import { hashOf, readAddress } from "./address.ts";
import { openChecked } from "./opening.ts";
import { lastWork, saveEdit, saveLast } from "./storage.ts";

/** Browsers refuse to have their history rewritten more often than this. */
const ADDRESS_MS = 350;
/** Marks the history entries that this page wrote, as opposed to links from elsewhere. */
const OWN = "amf-explorer";

let outsideLessons = useWork.getState();
let isFollowingAddress = false;
let pending: ReturnType<typeof setTimeout> | undefined;

/** The work that a lesson took the place of. */
export const workBeforeLesson = (): Work => outsideLessons;

function writeAddress(work: Work, how: "pushState" | "replaceState" = "replaceState"): void {
  clearTimeout(pending);
  pending = undefined;
  const { embedded } = useDisplay.getState();
  try {
    // A frame must not fill the history of the page around it.
    history[embedded ? "replaceState" : how](OWN, "", hashOf(work, embedded));
  } catch {
    // A sandboxed frame has no history to write; the page works without.
  }
}

function followAddress(): void {
  clearTimeout(pending);
  pending = undefined;
  const { page, packed, embedded } = readAddress(location.hash);
  useDisplay.setState({ embedded });
  isFollowingAddress = true;
  const own = history.state === OWN && packed !== undefined ? attempt(() => unpackScenario(packed)).value : undefined;
  if (own) replaceWork(workOf(own, page));
  else if (packed === undefined) changeView({ page: page ?? "compare", lesson: null });
  else if (!openChecked("The link", () => unpackScenario(packed), page)) writeAddress(useWork.getState());
  isFollowingAddress = false;
}

function watchWork(): void {
  let openings = openingCount();
  useWork.subscribe((work, before) => {
    const wasOpened = openings !== openingCount();
    openings = openingCount();
    if (!work.view.lesson) outsideLessons = work;
    if (isFollowingAddress) return;
    if (wasOpened || work.view.page !== before.view.page) {
      writeAddress(before);
      writeAddress(work, "pushState");
    } else pending ??= setTimeout(() => writeAddress(useWork.getState()), ADDRESS_MS);
    if (useDisplay.getState().embedded) return;
    if (!wasOpened && work.scenario !== before.scenario) saveEdit(before.scenario, documentOf(work));
    if (!work.view.lesson) saveLast(documentOf(work));
  });
}

/** Restores the work from the address or from storage, and keeps both in step with it from then on. */
export function keepWork(): void {
  const last = readAddress(location.hash).embedded ? undefined : lastWork();
  if (last) useWork.setState(workOf(last.document));
  outsideLessons = useWork.getState();
  watchWork();
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  // After a reload right upon an edit, storage is ahead of the address.
  if (navigation?.type === "reload" && last?.hash === location.hash) writeAddress(useWork.getState());
  else followAddress();
  addEventListener("popstate", followAddress);
}

import { FIGURES } from "../plots/Figure.tsx";
import type { Drawing } from "../plots/Plot.tsx";

// What the view has on the screen. It is read from the page, so that every view is covered, as it is laid out.

export interface Panel {
  title: string;
  note: string;
  drawing: Drawing;
  left: number;
  top: number;
  isStale: boolean;
}

const visible = (selector: string): Element[] =>
  [...document.querySelectorAll(`main ${selector}`)].filter((element) => element.getClientRects().length > 0);

export const panelsOnShow = (): Panel[] =>
  visible(".figure").flatMap((element) => {
    const { title = "", note = "", drawing } = FIGURES.get(element) ?? {};
    const { left, top } = element.getBoundingClientRect();
    const isStale = element.getAttribute("aria-busy") === "true";
    return drawing?.current ? [{ title, note, drawing: drawing.current(), left, top, isStale }] : [];
  });

/** Copies of the formula in use and of the tables, other than those that only list a plot's points. */
export const exhibitsOnShow = (): Node[] =>
  visible(":is([aria-current] .katex, table.numbers:not(.study-tables *))").map((one) => one.cloneNode(true));

export const sentenceOnShow = (): string => visible(".sentence")[0]?.textContent ?? "";

/** A doubt about the numbers goes wherever they go. */
export const warningsOnShow = (): string[] =>
  visible(':is(.notice:not([data-tone="note"]) > p, .side-failure, .study-tables :is(.doubt, .failure))').map(
    ({ textContent }) => textContent ?? "",
  );

export const isComputing = (): boolean => visible('.job-progress[data-status="running"]').length > 0;

const isIncomplete = (): boolean =>
  visible(":is(.figure .plot, table.numbers)").length === 0 ||
  visible(':is(.figure[aria-busy="true"], .sentence[data-waiting="true"], .trust[data-status="waiting"])').length > 0;

const POLL_MS = 100;
/** A view that stays incomplete with nothing running, as one with a mistake does, is taken as it is. */
const [COMPLETE_POLLS, IDLE_POLLS] = [4, 80];

/** Waits until the view has computed and drawn all that it will. */
export async function viewAtRest(signal: AbortSignal): Promise<void> {
  for (let [complete, idle] = [0, 0]; complete < COMPLETE_POLLS && idle < IDLE_POLLS; ) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    signal.throwIfAborted();
    idle = isComputing() ? 0 : idle + 1;
    complete = idle === 0 || isIncomplete() ? 0 : complete + 1;
  }
}

/** The estimated error of the picture, once it is known. */
export const estimateOnShow = (): string => document.querySelector("main .trust[data-status=known]")?.textContent ?? "";

import "./warmUp.ts";
import { plannedFor } from "./compare/planned.ts";
import { recordAhead } from "./compare/recording.ts";
import { keepWork } from "./keeping/keep.ts";
import { hasSimd } from "./shell/abilities.ts";
import { useWork } from "./state/work.ts";

// All that comes before drawing. The built page also runs it as a script of its own, while the components still load.
keepWork();

const work = useWork.getState();
const { page, lesson, compare } = work.view;
const first = page === "compare" && !lesson && !compare.race && hasSimd() && plannedFor(work).value;

/** Resolves once the first pictures are solved, or at once if none are on their way. */
export const firstSolve = first ? recordAhead(first) : Promise.resolve();

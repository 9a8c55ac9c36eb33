import type { Finish } from "../../../analysis/race.ts";
import { methodOf } from "../../../methods/catalogue.ts";
import { listed } from "../../../simulation/wording.ts";
import { counted, powerOfTen, rounded } from "../../format.ts";

/** How every entrant fared at one accuracy. */
export interface Heat {
  target: number;
  finishes: Finish[];
  /** Two timings of one run disagreed by more than a tie. */
  isRough?: boolean;
}

/** The seconds that the same steps took in each round, without the correction and with it. */
export interface Surcharge {
  cells: number;
  plain: number[];
  corrected: number[];
  /** The corrected run's evaluations of f over the plain one's. */
  evaluations: number;
}

/** Times within this factor are a tie: the search and the clock are no finer. */
export const TIE = 1.5;

export const entrantName = ({ solver }: Finish): string =>
  `${methodOf(solver.method).name}${solver.boundaryCorrection ? ", corrected" : ""}`;

export const isAmf = ({ solver }: Finish): boolean => !!methodOf(solver.method).scheme;
const timeOf = ({ seconds }: Finish): number => seconds ?? Infinity;

/** Quickest first, and those that gave up last. */
export const ranked = ({ finishes }: Heat): Finish[] =>
  finishes.toSorted((a, b) => Number(b.hasArrived) - Number(a.hasArrived) || timeOf(a) - timeOf(b) || 0);

/** The two quickest, and the quickest on either side of AMF against the rest. */
export function contenders(heat: Heat): Finish[] {
  const order = ranked(heat).filter(({ seconds }) => seconds);
  return order.filter((finish, k) => k < 2 || finish === order.find((other) => isAmf(other) === isAmf(finish)));
}

export interface Standing {
  /** More than one in a tie. */
  winners: string[];
  /** How the best AMF method fared against the best of the others. */
  amf: string;
}

/** Whether a ratio beyond a tie would be rounded back into one. */
export const isJustOverTie = (ratio: number): boolean => ratio > TIE && rounded(ratio, 2) === String(TIE);

const timesText = (ratio: number): string => `${isJustOverTie(ratio) ? "just over " : ""}${rounded(ratio, 2)} times`;

function amfAgainstRival(amf: Finish, rival: Finish): string {
  if (!amf.hasArrived) return "gives up";
  if (!rival.hasArrived) return "alone arrives";
  const ratio = timeOf(amf) / timeOf(rival);
  if (ratio > TIE) return `loses, ${timesText(ratio)} slower`;
  return 1 / ratio > TIE ? `wins, ${timesText(1 / ratio)} faster` : "ties";
}

/** Undefined unless some method arrived, and all that did could be timed. */
export function standingOf(heat: Heat): Standing | undefined {
  const order = ranked(heat);
  const arrived = order.filter(({ hasArrived }) => hasArrived);
  const [amf, rival] = [order.find(isAmf), order.find((finish) => !isAmf(finish))];
  if (!amf || !rival || !arrived.length || arrived.some(({ seconds }) => !seconds)) return undefined;
  return {
    winners: arrived.filter((finish) => timeOf(finish) <= TIE * timeOf(arrived[0])).map(entrantName),
    amf: amfAgainstRival(amf, rival),
  };
}

export function heatSentence(heat: Heat): string {
  const standing = standingOf(heat);
  const start = `To an error of ${powerOfTen(heat.target)}`;
  if (!standing) return `${start}, the runs could not be timed.`;
  const { winners, amf } = standing;
  const names = listed(winners.map((name) => name.replace(/(.*), corrected/, "corrected $1")));
  const verb = winners.length === 1 ? "is quickest" : "tie for first";
  return `${start}, ${names} ${verb}${amf === "ties" ? "" : `: AMF ${amf}`}.`;
}

export const roughNote = (heats: readonly Heat[]): string | undefined =>
  heats.some(({ isRough }) => isRough)
    ? "These times are rough: two timings of one run disagreed, as on a busy machine. Reload the page to time again."
    : undefined;

export function tallySentence(heats: readonly Heat[]): string {
  const results = heats.flatMap((heat) => standingOf(heat)?.amf ?? []);
  const count = (pattern: RegExp): number => results.filter((result) => pattern.test(result)).length;
  return `Of ${counted(results.length, "heat")} on this machine, AMF wins ${count(/^(wins|alone)/)}, ties ${count(/^ties/)} and loses ${count(/^(loses|gives up)/)}.`;
}

/** The two best times of each side bound the cost. */
export function surchargeSentence({ cells, plain, corrected }: Surcharge): string {
  const [without, within] = [plain, corrected].map((times) => times.toSorted((a, b) => a - b));
  const [least, most] = [within[0] / without[1], within[1] / without[0]].map((ratio) => Math.round(100 * (ratio - 1)));
  if (!(most >= 0 && most < Infinity))
    return `On ${cells}² cells, the time that the correction adds is lost in the noise.`;
  // Where the times overlap, the bound is no finer than the noise that made them.
  const bound = 5 * Math.max(1, Math.ceil(most / 5));
  const share = least <= 0 ? `at most ${bound}` : least === most ? least : `${least}% to ${most}`;
  return `On ${cells}² cells, the correction adds ${share}% to the time of a step.`;
}

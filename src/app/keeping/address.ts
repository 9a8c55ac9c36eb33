import { packScenario } from "../../scenario/link.ts";
import { documentOf } from "../state/document.ts";
import { PAGES, type Page } from "../state/viewState.ts";
import type { Work } from "../state/work.ts";

// #/PAGE?embed=1&s=PACKED. It is all in the fragment, so no server sees it and any static host will do.

/** Firefox takes no address past 2²⁰ characters, and Chrome none past twice that. */
export const MAX_ADDRESS = 1_000_000;

export interface Address {
  page?: Page;
  packed?: string;
  /** The scenario did not fit, so only the tab that wrote this address has it. */
  isHeld: boolean;
  embedded: boolean;
}

export function readAddress(hash: string): Address {
  const [route, query] = hash.replace(/^#\/?/, "").split("?");
  const options = new URLSearchParams(query);
  return {
    page: PAGES.find((page) => page === route),
    packed: options.get("s") ?? undefined,
    isHeld: options.has("held"),
    embedded: options.has("embed"),
  };
}

let last: { work: Work; packed: string } | undefined;

function packedOf(work: Work): string {
  if (last?.work.scenario !== work.scenario || last.work.view !== work.view)
    last = { work, packed: packScenario(documentOf(work)) };
  return last.packed;
}

const routeOf = (work: Work, embedded: boolean): string => `#/${work.view.page}?${embedded ? "embed=1&" : ""}`;
const hashOf = (work: Work, embedded: boolean): string => `${routeOf(work, embedded)}s=${packedOf(work)}`;

/** An entry of the history. Where the scenario is too long for its address, that has only the checksum at the end. */
export function entryOf(work: Work, embedded: boolean): { hash: string; held?: string } {
  const packed = packedOf(work);
  if (packed.length <= MAX_ADDRESS) return { hash: hashOf(work, embedded) };
  return { hash: `${routeOf(work, embedded)}held=${packed.slice(-8)}`, held: packed };
}

export const linkTo = (work: Work, embedded = false): string => location.href.split("#")[0] + hashOf(work, embedded);

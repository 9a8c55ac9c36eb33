import { packScenario } from "../../scenario/link.ts";
import { documentOf } from "../state/document.ts";
import { PAGES, type Page } from "../state/viewState.ts";
import type { Work } from "../state/work.ts";

// #/PAGE?embed=1&s=PACKED. It is all in the fragment, so no server sees it and any static host will do.

export interface Address {
  page?: Page;
  packed?: string;
  embedded: boolean;
}

export function readAddress(hash: string): Address {
  const [route, query] = hash.replace(/^#\/?/, "").split("?");
  const options = new URLSearchParams(query);
  return {
    page: PAGES.find((page) => page === route),
    packed: options.get("s") ?? undefined,
    embedded: options.has("embed"),
  };
}

export function hashOf(work: Work, embedded = false): string {
  return `#/${work.view.page}?${embedded ? "embed=1&" : ""}s=${packScenario(documentOf(work))}`;
}

export const linkTo = (work: Work, embedded = false): string => new URL(hashOf(work, embedded), location.href).href;

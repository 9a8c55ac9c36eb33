import type { Scenario } from "../../scenario/types.ts";
import { type Page, readViewState } from "./viewState.ts";
import type { Work } from "./work.ts";

/** The one document that files, links and storage hold. */
export const documentOf = ({ scenario, view }: Work): Scenario => ({ ...scenario, view });

/** A document without a view, as written by hand, opens in Explore. */
export function workOf({ view, ...scenario }: Scenario, page?: Page): Work {
  const read = readViewState(view ?? { page: "explore" });
  return { scenario, view: { ...read, page: page ?? read.page } };
}

import { DIFFERENCES_IDS, type DifferencesId } from "../../scenario/types.ts";
import type { SpaceSettings } from "../../space/grid.ts";
import { SCHEMES } from "../../space/schemes.ts";
import type { Options } from "./pickers.tsx";

export const SCHEME_OPTIONS: Options<DifferencesId> = DIFFERENCES_IDS.map((id) => [id, SCHEMES[id].name]);

/** With clustered nodes, twice the cells do not quite halve the largest spacing. */
export const bothRefined = ({ cluster }: SpaceSettings): string =>
  cluster ? "τ halved and cells doubled" : "τ and h halved together";

import type { DifferencesId } from "../scenario/types.ts";
import { type Face, koren, thirdOrder, upstream } from "./upwind.ts";

/** What a scheme changes of the central rule. */
export interface DifferenceScheme {
  name: string;
  /** On smooth solutions. An upwind scheme has it for advection; its diffusion stays central. */
  order: number;
  /** Combines the central rule on one cell with that on two. */
  isExtrapolated?: boolean;
  /** Takes the carried species at a half node from upstream. */
  face?: Face;
  /** The nodes to each side that `face` needs. */
  reach?: number;
  /** The scheme whose Jacobian goes into Π, if not its own. */
  forFactors?: DifferencesId;
}

export const SCHEMES: Record<DifferencesId, DifferenceScheme> = {
  central2: { name: "Central, order 2", order: 2 },
  central4: { name: "Central, order 4", order: 4, isExtrapolated: true },
  upwind1: { name: "Upwind, order 1", order: 1, face: upstream },
  upwind3: { name: "Upwind, order 3", order: 3, face: thirdOrder, reach: 2 },
  limited: { name: "Limited (Koren)", order: 2, face: koren, reach: 2, forFactors: "upwind1" },
};

export const schemeOf = ({ differences = "central2" }: { differences?: DifferencesId }): DifferenceScheme =>
  SCHEMES[differences];

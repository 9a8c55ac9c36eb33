import type { DifferencesId } from "../../scenario/types.ts";
import type { SpaceSettings } from "../../space/grid.ts";
import type { LineStyle } from "../plots/convergenceLines.ts";
import { methodStyle, type PlotTheme } from "../plots/theme.ts";
import { type Choice, choiceName } from "./setup.ts";

/** None of them is a method's colour. */
const COLOURS: Record<DifferencesId, [light: string, dark: string]> = {
  central2: ["#55657a", "#c3cedd"],
  central4: ["#d1194b", "#ff6b8b"],
  upwind1: ["#8c5a2b", "#cfa176"],
  upwind3: ["#2b8a1e", "#7ddc5f"],
  limited: ["#8a2be2", "#c58cff"],
};

/** The scenario's own scheme has none: its curves keep the colours of their methods. */
export const schemeColour = (id: DifferencesId, own: SpaceSettings, { dark }: PlotTheme): string | undefined =>
  id === (own.differences ?? "central2") ? undefined : COLOURS[id][dark ? 1 : 0];

/** The marker tells the method, and a dash the correction. No style depends on the other curves. */
export function choiceStyle(choice: Choice, own: SpaceSettings, theme: PlotTheme): LineStyle {
  const { colour, symbol } = methodStyle(choice.method, theme);
  return {
    name: choiceName(choice),
    colour: (choice.differences && schemeColour(choice.differences, own, theme)) ?? colour,
    ...(choice.correction ? { symbol: `${symbol}-open`, dash: "dash" } : { symbol }),
  };
}

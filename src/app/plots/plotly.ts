import Plotly from "plotly.js/lib/core";
import heatmap from "plotly.js/lib/heatmap";

// The core brings the scatter trace with it. Others are registered by the views that need them.
Plotly.register([heatmap]);

export { Plotly };

/** Plotly renders markup and links in labels, and reads %{…} in templates. */
export const asPlotText = (text: string): string =>
  text.replace(/[&<>%$]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Labels for a trace's points. Plotly drops an empty one for good, and a later text at that point would not show. */
export const pointTexts = (texts: string[]): string[] => texts.map((text) => text || " ");

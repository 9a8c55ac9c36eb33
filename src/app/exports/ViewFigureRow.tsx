import { Textarea } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { type ReactNode, useEffect, useState } from "react";
import { usePlotTheme } from "../plots/theme.ts";
import { download } from "../saving/download.ts";
import { ExportRow } from "../saving/ExportRow.tsx";
import { useWork } from "../state/work.ts";
import { estimateOnShow, isComputing, panelsOnShow, sentenceOnShow, warningsOnShow } from "./onShow.ts";
import { asPng, viewSvg } from "./viewFigure.ts";

const REFRESH_MS = 300;

const finding = (): string => [sentenceOnShow(), estimateOnShow(), ...warningsOnShow()].filter(Boolean).join(" ");

/** `describe` names the equation, the method, the grid and the error. */
export function ViewFigureRow({ describe }: { describe(): Promise<string> }): ReactNode {
  const theme = usePlotTheme();
  const [setting, setSetting] = useState("");
  const [found, setFound] = useState(finding);
  const [typed, setTyped] = useState<string>();
  // A failure is told of when a button is pressed.
  useEffect(() => void describe().then(setSetting, () => {}), [describe]);
  // The view may still be playing or computing behind the dialog.
  useInterval(() => setFound(finding()), REFRESH_MS, { autoInvoke: true });
  const save = (format: "png" | "svg") => async (): Promise<void> => {
    const described = await describe();
    const panels = panelsOnShow();
    if (isComputing() || panels.some(({ isStale }) => isStale))
      throw new Error("The view is still computing. Try again once it has finished.");
    if (panels.length === 0) throw new Error("This view has no plot on show.");
    const picture = await viewSvg(panels, typed ?? `${finding()} ${described}`, theme);
    const content = format === "png" ? await asPng(picture) : new Blob([picture.svg], { type: "image/svg+xml" });
    download(`${useWork.getState().view.page} figure`, format, content);
  };
  return (
    <>
      <ExportRow name="All the plots as one figure" formats={{ PNG: save("png"), SVG: save("svg") }} />
      <Textarea
        autosize
        mb="xs"
        maxRows={5}
        size="xs"
        aria-label="The figure’s caption"
        value={typed ?? `${found} ${setting}`}
        onChange={({ currentTarget }) => setTyped(currentTarget.value)}
      />
    </>
  );
}

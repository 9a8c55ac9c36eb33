import "@fontsource-variable/source-sans-3/wght.css";
import "@fontsource-variable/source-serif-4/wght.css";
import "katex/dist/katex.min.css";
import "./shell/mantine.css";
import "./shell/page.css";
import "./controls/controls.css";
import "./controls/player.css";
import "./controls/numbers.css";
import "./plots/plots.css";
import "./shell/modes.css";
import { MantineProvider } from "@mantine/core";
import { createRoot } from "react-dom/client";
import { App } from "./App.tsx";
import { workOffline } from "./keeping/offline.ts";
import { acceptDroppedFiles } from "./keeping/opening.ts";
import { loadLibraries } from "./shell/libraries.ts";
import { mantineTheme } from "./shell/mantineTheme.ts";
import { leavePresentationOnEscape } from "./shell/presenting.ts";
import { firstSolve } from "./start.ts";

loadLibraries();
acceptDroppedFiles();
leavePresentationOnEscape();
workOffline();

// Drawing the page once, with its pictures, is quicker than drawing it twice.
const PATIENCE_MS = 400;
void Promise.race([firstSolve, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]).then(() =>
  createRoot(document.getElementById("root") as HTMLElement).render(
    <MantineProvider theme={mantineTheme} defaultColorScheme="auto">
      <App />
    </MantineProvider>,
  ),
);

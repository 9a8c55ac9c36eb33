import "@fontsource-variable/source-sans-3/wght.css";
import "@fontsource-variable/source-serif-4/wght.css";
import "katex/dist/katex.min.css";
import "./shell/mantine.css";
import "./shell/page.css";
import "./controls/controls.css";
import "./plots/plots.css";
import { MantineProvider } from "@mantine/core";
import { createRoot } from "react-dom/client";
import { pool } from "../workers/client.ts";
import { App } from "./App.tsx";
import { mantineTheme } from "./shell/mantineTheme.ts";

pool.warmUp(2);

createRoot(document.getElementById("root") as HTMLElement).render(
  <MantineProvider theme={mantineTheme} defaultColorScheme="auto">
    <App />
  </MantineProvider>,
);

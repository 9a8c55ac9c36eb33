import { type ComponentType, lazy, type ReactNode, Suspense } from "react";
import CompareView from "./compare/CompareView.tsx";
import { Masthead } from "./shell/Masthead.tsx";
import { ViewBoundary } from "./shell/ViewBoundary.tsx";
import type { Page } from "./state/viewState.ts";
import { useWork } from "./state/work.ts";

const VIEWS: Record<Page, ComponentType> = {
  compare: CompareView,
  explore: lazy(() => import("./explore/ExploreView.tsx")),
  convergence: lazy(() => import("./convergence/ConvergenceView.tsx")),
  stability: lazy(() => import("./stability/StabilityView.tsx")),
  paper: lazy(() => import("./paper/PaperView.tsx")),
};

export function App(): ReactNode {
  const page = useWork(({ view }) => view.page);
  const View = VIEWS[page];
  return (
    <div className="app">
      <Masthead />
      <main>
        <ViewBoundary key={page}>
          <Suspense>
            <View />
          </Suspense>
        </ViewBoundary>
      </main>
    </div>
  );
}

import type { ReactNode } from "react";
import { PAGES, type Page } from "../state/viewState.ts";
import { changeView, useWork } from "../state/work.ts";

export const pageName = (page: Page): string => page[0].toUpperCase() + page.slice(1);

export function Masthead(): ReactNode {
  const current = useWork(({ view }) => view.page);
  return (
    <header className="masthead">
      <h1>AMF Explorer</h1>
      <nav aria-label="Views">
        {PAGES.map((page) => (
          <a
            key={page}
            href={`#/${page}`}
            aria-current={page === current ? "page" : undefined}
            onClick={(event) => {
              if (event.metaKey || event.ctrlKey || event.shiftKey) return;
              event.preventDefault();
              changeView({ page });
            }}
          >
            {pageName(page)}
          </a>
        ))}
      </nav>
    </header>
  );
}

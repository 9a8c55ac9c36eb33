import { type ReactNode, useId, useRef } from "react";
import { type Drawing, DrawingContext } from "./Plot.tsx";

interface Props {
  title: string;
  /** What the plot shows, for those who cannot see it. Its start is also shown beside the title. */
  note?: string;
  /** The plot belongs to an earlier input, and only holds the place of the one that is coming. */
  stale?: boolean;
  className?: string;
  children: ReactNode;
}

export function Figure({ title, note, stale, className = "", children }: Props): ReactNode {
  const drawing = useRef<(() => Drawing) | undefined>(undefined);
  const id = useId();
  return (
    <figure className={`figure ${className}`} aria-labelledby={id} aria-busy={stale}>
      <figcaption>
        <span className="figure-title" id={id}>
          {title}
        </span>
        <span className="figure-note">{note}</span>
      </figcaption>
      <div className="figure-body">
        <DrawingContext value={drawing}>{children}</DrawingContext>
      </div>
    </figure>
  );
}

/** Stands where a plot cannot. */
export function Placeholder({ children }: { children: ReactNode }): ReactNode {
  return <p className="placeholder">{children}</p>;
}

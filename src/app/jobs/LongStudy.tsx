import type { ReactNode } from "react";
import { duration } from "../../analysis/trust/work.ts";
import { Notice } from "../controls/Notice.tsx";
import type { Study } from "./useStudy.ts";

export function LongStudy({ study: { held } }: { study: Study }): ReactNode {
  return (
    held && (
      <Notice tone="warning" cures={[{ label: "Start the study", apply: held.start }]}>
        This study would take roughly {duration(held.seconds)}. Fewer levels, cells or steps make it quicker.
      </Notice>
    )
  );
}

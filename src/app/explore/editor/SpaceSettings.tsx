import { TextInput } from "@mantine/core";
import { type ReactNode, useContext, useRef, useState } from "react";
import { type Interval, widthOf, within } from "../../../formula/interval.ts";
import { axisNamesOf } from "../../../scenario/coordinates.ts";
import { own } from "../../../scenario/own.ts";
import type { SolverSpec } from "../../../scenario/types.ts";
import { Picker, Toggle } from "../../controls/pickers.tsx";
import { SCHEME_OPTIONS } from "../../controls/schemes.ts";
import { constantOf } from "../../controls/TypedField.tsx";
import { digitsAcross } from "../../moments.ts";
import { editSolver } from "../../state/edits.ts";
import { without } from "../../state/problemEdits.ts";
import { useWork } from "../../state/work.ts";
import { ReadingContext } from "./FormulaField.tsx";

type ClusterSpec = NonNullable<SolverSpec["cluster"]>[string];

/** Whether a mistake at this path is shown here. */
export const isSpaceField = (field: string): boolean => /^solver\.(differences|cluster\.)/.test(field);

export function Differences(): ReactNode {
  const differences = useWork(({ scenario }) => scenario.solver.differences);
  const { mistake } = useContext(ReadingContext);
  return (
    <>
      <Picker
        label="Differences"
        value={differences ?? "central2"}
        options={SCHEME_OPTIONS}
        onChange={(id) => editSolver({ differences: id === "central2" ? undefined : id })}
      />
      {mistake?.field === "solver.differences" && <p className="mistake">{mistake.reason}</p>}
    </>
  );
}

const mildCluster = (range: Interval = [0, 1]): ClusterSpec => ({
  at: Number(within(range, 0.5).toPrecision(digitsAcross(range))),
  width: Number((widthOf(range) / 10).toPrecision(2)),
});

function AxisCluster({ name, all }: { name: string; all: SolverSpec["cluster"] }): ReactNode {
  const { problem, mistake } = useContext(ReadingContext);
  const cluster = own(all, name);
  // Switching back finds what was typed before.
  const typed = useRef(cluster);
  typed.current = cluster ?? typed.current;
  const set = (one?: ClusterSpec, burst?: string): void => {
    const changed = one ? { ...all, [name]: one } : without(all, name);
    editSolver({ cluster: Object.keys(changed).length ? changed : undefined }, burst);
  };
  const field = `solver.cluster.${name}`;
  return (
    <div className="control-row cluster-row">
      <Toggle
        label={`Along ${name}`}
        checked={!!cluster}
        onChange={(on) =>
          set(on ? (typed.current ?? mildCluster(problem?.domain[problem.names.indexOf(name)])) : undefined)
        }
      />
      {cluster &&
        (["at", "width"] as const).map((key) => (
          <TextInput
            key={key}
            className="typed-number"
            label={key}
            aria-label={`Cluster along ${name}: ${key}`}
            value={String(cluster[key])}
            error={mistake?.field === `${field}.${key}`}
            autoComplete="off"
            spellCheck={false}
            onChange={({ currentTarget }) =>
              set({ ...cluster, [key]: constantOf(currentTarget.value) }, `${field}.${key}`)
            }
          />
        ))}
      {`${mistake?.field}.`.startsWith(`${field}.`) && <p className="mistake">{mistake?.reason}</p>}
    </div>
  );
}

export function Clusters(): ReactNode {
  const { problem, solver } = useWork(({ scenario }) => scenario);
  const clustered = Object.keys(solver.cluster ?? {});
  // Once open, it does not close under the hand that switches the last cluster off.
  const [wasUsed, setUsed] = useState(false);
  if (clustered.length > 0 && !wasUsed) setUsed(true);
  return (
    <details open={wasUsed}>
      <summary>Clustered nodes</summary>
      <p className="quiet">The smaller the width, the closer they gather.</p>
      {/* A file may name a coordinate that its domain lacks, and that too can be switched off. */}
      {[...new Set([...axisNamesOf(problem), ...clustered])].map((name) => (
        <AxisCluster key={name} name={name} all={solver.cluster} />
      ))}
    </details>
  );
}

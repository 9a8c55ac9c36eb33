import type { ReactNode } from "react";
import { type Expr, type Rewrite, TIME_AXIS, ZERO } from "../../../formula/expression.ts";
import { nameTex, toTex } from "../../../formula/print.ts";
import type { Problem } from "../../../scenario/problem.ts";
import { listed } from "../../../simulation/wording.ts";
import { linePart } from "../../../space/lineParts.ts";
import { split } from "../../../space/splitting.ts";
import { structureOf } from "../../../system/structure.ts";
import { Explained } from "../../controls/Term.tsx";
import { Tex } from "../../controls/Tex.tsx";

const isTimeDerivative = ({ op, value, args }: Expr, order: number): boolean =>
  order === 0 ? op === "species" : op === "derivative" && value === TIME_AXIS && isTimeDerivative(args[0], order - 1);

function mixedLabel({ axes, names }: Problem, mixed: Expr): string {
  const sharing = axes.filter((axis) => linePart(mixed, axis)).map((axis) => names[axis]);
  return sharing.length ? `mixed, partly along ${listed(sharing)}` : "mixed, in no factor";
}

interface SplittingProps {
  problem: Problem;
  index: number;
  /** The symbol of the manufactured source. */
  added?: string;
  shortened: Rewrite;
}

/** Which terms of an equation went into which factor. */
export function Splitting({ problem, index, added, shortened }: SplittingProps): ReactNode {
  const { species, order, typed, rate } = problem.equations[index];
  const { reaction, source, along, mixed } = split({ ...problem.species[index], rate, source: ZERO });
  const shown = (terms: Expr): string => toTex(shortened(terms), problem.names, 4);
  const sources = [...(source === ZERO ? [] : [shown(source)]), ...(added ? [added] : [])];
  const parts = [
    ["solved for", isTimeDerivative(typed[0], order) ? "0" : `${nameTex(species)}_{${"t".repeat(order)}}`],
    ...along.map((terms, axis) => [`along ${problem.names[axis]}`, shown(terms)]),
    ["reaction", shown(reaction)],
    [mixedLabel(problem, mixed), shown(mixed)],
    ["source", sources.join(" + ") || "0"],
  ].filter(([, tex]) => tex !== "0");
  return (
    <dl className="splitting" aria-label={`How the equation of ${species} was split`}>
      {parts.map(([part, tex]) => (
        <div key={part}>
          <dt>{part}</dt>
          <dd>
            <Tex>{tex}</Tex>
            {part === "source" && added && <Explained> (manufactured)</Explained>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function SharedSolves({ problem }: { problem: Problem }): ReactNode {
  if (!structureOf(problem).isCoupled) return null;
  const names = problem.species.map(({ name }) => name);
  return (
    <p className="shared-solves quiet">
      {listed(names)} share their line solves, as {names.length}×{names.length} blocks.
    </p>
  );
}

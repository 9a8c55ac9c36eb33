import type { ReactNode } from "react";
import { AXIS_NAMES, type Expr, TIME_AXIS, ZERO } from "../../../formula/expression.ts";
import { nameTex, toTex } from "../../../formula/print.ts";
import type { Problem } from "../../../scenario/problem.ts";
import { linePart } from "../../../space/lineParts.ts";
import { split } from "../../../space/splitting.ts";
import { structureOf } from "../../../system/structure.ts";
import { Tex } from "../../controls/Tex.tsx";
import { listed } from "../../format.ts";

const isTimeDerivative = ({ op, value, args }: Expr, order: number): boolean =>
  order === 0 ? op === "species" : op === "derivative" && value === TIME_AXIS && isTimeDerivative(args[0], order - 1);

function mixedLabel({ axes }: Problem, mixed: Expr): string {
  const sharing = axes.filter((axis) => linePart(mixed, axis)).map((axis) => AXIS_NAMES[axis]);
  return sharing.length ? `mixed, partly along ${listed(sharing)}` : "mixed, in no factor";
}

/** Which terms of an equation went into which factor. `added` is the symbol of its manufactured source. */
export function Splitting({ problem, index, added }: { problem: Problem; index: number; added?: string }): ReactNode {
  const { species, order, typed } = problem.equations[index];
  // With u_tt, the terms belong to the velocity, which comes last.
  const driven = problem.species.findLast(({ equation }) => equation === index) ?? problem.species[index];
  const { reaction, source, along, mixed } = split({ ...driven, source: ZERO });
  const sources = [
    ...(source === ZERO ? [] : [toTex(source, 4)]),
    ...(added ? [`${added}\\text{ (manufactured)}`] : []),
  ];
  const parts = [
    ["solved for", isTimeDerivative(typed[0], order) ? "0" : `${nameTex(species)}_{${"t".repeat(order)}}`],
    ...along.map((terms, axis) => [`along ${AXIS_NAMES[axis]}`, toTex(terms, 4)]),
    ["reaction", toTex(reaction, 4)],
    [mixedLabel(problem, mixed), toTex(mixed, 4)],
    ["source", sources.join(" + ") || "0"],
  ].filter(([, tex]) => tex !== "0");
  return (
    <dl className="splitting" aria-label={`How the equation of ${species} was split`}>
      {parts.map(([part, tex]) => (
        <div key={part}>
          <dt>{part}</dt>
          <dd>
            <Tex>{tex}</Tex>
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

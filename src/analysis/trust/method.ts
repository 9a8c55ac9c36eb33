import { contains } from "../../formula/expression.ts";
import { methodOf } from "../../methods/catalogue.ts";
import { split } from "../../space/splitting.ts";
import { structureOf } from "../../system/structure.ts";
import { hasMovingData, hasMovingEdge } from "../motion.ts";
import { USE_AMF3 } from "./remedies.ts";
import type { Case, Warning } from "./warning.ts";

export function uncorrectedData({ problem, solver }: Case): Warning[] {
  if (solver.boundaryCorrection || problem.axes.length === 1 || !methodOf(solver.method).scheme) return [];
  if (!hasMovingData(problem)) return [];
  const loss =
    solver.steps && hasMovingEdge(problem)
      ? "does not converge next to the edge while cells and steps shrink together"
      : `loses order next to the ${problem.region ? "boundary" : "sides"}`;
  const text = `The boundary data move, and without the boundary correction an AMF method ${loss}. Turn the correction on.`;
  return [
    {
      kind: "uncorrected",
      text,
      remedies: [{ label: "Turn the correction on", solver: { boundaryCorrection: true } }],
    },
  ];
}

/** Terms that are in no factor let each iteration gain one order and no more. */
export function reducedOrder({ problem, solver }: Case): Warning[] {
  const { scheme, order = 0 } = methodOf(solver.method);
  const { isCoupled, hasMixed } = structureOf(problem);
  const sharesCoefficient = problem.species.some((one) =>
    split(one).along.some((terms) => contains(terms, ({ op, name }) => op === "species" && name !== one.name)),
  );
  const left = scheme?.iterations.length ?? (solver.method === "douglas" ? 1 : order);
  if (!(hasMixed || (scheme && sharesCoefficient && !isCoupled)) || left >= order) return [];
  const cause = hasMixed
    ? "Mixed terms are in no factor"
    : "One species is a coefficient in another’s derivative terms, a link that is in no factor";
  const text = `${cause}, which leaves this method with order ${left} in time.`;
  return [{ kind: "order", weight: "note", text, remedies: [USE_AMF3] }];
}

export function unsplitNote(steps: number): Warning {
  const text = `The splitting iteration stalled in ${steps === 1 ? "one step, which was" : `${steps} steps, which were`} finished by an unsplit solve.`;
  return { kind: "unsplit", weight: "note", text, remedies: [] };
}

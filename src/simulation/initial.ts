import { mul, sum } from "../formula/algebra.ts";
import { AXIS_NAMES } from "../formula/expression.ts";
import { reduction } from "../kernels/reductions.ts";
import type { SplitSystem } from "../kernels/system.ts";
import { ScenarioError } from "../scenario/error.ts";
import { SIDE_NAMES } from "../scenario/types.ts";
import { copyOut, nodeAt, nodeCoordinate } from "./fields.ts";

/** Beyond this a value counts as blown up: its square, and so its norm, is close to overflow. */
const LARGEST_VALUE = 1e150;

export function finiteCheck(system: SplitSystem): () => boolean {
  const squares = reduction(system, system.grid.nodes, [["sum", sum(system.solution.map((u) => mul(u, u)))]]);
  return () => squares()[0] < LARGEST_VALUE ** 2;
}

export function setInitialValues(system: SplitSystem): void {
  const { solution, geometry, problem } = system;
  system.pass((s) => [[solution[s], geometry.initialAtNode(problem.species[s].initial, s)]])();
}

/** Blames the formula that gave the first value that is not finite. */
export function blameInitialValue({ grid, problem, solution, workspace }: SplitSystem): ScenarioError {
  const mesh = { cells: grid.cells, domain: problem.domain };
  for (const [s, { name, sides, initial, exact }] of problem.species.entries()) {
    const position = copyOut(workspace, solution[s]).findIndex((value) => !(Math.abs(value) < LARGEST_VALUE));
    if (position < 0) continue;
    const node = nodeAt(mesh, position);
    const place = node
      .map((index, axis) => `${AXIS_NAMES[axis]} = ${Number(nodeCoordinate(mesh, axis, index).toPrecision(6))}`)
      .join(", ");
    const side = sides.findLastIndex(
      ({ kind }, k) => kind === "dirichlet" && node[k >> 1] === (k & 1) * grid.cells[k >> 1],
    );
    const field =
      side >= 0 ? `boundary.${name}.${SIDE_NAMES[side]}` : `${initial === exact ? "exact" : "initial"}.${name}`;
    return new ScenarioError(
      `problem.${field}`,
      `The initial value of ${name} is not finite, or too large, at ${place}.`,
    );
  }
  return new ScenarioError("problem.initial", "The initial values are too large.");
}

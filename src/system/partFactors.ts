import { mul, sub } from "../formula/algebra.ts";
import { type Axis, type Expr, Uses, ZERO } from "../formula/expression.ts";
import { BandedLines, type Sweeps } from "../kernels/bandedLines.ts";
import { applied, type Block, entrywise, invert } from "../kernels/blocks.ts";
import type { Pass } from "../kernels/compiler.ts";
import type { Assignment } from "../kernels/view.ts";
import { overlap, restrict, shell } from "../lattice/box.ts";
import type { State } from "./geometry.ts";
import type { Jacobian } from "./jacobian.ts";
import type { Layout } from "./layout.ts";

/** What the factors are made from: the Jacobian at `time`, and the weight w. */
export interface Linearisation {
  layout: Layout;
  jacobian: Jacobian;
  time: Expr;
  weight: Expr;
}

interface Factor {
  /** Whether it depends on t or the solution, and so must be made anew for each step. */
  varies: boolean;
  factorise: Pass;
}

/** A block for each node, kept in memory. */
export interface PointFactor extends Factor {
  apply(e: State): Pass;
}

export interface LineFactor extends Factor {
  axis: Axis;
  sweeps(e: State): Sweeps;
}

const usesOf = (blocks: readonly Block[]): number => blocks.flat(2).reduce((bits, { uses }) => bits | uses, 0);
const isZero = (blocks: readonly Block[]): boolean => blocks.flat(2).every((entry) => entry === ZERO);
const varies = (blocks: readonly Block[]): boolean => (usesOf(blocks) & (Uses.time | Uses.state)) !== 0;

/** I − wJ. */
export const shifted = (J: Block, weight: Expr): Block =>
  entrywise(J, (entry, r, c) => sub(Number(r === c), mul(weight, entry)));

/** (I − wJ_r)⁻¹, unless that is the identity. */
export function reactionFactor({ layout, jacobian, time, weight }: Linearisation): PointFactor | undefined {
  const { workspace, compiler, grid } = layout;
  const J = jacobian.reaction(time);
  if (isZero([J])) return undefined;
  const stores: Assignment[] = [];
  const block = entrywise(invert(shifted(J, weight)), (entry) => {
    if (entry.op === "number") return entry;
    const array = workspace.allocate(usesOf([J]) & Uses.space);
    stores.push([array, entry]);
    return array;
  });
  return {
    varies: varies([J]),
    factorise: compiler.map(stores, grid.active),
    apply: (e) =>
      compiler.map(
        applied(block, e).flatMap((value, s): Assignment[] => (value === e[s] ? [] : [[e[s], value]])),
        grid.active,
      ),
  };
}

/** I − wJ along one axis for the species of `group`, unless that is the identity. */
export function lineFactor(
  { layout, jacobian, time, weight }: Linearisation,
  group: readonly number[],
  axis: Axis,
): LineFactor | undefined {
  const { grid, problem, compiler } = layout;
  const box = grid.unknowns(problem.species[group[0]]);
  const inner = overlap(box, restrict(box, axis, grid.interior.from[axis], grid.interior.to[axis]));
  const rims = shell(box, inner, [axis]);
  const [inside, nearSides] = [
    jacobian.bands(group, axis, time),
    rims.length ? jacobian.bands(group, axis, time, [axis]) : [],
  ];
  if (isZero([...inside, ...nearSides])) return undefined;
  const matrixOf = (J: Block[]): Block[] =>
    J.map((band, k) =>
      k === grid.reach[axis] ? shifted(band, weight) : entrywise(band, (entry) => sub(0, mul(weight, entry))),
    );
  const rows = [
    { box: inner, bands: matrixOf(inside) },
    ...rims.map((rim) => ({ box: rim, bands: matrixOf(nearSides) })),
  ];
  const lines = new BandedLines(compiler, { axis, box, isCyclic: problem.periodic[axis], rows });
  return {
    axis,
    varies: varies([...inside, ...nearSides]),
    factorise: lines.factorise,
    sweeps: (e) => lines.sweeps(group.map((s) => e[s])),
  };
}

import { mul, neg, select, sub } from "../formula/algebra.ts";
import { type Axis, type Expr, num, Uses, ZERO } from "../formula/expression.ts";
import { BandedLines, type Sweeps } from "../kernels/bandedLines.ts";
import { applied, type Block, blockOf, entrywise, plus } from "../kernels/blocks.ts";
import type { Pass } from "../kernels/passes.ts";
import type { Assignment, View } from "../kernels/view.ts";
import { restrict, shell } from "../lattice/box.ts";
import type { State } from "./geometry.ts";
import type { Jacobian } from "./jacobian.ts";
import type { Layout } from "./layout.ts";
import { structureOf } from "./structure.ts";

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
  /** Applies it to `e`, or to what the assignments `first` put there. */
  apply(e: State, first?: readonly Assignment[]): Pass;
  /** The reaction's costly functions of the solution, which `factorise` stores on its way. */
  functions: ReadonlyMap<Expr, View>;
}

export interface LineFactor extends Factor {
  axis: Axis;
  group: readonly number[];
  sweeps(e: State): Sweeps;
}

const usesOf = (blocks: readonly Block[]): number => blocks.flat(2).reduce((bits, { uses }) => bits | uses, 0);
const isZero = (blocks: readonly Block[]): boolean => blocks.flat(2).every((entry) => entry === ZERO);
const varies = (blocks: readonly Block[]): boolean => (usesOf(blocks) & (Uses.time | Uses.state)) !== 0;

/** I − wJ. */
export const shifted = (J: Block, weight: Expr): Block =>
  entrywise(J, (entry, r, c) => sub(Number(r === c), mul(weight, entry)));

/** `use`(B) with B = I − wJ_r, unless B is the identity. */
export function reactionFactor(
  { layout, jacobian, time, weight }: Linearisation,
  use: (B: Block) => Block,
  sharesFunctions: boolean,
): PointFactor | undefined {
  const { workspace, compiler, grid } = layout;
  const J = jacobian.reaction(time);
  if (isZero([J])) return undefined;
  const stores: Assignment[] = [];
  const block = entrywise(use(shifted(J, weight)), (entry) => {
    if (entry.op === "number") return entry;
    const array = workspace.allocate(usesOf([J]) & Uses.space);
    stores.push([array, entry]);
    return array;
  });
  const functions = new Map(
    sharesFunctions && varies([J])
      ? jacobian.costlyFunctions(time).map((call) => [call, workspace.allocate(workspace.fullShape)])
      : [],
  );
  for (const [call, field] of functions) stores.push([field, call]);
  return {
    varies: varies([J]),
    functions,
    factorise: compiler.map(stores, grid.active),
    apply(e, first = []) {
      const values = new Map(first);
      const results = applied(
        block,
        e.map((field) => values.get(field) ?? field),
      );
      for (const [s, value] of results.entries()) if (value !== e[s]) values.set(e[s], value);
      return compiler.map([...values], layout.occupied(grid.active));
    },
  };
}

/** I − wJ along one axis for the species of `group`, or B − wJ `withReaction`; nothing if that axis has no terms. */
export function lineFactor(
  at: Linearisation,
  group: readonly number[],
  axis: Axis,
  withReaction: boolean,
): LineFactor | undefined {
  const { layout, jacobian, time, weight } = at;
  const { grid, problem, compiler, region, solution } = layout;
  const isBlock = group.length > 1;
  const box = isBlock ? grid.active : grid.unknowns(problem.species[group[0]]);
  const sideAxes = structureOf(problem).linesOfMixed === "none" && !region ? [axis] : problem.axes;
  const inner = sideAxes.reduce(
    (part, other) => restrict(part, other, grid.interior.from[other], grid.interior.to[other]),
    box,
  );
  const rims = shell(box, inner, sideAxes);
  const [inside, nearSides] = [
    jacobian.bands(group, axis, layout.sampler(solution, time)),
    rims.length || region
      ? jacobian.bands(group, axis, layout.sampler(solution, time, { sides: sideAxes, edge: true }))
      : [],
  ];
  if (isZero([...inside, ...nearSides])) return undefined;
  const reaction = withReaction ? jacobian.reaction(time) : blockOf(group.length, () => ZERO);
  // Where a species of a block is given, and outside a region, its row is that of the identity.
  const matrixOf = (J: Block[], isMasked: boolean): Block[] =>
    J.map((band) => entrywise(band, (entry, r) => (isMasked ? select(layout.isKnown(group[r]), 0, entry) : entry))).map(
      (band, k) =>
        k === grid.forFactors.reach[axis]
          ? shifted(plus(band, reaction), weight)
          : entrywise(band, (entry) => neg(mul(weight, entry))),
    );
  const nearBands = matrixOf(nearSides, isBlock || !!region);
  const identity = inside.map((band, k) =>
    entrywise(band, (_, r, c) => num(Number(r === c && 2 * k + 1 === inside.length))),
  );
  const rows = [
    { box: region?.tiles.plain ?? inner, bands: matrixOf(inside, isBlock) },
    ...rims.map((rim) => ({ box: rim, bands: nearBands })),
    ...(region
      ? [
          { box: region.tiles.nearEdge, bands: nearBands },
          { box: region.tiles.outside, bands: identity },
        ]
      : []),
  ];
  const lines = new BandedLines(compiler, {
    axis,
    box,
    isCyclic: problem.periodic[axis],
    rows,
    occupied: layout.occupied(box),
  });
  return {
    axis,
    group,
    varies: varies([...inside, ...nearSides, reaction]),
    factorise: lines.factorise,
    sweeps: (e) => lines.sweeps(group.map((s) => e[s])),
  };
}

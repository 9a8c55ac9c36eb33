import { add, call, mul, select, sub, sum } from "../formula/algebra.ts";
import { differentiateAlong } from "../formula/derivative.ts";
import { type Axis, type Expr, Uses, ZERO } from "../formula/expression.ts";
import { applied, blockOf, invert } from "../kernels/blocks.ts";
import { type Pass, sequence } from "../kernels/passes.ts";
import { finiteOrZero } from "../kernels/primitives.ts";
import { type Assignment, shift, type View } from "../kernels/view.ts";
import { type Box, offsetsWithin, restrict } from "../lattice/box.ts";
import { axisOfSide, outward } from "../scenario/condition.ts";
import { dataSlot, wrapWithin } from "./boundary.ts";
import type { State } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import { type Linearisation, shifted } from "./partFactors.ts";
import type { Region } from "./region.ts";
import { groupsOf, structureOf } from "./structure.ts";

export interface CorrectionInput {
  /** That of Π, at tₙ. */
  at: Linearisation;
  increments: readonly State[];
  stageTimes: readonly Expr[];
  /** The increments' data, from how far the data move until each stage. */
  dataOf(motion: readonly Expr[]): readonly Expr[];
}

/** The boundary data of the first iteration's increments; see docs/numerics.md. */
export interface Correction {
  apply: Pass;
  clear: Pass;
  /** Gives a stage's sweep those of its data that cannot be put in place beforehand. */
  intoSweep?(stage: number, axis: Axis, group: readonly number[]): Pass;
}

/** The data of some species that share their line solves and their kind of condition, on one side. By stage, then by member. */
interface Face {
  side: number;
  members: number[];
  G: View[][];
  /** Scratch. */
  JG: View[][];
}

/** G ← (I − wJ)G along `axis`; with block factors, G ← B⁻¹(B − wJ)G. */
function multiplyAlong(
  { layout, jacobian, time, weight }: Linearisation,
  { side, members, G, JG }: Face,
  axis: Axis,
): Pass[] {
  const { grid, compiler, problem, solution } = layout;
  const { isCoupled, linesOfMixed } = structureOf(problem);
  const [face, reach] = [grid.face(grid.nodes, side), grid.forFactors.reach[axis]];
  // Mixed terms read across the side, so their coefficients are taken one node in.
  const state =
    linesOfMixed === "none" ? solution : solution.map((field) => shift(field, axisOfSide(side), -outward(side)));
  const J = jacobian.bands(members, axis, layout.geometry.sampler(state, time, reach > 1 ? [axis] : []), state);
  const products = G.flatMap((fields, i) => {
    const byOffset = offsetsWithin(reach).map((offset, k) =>
      applied(
        J[k],
        fields.map((g) => shift(g, axis, offset)),
      ),
    );
    return members.map((_, m): Assignment => [JG[i][m], sum(byOffset.map((terms) => terms[m]))]);
  });
  const reaction = isCoupled ? jacobian.reaction(time) : undefined;
  const inverseB = invert(
    shifted(
      blockOf(members.length, (r, c) => reaction?.[members[r]][members[c]] ?? ZERO),
      weight,
    ),
  );
  const extrapolations = members.flatMap((species, m) =>
    [2 * axis, 2 * axis + 1].flatMap((end) => {
      const inward = (array: View, nodes: number): View => shift(array, axis, -outward(end) * nodes);
      const line = (array: View): Expr =>
        grid.cells[axis] > 2 ? sub(mul(2, inward(array, 1)), inward(array, 2)) : inward(array, 1);
      const isFlux = problem.species[species].sides[end].kind === "flux";
      return isFlux
        ? [
            compiler.map(
              JG.map((arrays) => [arrays[m], line(arrays[m])]),
              grid.face(face, end),
            ),
          ]
        : [];
    }),
  );
  const updates = members.map((species, m) => {
    const { from, to } = grid.unknowns(problem.species[species]);
    return compiler.map(
      G.map((fields, i) => [fields[m], sub(fields[m], mul(weight, applied(inverseB, JG[i])[m]))]),
      restrict(face, axis, from[axis], to[axis]),
    );
  });
  return [
    wrapWithin(layout, G.flat(), face, axis),
    compiler.map(products, problem.periodic[axis] ? face : restrict(face, axis, 1, grid.cells[axis])),
    ...extrapolations,
    ...updates,
  ];
}

/**
 * The nodes of a side at which the sweeps read a species' data. In a block, another species may be solved for in a corner
 * where this one is given. The side of the later axis owns such a corner's value.
 */
function readersOf({ grid, problem }: Layout, species: number, side: number): Box {
  const one = problem.species[species];
  const { from, to } = grid.unknowns(one);
  const isOwnedByOthers = (axis: Axis): boolean =>
    !structureOf(problem).isCoupled || (one.sides[side].kind === "dirichlet" && axis > axisOfSide(side));
  const box = problem.axes
    .filter(isOwnedByOthers)
    .reduce((part, axis) => restrict(part, axis, from[axis], to[axis]), grid.active);
  return grid.face(box, side);
}

function correctSide(
  { at, increments, stageTimes, dataOf }: CorrectionInput,
  members: number[],
  side: number,
): Correction {
  const { layout } = at;
  const { grid, compiler, workspace, geometry, problem } = layout;
  const axis = axisOfSide(side);
  const onFace = (): View[][] =>
    increments.map(() => members.map(() => workspace.allocate(workspace.fullShape & ~(1 << axis))));
  const face = { side, members, G: onFace(), JG: onFace() };
  const start = members.flatMap((species, m) => {
    const dataAt = (time: Expr): Expr => geometry.atNode(problem.species[species].sides[side].g, time);
    return dataOf(stageTimes.map((time) => sub(dataAt(time), dataAt(at.time)))).map(
      (value, i): Assignment => [face.G[i][m], value],
    );
  });
  const stillToCome = problem.axes.filter((later) => later > axis).reverse();
  // The part of a side that lies outside the region may have no data.
  const whereValid = (species: number, G: Expr): Expr =>
    layout.region && G !== ZERO ? layout.masked(species, select(sub(Number.MAX_VALUE, call("abs", G)), G, 0)) : G;
  const intoSlots = (G: Expr[][], stages = [...increments.keys()]): Pass =>
    sequence(
      members.map((species, m) =>
        compiler.map(
          stages.map((i) => [dataSlot(layout, increments[i][species], species, side), whereValid(species, G[i][m])]),
          readersOf(layout, species, side),
        ),
      ),
    );
  // Where another species of the block is solved for on the side, later sweeps run along it, and read these data too.
  const kinds = (structureOf(problem).isCoupled ? problem.species : []).map(({ sides }) => sides[side].kind);
  const isSweptAlong = kinds[members[0]] === "dirichlet" && kinds.includes("flux");
  const forSweep = new Map(isSweptAlong ? stillToCome.map((later) => [later, onFace()]) : []);
  const keep = (later: Axis): Pass[] => {
    const copies = forSweep.get(later)?.flat();
    const originals = face.G.flat();
    return copies
      ? [
          compiler.map(
            copies.map((copy, k) => [copy, originals[k]]),
            grid.face(grid.nodes, side),
          ),
        ]
      : [];
  };
  return {
    apply: sequence([
      compiler.map(start, grid.face(grid.nodes, side)),
      ...stillToCome.flatMap((later) => [...keep(later), ...multiplyAlong(at, face, later)]),
      intoSlots(face.G),
    ]),
    clear: intoSlots(face.G.map((fields) => fields.map(() => ZERO))),
    intoSweep(stage, later) {
      const G = forSweep.get(later);
      return G ? intoSlots(G, [stage]) : sequence([]);
    },
  };
}

/** Each sweep gets G at its own crossings. There is no line along the edge for the later factors to act on. */
function correctEdge(
  { at, increments, stageTimes, dataOf }: CorrectionInput,
  { data }: Region,
): Omit<Correction, "clear"> {
  const { layout, jacobian, time, weight } = at;
  const { compiler, solution } = layout;
  return {
    apply: data.fillPass(increments, (g) => dataOf(stageTimes.map((stageTime) => sub(g(stageTime), g(time))))),
    intoSweep(stage, axis, group) {
      const E = increments[stage];
      const passes = layout.borders().flatMap(({ lookout, lists }) => {
        const additions = group.map((s): Assignment => {
          const rate = jacobian.inLines(s, axis, layout.sampler(solution, time, lookout));
          const JG = finiteOrZero(differentiateAlong(rate, (load) => data.counterpart(load, E)));
          return [E[s], add(E[s], select(layout.isKnown(s), 0, mul(weight, JG)))];
        });
        return lists.map((boxes) => compiler.map(additions, boxes));
      });
      return sequence(passes);
    },
  };
}

export function boundaryCorrection(input: CorrectionInput): Correction {
  const { problem, region } = input.at.layout;
  const sides = groupsOf(problem).flatMap((group) =>
    problem.species[0].sides.flatMap((_, side) =>
      ["dirichlet", "flux"]
        .map((kind) => group.filter((s) => problem.species[s].sides[side].kind === kind))
        .filter((members) => members.some((s) => problem.species[s].sides[side].g.uses & Uses.time))
        .map((members) => correctSide(input, members, side)),
    ),
  );
  const all = [...sides, ...(region?.data.moves ? [correctEdge(input, region)] : [])];
  return {
    apply: sequence(all.map(({ apply }) => apply)),
    clear: sequence(sides.map(({ clear }) => clear)),
    intoSweep: (...sweep) => sequence(all.flatMap(({ intoSweep }) => intoSweep?.(...sweep) ?? [])),
  };
}

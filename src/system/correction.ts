import { dot, mul, sub } from "../formula/algebra.ts";
import { type Axis, type Expr, Uses, ZERO } from "../formula/expression.ts";
import { type Pass, sequence } from "../kernels/compiler.ts";
import { type Assignment, shift, type View } from "../kernels/view.ts";
import { type Box, offsetsWithin, restrict } from "../lattice/box.ts";
import { axisOfSide, outward } from "../scenario/condition.ts";
import { dataSlot, wrapWithin } from "./boundary.ts";
import type { State } from "./geometry.ts";
import type { Linearisation } from "./partFactors.ts";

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
}

/** G ← (I − wJ)G along `axis`, on the face `box`. `JG` is scratch. */
function multiplyAlong(
  { layout, jacobian, time, weight }: Linearisation,
  species: number,
  axis: Axis,
  box: Box,
  G: View[],
  JG: View[],
): Pass[] {
  const { grid, compiler, problem } = layout;
  const J = jacobian.bands([species], axis, time).map(([[entry]]) => entry);
  const inner = restrict(box, axis, grid.interior.from[axis], grid.interior.to[axis]);
  const products = G.map(
    (g, i): Assignment => [
      JG[i],
      dot(
        J,
        offsetsWithin(grid.reach[axis]).map((offset) => shift(g, axis, offset)),
      ),
    ],
  );
  const fluxEnds = [2 * axis, 2 * axis + 1].filter((side) => problem.species[species].sides[side].kind === "flux");
  const extrapolations = fluxEnds.map((side) => {
    const inward = (array: View, nodes: number): View => shift(array, axis, -outward(side) * nodes);
    const line = (array: View): Expr =>
      grid.cells[axis] > 2 ? sub(mul(2, inward(array, 1)), inward(array, 2)) : inward(array, 1);
    return compiler.map(
      JG.map((array) => [array, line(array)]),
      grid.face(box, side),
    );
  });
  const unknowns = grid.unknowns(problem.species[species]);
  const updated = restrict(box, axis, unknowns.from[axis], unknowns.to[axis]);
  return [
    wrapWithin(layout, G, box, axis),
    compiler.map(products, inner),
    ...extrapolations,
    compiler.map(
      G.map((g, i) => [g, sub(g, mul(weight, JG[i]))]),
      updated,
    ),
  ];
}

function correctSide(input: CorrectionInput, species: number, side: number): Correction {
  const { grid, compiler, workspace, geometry, problem } = input.at.layout;
  const one = problem.species[species];
  const axis = axisOfSide(side);
  const face = grid.face(grid.nodes, side);
  const onFace = (): View[] => input.increments.map(() => workspace.allocate(workspace.fullShape & ~(1 << axis)));
  const [G, JG] = [onFace(), onFace()];
  const dataAt = (time: Expr): Expr => geometry.atNode(one.sides[side].g, time);
  const motion = input.stageTimes.map((time) => sub(dataAt(time), dataAt(input.at.time)));
  const stillToCome = problem.axes.filter((later) => later > axis).reverse();
  const slots = input.increments.map((E) => dataSlot(input.at.layout, E[species], species, side));
  const beside = grid.face(grid.unknowns(one), side);
  return {
    apply: sequence([
      compiler.map(
        input.dataOf(motion).map((value, i) => [G[i], value]),
        face,
      ),
      ...stillToCome.flatMap((later) => multiplyAlong(input.at, species, later, face, G, JG)),
      compiler.map(
        slots.map((slot, i) => [slot, G[i]]),
        beside,
      ),
    ]),
    clear: compiler.map(
      slots.map((slot) => [slot, ZERO]),
      beside,
    ),
  };
}

export function boundaryCorrection(input: CorrectionInput): Correction {
  const sides = input.at.layout.problem.species.flatMap((one, species) =>
    one.sides.flatMap(({ g }, side) => (g.uses & Uses.time ? [correctSide(input, species, side)] : [])),
  );
  return { apply: sequence(sides.map(({ apply }) => apply)), clear: sequence(sides.map(({ clear }) => clear)) };
}

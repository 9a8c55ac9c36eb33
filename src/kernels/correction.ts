import { dot, mul, sub } from "../formula/algebra.ts";
import { type Axis, type Expr, Uses, ZERO } from "../formula/expression.ts";
import { axisOfSide, outward } from "../scenario/condition.ts";
import { type Box, restrict } from "../space/grid.ts";
import { type Pass, sequence } from "./compiler.ts";
import type { Factors } from "./factors.ts";
import type { State } from "./geometry.ts";
import { bands } from "./lineFactors.ts";
import type { SplitSystem } from "./system.ts";
import { type Assignment, shift, type View } from "./view.ts";

export interface CorrectionInput {
  /** Π, at tₙ. */
  factors: Factors;
  increments: readonly State[];
  stageTimes: readonly Expr[];
  /** S₁⁻¹. */
  mixing: readonly (readonly number[])[];
}

/** The boundary data of the first iteration's increments; see docs/numerics.md. */
export interface Correction {
  apply: Pass;
  clear: Pass;
}

/** G ← (I − wJ)G along `axis`, on the face `box`. `JG` is scratch. */
function multiplyAlong(
  system: SplitSystem,
  factors: Factors,
  species: number,
  axis: Axis,
  box: Box,
  G: View[],
  JG: View[],
): Pass[] {
  const { grid, compiler } = system;
  const J = bands(system, species, axis, factors.time.expr);
  const inner = restrict(box, axis, grid.interior.from[axis], grid.interior.to[axis]);
  const products = G.map(
    (g, i): Assignment => [
      JG[i],
      dot(
        J,
        [-1, 0, 1].map((offset) => shift(g, axis, offset)),
      ),
    ],
  );
  const fluxEnds = [2 * axis, 2 * axis + 1].filter(
    (side) => system.problem.species[species].sides[side].kind === "flux",
  );
  const extrapolations = fluxEnds.map((side) => {
    const inward = (array: View, nodes: number): View => shift(array, axis, -outward(side) * nodes);
    const line = (array: View): Expr =>
      grid.cells[axis] > 2 ? sub(mul(2, inward(array, 1)), inward(array, 2)) : inward(array, 1);
    return compiler.map(
      JG.map((array) => [array, line(array)]),
      grid.face(box, side),
    );
  });
  const unknowns = grid.unknowns(system.problem.species[species]);
  const updated = restrict(box, axis, unknowns.from[axis], unknowns.to[axis]);
  return [
    system.wrapPass(G, box, [axis]),
    compiler.map(products, inner),
    ...extrapolations,
    compiler.map(
      G.map((g, i) => [g, sub(g, mul(factors.weight.expr, JG[i]))]),
      updated,
    ),
  ];
}

function correctSide(system: SplitSystem, input: CorrectionInput, species: number, side: number): Correction {
  const { grid, compiler, workspace, geometry, problem } = system;
  const one = problem.species[species];
  const axis = axisOfSide(side);
  const face = grid.face(grid.nodes, side);
  const onFace = (): View[] => input.increments.map(() => workspace.allocate(workspace.fullShape & ~(1 << axis)));
  const [G, JG] = [onFace(), onFace()];
  const dataAt = (time: Expr): Expr => geometry.atNode(one.sides[side].g, time);
  const motion = input.stageTimes.map((time) => sub(dataAt(time), dataAt(input.factors.time.expr)));
  const stillToCome = problem.axes.filter((later) => later > axis).reverse();
  const slots = input.increments.map((E) => system.dataSlot(E[species], species, side));
  const beside = grid.face(grid.unknowns(one), side);
  return {
    apply: sequence([
      compiler.map(
        G.map((g, i) => [g, dot(input.mixing[i], motion)]),
        face,
      ),
      ...stillToCome.flatMap((later) => multiplyAlong(system, input.factors, species, later, face, G, JG)),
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

export function boundaryCorrection(system: SplitSystem, input: CorrectionInput): Correction {
  const sides = system.problem.species.flatMap((one, species) =>
    one.sides.flatMap(({ g }, side) => (g.uses & Uses.time ? [correctSide(system, input, species, side)] : [])),
  );
  return { apply: sequence(sides.map(({ apply }) => apply)), clear: sequence(sides.map(({ clear }) => clear)) };
}

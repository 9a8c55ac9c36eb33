import { add, mul, sub, substitute } from "../formula/algebra.ts";
import { differentiateAlong } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr, ONE, TIME } from "../formula/expression.ts";
import { outward } from "../scenario/condition.ts";
import type { Grid } from "./grid.ts";

/** Where a stencil finds its values, relative to the node that it is applied at. */
export interface Sampler {
  /** A species `offset` nodes along `axis`. One node beyond a flux side lie that side's data g. */
  species(index: number, axis: Axis, offset: number): Expr;
  /** A coordinate at a whole or half offset. */
  coordinate(axis: Axis, offset: number): Expr;
  parameter(name: string): Expr;
  time: Expr;
}

const speciesIndex = (grid: Grid, leaf: Expr): number =>
  grid.problem.species.findIndex(({ name }) => name === leaf.name);

/** `expr` at `offset` along `axis`, by the one rule ∂ₓF = (F(i+½) − F(i−½))/h. */
export function stencil(grid: Grid, sampler: Sampler, expr: Expr, axis: Axis = 0, offset = 0): Expr {
  const at = (part: Expr, shift: number): Expr => stencil(grid, sampler, part, axis, offset + shift);
  const perLength = 1 / grid.spacing[axis];
  return substitute(expr, (part) => {
    if (part === TIME) return sampler.time;
    if (part.op === "parameter") return sampler.parameter(part.name);
    if (part.op === "variable") {
      const along = COORDINATES.indexOf(part) as Axis;
      return sampler.coordinate(along, along === axis ? offset : 0);
    }
    if (part.op === "species") {
      if (Number.isInteger(offset)) return sampler.species(speciesIndex(grid, part), axis, offset);
      return mul(0.5, add(at(part, -0.5), at(part, 0.5)));
    }
    if (part.op !== "derivative") return undefined;
    const [inner] = part.args;
    // The next two cases are the same rule with its cancellations done in advance.
    if (inner.op === "derivative") {
      const [operand] = inner.args;
      return mul(perLength ** 2, sub(add(at(operand, -1), at(operand, 1)), mul(2, at(operand, 0))));
    }
    if (inner.op === "species" && offset === 0) return mul(perLength / 2, sub(at(inner, 1), at(inner, -1)));
    return mul(perLength, sub(at(inner, 0.5), at(inner, -0.5)));
  });
}

/** `expr` at a node of a flux side. It evaluates nothing outside the box. */
export function sideStencil(grid: Grid, sampler: Sampler, expr: Expr, side: number): Expr {
  const axis = (side >> 1) as Axis;
  const sign = outward(side);
  const at = (part: Expr, offset: number): Expr => stencil(grid, sampler, part, axis, offset);
  const overHalfCell = (onSide: Expr, inside: Expr): Expr => mul((2 * sign) / grid.spacing[axis], sub(onSide, inside));

  const slopeOf = (species: Expr): Expr => {
    const index = speciesIndex(grid, species);
    const { kind, k } = grid.problem.species[index].sides[side];
    if (kind !== "flux") return overHalfCell(at(species, 0), at(species, -sign / 2));
    return mul(sign, sub(sampler.species(index, axis, sign), mul(at(k, 0), at(species, 0))));
  };

  /** F(0): its derivatives follow from the condition by the chain rule. */
  const fluxOnSide = (flux: Expr): Expr =>
    substitute(flux, (part) =>
      part.op === "derivative"
        ? differentiateAlong(part.args[0], (leaf) =>
            leaf.op === "species" ? slopeOf(leaf) : leaf === COORDINATES[axis] ? ONE : undefined,
          )
        : undefined,
    );

  const withoutDerivatives = substitute(expr, (part) => {
    if (part.op !== "derivative") return undefined;
    const [flux] = part.args;
    return flux.op === "species" ? slopeOf(flux) : overHalfCell(fluxOnSide(flux), at(flux, -sign / 2));
  });
  return at(withoutDerivatives, 0);
}

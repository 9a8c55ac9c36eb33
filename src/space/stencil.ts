import { add, call, div, mul, select, sub, substitute } from "../formula/algebra.ts";
import { differentiate, differentiateAlong } from "../formula/derivative.ts";
import { type Axis, COORDINATES, contains, type Expr, ONE, TIME } from "../formula/expression.ts";
import { outward } from "../scenario/condition.ts";
import type { Species } from "../scenario/problem.ts";
import type { Grid } from "./grid.ts";
import { twoSided } from "./jumps.ts";
import { split } from "./splitting.ts";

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
function differenced(grid: Grid, sampler: Sampler, expr: Expr, axis: Axis, offset: number): Expr {
  const at = (part: Expr, shift: number): Expr => differenced(grid, sampler, part, axis, offset + shift);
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

/** `expr` at a node inside the box, with its derivatives taken along `axis`. */
export function stencil(grid: Grid, sampler: Sampler, expr: Expr, axis: Axis = 0): Expr {
  return differenced(grid, sampler, twoSided(grid.problem, expr), axis, 0);
}

const diffusesAlong = (one: Species, axis: Axis): boolean =>
  contains(
    split(one).along[axis],
    ({ op, args }) => op === "derivative" && contains(args[0], (part) => part.op === "derivative"),
  );

/** `terms` of the equation of `owner` at a node of a flux side. It evaluates nothing outside the box. */
export function sideStencil(grid: Grid, sampler: Sampler, owner: number, terms: Expr, side: number): Expr {
  const { species: all } = grid.problem;
  const axis = (side >> 1) as Axis;
  const sign = outward(side);
  const at = (part: Expr, offset: number): Expr => differenced(grid, sampler, part, axis, offset);
  const overHalfCell = (onSide: Expr, inside: Expr): Expr => mul((2 * sign) / grid.spacing[axis], sub(onSide, inside));

  const robinFactor = (index: number): Expr => stencil(grid, sampler, all[index].sides[side].k, axis);
  const oneSided = (species: Expr): Expr => overHalfCell(at(species, 0), at(species, -sign / 2));
  const slopeOf = (species: Expr): Expr => {
    const index = speciesIndex(grid, species);
    if (all[index].sides[side].kind !== "flux") return oneSided(species);
    return mul(sign, sub(sampler.species(index, axis, sign), mul(robinFactor(index), at(species, 0))));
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

  // The condition of a species that does not diffuse is only there to fill the side, and says nothing of its slope.
  const foreignSlope = (species: Expr): Expr =>
    diffusesAlong(all[speciesIndex(grid, species)], axis) ? slopeOf(species) : oneSided(species);
  const withOwnSlope = (ownSlope: (species: Expr) => Expr): Expr =>
    at(
      substitute(twoSided(grid.problem, terms), (part) => {
        if (part.op !== "derivative") return undefined;
        const [flux] = part.args;
        if (flux.op !== "species") return overHalfCell(fluxOnSide(flux), at(flux, -sign / 2));
        return speciesIndex(grid, flux) === owner ? ownSlope(flux) : foreignSlope(flux);
      }),
      0,
    );

  // A bare uₓ is differenced over the half cell. Where the flow enters, that looks downwind and takes weight from
  // the inner node. It may take only what diffusion and the condition can spare; the rest of the slope is the condition's.
  const [differencedRate, conditionRate] = [oneSided, slopeOf].map(withOwnSlope);
  if (differencedRate === conditionRate) return conditionRate;
  const innerWeight = (rate: Expr): Expr => differentiate(rate, sampler.species(owner, axis, -sign));
  const taken = sub(innerWeight(conditionRate), innerWeight(differencedRate));
  const absorption = add(1, mul(grid.spacing[axis], call("max", robinFactor(owner), 0)));
  const spare = mul(call("max", innerWeight(conditionRate), 0), absorption);
  const blend = add(conditionRate, mul(div(spare, taken), sub(differencedRate, conditionRate)));
  return select(sub(taken, spare), blend, differencedRate);
}

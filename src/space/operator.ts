import { add, call, div, mul, product, rebuild, replace, select, sub, substitute, sum } from "../formula/algebra.ts";
import { bySlopes, differentiate } from "../formula/derivative.ts";
import { type Axis, contains, type Expr, node, speciesLeaf, ZERO } from "../formula/expression.ts";
import { HERE, moved, type Offset } from "../lattice/box.ts";
import { withTermsChanged } from "../scenario/centre.ts";
import { axisOfSide, outward, slopeOn } from "../scenario/condition.ts";
import { perCell, perHalfCell } from "./central2.ts";
import { extrapolated } from "./central4.ts";
import type { Grid } from "./grid.ts";
import { type Sampler, Stencil } from "./stencil.ts";
import { carriedIn, type HalfNode, upwindFlux, upwindProduct } from "./upwind.ts";
import { enteringShares, type Waves, wavesToSteer } from "./waves.ts";

const ROUNDING = 1e-9;

/** The terms of one species' equation along one axis, with the rule for advection on its sides. */
class AxisOperator extends Stencil {
  along(axis: Axis, terms: Expr): Expr {
    const formula = this.prepared(terms);
    return this.bySide(
      axis,
      HERE,
      (side) => {
        const { problem, scheme } = this.grid;
        const terms = this.upwinded(formula, axis, side);
        const plain = this.isCentre(side) ? this.at(terms, HERE) : this.onSide(terms, side);
        const waves = wavesToSteer(problem, problem.species[this.owner ?? 0], side, !!scheme.face);
        return waves ? select(this.enters(waves, side), this.steered(formula, waves, side), plain) : plain;
      },
      () => this.at(this.upwinded(formula, axis), HERE),
    );
  }

  /** With an upwind scheme, differences the terms that carry the owner along. On a `side`, only those in flux form. */
  private upwinded(formula: Expr, axis: Axis, side?: number): Expr {
    const { face } = this.grid.scheme;
    const { name, sides } = this.grid.problem.species[this.owner ?? 0];
    if (!face || (side !== undefined && sides[side].isFree)) return formula;
    const [u, line] = [speciesLeaf(name), this.line(axis, HERE)];
    return withTermsChanged(formula, ({ part, factor }) => {
      const [F, rest] = part.op === "derivative" && part.value === axis ? carriedIn(part.args[0], u) : [ZERO, ZERO];
      if (F === ZERO || (side !== undefined && part.args[0] === u && !this.isStopped(part, side))) return undefined;
      const c = this.at(factor, HERE);
      const flux = (cells: number): Expr => upwindFlux(face, this.halfNode(u, axis, cells), c, F, u);
      const diffusion = rest === ZERO ? ZERO : mul(factor, rebuild(part, [rest]));
      const cut = (low: Expr, high: Expr): Expr | undefined =>
        this.edge?.derivative({ part: rebuild(part, [F]), offset: HERE, low, high, isOnSide: side !== undefined });
      if (side !== undefined) {
        const outer = this.isStopped(part, side) ? ZERO : this.at(this.withSlopes(F, side), HERE);
        const inner = flux(-outward(side) / 2);
        const slope = side & 1 ? cut(inner, outer) : cut(outer, inner);
        const whole = mul(mul(c, mul(outward(side), perHalfCell(line))), sub(outer, inner));
        return add(diffusion, slope ? mul(c, slope) : whole);
      }
      const isProduct = F === u && contains(factor, (leaf) => leaf === u);
      const slope = isProduct ? undefined : cut(flux(-0.5), flux(0.5));
      if (slope) return add(diffusion, mul(c, slope));
      const halves = [-0.5, 0.5].map((cells) => this.halfNode(u, axis, cells));
      const rise = isProduct
        ? upwindProduct(face, halves, (value) => this.at(replace(factor, u, value), HERE))
        : mul(c, sub(flux(0.5), flux(-0.5)));
      return add(diffusion, mul(perCell(line), rise));
    });
  }

  /** Beyond a side the species goes on in a straight line; past a flux condition or an edge it stays level, which is safe for any flow. */
  private halfNode(u: Expr, axis: Axis, cells: number): HalfNode {
    const { problem, scheme } = this.grid;
    const { sides } = problem.species[this.owner ?? 0];
    const { edge } = this;
    const nodeAt = (away: number): Offset => moved(HERE, axis, cells + away);
    const valueAt = (away: number): Expr =>
      edge && Math.abs(cells + away) === 1 ? edge.neighbour(u, axis, cells + away) : this.at(u, nodeAt(away));
    const far = (side: number): Expr => {
      const [near, across] = [0.5, -0.5].map((away) => valueAt(outward(side) * away));
      if (!scheme.reach) return near;
      const { kind, isFree } = sides[side];
      const ghost = kind === "flux" && !isFree ? near : sub(mul(2, near), across);
      const isBeyond = kind === "periodic" ? ZERO : this.sampler.onSide(side, cells + outward(side) / 2);
      const isUnbroken = product(edge ? [0.5, 1.5].map((away) => edge.isActive(nodeAt(away * outward(side)))) : []);
      return select(isBeyond, ghost, select(isUnbroken, valueAt(1.5 * outward(side)), near));
    };
    return {
      nodes: [far(2 * axis), valueAt(-0.5), valueAt(0.5), far(2 * axis + 1)],
      at: (formula) => this.at(formula, moved(HERE, axis, cells)),
    };
  }

  private isCentre(side: number): boolean {
    return !!this.grid.problem.species[this.owner ?? 0].sides[side].isCentre;
  }

  /**
   * A bare uₓ is differenced over the half cell. Where the flow enters, that looks downwind and takes weight from
   * the inner node. It may take only what diffusion and the condition can spare; the rest of the slope is the condition's.
   */
  private onSide(terms: Expr, side: number): Expr {
    const { grid, sampler, owner = 0 } = this;
    const axis = axisOfSide(side);
    const withOwnSlope = (slope: (species: Expr) => Expr): Expr =>
      this.at(
        substitute(terms, (part) => {
          if (part.op !== "derivative") return undefined;
          const [F] = part.args;
          const isOwnSlope = F.op === "species" && this.indexOf(F) === owner && !this.isStopped(part, side);
          return isOwnSlope ? slope(F) : this.derivativeOnSide(part, side, HERE);
        }),
        HERE,
      );
    const differenced = withOwnSlope((species) => this.oneSided(species, side, HERE));
    const { k, hasFreeSlope } = grid.problem.species[owner].sides[side];
    if (hasFreeSlope) return differenced;
    const byCondition = withOwnSlope((species) => this.at(slopeOn(side, species), HERE));
    if (differenced === byCondition) return byCondition;
    const innerWeight = (rate: Expr): Expr =>
      differentiate(rate, sampler.species(owner, moved(HERE, axis, -outward(side))));
    const taken = sub(innerWeight(byCondition), innerWeight(differenced));
    const absorption = add(1, mul(grid.spacingAt(side), call("max", this.of(k), 0)));
    const spare = mul(call("max", innerWeight(byCondition), 0), absorption);
    return select(
      sub(taken, spare),
      add(byCondition, mul(div(spare, taken), sub(differenced, byCondition))),
      differenced,
    );
  }

  /** Positive where a wave comes in. Where the speed is zero but for round-off, the side is a wall, and keeps its mass. */
  private enters({ slowest }: Waves, side: number): Expr {
    const inward = moved(HERE, axisOfSide(side), -outward(side));
    const [here, inside] = [HERE, inward].map((offset) => this.at(this.prepared(slowest), offset));
    return sub(mul(-ROUNDING, call("abs", inside)), here);
  }

  /**
   * Species that do not diffuse are differenced one-sidedly on a side, and the conditions then act on the waves that enter.
   * Fluxes go by the chain rule, so that no error of order 1 is left in those.
   */
  private steered(terms: Expr, waves: Waves, side: number): Expr {
    const owner = this.grid.problem.species[this.owner ?? 0];
    const gains = enteringShares(waves, owner, side).map(([{ name }, share]) => {
      const u = speciesLeaf(name);
      return mul(this.of(share), sub(this.at(slopeOn(side, u), HERE), this.oneSided(u, side, HERE)));
    });
    const axis = axisOfSide(side);
    const slopeOf = (species: Expr): Expr => node("derivative", [species], "", axis);
    const expanded = substitute(terms, ({ op, args }) =>
      op === "derivative" ? bySlopes(args[0], axis, slopeOf) : undefined,
    );
    return add(this.at(expanded, HERE), mul(outward(side), sum(gains)));
  }
}

/** `terms` of the equation of `owner`, which differentiate along `axis`, as an expression over neighbouring nodes. */
export function alongAxis(grid: Grid, sampler: Sampler, owner: number, axis: Axis, terms: Expr): Expr {
  const S = (on: Grid, from: Sampler): Expr => new AxisOperator(on, from, owner).along(axis, terms);
  return grid.scheme.isExtrapolated ? extrapolated(grid, sampler, [axis], S) : S(grid, sampler);
}

/** The same for terms along several axes. They stay central under an upwind scheme. */
export function acrossAxes(grid: Grid, sampler: Sampler, owner: number, terms: Expr): Expr {
  const S = (on: Grid, from: Sampler): Expr => new Stencil(on, from, owner).of(terms);
  return grid.scheme.isExtrapolated ? extrapolated(grid, sampler, grid.problem.axes, S) : S(grid, sampler);
}

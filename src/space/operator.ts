import { add, call, div, mul, select, sub, substitute } from "../formula/algebra.ts";
import { differentiate } from "../formula/derivative.ts";
import type { Axis, Expr } from "../formula/expression.ts";
import { HERE, moved } from "../lattice/box.ts";
import { axisOfSide, outward, slopeOn } from "../scenario/condition.ts";
import type { Grid } from "./grid.ts";
import { type Sampler, Stencil } from "./stencil.ts";

/** The terms of one species' equation along one axis, with the rule for advection on its sides. */
class AxisOperator extends Stencil {
  along(axis: Axis, terms: Expr): Expr {
    const formula = this.prepared(terms);
    return this.bySide(
      axis,
      HERE,
      (side) => (this.isCentre(side) ? this.at(formula, HERE) : this.onSide(formula, side)),
      () => this.at(formula, HERE),
    );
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
    const byCondition = withOwnSlope((species) => this.at(slopeOn(side, species), HERE));
    if (differenced === byCondition) return byCondition;
    const innerWeight = (rate: Expr): Expr =>
      differentiate(rate, sampler.species(owner, moved(HERE, axis, -outward(side))));
    const taken = sub(innerWeight(byCondition), innerWeight(differenced));
    const { k } = grid.problem.species[owner].sides[side];
    const absorption = add(1, mul(grid.spacing[axis], call("max", this.of(k), 0)));
    const spare = mul(call("max", innerWeight(byCondition), 0), absorption);
    return select(
      sub(taken, spare),
      add(byCondition, mul(div(spare, taken), sub(differenced, byCondition))),
      differenced,
    );
  }
}

/** `terms` of the equation of `owner`, which differentiate along `axis`, as an expression over neighbouring nodes. */
export function alongAxis(grid: Grid, sampler: Sampler, owner: number, axis: Axis, terms: Expr): Expr {
  return new AxisOperator(grid, sampler, owner).along(axis, terms);
}

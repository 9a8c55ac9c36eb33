import { add, mul, select, sub, substitute } from "../formula/algebra.ts";
import { bySlopes, orderIn, orderOf } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr, node, TIME, Uses, ZERO } from "../formula/expression.ts";
import { isTransport, withTransportMarked } from "../formula/fluxes.ts";
import { isDelta } from "../formula/kinds.ts";
import { ALL_AXES, HERE, moved, type Offset } from "../lattice/box.ts";
import { axisOfSide, outward, slopeOn } from "../scenario/condition.ts";
import { between, derivative, derivativeOnSide, type Line, perCell, perHalfCell, slopeOnSide } from "./central2.ts";
import { aboutCentres, CELL_MEAN, meanBetween } from "./centre.ts";
import { cutCells } from "./cutCells.ts";
import { hat } from "./delta.ts";
import type { EdgeHost, EdgeRule, EdgeSampler } from "./edge.ts";
import type { Grid } from "./grid.ts";
import { twoSided } from "./jumps.ts";
import { isPotential } from "./potentials.ts";
import { shortleyWeller } from "./shortleyWeller.ts";
import { exitOfShortWaves } from "./waves.ts";

/** Where a stencil finds its values, relative to the node that it is applied at. */
export interface Sampler {
  time: Expr;
  /** A species at a node. One node beyond a flux side lie that side's data g. A frozen one is to be no variable of a Jacobian. */
  species(index: number, offset: Offset, isFrozen?: boolean): Expr;
  /** A coordinate at a whole or half offset. */
  coordinate(axis: Axis, offset: number): Expr;
  parameter(name: string): Expr;
  /** One of the potentials that were taken out of a formula, at a node. */
  potential?(index: number, offset: Offset): Expr;
  /** Positive if the node `offset` along the side's axis lies on it. A number where that is known in advance. */
  onSide(side: number, offset: number): Expr;
  /** Present where the edge of a region may be near. */
  edge?: EdgeSampler;
}

/** The formulas of one species' equation, as expressions over neighbouring nodes. */
export class Stencil {
  protected readonly grid: Grid;
  protected readonly sampler: Sampler;
  /** Without an owner, a formula may hold no derivative on a side. */
  protected readonly owner?: number;
  protected readonly edge?: EdgeRule;
  private readonly known = new Map<string, Map<Expr, Expr>>();

  constructor(grid: Grid, sampler: Sampler, owner?: number) {
    this.grid = grid;
    this.sampler = sampler;
    this.owner = owner;
    if (!sampler.edge) return;
    const plain = new Stencil(grid, { ...sampler, edge: undefined }, owner);
    const host: EdgeHost = {
      at: (formula, offset) => this.at(formula, offset),
      plainAt: (formula, offset) => plain.at(formula, offset),
      perCell: (axis, offset, isOnSide) => (isOnSide ? perHalfCell : perCell)(plain.line(axis, offset)),
    };
    const isGiven = owner !== undefined && grid.problem.species[owner].edge?.kind === "dirichlet";
    this.edge = (isGiven ? shortleyWeller : cutCells)(grid.problem, sampler.edge, host, owner);
  }

  /** `formula` at the current node. */
  of(formula: Expr): Expr {
    return this.at(this.prepared(formula), HERE);
  }

  /** Treats the centres, marks the derivatives whose fluxes `no-flux` stops, and gives jumps their two sides. */
  protected prepared(typed: Expr): Expr {
    const { problem } = this.grid;
    const sides = problem.axes.flatMap((axis) =>
      this.owner === undefined ? [2 * axis, 2 * axis + 1] : this.fluxSides(axis),
    );
    const formula = aboutCentres(this.grid, typed, sides);
    const isClosed = this.owner !== undefined && problem.species[this.owner].sides.some(({ closes }) => closes);
    const marked = isClosed || this.edge ? withTransportMarked(formula) : formula;
    return twoSided(problem, marked);
  }

  protected isStopped(part: Expr, side: number): boolean {
    return isTransport(part) && this.grid.problem.species[this.owner ?? 0].sides[side].closes !== undefined;
  }

  protected at(formula: Expr, offset: Offset): Expr {
    const known = this.known.get(offset.join()) ?? new Map<Expr, Expr>();
    this.known.set(offset.join(), known);
    const result = known.get(formula) ?? substitute(formula, (part) => this.partAt(part, offset));
    known.set(formula, result);
    return result;
  }

  protected indexOf({ name }: Expr): number {
    return this.grid.problem.species.findIndex((one) => one.name === name);
  }

  /** The sides of an axis on which the owner is unknown. */
  protected fluxSides(axis: Axis): number[] {
    const sides = this.owner === undefined ? [] : this.grid.problem.species[this.owner].sides;
    return [2 * axis, 2 * axis + 1].filter((side) => sides[side]?.kind === "flux");
  }

  /** `onSide(side)` where the node at `offset` lies on one of those sides, and `inside()` elsewhere. */
  protected bySide(axis: Axis, offset: Offset, onSide: (side: number) => Expr, inside: () => Expr): Expr {
    return this.fluxSides(axis).reduce((elsewhere, side) => {
      const test = this.sampler.onSide(side, offset[axis]);
      return test === ZERO ? elsewhere : select(test, onSide(side), elsewhere);
    }, inside());
  }

  /** ∂F on a side, over the half cell. A bare species has the slope that its condition gives, if that means anything. */
  protected derivativeOnSide(part: Expr, side: number, offset: Offset): Expr {
    const [F] = part.args;
    if (this.isStopped(part, side)) return this.overHalfCell(part, side, offset, ZERO);
    if (F.op !== "species") return this.overHalfCell(part, side, offset, this.at(this.withSlopes(F, side), offset));
    // The condition of a species that does not diffuse is only there to fill the side.
    const { species } = this.grid.problem;
    const diffuses = species.some(({ rate }) => orderIn(rate, F.name, axisOfSide(side)) > 1);
    return diffuses && this.hasSlope(F, side) ? this.at(slopeOn(side, F), offset) : this.oneSided(F, side, offset);
  }

  private hasSlope(species: Expr, side: number): boolean {
    const [{ problem }, index] = [this.grid, this.indexOf(species)];
    const { kind, hasFreeSlope } = problem.species[index].sides[side];
    return kind === "flux" && (!hasFreeSlope || !!exitOfShortWaves(problem, index, side));
  }

  protected oneSided(species: Expr, side: number, offset: Offset): Expr {
    const slope = node("derivative", [species], "", axisOfSide(side));
    return this.overHalfCell(slope, side, offset, this.at(species, offset));
  }

  private overHalfCell(part: Expr, side: number, offset: Offset, onSide: Expr): Expr {
    const [[F], line] = [part.args, this.line(axisOfSide(side), offset)];
    if (!this.edge) return derivativeOnSide(F, line, outward(side), onSide);
    const [low, high] = side & 1 ? [line.at(F, -0.5), onSide] : [onSide, line.at(F, 0.5)];
    return this.edge.derivative({ part, offset, low, high, isOnSide: true });
  }

  /** F on a side: its derivatives across that side follow from the conditions by the chain rule. */
  protected withSlopes(F: Expr, side: number): Expr {
    const axis = axisOfSide(side);
    const slopeOf = (species: Expr): Expr => slopeOn(side, species);
    return substitute(F, ({ op, value, args: [G] }) => {
      if (op !== "derivative" || value !== axis) return undefined;
      // Above order 2 the solution is even about the side, so its even derivatives are differenced and its odd ones are zero.
      const order = orderOf(G, axis);
      return order === 0 ? bySlopes(G, axis, slopeOf) : order % 2 ? node("derivative", [G], "", axis) : ZERO;
    });
  }

  protected line(axis: Axis, offset: Offset): Line {
    return {
      axis,
      h: this.grid.isEven(axis) ? this.grid.spacingAt(2 * axis) : undefined,
      isOnNode: Number.isInteger(offset[axis]),
      at: (expr, cells) => this.at(expr, moved(offset, axis, cells)),
    };
  }

  private partAt(part: Expr, offset: Offset): Expr | undefined {
    const { grid, sampler } = this;
    if (part === TIME) return sampler.time;
    if (isPotential(part)) return sampler.potential?.(part.value, offset);
    if (part.op === "parameter") return sampler.parameter(part.name);
    const nearEdge = this.edge && this.partNearEdge(this.edge, part, offset);
    if (nearEdge) return nearEdge;
    if (part.op === "variable")
      return sampler.coordinate(COORDINATES.indexOf(part) as Axis, offset[COORDINATES.indexOf(part)]);
    if (part.op === "mark") return this.marked(part, offset);
    if (isDelta(part)) {
      const axis = ALL_AXES.find((one) => part.uses & (1 << one)) ?? 0;
      return this.at(hat(grid, part.args[0], axis, this.cellEnds(axis, offset)), offset);
    }
    if (part.op === "derivative") {
      const [[F], axis] = [part.args, part.value as Axis];
      const line = this.line(axis, offset);
      const inside = (): Expr =>
        this.edge?.derivative({ part, offset, low: line.at(F, -0.5), high: line.at(F, 0.5) }) ?? derivative(F, line);
      if (!Number.isInteger(offset[axis])) return inside();
      return this.bySide(axis, offset, (side) => this.derivativeOnSide(part, side, offset), inside);
    }
    if (part.op !== "species" && part.op !== "normal") return undefined;
    const half = ALL_AXES.find((axis) => !Number.isInteger(offset[axis]));
    if (half !== undefined) return between((cells) => this.at(part, moved(offset, half, cells)));
    return part.op === "species"
      ? sampler.species(this.indexOf(part), offset, (part.uses & Uses.frozen) !== 0)
      : this.slope(part, offset);
  }

  private partNearEdge(edge: EdgeRule, part: Expr, offset: Offset): Expr | undefined {
    const link = ALL_AXES.find((axis) => !Number.isInteger(offset[axis]));
    if (part.op === "variable" || part.op === "species") return edge.partAt(part, offset, link);
    if (part.op !== "derivative" || link === undefined) return undefined;
    if (part.value === link) return edge.partAt(part, offset, link);
    // A derivative across a link is the mean of those at its active ends.
    const [low, high] = [-0.5, 0.5].map((half) => moved(offset, link, half));
    const [first, second] = [low, high].map((end) => this.at(part, end));
    return select(edge.isActive(low), select(edge.isActive(high), mul(0.5, add(first, second)), first), second);
  }

  /** They stop at the sides of the box. */
  private cellEnds(axis: Axis, offset: Offset): Expr[] {
    return [-0.5, 0.5].map((half) => this.sampler.coordinate(axis, offset[axis] + half));
  }

  private marked({ name, args: [formula], value: centre }: Expr, offset: Offset): Expr {
    const axis = axisOfSide(centre);
    const [low, high] = this.cellEnds(axis, offset);
    if (name === CELL_MEAN) return meanBetween(formula, axis, low, high);
    const test = Number.isInteger(offset[axis]) ? this.sampler.onSide(centre, offset[axis]) : ZERO;
    const here = this.at(formula, offset);
    return test === ZERO ? here : select(test, this.at(formula, moved(offset, axis, -outward(centre) / 2)), here);
  }

  /** A species' derivative across a side: from its condition k u + uₙ = g + extra, or else one-sided. */
  private slope({ args: [species], value: side }: Expr, offset: Offset): Expr {
    // In a corner, the slope across one side has none across the other that anything could give.
    if (species.op !== "species") return ZERO;
    const { problem, strides } = this.grid;
    const [index, axis, sign] = [this.indexOf(species), axisOfSide(side), outward(side)];
    // With the slope of the last cell, the second derivative is zero.
    if (problem.species[index].sides[side].isFree) return this.oneSided(species, side, offset);
    const exit = exitOfShortWaves(problem, index, side);
    if (exit) return select(this.at(twoSided(problem, exit), offset), this.oneSided(species, side, offset), 0);
    if (!this.hasSlope(species, side)) return slopeOnSide(species, this.line(axis, offset), sign);
    const { k, extra } = problem.species[index].sides[side];
    const g = this.sampler.species(
      index,
      moved(offset, axis, sign / strides[axis]),
      (species.uses & Uses.frozen) !== 0,
    );
    const [absorbed, rest] = [mul(k, species), extra].map((term) => this.at(twoSided(problem, term), offset));
    return mul(sign, add(sub(g, absorbed), rest));
  }
}

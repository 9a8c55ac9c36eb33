import { add, call, div, mul, neg, replace, select, sub, substitute } from "../formula/algebra.ts";
import { bySlopes, differentiate, orderOf } from "../formula/derivative.ts";
import { type Axis, COORDINATES, type Expr, speciesLeaf, ZERO } from "../formula/expression.ts";
import { isTransport } from "../formula/fluxes.ts";
import { HERE, moved, type Offset } from "../lattice/box.ts";
import { LEVEL } from "../scenario/condition.ts";
import type { Problem } from "../scenario/problem.ts";
import type { Balance, EdgeHost, EdgeRule, EdgeSampler } from "./edge.ts";

/**
 * A flux edge. Every cell with some volume inside is an unknown, and balances the fluxes through the open parts of its
 * faces and through its piece of the edge. Without an owner, the rule serves formulas that hold no derivative.
 */
export function cutCells({ species }: Problem, edge: EdgeSampler, host: EdgeHost, owner?: number): EdgeRule {
  const { at, plainAt } = host;
  const isActive = (offset: Offset): Expr => edge.measure("volume", offset);
  const indexOf = ({ name }: Expr): number => species.findIndex((one) => one.name === name);
  const open = (share: Expr, value: Expr): Expr => select(share, mul(share, value), 0);

  /** A formula of the coordinates and the nodal values, at the cell's point of the edge. */
  const onEdge = (formula: Expr, offset: Offset): Expr =>
    plainAt(
      substitute(formula, (part) => {
        const axis = COORDINATES.indexOf(part) as Axis;
        return axis >= 0 ? add(plainAt(part, offset), edge.measure("shift", offset, axis)) : undefined;
      }),
      offset,
    );

  /** A species and its slope on the edge, which lies `depth` beyond the node. */
  function edgeValues(index: number, offset: Offset): { value: Expr; slope: Expr } {
    const { kind, k, extra } = species[index].edge ?? LEVEL;
    const [u, g, depth] = [speciesLeaf(species[index].name), edge.data(index, offset), edge.measure("depth", offset)];
    if (kind === "dirichlet") return { value: g, slope: ZERO };
    const slope = add(sub(g, mul(k, u)), extra);
    // One Newton step on value = u + depth·slope(value). Past a strong condition it is kept from overshooting.
    const damping = mul(depth, onEdge(neg(differentiate(slope, u)), offset));
    const value = add(
      plainAt(u, offset),
      div(mul(depth, onEdge(slope, offset)), call("max", add(1, damping), neg(damping))),
    );
    return { value, slope: onEdge(replace(slope, u, value), offset) };
  }

  /** F on the edge, with the normal slopes times `share` for the derivatives along `axis`. */
  function fluxOnEdge(F: Expr, axis: Axis, offset: Offset, share: number): Expr {
    const slopeOf = (species: Expr): Expr => mul(share, edgeValues(indexOf(species), offset).slope);
    const sloped = substitute(F, ({ op, args }) =>
      op === "derivative" ? bySlopes(args[0], axis, slopeOf) : undefined,
    );
    const valued = substitute(sloped, (part) =>
      part.op === "species" ? edgeValues(indexOf(part), offset).value : undefined,
    );
    return onEdge(valued, offset);
  }

  function derivative({ part, offset, low, high, isOnSide = false }: Balance): Expr {
    const [[F], axis] = [part.args, part.value as Axis];
    const [below, above, weight] = (["low", "high", "weights"] as const).map((name) =>
      edge.measure(name, offset, axis),
    );
    const perCell = host.perCell(axis, offset, isOnSide);
    const isStopped = isTransport(part) && species[owner ?? 0].edge?.closes !== undefined;
    const isFlux = isStopped || orderOf(F) > 0 || (isTransport(part) && F.op !== "species");
    if (!isFlux) {
      // A slope is the mean of those across the open faces, which stays bounded in the smallest cell.
      const rise = add(open(above, sub(high, at(F, offset))), open(below, sub(at(F, offset), low)));
      return select(add(below, above), div(mul(mul(2, perCell), rise), add(below, above)), 0);
    }
    const [level, sloped] = [0, 1].map((share) => (isStopped ? ZERO : fluxOnEdge(F, axis, offset, share)));
    const carried = select(call("abs", sub(below, above)), mul(sub(below, above), level), 0);
    const net = add(sub(open(above, high), open(below, low)), add(carried, open(weight, sub(sloped, level))));
    return mul(div(perCell, edge.measure("volume", offset)), net);
  }

  return {
    isActive,
    derivative,
    partAt(part, offset, link) {
      // A node outside stands for its point of the edge, since a formula may have no value beyond that.
      if (part.op !== "variable") return part.op === "derivative" ? plainAt(part, offset) : undefined;
      const ends = link === undefined ? [offset] : [-0.5, 0.5].map((half) => moved(offset, link, half));
      const shiftAt = (end: Offset): Expr =>
        select(edge.measure("inside", end), 0, edge.measure("shift", end, COORDINATES.indexOf(part) as Axis));
      return ends.reduce((place, end) => add(place, mul(1 / ends.length, shiftAt(end))), plainAt(part, offset));
    },
    neighbour: (u, axis, nodes) =>
      select(isActive(moved(HERE, axis, nodes)), at(u, moved(HERE, axis, nodes)), at(u, HERE)),
  };
}

import { add, call, neg, sub, sum, termsOf } from "../formula/algebra.ts";
import { withoutDerivatives } from "../formula/derivative.ts";
import { evaluate } from "../formula/evaluate.ts";
import { contains, type Expr, nodesOf, Uses, ZERO } from "../formula/expression.ts";
import { holdsDerivative } from "../formula/kinds.ts";
import type { View } from "../kernels/view.ts";
import { type Box, holds } from "../lattice/box.ts";
import { withoutPoles } from "../scenario/centre.ts";
import { ScenarioError } from "../scenario/error.ts";
import { conditionsOf, type Problem } from "../scenario/problem.ts";
import { SIDE_NAMES } from "../scenario/types.ts";
import type { State } from "../system/geometry.ts";
import type { SplitSystem } from "../system/splitSystem.ts";
import { culpritIn, leavesAt } from "./culprit.ts";
import { edgeFault } from "./edgeFault.ts";
import { RunError, SteppingError } from "./failure.ts";
import { copyOut, nodeAt, pointOf, valueAtNode } from "./fields.ts";
import { about, placeText, termText } from "./wording.ts";

/** A formula that must not be negative for `part` to have a value, where that depends on the species. */
function marginOf({ op, name, args: [a, b] }: Expr): Expr | undefined {
  if (!a || !(a.uses & Uses.state) || holdsDerivative(a)) return undefined;
  if (op === "pow") return b.op === "number" && Number.isInteger(b.value) ? undefined : a;
  if (op === "call" && ["asin", "acos", "atanh"].includes(name)) return sub(1, call("abs", a));
  if (op === "call" && name === "acosh") return sub(a, 1);
  return op === "call" && ["sqrt", "log", "log10"].includes(name) ? a : undefined;
}

/** Roots, powers and logarithms of the species: the parts that a step can take out of their domain. */
export const fragileParts = ({ species }: Problem): Expr[] =>
  nodesOf(
    species.flatMap((one) => [one.rate, ...conditionsOf(one).map(({ extra }) => withoutDerivatives(extra))]),
  ).filter(marginOf);

/** A quotient fails by its denominator alone. */
const causeOf = (part: Expr): Expr => (part.op === "div" ? part.args[1] : part);

/** Finds the term and the place behind a failure. It overwrites `scratch`. */
export class Inquest {
  private readonly system: SplitSystem;
  private readonly state: State;
  private readonly scratch: State;

  /** `state` holds the last finite values. */
  constructor(system: SplitSystem, state: State, scratch: State) {
    this.system = system;
    this.state = state;
    this.scratch = scratch;
  }

  /** A formula that has no value at one of `times`. One that depends on neither t nor the species is bad input. */
  undefinedTerm(times: readonly number[], heedsState: boolean): Error | undefined {
    const { problem, grid } = this.system;
    for (const time of times) {
      for (const [s, one] of problem.species.entries()) {
        for (const [side, { kind, k, g, extra }] of one.sides.entries()) {
          const formula = sum([k, g, heedsState ? withoutDerivatives(extra) : ZERO].map((part) => call("abs", part)));
          const { node, value } = this.largest(formula, time, grid.face(grid.unknowns(one), side));
          const hint =
            kind === "flux" && extra === ZERO && !(formula.uses & Uses.time)
              ? ` The factor of ${one.name}_n must be zero everywhere or nowhere.`
              : "";
          const field = `problem.boundary.${one.name}.${SIDE_NAMES[side]}`;
          if (value === Infinity) return this.named(field, formula, node, time, hint);
        }
        const onEdge = edgeFault(this.system, s, time, heedsState ? (node) => this.valuesAt(node) : undefined);
        if (onEdge) return onEdge;
        const { node, value } = this.fastest(s, time);
        const found = [
          { field: `problem.equations[${one.equation}]`, formula: withoutPoles(one.rate, problem) },
          { field: `problem.exact.${one.name}`, formula: one.source },
        ].find(({ formula }) => value === Infinity && this.culprit(formula, node, time, heedsState));
        if (!found) continue;
        const isAtCentre = one.sides.some(({ isCentre }, side) => isCentre && holds(grid.face(grid.nodes, side), node));
        const isPole = isAtCentre && this.culprit(found.formula, node, time, false);
        const hint = isPole ? ` Give ${one.name} a value on that side.` : "";
        return this.named(found.field, found.formula, node, time, hint);
      }
    }
    return undefined;
  }

  /** The root, power or logarithm that is nearest to losing its value, if it has less than `room` of its range left. */
  fragileTerm(time: number, room = Infinity): Error | undefined {
    const { problem, grid } = this.system;
    const suspects = fragileParts(problem).map((part) => {
      const margin = marginOf(part) ?? ZERO;
      const [least, most] = [neg(margin), margin].map((formula) => this.largest(formula, time, grid.active));
      return { part, node: least.node, room: -least.value / most.value || 0 };
    });
    const [nearest] = suspects.sort((a, b) => a.room - b.room);
    if (!nearest || nearest.room > room) return undefined;
    const { part, node } = nearest;
    return new SteppingError(
      problem,
      time,
      `the next step takes the term ${termText(problem, part)} out of its domain near ${placeText(problem, this.pointOf(node))}.${this.domainHint(part)}`,
    );
  }

  /** Where the solution changes fastest, and the term that drives it there. */
  hotSpot(time: number): string {
    const { problem } = this.system;
    const { splits } = this.system.rates;
    const spots = problem.species.map((_, s) => ({ s, ...this.fastest(s, time) }));
    const { s, node, value } = spots.reduce((a, b) => (b.value > a.value ? b : a));
    const leaves = leavesAt(problem, this.pointOf(node), time, this.valuesAt(node));
    const terms = termsOf(add(splits[s].reaction, splits[s].source));
    const sizes = terms.map((term) => Math.abs(evaluate(term, leaves)));
    const driver = terms[sizes.indexOf(Math.max(...sizes))];
    const drive = Math.max(...sizes) > value / 4 ? `, driven by the term ${termText(problem, driver)}` : "";
    const place = `${placeText(problem, this.pointOf(node))}, where it is ${about(this.valuesAt(node)[s], 3)}`;
    return `${problem.species[s].name} changes fastest at ${place}${drive}.`;
  }

  private domainHint(part: Expr): string {
    const margin = marginOf(part);
    if (!margin || margin !== part.args[0] || part.name.startsWith("log")) return "";
    const base = termText(this.system.problem, margin);
    return ` A root or a fractional power has no value below zero: write max(${base}, 0) in place of ${base} there.`;
  }

  private named(field: string, formula: Expr, node: number[], time: number, hint = ""): Error {
    const { part, point } = this.culprit(formula, node, time, true) ?? { part: formula, point: this.pointOf(node) };
    const [cause, { problem }] = [causeOf(part), this.system];
    const values = problem.species.flatMap(({ name }, s) =>
      contains(cause, (leaf) => leaf.op === "species" && leaf.name === name)
        ? [`, where ${name} = ${about(this.valuesAt(node)[s], 3)}`]
        : [],
    );
    const place = cause.uses & (Uses.space | Uses.state) ? ` at ${placeText(problem, point)}` : "";
    const reason = `The term ${termText(problem, part)} is not finite${place}${values.join("")}.${hint}${this.domainHint(part)}`;
    if (cause.uses & Uses.state) return new SteppingError(problem, time, `${field}: ${reason}`);
    return cause.uses & Uses.time
      ? new RunError(problem, time, `${field}: ${reason}`)
      : new ScenarioError(field, reason);
  }

  /** A stencil evaluates formulas at the node, and half a cell to each side. */
  private culprit(
    formula: Expr,
    node: number[],
    time: number,
    heedsState: boolean,
  ): { part: Expr; point: number[] } | undefined {
    const { problem, grid } = this.system;
    const halves = problem.axes.flatMap((axis) =>
      [-0.5, 0.5].map((offset) => this.pointOf(node).with(axis, grid.coordinate(axis, node[axis] + offset))),
    );
    for (const point of [this.pointOf(node), ...halves]) {
      const part = culpritIn(formula, leavesAt(problem, point, time, this.valuesAt(node)));
      if (part && (heedsState || !(causeOf(part).uses & Uses.state))) return { part, point };
    }
    return undefined;
  }

  private pointOf(node: readonly number[]): number[] {
    return pointOf(this.system.grid, node);
  }

  private valuesAt(node: readonly number[]): number[] {
    return this.state.map((field) => valueAtNode(this.system.workspace, field, node));
  }

  private fastest(species: number, time: number): { node: number[]; value: number } {
    const { system, state, scratch } = this;
    const clock = system.clock();
    const rates = system.ratePass((s, f) => [[scratch[s], call("abs", f(state, clock))]]);
    clock.set(time);
    rates();
    return this.top(scratch[species], system.grid.unknowns(system.problem.species[species]));
  }

  private largest(formula: Expr, time: number, box: Box): { node: number[]; value: number } {
    const { system, scratch } = this;
    const clock = system.clock();
    clock.set(time);
    system.compiler.map([[scratch[0], system.geometry.atNode(formula, clock.expr, this.state)]], box)();
    return this.top(scratch[0], box);
  }

  /** The largest value in `box`. One that is missing counts as infinite. */
  private top(field: View, box: Box): { node: number[]; value: number } {
    const { grid, workspace, region } = this.system;
    let best = { node: box.from.slice(0, grid.cells.length), value: -Infinity };
    copyOut(workspace, field).forEach((found, position) => {
      const value = Number.isNaN(found) ? Infinity : found;
      const node = value > best.value && (region?.cuts.isShown[position] ?? 1) && nodeAt(grid, position);
      if (node && holds(box, node)) best = { node, value };
    });
    return best;
  }
}

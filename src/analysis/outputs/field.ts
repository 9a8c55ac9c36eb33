import { call, pow, sum } from "../../formula/algebra.ts";
import { COORDINATES, type Expr, nodesOf, ONE, TIME } from "../../formula/expression.ts";
import { nodeCoordinate } from "../../lattice/nodes.ts";
import { timeAt } from "../../scenario/clock.ts";
import type { Problem } from "../../scenario/problem.ts";
import { extended } from "../../simulation/extension.ts";
import { type Mesh, meshSize, strideOf } from "../../simulation/fields.ts";
import type { Frame } from "../../simulation/frames.ts";
import { arrayEvaluator } from "./arrays.ts";
import { singularSides, takeLimits } from "./centre.ts";
import { type Difference, type Direction, differenceAlong } from "./differences.ts";
import type { Output } from "./formula.ts";
import { layersOf } from "./layers.ts";
import { inPartials, isPartial, orderAlong } from "./partials.ts";

export type Moment = Pick<Frame, "time" | "values"> & Partial<Pick<Frame, "statistics">>;

/** A formula's value at every node. Where it has none, that is NaN. */
export type FieldOf = (moment: Moment) => Float64Array;

/** What stands for an output where one number is wanted: a vector's length, or on a line its one component. */
export const scalarOf = ({ components }: Output): Expr =>
  components.length === 1 ? components[0] : call("sqrt", sum(components.map((part) => pow(part, 2))));

function fillCoordinate(mesh: Mesh, axis: number, result: Float64Array): Float64Array {
  const [count, stride] = [mesh.cells[axis] + 1, strideOf(mesh, axis)];
  for (let index = 0; index < count; index++) {
    const x = index < count - 1 ? nodeCoordinate(mesh, axis, index) : mesh.domain[axis][1];
    result.fill(x, index * stride, (index + 1) * stride);
  }
  for (let done = count * stride; done < result.length; done *= 2) result.copyWithin(done, 0, done);
  return result;
}

const speciesOf = ({ species }: Problem, leaf: Expr): number => species.findIndex(({ name }) => name === leaf.name);

/** Blanks the nodes at which a species has no value, which are those outside the region. */
function blankOutside(field: Float64Array, species: Float64Array): Float64Array {
  for (let k = 0; k < field.length; k++) if (Number.isNaN(species[k])) field[k] = Number.NaN;
  return field;
}

/** Extends a field past the edge, for a limit on a line that has few nodes inside. */
function carryOutside(mesh: Mesh, field: Float64Array, species: Float64Array): void {
  const beyond = extended(mesh, blankOutside(field, species));
  for (let k = 0; k < field.length; k++) if (Number.isNaN(species[k])) field[k] = beyond[k];
}

/** Where a grid line only grazes the region, the lines beside it give the derivative; failing those, its own few nodes do. */
function differenceInRegion(direction: Direction, order: number): Difference {
  const strict = differenceAlong({ ...direction, isStrict: true }, order);
  let rough: Difference | undefined;
  return (field, result) => {
    const hasGaps = (): boolean => result.some((value, k) => Number.isNaN(value) && !Number.isNaN(field[k]));
    strict(field, result);
    if (!hasGaps()) return;
    result.set(blankOutside(extended(direction.mesh, result), field));
    if (!hasGaps()) return;
    const guesses = new Float64Array(field.length);
    rough ??= differenceAlong(direction, order);
    rough(field, guesses);
    for (let k = 0; k < result.length; k++) if (Number.isNaN(result[k])) result[k] = guesses[k];
  };
}

type PartialOf = (leaf: Expr, values: Moment["values"], spare?: () => Float64Array) => Float64Array;

/** Gives the field of each of these species and partial derivatives. No stencil reaches out of a region or a material. */
export function partialFields(partials: readonly Expr[], problem: Problem, mesh: Mesh): PartialOf {
  const fresh = (): Float64Array => new Float64Array(meshSize(mesh));
  const differencesFor = (values: Moment["values"]): Map<Expr, Difference[]> => {
    const materials = partials.some(({ value }) => value) && (layersOf(problem) ?? (problem.region && ONE));
    const layers = materials ? fieldEvaluator(materials, problem, mesh)({ time: 0, values }) : undefined;
    const along = (leaf: Expr, axis: number): Difference =>
      (problem.region ? differenceInRegion : differenceAlong)(
        { mesh, axis, isPeriodic: problem.periodic[axis], layers },
        orderAlong(leaf, axis),
      );
    return new Map(
      partials.map((leaf) => [leaf, problem.axes.flatMap((axis) => (orderAlong(leaf, axis) ? along(leaf, axis) : []))]),
    );
  };
  let differences: Map<Expr, Difference[]> | undefined;
  return (leaf, values, spare = fresh) => {
    differences ??= differencesFor(values);
    return (differences.get(leaf) ?? []).reduce((source, difference, k, { length }) => {
      const result = k === length - 1 ? spare() : fresh();
      difference(source, result);
      return result;
    }, values[speciesOf(problem, leaf)]);
  };
}

/** `formula` is a component of an output. */
export function fieldEvaluator(formula: Expr, problem: Problem, mesh: Mesh): FieldOf {
  if (formula.op === "species") return ({ values }) => values[speciesOf(problem, formula)];
  const [root, size] = [inPartials(formula), meshSize(mesh)];
  const partialOf = partialFields(nodesOf([root]).filter(isPartial), problem, mesh);
  const evaluate = arrayEvaluator(root, size);
  const sides = singularSides(root, mesh);
  return ({ time, values }) => {
    const field = evaluate((leaf, spare) => {
      if (leaf === TIME) return Float64Array.of(timeAt(problem, time));
      return isPartial(leaf)
        ? partialOf(leaf, values, spare)
        : fillCoordinate(mesh, COORDINATES.indexOf(leaf), spare());
    });
    for (let k = 0; k < size; k++) if (!Number.isFinite(field[k])) field[k] = Number.NaN;
    if (problem.region && sides.length) carryOutside(mesh, field, values[0]);
    // The radius comes last, since its limit needs the values on a sphere's axis.
    for (const side of sides.toReversed()) takeLimits(mesh, field, side);
    return problem.region ? blankOutside(field, values[0]) : field;
  };
}

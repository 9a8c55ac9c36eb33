import { add, mul, sub } from "../formula/algebra.ts";
import { differentiate } from "../formula/derivative.ts";
import { AXIS_NAMES, COORDINATES, contains, type Expr, TIME, ZERO } from "../formula/expression.ts";
import { methodOf } from "../methods/catalogue.ts";
import { axisOfSide, outward } from "../scenario/condition.ts";
import { exactResidual, hasExactSolution, type Problem, type Species } from "../scenario/problem.ts";
import { cellsPerAxis } from "../scenario/settings.ts";
import { SIDE_NAMES, type SolverSpec } from "../scenario/types.ts";
import { coefficientsAlong } from "../space/coefficients.ts";
import { split } from "../space/splitting.ts";
import { hasMovingData } from "./motion.ts";
import { largestOver, type Sample, sampler, samples } from "./sampling.ts";

const SAMPLES = 200;
/** Relative mismatches below this are round-off. */
const NOISE = 1e-7;

/** Something that a careful user would want to know before trusting the picture. */
export type Finding =
  | { kind: "peclet"; species: string; axis: string; peclet: number; cells?: number[] }
  | { kind: "corner"; species: string; side: string; gap: number }
  | { kind: "inexact"; species: string; where: "equation" | "initial value" | `${string} side`; gap: number }
  | { kind: "coupled"; order: number }
  | { kind: "uncorrected" };

function peclet(problem: Problem, solver: SolverSpec): Finding[] {
  const cells = cellsPerAxis(solver.cells, problem.axes.length);
  const points = [
    ...samples(problem, SAMPLES),
    ...problem.axes.flatMap((axis) => [0, 1].flatMap((end) => samples(problem, 8, 2 * axis + end))),
  ];
  const numbers = problem.species.flatMap((one) =>
    problem.axes.map((axis) => {
      const { diffusion, advection } = coefficientsAlong(problem, one, axis);
      const [d, a] = [sampler(problem, diffusion), sampler(problem, advection)];
      const h = (problem.domain[axis][1] - problem.domain[axis][0]) / cells[axis];
      const values = points.map((sample) => Math.abs((a(sample) * h) / d(sample)) || 0);
      // A diffusivity that vanishes here and there, as on a side, says little about the rest.
      const finite = values.filter(Number.isFinite);
      return {
        species: one.name,
        axis,
        peclet: diffusion === ZERO && advection !== ZERO ? Infinity : Math.max(0, ...finite),
      };
    }),
  );
  const worst = numbers.reduce((a, b) => (b.peclet > a.peclet ? b : a));
  if (!(worst.peclet > 2 + 1e-9)) return [];
  const enough = cells.map((n, axis) =>
    Math.max(n, ...numbers.filter((one) => one.axis === axis).map((one) => Math.ceil((n * one.peclet) / 2))),
  );
  return [
    {
      kind: "peclet",
      ...worst,
      axis: AXIS_NAMES[worst.axis],
      cells: enough.every(Number.isFinite) ? enough : undefined,
    },
  ];
}

/** The largest |a − b| on `points`, or 0 if that is round-off beside `scale`. */
function mismatch(problem: Problem, points: Sample[], a: Expr, b: Expr, scale: Expr[] = [a, b]): number {
  const everywhere = [...points, ...samples(problem, 16).map(({ point }) => ({ point, time: points[0].time }))];
  const size = Math.max(...scale.map((formula) => largestOver(everywhere, sampler(problem, formula))));
  const gap = largestOver(points, sampler(problem, sub(a, b)));
  return gap > NOISE * size ? gap : 0;
}

const atStart = (points: Sample[]): Sample[] => points.map(({ point }) => ({ point, time: 0 }));

function corners(problem: Problem, { name, sides, initial }: Species): Finding[] {
  const gaps = sides.map(({ kind, g }, side) =>
    kind === "dirichlet" ? mismatch(problem, atStart(samples(problem, 32, side)), g, initial) : 0,
  );
  const gap = Math.max(...gaps);
  // The far tail of a pulse disagrees with a zero boundary, but not enough to matter.
  const matters = gap > 1e-3 * largestOver(atStart(samples(problem, SAMPLES)), sampler(problem, initial));
  return matters ? [{ kind: "corner", species: name, side: SIDE_NAMES[gaps.indexOf(gap)], gap }] : [];
}

function periodicGap(problem: Problem, exact: Expr, side: number): number {
  const axis = axisOfSide(side);
  return Math.max(
    ...[exact, differentiate(exact, COORDINATES[axis])].map((formula) => {
      const value = sampler(problem, formula);
      const across = ({ point, time }: Sample): number =>
        value({ point, time }) - value({ point: point.with(axis, problem.domain[axis][1 - (side & 1)]), time });
      const gap = largestOver(samples(problem, 32, side), across);
      return gap > NOISE * largestOver(samples(problem, 32), value) ? gap : 0;
    }),
  );
}

/** The first place where a species' `exact` fails to solve the problem. */
function inexact(problem: Problem, one: Species): Finding[] {
  const { exact, name } = one;
  if (!exact) return [];
  const inside = samples(problem, SAMPLES);
  const residual = hasExactSolution(problem) ? exactResidual(one, problem.species) : one.source;
  const terms = [differentiate(exact, TIME), one.source, mul(1 / problem.end, exact)];
  const gaps: [Extract<Finding, { kind: "inexact" }>["where"], number][] = [
    ["equation", mismatch(problem, inside, residual, one.source, terms)],
    ["initial value", mismatch(problem, atStart(inside), exact, one.initial)],
    ...one.sides.map(({ kind, k, g }, side): [`${string} side`, number] => {
      const flux = add(mul(k, exact), mul(outward(side), differentiate(exact, COORDINATES[axisOfSide(side)])));
      const left = kind === "flux" ? flux : exact;
      const gap =
        kind === "periodic"
          ? periodicGap(problem, exact, side)
          : mismatch(problem, samples(problem, 32, side), left, g);
      return [`${SIDE_NAMES[side]} side`, gap];
    }),
  ];
  const [where, gap] = gaps.find(([, size]) => size > 0) ?? [];
  return where && gap ? [{ kind: "inexact", species: name, where, gap }] : [];
}

export const exactFindings = (problem: Problem): Finding[] => problem.species.flatMap((one) => inexact(problem, one));

export const hasRandomStart = ({ species }: Problem): boolean =>
  species.some(({ initial }) => contains(initial, ({ op, name }) => op === "call" && name === "rand"));

/** The bands leave other species out, so each iteration then gains one order and no more. */
function coupling({ species }: Problem, solver: SolverSpec): Finding[] {
  const { scheme, order = 0 } = methodOf(solver.method);
  const isCoupled = species.some((one) =>
    split(one).along.some((terms) => contains(terms, ({ op, name }) => op === "species" && name !== one.name)),
  );
  return scheme && isCoupled && scheme.iterations.length < order
    ? [{ kind: "coupled", order: scheme.iterations.length }]
    : [];
}

export function findings(problem: Problem, solver: SolverSpec): Finding[] {
  const needsCorrection =
    !solver.boundaryCorrection && problem.axes.length > 1 && methodOf(solver.method).scheme && hasMovingData(problem);
  return [
    ...exactFindings(problem),
    ...peclet(problem, solver),
    ...problem.species.flatMap((one) => corners(problem, one)),
    ...coupling(problem, solver),
    ...(needsCorrection ? [{ kind: "uncorrected" } as const] : []),
  ];
}

export function describeFinding(finding: Finding): string {
  const size = (value: number): string => String(Number(value.toPrecision(2)));
  switch (finding.kind) {
    case "peclet":
      return Number.isFinite(finding.peclet)
        ? `The cell Péclet number of ${finding.species} along ${finding.axis} reaches about ${size(finding.peclet)}. Above 2, central differences make wiggles at steep fronts; a finer grid or more diffusion cures them.`
        : `${finding.species} is carried along ${finding.axis} with no diffusion, so its cell Péclet number is infinite. Central differences make wiggles at steep fronts; some diffusion cures them.`;
    case "corner":
      return `The initial value of ${finding.species} differs from its boundary value by about ${size(finding.gap)} on the ${finding.side} side. The boundary value wins, and the jump needs short first steps.`;
    case "inexact":
      return `The exact solution for ${finding.species} does not solve this problem: it misses the ${finding.where} by about ${size(finding.gap)}. The errors shown are distances from that formula, not errors of the method.`;
    case "coupled":
      return `One species appears in another’s derivative terms. The splitting treats that link explicitly, which leaves this method with order ${finding.order}.`;
    case "uncorrected":
      return "The boundary data move, and without the boundary correction an AMF method loses order next to the sides.";
  }
}

export function describeStepLimit(limit: number, tau: number): string {
  const size = (value: number): number => Number(value.toPrecision(3));
  const verdict = tau > limit * (1 + 1e-9) ? `${size(tau / limit)} times too long` : "within it";
  return `Forward Euler’s step limit on this grid is τ = 2/ρ = ${size(limit)}. The step, ${size(tau)}, is ${verdict}.`;
}

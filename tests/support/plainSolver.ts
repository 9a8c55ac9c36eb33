import { apply, combine, jacobian, keyOf, range, shifted, solveDense } from "./dense.ts";

// A slow solver that shares no code with the product: loops over nodes, and dense matrices.
//
// A model is { cells, lengths, periodic, species }, and a species solves
//   u_t = Σ_axis [(d u_x)_x − a u_x] + reaction(values, point, t)
// with d(point, t, axis), a(point, t, axis), initial(point) and sides[side] = { k?, g(point, t) }.
// A side with k is k u + u_n = g; one without is u = g.

export function plainSystem({ cells, lengths, periodic, species }) {
  const axes = range(cells.length);
  const h = axes.map((axis) => lengths[axis] / cells[axis]);
  const pointOf = (node) =>
    node.map((index, axis) => (periodic[axis] ? (index + cells[axis]) % cells[axis] : index) * h[axis]);
  const sidesAt = (node) =>
    axes.flatMap((axis) =>
      periodic[axis] ? [] : [0, 1].filter((end) => node[axis] === end * cells[axis]).map((end) => 2 * axis + end),
    );
  const owner = (s, node) => sidesAt(node).findLast((side) => species[s].sides[side].k === undefined);
  const nodesUpTo = (counts) =>
    counts.reduce((list, count) => range(count).flatMap((index) => list.map((node) => [...node, index])), [[]]);
  const nodes = nodesUpTo(cells.map((n, axis) => (periodic[axis] ? n : n + 1)));
  const unknowns = species.flatMap((_, s) =>
    nodes.filter((node) => owner(s, node) === undefined).map((node) => ({ s, node })),
  );
  const positions = new Map(unknowns.map(({ s, node }, p) => [keyOf(s, node), p]));

  function value(y, t, s, unwrapped) {
    const node = unwrapped.map((index, axis) => (periodic[axis] ? (index + cells[axis]) % cells[axis] : index));
    return y[positions.get(keyOf(s, node))] ?? species[s].sides[owner(s, node)].g(pointOf(node), t);
  }

  function alongAxis(y, t, { s, node }, axis) {
    const { d, a, sides } = species[s];
    const u = (offset) => value(y, t, s, node.with(axis, node[axis] + offset));
    const flux = (offset) =>
      (d(pointOf(node.with(axis, node[axis] + offset)), t, axis) * (u(offset + 0.5) - u(offset - 0.5))) / h[axis];
    const point = pointOf(node);
    const side = sidesAt(node).find((candidate) => candidate >> 1 === axis);
    if (side === undefined)
      return (flux(0.5) - flux(-0.5)) / h[axis] - (a(point, t, axis) * (u(1) - u(-1))) / (2 * h[axis]);
    const sign = side % 2 ? 1 : -1;
    const slope = sign * (sides[side].g(point, t) - sides[side].k * u(0));
    const oneSided = (sign * (u(0) - u(-sign))) / h[axis];
    const inflow = -sign * a(point, t, axis);
    const spare = 2 * d(pointOf(node.with(axis, node[axis] - sign / 2)), t, axis) * (1 / h[axis] + sides[side].k);
    const share = inflow > spare ? spare / inflow : 1;
    const carried = a(point, t, axis) * (share * oneSided + (1 - share) * slope);
    return (sign * (d(point, t, axis) * slope - flux(-sign / 2))) / (h[axis] / 2) - carried;
  }

  function reaction(t, y, p) {
    const { s, node } = unknowns[p];
    const values = species.map((_, other) => value(y, t, other, node));
    return species[s].reaction(values, pointOf(node), t);
  }

  const parts = [reaction, ...axes.map((axis) => (t, y, p) => alongAxis(y, t, unknowns[p], axis))];
  return {
    parts,
    f: (t, y) => y.map((_, p) => parts.reduce((sum, part) => sum + part(t, y, p), 0)),
    sample: (formula) => unknowns.map(({ s, node }) => formula(pointOf(node), s)),
    initial: unknowns.map(({ s, node }) => species[s].initial(pointOf(node))),
    field: (y, t, s) => nodesUpTo(cells.map((n) => n + 1)).map((node) => value(y, t, s, node)),
  };
}

/** Π⁻¹, from the Jacobians of the reaction and of each axis. */
function inverseOf([reaction, ...axes], weight, isCoupled) {
  const B = shifted(weight, reaction);
  if (!isCoupled)
    return (rhs) => axes.reduce((vector, J) => solveDense(shifted(weight, J), vector), solveDense(B, rhs));
  const factors = axes.map((J) => B.map((row, r) => combine([1, row], [-weight, J[r]])));
  return (rhs) => factors.reduce((vector, factor, k) => solveDense(factor, k ? apply(B, vector) : vector), rhs);
}

/**
 * One AMF-RK step, as section 2 of the paper writes it. A part gives the rate of one unknown, and is also told the
 * state that it is linearised at.
 */
export function plainAmfStep({ parts, f, isCoupled }, { A, b, gamma, iterations }, t, tau, y) {
  const stages = range(A.length);
  const c = A.map((row) => row.reduce((sum, entry) => sum + entry));
  const jacobians = parts.map((part) => jacobian((state, p) => part(t, state, p, y), y));
  const solve = inverseOf(jacobians, gamma * tau, isCoupled);
  const acrossStages = (transform, vectors) =>
    stages.map((i) => y.map((_, p) => transform(vectors.map((vector) => vector[p]))[i]));
  let Y = stages.map(() => y);
  for (const { S, L } of iterations) {
    const F = stages.map((k) => f(t + c[k] * tau, Y[k]));
    const D = stages.map((i) => combine([1, y], [-1, Y[i]], ...stages.map((k) => [tau * A[i][k], F[k]])));
    const R = acrossStages((column) => apply(shifted(1, L), solveDense(S, column)), D);
    const E = [];
    for (const i of stages) {
      const rhs = combine([1, R[i]], ...E.map((earlier, k) => [L[i][k], earlier]));
      E.push(solve(rhs));
    }
    Y = stages.map((i) => combine([1, Y[i]], ...stages.map((k) => [S[i][k], E[k]])));
  }
  const slopes = acrossStages(
    (column) => solveDense(A, column),
    Y.map((stage) => combine([1, stage], [-1, y])),
  );
  return combine([1, y], ...stages.map((i) => [b[i], slopes[i]]));
}

import { keyOf, range } from "./dense.ts";

// The plain solver's coupled and higher-order operators, by textbook stencils and ghost nodes.
//
// A model is { cells, lengths, sides, species }. `sides` has for each axis "periodic", "no-flux" (a mirror), "value"
// (u = g), "flux" (u_n = g − k u w, with w the last species) or "both" (a value for every other species, and a flux for the
// rest). A species has g(point, t), k, initial(point), `terms` and, if it is of second order in time, velocity(point),
// rateOfG(point, t) and damping. A term is c(point, t) times
//   { of, orders }          a derivative of a species
//   { of, axis }            (u w_x)_x, with u its own species and w the species `of`
//   { of, axis, across }    u_x w_y

const STENCILS = [[1], [-0.5, 0, 0.5], [1, -2, 1], [-0.5, 1, 0, -1, 0.5], [1, -4, 6, -4, 1]];
const total = (values) => values.reduce((a, b) => a + b, 0);
const moved = (node, axis, by) => node.with(axis, node[axis] + by);

export const kindFor = (kind, s) => (kind === "both" ? ["value", "flux"][s % 2] : kind);

export function plainOperators({ cells, lengths, sides, species }) {
  const axes = range(cells.length);
  const h = axes.map((axis) => lengths[axis] / cells[axis]);
  const waves = range(species.length).filter((s) => species[s].velocity);
  const fields = range(species.length + waves.length);
  const ownerOf = (s) => species[waves[s - species.length] ?? s];
  const pointOf = (node) => node.map((index, axis) => index * h[axis]);
  const nodesUpTo = (counts) =>
    counts.reduce((list, count) => range(count).flatMap((index) => list.map((node) => [...node, index])), [[]]);
  const isGiven = (s, node) =>
    axes.some((axis) => kindFor(sides[axis], s) === "value" && node[axis] % cells[axis] === 0);
  const nodes = nodesUpTo(cells.map((n, axis) => (sides[axis] === "periodic" ? n : n + 1)));
  const unknowns = fields.flatMap((s) => nodes.filter((node) => !isGiven(s, node)).map((node) => ({ s, node })));
  const positions = new Map(unknowns.map(({ s, node }, p) => [keyOf(s, node), p]));

  function value(y, t, s, unwrapped) {
    const node = unwrapped.map((index, axis) =>
      sides[axis] === "periodic" ? (index + cells[axis]) % cells[axis] : index,
    );
    const beyond = axes.find((axis) => node[axis] < 0 || node[axis] > cells[axis]);
    if (beyond === undefined)
      return y[positions.get(keyOf(s, node))] ?? ownerOf(s)[s < species.length ? "g" : "rateOfG"](pointOf(node), t);
    const side = node.with(beyond, node[beyond] < 0 ? 0 : cells[beyond]);
    const mirrored = value(y, t, s, node.with(beyond, 2 * side[beyond] - node[beyond]));
    if (sides[beyond] === "no-flux") return mirrored;
    if (kindFor(sides[beyond], s) === "value") {
      // The parabola through the last three nodes.
      const further = value(y, t, s, node.with(beyond, 3 * side[beyond] - 2 * node[beyond]));
      return 3 * value(y, t, s, side) - 3 * mirrored + further;
    }
    const { g, k } = species[s];
    const slope = g(pointOf(side), t) - k * value(y, t, s, side) * value(y, t, species.length - 1, side);
    return mirrored + 2 * h[beyond] * slope;
  }

  function derivative(y, t, s, node, orders, axis = 0) {
    if (axis === cells.length) return value(y, t, s, node);
    const weights = STENCILS[orders[axis]];
    const at = (k) => derivative(y, t, s, moved(node, axis, k - (weights.length - 1) / 2), orders, axis + 1);
    return total(weights.map((weight, k) => weight && weight * at(k))) / h[axis] ** orders[axis];
  }

  /** A term's share of a part. Of a product, each axis takes its own factor, and the other stays at `base`. */
  function share({ of, orders, axis, across }, part, y, base, t, s, node) {
    if (orders) {
      const along = axes.filter((one) => orders[one]);
      const home = along.length > 1 ? "mixed" : (along[0] ?? "reaction");
      return part === "all" || part === home ? derivative(y, t, of, node, orders) : 0;
    }
    if (across !== undefined) {
      const slope = (field, along) =>
        derivative(
          part === "all" || part === along ? y : base,
          t,
          field,
          node,
          axes.map((one) => Number(one === along)),
        );
      return slope(s, axis) * slope(of, across);
    }
    const at = (field, by) => value(y, t, field, moved(node, axis, by));
    const inflow = (by) => ((at(s, 0) + at(s, by)) / 2) * (at(of, by) - at(of, 0));
    return part === "all" || part === axis ? (inflow(1) + inflow(-1)) / h[axis] ** 2 : 0;
  }

  const rate = (part) => (t, y, p, base) => {
    const { s, node } = unknowns[p];
    const reacts = Number(part === "all" || part === "reaction");
    if (waves.includes(s)) return reacts * value(y, t, species.length + waves.indexOf(s), node);
    const [one, point] = [ownerOf(s), pointOf(node)];
    const own = species.indexOf(one);
    const damping = s === own ? 0 : reacts * one.damping * value(y, t, s, node);
    return total(one.terms.map((term) => term.c(point, t) * share(term, part, y, base, t, own, node))) - damping;
  };

  const differentiatesOther = ({ terms }, s) =>
    terms.some(({ of, orders }) => of !== s && (orders ?? [1]).some(Boolean));
  const namesOther = ({ k }, s) =>
    sides.some((kind) => kindFor(kind, s) === "flux") && k !== 0 && s !== species.length - 1;
  return {
    parts: ["reaction", ...axes].map(rate),
    f: (t, y) => y.map((_, p) => rate("all")(t, y, p)),
    isCoupled: waves.length > 0 || species.some((one, s) => differentiatesOther(one, s) || namesOther(one, s)),
    initial: unknowns.map(({ s, node }) => ownerOf(s)[s < species.length ? "initial" : "velocity"](pointOf(node))),
    field: (y, t, s) => nodesUpTo(cells.map((n) => n + 1)).map((node) => value(y, t, s, node)),
  };
}

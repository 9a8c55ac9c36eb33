import { orderIn, orderOf } from "../formula/derivative.ts";
import { contains, type Expr, ZERO } from "../formula/expression.ts";
import { withValues } from "../scenario/declarations.ts";
import { conditionsOf, type Problem, type Species } from "../scenario/problem.ts";
import { isLive, linePart } from "../space/lineParts.ts";
import { split } from "../space/splitting.ts";

/** What the factors, the methods and the checks need to know of a problem's terms. */
export interface Structure {
  /** The highest derivative in space. */
  order: number;
  /** One species is differentiated in another's equation, or named in its flux condition. The bands are then blocks. */
  isCoupled: boolean;
  /** Likewise with a second or higher derivative. */
  hasCrossDiffusion: boolean;
  hasMixed: boolean;
  /** Some mixed term has a share in the bands, and whether that is a second derivative. */
  linesOfMixed: "none" | "mild" | "stiff";
  /** The highest derivatives make the finest modes oscillate, and do not damp them: waves and dispersion. */
  oscillates: boolean;
  /** They do so through a species without derivatives, as u_tt does. */
  isWave: boolean;
  reacting?: Species;
}

const isOther =
  ({ name }: Species) =>
  (leaf: Expr): boolean =>
    leaf.op === "species" && leaf.name !== name;

function find({ species, axes, parameters }: Problem): Structure {
  const splits = species.map(split);
  const ownOrder = (one: Species): number => orderIn(one.rate, one.name);
  const otherOrder = (one: Species): number => orderOf(one.rate, undefined, isOther(one));
  // In (d(v) uₓ)ₓ, v is a coefficient. In (v u)ₓ it is differentiated.
  const differentiatesOther = (one: Species): boolean =>
    contains(one.rate, ({ op, args: [F] }) => op === "derivative" && orderOf(F) === 0 && contains(F, isOther(one)));
  const hasCrossDiffusion = species.some((one) => otherOrder(one) > 1);
  const lineOrders = splits.flatMap(({ mixed }) =>
    axes.map((axis) => orderOf(linePart(mixed, axis) ?? ZERO, axis, isLive)),
  );
  const swings = species.some((one) => otherOrder(one) > Math.max(1, ownOrder(one)));
  return {
    order: Math.max(...species.map(({ rate }) => orderOf(rate))),
    isCoupled:
      hasCrossDiffusion ||
      species.some(
        (one) => differentiatesOther(one) || conditionsOf(one).some(({ extra }) => contains(extra, isOther(one))),
      ),
    hasCrossDiffusion,
    hasMixed: splits.some(({ mixed }) => mixed !== ZERO),
    linesOfMixed: (["none", "mild", "stiff"] as const)[Math.min(2, Math.max(...lineOrders))],
    oscillates: swings || species.some((one) => ownOrder(one) === 3),
    isWave: swings && species.some(({ rate }) => orderOf(rate) === 0),
    reacting: species.find((_, s) => withValues(splits[s].reaction, parameters) !== ZERO),
  };
}

const structures = new WeakMap<Problem, Structure>();

export function structureOf(problem: Problem): Structure {
  const structure = structures.get(problem) ?? find(problem);
  structures.set(problem, structure);
  return structure;
}

/** The species that share their line solves. */
export function groupsOf(problem: Problem): number[][] {
  const all = [...problem.species.keys()];
  return structureOf(problem).isCoupled ? [all] : all.map((s) => [s]);
}

import { widthOf } from "../formula/interval.ts";
import type { Cluster } from "../lattice/nodes.ts";
import { readConstant } from "./declarations.ts";
import { ScenarioError } from "./error.ts";
import type { Problem } from "./problem.ts";
import type { SolverSpec } from "./types.ts";

/** Of the size of the coordinates: in a narrower cluster, round-off would move the nodes. */
const NARROWEST = 1e-9;

/** By axis; nothing where every axis is even. */
export function clustersOf(
  problem: Problem,
  { cluster = {} }: Pick<SolverSpec, "cluster">,
): (Cluster | undefined)[] | undefined {
  const { names, domain, periodic, parameters } = problem;
  const stranger = Object.keys(cluster).find((name) => !names.includes(name));
  if (stranger !== undefined)
    throw new ScenarioError(
      `solver.cluster.${stranger}`,
      `The domain has no such coordinate, only ${names.join(", ")}.`,
    );
  if (Object.keys(cluster).length === 0) return undefined;
  return names.map((name, axis) => {
    if (!Object.hasOwn(cluster, name)) return undefined;
    const field = `solver.cluster.${name}`;
    if (periodic[axis])
      throw new ScenarioError(field, `Clustered nodes are not supported on a periodic axis, and ${name} is one.`);
    const [at, width] = (["at", "width"] as const).map((key) =>
      readConstant(cluster[name][key], `${field}.${key}`, { parameters }),
    );
    const [length, least] = [
      widthOf(domain[axis]),
      NARROWEST * Math.max(Math.abs(at), NARROWEST * widthOf(domain[axis])),
    ];
    if (!(width > least))
      throw new ScenarioError(`${field}.width`, `The width must be above ${least.toPrecision(1)}; it is ${width}.`);
    if (at < domain[axis][0] - length || at > domain[axis][1] + length)
      throw new ScenarioError(
        `${field}.at`,
        `${Number(at.toPrecision(6))} lies far outside the domain: ${name} runs from ${domain[axis].join(" to ")}.`,
      );
    return { at, width: Math.min(width, length / NARROWEST) };
  });
}

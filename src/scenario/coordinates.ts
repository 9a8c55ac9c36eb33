import { AXIS_NAMES, type Axis } from "../formula/expression.ts";
import type { Interval } from "../formula/interval.ts";
import { isAngle, type Metric, metricOf } from "../formula/metric.ts";
import { ScenarioError } from "./error.ts";
import type { ProblemSpec } from "./types.ts";

type Place = Pick<ProblemSpec, "domain" | "geometry">;

const RESERVED: Record<string, string> = { t: "the time", n: "the outward normal" };

export const isUsualName = (name: string): boolean => (AXIS_NAMES as readonly string[]).includes(name);

/** The names of the coordinates as they were written, except that x, y and z alone keep that order. */
export function axisNamesOf({ domain }: Place): string[] {
  const names = Object.keys(domain).filter((name) => domain[name]);
  return names.every(isUsualName) ? names.sort() : names;
}

export function coordinatesOf(spec: Place): { axes: Axis[]; names: string[]; metric: Metric } {
  const names = axisNamesOf(spec).slice(0, AXIS_NAMES.length);
  return { axes: names.map((_, axis) => axis as Axis), names, metric: metricOf(spec.geometry, names) };
}

export function whyNotAxisName(name: string): string | undefined {
  if (Object.hasOwn(RESERVED, name)) return `"${name}" is ${RESERVED[name]}, and cannot name a coordinate.`;
  return name.includes("_")
    ? "The name of a coordinate holds no underscore, since that starts a derivative."
    : undefined;
}

export function readAxisNames(spec: Place): string[] {
  const names = axisNamesOf(spec);
  if (names.length === 0 || names.length > AXIS_NAMES.length)
    throw new ScenarioError("problem.domain", `A domain has one to three coordinates, and this has ${names.length}.`);
  for (const name of names) {
    const reason = whyNotAxisName(name);
    if (reason) throw new ScenarioError(`problem.domain.${name}`, reason);
  }
  const [first, ...others] = names;
  const refuse = (reason: string): never => {
    throw new ScenarioError("problem.geometry", reason);
  };
  if (spec.geometry && (isAngle(first) || first === "z" || others.some((name) => /^[rR]$/.test(name))))
    refuse(`The first coordinate is the radius, and here it is ${first}. Put the radius first.`);
  if (spec.geometry === "spherical" && !others.every(isAngle))
    refuse("After its radius, a sphere has only angles: the polar one, then the azimuth. Name them theta and phi.");
  if (spec.geometry === "cylindrical" && others.length === 2 && others.filter(isAngle).length !== 1)
    refuse("After its radius, a cylinder has one length and one angle. Name the angle theta or phi.");
  return names;
}

/** A radius is not negative, and a polar angle lies between the poles. */
export function checkRanges(spec: Place, domain: readonly Interval[]): void {
  const [r, theta] = axisNamesOf(spec);
  if (spec.geometry && domain[0][0] < 0)
    throw new ScenarioError(
      `problem.domain.${r}`,
      `The radius cannot be negative, and ${r} starts at ${domain[0][0]}.`,
    );
  if (spec.geometry === "spherical" && theta && (domain[1][0] < 0 || domain[1][1] > Math.PI))
    throw new ScenarioError(
      `problem.domain.${theta}`,
      `The second coordinate of a sphere is its polar angle, from 0 to "pi" at most.`,
    );
}

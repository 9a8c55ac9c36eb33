import type { Interval } from "../formula/interval.ts";

/** Nodes at + width·sinh ξ, with ξ evenly spaced between the ends. */
export interface Cluster {
  at: number;
  width: number;
}

/** Where the nodes of a grid lie: cells + 1 on each axis, evenly unless that axis has a cluster. */
export interface Placement {
  cells: readonly number[];
  domain: readonly Interval[];
  clusters?: readonly (Cluster | undefined)[];
}

const xiOf = ({ at, width }: Cluster, x: number): number => Math.asinh((x - at) / width);

/** The coordinate at a share of the way through the nodes of an axis. */
export function coordinateAt({ domain, clusters }: Omit<Placement, "cells">, axis: number, share: number): number {
  const [[low, high], cluster] = [domain[axis], clusters?.[axis]];
  if (!cluster || share === 0 || share === 1) return share === 1 ? high : low + (high - low) * share;
  return cluster.at + cluster.width * Math.sinh((1 - share) * xiOf(cluster, low) + share * xiOf(cluster, high));
}

/** The reverse. */
export function shareAt({ domain, clusters }: Omit<Placement, "cells">, axis: number, x: number): number {
  const cluster = clusters?.[axis];
  const [low, high, place] = [...domain[axis], x].map((value) => (cluster ? xiOf(cluster, value) : value));
  return (place - low) / (high - low);
}

export function nodeCoordinate(placement: Placement, axis: number, index: number): number {
  const [[low, high], n] = [placement.domain[axis], placement.cells[axis]];
  return placement.clusters?.[axis] ? coordinateAt(placement, axis, index / n) : low + ((high - low) * index) / n;
}

/** The spacing of the nodes around a coordinate. */
export function spacingNear({ cells, domain, clusters }: Placement, axis: number, x: number): number {
  const [[low, high], cluster] = [domain[axis], clusters?.[axis]];
  if (!cluster) return (high - low) / cells[axis];
  return (Math.hypot(cluster.width, x - cluster.at) * (xiOf(cluster, high) - xiOf(cluster, low))) / cells[axis];
}

/** The least and the largest spacing of an axis. */
export function spacingRange(placement: Placement, axis: number): Interval {
  const [[low, high], at] = [placement.domain[axis], placement.clusters?.[axis]?.at ?? 0];
  const [least, ...ends] = [Math.min(high, Math.max(low, at)), low, high].map((x) => spacingNear(placement, axis, x));
  return [least, Math.max(...ends)];
}

import type { Kernel } from "./routines.ts";

/** Each call has i0, i1, j0, j1, k0 and k1. */
const BOUNDS = 6;

/** A part of the grid, along an axis other than the last. */
export interface Window {
  axis: number;
  from: number;
  to: number;
}

/** The kernel calls of some work, written down once. Making them again is quicker than finding them, and any thread can. */
export class Script {
  readonly kernels: Kernel[] = [];
  private readonly bounds: number[] = [];
  /** These bring what the kernels read up to date. */
  private readonly preparations: (() => void)[] = [];
  /** The next calls keep to it. */
  window?: Window;

  add(kernel: Kernel, from: readonly number[], to: readonly number[], prepare?: () => void): void {
    this.kernels.push(kernel);
    this.bounds.push(from[0], to[0], from[1], to[1], from[2], to[2]);
    if (prepare && !this.preparations.includes(prepare)) this.preparations.push(prepare);
  }

  boundsOf(call: number): number[] {
    return this.bounds.slice(BOUNDS * call, BOUNDS * (call + 1));
  }

  prepare(): void {
    for (const prepare of this.preparations) prepare();
  }

  play(): void {
    const { kernels, bounds } = this;
    this.prepare();
    for (let call = 0, k = 0; call < kernels.length; call++, k += BOUNDS)
      kernels[call].run(bounds[k], bounds[k + 1], bounds[k + 2], bounds[k + 3], bounds[k + 4], bounds[k + 5]);
  }
}

/** The position of the value that is nearest to `target`. */
export const nearestIndex = (values: readonly number[], target: number): number =>
  values.reduce((best, value, k) => (Math.abs(value - target) < Math.abs(values[best] - target) ? k : best), 0);

export type Complex = readonly [re: number, im: number];

export const plus = (a: Complex, b: Complex, weight = 1): Complex => [a[0] + weight * b[0], a[1] + weight * b[1]];
export const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const over = (a: Complex, b: Complex): Complex =>
  times(a, [b[0] / (b[0] ** 2 + b[1] ** 2), -b[1] / (b[0] ** 2 + b[1] ** 2)]);

export const magnitude = (z: Complex): number => Math.sqrt(z[0] * z[0] + z[1] * z[1]);

// erfc(x) = exp(−x²)/(1 + v) with v = x(√π − P(x)/Q(x)), and so erf(x) = (v − expm1(−x²))/(1 + v). Neither cancels.

export const ROOT_PI = 1.772453850905516;

/** P and Q, rising in degree: a minimax fit from 0 to ERFC_END that leaves both functions an error of 2·10⁻¹⁷. */
export const ERFC_QUOTIENT = [
  [
    42549.33180861432, 82201.57655440464, 78948.86465042755, 48422.981995153226, 20694.322126365896, 6361.18151753768,
    1405.2032538530532, 215.64156750239803, 20.99235844397472, 0.9999999999929623,
  ],
  [
    66062.72980163587, 155653.57448351325, 181655.88491316306, 135764.7950159662, 71302.85154461747, 27375.051525177983,
    7770.928647746936, 1612.6077882567001, 235.0309590171363, 21.87858536838059, 1,
  ],
];

/** Here erf has reached 1, and here erfc has underflowed. */
export const [ERF_END, ERFC_END] = [7, 28];
/** A multiple of 1/COARSE has an exact square, so exp(−x²) does not magnify the round-off of x². */
const COARSE = 2 ** 20;

function excess(x: number): number {
  const [above, below] = ERFC_QUOTIENT.map((terms) => terms.reduceRight((value, term) => value * x + term));
  return x * (ROOT_PI - above / below);
}

export function erf(signed: number): number {
  const x = Math.min(Math.abs(signed), ERF_END);
  const v = excess(x);
  return (Math.sign(signed) * (v - Math.expm1(-x * x))) / (1 + v);
}

export function erfc(signed: number): number {
  const x = Math.min(Math.abs(signed), ERFC_END);
  const head = Math.floor(COARSE * x) / COARSE;
  const bell = Math.exp(-head * head);
  const tail = (bell + bell * Math.expm1((head - x) * (head + x))) / (1 + excess(x));
  return signed < 0 ? 2 - tail : tail;
}

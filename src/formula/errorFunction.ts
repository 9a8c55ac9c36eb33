// Both polynomials interpolate at Chebyshev points, to 10⁻¹⁶. Their coefficients rise in degree.

/** erf(x)/x in x², for |x| ≤ 1. */
export const ERF_SERIES = [
  1.1283791670955126, -0.37612638903183543, 0.11283791670945006, -0.02686617064323777, 0.0052239776071164225,
  -0.0008548325975389692, 0.00012055294904839707, -1.492473690741966e-5, 1.6447424703317362e-6, -1.6208483801871705e-7,
  1.3720064546777686e-8, -7.795898827002142e-10,
];

/** (1 + 2x) exp(x²) erfc(x) in (x − 4)/(x + 4), from 0 to ERFC_END. */
export const ERFC_SERIES = [
  1.2329951186255526, -0.13962111684056255, 0.015379652102606133, 0.06809705425470212, -0.10103906603558063,
  0.09373283499798463, -0.06633036582729279, 0.03716751554242076, -0.016197733895959854, 0.005031969952329153,
  -0.0007577743061693371, -0.00019925669640425623, 0.00015062567141369432, -2.4398609353512906e-5,
  -1.1232086023404734e-5, 5.706827475068264e-6, 3.0994402010831546e-7, -8.187662562915786e-7, 5.883230632914435e-8,
  1.0181247475149971e-7, -9.456271524915692e-9, -8.906208663934622e-9,
];

/** Here erfc has underflowed. */
export const ERFC_END = 28;
/** Below this, erfc is 1 − erf without loss. */
export const ERFC_START = 0.5;
/** A multiple of 1/COARSE has an exact square, so exp(−x²) does not magnify the round-off of x². */
export const COARSE = 2 ** 20;

const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((value, coefficient) => value * x + coefficient);

function tail(size: number): number {
  const x = Math.min(size, ERFC_END);
  const head = Math.floor(COARSE * x) / COARSE;
  const scaled = polynomial(ERFC_SERIES, (x - 4) / (x + 4)) / (1 + 2 * x);
  return scaled * Math.exp((head - x) * (head + x)) * Math.exp(-head * head);
}

export const erf = (x: number): number =>
  Math.abs(x) < 1 ? x * polynomial(ERF_SERIES, x * x) : Math.sign(x) * (1 - tail(Math.abs(x)));

export const erfc = (x: number): number => (x > ERFC_START ? tail(x) : 1 - erf(x));

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const withMinus = (text: string): string => text.replace(/^-(?=[0.]*$)/, "").replace("-", "−");

export const fixed = (value: number, decimals: number): string => withMinus(value.toFixed(decimals));

export const superscript = (power: number): string =>
  [...String(power)].map((character) => SUPERSCRIPTS[Number(character)] ?? "⁻").join("");

/** As in 5.4×10⁻⁴. */
export function scientific(value: number, digits = 2): string {
  if (value === 0 || !Number.isFinite(value)) return withMinus(String(value).replace("Infinity", "∞"));
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  return withMinus(mantissa) + (Number(exponent) ? `×10${superscript(Number(exponent))}` : "");
}

/** At most `digits` significant digits, written plainly where that is short. */
export function rounded(value: number, digits = 3): string {
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6;
  return isPlain
    ? withMinus(String(Number(value.toPrecision(digits))))
    : scientific(value, digits).replace(/\.?0+×/, "×");
}

/** Exactly `digits` significant digits, for a value whose last zero counts. */
export function significant(value: number, digits: number): string {
  if (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e6) return scientific(value, digits);
  const text = value.toPrecision(digits);
  return text.includes("e") ? rounded(value, digits) : withMinus(text);
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export const normName = (norm: "rms" | "max"): string => (norm === "rms" ? "RMS error" : "maximum error");

/** A value that cancels to round-off is zero, whatever its digits say. */
export const unlessRoundOff = (value: number, min: number, max: number): number =>
  Math.abs(value) < 1e-13 * Math.max(-min, max) ? 0 : value;

/** The power of ten nearest to a value, as in 10⁻⁶. */
export const powerOfTen = (value: number): string => `10${superscript(Math.round(Math.log10(value)))}`;

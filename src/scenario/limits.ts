export const MAX_SPECIES = 6;
/** Nodes times species. */
export const MAX_VALUES = 10_000_000;
/** The axes and values of all a problem's tables together. */
export const MAX_TABLE_NUMBERS = 300_000;
/** A file, or a link once unpacked. The largest tables fit at full precision. */
export const MAX_BYTES = 8 * 2 ** 20;
/** For a user's own method. Each stage costs two fields of memory. */
export const MAX_STAGES = 8;
export const MAX_ITERATIONS = 50;
export const MAX_STEPS = 1e8;
/** Relative to the solution: a few units of round-off. */
export const TIGHTEST_TOLERANCE = 1e-15;
/** Operations in what is derived from an exact solution. Compiling more would take minutes. */
export const MAX_DERIVED_OPERATIONS = 10_000;

/** A count as messages give it: 10,000. */
export const grouped = (count: number): string => count.toLocaleString("en");

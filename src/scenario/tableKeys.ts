import type { TableSpec } from "./types.ts";

const fingerprints = new WeakMap<TableSpec, string>();

/** Two lanes of multiply and shift over the bits of the numbers: 64 bits in all. */
function hash(list: readonly number[]): string {
  const words = new Int32Array(new Float64Array(list).buffer);
  let [a, b] = [0x243f6a88, 0x13198a2e];
  for (let k = 0; k < words.length; k++) {
    a = Math.imul(a ^ words[k], 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul(b + words[k], 0x85ebca6b);
    b ^= b >>> 13;
  }
  return `${list.length}:${a}:${b}`;
}

/** A short text that stands for a table's contents. It is worked out once, so a table must never change in place. */
export function fingerprintOf(table: TableSpec): string {
  const fingerprint = fingerprints.get(table) ?? [...table.axes, table.values].map(hash).join(" ");
  fingerprints.set(table, fingerprint);
  return fingerprint;
}

const isTable = (value: unknown): value is TableSpec =>
  Array.isArray((value as TableSpec | null)?.axes) && Array.isArray((value as TableSpec).values);

/** JSON for comparing and for keys, with each table as its fingerprint: a large one costs no more than a small one. */
export const contentKey = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (isTable(part) ? fingerprintOf(part) : part));

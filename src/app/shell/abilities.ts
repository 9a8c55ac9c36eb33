/** A module whose one function returns a vector. */
const SIMD_MODULE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

export const hasSimd = (): boolean =>
  typeof WebAssembly === "object" && WebAssembly.validate(Uint8Array.from(SIMD_MODULE));

let webGl: boolean | undefined;

export function hasWebGl(): boolean {
  webGl ??= document.createElement("canvas").getContext("webgl") !== null;
  return webGl;
}

import { expect, test } from "vitest";
import { scientific, significant } from "../../src/app/format.ts";

test("a number between 1 and 10 needs no power of ten", () => {
  expect([2.64, -2.64, 9.99, 0.264].map((value) => scientific(value))).toEqual(["2.6", "−2.6", "1.0×10¹", "2.6×10⁻¹"]);
});

test("a value beside its uncertainty keeps its last zero", () => {
  expect([significant(-3.47092, 7), significant(2e-5, 2), significant(1200, 2), significant(0, 1)]).toEqual([
    "−3.470920",
    "2.0×10⁻⁵",
    "1200",
    "0",
  ]);
});

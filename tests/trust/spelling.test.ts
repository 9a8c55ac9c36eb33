import { expect, test } from "vitest";
import { readProblem } from "../../src/scenario/problem.ts";
import { run, scalar } from "../support/solve.ts";

const parameters = { D: 0.1, d: 1, a: 3, k: 2, L: 2, r: 1, f: 1 };
const problemWith = (rate, right = "u = 0") =>
  scalar(
    `u_t = ${rate}`,
    { all: "u = 1", right },
    { domain: { x: [0, "L"], y: [0, 1] }, parameters, initial: { u: "1" }, end: 50 },
  );

test.each([
  ["D uxx", /"uxx" would be a product.*u_xx/],
  ["Duyy", /u_yy/],
  ["D*Dxx(u)", /"Dxx\(u\)".*u_xx/],
  ["dyy(u^2)", /\(u\^2\)_yy/],
  ["dudx", /as u_x\./],
  ["cbrt(x)", /no function cbrt/],
])("%s is refused with the right spelling", (rate, cause) =>
  expect(() => readProblem(problemWith(rate))).toThrow(cause),
);

test.each([
  ["-ux", "u_x"],
  ["-uux", "u_x"],
  ["Dx(u)", "u_x"],
  ["atanh(x/3)", "a*tanh"],
  ["asin(x/3)", "a sin"],
  ["k(x) u_xx", "k*(x)"],
  ["D(u) u_xx", "D*(u)"],
  ["-u(t - 1)", "u*(t - 1)"],
  ["u(0.5)", "u*(0.5)"],
  ["erf(x)", "\\erf"],
  ["d u/d x", "u_x"],
])("%s stays as it is read, with a doubt that offers %s", (rate, reading) => {
  expect(readProblem(problemWith(rate)).doubts.map(({ readings }) => readings[0])).toEqual([reading]);
});

test.each([
  "u(1 - u)",
  "xy",
  "xu",
  "u x",
  "u*x",
  "a tanh(x)",
  "Dx(1 - x)",
  "k(1 + x)",
  "d u/(d x + 1)",
  "x(u)",
  "a (x)",
])("%s is a product beyond doubt", (rate) => expect(readProblem(problemWith(rate)).doubts).toEqual([]));

test.each([
  ["d d^2u/dx^2", "d u_xx"],
  ["-d du/dx", "-d u_x"],
  ["d²u / dy²", "u_yy"],
  ["d/dx(k u)", "(k u)_x"],
  ["\\atanh(x/3)", "arctanh(x/3)"],
])("%s is %s beyond doubt, beside the parameters d and a", (typed, meant) => {
  const [a, b] = [typed, meant].map((rate) => readProblem(problemWith(rate)));
  expect(a.species[0].rate).toBe(b.species[0].rate);
  expect(a.doubts).toEqual([]);
});

test.each([
  ["u(2) = 3", "u = 3"],
  ["u(L) = 3", "u = 3"],
  ["u(L, y, t) = 3", "u = 3"],
  ["u_x(2) = 3 - u(2)", "u_x = 3 - u"],
])("the condition %s is read as %s", (typed, meant) => {
  const [a, b] = [typed, meant].map((right) => run(problemWith("lap(u)", right), { cells: 4, steps: 4 }).species);
  expect(a).toEqual(b);
});

test("a value at another point is refused as a condition", () => {
  expect(() => readProblem(problemWith("lap(u)", "u(0.5) = 3"))).toThrow(
    /"u\(0.5\)" is not a value on the right side, where x = 2/,
  );
});

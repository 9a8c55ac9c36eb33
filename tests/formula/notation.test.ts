import { describe, expect, test } from "vitest";
import { substitute } from "../../src/formula/algebra.ts";
import { applyDerivatives } from "../../src/formula/derivative.ts";
import { headsOf } from "../../src/formula/equationHead.ts";
import { componentsOf, lower } from "../../src/formula/lower.ts";
import { metricOf } from "../../src/formula/metric.ts";
import {
  parseCondition,
  parseDefinition,
  parseEquation,
  parseFormula,
  parseInequality,
} from "../../src/formula/parse.ts";
import { toTex, toText } from "../../src/formula/print.ts";
import { tableLeaf } from "../../src/formula/table.ts";
import { numberOf, read } from "../support/formulas.ts";

const raw = String.raw;
const tables = [
  tableLeaf("load", { axes: [[0, 1]], values: [2, 4] }),
  tableLeaf("floor", {
    axes: [
      [0, 1],
      [0, 1],
    ],
    values: [1, 2, 5, 12],
  }),
];
const PLANE = {
  axes: ["x", "y"],
  parameters: ["D", "k", "sigma", "c_p", "rho0", "L"],
  species: ["u", "T_e"],
  tables,
  role: "equation",
};
const along = (...axes) => ({ ...PLANE, axes });

function outcome(text, scope, parse = parseFormula) {
  const doubts = [];
  try {
    const result = [parse(text, { ...scope, onDoubt: (doubt) => doubts.push(doubt) })].flat();
    return { text: result.map((expr) => toText(expr, scope.axes)).join(" = "), doubts };
  } catch (error) {
    return { error, place: text.slice(error.span.start, error.span.end) };
  }
}

test.each([
  [
    raw`{\displaystyle {\frac {\partial u}{\partial t}}+{\frac {1}{2}}\sigma ^{2}S^{2}{\frac {\partial ^{2}u}{\partial S^{2}}}+kS{\frac {\partial u}{\partial S}}-ku=0.}`,
    "u_t + 1/2 sigma^2 S^2 u_SS + k S u_S - k u = 0",
    ["S"],
  ],
  [
    raw`$$\rho_0 c_{p} \dot{T}_e &= \frac{1}{r^2\sin\theta}\frac{\partial}{\partial\theta}\left(\sin\theta\,\frac{\partial T_\mathrm{e}}{\partial\theta}\right), \tag{3}$$`,
    "rho0 c_p T_e_t = 1/(r^2 sin(θ)) (sin(θ) T_e_θ)_theta",
    ["r", "θ"],
  ],
  [
    raw`\begin{equation}\partial_tu(x,t) = \nabla\cdot D\nabla u - \nabla^4 u\label{a}\end{equation}`,
    "u_t = div(D grad(u)) - lap(lap(u))",
    ["x"],
  ],
  [
    raw`u_{t} = u^2_{x} + \sin 2\pi x\cos^2 x\,e^{-kt} + \sqrt[3]{x}`,
    "u_t = (u_x)^2 + sin(2 pi x) cos(x)^2 e^(-k t) + x^(1/3)",
    ["x"],
  ],
  [
    raw`u_t = 1{,}5\times10^{-3} + \frac12 x + {x^2}^3 + \log_{10} x`,
    "u_t = 1.5*10^(-3) + 1/2 x + (x^2)^3 + log10(x)",
    ["x"],
  ],
  ["𝜕𝑢/𝜕𝑡 = 𝐷 uₓₓ + |u - |x|| + kdu/dx", "u_t = D u_xx + abs(u - abs(x)) + k u_x", ["x"]],
  ["du/dt = ∂²u/∂x_1∂x2 + d2u/ddepth2", "u_t = u_x1x2 + u_depthdepth", ["x1", "x2", "depth"]],
  ["(∂_t - D∂_x^2)u = (k + Δ)²u", "u_t - D u_xx = (k (k u + lap(u)) + lap(k u + lap(u)))", ["x"]],
  [
    raw`\frac{{\partial u}}{{\partial t}} = \frac{{{\partial ^2}u}}{{\partial {x^2}}} + u_xu_{xx} + (x-L)^+ - 1`,
    "u_t = u_xx + u_x u_xx + max(x - L, 0) - 1",
    ["x"],
  ],
  ["u_t = arcsin(x) + sgn(u) + cot(x)", "u_t = asin(x) + sign(u) + 1/tan(x)", ["x"]],
])("%s is read as %s", (typed, meant, axes) => {
  const found = outcome(typed, along(...axes), parseEquation);
  expect(found).toEqual({ text: outcome(meant, along(...axes), parseEquation).text ?? "readable", doubts: [] });
});

test.each([
  ["du/dn = 0", "u_n = 0", []],
  [raw`-k\nabla u\cdot\mathbf{n} = u`, "-k*u_n = u", []],
  [raw`\left.\frac{\partial u}{\partial y}\right|_{y=L} = 0`, "(u)_y = 0", ["x,L"]],
  [raw`\frac{\partial u(0,y,t)}{\partial x} = u(x=0,y,t)`, "(u)_x = u", ["0,y,t", "0,y,t"]],
])("the condition %s is read as %s", (typed, meant, places) => {
  const points = [];
  const parse = (text, scope) =>
    parseCondition(text, scope, (point) => points.push(point.map((part) => toText(part, [])).join()));
  expect([outcome(typed, { ...PLANE, role: "boundary" }, parse).text, points]).toEqual([meant, places]);
});

test.each([
  [raw`\frac{1}{2} + \sigma\,\kappa_{1} u`, /Unknown name "kappa_1"/, raw`\kappa_{1}`, "kappa_1"],
  [raw`\sigma u - qu_{x}`, /Unknown name "q"/, "q", "q"],
  ["sigam u", /Did you mean sigma\?/, "sigam", "sigam"],
  ["Σ u", /Did you mean sigma\?/, "Σ", "Σ"],
  ["U_xx", /Did you mean u_xx\?/, "U_xx", "U_xx"],
  ["snih(x)", /Did you mean sinh\(/, "snih", "snih"],
  ["laod(t)", /Did you mean load\(/, "laod", "laod"],
  ["delta(1 - u)", /declare it as a parameter/, "delta(1 - u)", "delta"],
  [raw`2\alpah`, /Did you mean \\alpha/, raw`\alpah`],
  [raw`1 + \frac{\partial^2 u}{\partial x}`, /2 above the line and 1 below/, raw`\frac{\partial^2 u}{\partial x}`],
  ["∂u/∂s", /goes along x, y, t/, "∂u/∂s", "s"],
  [raw`\cos k\,x`, /how far cos/, raw`\cos k\,x`],
  [raw`(-\Delta)^{1/2}u`, /whole powers/, raw`(-\Delta)^{1/2}`],
  [raw`\partial_x D \partial_x u`, /how far/, raw`\partial_x D \partial_x`],
  [raw`\sin x\,y`, /how far sin/, raw`\sin x\,y`],
  [raw`\sin x/2`, /how far sin/, raw`\sin x/`],
  [raw`\sin^{-1}(x)`, /inverse function/, raw`\sin^{-1}`],
  ["div([1, 2, 3] u)", /each coordinate \(x, y\), and this has 3/, "[1, 2, 3]"],
  ["div([1, 2] + u)", /cannot be added/, "[1, 2] + u"],
  ["grad(u)×grad(T_e)", /cross product/, "×"],
  ["load(x, y)", /table load takes one argument/, "load(x, y)"],
  ["floor(x)", /table floor takes two/, "floor(x)"],
  ["load u", /is a table and needs brackets/, "load"],
  ["if(x, 1, 2)", /compares two formulas/, "x"],
  ["if(x == 1, 1, 2)", /equality/, "="],
  ["(x < 1) u", /belongs in if/, "<"],
  ["u(y, x)", /another place/, "u(y, x)"],
])("%s is refused at its place as typed", (text, cause, place, unknownName = undefined) => {
  const found = outcome(text, PLANE);
  expect(found.error.message).toMatch(cause);
  expect([found.place, found.error.unknownName]).toEqual([place, unknownName]);
});

test.each([
  [raw`\partial_x u\,T_e`, [], "(u)_x*T_e", /of u alone/],
  [raw`\partial_x u^3\partial_x u`, [], "(u^3)_x*(u)_x", /of u\^3 alone/],
  [raw`e^{-x/4D}`, [], "e^(-x/4*D)", /Only 4 is read as the divisor/],
  [raw`u/\Delta L`, [], "u/lap(L)", /Laplacian/],
  ["delta(x - 0.5)", ["delta"], "delta*(x - 0.5)", /\\dirac/],
  ["asinh(x)", ["a"], "a*sinh(x)", /write \\asinh/],
  ["if(1 - u)", ["i", "f"], "i*f*(1 - u)", /product i\*f/],
  ["du/dx", ["du", "dx"], "du/dx", /u_x/],
])("%s beside %j is %s, with a warning", (typed, more, meant, warning) => {
  const { text, doubts } = outcome(typed, { ...PLANE, parameters: [...PLANE.parameters, ...more] });
  expect([text, ...doubts.map(({ message }) => message)]).toEqual([meant, expect.stringMatching(warning)]);
});

test.each([
  ["erf mod or + delta(1 - u)", ["erf", "mod", "or", "delta"], "erf*mod*or + delta*(1 - u)"],
  ["deltay/dx", ["delta", "d"], "delta*y/d*x"],
  ["and + or", ["a", "n", "d", "o", "r"], "a*n*d + o*r"],
  ["if(x < n and y < d, a, mod(x, 2))", [..."ifandmo"], "if(x < n and y < d, a, mod(x, 2))"],
  [raw`\Delta u + \dirac(x)`, ["Delta", "delta"], "Delta*u + delta(x)"],
  [raw`\frac{depth}{dx} + \frac{d}{k}`, ["depth", "dx", "d"], "depth/dx + d/k"],
])("%s beside %j is %s", (typed, more, text) =>
  expect(outcome(typed, { ...PLANE, parameters: [...PLANE.parameters, ...more] })).toEqual({ text, doubts: [] }),
);

test.each([
  ["dH/dt = 1", "H", 1],
  ["Cd²w/dt² = d w_rr", "w", 2],
  [raw`C\frac{\partial T_{e}}{\partial t} = \frac{`, "T_e", 1],
  [raw`\frac{\partial}{\partial t}\left(C \rho\right) = r`, "rho", 1],
  [raw`\partial_t\partial_t \phi + \dot{\phi} =`, "phi", 2],
  ["w_theta + w_rt + w_tt", "w", 2],
  ["(w_t)_t + ∂_t w", "w", 2],
  ["w_theta = w_thetatheta + k_t", undefined, undefined],
])("%s declares %s, of order %s", (text, species, order) => {
  const [head] = headsOf([text], ["C", "d", "k_t"], ["u"], ["r", "theta"]);
  expect([head?.species, head?.order]).toEqual([species, order]);
});

test("tables and the added functions are printed", () => {
  const expr = parseFormula("load(t) + floor(x, y) + artanh(x) + log10(x)", PLANE);
  expect(toText(expr, [])).toBe("load(t) + floor(x, y) + atanh(x) + log10(x)");
  expect(toTex(expr, [])).toBe(
    raw`{\mathrm{load}}({t}) + {\mathrm{floor}}({x},\,{y}) + \operatorname{artanh}({x}) + \log_{10}({x})`,
  );
});

describe("vectors in a sphere, for u = r² cos θ at r = 0.3, θ = 0.7", () => {
  const [scope, r, sin, cos] = [along("r", "theta"), 0.3, Math.sin(0.7), Math.cos(0.7)];
  const valueAt = (expr) => {
    const lowered = lower(expr, [0, 1], metricOf("spherical", scope.axes));
    return numberOf(
      applyDerivatives(substitute(lowered, ({ op }) => (op === "species" ? read("x^2 cos(y)") : undefined))),
    );
  };

  test.each([
    ["[2, 3]·grad(u)", 4 * r * cos - 3 * r * sin],
    ["|grad(u)|^2", r * r * (4 * cos * cos + sin * sin)],
    ["dot(grad(u), grad(r)) + |[3, 4]|", 2 * r * cos + 5],
    ["div([r, sin(theta)])", 3 + (2 * cos) / r],
    ["div(if(r < 1, [1, 0], [0, 1]) u)", 4 * r * cos],
  ])("%s", (text, expected) => expect(valueAt(parseFormula(text, scope))).toBeCloseTo(expected, 12));

  test("the components of a flux", () => {
    const components = componentsOf(parseDefinition("-2 grad(u) + [1, 0]", scope).expr, [0, 1]).map(valueAt);
    expect(components).toEqual([1 - 4 * r * cos, 2 * r * sin].map((value) => expect.closeTo(value, 12)));
  });
});

test("with one coordinate, square brackets make a vector or only group", () => {
  const [typed, meant] = ["div([k] u) + [k]·grad(u) + [k + D] u", "(k u)_x + k u_x + (k + D) u"];
  expect(lower(parseFormula(typed, along("x")), [0])).toBe(lower(parseFormula(meant, along("x")), [0]));
});

test("a bare condition is 1 where it holds, also at equality", () => {
  const holds = lower(parseInequality("0 < x <= 1 or (y ≥ 2 || y < -1) and x > 1", PLANE), [0, 1]);
  for (const x of [-1, 0, 0.5, 1, 2])
    for (const y of [-2, -1, 2, 3])
      expect(numberOf(holds, { x, y })).toBe(Number((0 < x && x <= 1) || ((y >= 2 || y < -1) && x > 1)));
});

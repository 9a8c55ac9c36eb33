import fc from "fast-check";

// Random formulas as trees, and printers for them that share no code with the product.

export const POLAR = {
  axes: ["r", "theta"],
  parameters: ["d", "rho_0", "c_p", "k1"],
  species: ["u", "T_e"],
  role: "equation",
};

const names = fc.constantFrom("r", "theta", "t", "pi", "2", "0.5", ...POLAR.parameters, ...POLAR.species);
const variables = fc.array(fc.constantFrom(...POLAR.axes), { minLength: 1, maxLength: 2 });
const field = fc.constantFrom(...POLAR.species).map((name) => ["name", name]);
const tagged = (tag, ...parts) => fc.tuple(fc.constant(tag), ...parts);

const over = (maxDepth, leaf) =>
  fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth, depthSize: "medium" },
      leaf,
      fc.tuple(fc.constantFrom("add", "sub", "mul", "div"), tie("tree"), tie("tree")),
      tagged("power", tie("tree"), fc.constantFrom("2", "3")),
      tagged("call", fc.constantFrom("sin", "tanh", "atan", "abs"), tie("tree")),
      tagged("if", tie("tree"), fc.constantFrom("<", "<=", ">", ">="), tie("tree"), tie("tree"), tie("tree")),
    ),
  })).tree;

const plain = over(1, tagged("name", names));
const operand = fc.oneof(field, tagged("mul", plain, field));

export const tree = over(
  2,
  fc.oneof(
    tagged("name", names),
    tagged("derivative", operand, variables),
    tagged("lap", operand),
    tagged("flux", plain, field),
    tagged("drift", plain, plain, field),
  ),
);

const printer = (rules) => {
  const print = ([tag, ...parts]) =>
    rules[tag](...parts.map((part) => (rules[part[0]] && Array.isArray(part) ? print(part) : part)));
  return print;
};

const SUBSCRIPTS = {
  name: (name) => name,
  add: (a, b) => `(${a} + ${b})`,
  sub: (a, b) => `(${a} - ${b})`,
  mul: (a, b) => `(${a}*${b})`,
  div: (a, b) => `(${a}/${b})`,
  power: (a, n) => `((${a})^${n})`,
  call: (name, a) => `${name}(${a})`,
  if: (a, relation, b, yes, no) => `if(${a} ${relation} ${b}, ${yes}, ${no})`,
  derivative: (a, along) => `${a}_${along.join("")}`,
  lap: (a) => `lap(${a})`,
  flux: (k, u) => `div(${k}*grad(${u}))`,
  drift: (a, b, u) => `([${a}, ${b}]·grad(${u}))`,
};

/** A derivative's signs above and under the line. */
function quotient(sign, along, square, letter = (name) => name) {
  const isTwice = along[0] === along[1];
  const below = isTwice ? sign + letter(along[0]) + square : along.map((name) => sign + letter(name)).join("");
  return [along.length > 1 ? sign + square : sign, below];
}

const greek = (name) => name.replace("theta", "θ").replace("rho_0", "ρ₀").replace("pi", "π");
const tex = (name) =>
  name
    .replace(/^(theta|rho|pi)/, "\\$1 ")
    .replace(/_(.)/, "_{$1}")
    .replace("k1", "k_1");

const UNICODE = {
  ...SUBSCRIPTS,
  name: greek,
  sub: (a, b) => `(${a} − ${b})`,
  mul: (a, b) => `(${a}·${b})`,
  power: (a, n) => `((${a})${n === "2" ? "²" : "³"})`,
  if: (a, relation, b, yes, no) => `if(${a} ${relation.replace("<=", "≤").replace(">=", "≥")} ${b}, ${yes}, ${no})`,
  lap: (a) => `(Δ${a})`,
  flux: (k, u) => `(∇·(${k} ∇${u}))`,
  drift: (a, b, u) => `(([${a}, ${b}]·∇)${u})`,
};

const LATEX = {
  name: tex,
  add: (a, b) => `\\left(${a} + ${b}\\right)`,
  sub: (a, b) => `\\bigl(${a} - ${b}\\bigr)`,
  mul: (a, b) => `\\left(${a} \\cdot ${b}\\right)`,
  div: (a, b) => `\\frac{${a}}{${b}}`,
  power: (a, n) => `{\\left(${a}\\right)^{${n}}}`,
  call: (name, a) =>
    name === "abs" ? `\\left|${a}\\right|` : `\\${name.replace("atan", "arctan")}\\left(${a}\\right)`,
  if: (a, relation, b, yes, no) =>
    `\\begin{cases} ${yes}, & \\text{if } ${a} ${relation.replace("<=", "\\leq").replace(">=", "\\ge")} ${b} \\\\ ${no} & \\text{otherwise} \\end{cases}`,
  lap: (a) => `{\\nabla^2 ${a}}`,
  flux: (k, u) => `\\nabla\\cdot\\left(${k}\\,\\nabla ${u}\\right)`,
  drift: (a, b, u) => `\\left(\\begin{pmatrix} ${a} \\\\ ${b} \\end{pmatrix}\\cdot\\nabla ${u}\\right)`,
};

const withDerivative = (rules, signs, write) =>
  printer({ ...rules, derivative: (a, along) => write(a, ...quotient(signs[0], along, ...signs.slice(1))) });

export const asSubscripts = printer(SUBSCRIPTS);

export const SPELLINGS = {
  "du/dx": withDerivative(SUBSCRIPTS, ["d", "^2"], (a, above, below) => `(${above}${a}/${below})`),
  "d/dx(u)": withDerivative(SUBSCRIPTS, ["d", "²"], (a, above, below) => `(${above}/${below}(${a}))`),
  "∂u/∂x": withDerivative(UNICODE, ["∂", "²", greek], (a, above, below) => `(${above}${a}/${below})`),
  "∂_x u": printer({
    ...UNICODE,
    derivative: (a, along) =>
      `(${along
        .toReversed()
        .map((name) => `∂_${greek(name)} `)
        .join("")}${a})`,
  }),
  "u_{xx}": printer({ ...LATEX, derivative: (a, along) => `${a}_{${along.map(tex).join("")}}` }),
  "\\frac": withDerivative(LATEX, ["\\partial ", "^2", tex], (a, above, below) => `\\frac{${above} ${a}}{${below}}`),
  "\\over": withDerivative(
    LATEX,
    ["\\mathrm {d} ", "^{2}", tex],
    (a, above, below) => `{${above}${a} \\over ${below}}`,
  ),
  Wikipedia: withDerivative(
    LATEX,
    ["\\partial ", "^{2}", tex],
    (a, above, below) => `{{\\frac {${above}}{${below}}}\\left[${a}\\right]}`,
  ),
};

/** Examples of the notation by topic, for a species and the names of the coordinates. Each can stand as a term. */
export function syntaxExamples(u: string, names: readonly string[]): [topic: string, examples: string[]][] {
  const [x, y] = names;
  const velocity = names.map((_, axis) => (axis ? 0.5 : 1)).join(", ");
  return [
    [
      "Derivatives",
      [
        `${u}_${x}`,
        `${u}_${x}${y ?? x}`,
        `((1 + ${u}^2) ${u}_${x})_${x}`,
        `d²${u}/d${x}²`,
        `\\frac{\\partial ${u}}{\\partial ${x}}`,
      ],
    ],
    [
      "Diffusion and flow",
      [`lap(${u})`, `div((1 + ${x}^2) grad(${u}))`, y ? `div([${velocity}] ${u})` : `(0.5${u})_${x}`],
    ],
    ["Functions", [`sin(pi ${x})`, "exp(-t)", `sqrt(1 + ${u}^2)`, `erfc(${x})`, `max(${u}, 0)`, "mod(t, 0.2)"]],
    ["Switches and points", ["H(t - 0.5)", `if(${x} < 0.5 and t > 0.1, 1, 0)`, `delta(${x} - 0.5)`]],
  ];
}

import { heading } from "./harness.mjs";
import { heat } from "./problems.mjs";
import { overHeat } from "./solver.mjs";

const REACTIONS = [
  ...[
    "exp log log10 sqrt abs sign floor H",
    "sin cos tan cot sec csc asin acos atan",
    "sinh cosh tanh coth sech csch asinh atanh erf erfc",
  ]
    .flatMap((names) => names.split(" "))
    .map((name) => `${name}(u)`),
  "acosh(1 + u)",
  "atan2(u, 1 - u)",
  "mod(u, 0.7)",
  "min(u, 0.3) + max(u, 0.3)",
  "u^1.3",
  "u^2.5",
  "u^-0.7",
  "u^7.5",
  "u^u",
  "2^u",
  "atan(u) cos(u)",
];

export async function functions({ rounds }) {
  heading("Cost over the heat equation at 256², with a reaction");
  for (const reaction of REACTIONS)
    await overHeat(reaction, { ...heat, equations: [`u_t = lap(u) + ${reaction}`] }, 4, rounds);
}

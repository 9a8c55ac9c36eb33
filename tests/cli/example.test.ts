import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { cliOn } from "../support/cli.ts";

const page = readFileSync("docs/example.md", "utf8").replaceAll("−", "-");
const block = (language) => new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(page)[1];

/** By its Taylor series, for small x. */
function erf(x) {
  let [sum, term] = [0, x];
  for (let k = 0; k < 20; k++) {
    sum += term / (2 * k + 1);
    term *= (-x * x) / (k + 1);
  }
  return (2 / Math.sqrt(Math.PI)) * sum;
}

test("the worked example prints what its page says, and the closed form lies within its ±", async () => {
  const [command, , ...options] = block("sh").trim().split(" ").slice(2);
  const { stdout, stderr } = cliOn(block("json"), command, ...options);
  expect(stderr).toBe("");
  expect(stdout).toContain(block("text"));

  const [, value, margin] = /at 0.8 +(\S+) ± (\S+)/.exec(stdout).map(Number);
  const closedForm = -10 + 22 * erf(0.8 / (2 * Math.sqrt(0.05 * 30)));
  expect(page).toContain(`${closedForm.toFixed(5)} °C`);
  expect(page).toContain(`${value} ± ${Math.round(margin * 1e4)}×10⁻⁴`);
  expect(Math.abs(value - closedForm)).toBeLessThan(margin);

  const scenario = JSON.parse(block("json"));
  const changed = async (change) =>
    (await solve({ ...scenario, problem: { ...scenario.problem, ...change } }, { at: [[0.8]] })).species.T;
  const { error } = await changed({ exact: { T: /`([^`]*erf[^`]*)` under/.exec(page)[1] } });
  expect(page).toContain(`RMS error is ${(error.rms * 1e4).toFixed(1)}×10⁻⁴`);
  const slab = await changed({ domain: { x: [0, 2] } });
  expect(page).toContain(`reads ${slab.at[0].toFixed(4)} `);
});

import { heading, interleaved, report } from "./harness.mjs";
import { grayScott, ours, problem1, variableCoefficients } from "./problems.mjs";

const model = (cells, options) => () => ours(problem1(1), { cells, steps: cells / 2, ...options });

export async function againstBaseline({ baseline, rounds }) {
  heading("AMF₂ on Problem 1 with moving data, against the native baseline");
  if (!baseline) return console.log("  Skipped: give --baseline PATH.");
  for (const cells of [384, 768]) {
    const { wasm, native } = await interleaved(
      { wasm: model(cells), native: () => baseline(2, cells, cells / 2, 1) },
      rounds,
    );
    if (Math.abs(wasm.digits - native.digits) > 1e-5)
      throw new Error(`The answers differ: ${wasm.digits} and ${native.digits} digits.`);
    const note = `${wasm.seconds.toFixed(3)} s and ${native.seconds.toFixed(3)} s`;
    report(`Time at ${cells} cells`, wasm.seconds / native.seconds, "×", { atMost: 1.6 }, note);
  }
}

export async function generality({ rounds }) {
  heading("Cost for each point, species and iteration, against Problem 1 at 256²");
  const { plain, ...others } = await interleaved(
    {
      plain: model(256, { steps: 400 }),
      "Gray-Scott, periodic": () => ours(grayScott, { cells: 256, steps: 400 }),
      "Variable diffusion and advection": () => ours(variableCoefficients, { cells: 256, steps: 400 }),
    },
    rounds,
  );
  for (const [name, { cost }] of Object.entries(others)) {
    report(name, cost / plain.cost, "×", { atMost: 4 }, `${cost.toFixed(1)} ns and ${plain.cost.toFixed(1)} ns`);
  }
}

import { solve } from "../../lib/index.js";
import { fresh } from "./fresh.mjs";
import { heading, interleaved, PATIENT, report } from "./harness.mjs";
import {
  cahnHilliard,
  chemotaxis,
  crossDiffusion,
  grayScott,
  heat,
  mixedTerm,
  ours,
  problem1,
  problem2,
  problemOnLine,
  scenarioOf,
  variableCoefficients,
} from "./problems.mjs";

const model = (cells, options) => () => ours(problem1(1), { cells, steps: cells / 2, ...options });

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

export async function scaling({ rounds }) {
  heading("Scaling, as ratios of the cost for each point and iteration");
  const costs = await interleaved(
    {
      cube: () => ours(problem2(1), { cells: 96, steps: 48 }),
      square: model(768, { steps: 72 }),
      line: () => ours(problemOnLine, { cells: 768 ** 2, steps: 36 }),
      small: model(304, { steps: 460 }),
      large: model(960, { steps: 46 }),
    },
    rounds,
    PATIENT,
  );
  const ratio = (label, a, b, atMost) =>
    report(label, a.cost / b.cost, "×", { atMost }, `${a.cost.toFixed(2)} ns and ${b.cost.toFixed(2)} ns`);
  ratio("96³ over 768²", costs.cube, costs.square, 1.4);
  ratio("As many nodes on a line, over 768²", costs.line, costs.square, 2);
  ratio("960² over 304²", costs.large, costs.small, 1.8);
  // A few per cent needs more rounds to show through the noise.
  const { corrected, plain } = await interleaved(
    { corrected: model(384, { boundaryCorrection: true }), plain: model(384) },
    4 * rounds + 1,
  );
  ratio("With the correction over without, 384²", corrected, plain, 1.05);
}

export async function estimateCost({ rounds }) {
  heading("What the error estimate adds to a run with equal steps, set-up and warnings included");
  for (const [name, problem, solver] of [
    ["Problem 1, corrected, 256²", problem1(1), { cells: 256, steps: 128, boundaryCorrection: true }],
    ["Problem 1, 384²", problem1(1), { cells: 384, steps: 192 }],
    ["Gray-Scott, 256²", grayScott, { cells: 256, steps: 800 }],
  ]) {
    const timed = (estimate) => async () => {
      const started = performance.now();
      await solve(scenarioOf(problem, solver), { estimate });
      return { seconds: (performance.now() - started) / 1000 };
    };
    const { plain, checked } = await interleaved({ plain: timed(false), checked: timed(true) }, rounds);
    const note = `${checked.seconds.toFixed(3)} s and ${plain.seconds.toFixed(3)} s`;
    report(name, checked.seconds / plain.seconds - 1, "×", { atMost: 0.5 }, note);
  }
}

function memoryOf(problem, solver) {
  const { bytes, refusal } = fresh(problem, { steps: 2, ...solver });
  if (refusal) throw new Error(refusal);
  return bytes;
}

export function memory() {
  heading("Solver memory, with the correction and the error field");
  for (const [problem, cells, dimensions] of [
    [problem1(1), 384, 2],
    [problem2(1), 96, 3],
    [problem1(1), 3161, 2],
  ]) {
    const bytes = memoryOf(problem, { cells, boundaryCorrection: true });
    report(`${dimensions}D, ${cells} cells`, bytes / (cells + 1) ** dimensions, "bytes a node", { atMost: 80 });
  }
  report("One cell past the limit", fresh(problem1(1), { cells: 3162, steps: 2 }).bytes, "bytes");
}

const COUPLED = [
  ["A mixed term", mixedTerm, 2],
  ["Constant cross-diffusion", crossDiffusion, 4],
  ["Chemotaxis", chemotaxis, 4],
  ["Cahn-Hilliard", cahnHilliard, 4],
];

const at = (problem, cells, steps) => () => ours(problem, { cells, steps });

export async function overHeat(name, problem, atMost, rounds) {
  const { plain, other } = await interleaved({ plain: at(heat, 256, 200), other: at(problem, 256, 200) }, rounds, 1.5);
  report(name, other.cost / plain.cost, "×", { atMost }, `${other.cost.toFixed(1)} ns and ${plain.cost.toFixed(1)} ns`);
}

export async function coupled({ rounds }) {
  heading("Cost for each unknown and iteration, over the heat equation's at 256²");
  for (const [name, problem, atMost] of COUPLED) await overHeat(name, problem, atMost, rounds);
  heading("Cost and memory for each node at 810², over those at 256²");
  for (const [name, problem] of COUPLED) {
    const { small, large } = await interleaved({ small: at(problem, 256, 200), large: at(problem, 810, 20) }, rounds);
    report(`${name}: time`, large.cost / small.cost, "×", { atMost: 1.8 });
    const bytes = [256, 810].map((cells) => memoryOf(problem, { cells }) / (cells + 1) ** 2);
    report(`${name}: memory`, bytes[1] / bytes[0], "×", { atMost: 1.1 }, `${bytes[1].toFixed(0)} bytes a node`);
  }
}

export async function threads({ rounds }) {
  heading("One solve on one thread over the same on two, the time loop");
  for (const [name, problem, solver] of [
    ["768²", problem1(1), { cells: 768, steps: 192 }],
    ["96³", problem2(1), { cells: 96, steps: 48 }],
  ]) {
    const on = (threads) => () => ours(problem, solver, { threads });
    const { one, two } = await interleaved({ one: on(1), two: on(2) }, rounds, PATIENT);
    if (one.digits !== two.digits) throw new Error(`The answers differ: ${one.digits} and ${two.digits} digits.`);
    report(
      name,
      one.seconds / two.seconds,
      "×",
      { atLeast: 1.5 },
      `${one.seconds.toFixed(2)} s and ${two.seconds.toFixed(2)} s`,
    );
  }
}

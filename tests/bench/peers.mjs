import { heading, interleaved, report } from "./harness.mjs";
import { nativePeer } from "./native.mjs";
import { problem1, withSetup } from "./problems.mjs";

const TOLERANCES = [2e-6, 1e-6, 7e-7, 5e-7, 3e-7, 2e-7, 1.5e-7, 1e-7, 7e-8, 5e-8, 3e-8, 2e-8, 1e-8];
/** CVODE's cost is not monotone in its tolerance, so this many that reach the digits are tried. */
const CANDIDATES = 3;
const MAX_ROUNDS = 3;
/** A run of Euler that is longer than this is timed only once. */
const LONG_SECONDS = 5;

function bestTolerance(cvode, cells, beta, digits) {
  const reached = [];
  for (const tolerance of TOLERANCES) {
    const result = cvode(cells, beta, tolerance, 1);
    if (result.digits >= digits && reached.push({ ...result, tolerance }) === CANDIDATES) break;
  }
  return reached.reduce((a, b) => (b.seconds < a.seconds ? b : a)).tolerance;
}

/** The fewest steps that reach `digits`, to within 2%. */
async function fewestSteps(run, digits) {
  let [failing, passing] = [0, 1];
  while ((await run(passing)).digits < digits) [failing, passing] = [passing, 2 * passing];
  while (passing - failing > Math.max(1, passing / 50)) {
    const middle = Math.round((failing + passing) / 2);
    if ((await run(middle)).digits >= digits) passing = middle;
    else failing = middle;
  }
  return passing;
}

/** Euler's runs are too long to bisect: it starts at its step limit, and goes on by its order. */
async function eulerRun(run, digits, cells) {
  let result = await run(Math.ceil(0.4 * cells ** 2));
  while (result.digits < digits) result = await run(Math.ceil(1.02 * result.steps * 10 ** (digits - result.digits)));
  return result;
}

/** Each of our methods at its cheapest setting. Its time includes the set-up. */
async function contenders(methods, cells, beta, digits) {
  const found = {};
  for (const method of methods) {
    const boundaryCorrection = method === "amf2-radau" && beta !== 0;
    const run = async (steps) => ({
      ...(await withSetup(problem1(beta), { cells, steps, method, boundaryCorrection })),
      steps,
    });
    const euler = method === "euler" && (await eulerRun(run, digits, cells));
    const steps = euler ? euler.steps : await fewestSteps(run, digits);
    found[method] = () => (euler?.seconds > LONG_SECONDS ? euler : run(steps));
  }
  return found;
}

const describe = ({ seconds, steps, digits }) =>
  `${seconds.toPrecision(3)} s, ${steps} steps, ${digits.toFixed(2)} digits`;
const dataOf = (beta) => (beta ? "moving data (AMF₂ corrected)" : "fixed data");

export async function againstCvode({ given, rounds }) {
  const program = nativePeer("cvode.c", given.cvode, {
    libraries: ["-lsundials_cvode", "-lsundials_nvecserial"],
    needs: "gcc libsundials-dev",
  });
  for (const beta of program ? [0, 1] : []) {
    heading(`6 digits at 384 cells, ${dataOf(beta)}: CVODE's time over that of AMF₂`);
    const tolerance = bestTolerance(program, 384, beta, 6);
    const runs = { ...(await contenders(["amf2-radau"], 384, beta, 6)), peer: () => program(384, beta, tolerance, 1) };
    const { peer, "amf2-radau": amf } = await interleaved(runs, Math.min(rounds, MAX_ROUNDS));
    report(
      `CVODE, tolerance ${tolerance}`,
      peer.seconds / amf.seconds,
      "×",
      { atLeast: beta ? 50 : 6 },
      `${describe(peer)}; AMF₂: ${describe(amf)}`,
    );
  }
}

export async function otherMethods({ rounds }) {
  for (const [cells, digits] of [
    [384, 6],
    [384, 3],
    [16, 3],
  ]) {
    for (const beta of [0, 1]) {
      heading(`${digits} digits at ${cells} cells, ${dataOf(beta)}: time over that of AMF₂`);
      const results = await interleaved(
        await contenders(["amf2-radau", "douglas", "rkc2", "euler"], cells, beta, digits),
        Math.min(rounds, MAX_ROUNDS),
      );
      for (const [method, result] of Object.entries(results))
        report(method, result.seconds / results["amf2-radau"].seconds, "×", {}, describe(result));
    }
  }
}

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { fresh } from "./fresh.mjs";
import { heading, interleaved, PATIENT, report } from "./harness.mjs";
import { mildGrayScott, problem1, withSetup } from "./problems.mjs";

/** A native program that prints JSON, as a function of its arguments. C source is compiled first. */
function nativeProgram(path, libraries = []) {
  let program = resolve(process.env.INIT_CWD ?? ".", path);
  if (path.endsWith(".c")) {
    const folder = mkdtempSync(join(tmpdir(), "amf-bench-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
    execFileSync("cc", ["-O3", "-march=native", program, "-o", join(folder, "program"), ...libraries, "-lm"]);
    program = join(folder, "program");
  }
  return (...args) => JSON.parse(execFileSync(program, args.map(String), { encoding: "utf8" }));
}

/** One of the C files beside this one, or `given` in its place. Nothing, with a word on what to install, if it cannot be built. */
export function nativePeer(name, given, { libraries, needs = "gcc" } = {}) {
  try {
    return nativeProgram(given ?? fileURLToPath(new URL(name, import.meta.url)), libraries);
  } catch {
    console.log(`\n${name} is skipped. On Debian: apt-get install ${needs}`);
  }
}

function reportAgainst(label, { seconds, setupSeconds }, native, atMost) {
  const note = `${seconds.toFixed(3)} s, of which set-up ${setupSeconds.toFixed(3)}, and ${native.seconds.toFixed(3)} s`;
  report(label, seconds / native.seconds, "×", { atMost }, note);
}

/** `gapOf` says how far the two answers are apart, in units of what is allowed. */
async function against(label, { problem, solver, native, gapOf }, atMost, rounds) {
  const found = await interleaved(
    { wasm: () => withSetup(problem, solver), first: () => withSetup(problem, solver, fresh), native },
    rounds,
    PATIENT,
  );
  if (!(Math.abs(gapOf(found)) <= 1)) throw new Error(`${label}: the answers differ. ${JSON.stringify(found)}`);
  reportAgainst(label, found.wasm, found.native, atMost);
  reportAgainst("  as the first solve of a process", found.first, found.native);
}

export async function againstNative({ given, rounds }) {
  const [amf, euler] = [nativePeer("problem1.c", given.baseline), nativePeer("grayScott.c")];
  if (!amf || !euler) return;
  heading("Our time over that of C written for one problem");
  for (const cells of [384, 768]) {
    const race = {
      problem: problem1(1),
      solver: { cells, steps: cells / 2 },
      native: () => amf(2, cells, cells / 2, 1),
      gapOf: ({ wasm, native }) => (wasm.digits - native.digits) / 1e-5,
    };
    await against(`Problem 1 at ${cells} cells`, race, 1.5, rounds);
  }
  const race = {
    problem: mildGrayScott,
    solver: { cells: 256, steps: 100 },
    native: () => euler(4000),
    gapOf: ({ wasm, native }) => (wasm.species.v.rms / native.rms - 1) / 0.01,
  };
  await against("Gray-Scott, 100 steps over Euler's 4,000", race, 1, rounds);
}

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** A native program that prints JSON, as a function of its arguments. C source is compiled first. */
export function nativeProgram(path, libraries = []) {
  let program = resolve(process.env.INIT_CWD ?? ".", path);
  if (path.endsWith(".c")) {
    const folder = mkdtempSync(join(tmpdir(), "amf-bench-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
    execFileSync("cc", ["-O3", "-march=native", program, "-o", join(folder, "program"), ...libraries, "-lm"]);
    program = join(folder, "program");
  }
  return (...args) => JSON.parse(execFileSync(program, args.map(String), { encoding: "utf8" }));
}

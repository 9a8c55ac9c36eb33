import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { cliOn } from "../support/cli.ts";

const folder = mkdtempSync(join(tmpdir(), "amf-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** It stays at u = 10r + z and v = 7 from t = 5 back to 2. */
const still = (initial = "10r + z") => ({
  version: 1,
  problem: {
    domain: { r: [1, 3], z: [0, 3] },
    equations: ["u_t = 0", "v_t = 0"],
    initial: { u: initial, v: "7" },
    boundary: { u: { all: "u = 10r + z" }, v: { all: "v = 7" } },
    start: 5,
    end: 2,
  },
  solver: { cells: [2, 3], steps: 1, method: "euler" },
});
const U = [10, 20, 30, 11, 21, 31, 12, 22, 32, 13, 23, 33];
const V = U.map(() => 7);

function written(name, scenario = still(), ...args) {
  const { status, stderr } = cliOn(scenario, "run", "--no-check", "--out", join(folder, name), ...args);
  expect(status, stderr).toBe(0);
  return readFileSync(join(folder, name));
}

const doubles = (bytes) => Array.from({ length: bytes.length / 8 }, (_, k) => bytes.readDoubleLE(8 * k));

test("a table from a matrix goes in, in place of the scenario's own, and comes out as CSV", () => {
  const scenario = still("map(r, z)");
  scenario.problem.tables = { map: { axes: [[0, 1]], values: [0, 0] } };
  const table = `map=${saved("map.csv", "z\\r;0,5;3\n3;8;33\n0;5;30\n")}`;
  const [header, ...rows] = written("out.csv", scenario, "--table", table).toString().trim().split("\r\n");
  expect(header).toBe("r,z,u,v");
  expect(rows.map((row) => row.split(",").map(Number))).toEqual(
    U.map((u) => [Math.floor(u / 10), u % 10, expect.closeTo(u, 12), 7]),
  );
});

test(".npy stacks the species", () => {
  const npy = written("out.NPY");
  const start = 10 + npy.readUInt16LE(8);
  expect(npy.toString("latin1", 0, start)).toContain("'shape': (2, 4, 3,)");
  expect(doubles(npy.subarray(start))).toEqual([...U, ...V]);
});

test(".vtr has the problem's names and time", () => {
  const vtr = written("out.vtr").toString();
  const arrays = [...vtr.matchAll(/<DataArray[^>]* Name="(\w+)"[^>]*>([^<]*)/g)].map(([, name, text]) => {
    const bytes = Buffer.from(text, "base64");
    return [name, doubles(bytes.subarray(4, 4 + bytes.readUInt32LE(0)))];
  });
  expect(vtr).toContain('WholeExtent="0 2 0 3 0 0"');
  expect(Object.fromEntries(arrays)).toMatchObject({ TimeValue: [2], u: U, v: V, r: [1, 2, 3], z: [0, 1, 2, 3] });
});

test("a failed run leaves the file as it was", () => {
  const [path, before] = [saved("kept.csv", "mine"), readdirSync(folder)];
  const scenario = still();
  scenario.problem.equations[1] = "v_t = -exp(v^4)";
  expect(cliOn(scenario, "run", "--out", path).status).toBe(1);
  expect([readFileSync(path, "utf8"), readdirSync(folder)]).toEqual(["mine", before]);
});

test.each([
  ["run", ["--out", "u.txt"], /ends in .csv, .npy or .vtr/],
  ["run", ["--out", join(folder, "nowhere", "u.csv")], /no folder/],
  ["run", ["--table", "k.csv"], /NAME=FILE/],
  ["converge", ["--table", `k=${saved("bad.csv", "0,1\n1,?\n")}`], /bad.csv: Row 2, column 2: "\?" is not a number/],
])("%s refuses bad files, case %#", (command, args, cause) => {
  const { status, stdout, stderr } = cliOn(still(), command, ...args);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(cause)]);
});

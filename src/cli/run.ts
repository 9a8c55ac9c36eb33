import type { Report } from "../simulation/report.ts";
import { runToEnd } from "../simulation/solve.ts";
import { readScenario } from "./readFile.ts";
import { formatTable, printable, withProgress } from "./terminal.ts";
import { UsageError } from "./usage.ts";

function readPoint(text: string): number[] {
  const point = text.split(",").map((part) => (part.trim() ? Number(part) : Number.NaN));
  if (point.every(Number.isFinite)) return point;
  throw new UsageError(`--at: "${text}" is not a point. Write numbers with commas between them, as in --at 0.5,0.25.`);
}

function describe(report: Report, points: string[], title?: string): string {
  const species = Object.values(report.species);
  const row = (
    label: string,
    values: (number | undefined)[],
    format = (value: number): string => value.toPrecision(7),
  ): string[][] =>
    values.some((value) => value !== undefined)
      ? [[label, ...values.map((value) => (value === undefined ? "" : format(value)))]]
      : [];
  const table = formatTable([
    ["", ...Object.keys(report.species)],
    ...(["min", "max", "mean", "rms"] as const).flatMap((key) =>
      row(
        key,
        species.map((one) => one[key]),
      ),
    ),
    ...points.flatMap((point, k) =>
      row(
        `at ${point}`,
        species.map(({ at }) => at[k]),
      ),
    ),
    ...(["rms", "max"] as const).flatMap((key) =>
      row(
        `${key} error`,
        species.map(({ error }) => error?.[key]),
        (value) => value.toExponential(3),
      ),
    ),
  ]);
  const rejected = report.rejected ? ` and ${report.rejected} rejected` : "";
  const summary = `t = ${report.time} after ${report.steps} steps${rejected}, in ${report.seconds.toFixed(3)} s`;
  return printable([...(title ? [title] : []), summary, "", table].join("\n"));
}

export async function run(path: string, points: string[], json: boolean): Promise<void> {
  const at = points.map(readPoint);
  const startedAt = performance.now();
  const scenario = readScenario(path);
  const report = await withProgress((show) =>
    runToEnd(scenario, {
      at,
      atName: "--at",
      startedAt,
      observe: ({ time, until }) => show(time / until, `t = ${time.toPrecision(4)}`),
    }),
  );
  console.log(json ? JSON.stringify(report, null, 2) : describe(report, points, scenario.title));
}

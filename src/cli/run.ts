import { LONG_SECONDS } from "../analysis/cost.ts";
import { type CheckedRun, checkedRun } from "../analysis/trust/checkedRun.ts";
import { supported, uncertaintyOf } from "../analysis/trust/uncertainty.ts";
import { cellsOf, underminesEstimate } from "../analysis/trust/warning.ts";
import { checkWork, duration, longWork } from "../analysis/trust/work.ts";
import { widthOf } from "../formula/interval.ts";
import { validate } from "../methods/validate.ts";
import type { Norms } from "../simulation/gauges.ts";
import { valuesAt } from "../simulation/resample.ts";
import { about } from "../simulation/wording.ts";
import { readScenario } from "./readFile.ts";
import { formatTable, printable, withProgress } from "./terminal.ts";
import { UsageError } from "./usage.ts";

const DIGITS = 7;
/** After this long, a run that was not announced as long is judged by its pace. */
const PATIENCE_MS = 10_000;

function readPoint(text: string): number[] {
  const point = text.split(",").map((part) => (part.trim() ? Number(part) : Number.NaN));
  if (point.every(Number.isFinite)) return point;
  throw new UsageError(`--at: "${text}" is not a point. Write numbers with commas between them, as in --at 0.5,0.25.`);
}

function withUncertainty(number: number, uncertainty?: number): string {
  if (uncertainty === undefined) return number.toPrecision(DIGITS);
  const { value, digits } = supported(number, uncertainty, DIGITS);
  return digits === DIGITS
    ? value.toPrecision(DIGITS)
    : `${value ? value.toPrecision(digits) : 0} ± ${about(uncertainty, 1)}`;
}

/** The cells of one species in the table, by the label of their row. */
function columnOf({ report, given, last, assessment }: CheckedRun, s: number, points: number[][]): Map<string, string> {
  const { problem } = given;
  const { error, at, ...statistics } = report.species[problem.species[s].name];
  const found = assessment.warnings.some(underminesEstimate) ? undefined : assessment.estimates?.[0][s];
  const uncertainty = found && uncertaintyOf(found, assessment.isSensitive);
  // Between the nodes, the straight line has an error of its own.
  const bend = (point: number[], value: number): number => {
    const places = point.map((x, axis) => [(x - problem.domain[axis][0]) / widthOf(problem.domain[axis])]);
    return Math.abs(valuesAt({ cells: cellsOf(given), values: last.values[s] }, places, 4)[0] - value);
  };
  const norms = (label: string, sizes: Norms | undefined, digits: number): [string, string][] =>
    sizes ? (["rms", "max"] as const).map((key) => [`${key} ${label}`, sizes[key].toExponential(digits)]) : [];
  return new Map([
    ...(["min", "max", "mean", "rms"] as const).map((key): [string, string] => [
      key,
      withUncertainty(statistics[key], uncertainty?.[key]),
    ]),
    ...points.map((point, k): [string, string] => [
      `at ${point}`,
      withUncertainty(at[k], found && found.max + bend(point, at[k])),
    ]),
    ...norms("error", error, 3),
    ...norms("estimate", found, 1),
  ]);
}

function describe(checked: CheckedRun, points: number[][], title?: string): string {
  const { report, given } = checked;
  const columns = given.problem.species.map((_, s) => columnOf(checked, s, points));
  const labels = [...new Set(columns.flatMap((column) => [...column.keys()]))];
  const table = formatTable([
    ["", ...given.problem.species.map(({ name }) => name)],
    ...labels.map((label) => [label, ...columns.map((column) => column.get(label) ?? "")]),
  ]);
  const rejected = report.rejected ? ` and ${report.rejected} rejected` : "";
  const summary = `t = ${report.time} after ${report.steps} steps${rejected}, in ${report.seconds.toFixed(3)} s`;
  const notes = report.notes.length ? ["", ...report.notes] : [];
  return printable([...(title ? [title] : []), summary, "", table, ...notes].join("\n"));
}

/** Says once, on standard error, that a run has turned out to be long. */
function paceWatch(): (fraction: number) => void {
  const started = performance.now();
  let due = started + PATIENCE_MS;
  return (fraction) => {
    if (performance.now() < due) return;
    const left = ((performance.now() - started) / 1000) * (1 / fraction - 1);
    due = left > LONG_SECONDS ? Infinity : due + PATIENCE_MS;
    if (left > LONG_SECONDS) console.error(`At its pace so far, this run will take roughly ${duration(left)} more.`);
  };
}

export async function run(path: string, points: string[], json: boolean, estimate: boolean): Promise<void> {
  const at = points.map(readPoint);
  const scenario = readScenario(path);
  const given = { spec: scenario.problem, problem: validate(scenario), solver: scenario.solver };
  checkWork(given);
  const [announcement] = longWork(given);
  if (announcement) console.error(announcement.text);
  const watch = announcement ? undefined : paceWatch();
  const checked = await withProgress((show) =>
    checkedRun(scenario, {
      at,
      atName: "--at",
      estimate,
      observe: ({ time, until }) => {
        watch?.(time / until);
        show(time / until, `t = ${time.toPrecision(4)}`);
      },
      pause: (fraction) => void show(fraction, "estimating the error"),
    }),
  );
  console.log(json ? JSON.stringify(checked.report, null, 2) : describe(checked, at, scenario.title));
  if (!json) for (const warning of checked.report.warnings) console.error(printable(`Warning: ${warning}`));
}

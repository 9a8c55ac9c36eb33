import { type CheckedRun, checkedRun } from "../analysis/trust/checkedRun.ts";
import { supported, uncertaintyAt, uncertaintyOf } from "../analysis/trust/uncertainty.ts";
import { underminesEstimate } from "../analysis/trust/warning.ts";
import { checkWork, longWork, paceWatch } from "../analysis/trust/work.ts";
import { countOf } from "../formula/counts.ts";
import { shareAt } from "../lattice/nodes.ts";
import { validate } from "../methods/validate.ts";
import type { Scenario } from "../scenario/types.ts";
import type { FieldSet } from "../simulation/fieldFiles.ts";
import { meshOf } from "../simulation/fields.ts";
import type { Norms } from "../simulation/gauges.ts";
import { valuesAt } from "../simulation/resample.ts";
import { about, timeText } from "../simulation/wording.ts";
import { formatTable, printable, withProgress } from "./terminal.ts";
import { UsageError } from "./usage.ts";

const DIGITS = 7;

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
  const mesh = meshOf(problem, given.solver);
  const { error, at, ...statistics } = report.species[problem.species[s].name];
  const found = assessment.warnings.some(underminesEstimate) ? undefined : assessment.estimates?.[0][s];
  const uncertainty = found && uncertaintyOf(found, assessment.isSensitive);
  const isVoid = assessment.estimates && !found;
  const shown = (value: number, uncertainty?: number): string =>
    isVoid ? `${value.toPrecision(3)} ± ?` : withUncertainty(value, uncertainty);
  const atPoint = (point: number[], value: number): string => {
    const fractions = point.map((x, axis) => shareAt(mesh, axis, x));
    // Between the nodes, the straight line has an error of its own.
    const [cubic] = valuesAt(
      { cells: mesh.cells, values: last.values[s] },
      fractions.map((fraction) => [fraction]),
      4,
    );
    return shown(value, found && uncertaintyAt(found, fractions) + Math.abs(cubic - value));
  };
  const norms = (label: string, sizes: Norms | undefined, digits: number): [string, string][] =>
    sizes ? (["rms", "max"] as const).map((key) => [`${key} ${label}`, sizes[key].toExponential(digits)]) : [];
  return new Map([
    ...(["min", "max", "mean", "rms"] as const).map((key): [string, string] => [
      key,
      shown(statistics[key], uncertainty?.[key]),
    ]),
    ...points.map((point, k): [string, string] => [`at ${point}`, atPoint(point, at[k])]),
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
  const summary = `t = ${report.time} after ${countOf(report.steps, "step")}${rejected}, in ${report.seconds.toFixed(3)} s`;
  const notes = report.notes.length ? ["", ...report.notes] : [];
  return printable([...(title ? [title] : []), summary, "", table, ...notes].join("\n"));
}

function lastFields({ report, given, last }: CheckedRun): FieldSet {
  const fields = given.problem.species.map(({ name }, s) => ({ name, values: last.values[s] }));
  return { mesh: meshOf(given.problem, given.solver), time: report.time, fields };
}

interface Options {
  points: string[];
  json: boolean;
  estimate: boolean;
  write?(fields: FieldSet): void;
}

export async function run(scenario: Scenario, { points, json, estimate, write }: Options): Promise<void> {
  const at = points.map(readPoint);
  const given = { spec: scenario.problem, problem: validate(scenario), solver: scenario.solver };
  checkWork(given);
  const [announcement] = longWork(given);
  if (announcement) console.error(announcement.text);
  let watch = announcement ? undefined : paceWatch();
  const checked = await withProgress((show) =>
    checkedRun(scenario, {
      at,
      atName: "--at",
      estimate,
      observe: ({ time, until }) => {
        const late = watch?.(time / until);
        if (late) {
          console.error(late.text);
          watch = undefined;
        }
        show(time / until, `t = ${timeText(given.problem, time, 4)}`);
      },
      pause: (fraction) => void show(fraction, "estimating the error"),
    }),
  );
  console.log(json ? JSON.stringify(checked.report, null, 2) : describe(checked, at, scenario.title));
  if (!json) for (const warning of checked.report.warnings) console.error(printable(`Warning: ${warning}`));
  write?.(lastFields(checked));
}

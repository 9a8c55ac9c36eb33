import { cellsText } from "../analysis/convergence.ts";
import { expectedSeconds, expectedStudySeconds, LONG_SECONDS } from "../analysis/cost.ts";
import { describeFinerRun } from "../analysis/errorMeter.ts";
import { completeStudy, planStudy } from "../analysis/scenarioStudy.ts";
import { studyTable, textOf } from "../analysis/studyTable.ts";
import { duration } from "../analysis/trust/work.ts";
import { methodOf } from "../methods/catalogue.ts";
import type { Scenario } from "../scenario/types.ts";
import { measure, type Solve } from "../simulation/measure.ts";
import { formatTable, printable, withProgress } from "./terminal.ts";

export async function converge(scenario: Scenario, levels: number, json: boolean): Promise<void> {
  const plan = planStudy(scenario, levels, "--levels");
  const expected = expectedStudySeconds([plan]);
  if (expected > LONG_SECONDS)
    console.error(`This study will take roughly ${duration(expected)}. Fewer --levels would be quicker.`);

  const { study, curve } = await withProgress((show) => {
    let done = 0;
    const solve: Solve = async (run, options) => {
      const cost = expectedSeconds(plan.meter.problem, run.solver);
      const outcome = await measure(
        run,
        options,
        (fraction) => void show((done + fraction * cost) / expected, `${cellsText(run.solver.cells)} cells`),
      );
      done += cost;
      return outcome;
    };
    return completeStudy(plan, scenario, solve);
  });

  const { header, rows } = studyTable(curve, "rms");
  const against = plan.meter.hasExact ? "the exact solution" : describeFinerRun(plan.meter.kind, [plan.variant]);
  const { method, boundaryCorrection, differences, cluster } = plan.variant;
  const settings = [
    methodOf(method).name,
    boundaryCorrection && "corrected",
    differences,
    cluster && "clustered nodes",
  ];
  const lines = [
    ...(scenario.title ? [scenario.title] : []),
    `${settings.filter(Boolean).join(", ")}: ${study.measures} error against ${against}`,
    "",
    formatTable([header, ...rows].map((row) => row.map(textOf))),
    ...(study.predictedOrder === null ? [] : ["", `The paper's theorem predicts order ${study.predictedOrder}.`]),
    ...study.warnings,
  ];
  console.log(json ? JSON.stringify(study, null, 2) : printable(lines.join("\n")));
  for (const { cells, failure } of study.levels.filter(({ status }) => status === "failed")) {
    console.error(printable(`At ${cellsText(cells)} cells: ${failure}`));
    process.exitCode = 1;
  }
}

import { METHODS } from "../methods/catalogue.ts";
import { paperProblem } from "../scenario/presets/paper.ts";
import type { MethodId } from "../scenario/types.ts";
import { type Curve, refinedLevels, type StudyCurve } from "./convergence.ts";
import { ErrorMeter } from "./errorMeter.ts";
import { numberCell, studyTable, type Table } from "./studyTable.ts";

/** The paper's tables take τ = qh for AMF_q. */
export const PAPER_METHODS: readonly MethodId[] = ["amf1-radau", "amf2-radau", "amf3-radau"];
const COARSEST = 24;

export interface PaperTable {
  dimensions: 2 | 3;
  beta: number;
  /** For each method, from h = 1/24 down: the printed correct digits. */
  digits: number[][];
  /** The printed order from each row to the next. */
  orders: number[][];
}

/** Section 4 of González-Pinto, Hernández-Abreu and Pérez-Rodríguez, as printed. */
export const PAPER_TABLES: readonly PaperTable[] = [
  {
    dimensions: 2,
    beta: 0,
    digits: [
      [3.74, 4.35, 4.96, 5.56, 6.16, 6.77],
      [4.94, 5.79, 6.66, 7.54, 8.42, 9.31],
      [4.9, 5.67, 6.4, 7.11, 7.8, 8.49],
    ],
    orders: [
      [2.03, 2.03, 1.99, 1.99, 2.03],
      [2.82, 2.89, 2.92, 2.93, 2.96],
      [3.56, 2.42, 2.36, 2.29, 2.29],
    ],
  },
  {
    dimensions: 2,
    beta: 1,
    digits: [
      [3.02, 3.32, 3.61, 3.91, 4.21, 4.52],
      [2.79, 3.02, 3.27, 3.54, 3.82, 4.11],
      [2.52, 2.72, 2.95, 3.21, 3.48, 3.77],
    ],
    orders: [
      [1.0, 0.97, 1.0, 1.0, 1.03],
      [0.76, 0.83, 0.9, 0.93, 0.97],
      [0.66, 0.76, 0.86, 0.91, 0.97],
    ],
  },
  {
    dimensions: 3,
    beta: 0,
    digits: [
      [3.4, 4.01, 4.62],
      [4.31, 5.2, 6.09],
      [4.53, 5.34, 6.12],
    ],
    orders: [
      [2.03, 2.03],
      [2.96, 2.96],
      [2.69, 2.59],
    ],
  },
];

/** A curve for each method, with the rows of at most `maxCells` cells. */
export function tablePlan({ dimensions, beta, digits }: PaperTable, maxCells = Infinity): StudyCurve[] {
  const meter = new ErrorMeter({ problem: paperProblem(dimensions, beta) }, "total");
  return PAPER_METHODS.map((method, column) => {
    const coarsest = { cells: Array<number>(dimensions).fill(COARSEST), steps: COARSEST / (column + 1) };
    const levels = refinedLevels(coarsest, digits[column].length).filter(({ cells }) => cells[0] <= maxCells);
    return { meter, variant: { method, boundaryCorrection: false }, levels };
  });
}

/** The computed rows, each with its printed digits. */
export function comparedTable({ digits }: PaperTable, curves: readonly Curve[]): Table {
  const rows = curves.flatMap((curve, column) => {
    const printed = digits[column]
      .filter((_, row) => curve[row])
      .map((value) => numberCell(value, () => value.toFixed(2)));
    return studyTable(curve, "rms").rows.map((row, k) => [METHODS[PAPER_METHODS[column]].name, ...row, printed[k]]);
  });
  return { header: ["method", ...studyTable([], "rms").header, "printed digits"], rows };
}

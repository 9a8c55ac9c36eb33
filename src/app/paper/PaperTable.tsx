import { IconCheck, IconX } from "@tabler/icons-react";
import { Fragment, type ReactNode, useMemo } from "react";
import { type Curve, digitsOf, observedOrders } from "../../analysis/convergence.ts";
import type { Point } from "../../analysis/errorMeter.ts";
import { PAPER_METHODS, type PaperTable as Printed, tablePlan } from "../../analysis/paper.ts";
import { predictedOrder } from "../../analysis/prediction.ts";
import { methodName } from "../controls/MethodPicker.tsx";
import { Tex } from "../controls/Tex.tsx";
import { fixed } from "../format.ts";

/** Printed orders come from rounded digits, which moves them by up to this much. */
const ROUNDING_OF_ORDERS = 0.05;

export const agrees = (point: Point, printed: number): boolean =>
  !!point.error && digitsOf(point.error.rms).toFixed(2) === printed.toFixed(2);

export const tableTitle = ({ dimensions, beta }: Printed): string =>
  `Problem ${dimensions - 1} (${dimensions}D), time-${beta ? "" : "in"}dependent boundary data`;

function Digits({ point, printed, waiting }: { point?: Point; printed: number; waiting: boolean }): ReactNode {
  if (!point) return <span className="quiet">{waiting ? "…" : "·"}</span>;
  if (!point.error) return <span title={point.failure}>failed</span>;
  const Mark = agrees(point, printed) ? IconCheck : IconX;
  return (
    <>
      {fixed(digitsOf(point.error.rms), 3)}
      <Mark
        className="mark"
        data-agrees={agrees(point, printed)}
        size="0.9em"
        role="img"
        aria-label={agrees(point, printed) ? "agrees" : "differs"}
      />
    </>
  );
}

interface Props {
  printed: Printed;
  curves: Curve[];
  running: boolean;
}

export function PaperTable({ printed, curves, running }: Props): ReactNode {
  const plan = useMemo(() => tablePlan(printed), [printed]);
  const predicted = useMemo(
    () =>
      plan.map(
        ({ meter, variant }) =>
          predictedOrder(meter.problem, variant, { refinement: "both", kind: "total", norm: "rms" }).order,
      ),
    [plan],
  );
  const orders = curves.map((curve) => observedOrders(curve, "rms"));
  const cellsOf = (column: number, row: number): ReactNode => {
    const [order, printedOrder] = [orders[column]?.[row + 1], printed.orders[column][row]];
    const misprinted = order !== undefined && Math.abs(order - printedOrder) > ROUNDING_OF_ORDERS;
    return (
      <Fragment key={PAPER_METHODS[column]}>
        <td className="group-start computed">
          <Digits
            point={curves[column]?.[row]}
            printed={printed.digits[column][row]}
            waiting={running && row < (curves[column]?.length ?? 0)}
          />
        </td>
        <td className="quiet">{fixed(printed.digits[column][row], 2)}</td>
        <td className="computed">{order !== undefined && fixed(order, 2)}</td>
        <td className="quiet">
          {printedOrder !== undefined &&
            (misprinted ? <mark title="A misprint">{fixed(printedOrder, 2)}†</mark> : fixed(printedOrder, 2))}
        </td>
      </Fragment>
    );
  };
  return (
    <table className="numbers">
      <thead>
        <tr>
          <th rowSpan={3} scope="col">
            <Tex>h</Tex>
          </th>
          {PAPER_METHODS.map((method, column) => (
            <th key={method} colSpan={4} scope="colgroup" className="group-start group">
              {methodName(method)}, <Tex>{`\\tau = ${column ? column + 1 : ""}h`}</Tex>
            </th>
          ))}
        </tr>
        <tr>
          {PAPER_METHODS.map((method) => (
            <Fragment key={method}>
              <th colSpan={2} scope="colgroup" className="group-start group">
                Digits
              </th>
              <th colSpan={2} scope="colgroup" className="group">
                Order
              </th>
            </Fragment>
          ))}
        </tr>
        <tr className="minor">
          {PAPER_METHODS.flatMap((method) =>
            ["digits", "order"].map((what) => (
              <Fragment key={method + what}>
                <th scope="col" className={what === "digits" ? "group-start" : undefined}>
                  here
                </th>
                <th scope="col">printed</th>
              </Fragment>
            )),
          )}
        </tr>
      </thead>
      <tbody>
        {plan[0].levels.map(({ cells }, row) => (
          <tr key={cells[0]}>
            <th scope="row">1/{cells[0]}</th>
            {PAPER_METHODS.map((_, column) => cellsOf(column, row))}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Theorem</th>
          {PAPER_METHODS.map((method, column) => (
            <td key={method} colSpan={4} className="group-start group">
              order {predicted[column]}
              {Number.isInteger(predicted[column]) ? "" : "*"}
            </td>
          ))}
        </tr>
      </tfoot>
    </table>
  );
}

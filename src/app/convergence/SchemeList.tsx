import { Checkbox } from "@mantine/core";
import type { ReactNode } from "react";
import { SCHEME_OPTIONS } from "../controls/schemes.ts";
import { usePlotTheme } from "../plots/theme.ts";
import { schemeColour } from "./curveStyle.ts";
import { change, type Setup, schemesOf } from "./setup.ts";

/** A tick for each difference scheme that the chosen methods are run with. */
export function SchemeList({ setup: { state, space } }: { setup: Setup }): ReactNode {
  const theme = usePlotTheme();
  const shown = schemesOf(state, space);
  const choose = (schemes: typeof shown): void =>
    change({ schemes: schemes.join() === (space.differences ?? "central2") ? null : schemes });
  return (
    <table className="method-list">
      <thead>
        <tr>
          <th scope="col">Differences</th>
          <th scope="col">shown</th>
        </tr>
      </thead>
      <tbody>
        {SCHEME_OPTIONS.map(([id, name]) => (
          <tr key={id}>
            <th scope="row" title={name}>
              <span className="swatch" style={{ background: schemeColour(id, space, theme) }} />
              {id} {id === (space.differences ?? "central2") && <span className="quiet">(the scenario’s)</span>}
            </th>
            <td>
              <Checkbox
                size="xs"
                aria-label={id}
                checked={shown.includes(id)}
                onChange={({ currentTarget }) =>
                  choose(currentTarget.checked ? [...shown, id] : shown.filter((other) => other !== id))
                }
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

import { TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { levelOf } from "../../analysis/convergence.ts";
import { type ConditionCheck, orderConditions } from "../../analysis/orderConditions.ts";
import { METHODS } from "../../methods/catalogue.ts";
import { readScheme } from "../../methods/scheme.ts";
import { attempt, type Mistake } from "../../scenario/error.ts";
import { MAX_STAGES } from "../../scenario/limits.ts";
import { type Constant, type CustomMethod, METHOD_IDS } from "../../scenario/types.ts";
import { inPlainWords } from "../controls/mistakes.ts";
import { Picker } from "../controls/pickers.tsx";
import { Tex } from "../controls/Tex.tsx";
import { constantOf } from "../controls/TypedField.tsx";
import { rounded } from "../format.ts";
import { editScenario } from "../state/edits.ts";
import { changeView } from "../state/work.ts";

const OFFERED_ITERATIONS = 8;
const BUILT_IN = METHOD_IDS.filter((id) => METHODS[id].scheme);
const upTo = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/** The method becomes the scenario's own, so a saved file runs it. It has no error estimate, so steps are equal. */
function store(method: CustomMethod, burst?: string): void {
  changeView({ customMethod: method });
  editScenario((scenario) => {
    const { tolerance: _, ...solver } = scenario.solver;
    return { ...scenario, solver: { ...solver, steps: levelOf(scenario).steps, method } };
  }, burst);
}

function withStages(method: CustomMethod, count: number): CustomMethod {
  const resized = (matrix: Constant[][], diagonal: Constant): Constant[][] =>
    upTo(count).map((r) => upTo(count).map((c) => matrix[r]?.[c] ?? (r === c ? diagonal : 0)));
  const iterations = method.iterations.map(({ S, L }) => ({ S: resized(S, 1), L: resized(L, 0) }));
  return { ...method, A: resized(method.A, method.gamma), b: upTo(count).map((k) => method.b[k] ?? 0), iterations };
}

interface MatrixProps {
  symbol: string;
  /** Names an entry for a screen reader, and its place in the scenario. */
  name(r: number, c: number): [label: string, field: string];
  rows: Constant[][];
  mistake?: Mistake;
  onChange(rows: Constant[][], field: string): void;
}

function MatrixField({ symbol, name, rows, mistake, onChange }: MatrixProps): ReactNode {
  const entry = (value: Constant, r: number, c: number): ReactNode => {
    const [label, field] = name(r, c);
    const edit = (text: string): void => onChange(rows.with(r, rows[r].with(c, constantOf(text))), field);
    return (
      <TextInput
        key={field}
        size="xs"
        aria-label={label}
        value={String(value)}
        error={mistake?.field === `solver.method.${field}`}
        spellCheck={false}
        onChange={({ currentTarget }) => edit(currentTarget.value)}
      />
    );
  };
  return (
    <div className="matrix-field">
      <Tex>{symbol}</Tex>
      <div style={{ gridTemplateColumns: `repeat(${rows[0].length}, minmax(0, 1fr))` }}>
        {rows.flatMap((row, r) => row.map((value, c) => entry(value, r, c)))}
      </div>
    </div>
  );
}

function Condition({ tex, check }: { tex: string; check?: ConditionCheck }): ReactNode {
  return (
    <li data-holds={check?.holds}>
      <Tex>{tex}</Tex> <span>{check && (check.holds ? "holds" : `fails by ${rounded(check.residual, 2)}`)}</span>
    </li>
  );
}

export function MethodEditor({ method }: { method: CustomMethod }): ReactNode {
  const { value: scheme, mistake } = attempt(() => readScheme(method));
  const checks = scheme && orderConditions(scheme);
  const { A, b, gamma, iterations } = method;
  const counts = (most: number, now: number): [number, string][] =>
    upTo(Math.max(most, now)).map((k) => [k + 1, String(k + 1)]);
  const origin = BUILT_IN.find((id) => JSON.stringify(METHODS[id].scheme?.source) === JSON.stringify(method)) ?? "";
  return (
    <section className="method-editor" aria-label="Your method">
      <Picker
        label="Start from"
        value={origin}
        options={[
          ...(origin ? [] : [["", "(edited)"] as const]),
          ...BUILT_IN.map((id) => [id, METHODS[id].name] as const),
        ]}
        onChange={(id) => id && store(METHODS[id].scheme?.source ?? method)}
      />
      <div className="control-row">
        <Picker
          label="Stages"
          value={A.length}
          options={counts(MAX_STAGES / 2, A.length)}
          onChange={(count) => store(withStages(method, count))}
        />
        <Picker
          label="Iterations"
          value={iterations.length}
          options={counts(OFFERED_ITERATIONS, iterations.length)}
          onChange={(q) =>
            store({ ...method, iterations: upTo(q).map((nu) => iterations[nu] ?? iterations[iterations.length - 1]) })
          }
        />
      </div>
      <MatrixField
        symbol="A"
        rows={A}
        name={(r, c) => [`A ${r + 1},${c + 1}`, `A[${r}][${c}]`]}
        mistake={mistake}
        onChange={(rows, field) => store({ ...method, A: rows }, field)}
      />
      <MatrixField
        symbol="b"
        rows={[b]}
        name={(_, c) => [`b ${c + 1}`, `b[${c}]`]}
        mistake={mistake}
        onChange={([row], field) => store({ ...method, b: row }, field)}
      />
      <MatrixField
        symbol="\gamma"
        rows={[[gamma]]}
        name={() => ["γ", "gamma"]}
        mistake={mistake}
        onChange={([[value]], field) => store({ ...method, gamma: value }, field)}
      />
      {upTo(iterations.length).map((nu) => (
        <div key={nu} className="iteration">
          {(["S", "L"] as const).map((key) => (
            <MatrixField
              key={key}
              symbol={`${key}_{${nu + 1}}`}
              rows={iterations[nu][key]}
              name={(r, c) => [`${key}${nu + 1} ${r + 1},${c + 1}`, `iterations[${nu}].${key}[${r}][${c}]`]}
              mistake={mistake}
              onChange={(rows, field) =>
                store({ ...method, iterations: iterations.with(nu, { ...iterations[nu], [key]: rows }) }, field)
              }
            />
          ))}
          <ul aria-label={`Conditions on iteration ${nu + 1}`}>
            <Condition tex={`(A - T_{${nu + 1}})c = 0`} check={checks?.[nu].order} />
            <Condition
              tex={`e_${A.length}^\\top T_{${nu + 1}}^{-1}(A - T_{${nu + 1}}) = 0`}
              check={checks?.[nu].damping}
            />
          </ul>
        </div>
      ))}
      {mistake && <p className="failure">{inPlainWords(mistake)}</p>}
      <p className="quiet">
        Here <Tex>{"T = \\gamma S(I - L)^{-1}S^{-1}"}</Tex>. In the first iteration the first condition gains an order;
        the second damps stiff modes.
      </p>
    </section>
  );
}

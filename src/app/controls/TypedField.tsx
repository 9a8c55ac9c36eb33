import { TextInput } from "@mantine/core";
import { type CSSProperties, type ReactNode, useState } from "react";
import { readConstant } from "../../scenario/declarations.ts";
import { attempt } from "../../scenario/error.ts";
import type { Constant } from "../../scenario/types.ts";

export type Reading<T> = { value: T; complaint?: never } | { value?: never; complaint: string };

interface Props<T> {
  label?: string;
  /** The accessible name, where the label alone would not do. */
  name?: string;
  /** The present value, as text. */
  text: string;
  read(text: string): Reading<T>;
  onChange(value: T): void;
  width?: string;
}

/** A field that passes on only what it can read, and keeps the rest on show with the reason. */
export function TypedField<T>({ label, name, text, read, onChange, width }: Props<T>): ReactNode {
  const [draft, setDraft] = useState<{ typed: string; over: string; focused: boolean }>();
  // A value that was changed from elsewhere, as by undo, wins over an abandoned draft.
  const typed = draft && (draft.focused || draft.over === text) ? draft.typed : undefined;
  const complaint = typed === undefined ? undefined : read(typed).complaint;
  return (
    <TextInput
      className="typed-number"
      style={{ "--field-width": width } as CSSProperties}
      label={label}
      aria-label={name}
      value={typed ?? text}
      error={complaint}
      autoComplete="off"
      spellCheck={false}
      onChange={({ currentTarget }) => {
        setDraft({ typed: currentTarget.value, over: text, focused: true });
        const { value, complaint: refusal } = read(currentTarget.value);
        if (refusal === undefined) onChange(value as T);
      }}
      onBlur={() => setDraft(typed !== undefined && complaint ? { typed, over: text, focused: false } : undefined)}
    />
  );
}

/** Reads a number or a constant formula, such as 1/3. */
export function numberThat(
  wanted = "",
  test: (value: number) => boolean = () => true,
): (text: string) => Reading<number> {
  return (text) => {
    const { value, mistake } = attempt(() => readConstant(text, ""));
    if (mistake) return { complaint: mistake.reason };
    return test(value) ? { value } : { complaint: `Expected ${wanted}.` };
  };
}

export const wholeFrom = (least: number, most = Number.MAX_SAFE_INTEGER): ((text: string) => Reading<number>) =>
  numberThat(
    `a whole number, ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `at least ${least}`}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );

type NumberProps = Omit<Props<number>, "text" | "read"> & Partial<Pick<Props<number>, "read">> & { value: number };

export function NumberField({ value, read = numberThat(), ...rest }: NumberProps): ReactNode {
  const isTiny = value !== 0 && Math.abs(value) < 1e-3;
  return <TypedField text={isTiny ? value.toExponential() : String(value)} read={read} {...rest} />;
}

/** One count, or one for each axis, as in 64×32. */
export function readCells(text: string): Reading<number | number[]> {
  const counts = text.split(/[x×,;*]/).map(wholeFrom(2));
  if (counts.length > 3 || counts.some(({ complaint }) => complaint))
    return { complaint: "Expected whole numbers from 2, as in 64 or 64×32." };
  const values = counts.map(({ value }) => value as number);
  return { value: values.length === 1 ? values[0] : values };
}

/** A number where that changes nothing of the text, and else the text itself. */
export const constantOf = (text: string): Constant =>
  String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;

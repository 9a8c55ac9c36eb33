import { NativeSelect, SegmentedControl, Switch } from "@mantine/core";
import { type ReactNode, useId } from "react";

export type Options<T> = readonly (readonly [value: T, label: string])[];

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: Options<T>;
  onChange(value: T): void;
  disabled?: boolean;
}

export function Picker<T extends string | number>({
  label,
  value,
  options,
  onChange,
  disabled,
}: ChoiceProps<T>): ReactNode {
  return (
    <NativeSelect
      className="picker"
      label={label}
      value={String(value)}
      disabled={disabled}
      data={options.map(([option, text]) => ({ value: String(option), label: text }))}
      onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
    />
  );
}

/** A choice among two or three, all in sight. */
export function Segments<T extends string | number>({
  label,
  value,
  options,
  onChange,
  disabled,
}: ChoiceProps<T>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <span id={id} className="field-label">
        {label}
      </span>
      <SegmentedControl
        aria-labelledby={id}
        value={String(value)}
        disabled={disabled}
        transitionDuration={0}
        data={options.map(([option, text]) => ({ value: String(option), label: text }))}
        onChange={(chosen) => onChange(options.find(([option]) => String(option) === chosen)?.[0] ?? value)}
      />
    </div>
  );
}

interface ToggleProps {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Toggle({ label, checked, onChange }: ToggleProps): ReactNode {
  return (
    <Switch
      className="toggle"
      label={label}
      checked={checked}
      withThumbIndicator={false}
      onChange={({ currentTarget }) => onChange(currentTarget.checked)}
    />
  );
}

export const NORMS: Options<"rms" | "max"> = [
  ["rms", "RMS"],
  ["max", "Maximum"],
];

interface SpeciesProps {
  species: readonly { name: string }[];
  value: number;
  onChange(index: number): void;
}

/** Shown only where there is a choice. */
export function SpeciesPicker({ species, value, onChange }: SpeciesProps): ReactNode {
  if (species.length < 2) return null;
  return (
    <Segments
      label="Species"
      value={Math.min(value, species.length - 1)}
      options={species.map(({ name }, s) => [s, name])}
      onChange={onChange}
    />
  );
}

export const ERROR_SCALES: Options<"log" | "signed"> = [
  ["log", "Shared log"],
  ["signed", "Signed"],
];

import type { ReactNode } from "react";
import { CUSTOM_METHOD_NAME, METHODS } from "../../methods/catalogue.ts";
import { METHOD_IDS } from "../../scenario/types.ts";
import type { MethodChoice } from "../state/viewState.ts";
import { Picker } from "./pickers.tsx";

export const METHOD_CHOICES: readonly MethodChoice[] = [...METHOD_IDS, "custom"];

export const methodName = (choice: MethodChoice): string =>
  choice === "custom" ? CUSTOM_METHOD_NAME : METHODS[choice].name;

interface Props {
  label?: string;
  value: MethodChoice;
  onChange(choice: MethodChoice): void;
}

export function MethodPicker({ label = "Method", value, onChange }: Props): ReactNode {
  return (
    <Picker
      label={label}
      value={value}
      options={METHOD_CHOICES.map((choice) => [choice, methodName(choice)])}
      onChange={onChange}
    />
  );
}

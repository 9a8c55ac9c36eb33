import { Slider } from "@mantine/core";
import { useThrottledCallback } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { rounded } from "../format.ts";

/** While dragging, values go out no faster than a small run can be solved and drawn. */
const THROTTLE_MS = 100;

interface Props {
  /** The accessible name. */
  name: string;
  symbol?: ReactNode;
  value: number;
  min: number;
  max: number;
  step?: number;
  format?(value: number): string;
  onChange(value: number): void;
}

export function ValueSlider({
  name,
  symbol = name,
  value,
  min,
  max,
  step,
  format = (shown) => rounded(shown, 4),
  onChange,
}: Props): ReactNode {
  const [dragged, setDragged] = useState<number>();
  const send = useThrottledCallback(onChange, THROTTLE_MS);
  const unit = step ?? 10 ** Math.floor(Math.log10((max - min) / 50 || 1));
  const shown = dragged ?? value;
  // The slider counts whole units, so tiny ranges such as 10⁻⁵ suffer no decimal rounding.
  const valueAt = (count: number): number => Math.min(max, Math.max(min, Number((count * unit).toPrecision(12))));
  return (
    <div className="value-slider">
      <span className="slider-symbol">{symbol}</span>
      <Slider
        thumbLabel={name}
        thumbValueText={format(shown)}
        label={null}
        size="sm"
        thumbSize={16}
        min={Math.floor(min / unit + 1e-9)}
        max={Math.ceil(max / unit - 1e-9)}
        value={Math.round(shown / unit)}
        onChange={(count) => {
          setDragged(valueAt(count));
          send(valueAt(count));
        }}
        onChangeEnd={(count) => {
          setDragged(undefined);
          onChange(valueAt(count));
        }}
      />
      <span className="slider-value">{format(shown)}</span>
    </div>
  );
}

import { ActionIcon, Slider } from "@mantine/core";
import {
  IconPlayerPauseFilled,
  IconPlayerPlayFilled,
  IconPlayerSkipBackFilled,
  IconPlayerSkipForwardFilled,
} from "@tabler/icons-react";
import { memo, type ReactNode } from "react";
import { type Clock, clockFor } from "../../scenario/clock.ts";
import { momentText } from "../moments.ts";

interface Transport {
  playing: boolean;
  onToggle(): void;
  onStep(frames: number): void;
}

const Buttons = memo(({ playing, onToggle, onStep }: Transport) => (
  <>
    <ActionIcon aria-label={playing ? "Pause" : "Play"} size="lg" radius="xl" onClick={onToggle}>
      {playing ? <IconPlayerPauseFilled size={18} /> : <IconPlayerPlayFilled size={18} />}
    </ActionIcon>
    <ActionIcon aria-label="Step back" variant="subtle" color="gray" onClick={() => onStep(-1)}>
      <IconPlayerSkipBackFilled size={16} />
    </ActionIcon>
    <ActionIcon aria-label="Step forward" variant="subtle" color="gray" onClick={() => onStep(1)}>
      <IconPlayerSkipForwardFilled size={16} />
    </ActionIcon>
  </>
));

interface Props extends Transport {
  /** The own time of the frame on show. */
  time: number;
  end: number;
  /** Turns own times into the problem's. */
  clock?: Clock;
  /** How many stops the scrubber has. */
  stops: number;
  onSeek(time: number): void;
  children?: ReactNode;
}

type ScrubberProps = Transport & Pick<Props, "end" | "stops" | "onSeek"> & { stop: number; text: string };

/** It costs a sixth of a frame to draw, so during playback it waits until its thumb has to move. */
const Scrubber = memo(
  ({ stop, stops, end, text, onSeek, onStep }: ScrubberProps) => (
    <Slider
      className="scrubber"
      thumbLabel="Time"
      thumbValueText={text}
      label={null}
      size="sm"
      thumbSize={16}
      max={stops}
      value={stop}
      onChange={(to) => onSeek((to / stops) * end)}
      onKeyDownCapture={(event) => {
        // Frames need not lie on the stops, so the arrows move by frames.
        const frames = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
        if (!frames) return;
        event.preventDefault();
        event.stopPropagation();
        onStep(frames);
      }}
    />
  ),
  (before, now) =>
    now.playing && (["playing", "stop", "stops", "end"] as const).every((key) => before[key] === now[key]),
);

export function Player({
  time,
  end,
  clock = clockFor(0, end),
  stops,
  onSeek,
  children,
  ...transport
}: Props): ReactNode {
  const text = momentText(clock, time);
  return (
    <fieldset className="player" aria-label="Playback">
      <Buttons {...transport} />
      <Scrubber {...{ text, end, stops, onSeek }} {...transport} stop={Math.round((time / end) * stops)} />
      <span className="clock" role="timer">
        {text}
      </span>
      {children}
    </fieldset>
  );
}

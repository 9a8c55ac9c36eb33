import { Button, Modal } from "@mantine/core";
import type { ReactNode } from "react";
import { BLANK_SCENARIO, GALLERY } from "../../scenario/presets/gallery.ts";
import type { Preset } from "../../scenario/presets/preset.ts";
import { openPreset } from "../state/presets.ts";

const THUMBNAILS = import.meta.glob<string>("./thumbnails/*.webp", {
  eager: true,
  query: "?url&no-inline",
  import: "default",
});

export function Gallery({ opened, onClose }: { opened: boolean; onClose(): void }): ReactNode {
  const open = (preset: Pick<Preset, "scenario" | "species">): void => {
    openPreset(preset);
    onClose();
  };
  // Kept mounted: new <img> elements are decoded anew, and Chromium would keep a thousand of those copies.
  return (
    <Modal opened={opened} onClose={onClose} title="Gallery" size="78rem" keepMounted>
      <Button variant="default" onClick={() => open({ scenario: BLANK_SCENARIO })}>
        Start from nothing
      </Button>
      {Object.entries(GALLERY).map(([group, presets]) => (
        <section key={group} className="gallery">
          <h3>{group}</h3>
          {presets.map((preset) => (
            <button key={preset.id} type="button" className="choice-card" onClick={() => open(preset)}>
              <img src={THUMBNAILS[`./thumbnails/${preset.id}.webp`]} alt="" loading="lazy" width={160} height={160} />
              <span>
                <strong>{preset.scenario.title}</strong> {preset.lookFor}
              </span>
            </button>
          ))}
        </section>
      ))}
    </Modal>
  );
}

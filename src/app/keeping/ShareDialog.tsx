import { Button, Modal, TextInput } from "@mantine/core";
import { useClipboard } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { asAttribute } from "../../scenario/text.ts";
import { Notice } from "../controls/Notice.tsx";
import { useWork } from "../state/work.ts";
import { linkTo } from "./address.ts";
import "../saving/dialogs.css";

function CopyRow({ label, text }: { label: string; text: string }): ReactNode {
  const { copy, copied, error } = useClipboard();
  return (
    <div className="copy-row">
      <TextInput
        label={label}
        value={text}
        readOnly
        error={error && "The browser did not allow copying. Select the text and copy it."}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
      <Button aria-label={`Copy: ${label}`} w="5.5rem" size="compact-md" onClick={() => copy(text)}>
        {copied ? "Copied" : "Copy"}
      </Button>
    </div>
  );
}

export default function ShareDialog({ onClose }: { onClose(): void }): ReactNode {
  const [work] = useState(useWork.getState);
  const title = asAttribute(work.scenario.title || "AMF Explorer");
  const snippet = `<iframe src="${asAttribute(linkTo(work, true))}" title="${title}" width="100%" height="800" style="border:0" allowfullscreen></iframe>`;
  return (
    <Modal opened onClose={onClose} title="Share" size="40rem">
      <CopyRow label="Link" text={linkTo(work)} />
      <CopyRow label="Embed in a course page" text={snippet} />
      <p className="quiet">
        The link itself holds the scenario and every setting; nothing is uploaded. Pause first to share one moment.
        Brush strokes are not included.
      </p>
      {["127.0.0.1", "localhost"].includes(location.hostname) && (
        <Notice>
          This page is served from your own computer, so the link works only here. For others, put the page on any
          static host, or send a scenario file.
        </Notice>
      )}
    </Modal>
  );
}

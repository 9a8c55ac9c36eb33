import type { ReactNode } from "react";
import { Notice } from "../controls/Notice.tsx";
import { say, useMessage } from "../state/messages.ts";

export function Banner(): ReactNode {
  const { message } = useMessage();
  if (!message) return null;
  const { text, tone, cure } = message;
  const dismiss = (): void => say(undefined);
  const cureAndDismiss = (): void => {
    dismiss();
    cure?.apply();
  };
  return (
    <aside className="banner" aria-label="Message" aria-live="polite">
      <Notice
        tone={tone}
        cures={[...(cure ? [{ label: cure.label, apply: cureAndDismiss }] : []), { label: "Dismiss", apply: dismiss }]}
      >
        {text}
      </Notice>
    </aside>
  );
}

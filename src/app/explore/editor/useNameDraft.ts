import { type ChangeEvent, type KeyboardEvent, useId, useState } from "react";

interface NameDraft {
  complaint?: string;
  /** For the element that shows the complaint. */
  id: string;
  /** For a TextInput. */
  input: Record<string, unknown>;
}

/** A name takes effect once it is complete: on the way to "theta", "t" could not be told from the time. */
export function useNameDraft(
  name: string,
  whyNot: (typed: string) => string | undefined,
  onRename: (typed: string) => void,
): NameDraft {
  const [draft, setDraft] = useState<{ typed: string; over: string }>();
  const typed = draft?.over === name ? draft.typed : name;
  const complaint = typed === name ? undefined : whyNot(typed);
  const id = useId();
  const rename = (): void => {
    if (complaint) return;
    setDraft(undefined);
    if (typed !== name) onRename(typed);
  };
  const input = {
    value: typed,
    error: !!complaint,
    attributes: { input: { "aria-describedby": id } },
    autoComplete: "off",
    autoCapitalize: "off",
    spellCheck: false,
    onChange: ({ currentTarget }: ChangeEvent<HTMLInputElement>) =>
      setDraft({ typed: currentTarget.value.trim(), over: name }),
    onKeyDown: ({ key }: KeyboardEvent) => (key === "Enter" ? rename() : key === "Escape" && setDraft(undefined)),
    onBlur: rename,
  };
  return { complaint, id, input };
}

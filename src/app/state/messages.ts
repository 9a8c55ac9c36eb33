import { create } from "zustand";

export interface Cure {
  label: string;
  apply(): void;
}

export interface Message {
  text: string;
  tone: "note" | "warning" | "error";
  cure?: Cure;
}

/** What the page has to say outside any view. It stays until it is dismissed, replaced or out of date. */
export const useMessage = create<{ message?: Message }>(() => ({}));

export const say = (message?: Message): void => useMessage.setState({ message });

/** An error tells of work that was not opened and of work that stayed, so it ends when the user moves on. */
export function dismissError(): void {
  if (useMessage.getState().message?.tone === "error") say(undefined);
}

import { create } from "zustand";
import type { Cure } from "../controls/Notice.tsx";

export interface Message {
  text: string;
  tone: "note" | "warning" | "error";
  cure?: Cure;
}

/** What the page has to say outside any view. It stays until it is dismissed or replaced. */
export const useMessage = create<{ message?: Message }>(() => ({}));

export const say = (message?: Message): void => useMessage.setState({ message });

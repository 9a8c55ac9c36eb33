import { create } from "zustand";

/** How the page is shown, as opposed to what it shows. */
interface Display {
  presenting: boolean;
  embedded: boolean;
}

export const useDisplay = create<Display>(() => ({ presenting: false, embedded: false }));

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

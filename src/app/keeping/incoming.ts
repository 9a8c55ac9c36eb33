import { create } from "zustand";

/** Data on their way to becoming a table. Without a source, the dialog waits for a file or pasted cells. */
export interface Incoming {
  source?: File | string;
  /** The table that they are to replace. */
  name?: string;
  /** They came from outside the editor, where the new table would not be seen. */
  wasDropped?: boolean;
}

export const useIncoming = create<{ incoming?: Incoming }>(() => ({}));

export const offerTable = (incoming?: Incoming): void => useIncoming.setState({ incoming });

export const isPicture = ({ type }: File): boolean => type.startsWith("image/");

const SNIFFED_BYTES = 4096;

/** By its ending, or for a .txt and the like, by whether it starts as JSON would. */
export async function holdsTable(file: File): Promise<boolean> {
  if (isPicture(file) || /\.(csv|tsv|xlsx?|ods)$/i.test(file.name)) return true;
  if (/\.json\w?$/i.test(file.name)) return false;
  const start = await file
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => "");
  return /\d/.test(start) && !/^\W*\{|\{\s*["“/#]|```/.test(start.replaceAll("\0", ""));
}

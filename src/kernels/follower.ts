import { awaitChange, type Board, Flag, takeShare } from "./board.ts";
import { instantiate, type Routine } from "./routines.ts";

/** The life of a thread that helps with one share of each round. It ends only when the thread is terminated. */
export function follow(board: Board, share: number): never {
  const { flags, bytes, memory } = board;
  const routines = new Map<number, Routine>();
  let edition = 0;
  const routineAt = (start: number, length: number): Routine => {
    if (edition !== flags[Flag.edition]) routines.clear();
    edition = flags[Flag.edition];
    const known = routines.get(start);
    if (known) return known;
    const routine = instantiate(new WebAssembly.Module(bytes.slice(start, start + length)), memory)[0] as Routine;
    routines.set(start, routine);
    return routine;
  };
  for (;;) {
    const round = Atomics.load(flags, Flag.round);
    takeShare(board, share, routineAt);
    awaitChange(flags, Flag.round, round);
  }
}

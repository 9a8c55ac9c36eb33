// What the threads of a team see of each other. The leader posts scripts of kernel calls, and any thread may take one.

/** i0, i1, j0, j1, k0 and k1, after the start and the length of the kernel's bytes. */
export const CALL_WORDS = 8;
export const MAX_THREADS = 64;
const [MAX_CALLS, MAX_BYTES] = [2 ** 17, 2 ** 24];

/** Places in `Board.flags`. `edition` rises when the kernels' bytes start afresh. */
export const Flag = {
  round: 0,
  pending: 1,
  failed: 2,
  edition: 3,
  states: 16,
  starts: 16 + MAX_THREADS,
  ends: 16 + 2 * MAX_THREADS,
} as const;
export const [TAKEN, OPEN] = [0, 1];

export interface Board {
  memory: WebAssembly.Memory;
  /** For each share, its state, and where its calls start and end. */
  flags: Int32Array;
  calls: Int32Array;
  bytes: Uint8Array;
}

/** All that WebAssembly can address. */
export const MAX_PAGES = 65536;

export const newBoard = (): Board => ({
  memory: new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true }),
  flags: new Int32Array(new SharedArrayBuffer(4 * (Flag.ends + MAX_THREADS))),
  calls: new Int32Array(new SharedArrayBuffer(4 * CALL_WORDS * MAX_CALLS)),
  bytes: new Uint8Array(new SharedArrayBuffer(MAX_BYTES)),
});

/** Makes the calls of a share, unless another thread has taken it. */
export function takeShare(
  { flags, calls }: Board,
  share: number,
  routineAt: (start: number, length: number) => (...indices: number[]) => void,
): void {
  if (Atomics.compareExchange(flags, Flag.states + share, OPEN, TAKEN) !== OPEN) return;
  try {
    for (let k = flags[Flag.starts + share]; k < flags[Flag.ends + share]; k += CALL_WORDS)
      routineAt(calls[k], calls[k + 1])(
        calls[k + 2],
        calls[k + 3],
        calls[k + 4],
        calls[k + 5],
        calls[k + 6],
        calls[k + 7],
      );
  } catch (error) {
    Atomics.store(flags, Flag.failed, 1);
    throw error;
  } finally {
    if (Atomics.sub(flags, Flag.pending, 1) === 1) Atomics.notify(flags, Flag.pending);
  }
}

/** Waking a thread takes longer than most gaps between two rounds, so it first looks this many times. */
const SPINS = 60_000;

/** False if the flag still has that value after `ms`. */
export function awaitChange(flags: Int32Array, flag: number, value: number, ms = Infinity): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(flags, flag) !== value) return true;
  return Atomics.wait(flags, flag, value, ms) !== "timed-out";
}

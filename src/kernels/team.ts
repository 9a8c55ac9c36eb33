import { awaitChange, type Board, CALL_WORDS, Flag, OPEN, takeShare } from "./board.ts";
import type { Kernel, Routine } from "./routines.ts";
import type { Script } from "./script.ts";

/** No share takes so long, unless its thread has died. */
const PATIENCE_MS = 30_000;
/** The leader looks this many times whether a share is taken, before it does that itself. */
const GRACE = 4000;

/** Below this, a second thread gains nothing. */
export const LEAST_NODES = 16_000;

/** A script for each thread. They are independent of one another. */
export type Round = readonly Script[];

/**
 * Threads that share the lines of one run. Each node is computed by the same kernel whoever takes it, so results do not
 * depend on their count, and the leader does the share of a thread that is late.
 */
export class Team {
  /** The team that the next large run may take. */
  static onCall?: Team;

  readonly board: Board;
  readonly size: number;
  /** Whether a run has its memory. */
  isTaken = false;
  /** Where the board has each script's calls, and each kernel's bytes. */
  private posted = new WeakMap<Script, number>();
  private readonly starts = new Map<Kernel, number>();
  private readonly routines = new Map<number, Routine>();
  private usedWords = 0;
  private usedBytes = 0;

  constructor(board: Board, size: number) {
    [this.board, this.size] = [board, size];
  }

  play(round: Round): void {
    // A preparation may have rounds of its own, so none may come between posting and playing.
    for (const script of round) script.prepare();
    if (this.post(round)) this.together(round);
    else {
      this.wipe();
      if (this.post(round)) this.together(round);
      else for (const script of round) script.play();
    }
  }

  /** False if the board has no room. */
  private post(round: Round): boolean {
    return round.every((script, share) => {
      const start = this.posted.get(script) ?? this.write(script);
      if (start === undefined) return false;
      this.board.flags[Flag.starts + share] = start;
      this.board.flags[Flag.ends + share] = start + CALL_WORDS * script.kernels.length;
      return true;
    });
  }

  private write(script: Script): number | undefined {
    const [{ calls, bytes }, start] = [this.board, this.usedWords];
    for (const [k, kernel] of script.kernels.entries()) {
      if (this.usedWords === calls.length || this.usedBytes + kernel.bytes.length > bytes.length) return undefined;
      if (!this.starts.has(kernel)) {
        bytes.set(kernel.bytes, this.usedBytes);
        this.starts.set(kernel, this.usedBytes);
        this.routines.set(this.usedBytes, kernel.run);
        this.usedBytes += kernel.bytes.length;
      }
      calls.set([this.starts.get(kernel) ?? 0, kernel.bytes.length, ...script.boundsOf(k)], this.usedWords);
      this.usedWords += CALL_WORDS;
    }
    this.posted.set(script, start);
    return start;
  }

  private wipe(): void {
    [this.posted, this.usedWords, this.usedBytes] = [new WeakMap(), 0, 0];
    this.starts.clear();
    this.routines.clear();
    this.board.flags[Flag.edition]++;
  }

  private together(round: Round): void {
    const { flags } = this.board;
    const shares = round.flatMap(({ kernels }, share) => (kernels.length ? [share] : []));
    if (shares.length === 0) return;
    Atomics.store(flags, Flag.pending, shares.length);
    for (const share of shares) Atomics.store(flags, Flag.states + share, OPEN);
    Atomics.add(flags, Flag.round, 1);
    Atomics.notify(flags, Flag.round);
    for (const share of shares) {
      for (let look = 0; share && look < GRACE && Atomics.load(flags, Flag.states + share) === OPEN; ) look++;
      takeShare(this.board, share, (start) => this.routines.get(start) as Routine);
    }
    for (let left = Atomics.load(flags, Flag.pending); left > 0; left = Atomics.load(flags, Flag.pending))
      if (!awaitChange(flags, Flag.pending, left, PATIENCE_MS)) flags[Flag.failed] = flags[Flag.pending] = -1;
    if (flags[Flag.failed]) throw new Error("A thread of the solver died. Run it again, or on one thread.");
  }
}

import { type Remote, releaseProxy, wrap } from "comlink";
import type { Solver } from "./solver.worker.ts";

/**
 * A stopped worker that is still busy after this many ticks, in one huge step, is replaced. While the page
 * itself is too busy to hear the answer, only one tick passes.
 */
const [GRACE_TICKS, TICK_MS] = [4, 20];

/** After a worker has failed to load, the pool makes do with the others for this long. */
const RETRY_MS = 10_000;

export type Task<T> = (solver: Remote<Solver>) => Promise<T>;

export interface Needs {
  /** It runs while no other task does. */
  exclusive?: boolean;
  bytes?: number;
}

interface Job extends Required<Needs> {
  task: Task<unknown>;
  signal: AbortSignal;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

interface Slot {
  worker: Worker;
  solver: Remote<Solver>;
  isReady: boolean;
  job?: Job;
}

/** Runs tasks on a few workers, in the order given. One waits while it would take those running past the budget of memory. */
export class Pool {
  readonly size: number;
  private readonly spawn: () => Worker;
  private readonly budget: number;
  private slots: Slot[] = [];
  private queue: Job[] = [];
  private failedAt = -Infinity;

  constructor(size: number, spawn: () => Worker, budget = Infinity) {
    this.budget = budget;
    this.size = size;
    this.spawn = spawn;
  }

  /** Rejects as soon as `signal` is aborted. */
  run<T>(task: Task<T>, signal: AbortSignal, { exclusive = false, bytes = 0 }: Needs = {}): Promise<T> {
    if (signal.aborted) return Promise.reject(signal.reason);
    let onAbort = (): void => {};
    return new Promise<T>((resolve, reject) => {
      const job: Job = { task, signal, exclusive, bytes, resolve, reject };
      onAbort = () => this.stop(job);
      signal.addEventListener("abort", onAbort);
      this.queue.push(job);
      this.dispatch();
    }).finally(() => signal.removeEventListener("abort", onAbort));
  }

  private openUpTo(count: number): void {
    while (this.slots.length < Math.min(count, this.size)) this.slots.push(this.open());
  }

  private open(): Slot {
    const worker = this.spawn();
    const slot: Slot = { worker, solver: wrap<Solver>(worker), isReady: false };
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      const { message } = event;
      const error = new Error(
        slot.isReady
          ? `The solver's worker died${message ? `: ${message}` : ""}. It has been replaced.`
          : "The solver could not be loaded. Check the connection, and reload the page once it is back.",
      );
      if (!slot.isReady) {
        // A worker that cannot even load would otherwise be replaced for ever. Those that did load take its share.
        this.failedAt = performance.now();
        if (slot.job) this.queue.unshift(slot.job);
        slot.job = undefined;
        if (this.slots.every((other) => other === slot)) for (const job of this.queue.splice(0)) job.reject(error);
      }
      slot.job?.reject(error);
      this.discard(slot);
    });
    void slot.solver.ready().then(() => {
      slot.isReady = true;
      this.dispatch();
    });
    return slot;
  }

  private discard(slot: Slot): void {
    if (!this.slots.includes(slot)) return;
    // Comlink keeps a worker until its proxy is released, and with it the job and all the frames that holds.
    slot.job = undefined;
    slot.solver[releaseProxy]();
    slot.worker.terminate();
    this.slots = this.slots.filter((other) => other !== slot);
    this.dispatch();
  }

  private dispatch(): void {
    this.queue = this.queue.filter(({ signal }) => !signal.aborted);
    for (let job = this.queue[0]; job; job = this.queue[0]) {
      const running = this.slots.flatMap((slot) => slot.job ?? []);
      if (running.some(({ exclusive }) => exclusive || job.exclusive)) return;
      const inUse = running.reduce((total, { bytes }) => total + bytes, 0);
      if (inUse > 0 && job.bytes > 0 && inUse + job.bytes > this.budget) return;
      if (this.slots.length === 0 || performance.now() - this.failedAt > RETRY_MS)
        this.openUpTo(running.length + (job.exclusive ? 1 : this.queue.length));
      // The first workers find their tasks waiting, since the page may be too busy to hear that they have loaded.
      const areLoading = this.slots.every(({ isReady }) => !isReady);
      const free = this.slots.find((slot) => (slot.isReady || areLoading) && !slot.job);
      if (!free) return;
      this.queue.shift();
      void this.start(free, job);
    }
  }

  private async start(slot: Slot, job: Job): Promise<void> {
    slot.job = job;
    try {
      job.resolve(await job.task(slot.solver));
    } catch (error) {
      job.reject(error);
      // After an unexpected fault, such as no memory, a fresh worker is the safe one.
      if (!job.signal.aborted) this.discard(slot);
    }
    // An idle worker may never collect its garbage, so one that held much is replaced.
    if (job.bytes > this.budget / this.size) this.discard(slot);
    slot.job = undefined;
    this.dispatch();
  }

  private stop(job: Job): void {
    job.reject(job.signal.reason);
    const slot = this.slots.find((candidate) => candidate.job === job);
    if (!slot) return void queueMicrotask(() => this.dispatch());
    void slot.solver.stop();
    const wait = (ticks: number): void => {
      if (slot.job !== job) return;
      if (ticks === 0) this.discard(slot);
      else setTimeout(wait, TICK_MS, slot.isReady ? ticks - 1 : ticks);
    };
    wait(GRACE_TICKS);
  }
}

import { type Board, MAX_THREADS, newBoard } from "../kernels/board.ts";
import { Team } from "../kernels/team.ts";
import { ScenarioError } from "../scenario/error.ts";

/** What a thread is started with. */
export interface Place {
  board: Board;
  share: number;
}

/** Does `work` in Node with `count` threads on call, this one among them. */
export async function withThreads<T>(count: number, work: () => Promise<T>): Promise<T> {
  if (!(Number.isInteger(count) && count >= 1 && count <= MAX_THREADS))
    throw new ScenarioError("threads", `Expected a whole number from 1 to ${MAX_THREADS}, but found ${count}.`);
  // Not an import, so that the library can still be bundled for a browser. There it works alone.
  const threads = count > 1 && globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (!threads) return work();
  const board = newBoard();
  const script = new URL(/* @vite-ignore */ "./thread.js", import.meta.url);
  const followers = Array.from({ length: count - 1 }, (_, k) => {
    const workerData: Place = { board, share: k + 1 };
    return new threads.Worker(script, { workerData, execArgv: [] });
  });
  try {
    await Promise.all(
      followers.map((one) => new Promise((resolve, reject) => one.once("message", resolve).on("error", reject))),
    );
    Team.onCall = new Team(board, count);
    return await work();
  } finally {
    Team.onCall = undefined;
    await Promise.all(followers.map((one) => one.terminate()));
  }
}

import { newBoard } from "../kernels/board.ts";
import { Team } from "../kernels/team.ts";
import type { Place } from "./threads.ts";

let team: Team | undefined;
const followers: Worker[] = [];

function newTeam(size: number): Team | undefined {
  for (const follower of followers.splice(0)) follower.terminate();
  try {
    const board = newBoard();
    for (let share = 1; share < size; share++) {
      const follower = new Worker(new URL("./thread.worker.ts", import.meta.url), { type: "module" });
      // Its shares fall to the leader.
      follower.addEventListener("error", (event) => event.preventDefault());
      follower.postMessage({ board, share } satisfies Place);
      followers.push(follower);
    }
    return new Team(board, size);
  } catch {
    // A phone may refuse to set so much address space aside.
    return undefined;
  }
}

/** Puts `size` threads on call, this one among them, where the page may share memory. They end with this worker. */
export function callThreads(size: number): void {
  const isShared = size > 1 && globalThis.crossOriginIsolated;
  if (isShared && team?.size !== size) team = newTeam(size);
  Team.onCall = isShared ? team : undefined;
}

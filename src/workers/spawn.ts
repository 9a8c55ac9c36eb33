// It imports nothing, so that the page can start its workers before anything else has arrived.

const spare = new Set<Worker>();

const newWorker = (): Worker => new Worker(new URL("./solver.worker.ts", import.meta.url), { type: "module" });

/** Starts a worker for a later `spawn` to find. */
export function spawnAhead(): void {
  const worker = newWorker();
  spare.add(worker);
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    spare.delete(worker);
  });
}

export function spawn(): Worker {
  const [worker = newWorker()] = spare;
  spare.delete(worker);
  return worker;
}

import { expose } from "comlink";
import { afterEach, expect, test, vi } from "vitest";
import { Pool } from "../../src/workers/pool.ts";

const workers = [];

/** Stands in for a worker: the same messages, over a channel. */
function spawn() {
  const { port1, port2 } = new MessageChannel();
  const stop = vi.fn();
  expose({ ready() {}, stop }, port2);
  const worker = Object.assign(port1, { stop, terminate: vi.fn(() => port1.close()) });
  workers.push(worker);
  return worker;
}

/** As when the connection has dropped. */
function unloadable() {
  const { port1 } = new MessageChannel();
  const worker = Object.assign(port1, { terminate: vi.fn(() => port1.close()) });
  workers.push(worker);
  setTimeout(() => worker.dispatchEvent(new Event("error")));
  return worker;
}

afterEach(() => {
  for (const worker of workers.splice(0)) worker.close();
});

/** Tasks that note when they start, and end when the test says so. */
function tasks(pool) {
  const started = [];
  const finish = {};
  const run = (name, { signal = new AbortController().signal, ...needs } = {}) =>
    pool.run(
      () =>
        new Promise((resolve) => {
          started.push(name);
          finish[name] = () => resolve(name);
        }),
      signal,
      needs,
    );
  return { started, finish, run };
}

test("runs as many tasks at once as it has workers, in order", async () => {
  const { started, finish, run } = tasks(new Pool(2, spawn));
  const first = run("a");
  run("b");
  run("c");
  await vi.waitFor(() => expect(started).toEqual(["a", "b"]));
  finish.a();
  expect(await first).toBe("a");
  await vi.waitFor(() => expect(started).toEqual(["a", "b", "c"]));
  expect(workers).toHaveLength(2);
});

test("an exclusive task has the pool to itself", async () => {
  const { started, finish, run } = tasks(new Pool(3, spawn));
  run("a");
  run("timed", { exclusive: true });
  run("b");
  await vi.waitFor(() => expect(started).toEqual(["a"]));
  finish.a();
  await vi.waitFor(() => expect(started).toEqual(["a", "timed"]));
  finish.timed();
  await vi.waitFor(() => expect(started).toEqual(["a", "timed", "b"]));
});

test("stopping rejects at once, drops what waits, and replaces a worker that does not answer", async () => {
  const { started, run } = tasks(new Pool(1, spawn));
  const controller = new AbortController();
  const stopped = Promise.allSettled([run("stuck", controller), run("waiting", controller)]);
  run("next");
  await vi.waitFor(() => expect(started).toEqual(["stuck"]));
  controller.abort();
  expect((await stopped).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  await vi.waitFor(() => expect(started).toEqual(["stuck", "next"]));
  expect(workers[0].stop).toHaveBeenCalled();
  expect(workers[0].terminate).toHaveBeenCalled();
});

test("a worker that stops in time is kept", async () => {
  const { started, finish, run } = tasks(new Pool(1, spawn));
  const controller = new AbortController();
  const stopped = run("a", controller).catch(() => "stopped");
  run("b");
  await vi.waitFor(() => expect(started).toEqual(["a"]));
  controller.abort();
  finish.a();
  await vi.waitFor(() => expect(started).toEqual(["a", "b"]));
  expect([await stopped, workers.length]).toEqual(["stopped", 1]);
});

test("a worker that dies fails its own task and is replaced", async () => {
  const pool = new Pool(1, spawn);
  await pool.run((solver) => solver.ready(), new AbortController().signal);
  const { started, run } = tasks(pool);
  const doomed = run("doomed");
  run("next");
  await vi.waitFor(() => expect(started).toEqual(["doomed"]));
  workers[0].dispatchEvent(new Event("error"));
  await expect(doomed).rejects.toThrow(/worker died/);
  await vi.waitFor(() => expect(started).toEqual(["doomed", "next"]));
});

test("large tasks take turns within the budget, and leave fresh workers", async () => {
  const { started, finish, run } = tasks(new Pool(3, spawn, 100));
  run("a", { bytes: 70 });
  run("small", { bytes: 10 });
  run("too large for any", { bytes: 200 });
  await vi.waitFor(() => expect(started).toEqual(["a", "small"]));
  finish.a();
  await vi.waitFor(() => expect(workers[0].terminate).toHaveBeenCalled());
  expect(started).toHaveLength(2);
  finish.small();
  await vi.waitFor(() => expect(started).toHaveLength(3));
});

test("a worker that cannot be loaded leaves the tasks to those that were", async () => {
  const { started, finish, run } = tasks(new Pool(3, () => (workers.length ? unloadable() : spawn())));
  run("a");
  await vi.waitFor(() => expect(started).toEqual(["a"]));
  const second = run("b");
  await vi.waitFor(() => expect(workers[1].terminate).toHaveBeenCalled());
  finish.a();
  await vi.waitFor(() => expect(started).toEqual(["a", "b"]));
  finish.b();
  expect([await second, workers.length]).toEqual(["b", 2]);
});

test("with no worker at all, tasks fail, and later ones try again", async () => {
  const pool = new Pool(2, () => (workers.length < 2 ? unloadable() : spawn()));
  const run = () => pool.run((solver) => solver.stop().then(() => "answered"), new AbortController().signal);
  const failed = await Promise.allSettled([run(), run()]);
  expect(failed.map(({ reason }) => reason.message)).toEqual(Array(2).fill(expect.stringMatching(/connection/)));
  expect(await run()).toBe("answered");
});

test("a task that was sent to a worker which then fails to load goes to another", async () => {
  const pool = new Pool(2, () => (workers.length ? spawn() : unloadable()));
  const run = (name) => pool.run((solver) => solver.stop().then(() => name), new AbortController().signal);
  expect(await Promise.all([run("a"), run("b")])).toEqual(["a", "b"]);
  expect(workers[1].stop).toHaveBeenCalledTimes(2);
});

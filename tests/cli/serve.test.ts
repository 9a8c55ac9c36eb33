import { readFileSync } from "node:fs";
import { request } from "node:http";
import { afterAll, expect, test } from "vitest";
import { CONTENT_POLICY } from "../../src/cli/contentPolicy.ts";
import { cli } from "../support/cli.ts";
import { startServer } from "../support/server.mjs";

const server = await startServer();
const { hostname, port } = new URL(server.url);
afterAll(() => server.stop());

/** Unlike fetch, this sends the path just as it is written. */
const statusOf = (path, method = "GET") =>
  new Promise((resolve, reject) =>
    request({ hostname, port, path, method }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end(),
  );

test("serves the page on 127.0.0.1, under the documented policy", async () => {
  const response = await fetch(`${server.url}?from=course`);
  expect([hostname, response.headers.get("content-security-policy")]).toEqual(["127.0.0.1", CONTENT_POLICY]);
  expect(await response.text()).toContain(CONTENT_POLICY);
  expect(readFileSync("docs/hosting.md", "utf8")).toContain(CONTENT_POLICY);
});

test.each([
  "/../package.json",
  "/%2e%2e/package.json",
  "/assets/../../lib/cli.js",
  "/..\\package.json",
  "/assets",
  "/%",
  "/%00",
])("%s is not given out", async (path) => {
  expect(await statusOf(path)).toBe(404);
});

test("only reading is allowed", async () => expect(await statusOf("/", "POST")).toBe(405));

test("a port that is taken is named", () => {
  const { status, stderr } = cli("--port", port);
  expect([status, stderr]).toEqual([2, `--port: Cannot use port ${port}: another program has it.\n`]);
});

// Busy servers, and URLs with secrets.
import assert from "node:assert/strict";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { test, type TestContext } from "node:test";
import { HttpSource } from "../../src/http.js";

type Answer = [status: number, headers?: Record<string, string>];

/** The host and port of a server on loopback. */
async function host(t: TestContext, answer: (request: IncomingMessage) => Answer): Promise<string> {
  const server = createServer((request, response) => response.writeHead(...answer(request)).end("tinz"));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function read(url: string): Promise<string> {
  let text = "";
  for await (const part of new HttpSource(url).read(0, 4)) text += Buffer.from(part).toString();
  return text;
}

test("408, 429 and 503 are asked again, and not before Retry-After", async (t) => {
  const dated = { Date: "Sun, 06 Nov 1994 08:49:37 GMT", "Retry-After": "Sun, 06 Nov 1994 08:49:38 GMT" };
  const cases: [Answer, pauseMs: number][] = [
    [[408], 0],
    [[429, { "Retry-After": "1" }], 990],
    [[503, dated], 990],
  ];
  for (const [first, pauseMs] of cases) {
    let start: number | undefined;
    const server = await host(t, () => {
      if (start !== undefined) return [performance.now() - start < pauseMs ? 403 : 200];
      start = performance.now();
      return first;
    });
    assert.equal(await read(`http://${server}/`), "tinz");
  }
  const closed = await host(t, () => [503, { "Retry-After": "3600" }]);
  await assert.rejects(read(`http://${closed}/`), /3600 seconds/);
});

test("a password is decoded, and no secret is in a message", async (t) => {
  const expected = `Basic ${btoa("me:hush@/")}`;
  const server = await host(t, ({ headers }) => [headers.authorization === expected ? 200 : 401]);
  assert.equal(await read(`http://me:hush%40%2F@${server}/?key=hush`), "tinz");
  for (const url of [`http://me:hush@${server}/?key=hush`, "http://me:hush@127.0.0.1:port/?key=hush"]) {
    await assert.rejects(read(url), ({ message }: Error) => !message.includes("hush"));
  }
});

// A static server on loopback, with faults to order.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { BUNDLE } from "../../scripts/paths.js";

export interface Faults {
  ignoreRange?: boolean;
  /** Each response breaks off, or with `stall` hangs, after this many bytes. */
  dropAfter?: number;
  stall?: boolean;
  /** Responses wait for this, if it gives a promise. */
  hold?: (response: ServerResponse) => Promise<void> | undefined;
}

export interface Server {
  url: string;
  /** By path, without the slash. */
  files: Record<string, Uint8Array>;
  /** The Range header of each request for one of `files`. */
  ranges: string[];
  /** By path: the bytes of the bodies that were sent. */
  sent: Record<string, number>;
  close(): void;
}

const VIEWER: Record<string, [file: string, type: string] | undefined> = {
  "": ["index.html", "text/html"],
  "_tinz/viewer.js": ["viewer.js", "text/javascript"],
  "_tinz/worker.js": ["worker.js", "text/javascript"],
  "_tinz/tinz.wasm": ["tinz.wasm", "application/wasm"],
};

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};

/** `folders` are served too, each under its key. */
export async function serve(
  files: Server["files"],
  faults: Faults = {},
  folders: Record<string, string> = {},
): Promise<Server> {
  const ranges: string[] = [];
  const sent: Server["sent"] = {};
  const inFolder = (path: string) => {
    const [first, ...rest] = path.split("/");
    const file = first in folders && join(folders[first], ...rest);
    return file && statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : undefined;
  };
  const server = createServer(async ({ url = "/", headers }, response) => {
    const path = decodeURIComponent(url.slice(1).split("?")[0]);
    const [asset, file] = [VIEWER[path], files[path] ?? inFolder(path)];
    if (asset)
      return response.writeHead(200, { "Content-Type": asset[1] }).end(readFileSync(join(BUNDLE, asset[0])));
    if (!file) return response.writeHead(404).end();
    ranges.push(headers.range ?? "");
    await faults.hold?.(response);
    const range = faults.ignoreRange ? null : /^bytes=(\d+)-(\d*)$/.exec(headers.range ?? "");
    const start = Number(range?.[1] ?? 0);
    if (range && start >= file.length) return response.writeHead(416).end();
    const body = file.subarray(start, range?.[2] ? Number(range[2]) + 1 : undefined);
    sent[path] = (sent[path] ?? 0) + body.length;
    response.writeHead(range ? 206 : 200, {
      "Access-Control-Allow-Origin": "*",
      "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
      ...(path.endsWith(".terrain") && file[0] === 0x1f && { "Content-Encoding": "gzip" }),
      ETag: `"${createHash("sha1").update(file.subarray(0, 4096)).digest("hex")}"`,
      "Content-Length": body.length,
      ...(range && { "Content-Range": `bytes ${start}-${start + body.length - 1}/${file.length}` }),
    });
    if (body.length <= (faults.dropAfter ?? Infinity)) return response.end(body);
    response.write(body.subarray(0, faults.dropAfter));
    // A client discards what it has not yet read when the connection breaks.
    if (!faults.stall) setTimeout(() => response.destroy(), 50);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return { url, files, ranges, sent, close: () => server.close().closeAllConnections() };
}

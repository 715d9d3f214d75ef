// Fetches the binary files of the package.
import { TinzError } from "./error.js";

/** Compiles from bytes, which works whatever media type the host gives the file. */
export async function compile(url: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await load(url));
}

/** A file that is gzipped comes unpacked, whether or not its server says so. */
export async function load(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(await read(url));
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

interface Node {
  process?: { getBuiltinModule?(name: "fs"): { readFileSync(url: URL): Uint8Array } };
}

async function read(url: string): Promise<ArrayBuffer | Uint8Array> {
  // Bundlers would try to resolve an import of Node's module.
  const files = url.startsWith("file:") && (globalThis as Node).process?.getBuiltinModule?.("fs");
  if (files) return files.readFileSync(new URL(url));
  const failure = (cause: string) => new TinzError("network", `cannot load ${url}: ${cause}`);
  const response = await fetch(url).catch((error: unknown) => {
    throw failure(TinzError.from(error).message);
  });
  if (!response.ok) throw failure(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

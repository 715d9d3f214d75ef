// The `tinz` binary, as the source of test files and the judge of meshes.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ROOT } from "../../scripts/paths.js";
import type { Mesh } from "../../src/index.js";

const TINZ = process.env.TINZ ?? join(ROOT, "target/debug/tinz");
if (!existsSync(TINZ)) throw new Error(`there is no ${TINZ}; run \`cargo build\`, or set TINZ`);

export const scratch = mkdtempSync(join(tmpdir(), "tinz-web-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Returns what the command prints. */
export function tinz(...words: string[]): string {
  return execFileSync(TINZ, ["-q", ...words], { encoding: "utf8" });
}

/** Returns the path of the file. */
export function encode(source: string, name: string, ...options: string[]): string {
  const path = join(scratch, name);
  execFileSync(TINZ, ["encode", "-q", source, "-o", path, ...options]);
  return path;
}

export function encodeSample(name: string, ...options: string[]): string {
  return encode(join(ROOT, "corpus/jacksboro.tif"), name, ...options);
}

/** What `tinz sample` gives at each x and y. It is NaN where there is no ground. */
export function sampleNatively(path: string, places: number[][], ...options: string[]): number[] {
  const at = places.map(([x, y]) => `--at=${x},${y}`);
  const [names, ...rows] = tinz("sample", path, ...at, ...options)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => parseFloat(row[names.indexOf("height")]));
}

export type Shape = Pick<Mesh, "positions" | "triangles">;

export function decodeNatively(path: string): Shape {
  execFileSync(TINZ, ["decode", "-q", path, "-o", `${path}.ply`]);
  const ply = readFileSync(`${path}.ply`);
  const start = ply.indexOf("end_header\n") + "end_header\n".length;
  const [vertices, faces] = [...ply.toString("latin1", 0, start).matchAll(/element \w+ (\d+)/g)].map(
    (m) => +m[1],
  );
  const corner = (i: number) =>
    ply.readUInt32LE(start + 24 * vertices + 13 * Math.floor(i / 3) + 1 + 4 * (i % 3));
  return {
    positions: Float64Array.from({ length: 3 * vertices }, (_, i) => ply.readDoubleLE(start + 8 * i)),
    triangles: Uint32Array.from({ length: 3 * faces }, (_, i) => corner(i)),
  };
}

/** Starts `tinz serve` on a free port. */
export async function serveNatively(
  path: string,
  ...options: string[]
): Promise<{ url: string; close(): void }> {
  const child = spawn(TINZ, ["serve", path, "--port", "0", ...options], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  for await (const line of createInterface(child.stdout)) return { url: line, close: () => child.kill() };
  throw new Error("tinz serve printed no address");
}

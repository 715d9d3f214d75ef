// Made-up grids that are quick to encode.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode, scratch } from "./native.js";

/** Encodes a plain of `side` by `side` cells of 10 m in blocks of 16, with hills up to `reach` cells from its middle. */
export function encodeHills(side: number, reach: number): string {
  const heights = new Int16Array(side * side).fill(100);
  const middle = Math.floor(side / 2);
  for (let y = -reach; y <= reach; y++) {
    for (let x = -reach; x <= reach; x++) {
      const wave = (size: number) =>
        size * Math.sin(x / size + Math.cos(y / size / 1.3)) * Math.cos(y / size + size);
      const fade = Math.max(0, 1 - (x * x + y * y) / reach ** 2) ** 2;
      heights[(middle + y) * side + middle + x] += fade * 5 * (60 + wave(37) + wave(13) + wave(5) + wave(2));
    }
  }
  return encodeGrid(heights, `hills-${side}`, "-e", "1", "--block-size", "16");
}

/** A square of hills so rough that most cells would be vertices. */
export function roughHills(side: number): Int16Array {
  let seed = 1;
  return new Int16Array(side * side).map((_, k) => {
    const [x, y] = [k % side, Math.floor(k / side)];
    const wave = (size: number) =>
      size * Math.sin(x / size + Math.cos(y / size / 1.3)) * Math.cos(y / size + size);
    seed = (seed * 48271) % 2147483647;
    return 1000 + 3 * (wave(91) + wave(37) + wave(13) + wave(5) + wave(2)) + (seed % 4);
  });
}

/** Encodes a square without loss, in a file that ends in levels of cells. */
export function encodeCells(heights: Int16Array, blockSize: number): string {
  const name = `cells-${heights.length}-${blockSize}`;
  return encodeGrid(heights, name, "-e", "0", "--prefer", "bytes", "--block-size", `${blockSize}`);
}

/** The cells are 10 m wide. */
function encodeGrid(heights: Int16Array, name: string, ...options: string[]): string {
  const [path, side] = [join(scratch, name), Math.sqrt(heights.length)];
  writeFileSync(`${path}.bil`, heights);
  const fields = {
    NROWS: side,
    NCOLS: side,
    NBITS: 16,
    PIXELTYPE: "SIGNEDINT",
    BYTEORDER: "I",
    XDIM: 10,
    YDIM: 10,
    ULXMAP: 0,
    ULYMAP: 10 * (side - 1),
  };
  writeFileSync(
    `${path}.hdr`,
    Object.entries(fields)
      .map((field) => `${field.join(" ")}\n`)
      .join(""),
  );
  return encode(`${path}.bil`, `${name}.tinz`, ...options, "--effort", "fast");
}

/** Bytes from the first up to, but without, the second. */
export type Span = [start: number, end: number];

/** One level of detail: the terrain that a prefix of the file holds. */
export interface Level {
  /** The length of the prefix. */
  endByte: number;
  vertices: number;
  /** No source sample is further from this level, vertically. */
  maxError: number;
  directory: Span;
}

/** What a file says about itself. */
export interface Header {
  /** Columns and rows of the lattice. */
  size: [number, number];
  /** Columns and rows from one block to the next. */
  blockSize: [number, number];
  /** Columns and rows of blocks, which are numbered row by row. */
  blocks: [number, number];
  /** GDAL's geotransform. */
  transform: number[];
  crs: string | undefined;
  heightRange: [number, number];
  /** The triangles of the last level. */
  triangles: number;
  /** Coarsest first; there is at least one. */
  levels: Level[];
}

export function readHeader(numbers: Float64Array, crs: string): Header {
  let at = 0;
  const next = () => numbers[at++];
  const pair = (): [number, number] => [next(), next()];
  const [size, blockSize] = [pair(), pair()];
  const count = (k: number) => Math.max(1, Math.ceil((size[k] - 1) / blockSize[k]));
  const [transform, heightRange, triangles] = [Array.from({ length: 6 }, next), pair(), next()];
  const levels: Level[] = [];
  while (at < numbers.length) {
    levels.push({ directory: pair(), endByte: next(), vertices: next(), maxError: next() });
  }
  const blocks: [number, number] = [count(0), count(1)];
  return { size, blockSize, blocks, transform, crs: crs || undefined, heightRange, triangles, levels };
}

/** The world position of the lattice point in a column and a row. */
export function toWorld({ transform: t }: Header, column: number, row: number): [number, number] {
  const [c, r] = [column + 0.5, row + 0.5];
  return [t[0] + c * t[1] + r * t[2], t[3] + c * t[4] + r * t[5]];
}

/** The inverse of `toWorld`. */
export function toLattice({ transform: t }: Header, x: number, y: number): [number, number] {
  const [dx, dy, determinant] = [x - t[0], y - t[3], t[1] * t[5] - t[2] * t[4]];
  return [(dx * t[5] - dy * t[2]) / determinant - 0.5, (dy * t[1] - dx * t[4]) / determinant - 0.5];
}

/** The world positions of the four corners of a block, or of the whole terrain, in order around it. */
export function corners(header: Header, block?: number): [number, number][] {
  const { size, blockSize, blocks } = header;
  const [[left, right], [top, bottom]] = size.map((length, k) => {
    if (block === undefined) return [0, length - 1];
    const first = (k === 0 ? block % blocks[0] : Math.floor(block / blocks[0])) * blockSize[k];
    return [first, Math.min(first + blockSize[k], length - 1)];
  });
  const place = (column: number, row: number) => toWorld(header, column, row);
  return [place(left, top), place(right, top), place(right, bottom), place(left, bottom)];
}

/** Bytes from the first up to, but without, the second. */
export type Span = [start: number, end: number];

/** One level of detail: the terrain that a prefix of the file holds. */
export interface Level {
  /** The length of the prefix. */
  endByte: number;
  /** The count starts again with each overview, and after the last. A level of cells adds none. */
  vertices: number;
  /** No source sample is further from this level, vertically. */
  maxError: number;
  directory: Span;
}

/** A division of the lattice into blocks, and the levels that are coded over them. */
export interface Tiling {
  blockSize: [number, number];
  blocks: [number, number];
  /** The number of its first block. The others follow row by row. */
  firstBlock: number;
  /** Its first level, and the one after its last. */
  levels: [first: number, end: number];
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
  /** Whether meshes have `colors`. */
  hasColors?: boolean;
  /** The metres in a unit of height, if the file says so apart from its CRS. */
  heightUnit?: number;
  heightRange: [number, number];
  /** The triangles of the last level that is a TIN. */
  triangles: number;
  /** Coarsest first; there is at least one. */
  levels: Level[];
  /**
   * How many levels are TINs. Any after them refine the cells of a grid, of which a mesh is made when it is asked
   * for. A header that was read from a file always has this.
   */
  meshLevels?: number;
  /**
   * The terrain again over wider blocks, widest first, each four times as wide as the next. They have the first
   * levels, and their blocks are numbered after the file's own. Only a grid of many blocks has any.
   */
  overviews?: Tiling[];
}

export function readHeader(numbers: Float64Array, crs: string): Header {
  let at = 0;
  const next = () => numbers[at++];
  const pair = (): [number, number] => [next(), next()];
  const [size, transform, heightRange, triangles] = [pair(), Array.from({ length: 6 }, next), pair(), next()];
  const [meshLevels, heightUnit, hasColors] = [next(), next(), next() > 0];
  const overviews = Array.from({ length: next() }, (): Tiling => {
    const blockSize = pair();
    const count = (k: number) => Math.max(1, Math.ceil((size[k] - 1) / blockSize[k]));
    return { blockSize, blocks: [count(0), count(1)], levels: pair(), firstBlock: next() };
  });
  const [{ blockSize, blocks }] = overviews.splice(-1);
  const levels: Level[] = [];
  while (at < numbers.length) {
    levels.push({ directory: pair(), endByte: next(), vertices: next(), maxError: next() });
  }
  const header = {
    size,
    blockSize,
    blocks,
    transform,
    crs: crs || undefined,
    heightRange,
    triangles,
    levels,
    meshLevels,
    ...(heightUnit > 0 && { heightUnit }),
    ...(hasColors && { hasColors }),
  };
  return overviews.length > 0 ? { ...header, overviews } : header;
}

/** The overviews, and then the file's own blocks. */
export function tilingsOf({ overviews = [], blockSize, blocks, levels }: Header): Tiling[] {
  const first = overviews.at(-1)?.levels[1] ?? 0;
  return [...overviews, { blockSize, blocks, firstBlock: 0, levels: [first, levels.length] }];
}

/** The tiling that has a block. */
export function tilingOf(header: Header, block: number): Tiling {
  const tilings = tilingsOf(header);
  return tilings.find(({ firstBlock }) => firstBlock <= block) ?? tilings[tilings.length - 1];
}

/** The first and last column of a block, and its first and last row. */
function reach(header: Header, block: number): [number, number][] {
  const { blockSize, blocks, firstBlock } = tilingOf(header, block);
  return [(block - firstBlock) % blocks[0], Math.floor((block - firstBlock) / blocks[0])].map((place, k) => [
    place * blockSize[k],
    Math.min((place + 1) * blockSize[k], header.size[k] - 1),
  ]);
}

/** The cells of a block, with those on its seams. */
export function cellsOf(header: Header, block: number): number {
  return reach(header, block).reduce((cells, [first, last]) => cells * (last - first + 1), 1);
}

/** The block of the next wider overview that a block is part of, or -1. */
export function parentOf(header: Header, block: number): number {
  const wider = header.overviews?.filter(({ firstBlock }) => firstBlock > block).at(-1);
  if (!wider) return -1;
  const [column, row] = reach(header, block).map(([first], k) => Math.floor(first / wider.blockSize[k]));
  return wider.firstBlock + row * wider.blocks[0] + column;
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
  const [[left, right], [top, bottom]] =
    block === undefined ? header.size.map((length) => [0, length - 1]) : reach(header, block);
  const place = (column: number, row: number) => toWorld(header, column, row);
  return [place(left, top), place(right, top), place(right, bottom), place(left, bottom)];
}

// The blocks that the module has decoded, and what the file says of the others.
import { isOfCells } from "./cells.js";
import { BLOCKED, type Call, type Instance, type Mesh } from "./decoder.js";
import { TinzError } from "./error.js";
import { type Header, type Span, tilingOf } from "./header.js";

/** About what rough ground has. Flat blocks, whose runs are mostly checksums, pull a level's average below it. */
const VERTICES_PER_BYTE = 0.75;

export interface Listing {
  hasGround: boolean;
  /** The lowest and highest height, also of the finer blocks within. */
  heights: [number, number];
  /** From its tiling's first level on. The vertices are those of the TIN, judged by its bytes. */
  levels: { error: number; vertices: number }[];
}

export class Store {
  /** The level of each decoded block. */
  readonly held = new Map<number, number>();
  /** Rises when what can be had, or what is known of it, changes. A choice made before is then stale. */
  version = 0;
  /** The first damage that was met. */
  fault: TinzError | undefined;
  #loaded = 0;
  #lastLevel: number;
  /** The last sound level of each damaged block. */
  readonly #sound = new Map<number, number>();
  #listings = new Map<number, Listing>();
  #older = new Map<number, Listing>();

  constructor(
    readonly header: Header,
    private readonly instance: Instance,
  ) {
    this.#lastLevel = header.levels.length - 1;
  }

  /** The finest level that can be had of a block. If that is before its first, the block is lost. */
  ceiling(block: number): number {
    return Math.min(
      this.#lastLevel,
      tilingOf(this.header, block).levels[1] - 1,
      this.#sound.get(block) ?? 64,
    );
  }

  isLost(block: number): boolean {
    return this.ceiling(block) < tilingOf(this.header, block).levels[0];
  }

  /** Makes the levels up to this one ready to decode, or notes the bytes that it takes. */
  load(level: number): void {
    if (Math.min(level, this.#lastLevel) < this.#loaded) return;
    const failed = this.#attempt("load", level + 1) === undefined;
    const loaded = this.instance.call("loaded");
    if (failed) this.#lastLevel = loaded - 1;
    if (loaded === this.#loaded) return;
    this.#loaded = loaded;
    this.#listings.clear();
    this.#older.clear();
    this.version++;
  }

  /** Nothing if the block is lost, or its page has yet to come. */
  listing(block: number): Listing | undefined {
    const listing = this.#listings.get(block) ?? this.#older.get(block) ?? this.#list(block);
    if (listing) this.#listings.set(block, listing);
    return listing;
  }

  /** Drops the listings that have not been asked for since the last call. */
  age(): void {
    [this.#older, this.#listings] = [this.#listings, new Map()];
  }

  children(block: number): number[] {
    this.instance.call("children", undefined, block);
    return [...this.instance.numbers()];
  }

  /** The decoded blocks that share a seam with a block. */
  beside(block: number): number[] {
    this.instance.call("beside", undefined, block);
    return [...this.instance.numbers()];
  }

  /** Brings a block to a level, or else notes the bytes that it lacks. */
  decode(block: number, level: number): boolean {
    if (level >= this.#loaded || level > this.ceiling(block)) return false;
    const status = this.#attempt("decode", block, level);
    if (status === undefined) this.#sound.set(block, level - 1);
    if (status === 0) this.held.set(block, level);
    return status === 0;
  }

  forget(block: number): void {
    this.instance.call("forget", undefined, block);
    this.held.delete(block);
  }

  /** Lets a decoded block's mesh be `slack` from its cells, until it is next decoded. */
  simplify(block: number, slack: number): void {
    this.instance.call("simplify", undefined, block, slack);
  }

  mesh(block: number, neighbours: number[]): Mesh {
    return this.instance.blockMesh(block, neighbours);
  }

  /** The bytes that were found missing in this round. */
  lacking(): number {
    return this.instance.call("lacking");
  }

  /** Ends the round: the requests for those bytes. */
  requests(cacheBytes: number): Span[] {
    return this.instance.requests(cacheBytes);
  }

  feed([start, end]: Span, bytes: Uint8Array): void {
    this.instance.call("feed", bytes, start, end);
  }

  /** The call's status, or nothing if it met damage. */
  #attempt(name: Call, first: number, second?: number): number | undefined {
    try {
      return this.instance.call(name, undefined, first, second);
    } catch (error) {
      if (!(error instanceof TinzError) || error.kind === "other") throw error;
      this.fault ??= error;
      this.version++;
      return undefined;
    }
  }

  #list(block: number): Listing | undefined {
    if (this.#loaded === 0 || this.isLost(block)) return undefined;
    const status = this.#attempt("listing", block);
    if (status === undefined) this.#sound.set(block, -1);
    if (status === undefined || status === BLOCKED) return undefined;
    const [low, high, ...pairs] = this.instance.numbers();
    const { levels, blocks } = tilingOf(this.header, block);
    const own = this.header.levels.slice(...levels);
    let vertices = 0;
    const stated = own.map((level, k) => {
      const [error, bytes] = [pairs[2 * k], pairs[2 * k + 1]];
      const added = level.vertices - (own[k - 1]?.vertices ?? 0);
      const rate = Math.max(VERTICES_PER_BYTE, added / (level.endByte - level.directory[1] || 1));
      // Format 1 has no errors for blocks, and tells their bytes only with the level's directory.
      if (!isOfCells(this.header, levels[0] + k))
        vertices += levels[0] + k < this.#loaded ? bytes * rate : added / (blocks[0] * blocks[1]);
      return { error: Number.isFinite(error) ? error : level.maxError, vertices };
    });
    return { hasGround: status > 0, heights: [low, high], levels: stated };
  }
}

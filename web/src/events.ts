import type { Mesh } from "./decoder.js";
import type { TinzError } from "./error.js";
import type { Header } from "./header.js";
import type { View } from "./view.js";

/** A part of the terrain. It replaces the earlier piece of the same `block`. */
export interface Piece extends Mesh {
  /** Always 0 if the terrain is read whole. It is an overview's only after `Terrain.look`. */
  block: number;
  /** Its last whole level, or -1. */
  level: number;
}

/** The pieces that changed. Applied together, they leave no cracks. */
export interface Refinement {
  pieces: Piece[];
  /** After `Terrain.look`: the blocks whose pieces have to go, since others now cover their ground. */
  removed?: number[];
  /** After `Terrain.look`: the blocks that are out of sight, and kept coarse. */
  hidden?: number[];
  /** After `Terrain.look`: whether only the middle of the view is shown, for lack of overviews in the file. */
  partial?: boolean;
  /** After `Terrain.look`, read by block: the view that this is for. A later one may be on its way. */
  view?: View;
  /** The bytes fetched so far. */
  bytes: number;
  /** Whether all that was asked for is there. */
  settled: boolean;
}

export interface Handlers {
  /** Comes first. With `byBlock`, only each block's first level is fetched until `Terrain.request` asks for more. */
  onHeader?: (header: Header, byBlock: boolean) => void;
  onRefine: (refinement: Refinement) => void;
  /**
   * Comes at most once, when no more can be fetched of what was asked for. The pieces so far stay good.
   * Read by block, damage costs only the blocks that it touches, and others can still be asked for.
   */
  onError: (error: TinzError) => void;
}

export interface Settings {
  /**
   * A terrain with more vertices than this, and several blocks, is read by block. By default none is.
   * In a file with levels of cells, each cell counts as a vertex.
   */
  byBlockOver?: number;
  /** The most vertices in a terrain read whole, or in one block. The default is 16 million. */
  maxVertices?: number;
  /**
   * Read by block, fetch nothing before `Terrain.look`. Each block then counts as 100 vertices for `byBlockOver`.
   * Read whole, keep a mesh of cells within the default budget of a view.
   */
  byView?: boolean;
  /** Read by block, keep about this many of the bytes fetched, besides those in use. The default is 16 MiB. */
  cacheBytes?: number;
}

import type { Mesh } from "./decoder.js";
import type { TinzError } from "./error.js";
import type { Header } from "./header.js";

/** A part of the terrain. It replaces the earlier piece of the same `block`. */
export interface Piece extends Mesh {
  /** Always 0 if the terrain is read whole. */
  block: number;
  /** Its last whole level, or -1. */
  level: number;
}

/** The pieces that changed. Applied together, they leave no cracks. */
export interface Refinement {
  pieces: Piece[];
  /** The bytes fetched so far. */
  bytes: number;
  /** Whether all that was asked for is there. */
  settled: boolean;
}

export interface Handlers {
  /** Comes first. With `byBlock`, only the first level is fetched until `Terrain.request` asks for more. */
  onHeader?: (header: Header, byBlock: boolean) => void;
  onRefine: (refinement: Refinement) => void;
  /** Nothing more will be fetched. The pieces so far stay good. */
  onError: (error: TinzError) => void;
}

export interface Settings {
  /** A terrain with more vertices than this, and several blocks, is read by block. By default none is. */
  byBlockOver?: number;
  /** The most vertices in a terrain read whole, or in one block. The default is 16 million. */
  maxVertices?: number;
}

export { Decoder, type Mesh } from "./decoder.js";
export { type ErrorKind, TinzError } from "./error.js";
export type { Handlers, Piece, Refinement, Settings } from "./events.js";
export { corners, type Header, type Level, type Tiling, toLattice, toWorld } from "./header.js";
export { type Input, Terrain } from "./terrain.js";
export type { View } from "./view.js";

// The typed side of web/wasm/src/lib.rs.
import { checkSlack } from "./cells.js";
import { type ErrorKind, TinzError } from "./error.js";
import { type Header, readHeader, type Span } from "./header.js";

/** A triangulated irregular network. */
export interface Mesh {
  /** x, y and height of each vertex, in world coordinates. */
  positions: Float64Array<ArrayBuffer>;
  /** Three vertex numbers for each triangle, counter-clockwise from above. */
  triangles: Uint32Array<ArrayBuffer>;
  /** Red, green and blue in sRGB, and 255, for each vertex, if the file has colours. */
  colors?: Uint8Array<ArrayBuffer>;
  /** No sample that the mesh covers is further from it, vertically. Infinite before the first level. */
  maxError: number;
}

export type Call = "open" | "push" | "finish" | "mesh" | CacheCall | BlockCall | MapCall;
type CacheCall = "feed" | "lacking" | "requests" | "load" | "loaded";
type BlockCall = "listing" | "children" | "beside" | "decode" | "simplify" | "forget" | "block_mesh";
/** Only the modules for maps have these. */
type MapCall = "place" | "geoid" | "heights" | "raster" | "tile";
export type Exports = Record<Call | "limit" | "input" | "output", (...values: number[]) => number> & {
  memory: WebAssembly.Memory;
};

const KINDS: ErrorKind[] = ["cut", "magic", "unsupported", "corrupt", "limit", "other"];
/** The status of a call that has noted bytes to fetch, and should be made again when they are there. */
export const BLOCKED = -7;
/** With its mesh, a vertex takes about 130 bytes, and a wasm instance has 4 GB at most. */
export const MAX_VERTICES = 16_000_000;

/** One wasm instance, whose memory goes when the object does. */
export class Instance {
  readonly #wasm: Exports;

  constructor(module: WebAssembly.Module, maxVertices = MAX_VERTICES) {
    this.#wasm = new WebAssembly.Instance(module).exports as Exports;
    this.#wasm.limit(Math.min(maxVertices, 2 ** 32 - 1));
  }

  /** The bytes that the instance has. They never get fewer. */
  get memory(): number {
    return this.#wasm.memory.buffer.byteLength;
  }

  call(name: Call, input?: Uint8Array, first = 0, second = 0): number {
    let status;
    try {
      if (input) {
        // Making room may grow the memory, which replaces its buffer.
        const address = this.#wasm.input(input.length) >>> 0;
        new Uint8Array(this.#wasm.memory.buffer).set(input, address);
      }
      status = this.#wasm[name](first, second);
    } catch (error) {
      throw new TinzError("other", `the decoder stopped, perhaps for lack of memory (${String(error)})`);
    }
    if (status < 0 && status !== BLOCKED) throw new TinzError(KINDS[-1 - status], this.#text());
    return status;
  }

  #output(buffer: number, width: number): ArrayBuffer {
    const [address, length] = [0, 1].map((k) => this.#wasm.output(buffer, k) >>> 0);
    return this.#wasm.memory.buffer.slice(address, address + length * width);
  }

  #text(): string {
    return new TextDecoder().decode(this.#output(0, 1));
  }

  numbers(): Float64Array<ArrayBuffer> {
    return new Float64Array(this.#output(1, 8));
  }

  indices(): Uint32Array<ArrayBuffer> {
    return new Uint32Array(this.#output(2, 4));
  }

  /** The requests for the bytes that calls have lacked. The cache is then trimmed. */
  requests(cacheBytes: number): Span[] {
    this.call("requests", undefined, Math.min(cacheBytes, 2 ** 31));
    const ends = this.numbers();
    return Array.from({ length: ends.length / 2 }, (_, k) => [ends[2 * k], ends[2 * k + 1]]);
  }

  /** The header at the start of `bytes`, or nothing if more are needed. */
  open(bytes: Uint8Array): Header | undefined {
    return this.call("open", bytes) ? readHeader(this.numbers(), this.#text()) : undefined;
  }

  /** The mesh of the bytes pushed. */
  mesh(slack: number): Mesh {
    return this.#mesh(this.call("mesh", undefined, slack));
  }

  /** The mesh of one block, fitted to its neighbours. */
  blockMesh(block: number, neighbours: number[]): Mesh {
    return this.#mesh(this.call("block_mesh", new Uint8Array(Uint32Array.from(neighbours).buffer), block));
  }

  #mesh(colored: number): Mesh {
    const [numbers, triangles] = [this.numbers(), this.indices()];
    const mesh = { positions: numbers.subarray(0, -1), triangles, maxError: numbers[numbers.length - 1] };
    if (colored === 0) return mesh;
    return {
      ...mesh,
      triangles: triangles.slice(0, -colored),
      colors: new Uint8Array(triangles.slice(-colored).buffer),
    };
  }
}

/** Decodes on the calling thread: push bytes in pieces of any size, and take the mesh at any moment. */
export class Decoder {
  readonly #instance: Instance;

  /** `module` is the compiled `tinz.wasm`. A file with over `maxVertices` (16 million) is refused. */
  constructor(module: WebAssembly.Module, maxVertices?: number) {
    this.#instance = new Instance(module, maxVertices);
  }

  /** Returns how many levels are whole. Throws a `TinzError` if the bytes are not sound. */
  push(bytes: Uint8Array): number {
    return this.#instance.call("push", bytes);
  }

  /** Says that no more bytes will come. Throws a `TinzError` if the file is not complete. */
  finish(): void {
    this.#instance.call("finish");
  }

  /**
   * The terrain so far, without cracks. The arrays are the caller's. At a level of cells the mesh may be `slack`
   * from them, which adds to its `maxError`; with none, nearly every cell is a vertex.
   */
  mesh(slack = 0): Mesh {
    checkSlack(slack);
    return this.#instance.mesh(slack);
  }
}

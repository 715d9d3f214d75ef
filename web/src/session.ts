// What the worker does: reads the header, and hands the rest to one of the two readers.
import { BlockReader } from "./blocks.js";
import { mostVertices } from "./cells.js";
import { BLOCK_COST } from "./choice.js";
import { Decoder, Instance } from "./decoder.js";
import { TinzError } from "./error.js";
import type { Handlers, Settings } from "./events.js";
import type { Header } from "./header.js";
import { join, type Source } from "./source.js";
import type { View } from "./view.js";
import { WholeReader } from "./whole.js";

/** The first request is bounded, because the header may show that most of the file is not needed. */
const FIRST_BYTES = 4096;

async function* fromTheFront(source: Source): AsyncGenerator<Uint8Array, void> {
  yield* source.read(0, FIRST_BYTES);
  if (source.received >= FIRST_BYTES) yield* source.read(FIRST_BYTES, Infinity);
}

export class Session {
  #reader: WholeReader | BlockReader | undefined;
  /** The last thing asked for, which may come before the header. */
  #wish: ((reader: WholeReader | BlockReader) => void) | undefined;

  constructor(
    private readonly handlers: Handlers,
    private readonly settings: Settings = {},
  ) {}

  /** See `Terrain.request`. */
  request(levels: number[], slack?: number): void {
    this.#wish = (reader) => reader.request(levels, slack);
    if (this.#reader) this.#wish(this.#reader);
  }

  /** See `Terrain.look`. */
  look(view: View): void {
    this.#wish = (reader) => reader.look(view);
    if (this.#reader) this.#wish(this.#reader);
  }

  /** Never rejects: failures go to `onError`. */
  async run(source: Source, module: WebAssembly.Module | Promise<WebAssembly.Module>): Promise<void> {
    const chunks = fromTheFront(source);
    try {
      // The first bytes travel while the module compiles.
      const [compiled, first] = await Promise.all([module, chunks.next()]);
      const { maxVertices, byView, byBlockOver = Infinity } = this.settings;
      const instance = new Instance(compiled, maxVertices);
      let start = first.value ?? new Uint8Array();
      let header: Header | undefined;
      while (!(header = instance.open(start))) {
        const next = await chunks.next();
        if (next.done) throw new TinzError("cut", "the file ends inside its header; fetch it again");
        start = join([start, next.value]);
      }
      const count = header.blocks[0] * header.blocks[1];
      const vertices = mostVertices(header) + (byView ? BLOCK_COST * count : 0);
      const byBlock = count > 1 && vertices > byBlockOver;
      if (byBlock) await chunks.return();
      const reader = byBlock
        ? new BlockReader(header, source, instance, this.handlers, this.settings)
        : new WholeReader(header, source, () => new Decoder(compiled, maxVertices), this.handlers, byView);
      this.handlers.onHeader?.(header, byBlock);
      this.#reader = reader;
      this.#wish?.(reader);
      const all = async function* () {
        yield start;
        yield* chunks;
      };
      await reader.run(all());
    } catch (error) {
      this.handlers.onError(TinzError.from(error));
      await chunks.return();
    }
  }
}

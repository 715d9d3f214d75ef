// Reads a terrain from the front, as one piece.
import type { Decoder } from "./decoder.js";
import type { Handlers } from "./events.js";
import type { Header } from "./header.js";
import type { Source } from "./source.js";
import type { View } from "./view.js";

/** The least time between two meshes inside a level. */
const PAUSE_MS = 80;

export class WholeReader {
  readonly #decoder: Decoder;
  /** The sound bytes so far, from which a coarser level is decoded again. */
  readonly #kept: Uint8Array[] = [];
  #offset = 0;
  #levels = 0;
  #wanted = Infinity;
  #ended = false;
  #failed = false;
  #due = 0;

  constructor(
    private readonly header: Header,
    private readonly source: Source,
    private readonly newDecoder: () => Decoder,
    private readonly handlers: Handlers,
  ) {
    this.#decoder = newDecoder();
  }

  async run(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    try {
      for await (const chunk of chunks) this.#push(chunk);
      this.#decoder.finish();
    } finally {
      this.#ended = true;
      this.#show();
    }
  }

  request([level]: number[]): void {
    const wanted = level < this.header.levels.length - 1 ? level : Infinity;
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    this.#show();
  }

  look({ level = Infinity }: View): void {
    this.request([level]);
  }

  /** Cuts at the end of each level, so that every level is shown however fast the bytes come. */
  #push(chunk: Uint8Array): void {
    while (chunk.length > 0) {
      const end = this.header.levels.find((level) => level.endByte > this.#offset)?.endByte ?? Infinity;
      const [part, before] = [chunk.subarray(0, end - this.#offset), this.#levels];
      this.#failed = true;
      this.#levels = this.#decoder.push(part);
      this.#failed = false;
      this.#kept.push(part);
      this.#offset += part.length;
      chunk = chunk.subarray(part.length);
      const due = this.#levels > before || performance.now() >= this.#due;
      if (due && before <= this.#wanted && this.#levels < this.header.levels.length) this.#show();
    }
  }

  #show(): void {
    const began = performance.now();
    const level = Math.min(this.#wanted, this.#levels - 1);
    let decoder = this.#decoder;
    // A packet with a right CRC and wrong contents may have left false vertices in the decoder.
    if (this.#failed || level === this.#wanted) {
      decoder = this.newDecoder();
      let left = this.header.levels[level]?.endByte ?? 0;
      for (const part of this.#kept) {
        if (left > 0) decoder.push(part.subarray(0, left));
        left -= part.length;
      }
    }
    const pieces = [{ ...decoder.mesh(), block: 0, level }];
    this.handlers.onRefine({ pieces, bytes: this.source.received, settled: this.#ended });
    // Meshing takes at most a fifth of the time.
    this.#due = performance.now() + Math.max(PAUSE_MS, 4 * (performance.now() - began));
  }
}

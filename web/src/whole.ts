// Reads a terrain from the front, as one piece.
import { isOfCells, meshWithin, mostVertices, slackFor } from "./cells.js";
import { BUDGET } from "./choice.js";
import type { Decoder, Mesh } from "./decoder.js";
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
  /** For a level of cells: the slack that was asked for, or else the budget of a view. */
  #slack = 0;
  #budget: number | undefined;
  #ended = false;
  #failed = false;
  #due = 0;

  constructor(
    private readonly header: Header,
    private readonly source: Source,
    private readonly newDecoder: () => Decoder,
    private readonly handlers: Handlers,
    byView = false,
  ) {
    if (byView) this.#budget = BUDGET;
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

  request([level]: number[], slack = 0): void {
    this.#want(level, slack, undefined);
  }

  look({ level = Infinity, budget = BUDGET }: View): void {
    this.#want(level, 0, budget);
  }

  #want(level: number, slack: number, budget: number | undefined): void {
    const last = this.header.levels.length - 1;
    const wanted = level < last ? level : Infinity;
    const remesh =
      isOfCells(this.header, Math.min(level, last)) && (slack !== this.#slack || budget !== this.#budget);
    const changed = remesh || wanted !== this.#wanted;
    [this.#wanted, this.#slack, this.#budget] = [wanted, slack, budget];
    if (changed) this.#show();
  }

  /** Cuts at the end of each level, so that every TIN is shown however fast the bytes come. */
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
      const isPassing = isOfCells(this.header, before) && before !== this.#wanted;
      const due = (this.#levels > before && !isPassing) || performance.now() >= this.#due;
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
    const pieces = [{ ...this.#mesh(decoder, level), block: 0, level }];
    this.handlers.onRefine({ pieces, bytes: this.source.received, settled: this.#ended });
    // Meshing takes at most a fifth of the time.
    this.#due = performance.now() + Math.max(PAUSE_MS, 4 * (performance.now() - began));
  }

  #mesh(decoder: Decoder, level: number): Mesh {
    const [{ header }, budget, last] = [this, this.#budget, this.header.levels.length - 1];
    const isPassing = level < Math.min(this.#wanted, last);
    // On the way, some blocks may be in the next level.
    if (level < 0 || !isOfCells(header, level + Number(isPassing))) return decoder.mesh();
    const isSimplified = isPassing || (budget !== undefined && level < last);
    const least = Math.max(this.#slack, isSimplified ? slackFor(header.levels[level].maxError) : 0);
    if (budget === undefined || mostVertices(header) <= budget) return decoder.mesh(least);
    const ofTin = header.levels.filter((_, k) => !isOfCells(header, k)).at(-1)?.maxError ?? 0;
    return meshWithin(budget, Math.max(ofTin, least), least, (slack) => decoder.mesh(slack));
  }
}

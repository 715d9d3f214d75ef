// Reads each block of a terrain to its own level.
import type { Instance } from "./decoder.js";
import { TinzError } from "./error.js";
import type { Handlers } from "./events.js";
import type { Header, Span } from "./header.js";
import { readExactly, type Source } from "./source.js";

/** Each block costs a few table entries for each level, and a draw call. */
const MAX_BLOCKS = 1 << 16;
/** Fetching this many unwanted bytes is cheaper than another request. */
const GAP = 4096;
/** One round fetches about this much, so that the picture follows the view. */
const ROUND_BYTES = 1 << 18;
const ROUND_REQUESTS = 12;

/** Of sorted spans, joins those that lie close, and stops when a round is full. */
export function merge(spans: Span[]): Span[] {
  const merged: Span[] = [];
  let bytes = 0;
  for (const [start, end] of spans) {
    const last = merged.at(-1);
    const close = last && start - last[1] <= GAP;
    if (bytes >= ROUND_BYTES || (!close && merged.length === ROUND_REQUESTS)) break;
    bytes += end - (close ? last[1] : start);
    if (close) last[1] = end;
    else merged.push([start, end]);
  }
  return merged;
}

export class BlockReader {
  /** By level: the start and end of each block's run. */
  readonly #index: Float64Array[] = [];
  /** By block: the runs that are decoded. Decoding fewer of them again makes it coarser. */
  readonly #runs: Uint8Array[][];
  readonly #changed = new Set<number>();
  #wanted: number[];
  #busy = false;
  #failed = false;

  constructor(
    private readonly header: Header,
    private readonly source: Source,
    private readonly instance: Instance,
    private readonly handlers: Handlers,
  ) {
    const count = header.blocks[0] * header.blocks[1];
    if (count > MAX_BLOCKS) {
      const advice = "encode it with a larger --block-size";
      throw new TinzError(
        "limit",
        `the file has ${count} blocks, over the limit of ${MAX_BLOCKS}; ${advice}`,
      );
    }
    this.#runs = Array.from({ length: count }, () => []);
    this.#wanted = this.#runs.map(() => 0);
  }

  request(levels: number[]): void {
    const last = this.header.levels.length - 1;
    this.#wanted = this.#runs.map((_, block) => Math.min(levels[levels.length > 1 ? block : 0] ?? 0, last));
    void this.run();
  }

  /** Works until every block is as wanted. Only one such loop runs at a time. */
  async run(): Promise<void> {
    if (this.#busy) return;
    this.#busy = true;
    do {
      try {
        this.#runs.forEach((runs, block) => {
          if (runs.length > this.#wanted[block] + 1) this.#rewind(block, this.#wanted[block] + 1);
        });
        await this.#round();
        this.#show();
      } catch (error) {
        const first = !this.#failed;
        this.#failed = true;
        if (!first) break;
        this.#salvage();
        this.handlers.onError(TinzError.from(error));
      }
    } while (!this.#settled());
    this.#busy = false;
  }

  #settled(): boolean {
    const done = (excess: number) => excess === 0 || (this.#failed && excess < 0);
    return this.#runs.every((runs, block) => done(runs.length - this.#wanted[block] - 1));
  }

  #salvage(): void {
    try {
      this.#show();
    } catch {
      // The fault that is about to be reported also keeps these blocks from being meshed.
    }
  }

  #rewind(block: number, levels: number): void {
    this.instance.call("forget", undefined, block);
    for (const run of this.#runs[block].splice(0).slice(0, levels)) this.#add(block, run);
  }

  #add(block: number, run: Uint8Array): void {
    this.instance.call("add_run", run, block);
    this.#runs[block].push(run);
    this.#changed.add(block);
  }

  /** Advances the coarsest blocks that are behind. Their runs lie side by side in the file. */
  async #round(): Promise<void> {
    const behind = [...this.#runs.keys()].filter((block) => this.#runs[block].length <= this.#wanted[block]);
    if (this.#failed || behind.length === 0) return;
    const level = behind.reduce((least, block) => Math.min(least, this.#runs[block].length), Infinity);
    if (level === this.#index.length) {
      this.instance.call(
        "add_directory",
        await readExactly(this.source, ...this.header.levels[level].directory),
      );
      this.#index.push(this.instance.numbers());
    }
    const span = (block: number): Span => [this.#index[level][2 * block], this.#index[level][2 * block + 1]];
    const blocks = behind.filter((block) => this.#runs[block].length === level);
    const requests = merge(blocks.map(span).filter(([start, end]) => end > start));
    const replies = await Promise.all(requests.map((request) => readExactly(this.source, ...request)));
    for (const block of blocks) {
      const [start, end] = span(block);
      const k = requests.findIndex((request) => request[0] <= start && end <= request[1]);
      if (k < 0 && end > start) continue;
      const run = k < 0 ? new Uint8Array() : replies[k].slice(start - requests[k][0], end - requests[k][0]);
      try {
        this.#add(block, run);
      } catch (error) {
        this.#rewind(block, level);
        throw error;
      }
    }
  }

  /** A block lends its seam vertices to its neighbours, so they change with it. */
  #show(): void {
    const columns = this.header.blocks[0];
    const around = (block: number) => {
      const beside = [block - 1, block + 1].filter(
        (n) => Math.floor(n / columns) === Math.floor(block / columns),
      );
      return [block, block - columns, block + columns, ...beside];
    };
    const blocks = new Set([...this.#changed].flatMap(around).filter((block) => this.#runs[block]?.length));
    this.#changed.clear();
    const pieces = [...blocks].map((block) => {
      return { ...this.instance.mesh(block), block, level: this.#runs[block].length - 1 };
    });
    this.handlers.onRefine({ pieces, bytes: this.source.received, settled: this.#settled() });
  }
}

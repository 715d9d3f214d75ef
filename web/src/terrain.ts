import { checkSlack } from "./cells.js";
import { TinzError } from "./error.js";
import type { Handlers, Settings } from "./events.js";
import type { FromWorker, ToWorker } from "./messages.js";
import type { View } from "./view.js";
import { addressOf, startWorker } from "./workers.js";

/** A URL, a file, or bytes from the front. */
export type Input = string | URL | Blob | ReadableStream<Uint8Array>;

function checkLevels(list: number[]): void {
  if (list.length === 0 || !list.every((level) => level >= 0 && Math.floor(level) === level)) {
    throw new RangeError("a level must be a whole number from 0, or Infinity");
  }
}

/** A terrain that a worker fetches and decodes, calling the handlers as it sharpens. */
export class Terrain {
  // Bundlers recognize this form, and ship the file that it names.
  readonly #worker = startWorker(new URL("./worker.js", import.meta.url));
  readonly #wasm = addressOf(new URL("./tinz.wasm", import.meta.url));
  readonly #stream: ReadableStreamDefaultReader<Uint8Array> | undefined;

  constructor(input: Input, options: Handlers & Settings) {
    this.#worker.onerror = () => options.onError(new TinzError("other", "the decoder's worker failed"));
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === "header") options.onHeader?.(data.header, data.byBlock);
      else if (data.type === "refine") options.onRefine(data.refinement);
      else if (data.type === "error") options.onError(new TinzError(data.kind, data.message));
      else this.#pull();
    };
    let source;
    if (input instanceof ReadableStream) this.#stream = input.getReader();
    else source = input instanceof Blob ? input : new URL(input, location.href).href;
    const { byBlockOver, maxVertices, byView, cacheBytes } = options;
    const settings = { byBlockOver, maxVertices, byView, cacheBytes };
    this.#post({ type: "open", source, wasm: this.#wasm, settings });
  }

  /**
   * Asks for one level, or, of a terrain read by block, for a level for each block. Levels count from 0, and
   * `Infinity` is the finest. Read by block, only what is missing is fetched, and what is too fine is freed.
   * The blocks are the file's own, so one that is asked for an overview's level comes at its own first.
   * At a level of cells, a mesh may be `slack` from them, which adds to its `maxError`.
   */
  request(levels: number | Iterable<number>, slack = 0): void {
    const list = typeof levels === "number" ? [levels] : [...levels];
    checkLevels(list);
    checkSlack(slack);
    this.#post({ type: "request", levels: list, slack });
  }

  /**
   * Asks for what a camera needs, in place of `request`. Pieces may then be those of overviews, and a refinement's
   * `removed` has to be obeyed. Of a terrain read whole, only the view's `level` counts, and at a level of cells
   * its `budget`.
   */
  look(view: View): void {
    const { matrix, eye, scale, focus, level = Infinity, budget = 1 } = view;
    const shaped = matrix.length === 16 && eye.length === 3 && scale.length === 3;
    if (!shaped || ![...matrix, ...eye, ...scale, focus, budget].every(Number.isFinite) || budget <= 0) {
      throw new RangeError(
        "a view needs finite numbers: 16 in matrix, 3 in eye and scale, and a budget over 0",
      );
    }
    checkLevels([level]);
    this.#post({ type: "look", view });
  }

  /** Stops the download and frees the decoder. No handler is called after this. */
  close(): void {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#stream?.cancel().catch(() => undefined);
  }

  #post(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  #pull(): void {
    this.#stream?.read().then(
      ({ value }) => this.#post({ type: "chunk", bytes: value }),
      (error: unknown) => this.#post({ type: "chunk", failure: TinzError.from(error).message }),
    );
  }
}

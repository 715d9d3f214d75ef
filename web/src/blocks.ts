// Reads each block of a terrain to its own level, in rounds: choose, decode, show, and fetch what was missing.
import { type Choice, chooseByNumber, chooseByView } from "./choice.js";
import type { Instance } from "./decoder.js";
import { TinzError } from "./error.js";
import type { Handlers, Settings } from "./events.js";
import { Fetcher } from "./fetcher.js";
import { type Header, tilingOf } from "./header.js";
import { Shown } from "./shown.js";
import type { Source } from "./source.js";
import { Store } from "./store.js";
import type { View } from "./view.js";

/** Without a view every block is held, and this many fill a third of what a wasm instance can have. */
const MAX_BLOCKS = 1 << 19;
/** One round fetches about this much, so that the picture follows the view. */
const ROUND_BYTES = 1 << 19;
const CACHE_BYTES = 16 << 20;

export class BlockReader {
  readonly #store: Store;
  readonly #shown: Shown;
  readonly #fetcher: Fetcher;
  #choose: (() => Choice) | undefined;
  /** The choice that the last round fetched for, while a view descends through overviews. */
  #earlier: (() => Choice) | undefined;
  #view: View | undefined;
  #scheduled = false;
  #reported = false;
  #onSettled: () => void = () => undefined;

  constructor(
    header: Header,
    private readonly source: Source,
    instance: Instance,
    private readonly handlers: Handlers,
    private readonly settings: Settings,
  ) {
    const store = (this.#store = new Store(header, instance));
    this.#shown = new Shown(store);
    this.#fetcher = new Fetcher(source, store.feed.bind(store), () => this.#schedule());
    if (!settings.byView) this.request([0]);
  }

  request(levels: number[], slack = 0): void {
    const [columns, rows] = this.#store.header.blocks;
    this.#earlier = this.#view = undefined;
    this.#choose = () => {
      if (columns * rows <= MAX_BLOCKS) return chooseByNumber(this.#store, levels, slack);
      const advice = "read it with byView and look";
      throw new TinzError("limit", `${columns * rows} blocks are too many to hold at once; ${advice}`);
    };
    this.#schedule();
  }

  look(view: View): void {
    this.#view = view;
    this.#store.age();
    if (this.#store.header.overviews)
      this.#earlier ??= () => chooseByView(this.#store, { ...view, level: 0 });
    this.#choose = () => chooseByView(this.#store, view);
    this.#schedule();
  }

  /** Resolves when the terrain has next settled. */
  run(): Promise<void> {
    return new Promise((resolve) => (this.#onSettled = resolve));
  }

  /** The pause lets waiting messages in, so that only the latest view is worked on. */
  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    setTimeout(() => {
      this.#scheduled = false;
      try {
        if (this.#choose) this.#round(this.#choose);
      } catch (error) {
        this.#fetcher.want([]);
        this.#settle(TinzError.from(error));
      }
    });
  }

  #round(choose: () => Choice): void {
    const [store, fetcher] = [this.#store, this.#fetcher];
    const { cacheBytes = CACHE_BYTES } = this.settings;
    store.load(0);
    // Runs come together with the pages that lead past them, so a new choice would never show them.
    if (this.#earlier) {
      const earlier = this.#earlier();
      this.#decode(earlier.levels);
      store.requests(Infinity);
      this.#show(earlier, false);
    }
    let choice: Choice, version;
    do {
      version = store.version;
      choice = choose();
      store.load([...choice.levels.values()].reduce((a, b) => Math.max(a, b), 0));
      if (version === store.version) this.#decode(choice.levels);
    } while (version !== store.version);
    if (this.#earlier) this.#earlier = () => choice;
    fetcher.want(store.requests(cacheBytes));
    const settled = !fetcher.busy;
    this.#show(choice, settled);
    if (settled) this.#settle(fetcher.failure ?? store.fault);
  }

  #show(choice: Choice, settled: boolean): void {
    const [{ hidden, partial }, bytes] = [choice, this.source.received];
    this.handlers.onRefine({
      ...this.#shown.update(choice),
      hidden,
      partial,
      view: this.#view,
      bytes,
      settled,
    });
  }

  /** Level by level, so that a round too small for all sharpens the picture evenly. */
  #decode(chosen: Map<number, number>): void {
    const store = this.#store;
    const behind: { block: number; from: number; to: number }[] = [];
    for (const [block, to] of chosen) {
      const held = store.held.get(block) ?? tilingOf(store.header, block).levels[0] - 1;
      if (held > to) store.decode(block, to);
      if (held < to) behind.push({ block, from: held + 1, to });
    }
    for (let level = 0; level < store.header.levels.length; level++) {
      for (const { block, from, to } of behind) {
        if (level < from || level > to || store.decode(block, level)) continue;
        if (store.lacking() >= ROUND_BYTES) return;
      }
    }
  }

  /** Damage is told once, and only when all else has been fetched. */
  #settle(error: TinzError | undefined): void {
    if (error && !this.#reported) {
      this.#reported = true;
      this.handlers.onError(error);
    }
    this.#onSettled();
  }
}

// The requests that are under way.
import { TinzError } from "./error.js";
import type { Span } from "./header.js";
import { readAll, type Source } from "./source.js";

/** A browser queues what its connections cannot take, and a request that queues too long passes for stalled. */
const MAX_REQUESTS = 128;

const overlap = (a: Span, b: Span) => a[0] < b[1] && b[0] < a[1];

export class Fetcher {
  /** After this, nothing more is fetched. */
  failure: TinzError | undefined;
  readonly #flights = new Map<Span, AbortController>();

  /** `onIdle` is called when the last request under way has ended. */
  constructor(
    private readonly source: Source,
    private readonly onBytes: (span: Span, bytes: Uint8Array) => void,
    private readonly onIdle: () => void,
  ) {}

  get busy(): boolean {
    return this.#flights.size > 0;
  }

  /** Cancels the requests that bring none of `spans`, and starts those that are not under way, all at once. */
  want(spans: Span[]): void {
    for (const [flight, abort] of this.#flights) {
      if (spans.some((span) => overlap(span, flight))) continue;
      this.#flights.delete(flight);
      abort.abort();
    }
    const flying = [...this.#flights.keys()];
    for (const span of spans) {
      if (this.failure || this.#flights.size >= MAX_REQUESTS) break;
      if (!flying.some((flight) => overlap(span, flight))) void this.#fetch(span);
    }
  }

  async #fetch(span: Span): Promise<void> {
    const abort = new AbortController();
    this.#flights.set(span, abort);
    try {
      const bytes = await readAll(this.source.read(...span, abort.signal), abort.signal);
      this.onBytes(span, bytes);
    } catch (error) {
      if (abort.signal.aborted) return;
      this.failure ??= TinzError.from(error);
    }
    this.#flights.delete(span);
    if (this.failure) this.want([]);
    if (!this.busy) this.onIdle();
  }
}

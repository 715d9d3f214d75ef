// Ranges of a file on any static host.
import { TinzError } from "./error.js";
import { chunksOf, type Source, StreamSource } from "./source.js";

/** Attempts in a row that bring no byte. */
const ATTEMPTS = 3;
/** The longest `Retry-After` that is waited out. A longer silence would pass for a hang. */
const MAX_PAUSE_MS = 120_000;

/** An answer after which asking again may help, though not before `pauseMs`. */
class Busy extends Error {
  readonly pauseMs: number;

  constructor({ status, headers }: Response) {
    super(`the server answered ${status}`);
    const after = headers.get("Retry-After") ?? "";
    // A date counts from the server's own clock, if that can be seen.
    const now = Date.parse(headers.get("Date") ?? "") || Date.now();
    this.pauseMs = /^\d+$/.test(after) ? 1000 * Number(after) : Date.parse(after) - now || 0;
  }
}

/** `fetch` refuses a URL with a password, so that goes in a header. */
function withoutPassword(address: string): [url: string, headers: Record<string, string>] {
  const [, scheme, user, rest] = /^(https?:\/\/)([^/?#]*)@(.*)$/i.exec(address) ?? [];
  if (!user) return [address, {}];
  const bytes = user.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return [scheme + rest, { Authorization: `Basic ${btoa(user.includes(":") ? bytes : `${bytes}:`)}` }];
}

export class HttpSource implements Source {
  received = 0;
  /** Whatever tells this version of the file from another, as far as the server has said. */
  readonly #identity = new Map<string, string>();
  /** The one response of a server that ignores Range. */
  #whole: StreamSource | undefined;

  constructor(
    private readonly url: string,
    private readonly stallMs = 30_000,
  ) {}

  async *read(start: number, end: number, signal?: AbortSignal): AsyncGenerator<Uint8Array, void> {
    for (let failures = 0; start < end;) {
      signal?.throwIfAborted();
      if (this.#whole) return yield* this.#whole.read(start, end);
      try {
        const body = await this.#request(start, end, signal);
        if (this.#whole) continue;
        if (!body) return;
        const before = start;
        for await (const chunk of body) {
          const part = chunk.subarray(0, end - start);
          [start, failures] = [start + part.length, 0];
          yield part;
        }
        // A server may send less than was asked for. If it hides the length, that has to mean the end.
        if (start === before || start >= Number(this.#identity.get("length") ?? 0)) return;
      } catch (error) {
        if (error instanceof TinzError || signal?.aborted) throw error;
        const pauseMs = error instanceof Busy ? error.pauseMs : 0;
        if (pauseMs > MAX_PAUSE_MS) {
          const wait = `asks for a wait of ${Math.ceil(pauseMs / 1000)} seconds`;
          throw new TinzError("network", `the server ${wait}; open it again then`);
        }
        if (++failures === ATTEMPTS) throw HttpSource.#lost(error);
        await new Promise((resolve) => setTimeout(resolve, Math.max(pauseMs, 200 * failures)));
      }
    }
  }

  static #lost(error: unknown): TinzError {
    const advice = "check the connection, and that the server allows this origin (CORS)";
    // The platform's message may quote the URL, with its password or its signed query.
    const cause = TinzError.from(error).message.replace(/\S*(:\/\/|\?\S).*/s, "the URL");
    return new TinzError("network", `the download failed (${cause}); ${advice}`);
  }

  /** The body of a range, or nothing if that is past the end. Errors worth a retry are not `TinzError`s. */
  async #request(
    start: number,
    end: number,
    signal?: AbortSignal,
  ): Promise<AsyncGenerator<Uint8Array> | undefined> {
    const abort = new AbortController();
    const cancel = () => abort.abort();
    signal?.addEventListener("abort", cancel);
    // If-Range would cost a preflight across origins. The cache would make the requests queue.
    const [url, password] = withoutPassword(this.url);
    const headers = { ...password, Range: `bytes=${start}-${end === Infinity ? "" : end - 1}` };
    const request = fetch(url, { headers, cache: "no-store", signal: abort.signal });
    const response = await this.#inTime(request, abort);
    try {
      this.#check(response, start);
    } catch (error) {
      abort.abort();
      throw error;
    }
    if (response.status === 416 || !response.body || this.#whole) return void abort.abort();
    const body = this.#watch(chunksOf(response.body), abort);
    if (response.status === 206) return body;
    // Every later read needs this response.
    signal?.removeEventListener("abort", cancel);
    const next = () => body.next().catch((error: unknown) => Promise.reject(HttpSource.#lost(error)));
    this.#whole = new StreamSource({ next });
    return undefined;
  }

  #check(response: Response, start: number): void {
    const { ok, status, headers } = response;
    if (status >= 500 || status === 408 || status === 429) throw new Busy(response);
    if (!ok && status !== 416) throw new TinzError("network", `the server answered ${status}; check the URL`);
    const range = /^bytes (?:(\d+)-\d+|\*)\/(\d+)?/.exec(headers.get("Content-Range") ?? "");
    const marks = {
      length: range?.[2],
      // A server that compresses a whole response weakens its tag.
      ETag: ok ? headers.get("ETag")?.replace(/^W\//, "") : undefined,
      date: ok && !headers.has("ETag") ? headers.get("Last-Modified") : undefined,
    };
    for (const [name, value] of Object.entries(marks)) {
      if (!value) continue;
      if ((this.#identity.get(name) ?? value) !== value) {
        throw new TinzError("changed", `the file changed on the server (its ${name} differs); open it again`);
      }
      this.#identity.set(name, value);
    }
    if (status === 206 && range && Number(range[1]) !== start) {
      throw new TinzError("network", "the server sent another range than was asked for");
    }
  }

  async #inTime<T>(pending: Promise<T>, abort: AbortController): Promise<T> {
    const timer = setTimeout(() => abort.abort(new Error("the server stalled")), this.stallMs);
    return pending.finally(() => clearTimeout(timer));
  }

  async *#watch(
    chunks: AsyncGenerator<Uint8Array, void>,
    abort: AbortController,
  ): AsyncGenerator<Uint8Array> {
    try {
      for (;;) {
        const next = await this.#inTime(chunks.next(), abort);
        if (next.done) return;
        this.received += next.value.length;
        yield next.value;
      }
    } finally {
      await chunks.return();
    }
  }
}

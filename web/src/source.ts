// Where bytes come from.

export interface Source {
  /** The bytes fetched so far. */
  readonly received: number;
  /**
   * The bytes from `start` to `end`, which may be infinite, as they arrive. Fewer if the file ends.
   * `signal` says that they are no longer wanted.
   */
  read(start: number, end: number, signal?: AbortSignal): AsyncGenerator<Uint8Array, void>;
}

export function join(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Cancelling a failed stream only repeats its error.
    reader.cancel().catch(() => undefined);
  }
}

export class BlobSource implements Source {
  received = 0;

  constructor(private readonly blob: Blob) {}

  async *read(start: number, end: number): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of chunksOf(this.blob.slice(start, Math.min(end, this.blob.size)).stream())) {
      this.received += chunk.length;
      yield chunk;
    }
  }
}

/** Ranges of bytes that come only once and in order. It reads no further than asked, and keeps them all. */
export class StreamSource implements Source {
  received = 0;
  readonly #kept: { start: number; bytes: Uint8Array }[] = [];
  #pulling: Promise<boolean> | undefined;

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

  /** Readers share one pull. A failed one stays, so that each of them meets the error. */
  #pull(): Promise<boolean> {
    return (this.#pulling ??= this.chunks.next().then((next) => {
      if (next.done) return false;
      this.#kept.push({ start: this.received, bytes: next.value });
      this.received += next.value.length;
      this.#pulling = undefined;
      return true;
    }));
  }

  async *read(start: number, end: number): AsyncGenerator<Uint8Array, void> {
    for (let k = 0; start < end; k++) {
      if (k === this.#kept.length && !(await this.#pull())) return;
      const kept = this.#kept[k];
      const part = kept.bytes.subarray(start - kept.start, end - kept.start);
      start += part.length;
      if (part.length > 0) yield part;
    }
  }
}

/** Fails as soon as `signal` is aborted. */
export async function readAll(chunks: AsyncIterable<Uint8Array>, signal: AbortSignal): Promise<Uint8Array> {
  const all = [];
  for await (const chunk of chunks) {
    signal.throwIfAborted();
    all.push(chunk);
  }
  signal.throwIfAborted();
  return join(all);
}

// Answers a map's questions from one terrain, fetching what each lacks. It runs in the worker.
import { compile, load } from "../assets.js";
import { BLOCKED, type Call, Instance } from "../decoder.js";
import { TinzError } from "../error.js";
import { Fetcher } from "../fetcher.js";
import type { Header, Span } from "../header.js";
import { join, readAll, type Source } from "../source.js";
import { type MapOptions, type Place, readPlace } from "./place.js";

/** It holds nearly any header, and the first level of a small terrain. */
const FIRST_BYTES = 4096;
const CACHE_BYTES = 16 << 20;
/** More than any file has. */
const ALL_LEVELS = 1 << 16;

/** The addresses of the parts. Each is fetched when it is first needed. */
export type Parts = Record<"maps" | "projections" | "geoid", string>;

/** A call of web/wasm/src/maps.rs. */
export interface Question {
  call: Call;
  input: Float64Array;
  first?: number;
  /** Whether to add the geoid, which is the call's second number. */
  geoid?: boolean;
}

export interface Answer {
  numbers: Float64Array<ArrayBuffer>;
  bytes: ArrayBuffer;
  /** The bytes of the terrain that have been fetched so far. */
  received: number;
}

interface Job {
  question: Question;
  /** The requests that it waits for. */
  lacks: Span[];
  resolve(answer: Answer): void;
  reject(error: unknown): void;
}

const bytesOf = (numbers: Float64Array) =>
  new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);

function merged(spans: Span[]): Span[] {
  const all: Span[] = [];
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    const last = all.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else all.push([start, end]);
  }
  return all;
}

export class MapReader {
  readonly #jobs = new Set<Job>();
  #fetcher: Fetcher;
  #geoid: Promise<void> | undefined;
  #scheduled = false;

  private constructor(
    private readonly source: Source,
    private readonly instance: Instance,
    private readonly parts: Parts,
    private readonly cacheBytes: number,
  ) {
    this.#fetcher = this.#newFetcher();
  }

  static async open(source: Source, parts: Parts, options: MapOptions): Promise<[MapReader, Header, Place]> {
    const { fill = 0, heightOffset = 0, bridge = 32, cacheBytes = CACHE_BYTES } = options;
    const read = (start: number, end: number) =>
      readAll(source.read(start, end), new AbortController().signal);
    const [module, first] = await Promise.all([compile(parts.maps), read(0, FIRST_BYTES)]);
    let [instance, start, header] = [new Instance(module), first, undefined as Header | undefined];
    while (!(header = instance.open(start))) {
      const more = await read(start.length, 4 * start.length);
      if (more.length === 0) throw new TinzError("cut", "the file ends inside its header; fetch it again");
      start = join([start, more]);
    }
    const crs = options.crs?.trim() ?? header.crs;
    if (!crs) throw new TinzError("other", 'the terrain has no CRS; give one, as in { crs: "EPSG:32610" }');
    const settings = join([
      bytesOf(Float64Array.of(fill, heightOffset, bridge)),
      new TextEncoder().encode(crs),
    ]);
    if (!instance.call("place", settings)) {
      instance = new Instance(await compile(parts.projections));
      instance.open(start);
      instance.call("place", settings);
    }
    const [place, reader] = [
      readPlace(instance.numbers()),
      new MapReader(source, instance, parts, cacheBytes),
    ];
    await reader.ask({ call: "load", input: new Float64Array(), first: ALL_LEVELS });
    return [reader, header, place];
  }

  /** Questions are answered in the order in which their bytes arrive. One that fails spoils no other. */
  async ask(question: Question, signal?: AbortSignal): Promise<Answer> {
    if (question.geoid) await (this.#geoid ??= this.#loadGeoid());
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const job = { question, lacks: [], resolve, reject };
      signal?.addEventListener("abort", () => {
        this.#jobs.delete(job);
        reject(signal.reason);
        this.#schedule();
      });
      this.#jobs.add(job);
      this.#schedule();
    });
  }

  async #loadGeoid(): Promise<void> {
    try {
      this.instance.call("geoid", await load(this.parts.geoid));
    } catch (error) {
      this.#geoid = undefined;
      throw error;
    }
  }

  #newFetcher(): Fetcher {
    const onBytes = ([start, end]: Span, bytes: Uint8Array) => {
      this.instance.call("feed", bytes, start, end);
      for (const job of this.#jobs)
        job.lacks = job.lacks.filter((span) => span[1] <= start || end <= span[0]);
      this.#schedule();
    };
    return new Fetcher(this.source, onBytes, () => this.#schedule());
  }

  /** The pause lets cancellations in. */
  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    setTimeout(() => {
      this.#scheduled = false;
      this.#round();
    });
  }

  /** Goes on until one question is answered, and asks for what the others lack. */
  #round(): void {
    const { failure } = this.#fetcher;
    if (failure) this.#fetcher = this.#newFetcher();
    for (const job of this.#jobs) {
      if (job.lacks.length > 0 && !failure) continue;
      try {
        if (job.lacks.length > 0) throw failure;
        if (!this.#attempt(job)) continue;
      } catch (error) {
        job.reject(error);
      }
      this.#jobs.delete(job);
      this.#schedule();
      if (!failure) break;
    }
    this.#fetcher.want(merged([...this.#jobs].flatMap((job) => job.lacks)));
  }

  #attempt(job: Job): boolean {
    const [{ instance }, { call, input, first, geoid }] = [this, job.question];
    if (instance.call(call, bytesOf(input), first, geoid ? 1 : 0) === BLOCKED) {
      job.lacks = instance.requests(this.cacheBytes);
      return false;
    }
    const bytes = call === "raster" || call === "tile" ? instance.indices().buffer : new ArrayBuffer(0);
    job.resolve({ numbers: instance.numbers(), bytes, received: this.source.received });
    return true;
  }
}

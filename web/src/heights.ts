// `tinz/heights`: a terrain by longitude and latitude. The adapters for maps are built on it.
import { TinzError } from "./error.js";
import type { Header } from "./header.js";
import type { MapOptions, Place } from "./map/place.js";
import { along, type Position } from "./map/profile.js";
import { readMesh, type TileMesh } from "./map/quantized.js";
import type { Answer, Question } from "./map/reader.js";
import type { Opened, Reply, Request } from "./map/service.js";
import { addressOf, startWorker } from "./workers.js";

export { TinzError };
export type { Bounds, MapOptions, Place } from "./map/place.js";
export type { Position, TileMesh };

/** A URL or a file. */
export type MapInput = string | URL | Blob;

export interface HeightOptions {
  /** The metres of error that will do, so that less is fetched. By default heights are the file's finest. */
  maxError?: number;
  /** Add the EGM96 geoid, which takes heights above sea level to heights above the ellipsoid. */
  geoid?: boolean;
  signal?: AbortSignal;
}

export interface ProfilePoint {
  longitude: number;
  latitude: number;
  /** The metres from the start, along the ellipsoid. */
  distance: number;
  height: number | undefined;
}

/** A zoom, a column and a row. */
export type TileIndex = readonly [zoom: number, x: number, y: number];

/** So many places are asked at once, which bounds the bytes that one question holds. */
const BATCH = 4096;

/** The way to the reader. */
class Line {
  #post: (id: number, request: Request) => void = () => undefined;
  #stop: () => void = () => undefined;
  readonly #waiting = new Map<
    number,
    { resolve(value: Opened | Answer): void; reject(error: unknown): void }
  >();
  #ended: TinzError | undefined;
  #count = 0;

  async start(): Promise<void> {
    if (typeof Worker === "undefined") {
      this.#post = (await import("./map/service.js")).serve((reply) => this.#take(reply));
      return;
    }
    const worker = startWorker(new URL("./map-worker.js", import.meta.url));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#take(data);
    worker.onerror = () => this.end("the decoder's worker failed");
    this.#post = (id, request) => worker.postMessage([id, request]);
    this.#stop = () => worker.terminate();
  }

  async send(request: Request, signal?: AbortSignal): Promise<Opened | Answer> {
    signal?.throwIfAborted();
    if (this.#ended) throw this.#ended;
    const id = this.#count++;
    const cancel = () => this.#cancel(id, signal?.reason);
    signal?.addEventListener("abort", cancel);
    try {
      return await new Promise((resolve, reject) => {
        this.#waiting.set(id, { resolve, reject });
        this.#post(id, request);
      });
    } finally {
      this.#waiting.delete(id);
      signal?.removeEventListener("abort", cancel);
    }
  }

  end(cause: string): void {
    this.#ended ??= new TinzError("other", cause);
    for (const id of this.#waiting.keys()) this.#cancel(id, this.#ended);
    this.#stop();
  }

  #cancel(id: number, reason: unknown): void {
    this.#waiting.get(id)?.reject(reason);
    this.#post(id, { type: "cancel" });
  }

  #take(reply: Reply): void {
    const waiting = this.#waiting.get(reply.id);
    if ("value" in reply) waiting?.resolve(reply.value);
    else waiting?.reject(new TinzError(reply.kind, reply.message));
  }
}

/** An error that names the file. A URL loses its password and its query. */
function about(source: string | Blob, error: unknown): unknown {
  const name =
    typeof source === "string"
      ? source.replace(/\/\/[^/?#]*@/, "//").split(/[?#]/)[0]
      : (source as File).name;
  return error instanceof TinzError && name ? new TinzError(error.kind, `${name}: ${error.message}`) : error;
}

/**
 * A terrain on the globe, in any CRS, with heights in metres. A worker fetches and decodes only what is asked for.
 * Where there are no workers, as in Node, the calling thread does.
 */
export class MapTerrain {
  /** The bytes of the terrain that have been fetched. */
  received = 0;

  private constructor(
    private readonly line: Line,
    private readonly source: string | Blob,
    readonly header: Header,
    readonly place: Place,
  ) {}

  /** Reads the header. Unless the CRS is EPSG:4326, it also fetches the tables of projections. */
  static async open(input: MapInput, options: MapOptions = {}): Promise<MapTerrain> {
    const { crs, fill = 0, heightOffset = 0, bridge, cacheBytes } = options;
    if (![fill, heightOffset].every((height) => Math.abs(height) <= 1e5)) {
      throw new RangeError("fill and heightOffset must be from -100000 to 100000 metres");
    }
    if (![bridge ?? 0, cacheBytes ?? 0].every((number) => number >= 0 && number < Infinity)) {
      throw new RangeError("bridge and cacheBytes must be numbers from 0 up");
    }
    const source = input instanceof Blob ? input : new URL(input, globalThis.location?.href).href;
    const parts = {
      maps: addressOf(new URL("./maps.wasm", import.meta.url)),
      projections: addressOf(new URL("./projections.wasm.gz", import.meta.url)),
      geoid: addressOf(new URL("./egm96.tinz", import.meta.url)),
    };
    const line = new Line();
    await line.start();
    try {
      const request = { source, parts, options: { crs, fill, heightOffset, bridge, cacheBytes } };
      return new MapTerrain(line, source, ...((await line.send({ type: "open", ...request })) as Opened));
    } catch (error) {
      line.end("the terrain is closed");
      throw about(source, error);
    }
  }

  /** The height of the ground. There is none in a void or outside the terrain. */
  async heightAt(longitude: number, latitude: number, options?: HeightOptions): Promise<number | undefined> {
    return (await this.heightsAt([[longitude, latitude]], options))[0];
  }

  /** The same for many places, whose bytes are fetched together. */
  async heightsAt(places: readonly Position[], options: HeightOptions = {}): Promise<(number | undefined)[]> {
    const { maxError = 0, geoid, signal } = options;
    const isPlace = ([x, y]: Position) => Number.isFinite(x) && Math.abs(y) <= 90;
    if (!places.every(isPlace))
      throw new RangeError("a place is a longitude, and then a latitude from -90 to 90");
    if (!(maxError >= 0)) throw new RangeError("maxError must be a number from 0 up");
    const heights = [];
    for (let start = 0; start < places.length; start += BATCH) {
      const input = Float64Array.from(places.slice(start, start + BATCH).flatMap(([x, y]) => [x, y]));
      const { numbers } = await this.#ask({ call: "heights", input, first: maxError, geoid }, signal);
      for (const height of numbers.subarray(0, -1)) heights.push(Number.isNaN(height) ? undefined : height);
    }
    return heights;
  }

  /** The heights at the corners of a line and between them, `step` metres apart: by default, as the terrain's cells. */
  async profile(
    line: readonly Position[],
    options: HeightOptions & { step?: number } = {},
  ): Promise<ProfilePoint[]> {
    const places = along(line, options.step ?? this.place.spacing);
    const heights = await this.heightsAt(
      places.map(({ position }) => position),
      options,
    );
    return places.map(({ position: [longitude, latitude], distance }, k) => ({
      longitude,
      latitude,
      distance,
      height: heights[k],
    }));
  }

  /** The red, green, blue and alpha of a Web Mercator tile of 256 by 256 pixels, in the Terrarium encoding. */
  async raster(tile: TileIndex, signal?: AbortSignal): Promise<Uint8ClampedArray<ArrayBuffer>> {
    return new Uint8ClampedArray(
      (await this.#ask({ call: "raster", input: Float64Array.from(tile) }, signal)).bytes,
    );
  }

  /** The mesh of a tile, as `tinz tiles` makes it. Geographic rows count from the south, and Web Mercator's from the north. */
  async mesh(
    scheme: "geographic" | "mercator",
    tile: TileIndex,
    { geoid, signal }: Omit<HeightOptions, "maxError"> = {},
  ): Promise<TileMesh> {
    const question = { input: Float64Array.from(tile), first: scheme === "mercator" ? 1 : 0, geoid };
    const { bytes, numbers } = await this.#ask({ call: "tile", ...question }, signal);
    return readMesh(bytes, numbers[0]);
  }

  /** Stops the downloads and frees the worker. Questions that are open fail. */
  close(): void {
    this.line.end("the terrain is closed");
  }

  async #ask(question: Question, signal?: AbortSignal): Promise<Answer> {
    try {
      const answer = (await this.line.send({ type: "ask", question }, signal)) as Answer;
      this.received = Math.max(this.received, answer.received);
      return answer;
    } catch (error) {
      throw about(this.source, error);
    }
  }
}

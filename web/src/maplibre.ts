// `tinz/maplibre`: the protocol `tinz://`, which serves a terrain to MapLibre GL JS as a `raster-dem` source.
import type { AddProtocolAction } from "maplibre-gl";
import { type MapOptions, MapTerrain } from "./heights.js";

const SCHEME = "tinz://";
const SIZE = 256;

export type Protocol = AddProtocolAction & {
  /** The terrain at a URL that the map uses too, with the same worker and cache. */
  open(url: string): Promise<MapTerrain>;
  /** Frees the worker of one terrain, or of all. */
  close(url?: string): void;
};

/** For `addProtocol("tinz", …)`. A source's `url` is then `tinz://` and the terrain's own URL, which may be relative. */
export function tinzProtocol(options: MapOptions | ((url: string) => MapOptions) = {}): Protocol {
  const terrains = new Map<string, Promise<MapTerrain>>();

  function open(url: string): Promise<MapTerrain> {
    const known = terrains.get(url);
    if (known) return known;
    const opening = MapTerrain.open(url, typeof options === "function" ? options(url) : options);
    terrains.set(url, opening);
    opening.catch(() => terrains.delete(url));
    return opening;
  }

  function close(only?: string): void {
    for (const [url, opening] of terrains) {
      if (only !== undefined && url !== only) continue;
      terrains.delete(url);
      opening.then(
        (terrain) => terrain.close(),
        () => undefined,
      );
    }
  }

  const action: AddProtocolAction = async ({ url, type }, { signal }) => {
    const address = url.slice(SCHEME.length);
    if (type === "json") {
      const { plainBounds: bounds, rasterZoom: maxzoom } = (await open(address)).place;
      const tiles = [`${url}/{z}/{x}/{y}`];
      return {
        data: {
          tilejson: "3.0.0",
          tiles,
          bounds,
          minzoom: 0,
          maxzoom,
          tileSize: SIZE,
          encoding: "terrarium",
        },
      };
    }
    const [, file, zoom, x, y] = /^(.*)\/(\d+)\/(\d+)\/(\d+)$/.exec(address) ?? [];
    if (!file)
      throw new Error(`${SCHEME} takes a terrain as the url of a raster-dem source, not in its tiles`);
    const pixels = await (await open(file)).raster([+zoom, +x, +y], signal);
    return { data: await createImageBitmap(new ImageData(pixels, SIZE), { colorSpaceConversion: "none" }) };
  };
  return Object.assign(action, { open, close });
}

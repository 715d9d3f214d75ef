// What a terrain is on the globe, and how it is to be put there.

/** West, south, east and north, in degrees. */
export type Bounds = [west: number, south: number, east: number, north: number];

/** Lengths are in metres. */
export interface MapOptions {
  /** `EPSG:n`, `EPSG:n+v` or WKT, in place of the file's CRS. */
  crs?: string;
  /** The height outside the terrain and in the voids that are not bridged. The default is 0. */
  fill?: number;
  /** What is added to every height. */
  heightOffset?: number;
  /** Voids are bridged, unless the outside reaches them by gaps wider than so many cells: 32. With 0, none is. */
  bridge?: number;
  /** The most fetched bytes to keep. The default is 16 MiB. */
  cacheBytes?: number;
}

/** Lengths are in metres. */
export interface Place {
  /** Across the antimeridian, west or east is beyond 180. */
  bounds: Bounds;
  /** The same for a map that cannot take that. It is then as wide as the globe. */
  plainBounds: Bounds;
  heightRange: [low: number, high: number];
  /** Whether the CRS says that heights count from sea level. */
  seaLevel: boolean;
  /** Whether the datum has no known shift to WGS 84, so that positions may be some 100 m off. */
  lacksShift: boolean;
  /** No sample of the source is further from the file, vertically. */
  maxError: number;
  /** The distance between the cells of a grid, or the mean one between other vertices. */
  spacing: number;
  /** How far from the file the deepest meshes are made. */
  meshTolerance: number;
  /** The zoom that shows all the detail: of geographic meshes, and of Web Mercator rasters. */
  meshZoom: number;
  rasterZoom: number;
  /** The rectangles of geographic tiles that a globe needs, with their last column and row. Rows count from the south. */
  available: [zoom: number, left: number, bottom: number, right: number, top: number][];
}

export function readPlace(numbers: Float64Array): Place {
  let at = 0;
  const next = () => numbers[at++];
  const place: Place = {
    bounds: [next(), next(), next(), next()],
    plainBounds: [next(), next(), next(), next()],
    heightRange: [next(), next()],
    seaLevel: next() > 0,
    lacksShift: next() > 0,
    maxError: next(),
    spacing: next(),
    meshTolerance: next(),
    meshZoom: next(),
    rasterZoom: next(),
    available: [],
  };
  while (at < numbers.length) place.available.push([next(), next(), next(), next(), next()]);
  return place;
}

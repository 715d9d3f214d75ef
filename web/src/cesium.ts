// `tinz/cesium`: a terrain provider for CesiumJS.
import {
  BoundingSphere,
  Cartesian3,
  type Credit,
  Event,
  GeographicTilingScheme,
  OrientedBoundingBox,
  QuantizedMeshTerrainData,
  Rectangle,
  type Request,
  TerrainProvider,
  TileAvailability,
} from "cesium";
import { type MapInput, type MapOptions, MapTerrain } from "./heights.js";

export interface CesiumOptions extends MapOptions {
  /**
   * Whether heights are above sea level, so that the EGM96 geoid has to be added. By default they are if the terrain
   * has a vertical CRS and there is no `heightOffset`, and the console says what was assumed.
   */
  geoid?: boolean;
  credit?: Credit;
}

/** Cesium cancels no request, but asks again in each frame for those that were put off and that it still wants. */
const MAX_REQUESTS = 8;
/** A skirt hangs so many times the error deep, which hides the step to a neighbour that is two zooms coarser. */
const SKIRT = 5;

export class TinzTerrainProvider implements TerrainProvider {
  readonly errorEvent = new Event<TerrainProvider.ErrorEvent>();
  readonly tilingScheme = new GeographicTilingScheme();
  readonly hasWaterMask = false;
  readonly hasVertexNormals = true;
  readonly availability: TileAvailability;
  readonly credit: Credit;
  /** Whether the geoid is added. */
  readonly geoid: boolean;
  /** Where the terrain lies, for a camera to fly to. */
  readonly rectangle: Rectangle;
  /** The most metres between a sample of the source and the deepest tiles, as far as those have been made. */
  maxError: number;
  #requests = 0;

  static async fromUrl(input: MapInput, options: CesiumOptions = {}): Promise<TinzTerrainProvider> {
    return new TinzTerrainProvider(await MapTerrain.open(input, options), options);
  }

  /** The terrain may serve other adapters too. */
  constructor(
    readonly terrain: MapTerrain,
    { geoid, credit, heightOffset }: CesiumOptions = {},
  ) {
    const { available, meshZoom, bounds, seaLevel, maxError, meshTolerance } = terrain.place;
    this.availability = new TileAvailability(this.tilingScheme, meshZoom);
    for (const [zoom, left, bottom, right, top] of available) {
      this.availability.addAvailableTileRange(zoom, left, 2 ** zoom - 1 - top, right, 2 ** zoom - 1 - bottom);
    }
    // Cesium's own providers have none either, whatever their type says.
    this.credit = credit as Credit;
    this.maxError = maxError + meshTolerance;
    const [west, south, east, north] = bounds;
    const wrap = (longitude: number) => longitude - 360 * Math.trunc(longitude / 180.000_001);
    const sides = east - west >= 360 ? [-180, 180] : [wrap(west), wrap(east)];
    this.rectangle = Rectangle.fromDegrees(sides[0], south, sides[1], north);
    this.geoid = geoid ?? (seaLevel && !heightOffset);
    if (geoid === undefined && !heightOffset) {
      console.info(
        this.geoid
          ? "tinz: the CRS has heights above sea level, so the EGM96 geoid is added; { geoid: false } leaves them"
          : "tinz: heights are taken as above the ellipsoid; if they are above sea level, give { geoid: true }",
      );
    }
  }

  /** No tile of a zoom is further from the source. Beyond the deepest it goes on halving, so that imagery refines. */
  getLevelMaximumGeometricError(level: number): number {
    const { ellipsoid } = this.tilingScheme;
    const usual =
      TerrainProvider.getEstimatedLevelZeroGeometricErrorForAHeightmap(ellipsoid, 65, 2) / 2 ** level;
    return level === this.terrain.place.meshZoom ? Math.max(usual, this.maxError) : usual;
  }

  getTileDataAvailable(x: number, y: number, level: number): boolean {
    return level <= this.terrain.place.meshZoom && this.availability.isTileAvailable(level, x, y);
  }

  loadTileDataAvailability(): undefined {
    return undefined;
  }

  requestTileGeometry(
    x: number,
    y: number,
    level: number,
    request?: Request,
  ): Promise<QuantizedMeshTerrainData> | undefined {
    if (request && this.#requests >= MAX_REQUESTS) return undefined;
    this.#requests++;
    return this.#tile(x, y, level).finally(() => this.#requests--);
  }

  /** Stops the downloads and frees the worker. */
  destroy(): void {
    this.terrain.close();
  }

  async #tile(x: number, y: number, level: number): Promise<QuantizedMeshTerrainData> {
    const mesh = await this.terrain.mesh("geographic", [level, x, 2 ** level - 1 - y], { geoid: this.geoid });
    const { sphere, heightRange, sides, vertices, triangles } = mesh;
    if (level === this.terrain.place.meshZoom) this.maxError = Math.max(this.maxError, mesh.maxError);
    const skirt = SKIRT * this.getLevelMaximumGeometricError(level);
    const rectangle = this.tilingScheme.tileXYToRectangle(x, y, level);
    const has = (k: number) => this.getTileDataAvailable(2 * x + (k % 2), 2 * y + (k < 2 ? 1 : 0), level + 1);
    return new QuantizedMeshTerrainData({
      quantizedVertices: vertices,
      indices: vertices.length / 3 < 65_536 ? Uint16Array.from(triangles) : triangles,
      encodedNormals: mesh.normals,
      minimumHeight: heightRange[0],
      maximumHeight: heightRange[1],
      boundingSphere: new BoundingSphere(Cartesian3.fromArray(sphere), sphere[3]),
      orientedBoundingBox: OrientedBoundingBox.fromRectangle(rectangle, ...heightRange),
      horizonOcclusionPoint: Cartesian3.fromArray(mesh.horizon),
      westIndices: sides[0],
      southIndices: sides[1],
      eastIndices: sides[2],
      northIndices: sides[3],
      westSkirtHeight: skirt,
      southSkirtHeight: skirt,
      eastSkirtHeight: skirt,
      northSkirtHeight: skirt,
      childTileMask: [0, 1, 2, 3].reduce((mask, k) => mask + (has(k) ? 1 << k : 0), 0),
      credits: this.credit && [this.credit],
    });
  }
}

// `tinz/deck`: a layer for deck.gl's map view.
import {
  type Color,
  CompositeLayer,
  type CompositeLayerProps,
  COORDINATE_SYSTEM,
  type DefaultProps,
  type Layer,
  type Material,
  type UpdateParameters,
} from "@deck.gl/core";
import {
  _getURLFromTemplate,
  type _TileLoadProps,
  TileLayer,
  type TileLayerProps,
} from "@deck.gl/geo-layers";
import { SimpleMeshLayer, type SimpleMeshLayerProps } from "@deck.gl/mesh-layers";
import { type MapInput, type MapOptions, MapTerrain } from "./heights.js";
import { flatten } from "./map/flat.js";

interface OwnProps {
  /** A URL or a file; or an open terrain, which stays open when the layer goes. */
  terrain: MapInput | MapTerrain | null;
  /** How to open the terrain. They count when it changes. */
  options?: MapOptions;
  /** The URL of Web Mercator tiles to drape, with `{z}`, `{x}` and `{y}`. */
  texture?: string | null;
  /** The deepest zoom of those, if it is deeper than the terrain calls for. */
  maxZoom?: number;
  color?: Color;
  material?: Material;
  wireframe?: boolean;
  onOpen?: (terrain: MapTerrain) => void;
}

export type TinzLayerProps = OwnProps & CompositeLayerProps;

interface Content {
  mesh: SimpleMeshLayerProps["mesh"];
  texture: SimpleMeshLayerProps["texture"];
  origin: [number, number, number];
}

/** The width of the world in deck.gl's common space. */
const WORLD = 512;
/** A skirt hangs so many times its tile's error, which hides the step to a coarser neighbour. */
const SKIRT = 4;
const ONE = [0];

export class TinzLayer extends CompositeLayer<Required<OwnProps>> {
  static override layerName = "TinzLayer";
  static override defaultProps: DefaultProps<TinzLayerProps> = {
    terrain: null,
    options: {},
    texture: null,
    maxZoom: 0,
    color: { type: "color", value: [214, 208, 190] },
    material: { ambient: 0.4, diffuse: 1, shininess: 1, specularColor: [0, 0, 0] },
    wireframe: false,
    onOpen: { type: "function", value: () => undefined },
  };

  /** Opening is given up with `abort`, which also closes a terrain that the layer has opened. */
  declare state: { terrain?: MapTerrain; abort?: AbortController };

  override get isLoaded(): boolean {
    return super.isLoaded && (!this.props.terrain || this.state?.terrain !== undefined);
  }

  override updateState({ props, oldProps }: UpdateParameters<this>): void {
    if (props.terrain === oldProps.terrain) return;
    this.state.abort?.abort();
    const abort = new AbortController();
    this.setState({ terrain: undefined, abort });
    if (props.terrain)
      this.open(props.terrain, abort.signal).catch((error) => this.raiseError(error, "opening"));
  }

  override finalizeState(): void {
    this.state.abort?.abort();
  }

  override renderLayers(): Layer | null {
    const [{ terrain }, { texture, color, material, wireframe }] = [this.state, this.props];
    if (!terrain) return null;
    const { plainBounds, heightRange, meshZoom } = terrain.place;
    const renderSubLayers: TileLayerProps<Content>["renderSubLayers"] = (props) =>
      new SimpleMeshLayer({
        ...props,
        data: ONE,
        mesh: props.data.mesh,
        texture: props.data.texture,
        _instanced: false,
        coordinateSystem: COORDINATE_SYSTEM.CARTESIAN,
        coordinateOrigin: props.data.origin,
        getPosition: [0, 0, 0],
        getColor: color,
        material,
        wireframe,
      });
    return new TileLayer<Content>(this.getSubLayerProps({ id: "tiles" }), {
      extent: plainBounds,
      zRange: heightRange,
      maxZoom: Math.min(24, Math.max(meshZoom + 1, this.props.maxZoom)),
      refinementStrategy: "no-overlap",
      getTileData: (tile) => this.content(terrain, tile),
      onTileError: (error) => this.raiseError(error, "loading a tile"),
      renderSubLayers,
      updateTriggers: { getTileData: [terrain, texture] },
    });
  }

  private async open(input: MapInput | MapTerrain, signal: AbortSignal): Promise<void> {
    const terrain = await (input instanceof MapTerrain ? input : MapTerrain.open(input, this.props.options));
    const close = () => terrain !== input && terrain.close();
    if (signal.aborted) return void close();
    signal.addEventListener("abort", close);
    const current = this.getCurrentLayer() ?? this;
    current.setState({ terrain });
    current.props.onOpen(terrain);
  }

  private async content(terrain: MapTerrain, tile: _TileLoadProps): Promise<Content> {
    const [
      {
        index: { x, y, z },
        signal,
      },
      { fetch, texture: template },
    ] = [tile, this.props];
    const url = template && _getURLFromTemplate(template, tile);
    // Ground with no picture is better than none.
    const picture =
      url && fetch(url, { propName: "texture", layer: this, loaders: [], signal }).catch(() => null);
    const [tin, texture] = await Promise.all([terrain.mesh("mercator", [z, x, y], { signal }), picture]);
    // Where the fill is lower than all the ground, the map under the layer shows in its place.
    const [side, floor] = [WORLD / 2 ** z, terrain.place.heightRange[0] - 0.5];
    const { positions, normals, texCoords, indices } = flatten(tin, [z, x, y], {
      side,
      floor,
      skirt: SKIRT * tin.maxError,
    });
    const attributes = {
      POSITION: { size: 3, value: positions },
      NORMAL: { size: 3, value: normals },
      TEXCOORD_0: { size: 2, value: texCoords },
    };
    const mesh = { attributes, indices: { size: 1, value: indices } };
    return { mesh, texture: texture || null, origin: [x * side, WORLD - (y + 1) * side, 0] };
  }
}

// From world coordinates to the scene's: centred, with the longer side 1 long, and true to shape.
import { corners, type Header } from "../src/index.js";

const METRES_PER_DEGREE = 111_195;

/** There is no EPSG table here: a code counts as geographic if the terrain's coordinates could be degrees. */
function isGeographic(crs: string | undefined, outline: [number, number][]): boolean {
  if (!crs || outline.some(([x, y]) => Math.abs(x) > 361 || Math.abs(y) > 91)) return false;
  if (crs.startsWith("GEOKEYS:")) return /;1024=2(;|$)/.test(crs);
  return /^EPSG:/i.test(crs) || (/GEO(GCS|[GD]CRS)/i.test(crs) && !/PROJ(CS|CRS)/i.test(crs));
}

export class Frame {
  readonly geographic: boolean;
  /** The world position of the scene's origin: the middle, at the lowest height. */
  readonly origin: number[];
  /** Scene units in one world unit, along x, y and the height. */
  readonly scale: number[];
  /** The height range in scene units. */
  readonly relief: number;

  constructor(readonly header: Header) {
    const outline = corners(header);
    const [low, high] = header.heightRange;
    this.geographic = isGeographic(header.crs, outline);
    this.origin = [...[0, 1].map((k) => (outline[0][k] + outline[2][k]) / 2), low];
    const shrink = Math.cos((this.origin[1] * Math.PI) / 180);
    const metres = this.geographic ? [METRES_PER_DEGREE * shrink, METRES_PER_DEGREE, 1] : [1, 1, 1];
    const reach = outline.flatMap((corner) => corner.map((v, k) => Math.abs(v - this.origin[k]) * metres[k]));
    this.scale = metres.map((length) => length / (2 * Math.max(...reach)));
    this.relief = (high - low) * this.scale[2];
  }

  toScene(world: ArrayLike<number>): Float32Array {
    const scene = new Float32Array(world.length);
    for (let i = 0; i < world.length; i++) scene[i] = (world[i] - this.origin[i % 3]) * this.scale[i % 3];
    return scene;
  }

  toWorld(scene: number[]): number[] {
    return scene.map((value, k) => value / this.scale[k] + this.origin[k]);
  }

  /** The corners of the terrain, at the lowest height. */
  outline(): Float32Array {
    return this.toScene(corners(this.header).flatMap(([x, y]) => [x, y, this.origin[2]]));
  }

  /** An exaggeration under which the relief shows without turning into spikes. */
  pleasingExaggeration(): number {
    return this.relief > 0 ? Math.min(20, Math.max(1, Math.round(0.055 / this.relief))) : 1;
  }
}

// Between a terrain's coordinates and those of its object.
import { Box3, Matrix4, Vector3 } from "three";
import { corners, type Header } from "../header.js";
import type { Units } from "./units.js";

const RADIANS_PER_DEGREE = Math.PI / 180;

/** The length on the ground of a unit of x, of y and of height, where y is `middle`. */
function lengths(units: Units, middle: number): [number, number, number] {
  const { geographic, horizontal, height, mercator, ellipsoid } = units;
  if (!horizontal) return [1, 1, 1];
  if (!geographic && !mercator) return [horizontal, horizontal, height ?? horizontal];
  const [axis, flattening] = [ellipsoid[0], ellipsoid[1] && 1 / ellipsoid[1]];
  const angle = horizontal * (geographic ? RADIANS_PER_DEGREE : 1 / axis);
  const latitude = geographic ? middle * angle : Math.atan(Math.sinh(middle * angle));
  // The ellipsoid's radii of curvature, across the meridian and along it.
  const eccentricity2 = flattening * (2 - flattening);
  const w2 = 1 - eccentricity2 * Math.sin(latitude) ** 2;
  const [across, along] = [axis / Math.sqrt(w2), (axis * (1 - eccentricity2)) / w2 ** 1.5];
  const shrink = Math.abs(Math.cos(latitude));
  return [angle * across * shrink, angle * along * (geographic ? 1 : shrink), height ?? 1];
}

/**
 * The object's own coordinates: x is east, y up and z south, in metres if the horizontal unit is known.
 * The origin is the middle of the terrain at its lowest, so that 32 bits are spent on the terrain alone.
 */
export class Frame {
  /** The terrain's x, y and height at the origin. */
  readonly origin: [number, number, number];
  /** From the terrain's x, y and height to the object's coordinates. */
  readonly matrix: Matrix4;
  /** The box around the whole terrain, in the object's coordinates. */
  readonly bounds = new Box3();
  readonly #scale: [number, number, number];

  constructor(
    readonly header: Header,
    readonly units: Units,
  ) {
    const outline = corners(header);
    const [x, y] = [0, 1].map((k) => (outline[0][k] + outline[2][k]) / 2);
    const lowest = header.heightRange[units.depth ? 1 : 0];
    const [east, north, length] = lengths(units, y);
    const up = units.depth ? -length : length;
    this.origin = [x, y, lowest];
    this.#scale = [east, north, up];
    this.matrix = new Matrix4()
      .makeBasis(new Vector3(east, 0, 0), new Vector3(0, 0, -north), new Vector3(0, up, 0))
      .setPosition(-east * x, -up * lowest, north * y);
    for (const corner of outline)
      for (const height of header.heightRange) this.bounds.expandByPoint(this.toLocal(...corner, height));
  }

  /** The object's coordinates of a place in the terrain's. */
  toLocal(x: number, y: number, height: number, target = new Vector3()): Vector3 {
    const [origin, scale] = [this.origin, this.#scale];
    return target.set(
      (x - origin[0]) * scale[0],
      (height - origin[2]) * scale[2],
      (origin[1] - y) * scale[1],
    );
  }

  /** The inverse of `toLocal`: the terrain's x, y and height. */
  toTerrain({ x, y, z }: Vector3): [number, number, number] {
    const [origin, scale] = [this.origin, this.#scale];
    return [origin[0] + x / scale[0], origin[1] - z / scale[1], origin[2] + y / scale[2]];
  }
}

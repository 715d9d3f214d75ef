// Places along a line on the globe.

/** A longitude and a latitude, in degrees of WGS 84. */
export type Position = readonly [longitude: number, latitude: number];

/** The semi-major axis of WGS 84, and the square of its eccentricity. */
const [RADIUS, ECCENTRICITY_2] = [6_378_137, 0.006_694_379_990_14];
const RADIAN = Math.PI / 180;
const MAX_PLACES = 1_000_000;

type Vector = number[];

function upward([longitude, latitude]: Position): Vector {
  const [x, y] = [longitude * RADIAN, latitude * RADIAN];
  return [Math.cos(y) * Math.cos(x), Math.cos(y) * Math.sin(x), Math.sin(y)];
}

const distance = (a: Vector, b: Vector) => Math.hypot(...a.map((value, k) => value - b[k]));

/** The Earth-centred metres of the place on the ellipsoid that has this upward direction. */
function onEllipsoid([x, y, z]: Vector): Vector {
  const normal = RADIUS / Math.sqrt(1 - ECCENTRICITY_2 * z * z);
  return [normal * x, normal * y, normal * (1 - ECCENTRICITY_2) * z];
}

/** The corners of a line, and places between them on great circles, at most about `step` metres apart. */
export function along(line: readonly Position[], step: number): { position: Position; distance: number }[] {
  if (line.length < 2 || !(step > 0))
    throw new RangeError("a profile needs two places or more, and a step over 0");
  const places = [{ position: line[0], distance: 0 }];
  let [before, travelled] = [upward(line[0]), 0];
  for (const corner of line.slice(1)) {
    const [from, to] = [before, upward(corner)];
    const angle = 2 * Math.asin(Math.min(1, distance(from, to) / 2));
    const count = Math.ceil((angle * RADIUS) / step);
    if (!(places.length + count <= MAX_PLACES) || angle > 3.14) {
      throw new RangeError(
        "a profile takes up to a million places, and no corners that are opposite on the globe",
      );
    }
    for (let k = 1; k <= count; k++) {
      const [a, b] = [count - k, k].map((part) => Math.sin((angle * part) / count) / Math.sin(angle));
      const [x, y, z] = from.map((value, axis) => a * value + b * to[axis]);
      const chord = distance(onEllipsoid(before), onEllipsoid([x, y, z]));
      [before, travelled] = [
        [x, y, z],
        travelled + (chord * angle) / count / (2 * Math.sin(angle / count / 2)),
      ];
      const between: Position = [Math.atan2(y, x) / RADIAN, Math.atan2(z, Math.hypot(x, y)) / RADIAN];
      places.push({ position: k === count ? corner : between, distance: travelled });
    }
  }
  return places;
}

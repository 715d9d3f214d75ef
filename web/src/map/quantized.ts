// Reads the quantized-mesh-1.0 that the module writes, which always has normals.

/** The greatest `u`, `v` and height. */
export const MAX = 32_767;

export interface TileMesh {
  /** Earth-centred, in metres: the middle and radius of a sphere around it, and its point for horizon culling. */
  sphere: number[];
  horizon: number[];
  heightRange: [low: number, high: number];
  /** Each vertex's way east, then each one's way north, then each one's way up, from 0 to 32,767. */
  vertices: Uint16Array<ArrayBuffer>;
  /** Counter-clockwise from above. */
  triangles: Uint32Array<ArrayBuffer>;
  /** The vertices along the west, south, east and north side, in order. */
  sides: number[][];
  /** Earth-centred, in two bytes each, as on an octahedron. */
  normals: Uint8Array<ArrayBuffer>;
  /** No sample of the source in the tile is further from it, in metres. */
  maxError: number;
}

export function readMesh(buffer: ArrayBuffer, maxError: number): TileMesh {
  const view = new DataView(buffer);
  const doubles = (start: number, length: number) =>
    Array.from({ length }, (_, k) => view.getFloat64(start + 8 * k, true));
  let at = 88;
  const next = (width: number) =>
    width === 2 ? view.getUint16((at += 2) - 2, true) : view.getUint32((at += 4) - 4, true);
  const count = next(4);
  const vertices = new Uint16Array(3 * count);
  for (let k = 0; k < vertices.length; k++) {
    const code = next(2);
    vertices[k] = (k % count ? vertices[k - 1] : 0) + ((code >> 1) ^ -(code & 1));
  }
  const width = count > 65_536 ? 4 : 2;
  at += -at & (width - 1);
  let unused = 0;
  const triangles = new Uint32Array(3 * next(4)).map(() => {
    const below = next(width);
    return below === 0 ? unused++ : unused - below;
  });
  const sides = [0, 1, 2, 3].map(() => Array.from({ length: next(4) }, () => next(width)));
  const normals = new Uint8Array(buffer.slice(at + 5, at + 5 + 2 * count));
  const heightRange: [number, number] = [view.getFloat32(24, true), view.getFloat32(28, true)];
  return {
    sphere: doubles(32, 4),
    horizon: doubles(64, 3),
    heightRange,
    vertices,
    triangles,
    sides,
    normals,
    maxError,
  };
}

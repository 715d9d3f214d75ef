// A tile's mesh as a flat map draws it.
import { MAX, type TileMesh } from "./quantized.js";

export interface FlatMesh {
  /** East and north from the tile's south-west corner, and metres up. */
  positions: Float32Array;
  /** East, north and up. */
  normals: Float32Array;
  /** From the north-west corner, from 0 to 1. */
  texCoords: Float32Array;
  indices: Uint32Array;
}

/** The Earth-centred direction that two bytes stand for. It is not of unit length. */
function unfold(bytes: Uint8Array): number[] {
  const [x, y] = [bytes[0] / 127.5 - 1, bytes[1] / 127.5 - 1];
  const z = 1 - Math.abs(x) - Math.abs(y);
  return z < 0 ? [Math.sign(x) * (1 - Math.abs(y)), Math.sign(y) * (1 - Math.abs(x)), z] : [x, y, z];
}

/**
 * A Web Mercator tile that is `side` wide, with a skirt that hangs `skirt` metres. Triangles that lie wholly at or
 * under the height `floor` are left out.
 */
export function flatten(
  mesh: TileMesh,
  [zoom, column, row]: readonly number[],
  { side, skirt, floor }: { side: number; skirt: number; floor: number },
): FlatMesh {
  const {
    vertices,
    heightRange: [low, high],
  } = mesh;
  const count = vertices.length / 3;
  const height = (vertex: number) => low + ((high - low) * vertices[2 * count + vertex]) / MAX;
  const [positions, normals, texCoords, indices]: number[][] = [[], [], [], []];
  const add = (vertex: number, drop: number) => {
    const [u, v] = [vertices[vertex] / MAX, vertices[count + vertex] / MAX];
    const longitude = Math.PI * ((2 * (column + u)) / 2 ** zoom - 1);
    const latitude = Math.atan(Math.sinh(Math.PI * (1 - (2 * (row + 1 - v)) / 2 ** zoom)));
    const [x, y, z] = unfold(mesh.normals.subarray(2 * vertex));
    const outward = x * Math.cos(longitude) + y * Math.sin(longitude);
    normals.push(
      y * Math.cos(longitude) - x * Math.sin(longitude),
      z * Math.cos(latitude) - outward * Math.sin(latitude),
      z * Math.sin(latitude) + outward * Math.cos(latitude),
    );
    texCoords.push(u, 1 - v);
    return positions.push(u * side, v * side, height(vertex) - drop) / 3 - 1;
  };
  for (let vertex = 0; vertex < count; vertex++) add(vertex, 0);
  const shows = (...corners: number[]) => corners.some((vertex) => height(vertex) > floor);
  for (let k = 0; k < mesh.triangles.length; k += 3) {
    const corners = mesh.triangles.subarray(k, k + 3);
    if (shows(...corners)) indices.push(...corners);
  }
  for (const top of mesh.sides) {
    const foot = top.map((vertex) => add(vertex, skirt));
    for (let k = 1; k < top.length; k++) {
      if (shows(top[k - 1], top[k]))
        indices.push(top[k - 1], foot[k - 1], top[k], top[k], foot[k - 1], foot[k]);
    }
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    texCoords: Float32Array.from(texCoords),
    indices: Uint32Array.from(indices),
  };
}

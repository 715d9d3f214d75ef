// The pieces as geometries, whose normals agree across seams.
import { BufferAttribute, BufferGeometry, Color, SRGBColorSpace, Vector3 } from "three";
import type { Piece } from "../events.js";
import { corners, toLattice } from "../header.js";
import type { Frame } from "./frame.js";

/** A block's share in a vertex on its border: the sum of the normals of its own triangles there. */
interface Share {
  normals: BufferAttribute;
  vertex: number;
  sum: Vector3;
}

/** three.js takes the colours of vertices as linear. */
function linear(colors: Uint8Array): BufferAttribute {
  const [attribute, color] = [new BufferAttribute(new Float32Array((3 * colors.length) / 4), 3), new Color()];
  for (let v = 0; v < attribute.count; v++) {
    color.setRGB(colors[4 * v] / 255, colors[4 * v + 1] / 255, colors[4 * v + 2] / 255, SRGBColorSpace);
    attribute.setXYZ(v, color.r, color.g, color.b);
  }
  return attribute;
}

/** For each vertex, the sum of its triangles' normals. Weighted by area, so a lake stays flat up to its shore. */
function normalSums(points: Float32Array, triangles: Uint32Array): Float32Array {
  const sums = new Float32Array(points.length);
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  for (let i = 0; i < triangles.length; i += 3) {
    a.fromArray(points, 3 * triangles[i]);
    b.fromArray(points, 3 * triangles[i + 1]).sub(a);
    b.cross(c.fromArray(points, 3 * triangles[i + 2]).sub(a));
    for (let k = i; k < i + 3; k++) {
      const at = 3 * triangles[k];
      sums[at] += b.x;
      sums[at + 1] += b.y;
      sums[at + 2] += b.z;
    }
  }
  return sums;
}

export class Surface {
  /** By lattice point on a block's border, and then by block. */
  readonly #seams = new Map<string, Map<number, Share>>();
  readonly #blocks = new Map<number, { geometry: BufferGeometry; border: string[] }>();
  /** The points of `#seams` whose shares have changed since `blend`. */
  readonly #stale = new Set<string>();

  constructor(
    private readonly frame: Frame,
    private readonly byBlock: boolean,
  ) {}

  /** The block must not be there yet. Its normals are right after the next `blend`. */
  add({ block, positions: world, triangles, colors }: Piece): BufferGeometry {
    const { header } = this.frame;
    const count = world.length / 3;
    const [points, uvs, point] = [new Float32Array(3 * count), new Float32Array(2 * count), new Vector3()];
    const [[left, top], , [right, bottom]] = corners(header, this.byBlock ? block : undefined).map((corner) =>
      toLattice(header, ...corner),
    );
    const border = new Map<number, string>();
    for (let v = 0; v < count; v++) {
      this.frame.toLocal(world[3 * v], world[3 * v + 1], world[3 * v + 2], point).toArray(points, 3 * v);
      const [column, row] = toLattice(header, world[3 * v], world[3 * v + 1]);
      uvs[2 * v] = (column + 0.5) / header.size[0];
      uvs[2 * v + 1] = 1 - (row + 0.5) / header.size[1];
      if (this.byBlock && Math.min(column - left, right - column, row - top, bottom - row) < 0.5)
        border.set(v, `${Math.round(column)} ${Math.round(row)}`);
    }

    const normals = new BufferAttribute(normalSums(points, triangles), 3);
    for (const [vertex, key] of border) {
      const share = { normals, vertex, sum: new Vector3().fromBufferAttribute(normals, vertex) };
      this.#seams.set(key, (this.#seams.get(key) ?? new Map<number, Share>()).set(block, share));
      this.#stale.add(key);
    }
    const geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(points, 3))
      .setAttribute("normal", normals)
      .setAttribute("uv", new BufferAttribute(uvs, 2))
      .setIndex(new BufferAttribute(triangles, 1));
    if (colors) geometry.setAttribute("color", linear(colors));
    geometry.normalizeNormals();
    geometry.computeBoundingBox();
    this.#blocks.set(block, { geometry, border: [...border.values()] });
    return geometry;
  }

  remove(block: number): void {
    const held = this.#blocks.get(block);
    this.#blocks.delete(block);
    held?.geometry.dispose();
    for (const key of held?.border ?? []) {
      this.#seams.get(key)?.delete(block);
      this.#stale.add(key);
    }
  }

  /** Gives each vertex on a changed seam the normal that it would have in one mesh of all the blocks. */
  blend(): void {
    const normal = new Vector3();
    for (const key of this.#stale) {
      const shares = [...(this.#seams.get(key)?.values() ?? [])];
      if (shares.length === 0) this.#seams.delete(key);
      shares.reduce((total, { sum }) => total.add(sum), normal.set(0, 0, 0)).normalize();
      for (const { normals, vertex } of shares)
        normals.setXYZ(vertex, normal.x, normal.y, normal.z).needsUpdate = true;
    }
    this.#stale.clear();
  }

  heightAt(x: number, z: number): number | undefined {
    for (const { geometry } of this.#blocks.values()) {
      const { boundingBox: box, index, attributes } = geometry;
      if (!box || !index || x < box.min.x || x > box.max.x || z < box.min.z || z > box.max.z) continue;
      const [p, triangles] = [attributes.position.array, index.array];
      for (let i = 0; i < triangles.length; i += 3) {
        const a = 3 * triangles[i];
        const b = 3 * triangles[i + 1];
        const c = 3 * triangles[i + 2];
        // Each corner's weight is the area that the place spans with the opposite edge.
        const u = (p[b + 2] - z) * (p[c] - x) - (p[b] - x) * (p[c + 2] - z);
        if (u < 0) continue;
        const v = (p[c + 2] - z) * (p[a] - x) - (p[c] - x) * (p[a + 2] - z);
        const w = (p[a + 2] - z) * (p[b] - x) - (p[a] - x) * (p[b + 2] - z);
        if (v >= 0 && w >= 0 && u + v + w > 0)
          return (u * p[a + 1] + v * p[b + 1] + w * p[c + 1]) / (u + v + w);
      }
    }
    return undefined;
  }
}

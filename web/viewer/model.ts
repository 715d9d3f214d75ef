// The terrain as scene objects: a mesh for each piece, on a slab.
import { BufferAttribute, BufferGeometry, Group, Mesh } from "three";
import { type Piece, toLattice } from "../src/index.js";
import type { Frame } from "./frame.js";
import { materials } from "./materials.js";

/** The layer of the ground alone, which the cursor's probe sees. */
export const GROUND = 1;
/** The tint follows the heights until it has seen this many, and then holds still. */
const TINT_SAMPLE = 1000;

export interface Part {
  level: number;
  triangles: number;
  maxError: number;
  objects: Mesh[];
}

function geometry(positions: Float32Array, indices?: Uint32Array): BufferGeometry {
  const result = new BufferGeometry().setAttribute("position", new BufferAttribute(positions, 3));
  return result.setIndex(indices ? new BufferAttribute(indices, 1) : null);
}

export class Model extends Group {
  readonly parts = new Map<number, Part>();
  readonly #floor: Mesh;
  /** The slab's underside. Being a share of the relief, it keeps its proportion under exaggeration. */
  readonly #base: number;
  #tinted = false;

  constructor(readonly frame: Frame) {
    super();
    this.#base = -0.12 * frame.relief - 1e-5;
    const outline = geometry(frame.outline(), Uint32Array.of(0, 1, 2, 0, 2, 3));
    this.#floor = new Mesh(outline.translate(0, 0, this.#base), materials.floor);
    this.#floor.renderOrder = -1;
    this.add(this.#floor);
    // Elevation models in degrees give the sea a height of 0.
    materials.ground.uniforms.sea.value = frame.geographic && frame.origin[2] === 0;
    materials.ground.uniforms.relief.value = frame.relief || 1;
  }

  update(pieces: Piece[], removed: number[] = []): void {
    for (const block of removed) this.#free(block);
    if (!this.#tinted && pieces.length > 0) this.#tint(pieces);
    for (const piece of pieces) {
      this.#free(piece.block);
      const { block, level, maxError, triangles } = piece;
      const positions = this.frame.toScene(piece.positions);
      const surface = geometry(positions, triangles);
      const objects = triangles.length
        ? [materials.ground, materials.wire].map((m) => new Mesh(surface, m))
        : [];
      objects[0]?.layers.enable(GROUND);
      const walls = this.#walls(piece, positions);
      if (walls.length > 0) objects.push(new Mesh(geometry(walls), materials.wall));
      for (const object of objects) this.add(object);
      this.parts.set(block, { level, maxError, triangles: triangles.length / 3, objects });
    }
  }

  release(): void {
    for (const block of this.parts.keys()) this.#free(block);
    this.#floor.geometry.dispose();
    this.removeFromParent();
  }

  #free(block: number): void {
    for (const object of this.parts.get(block)?.objects ?? []) object.removeFromParent().geometry.dispose();
    this.parts.delete(block);
  }

  /** Bends the colour ramp so that the median height is light green, however skewed the heights are. */
  #tint(pieces: Piece[]): void {
    const heights = Float64Array.from(
      pieces.flatMap(({ positions }) => [...positions.filter((_, i) => i % 3 === 2)]),
    );
    const [low, high] = this.frame.header.heightRange;
    const median = (heights.sort()[heights.length >> 1] - low) / (high - low);
    if (median > 0)
      materials.ground.uniforms.skew.value = Math.min(
        1.3,
        Math.max(0.45, Math.log(0.4) / Math.log(Math.min(median, 0.9))),
      );
    this.#tinted = heights.length >= TINT_SAMPLE;
  }

  /** Two triangles down to the base from each edge on the lattice's border. */
  #walls({ positions: world, triangles }: Piece, scene: Float32Array): Float32Array {
    const { header } = this.frame;
    const sides = new Uint8Array(world.length / 3).map((_, vertex) => {
      const [column, row] = toLattice(header, world[3 * vertex], world[3 * vertex + 1]);
      const [right, bottom] = [header.size[0] - 1.5, header.size[1] - 1.5];
      return +(column < 0.5) | (+(row < 0.5) << 1) | (+(column > right) << 2) | (+(row > bottom) << 3);
    });
    const walls: number[] = [];
    const top = (vertex: number) => scene.subarray(3 * vertex, 3 * vertex + 3);
    const foot = (vertex: number) => [scene[3 * vertex], scene[3 * vertex + 1], this.#base];
    for (let i = 0; i < triangles.length; i++) {
      const [a, b] = [triangles[i], triangles[i % 3 === 2 ? i - 2 : i + 1]];
      if (sides[a] & sides[b])
        walls.push(...top(a), ...foot(a), ...top(b), ...top(b), ...foot(a), ...foot(b));
    }
    return Float32Array.from(walls);
  }
}

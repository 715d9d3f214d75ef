// What the viewer adds to a terrain's meshes: a floor, walls down to it, and the wireframe.
import { BufferAttribute, BufferGeometry, Mesh } from "three";
import { corners, type Piece, toLattice } from "../src/index.js";
import type { Frame } from "../src/three.js";
import { materials } from "./materials.js";

function geometry(positions: number[]): BufferGeometry {
  return new BufferGeometry().setAttribute("position", new BufferAttribute(Float32Array.from(positions), 3));
}

/** The slab's underside. Being a share of the relief, it keeps its proportion under exaggeration. */
function base({ bounds }: Frame): number {
  return -0.12 * bounds.max.y - 2e-5 * bounds.max.x;
}

export function floorOf(frame: Frame): Mesh {
  const outline = corners(frame.header).flatMap(([x, y]) =>
    frame.toLocal(x, y, 0).setY(base(frame)).toArray(),
  );
  const floor = new Mesh(geometry(outline).setIndex([0, 1, 2, 0, 2, 3]), materials.floor);
  floor.renderOrder = -1;
  return floor;
}

/** Two triangles down to the base from each edge on the lattice's border. */
function walls(frame: Frame, { positions: world, triangles }: Piece, mesh: Mesh): number[] {
  const [{ header }, local, bottom] = [frame, mesh.geometry.attributes.position.array, base(frame)];
  const sides = new Uint8Array(world.length / 3).map((_, vertex) => {
    const [column, row] = toLattice(header, world[3 * vertex], world[3 * vertex + 1]);
    const [right, last] = [header.size[0] - 1.5, header.size[1] - 1.5];
    return +(column < 0.5) | (+(row < 0.5) << 1) | (+(column > right) << 2) | (+(row > last) << 3);
  });
  const positions: number[] = [];
  const top = (vertex: number) => local.subarray(3 * vertex, 3 * vertex + 3);
  const foot = (vertex: number) => [local[3 * vertex], bottom, local[3 * vertex + 2]];
  for (let i = 0; i < triangles.length; i++) {
    const [a, b] = [triangles[i], triangles[i % 3 === 2 ? i - 2 : i + 1]];
    if (sides[a] & sides[b])
      positions.push(...top(a), ...foot(a), ...top(b), ...top(b), ...foot(a), ...foot(b));
  }
  return positions;
}

/** What is added goes when the mesh does. */
export function dress(frame: Frame, piece: Piece, mesh: Mesh): void {
  mesh.add(new Mesh(mesh.geometry, materials.wire));
  const positions = walls(frame, piece, mesh);
  if (positions.length === 0) return;
  const wall = geometry(positions);
  mesh.add(new Mesh(wall, materials.wall));
  mesh.geometry.addEventListener("dispose", () => wall.dispose());
}

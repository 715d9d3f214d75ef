// Meshes in forms that do not depend on the order or the numbering of their vertices.
import type { Mesh } from "../../src/index.js";

type Shape = Pick<Mesh, "positions" | "triangles">;

function cornersOf(pieces: Iterable<Shape>): string[][] {
  return [...pieces].flatMap(({ positions, triangles }) =>
    Array.from({ length: triangles.length / 3 }, (_, t) =>
      [...triangles.subarray(3 * t, 3 * t + 3)].map((v) => positions.subarray(3 * v, 3 * v + 3).join()),
    ),
  );
}

/** The triangles as text, each turned to start at its least corner. */
export function canonical(pieces: Iterable<Shape>): string {
  const turned = ([a, b, c]: string[]) => [`${a} ${b} ${c}`, `${b} ${c} ${a}`, `${c} ${a} ${b}`].sort()[0];
  return cornersOf(pieces).map(turned).sort().join("\n");
}

/** The edges with a triangle on one side only, as the x, y and height of each end. */
export function openEdges(pieces: Iterable<Shape>): number[][] {
  const open = new Set<string>();
  for (const corners of cornersOf(pieces)) {
    corners.forEach((a, k) => {
      const b = corners[(k + 1) % 3];
      if (!open.delete(`${b},${a}`)) open.add(`${a},${b}`);
    });
  }
  return [...open].map((edge) => edge.split(",").map(Number));
}

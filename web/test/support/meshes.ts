// Meshes in forms that do not depend on the order or the numbering of their vertices.
import { type Header, type Mesh, toLattice } from "../../src/index.js";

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
function openEdges(pieces: Iterable<Shape>): number[][] {
  const open = new Set<string>();
  for (const corners of cornersOf(pieces)) {
    corners.forEach((a, k) => {
      const b = corners[(k + 1) % 3];
      if (!open.delete(`${b},${a}`)) open.add(`${a},${b}`);
    });
  }
  return [...open].map((edge) => edge.split(",").map(Number));
}

/** The open edges that are not on the lattice's border. A terrain without voids has none. */
export function cracks(header: Header, pieces: Iterable<Shape>): number[][] {
  return openEdges(pieces).filter(([ax, ay, , bx, by]) => {
    const middle = toLattice(header, (ax + bx) / 2, (ay + by) / 2);
    return middle.every((value, k) => value > 0.1 && value < header.size[k] - 1.1);
  });
}

/** The share of the lattice under the triangles. It is over 1 if they overlap, and under 1 if they leave a hole. */
export function cover(header: Header, pieces: Iterable<Shape>): number {
  let doubled = 0;
  for (const { positions, triangles } of pieces) {
    const at = (k: number) =>
      toLattice(header, positions[3 * triangles[k]], positions[3 * triangles[k] + 1]).map(Math.round);
    for (let k = 0; k < triangles.length; k += 3) {
      const [a, b, c] = [at(k), at(k + 1), at(k + 2)];
      doubled += Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    }
  }
  return doubled / (2 * (header.size[0] - 1) * (header.size[1] - 1));
}

/** The greatest distance from a piece to the source's cells under it. */
export function measuredError(header: Header, { positions, triangles }: Shape, source: Int16Array): number {
  let worst = 0;
  const at = (k: number) => {
    const [x, y, z] = positions.subarray(3 * triangles[k], 3 * triangles[k] + 3);
    return [...toLattice(header, x, y).map(Math.round), z];
  };
  for (let k = 0; k < triangles.length; k += 3) {
    const [a, b, c] = [at(k), at(k + 1), at(k + 2)];
    const [[left, right], [top, bottom]] = [0, 1].map((i) => [
      Math.min(a[i], b[i], c[i]),
      Math.max(a[i], b[i], c[i]),
    ]);
    for (let y = top; y <= bottom; y++) {
      for (let x = left; x <= right; x++) {
        const weight = (p: number[], q: number[]) => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
        const [u, v, w] = [weight(b, c), weight(c, a), weight(a, b)];
        if (Math.min(u, v, w) < 0 && Math.max(u, v, w) > 0) continue;
        const height = (u * a[2] + v * b[2] + w * c[2]) / (u + v + w);
        worst = Math.max(worst, Math.abs(height - source[y * header.size[0] + x]));
      }
    }
  }
  return worst;
}

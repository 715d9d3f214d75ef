// What a level of cells costs as a mesh, and how far that mesh may be from the cells.
import type { Mesh } from "./decoder.js";
import type { Header } from "./header.js";

/** A cell that is held takes 17 bytes and 4 for its height, where a vertex with its mesh takes about 130. */
export const HELD_CELL = 1 / 6;
/** A search for a slack makes at most so many more meshes, and aims at this share of the budget. */
const [TRIES, FILL] = [4, 2 / 3];

export function isOfCells({ meshLevels = Infinity }: Header, level: number): boolean {
  return level >= meshLevels;
}

/** The share of the cells that a level has reached. Each level of cells doubles it. */
export function reached(header: Header, level: number): number {
  return isOfCells(header, level) ? 2 ** (level + 1 - header.levels.length) : 0;
}

/** About the most vertices in a mesh of the last level. */
export function mostVertices(header: Header): number {
  const { levels, size } = header;
  return isOfCells(header, levels.length - 1) ? size[0] * size[1] : levels[levels.length - 1].vertices;
}

/** The slack that suits an error: more vertices would show little but the error itself. */
export function slackFor(error: number): number {
  return error / 2;
}

export function checkSlack(slack: number): void {
  if (!(slack >= 0)) throw new RangeError("a slack must be a height from 0 on");
}

/** A mesh that fills much of a budget of vertices, with a slack from `most` down to `least`. */
export function meshWithin(budget: number, most: number, least: number, mesh: (slack: number) => Mesh): Mesh {
  const share = ({ positions }: Mesh) => positions.length / 3 / budget;
  let [best, slack, tooLittle] = [mesh(most), most, 0];
  for (let k = 0; k < TRIES && slack > least && share(best) < FILL / 2; k++) {
    // Vertices go about as the inverse square of the slack.
    const guess = slack * Math.max(1 / 8, Math.sqrt(share(best) / FILL));
    const next = Math.max(least, guess, Math.sqrt(slack * tooLittle));
    const finer = mesh(next);
    if (share(finer) > 1) tooLittle = next;
    else [best, slack] = [finer, next];
  }
  return best;
}

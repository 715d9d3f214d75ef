// Goes from the blocks on the screen to the chosen ones, with no overlap, hole or crack on the way.
import { isOfCells, slackFor } from "./cells.js";
import type { Choice } from "./choice.js";
import type { Piece } from "./events.js";
import { parentOf } from "./header.js";
import type { Store } from "./store.js";

export class Shown {
  /** By block: the level of its last piece. */
  readonly #levels = new Map<number, number>();
  /** By block at a level of cells: the slack of that piece. */
  #slacks = new Map<number, number>();

  constructor(private readonly store: Store) {}

  /** Shows what it can of the `chosen` levels, and frees the blocks that are neither shown nor chosen. */
  update({ levels: chosen, slack }: Choice): { pieces: Piece[]; removed: number[] } {
    const [{ store }, shown] = [this, this.#levels];
    const over = (block: number, among: Map<number, number>): number => {
      const parent = parentOf(store.header, block);
      return parent < 0 || among.has(parent) ? parent : over(parent, among);
    };
    const coming = [...chosen.keys()].filter((block) => !shown.has(block));
    const going = [...shown.keys()].filter((block) => !chosen.has(block));
    // The overviews' blocks whose ground stays as it is: one that is shown waits for all that replace it, and one
    // that is chosen over finer ones waits for its level.
    const waiting = new Set([
      ...coming.filter((block) => !store.held.has(block)).map((block) => over(block, shown)),
      ...going
        .map((block) => over(block, chosen))
        .filter((wide) => store.held.get(wide) !== chosen.get(wide)),
    ]);
    waiting.delete(-1);
    const isFree = (block: number, among: Map<number, number>) =>
      !waiting.has(block) && !waiting.has(over(block, among));
    const removed = going.filter((block) => isFree(block, chosen));
    const added = coming.filter((block) => store.held.has(block) && isFree(block, shown));
    for (const block of removed) shown.delete(block);
    for (const block of added) shown.set(block, -1);
    for (const block of store.held.keys()) if (!shown.has(block) && !chosen.has(block)) store.forget(block);

    const before = this.#slacks;
    this.#slacks = new Map();
    for (const [block, was] of shown) {
      const level = store.held.get(block) ?? -1;
      if (!isOfCells(store.header, level)) continue;
      const passing =
        (was === level ? before.get(block) : undefined) ?? slackFor(store.header.levels[level].maxError);
      const own = level === chosen.get(block) ? slack(block) : passing;
      this.#slacks.set(block, own);
      store.simplify(block, own);
    }

    const changed = [...shown.keys()].filter(
      (block) => shown.get(block) !== store.held.get(block) || before.get(block) !== this.#slacks.get(block),
    );
    const beside = (block: number) => store.beside(block).filter((other) => shown.has(other));
    // A block lends its seam vertices to its neighbours, so they change with it.
    const stale = new Set([...changed, ...[...changed, ...removed].flatMap(beside)]);
    const pieces = [...stale].map((block) => {
      const level = store.held.get(block) ?? -1;
      shown.set(block, level);
      return { ...store.mesh(block, beside(block)), block, level };
    });
    return { pieces, removed };
  }
}

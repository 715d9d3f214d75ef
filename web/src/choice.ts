// Chooses the blocks to show, and a level for each.
import { HELD_CELL, isOfCells, reached, slackFor } from "./cells.js";
import { cellsOf, type Header, tilingOf, tilingsOf, toLattice } from "./header.js";
import type { Listing, Store } from "./store.js";
import { middle, type Sight, sight, type View } from "./view.js";

/** What any computer draws smoothly. */
export const BUDGET = 600_000;
/** A block's model, buffers and draw call cost about as much as this many vertices. */
export const BLOCK_COST = 100;
/** The share of the budget that the first level of the widest blocks may take. */
const TOP_SHARE = 0.75;
/**
 * Gentle ground keeps a small error with large triangles, whose shading shows. So the one pixel of error that is
 * allowed shrinks as vertices get further apart than this many pixels, down to this share of it.
 */
const [SPACING, LEAST_PIXELS] = [3, 1 / 8];
/** Errors on the screen within this factor of the worst are dealt with in one sweep. */
const SWEEP = 1.4;

export interface Choice {
  /** By block. No two of them overlap. */
  levels: Map<number, number>;
  /** How far the mesh of a block may be from its cells, once it has its level. */
  slack: (block: number) => number;
  /** Those that are out of sight. */
  hidden: number[];
  /** Whether some of the terrain is left out. */
  partial: boolean;
}

/** The file's own blocks, each as near to its level as it can be. One level stands for all. */
export function chooseByNumber(store: Store, wanted: number[], slack: number): Choice {
  const { blocks, levels: own } = tilingOf(store.header, 0);
  const levels = new Map<number, number>();
  for (let block = 0; block < blocks[0] * blocks[1]; block++) {
    const level = Math.max(own[0], wanted[wanted.length > 1 ? block : 0] ?? 0);
    if (!store.isLost(block)) levels.set(block, Math.min(level, store.ceiling(block)));
  }
  return { levels, slack: () => slack, hidden: [], partial: false };
}

/** A block of the quadtree, so many levels past its first. */
interface Node {
  block: number;
  listing: Listing;
  sight: Sight | undefined;
  first: number;
  steps: number;
  slack: number;
  /** Its vertices, and as many more as its other memory is worth. */
  cost: number;
  /** Its error on the screen, over that which is allowed. It is 0 once nothing more can be done. */
  urgency: number;
}

function advanced(
  header: Header,
  node: Omit<Node, "steps" | "slack" | "cost" | "urgency">,
  steps: number,
  kept?: number,
): Node {
  const { block, first, listing, sight } = node;
  const { error, vertices } = listing.levels[steps];
  const plain = { ...node, steps, slack: 0, cost: BLOCK_COST + vertices, urgency: 0 };
  if (!sight) return plain;
  const cells = isOfCells(header, first + steps) ? cellsOf(header, block) : 0;
  const points = (k: number) => vertices + cells * reached(header, first + k);
  const pixels = Math.min(1, Math.max(LEAST_PIXELS, (SPACING * Math.sqrt(points(steps))) / sight.side));
  if (cells === 0) return { ...plain, urgency: (error * sight.unit) / pixels };
  // A power of two seldom changes as the camera moves, and is often that of the neighbours.
  const slack = kept ?? 2 ** Math.round(Math.log2(slackFor(Math.max(error, pixels / sight.unit))));
  // The mesh needs no more points than the first level that is about as far from the source.
  const alike = listing.levels.findIndex(
    (level, k) => k === steps || slackFor(level.error) <= slack * Math.SQRT2,
  );
  const cost = BLOCK_COST + points(alike) + HELD_CELL * cells;
  return { ...plain, slack, cost, urgency: ((error + slack) * sight.unit) / pixels };
}

/** The widest blocks. Without overviews they may be too many, and then it is a square of them around the view. */
function widest({ header }: Store, view: View, budget: number): [blocks: number[], partial: boolean] {
  const { blocks, blockSize, firstBlock } = tilingsOf(header)[0];
  const count = blocks[0] * blocks[1];
  const most = Math.max(1, (TOP_SHARE * budget) / (BLOCK_COST + header.levels[0].vertices / count));
  const across = Math.min(blocks[0], Math.floor(Math.max(Math.sqrt(most), most / blocks[1])));
  const size = [across, Math.min(blocks[1], Math.floor(most / across))];
  const centre = toLattice(header, ...middle(view, (header.heightRange[0] + header.heightRange[1]) / 2));
  const [left, top] = size.map((length, k) =>
    Math.max(0, Math.min(blocks[k] - length, Math.round(centre[k] / blockSize[k] - length / 2) || 0)),
  );
  const number = (_: unknown, k: number) =>
    firstBlock + (top + Math.floor(k / across)) * blocks[0] + left + (k % across);
  return [Array.from({ length: across * size[1] }, number), across * size[1] < count];
}

/**
 * Descends from the widest blocks, the worst error on the screen first, until none shows or the budget is spent.
 * A step takes a block to its next level, or from its last to its children.
 */
export function chooseByView(store: Store, view: View): Choice {
  const { header } = store;
  const { budget = BUDGET, level: finest = Infinity } = view;

  /** Adds the blocks that have ground, and says if that is all. For a lost overview's block, its children stand in. */
  const gather = (blocks: number[], nodes: Node[], mayStandIn = true): boolean => {
    let whole = true;
    for (const block of blocks) {
      const listing = store.listing(block);
      if (listing?.hasGround && !store.isLost(block)) {
        const [first, seen] = [
          tilingOf(header, block).levels[0],
          sight(view, header, block, listing.heights),
        ];
        nodes.push(advanced(header, { block, listing, sight: seen, first }, 0));
      } else if (listing?.hasGround !== false) {
        const children = mayStandIn && store.isLost(block) ? store.children(block) : [];
        whole = children.length > 0 && gather(children, nodes, false) && whole;
      }
    }
    return whole;
  };

  /** What would replace a node. Nothing if it is at its finest, or its children cannot all be had yet. */
  const step = (node: Node): Node[] | undefined => {
    const { block, first, steps, listing } = node;
    const error = ({ steps, slack }: Node) => listing.levels[steps].error + slack;
    const last = Math.min(finest, store.ceiling(block));
    for (let level = first + steps + 1; level <= last; level++) {
      const next = advanced(header, node, level - first);
      // With their slack, the first levels of cells may be worse than the TIN.
      if (isOfCells(header, level) && error(next) >= error(node)) continue;
      // With no room for less slack, better cells still lower the error.
      const isFull = isOfCells(header, first + steps) && spent - node.cost + next.cost > budget;
      return [isFull ? advanced(header, node, last - first, node.slack) : next];
    }
    const children = first + listing.levels.length <= finest ? store.children(block) : [];
    // No page is fetched for blocks that cannot be afforded.
    if (spent - node.cost + BLOCK_COST * children.length > budget) return undefined;
    const nodes: Node[] = [];
    return children.length > 0 && gather(children, nodes) ? nodes : undefined;
  };

  const [blocks, partial] = widest(store, view, budget);
  const top: Node[] = [];
  gather(blocks, top);
  const chosen = new Set(top);
  let spent = top.reduce((sum, node) => sum + node.cost, 0);
  for (;;) {
    const worst = [...chosen].reduce((most, { urgency }) => (urgency > most ? urgency : most), 0);
    if (worst <= 1) break;
    // A set's iteration reaches what is added meanwhile.
    for (const node of chosen) {
      if (!(node.urgency > 1 && node.urgency >= worst / SWEEP)) continue;
      const next = step(node);
      node.urgency = 0;
      if (!next) continue;
      const after = next.reduce((sum, part) => sum + part.cost, spent - node.cost);
      if (after > budget) continue;
      spent = after;
      chosen.delete(node);
      for (const part of next) chosen.add(part);
    }
  }
  const nodes = [...chosen];
  const levels = new Map(nodes.map(({ block, first, steps }) => [block, first + steps]));
  const slacks = new Map(nodes.map(({ block, slack }) => [block, slack]));
  const hidden = nodes.filter((node) => !node.sight).map((node) => node.block);
  return { levels, slack: (block) => slacks.get(block) ?? 0, hidden, partial };
}

// Cameras, and a reader that follows them as a program would.
import { readFileSync } from "node:fs";
import { WASM } from "../../scripts/paths.js";
import { BlockReader } from "../../src/blocks.js";
import { Instance } from "../../src/decoder.js";
import {
  type Header,
  type Piece,
  type Refinement,
  type Settings,
  type TinzError,
  toWorld,
  type View,
} from "../../src/index.js";
import type { Source } from "../../src/source.js";

const module = new WebAssembly.Module(readFileSync(WASM));

export function headerOf(file: Uint8Array): Header {
  return new Instance(module).open(file) as Header;
}

/** Straight down on a cell, with so many cells to each side in a picture 2,000 pixels wide. A cell is drawn as 10 m. */
export function above(
  header: Header,
  column: number,
  row: number,
  cells: number,
  more: Partial<View> = {},
): View {
  const [x, y] = toWorld(header, column, row);
  const [sx, sy] = [1, 5].map((k) => 10 / Math.abs(header.transform[k]));
  // A long lens, so that the relief hardly changes what is in sight.
  const [zoom, height] = [10, header.heightRange[1] + 100 * cells];
  const matrix = [
    [zoom * sx, 0, 0, 0],
    [0, zoom * sy, 0, 0],
    [0, 0, 0, -1],
    [-zoom * sx * x, -zoom * sy * y, 0, height],
  ].flat();
  return { matrix, eye: [x, y, height], scale: [sx, sy, 1], focus: 1000 * zoom, ...more };
}

/** A reader that has only the header of `file`, and the pieces that it has left on the screen. */
export class Screen {
  readonly instance = new Instance(module);
  readonly header: Header;
  readonly reader: BlockReader;
  readonly pieces = new Map<number, Piece>();
  readonly errors: TinzError[] = [];
  /** Called once a refinement is applied. */
  watch: (refinement: Refinement) => void = () => undefined;

  constructor(file: Uint8Array, source: Source, settings: Settings = {}) {
    this.header = this.instance.open(file.subarray(0, headerOf(file).levels[0].directory[0])) as Header;
    const onRefine = (refinement: Refinement) => {
      for (const block of refinement.removed ?? []) this.pieces.delete(block);
      for (const piece of refinement.pieces) this.pieces.set(piece.block, piece);
      this.watch(refinement);
    };
    const handlers = { onRefine, onError: (error: TinzError) => this.errors.push(error) };
    this.reader = new BlockReader(this.header, source, this.instance, handlers, {
      byView: true,
      ...settings,
    });
  }

  /** Resolves when the view has settled. */
  look(view: View): Promise<void> {
    this.reader.look(view);
    return this.reader.run();
  }

  get vertices(): number {
    return [...this.pieces.values()].reduce((sum, { positions }) => sum + positions.length / 3, 0);
  }
}

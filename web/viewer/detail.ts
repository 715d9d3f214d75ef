// Chooses each block's level from the view.
import { Box3, Frustum, Matrix4, type PerspectiveCamera } from "three";
import type { Piece } from "../src/index.js";
import type { Frame } from "./frame.js";

/** The error to allow on the screen. */
const PIXELS = 1;
/** The vertices to spend on that at most, judged by the average block. */
const BUDGET = 600_000;
/** Gentle ground keeps the error with few triangles, but its shading needs one for this many pixels. */
const PIXELS_PER_TRIANGLE = 4;

export interface View {
  camera: PerspectiveCamera;
  /** The height of the canvas. */
  pixels: number;
  exaggeration: number;
}

/** In pixels: one unit of height, and the block's area. Both are 0 out of sight. */
interface Sight {
  unit: number;
  area: number;
}

export class Detail {
  /** By block and level: the triangles when first seen. Being fixed, they cannot make a choice flicker. */
  readonly #triangles: (number | undefined)[][];
  readonly #held: number[] = [];
  #sights: Sight[] = [];

  constructor(private readonly frame: Frame) {
    const [columns, rows] = frame.header.blocks;
    this.#triangles = Array.from({ length: columns * rows }, () => []);
  }

  note(pieces: Piece[]): void {
    for (const { block, level, triangles } of pieces) {
      this.#triangles[block][level] ??= triangles.length / 3;
      this.#held[block] = level;
    }
  }

  hidden(block: number): boolean {
    return this.#sights[block]?.unit === 0;
  }

  /** A level for each block. It may rise again once that level has arrived and proved sparse. */
  choose(view: View): number[] {
    this.#look(view);
    return this.#byError().map((least, block) => {
      const [known, enough] = [this.#triangles[block], this.#sights[block].area / PIXELS_PER_TRIANGLE];
      if (enough === 0) return least;
      const dense = known.findIndex((count) => count !== undefined && count >= enough);
      const level = Math.max(least, dense < 0 ? known.length : dense);
      // Keeping one level too many saves fetching it again after each small move.
      return this.#held[block] === level + 1 ? level + 1 : level;
    });
  }

  #look({ camera, pixels, exaggeration }: View): void {
    camera.updateMatrixWorld();
    const projection = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    const frustum = new Frustum().setFromProjectionMatrix(projection);
    const focus = pixels / (2 * Math.tan((camera.fov * Math.PI) / 360));
    this.#sights = this.#triangles.map((_, block) => {
      const box = new Box3().setFromArray(this.frame.outline(block));
      box.max.z = this.frame.relief * exaggeration;
      if (!frustum.intersectsBox(box)) return { unit: 0, area: 0 };
      const scale = focus / Math.max(box.distanceToPoint(camera.position), 1e-9);
      // Ground far below the horizon is seen from above, and distant ground edge on.
      const slant = Math.min(1, (Math.abs(camera.position.z) * scale) / focus);
      const area = (box.max.x - box.min.x) * (box.max.y - box.min.y) * scale ** 2 * slant;
      return { unit: scale * this.frame.scale[2] * exaggeration, area };
    });
  }

  /** The coarsest levels whose errors do not show, made coarser all round while they are over the budget. */
  #byError(): number[] {
    const { levels } = this.frame.header;
    for (let pixels = PIXELS; ; pixels *= 1.25) {
      const chosen = this.#sights.map(({ unit }) => {
        const level = levels.findIndex(({ maxError }) => maxError * unit <= pixels);
        return level < 0 ? levels.length - 1 : level;
      });
      const vertices = chosen.reduce((sum, level) => sum + levels[level].vertices, 0) / chosen.length;
      if (vertices <= BUDGET || pixels === Infinity || chosen.every((level) => level === 0)) return chosen;
    }
  }
}

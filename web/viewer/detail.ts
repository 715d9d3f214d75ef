// Chooses each block's level from the view.
import { Box3, Frustum, Matrix4, type PerspectiveCamera } from "three";
import type { Frame } from "./frame.js";

/** The error to allow on the screen. Shading shows faults that an outline would hide. */
const PIXELS = 0.5;
/** The vertices to aim for at most, judged by the average block. */
const BUDGET = 600_000;

export interface View {
  camera: PerspectiveCamera;
  /** The height of the canvas. */
  pixels: number;
  exaggeration: number;
}

/** For each block, the pixels that one unit of height can span, or 0 if it is out of sight. */
export function magnification(frame: Frame, { camera, pixels, exaggeration }: View): number[] {
  camera.updateMatrixWorld();
  const projection = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
  const frustum = new Frustum().setFromProjectionMatrix(projection);
  const focus = pixels / (2 * Math.tan((camera.fov * Math.PI) / 360));
  const [columns, rows] = frame.header.blocks;
  return Array.from({ length: columns * rows }, (_, block) => {
    const box = new Box3().setFromArray(frame.outline(block));
    box.max.z = frame.relief * exaggeration;
    if (!frustum.intersectsBox(box)) return 0;
    return (focus * frame.scale[2] * exaggeration) / Math.max(box.distanceToPoint(camera.position), 1e-9);
  });
}

/** The coarsest levels that look right, made coarser all round while they are over the budget. */
export function chooseLevels({ header: { levels } }: Frame, magnified: number[]): number[] {
  for (let pixels = PIXELS; ; pixels *= 1.25) {
    const chosen = magnified.map((scale) => {
      const level = levels.findIndex(({ maxError }) => maxError * scale <= pixels);
      return level < 0 ? levels.length - 1 : level;
    });
    const vertices = chosen.reduce((sum, level) => sum + levels[level].vertices, 0) / chosen.length;
    if (vertices <= BUDGET || pixels === Infinity || chosen.every((level) => level === 0)) return chosen;
  }
}

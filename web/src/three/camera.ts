// From a camera of three.js to a `View`.
import { type Camera, Matrix4, Vector3 } from "three";
import type { View } from "../view.js";

/** An orthographic camera stands in as a perspective one that is this many heights of its picture away. */
const FAR_AWAY = 1e4;

/**
 * `toScene` takes the terrain's coordinates to the scene's, and the picture is `height` pixels high.
 * Nothing if no picture comes of them, as under a scale of 0.
 */
export function viewOf(camera: Camera, toScene: Matrix4, height: number): View | undefined {
  const { projectionMatrix: projection, matrixWorld, matrixWorldInverse } = camera;
  const matrix = new Matrix4().multiplyMatrices(projection, matrixWorldInverse).multiply(toScene).toArray();
  const zoom = Math.abs(projection.elements[5]);
  const back = projection.elements[15] === 0 ? 0 : (2 * FAR_AWAY) / zoom;
  const eye = new Vector3()
    .setFromMatrixColumn(matrixWorld, 2)
    .setLength(back)
    .add(new Vector3().setFromMatrixPosition(matrixWorld))
    .applyMatrix4(toScene.clone().invert())
    .toArray();
  const scale = new Vector3().setFromMatrixScale(toScene).toArray();
  const focus = ((back || 1) * zoom * height) / 2;
  return focus > 0 && [...matrix, ...eye, ...scale, focus].every(Number.isFinite)
    ? { matrix, eye, scale, focus }
    : undefined;
}

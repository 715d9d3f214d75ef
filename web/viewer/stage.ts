// The camera and the canvas. A frame is drawn only when something has changed.
import {
  FloatType,
  Matrix4,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { View } from "../src/index.js";
import type { Frame } from "./frame.js";
import { materials } from "./materials.js";
import { GROUND, type Model } from "./model.js";

export class Stage {
  private readonly camera = new PerspectiveCamera(32);
  exaggeration = 1;
  /** Called when the view has changed. */
  onView: () => void = () => undefined;
  readonly #renderer: WebGLRenderer;
  readonly #controls: OrbitControls;
  readonly #scene = new Scene();
  readonly #pixel = new WebGLRenderTarget(1, 1, { type: FloatType });
  #model: Model | undefined;
  #queued = false;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.camera.up.set(0, 0, 1);
    this.#controls = new OrbitControls(this.camera, canvas);
    Object.assign(this.#controls, { zoomToCursor: true, screenSpacePanning: false, zoomSpeed: 2 });
    Object.assign(this.#controls, { maxPolarAngle: 1.53, minDistance: 1e-4, maxDistance: 20 });
    this.#controls.addEventListener("change", () => this.#viewChanged());
    canvas.addEventListener("pointerdown", () => this.#pivotOnGround());
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    addEventListener("resize", () => this.#resize());
    this.#resize();
  }

  /** The camera in the terrain's own coordinates. */
  view(frame: Frame): View {
    const { camera, exaggeration } = this;
    camera.updateMatrixWorld();
    const [[x, y, z], scale] = [frame.origin, frame.scale.map((s, k) => (k === 2 ? s * exaggeration : s))];
    const matrix = new Matrix4()
      .multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse)
      .scale(new Vector3(...scale))
      .multiply(new Matrix4().makeTranslation(-x, -y, -z));
    const eye = camera.position.toArray().map((value, k) => value / scale[k] + frame.origin[k]);
    const focus = this.canvas.clientHeight / (2 * Math.tan((camera.fov * Math.PI) / 360));
    return { matrix: matrix.toArray(), eye, scale, focus };
  }

  /** Replaces the model, and backs away until all of it is in view. */
  show(model: Model | undefined): void {
    this.#model?.release();
    this.#model = model;
    this.redraw();
    if (!model) return;
    this.#scene.add(model);
    model.scale.z = this.exaggeration;
    const [outline, top] = [model.frame.outline(), model.frame.relief * this.exaggeration];
    const corners = [0, 3, 6, 9].map((at) => new Vector3().fromArray(outline, at));
    const extremes = [...corners, new Vector3(0, 0, top)];
    const fits = (point: Vector3) => {
      const { x, y, z } = point.clone().project(this.camera);
      return Math.abs(x) < 0.95 && Math.abs(y) < 0.78 && Math.abs(z) < 1;
    };
    // A continent reads best as a map, and a landscape from a corner.
    const direction = this.exaggeration >= 15 ? new Vector3(0, -0.5, 0.87) : new Vector3(-0.3, -0.76, 0.58);
    this.#controls.target.set(0, 0, top / 4).addScaledVector(direction.clone().setZ(0), 0.1);
    for (let distance = 0.5; distance < 20; distance *= 1.02) {
      this.camera.position.copy(this.#controls.target).addScaledVector(direction, distance);
      this.#controls.update();
      this.camera.updateMatrixWorld();
      if (extremes.every(fits)) break;
    }
  }

  /** The camera rises and falls with the ground that it looks at. */
  exaggerate(factor: number): void {
    const rise = this.#controls.target.z * (factor / this.exaggeration - 1);
    this.#controls.target.z += rise;
    this.camera.position.z += rise;
    this.exaggeration = factor;
    this.#model?.scale.setZ(factor);
    this.#viewChanged();
  }

  redraw(): void {
    if (this.#queued) return;
    this.#queued = true;
    requestAnimationFrame(() => {
      this.#queued = false;
      this.#renderer.render(this.#scene, this.camera);
    });
  }

  /** The model's own coordinates of the ground at a pixel. Drawing that pixel beats a ray through the triangles. */
  probe(x: number, y: number): number[] | undefined {
    const camera = this.camera.clone();
    camera.layers.set(GROUND);
    camera.setViewOffset(this.canvas.clientWidth, this.canvas.clientHeight, x, y, 1, 1);
    const found = new Float32Array(4);
    this.#scene.overrideMaterial = materials.probe;
    this.#renderer.setRenderTarget(this.#pixel);
    this.#renderer.render(this.#scene, camera);
    this.#renderer.readRenderTargetPixels(this.#pixel, 0, 0, 1, 1, found);
    this.#renderer.setRenderTarget(null);
    this.#scene.overrideMaterial = null;
    return found[3] > 0 ? [...found.subarray(0, 3)] : undefined;
  }

  /** Slides the orbit's centre along the line of sight to the ground, which leaves the picture as it is. */
  #pivotOnGround(): void {
    const ground = this.probe((this.canvas.clientWidth - 1) / 2, (this.canvas.clientHeight - 1) / 2);
    if (ground) this.#controls.target.set(ground[0], ground[1], ground[2] * this.exaggeration);
  }

  #resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.#renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.camera.aspect = width / Math.max(height, 1);
    this.#viewChanged();
  }

  #viewChanged(): void {
    const distance = Math.max(this.#controls.getDistance(), 1e-4);
    Object.assign(this.camera, { near: distance / 30, far: distance + 20 }).updateProjectionMatrix();
    this.redraw();
    this.onView();
  }
}

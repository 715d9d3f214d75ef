// The camera and the canvas. A frame is drawn only when something has changed.
import {
  FloatType,
  MathUtils,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { corners } from "../src/index.js";
import type { Frame, TerrainObject } from "../src/three.js";
import { materials } from "./materials.js";
import { floorOf } from "./slab.js";

/** The layer of the ground alone, which the probe sees. */
const GROUND = 1;
/** After this long without a change, the view counts as at rest. */
const REST_MS = 200;

/** In the scene, the terrain's longer side is 1 long. */
function sceneScale({ bounds }: Frame): number {
  return 0.5 / Math.max(bounds.max.x, bounds.max.z);
}

/** An exaggeration under which the relief shows without turning into spikes. */
export function pleasingExaggeration(frame: Frame): number {
  const relief = frame.bounds.max.y * sceneScale(frame);
  // An image's grey values may be many times its width in pixels.
  if (relief > 1) return Number((0.2 / relief).toPrecision(1));
  return relief > 0 ? MathUtils.clamp(Math.round(0.055 / relief), 1, 20) : 1;
}

export class Stage {
  /** Called when the camera has moved. */
  onView: () => void = () => undefined;
  /** Called when `bearing` or `resolution` may have changed. */
  onMeasure: () => void = () => undefined;
  readonly #camera = new PerspectiveCamera(32);
  readonly #renderer: WebGLRenderer;
  readonly #controls: OrbitControls;
  readonly #scene = new Scene();
  readonly #pixel = new WebGLRenderTarget(1, 1, { type: FloatType });
  #shown: { terrain: TerrainObject; frame: Frame; floor: ReturnType<typeof floorOf> } | undefined;
  #exaggeration = 1;
  /** The least height of the camera over the ground. */
  #clearance = 0;
  #queued = false;
  #dragging = false;
  #resting: ReturnType<typeof setTimeout> | undefined;
  #lastWheel = -Infinity;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.#renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    // These come before the listeners of the controls, which then move about the new centre.
    canvas.addEventListener("pointerdown", () => this.#pivotOnGround());
    const onWheel = ({ timeStamp }: WheelEvent) => {
      if (timeStamp - this.#lastWheel > REST_MS) this.#pivotOnGround();
      this.#lastWheel = timeStamp;
    };
    canvas.addEventListener("wheel", onWheel, { passive: true });
    this.#controls = new OrbitControls(this.#camera, canvas);
    Object.assign(this.#controls, { zoomToCursor: true, screenSpacePanning: false, zoomSpeed: 2 });
    Object.assign(this.#controls, { maxPolarAngle: 1.53, maxDistance: 20 });
    this.#controls.addEventListener("change", () => this.#viewChanged());
    this.#controls.addEventListener("start", () => (this.#dragging = true));
    this.#controls.addEventListener("end", () => {
      this.#dragging = false;
      this.#awaitRest();
    });
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    addEventListener("resize", () => this.#resize());
    this.#resize();
  }

  /** The angle from the top of the picture to north, clockwise, in radians. */
  get bearing(): number {
    return this.#controls.getAzimuthalAngle();
  }

  /** The length, in the terrain object's coordinates, that a pixel spans across the middle of the picture. */
  get resolution(): number {
    const span = 2 * this.#controls.getDistance() * Math.tan(MathUtils.degToRad(this.#camera.fov / 2));
    return span / this.canvas.clientHeight / (this.#shown?.terrain.scale.x ?? 1);
  }

  show(terrain: TerrainObject, frame: Frame): void {
    this.#shown = { terrain, frame, floor: floorOf(frame) };
    terrain.layers.enable(GROUND);
    terrain.scale.setScalar(sceneScale(frame)).y *= this.#exaggeration;
    this.#scene.add(terrain.add(this.#shown.floor));
    // Two cells over the ground, or a dozen from it, there is no more to see.
    this.#clearance = MathUtils.clamp(2 / Math.max(...frame.header.size), 2e-5, 0.005);
    this.#controls.minDistance = 6 * this.#clearance;
  }

  clear(): void {
    this.#shown?.floor.geometry.dispose();
    this.#shown = undefined;
    this.redraw();
  }

  /** Backs away until all of the terrain is in view. */
  reset(): void {
    if (!this.#shown) return;
    const [{ terrain, frame }, camera, { target }] = [this.#shown, this.#camera, this.#controls];
    const top = frame.bounds.max.y * terrain.scale.y;
    const outline = corners(frame.header).map(([x, y]) => frame.toLocal(x, y, frame.origin[2]));
    const extremes = [...outline.map((corner) => corner.multiply(terrain.scale)), new Vector3(0, top, 0)];
    const fits = (point: Vector3) => {
      const { x, y, z } = point.clone().project(camera);
      return Math.abs(x) < 0.95 && Math.abs(y) < 0.78 && Math.abs(z) < 1;
    };
    // A continent reads best as a map, and a landscape from a corner, unless the screen is too narrow for that.
    const asMap = this.#exaggeration >= 15 || camera.aspect < 0.8;
    const direction = asMap ? new Vector3(0, 0.87, 0.5) : new Vector3(-0.3, 0.58, 0.76);
    target.set(0, top / 4, 0).addScaledVector(direction.clone().setY(0), 0.1);
    Object.assign(camera, { near: 0.01, far: 100 }).updateProjectionMatrix();
    for (let distance = 0.5; distance < 20; distance *= 1.02) {
      camera.position.copy(target).addScaledVector(direction, distance);
      camera.lookAt(target);
      camera.updateMatrixWorld();
      if (extremes.every(fits)) break;
    }
    this.#controls.update();
    this.#viewChanged();
  }

  faceNorth(): void {
    const { target } = this.#controls;
    this.#camera.position.sub(target).applyAxisAngle(this.#camera.up, -this.bearing).add(target);
    this.#controls.update();
  }

  /** The camera rises and falls with the ground that it looks at. */
  exaggerate(factor: number): void {
    const rise = this.#controls.target.y * (factor / this.#exaggeration - 1);
    this.#controls.target.y += rise;
    this.#camera.position.y += rise;
    this.#exaggeration = factor;
    this.#shown?.terrain.scale.setY(this.#shown.terrain.scale.x * factor);
    this.#viewChanged();
  }

  /** Has the terrain refine for the camera. */
  follow(): void {
    this.#shown?.terrain.update(this.#camera, this.#renderer);
  }

  /** Finer ground may be higher than the camera. */
  groundChanged(): void {
    if (this.#keepAboveGround()) return this.#viewChanged();
    this.redraw();
    this.#awaitRest();
  }

  redraw(): void {
    if (this.#queued) return;
    this.#queued = true;
    requestAnimationFrame(() => {
      this.#queued = false;
      this.#renderer.render(this.#scene, this.#camera);
    });
  }

  /** The terrain object's coordinates of the ground at a pixel. Drawing that pixel beats a ray through the triangles. */
  probe(x: number, y: number): Vector3 | undefined {
    const camera = this.#camera.clone();
    camera.layers.set(GROUND);
    camera.setViewOffset(this.canvas.clientWidth, this.canvas.clientHeight, x, y, 1, 1);
    const found = new Float32Array(4);
    this.#scene.overrideMaterial = materials.probe;
    this.#renderer.setRenderTarget(this.#pixel);
    this.#renderer.render(this.#scene, camera);
    this.#renderer.readRenderTargetPixels(this.#pixel, 0, 0, 1, 1, found);
    this.#renderer.setRenderTarget(null);
    this.#scene.overrideMaterial = null;
    return found[3] > 0 ? new Vector3().fromArray(found) : undefined;
  }

  /** Slides the orbit's centre along the line of sight to the ground, which leaves the picture as it is. */
  #pivotOnGround(): void {
    const ground = this.probe((this.canvas.clientWidth - 1) / 2, (this.canvas.clientHeight - 1) / 2);
    if (!ground || !this.#shown) return;
    const { position } = this.#camera;
    const distance = ground.multiply(this.#shown.terrain.scale).distanceTo(position);
    this.#controls.target.sub(position).setLength(distance).add(position);
    this.onMeasure();
  }

  /** The scale is that at the orbit's centre, so that has to return to the ground. */
  #awaitRest(): void {
    clearTimeout(this.#resting);
    this.#resting = setTimeout(() => this.#dragging || this.#pivotOnGround(), REST_MS);
  }

  /** Lifts the camera if it is too low, and says if it was. Keeps the near plane out of the ground too. */
  #keepAboveGround(): boolean {
    if (!this.#shown) return false;
    const [{ terrain, frame }, camera] = [this.#shown, this.#camera];
    const [{ position }, { scale }] = [camera, terrain];
    const top = frame.bounds.max.y * scale.y;
    // From well over the highest peak, no search of the triangles is needed.
    const isHigh = position.y > 1.25 * top + this.#clearance;
    const ground = isHigh
      ? top
      : scale.y * (terrain.heightAt(position.x / scale.x, position.z / scale.z) ?? 0);
    const isLow = position.y < ground + 0.999 * this.#clearance;
    if (isLow) {
      position.y = ground + this.#clearance;
      camera.lookAt(this.#controls.target);
    }
    const distance = this.#controls.getDistance();
    const near = Math.min(distance / 30, (position.y - ground) / 8);
    Object.assign(camera, { near, far: distance + 20 + top }).updateProjectionMatrix();
    return isLow;
  }

  #resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.#renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.#camera.aspect = width / Math.max(height, 1);
    this.#viewChanged();
  }

  #viewChanged(): void {
    this.#keepAboveGround();
    this.follow();
    this.redraw();
    this.#awaitRest();
    this.onView();
    this.onMeasure();
  }
}

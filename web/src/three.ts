// `tinz/three`: a terrain as an object of three.js.
import {
  type Camera,
  type Material,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  Object3D,
  type Object3DEventMap,
  Vector2,
} from "three";
import { TinzError } from "./error.js";
import type { Piece, Refinement, Settings } from "./events.js";
import type { Header } from "./header.js";
import { type Input, Terrain } from "./terrain.js";
import { viewOf } from "./three/camera.js";
import { Frame } from "./three/frame.js";
import { Surface } from "./three/surface.js";
import { type Units, unitsOf } from "./three/units.js";
import type { View } from "./view.js";

export type { Frame, Units };

/** Up to this many vertices, any computer draws the whole terrain smoothly. */
const WHOLE_UP_TO = 500_000;
/** The worker hears of the view at most this often, so that its requests have time to end. */
const FOLLOW_MS = 120;

export interface TerrainOptions extends Omit<Settings, "byView"> {
  /** It stays the caller's to dispose of. The default is a matt `MeshStandardMaterial`, which needs a light. */
  material?: Material;
  /** About the most vertices to hold. The default is 600,000. */
  budget?: number;
  /** A terrain of several blocks and more vertices than this is read by block. The default is 500,000 or the budget. */
  byBlockOver?: number;
  /** What you know of the units. It overrules what the file says, and what would be guessed. */
  units?: Partial<Omit<Units, "assumed">>;
}

/** What is drawn. */
export interface Status {
  /** Whether nothing more is on its way for the last view. */
  settled: boolean;
  /** The bytes fetched so far. */
  bytes: number;
  triangles: number;
  /** The finest level in sight, or -1. */
  level: number;
  /** The guaranteed error of the worst block in sight, in the terrain's unit of height. Infinite if there is none. */
  maxError: number;
  /** Whether only the middle of the view is shown, for lack of overviews in the file. */
  partial: boolean;
}

export interface TerrainEventMap extends Object3DEventMap {
  /** The header has come. It is the first event, unless that is `error`. */
  ready: { frame: Frame; byBlock: boolean };
  /** The meshes or the status have changed. `redraw` says if the meshes have, and `added` has the new ones. */
  change: { redraw: boolean; added: { piece: Piece; mesh: Mesh }[] };
  /** It comes at most once, and what is drawn stays good. The error also goes to the console. */
  error: { error: TinzError };
}

interface Part extends Pick<Piece, "level" | "maxError"> {
  triangles: number;
  mesh?: Mesh;
}

/** A terrain that sharpens where a camera needs it. See `Frame` for its coordinates. */
export class TerrainObject extends Object3D<TerrainEventMap> {
  /** Resolves when the header has come. Rejects if it cannot, or if the object is disposed of before. */
  readonly ready: Promise<Frame>;
  /** The header, the units and the extent, once it is ready. */
  frame: Frame | undefined;
  /** What stopped the reading, or a part of it. */
  error: TinzError | undefined;
  /** The finest level to show, from the next `update` on. */
  maxLevel = Infinity;

  readonly #terrain: Terrain;
  readonly #budget: number | undefined;
  readonly #ownMaterial = new MeshStandardMaterial({ color: 0x9aa583, roughness: 1 });
  readonly #parts = new Map<number, Part>();
  #material: Material;
  #surface: Surface | undefined;
  #byBlock = false;
  #last: Omit<Refinement, "pieces"> = { bytes: 0, settled: false };
  /** The arguments of the last `update`. */
  #watcher: [camera: Camera, height: number] | undefined;
  /** The view that is wanted, and as text, that and the one that the worker was given. */
  #view: View | undefined;
  #wanted = "";
  #asked = "";
  #pause: ReturnType<typeof setTimeout> | undefined;
  #reject: (error: TinzError) => void = () => undefined;

  constructor(input: Input, options: TerrainOptions = {}) {
    super();
    const { material, budget, units, ...settings } = options;
    if (budget !== undefined && !(budget > 0 && budget < Infinity))
      throw new RangeError("a budget must be a number of vertices over 0");
    this.#budget = budget;
    this.#material = material ?? this.#ownMaterial;
    let resolve: (frame: Frame) => void;
    this.ready = new Promise((...ends) => ([resolve, this.#reject] = ends));
    // The event tells of the error too, so nobody has to wait for the promise.
    this.ready.catch(() => undefined);
    this.#terrain = new Terrain(input, {
      ...settings,
      byBlockOver: settings.byBlockOver ?? Math.min(WHOLE_UP_TO, budget ?? Infinity),
      byView: true,
      onHeader: (header, byBlock) => {
        const frame = new Frame(header, unitsOf(header, units));
        resolve(frame);
        this.#begin(frame, byBlock);
      },
      onRefine: (refinement) => this.#refine(refinement),
      onError: (error) => this.#fail(error),
    });
  }

  /** That of every mesh. The meshes have normals, `uv` that span the grid as an image would, and any colours. */
  get material(): Material {
    return this.#material;
  }

  set material(material: Material) {
    this.#material = material;
    for (const { mesh } of this.#parts.values()) if (mesh) mesh.material = material;
  }

  get status(): Status {
    const { bytes, partial = false } = this.#last;
    const hidden = new Set(this.#last.hidden);
    let [triangles, level, worst] = [0, -1, -1];
    for (const [block, part] of this.#parts) {
      triangles += part.triangles;
      if (hidden.has(block)) continue;
      if (part.triangles > 0 || part.level < 0) worst = Math.max(worst, part.maxError);
      level = Math.max(level, part.level);
    }
    const maxError = worst < 0 ? Infinity : worst;
    return { settled: this.#isSettled(level), bytes, triangles, level, maxError, partial };
  }

  /**
   * Asks for what `camera` needs in a picture of the renderer's size. Call it before each frame, or when the camera
   * or the object has moved: a view that has not changed costs next to nothing.
   */
  update(camera: Camera, renderer: { getSize(target: Vector2): Vector2 }): void {
    if (!(this.maxLevel >= 0 && Math.floor(this.maxLevel) === this.maxLevel))
      throw new RangeError("maxLevel must be a whole number from 0, or Infinity");
    this.#watcher = [camera, renderer.getSize(new Vector2()).y];
    for (const { mesh } of this.#parts.values()) if (mesh) this.#passOn(mesh);
    this.#follow();
  }

  /** The y of the ground that is drawn at x and z, all in the object's own coordinates. Nothing where there is none. */
  heightAt(x: number, z: number): number | undefined {
    return this.#surface?.heightAt(x, z);
  }

  /** Stops the download and the worker, frees the geometries, and leaves the scene. No event comes after this. */
  dispose(): void {
    this.#terrain.close();
    clearTimeout(this.#pause);
    this.#reject(new TinzError("other", "the terrain was disposed of before it was ready"));
    for (const block of this.#parts.keys()) this.#free(block);
    this.#surface = undefined;
    this.#ownMaterial.dispose();
    this.removeFromParent();
  }

  clone(): this {
    throw new Error("a TerrainObject cannot be cloned; make another from the same input");
  }

  #begin(frame: Frame, byBlock: boolean): void {
    this.frame = frame;
    this.#byBlock = byBlock;
    if (frame.header.hasColors) this.#ownMaterial.setValues({ color: 0xffffff, vertexColors: true });
    this.#surface = new Surface(frame, byBlock);
    this.dispatchEvent({ type: "ready", frame, byBlock });
    this.#follow();
  }

  #finest({ levels }: Header): number {
    return Math.min(this.maxLevel, levels.length - 1);
  }

  #isSettled(level: number): boolean {
    const { frame, error } = this;
    if (!frame) return error !== undefined;
    if (this.#byBlock) {
      // After damage, other blocks can still come. After any other error, none can.
      if (error && error.kind !== "corrupt" && error.kind !== "cut") return true;
      return this.#last.view
        ? this.#last.settled && JSON.stringify(this.#last.view) === this.#wanted
        : !!error;
    }
    const finest = this.#finest(frame.header);
    return !!error || (level === finest && (this.#last.settled || finest < frame.header.levels.length - 1));
  }

  #follow(): void {
    if (!this.frame || !this.#surface || !this.#watcher) return;
    const [camera, height] = this.#watcher;
    camera.updateWorldMatrix(true, false);
    this.updateWorldMatrix(true, false);
    const view = viewOf(camera, new Matrix4().multiplyMatrices(this.matrixWorld, this.frame.matrix), height);
    if (!view) return;
    this.#view = { ...view, level: this.#finest(this.frame.header), budget: this.#budget };
    this.#wanted = JSON.stringify(this.#view);
    // The pause lets a caller finish placing the camera.
    if (this.#wanted !== this.#asked) this.#pause ??= setTimeout(() => this.#ask());
  }

  #ask(): void {
    this.#pause = undefined;
    if (!this.#view || this.#wanted === this.#asked) return;
    this.#asked = this.#wanted;
    this.#terrain.look(this.#view);
    this.#pause = setTimeout(() => this.#ask(), FOLLOW_MS);
  }

  #refine({ pieces, ...rest }: Refinement): void {
    const [surface, { removed = [] }] = [this.#surface, rest];
    if (!surface) return;
    this.#last = rest;
    for (const block of [...removed, ...pieces.map((piece) => piece.block)]) this.#free(block);
    const added = [];
    for (const piece of pieces) {
      const { block, level, maxError, triangles } = piece;
      const mesh = triangles.length > 0 ? new Mesh(surface.add(piece), this.#material) : undefined;
      this.#parts.set(block, { level, maxError, triangles: triangles.length / 3, mesh });
      if (!mesh) continue;
      this.#passOn(mesh);
      this.add(mesh);
      // A ray may be cast before the next frame is drawn.
      mesh.updateMatrixWorld(true);
      added.push({ piece, mesh });
    }
    surface.blend();
    this.dispatchEvent({ type: "change", redraw: pieces.length + removed.length > 0, added });
  }

  /** three.js does not hand these down from an object to its children. */
  #passOn(mesh: Mesh): void {
    mesh.castShadow = this.castShadow;
    mesh.receiveShadow = this.receiveShadow;
    mesh.renderOrder = this.renderOrder;
    mesh.layers.mask = this.layers.mask;
  }

  #free(block: number): void {
    this.#parts.get(block)?.mesh?.removeFromParent();
    this.#parts.delete(block);
    this.#surface?.remove(block);
  }

  #fail(error: TinzError): void {
    this.error = error;
    this.#reject(error);
    console.error("tinz:", error.message);
    this.dispatchEvent({ type: "error", error });
  }
}

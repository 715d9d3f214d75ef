// Ties a terrain to the stage and the controls.
import type { Input } from "../src/index.js";
import { type Frame, type Status, TerrainObject } from "../src/three.js";
import { Cursor } from "./cursor.js";
import { formatLength, heightUnit, roundDown } from "./labels.js";
import { Legend } from "./legend.js";
import { materials } from "./materials.js";
import { element, formatBytes, formatError, say, write } from "./page.js";
import { dress } from "./slab.js";
import { pleasingExaggeration, Stage } from "./stage.js";

/** The longest that the scale bar gets, in pixels. */
const SCALE_BAR = 120;
/** The parts of the page that need a terrain. */
const INSTRUMENTS = ["report", "controls", "navigation", "legend", "scale"];

export class Viewer {
  readonly #stage: Stage;
  readonly #cursor: Cursor;
  readonly #legend = new Legend();
  readonly #level = element<HTMLInputElement>("level");
  readonly #exaggeration = element<HTMLInputElement>("exaggeration");
  #terrain: TerrainObject | undefined;
  #byBlock = false;
  /** Whether the user has hold of the level's slider, which otherwise shows the level that is drawn. */
  #sliding = false;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly byBlockOver?: number,
  ) {
    this.#stage = new Stage(canvas);
    this.#cursor = new Cursor(canvas, this.#stage);
    this.#stage.onView = () => {
      this.#cursor.hide();
      this.#report(false);
    };
    this.#stage.onMeasure = () => this.#measure();
    this.#level.oninput = () => this.#limit(this.#level.valueAsNumber);
    this.#level.onpointerdown = () => (this.#sliding = true);
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, () => {
        this.#sliding = false;
        this.#report(false);
      });
    }
    element("limit").onclick = () => this.#limit(Infinity);
    this.#exaggeration.oninput = () => this.#exaggerate(2 ** this.#exaggeration.valueAsNumber);
    const wireframe = element<HTMLInputElement>("wireframe");
    wireframe.oninput = () => {
      materials.wire.visible = wireframe.checked;
      this.#stage.redraw();
    };
    element("compass").onclick = () => this.#stage.faceNorth();
    element("reset").onclick = () => this.#reset();
  }

  open(input: Input, name: string): void {
    this.#terrain?.dispose();
    this.#stage.clear();
    this.#cursor.hide();
    for (const id of ["welcome", ...INSTRUMENTS]) element(id).hidden = true;
    say("");
    write("name", name);
    document.title = `${name} · tinz`;
    element("status").ariaBusy = "true";
    const terrain = new TerrainObject(input, { material: materials.ground, byBlockOver: this.byBlockOver });
    this.#terrain = terrain;
    terrain.addEventListener("ready", ({ frame, byBlock }) => {
      this.#byBlock = byBlock;
      this.#begin(terrain, frame);
      terrain.addEventListener("change", ({ redraw, added }) => {
        for (const { piece, mesh } of added) dress(frame, piece, mesh);
        this.#legend.see(added.map(({ mesh }) => mesh));
        if (redraw) this.#stage.groundChanged();
        this.#report(true);
      });
    });
    terrain.addEventListener("error", ({ error }) => {
      const kept = terrain.status.triangles > 0;
      say(`${name}: ${error.message}.${kept ? " The last good terrain is shown." : ""}`);
      this.#report(true);
      element("status").ariaBusy = "false";
    });
  }

  #begin(terrain: TerrainObject, frame: Frame): void {
    const { levels, crs } = frame.header;
    this.#cursor.frame = frame;
    this.#legend.begin(frame);
    Object.assign(materials.ground, { vertexColors: !!frame.header.hasColors, needsUpdate: true });
    this.#level.max = String(levels.length - 1);
    write("total", formatBytes(levels[levels.length - 1].endByte));
    write("error-unit", heightUnit(frame.units));
    // Without a CRS, nothing says that y points north.
    write("north", crs ? "N" : "Y");
    const north = frame.units.geographic ? "north" : "grid north";
    element("compass").title = element("compass").ariaLabel = `Face ${crs ? north : "along the y axis"}`;
    for (const id of INSTRUMENTS) element(id).hidden = id === "legend" && !!frame.header.hasColors;
    this.#stage.show(terrain, frame);
    this.#reset();
    this.#report(true);
  }

  #reset(): void {
    const frame = this.#terrain?.frame;
    if (!frame) return;
    const factor = pleasingExaggeration(frame);
    this.#exaggeration.min = String(Math.floor(Math.log2(Math.min(factor, 1))) - 1);
    this.#exaggeration.valueAsNumber = Math.log2(factor);
    this.#exaggerate(factor);
    this.#stage.reset();
    this.#limit(Infinity);
  }

  #exaggerate(factor: number): void {
    write("exaggeration-value", `${factor < 10 ? factor.toPrecision(2) : factor.toFixed(0)}×`);
    this.#stage.exaggerate(factor);
  }

  #limit(level: number): void {
    if (!this.#terrain) return;
    this.#terrain.maxLevel = level;
    write("limit", `Level at most ${level} ×`);
    element("limit").hidden = level >= Number(this.#level.max);
    this.#stage.follow();
    this.#report(false);
  }

  /** Until the terrain has `answered` or settled, the slider stays where the user put it. */
  #report(answered: boolean): void {
    const terrain = this.#terrain;
    if (!terrain?.frame) return;
    const { status } = terrain;
    write("bytes", formatBytes(status.bytes));
    write("triangles", status.triangles.toLocaleString("en"));
    write("error", formatError(status.maxError));
    element("error-unit").hidden = !Number.isFinite(status.maxError);
    write("level-value", `${status.level < 0 ? "–" : status.level}/${this.#level.max}`);
    if (!this.#sliding && (answered || status.settled)) this.#level.valueAsNumber = Math.max(status.level, 0);
    element("progress").style.width = `${100 * this.#progress(terrain, terrain.frame, status)}%`;
    element("progress").classList.toggle("failed", terrain.error !== undefined);
    element("status").ariaBusy = String(!status.settled);
    element("partial").hidden = !status.partial;
  }

  /** Counts levels, as the slider does: by bytes, the last two levels would be most of the bar. */
  #progress(
    { error, maxLevel }: TerrainObject,
    { header }: Frame,
    { settled, level, bytes }: Status,
  ): number {
    if (settled && !error) return 1;
    const [from, to] = [level, level + 1].map((k) => header.levels[k]?.endByte ?? 0);
    const within = this.#byBlock || to <= from ? 0 : Math.min(1, (bytes - from) / (to - from));
    const wanted = Math.min(maxLevel + 1, header.levels.length);
    return Math.min(0.97, (level + 1 + within) / wanted);
  }

  #measure(): void {
    const [frame, { bearing, resolution }] = [this.#terrain?.frame, this.#stage];
    if (!frame || !(resolution > 0 && resolution < Infinity)) return;
    element("needle").style.rotate = `${bearing}rad`;
    const length = roundDown(SCALE_BAR * resolution);
    element("bar").style.width = `${length / resolution}px`;
    write("length", formatLength(frame.units, length));
  }
}

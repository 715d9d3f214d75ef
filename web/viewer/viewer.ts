// Ties a terrain to the stage and the controls.
import { type Header, type Input, type Refinement, Terrain } from "../src/index.js";
import { Frame } from "./frame.js";
import { materials } from "./materials.js";
import { Model } from "./model.js";
import { element, formatBytes, formatError, say, write } from "./page.js";
import { Stage } from "./stage.js";

/** Up to this many vertices, any computer draws the whole terrain smoothly. */
const WHOLE_UP_TO = 500_000;
/** The view is followed at most this often. */
const FOLLOW_MS = 120;

export class Viewer {
  readonly #stage: Stage;
  readonly #level = element<HTMLInputElement>("level");
  readonly #exaggeration = element<HTMLInputElement>("exaggeration");
  #terrain: Terrain | undefined;
  #model: Model | undefined;
  #byBlock = false;
  #asked = "";
  #following = false;
  #pointer: PointerEvent | undefined;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly byBlockOver = WHOLE_UP_TO,
  ) {
    this.#stage = new Stage(canvas);
    this.#stage.onView = () => {
      element("cursor").hidden = true;
      this.#follow();
    };
    this.#level.oninput = () => this.#follow();
    this.#exaggeration.oninput = () => this.#exaggerate(2 ** this.#exaggeration.valueAsNumber);
    const wireframe = element<HTMLInputElement>("wireframe");
    wireframe.oninput = () => {
      materials.wire.visible = wireframe.checked;
      this.#stage.redraw();
    };
    canvas.onpointermove = canvas.onpointerleave = (event) => {
      if (!this.#pointer) requestAnimationFrame(() => this.#showCursor());
      this.#pointer = event;
    };
  }

  open(input: Input, name: string): void {
    this.#terrain?.close();
    this.#stage.show((this.#model = undefined));
    for (const id of ["welcome", "report", "controls", "cursor"]) element(id).hidden = true;
    say("");
    write("name", name);
    document.title = `${name} · tinz`;
    element("status").ariaBusy = "true";
    this.#terrain = new Terrain(input, {
      byBlockOver: this.byBlockOver,
      byView: true,
      onHeader: (header, byBlock) => this.#begin(header, byBlock),
      onRefine: (refinement) => this.#refine(refinement),
      onError: ({ message }) => {
        const kept = [...(this.#model?.parts.values() ?? [])].some((part) => part.triangles > 0);
        say(`${name}: ${message}.${kept ? " The last good terrain is shown." : ""}`);
        element("status").ariaBusy = "false";
      },
    });
  }

  #begin(header: Header, byBlock: boolean): void {
    const frame = new Frame(header);
    this.#model = new Model(frame);
    this.#byBlock = byBlock;
    this.#asked = "";
    this.#level.max = String(header.levels.length - 1);
    this.#level.value = this.#level.max;
    const factor = frame.pleasingExaggeration();
    this.#exaggeration.valueAsNumber = Math.log2(factor);
    this.#exaggerate(factor);
    this.#stage.show(this.#model);
    this.#request();
  }

  #exaggerate(factor: number): void {
    write("exaggeration-value", `${factor.toFixed(factor < 10 ? 1 : 0)}×`);
    this.#stage.exaggerate(factor);
  }

  #follow(): void {
    if (this.#following) return;
    this.#following = true;
    setTimeout(() => {
      this.#following = false;
      this.#request();
    }, FOLLOW_MS);
  }

  #request(): void {
    if (!this.#model) return;
    const view = { ...this.#stage.view(this.#model.frame), level: this.#level.valueAsNumber };
    if (JSON.stringify(view) === this.#asked) return;
    this.#asked = JSON.stringify(view);
    this.#terrain?.look(view);
    if (this.#byBlock) element("status").ariaBusy = "true";
  }

  #refine({ pieces, removed, hidden, partial, bytes, settled }: Refinement): void {
    if (!this.#model) return;
    this.#model.update(pieces, removed);
    if (pieces.length > 0 || removed?.length) this.#stage.redraw();
    const { levels } = this.#model.frame.header;
    const total = levels[levels.length - 1].endByte;
    write("bytes", formatBytes(bytes));
    write("total", formatBytes(total));
    element("progress").style.width = `${Math.min(100, (100 * bytes) / total)}%`;
    element("report").hidden = element("controls").hidden = false;
    element("status").ariaBusy = String(!settled);
    element("partial").hidden = !partial;
    this.#report(new Set(hidden));
  }

  /** The error is that of the worst block in sight. */
  #report(hidden: Set<number>): void {
    let [triangles, error, level] = [0, 0, 0];
    for (const [block, part] of this.#model?.parts ?? []) {
      triangles += part.triangles;
      if (hidden.has(block)) continue;
      if (part.triangles > 0 || part.level < 0) error = Math.max(error, part.maxError);
      level = Math.max(level, part.level);
    }
    write("triangles", triangles.toLocaleString("en"));
    write("error", formatError(error));
    write("level-value", `${level}/${this.#level.max}`);
  }

  #showCursor(): void {
    const [event, frame, cursor] = [this.#pointer, this.#model?.frame, element("cursor")];
    this.#pointer = undefined;
    const hovering = event?.type === "pointermove" && !event.buttons;
    const ground = hovering && frame && this.#stage.probe(event.offsetX, event.offsetY);
    cursor.hidden = !ground;
    if (!ground) return;
    const [x, y, height] = frame.toWorld(ground);
    const [low, high] = frame.header.heightRange;
    write("height", height.toFixed(high - low > 100 ? 1 : 2));
    write("place", [x, y].map((v) => (frame.geographic ? `${v.toFixed(4)}°` : v.toFixed(1))).join(", "));
    Object.assign(cursor.style, { left: `${event.clientX + 16}px`, top: `${event.clientY + 16}px` });
  }
}

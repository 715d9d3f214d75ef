// The height under the mouse, or where a finger has tapped.
import { MathUtils } from "three";
import type { Frame } from "../src/three.js";
import { formatPlace, heightUnit } from "./labels.js";
import { element, write } from "./page.js";
import type { Stage } from "./stage.js";

/** A finger that moves more pixels than this is dragging. */
const TAP_SLOP = 10;
/** The pixels between the place and its label. */
const GAP = 16;

export class Cursor {
  frame: Frame | undefined;
  /** The last event of the mouse, until the next picture is drawn. */
  #moved: PointerEvent | undefined;
  /** Where the only finger came down, until it drags. */
  #down: PointerEvent | undefined;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly stage: Stage,
  ) {
    canvas.onpointerdown = (event) => (this.#down = event.isPrimary ? event : undefined);
    canvas.onpointermove = canvas.onpointerleave = (event) => {
      const down = this.#down;
      if (down && Math.hypot(event.x - down.x, event.y - down.y) > TAP_SLOP) this.#down = undefined;
      if (event.pointerType === "touch") return;
      if (!this.#moved) requestAnimationFrame(() => this.#hover());
      this.#moved = event;
    };
    canvas.onpointerup = (event) => {
      if (this.#down) this.#show(event);
      this.#down = undefined;
    };
  }

  hide(): void {
    element("cursor").hidden = element("mark").hidden = true;
  }

  #hover(): void {
    const event = this.#moved;
    this.#moved = undefined;
    if (event?.type === "pointermove" && !event.buttons) this.#show(event);
    else this.hide();
  }

  #show({ x: left, y: top, pointerType }: PointerEvent): void {
    const [{ frame }, label, mark] = [this, element("cursor"), element("mark")];
    const ground = frame && this.stage.probe(left, top);
    if (!frame || !ground) return this.hide();
    const [x, y, height] = frame.toTerrain(ground);
    const [low, high] = frame.header.heightRange;
    write("height", height.toFixed(high - low > 100 ? 1 : 2));
    write("height-unit", heightUnit(frame.units) + (frame.units.depth ? " deep" : ""));
    write("place", formatPlace(frame.units, x, y));

    const isTap = pointerType === "touch";
    [label.hidden, mark.hidden] = [false, !isTap];
    const { offsetWidth: width, offsetHeight: tall } = label;
    // A finger would hide what is below it.
    const isAbove = isTap ? top > tall + GAP : top + GAP + tall > innerHeight;
    label.style.left = `${MathUtils.clamp(left + (isTap ? -width / 2 : GAP), 0, innerWidth - width)}px`;
    label.style.top = `${isAbove ? top - GAP - tall : top + GAP}px`;
    Object.assign(mark.style, { left: `${left}px`, top: `${top}px` });
  }
}

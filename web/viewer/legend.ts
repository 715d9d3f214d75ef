// The colours of the heights. The ground is tinted from the legend's own canvas, so the two cannot differ.
import { CanvasTexture, LinearFilter, MathUtils, type Mesh } from "three";
import type { Frame } from "../src/three.js";
import { formatNumber, heightUnit, roundDown } from "./labels.js";
import { materials } from "./materials.js";
import { element, write } from "./page.js";

/** The tint follows the heights until it has seen this many, and then holds still. */
const TINT_SAMPLE = 1000;
const SEA = [0.2, 0.38, 0.5];
const LOWLAND = [0.25, 0.45, 0.35];
/** Each colour fades in between two shares of the relief. */
const BANDS: [from: number, to: number, colour: number[]][] = [
  [0, 0.24, [0.45, 0.6, 0.38]],
  [0.18, 0.46, [0.79, 0.76, 0.5]],
  [0.42, 0.68, [0.76, 0.57, 0.39]],
  [0.66, 0.82, [0.66, 0.56, 0.52]],
  [0.78, 0.96, [0.98, 0.97, 0.96]],
];

function tint(share: number, skew: number, sea: boolean): number[] {
  const mix = (a: number[], b: number[], t: number) => a.map((value, k) => MathUtils.lerp(value, b[k], t));
  const land = BANDS.reduce(
    (colour, [from, to, next]) => mix(colour, next, MathUtils.smoothstep(share ** skew, from, to)),
    LOWLAND,
  );
  // A coast is not a breakline, so a sharp edge would only show the triangles.
  return sea ? mix(SEA, land, MathUtils.smoothstep(share, 0, 0.012)) : land;
}

export class Legend {
  readonly #canvas = element<HTMLCanvasElement>("ramp");
  readonly #texture = new CanvasTexture(this.#canvas);
  #sea = false;
  #relief = 1;
  #tinted = false;

  constructor() {
    Object.assign(this.#texture, { generateMipmaps: false, minFilter: LinearFilter });
    materials.ground.uniforms.ramp.value = this.#texture;
  }

  begin({ header, units, origin, bounds }: Frame): void {
    // Elevation models in degrees give the sea a height of 0.
    this.#sea = units.geographic && origin[2] === 0;
    this.#relief = materials.ground.uniforms.relief.value = bounds.max.y || 1;
    this.#tinted = false;
    this.#paint(1);

    write("legend-title", units.depth ? "Depth" : "Height");
    write("legend-unit", heightUnit(units));
    const [low, high] = header.heightRange;
    const step = roundDown((high - low) / 2);
    const first = Math.ceil(low / step);
    const count = Math.floor(high / step) - first + 1;
    const heights = high > low ? Array.from({ length: count }, (_, k) => (first + k) * step) : [low];
    const ticks = heights.map((height) => {
      const tick = Object.assign(document.createElement("span"), { textContent: formatNumber(height) });
      tick.style.bottom = `${(100 * Math.abs(height - origin[2])) / (high - low || 1)}%`;
      return tick;
    });
    element("ticks").replaceChildren(...ticks);
  }

  /** Bends the ramp so that the median height is light green, however skewed the heights are. */
  see(meshes: Mesh[]): void {
    if (this.#tinted || meshes.length === 0) return;
    const heights = Float32Array.from(
      meshes.flatMap(({ geometry }) => [...geometry.attributes.position.array.filter((_, i) => i % 3 === 1)]),
    );
    const median = heights.sort()[heights.length >> 1] / this.#relief;
    if (median > 0) this.#paint(MathUtils.clamp(Math.log(0.4) / Math.log(Math.min(median, 0.9)), 0.45, 1.3));
    this.#tinted = heights.length >= TINT_SAMPLE;
  }

  #paint(skew: number): void {
    const image = new ImageData(1, this.#canvas.height);
    for (let row = 0; row < image.height; row++) {
      const colour = tint(1 - row / (image.height - 1), skew, this.#sea);
      image.data.set(
        [...colour, 1].map((value) => 255 * value),
        4 * row,
      );
    }
    this.#canvas.getContext("2d")?.putImageData(image, 0, 0);
    this.#texture.needsUpdate = true;
  }
}

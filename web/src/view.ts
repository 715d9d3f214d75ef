// How a part of the terrain looks from a camera. It knows no graphics library.
import { corners, type Header } from "./header.js";

/** A perspective camera, in the terrain's world coordinates. */
export interface View {
  /** From x, y and height to clip space: 16 numbers, column by column, as WebGL takes them. */
  matrix: number[];
  /** The camera's x, y and height. */
  eye: number[];
  /** How long one unit of x, of y and of height is drawn, in any one measure. */
  scale: number[];
  /** The pixels that something as wide as it is distant spans. */
  focus: number;
  /** The finest level to show. By default there is no such limit. */
  level?: number;
  /** About the most vertices to show, with each block counted as 100 more. The default is 600,000. */
  budget?: number;
}

/** In pixels, where a block is nearest to the eye: one unit of height, and the side of a square of its area. */
export interface Sight {
  unit: number;
  side: number;
}

/** Nothing if the block's box is wholly beyond a side of the frustum. */
export function sight(view: View, header: Header, block: number, heights: number[]): Sight | undefined {
  const { matrix: m, eye, scale, focus } = view;
  const points = corners(header, block).flatMap(([x, y]) => heights.map((z) => [x, y, z]));
  let beyond = 0b11111;
  for (const [a, b, c] of points) {
    const [x, y, w] = [0, 1, 3].map((k) => m[k] * a + m[4 + k] * b + m[8 + k] * c + m[12 + k]);
    beyond &= +(x < -w) | (+(x > w) << 1) | (+(y < -w) << 2) | (+(y > w) << 3) | (+(w < 0) << 4);
  }
  if (beyond) return undefined;
  const spans = scale.map((length, k) => {
    const along = points.map((point) => (point[k] - eye[k]) * length);
    return [Math.min(...along), Math.max(...along)];
  });
  const [width, depth] = spans.map(([low, high]) => high - low);
  const side = Math.sqrt(width * depth);
  // From within the box, the block is as urgent as can be, and yet comparable with others.
  const pixels =
    focus / Math.max(Math.hypot(...spans.map(([low, high]) => Math.max(low, -high, 0))), side / 1e6);
  return { unit: pixels * scale[2], side: pixels * side };
}

/** The x and y at which the middle of the picture meets a height. Looking away from that, those of the eye. */
export function middle({ matrix: m, eye }: View, height: number): [number, number] {
  const [u, v, determinant] = [m[8] * height + m[12], m[9] * height + m[13], m[0] * m[5] - m[4] * m[1]];
  const [x, y] = [(v * m[4] - u * m[5]) / determinant, (u * m[1] - v * m[0]) / determinant];
  const w = m[3] * x + m[7] * y + m[11] * height + m[15];
  return w > 0 && w < Infinity ? [x, y] : [eye[0], eye[1]];
}

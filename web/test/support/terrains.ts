// The sample terrain, in degrees and in a projected CRS.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode, encodeSample, sampleNatively, scratch, tinz } from "./native.js";

export const ERROR = 5;
const FLAGS = ["-e", `${ERROR}`, "--effort", "fast", "--block-size", "64"];

export interface Sample {
  name: string;
  path: string;
  /** A longitude and latitude near its middle. */
  middle: [number, number];
}

/** The same cells, 90 m wide in UTM, and with heights above sea level. */
function projected(geographic: string): string {
  const path = join(scratch, "projected.asc");
  tinz("decode", geographic, "-o", path);
  const text = readFileSync(path, "utf8").replace(/^(xll|yll|cellsize|dx|dy).*\n/gim, "");
  writeFileSync(path, text.replace(/^nrows.*\n/im, "$&xllcorner 728000\nyllcorner 4037000\ncellsize 90\n"));
  return encode(path, "projected.tinz", ...FLAGS, "--crs", "EPSG:32616+5773");
}

export function samples(): Sample[] {
  const [path, middle] = [encodeSample("geographic.tinz", ...FLAGS), [-84.25, 36.59]] as [
    string,
    [number, number],
  ];
  return [
    { name: "geographic.tinz", path, middle },
    { name: "projected.tinz", path: projected(path), middle },
  ];
}

/** Places that are spread evenly within `reach` degrees of one. */
export function around([x, y]: number[], reach: number, count: number): [number, number][] {
  const spread = (k: number, step: number) => reach * (2 * ((k * step) % 1) - 1);
  return Array.from({ length: count }, (_, k) => [x + spread(k + 1, 0.754_877), y + spread(k + 1, 0.569_84)]);
}

export function sampleInDegrees(path: string, places: number[][]): number[] {
  return sampleNatively(path, places, "--wgs84");
}

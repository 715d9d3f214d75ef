import assert from "node:assert/strict";
import { test } from "node:test";
import type { Header } from "../../src/index.js";
import { Frame } from "../../src/three/frame.js";
import { unitsOf } from "../../src/three/units.js";
import { formatLength, formatPlace, heightUnit } from "../../viewer/labels.js";
import { pleasingExaggeration } from "../../viewer/stage.js";

/** A terrain of 2 by 2 points, one unit apart, around a place. */
function header(crs: string | undefined, x = 500_000, y = 4_000_000): Header {
  const lattice: Pick<Header, "size" | "blockSize" | "blocks"> = {
    size: [2, 2],
    blockSize: [1, 1],
    blocks: [1, 1],
  };
  return {
    ...lattice,
    transform: [x - 1, 1, 0, y + 1, 0, -1],
    crs,
    heightRange: [10, 20],
    triangles: 2,
    levels: [],
  };
}

const GEOGCS = `GEOGCS["a",DATUM["b",SPHEROID["c",6378137,298.257]],UNIT["degree",0.0174532925199433]]`;
const IN_FEET = `PROJCS["UNIT[x,1]",${GEOGCS},PROJECTION["e"],UNIT["Foot_US",0.304800609601219]]`;
const WKT2 = `PROJCRS["a",BASEGEOGCRS["b",ANGLEUNIT["degree",0.01745]],CONVERSION["c",PARAMETER["d",0,LENGTHUNIT["m",1]]],
  CS[Cartesian,2],AXIS["x",east,LENGTHUNIT["foot",0.3048]],AXIS["y",north,LENGTHUNIT["foot",0.3048]]]`;

test("a unit is the file's own, or is marked as assumed, or is just units", () => {
  const cases: [crs: string | undefined, place: string, height: string][] = [
    [undefined, "1.0, 2.0 units", "units"],
    ["no CRS at all]]", "1.0, 2.0 units", "units"],
    ["EPSG:32611", "1.0, 2.0 m", "m (assumed)"],
    ["EPSG:32611+5703", "1.0, 2.0 m", "m"],
    ["EPSG:32611+6360", "1.0, 2.0 m", "US ft"],
    // 2227 and 8050 are in feet, but are not among the codes that are known.
    ["EPSG:2227", "1.0, 2.0 units", "units"],
    ["EPSG:32611+8050", "1.0, 2.0 m", "units"],
    ["EPSG:4326", "1.0000°, 2.0000°", "m (assumed)"],
    [GEOGCS, "1.0000°, 2.0000°", "m (assumed)"],
    [IN_FEET, "1.0, 2.0 US ft", "US ft (assumed)"],
    [`COMPD_CS["a",${IN_FEET},VERT_CS["b",UNIT["metre",1]]]`, "1.0, 2.0 US ft", "m"],
    [`${GEOGCS},VERTCS["b",UNIT["Fathom",1.8288]]`, "1.0000°, 2.0000°", "× 1.8288 m"],
    [WKT2, "1.0, 2.0 ft", "ft (assumed)"],
    ["GEOKEYS:0;1024=1;2048=4326;2054=9102;3072=32611;3076=9002;4099=9001", "1.0, 2.0 ft", "m"],
    ["GEOKEYS:0;1024=1;3072=32611;3076=9005", "1.0, 2.0 units", "units"],
    ["GEOKEYS:0;1024=2;2054=9105", "0.9000°, 1.8000°", "m (assumed)"],
    [`GEOKEYS:1;1024=32767;3073=aESRI PE String = ${IN_FEET};4096=5703`, "1.0, 2.0 US ft", "m"],
  ];
  for (const [crs, ...labels] of cases) {
    const units = unitsOf(header(crs));
    assert.deepEqual([formatPlace(units, 1, 2), heightUnit(units)], labels, crs);
  }
  const guessed = unitsOf(header("EPSG:4230", 5, 50));
  assert.equal(formatPlace(guessed, 5, 50), "5.0000°, 50.0000° (assumed)");
  assert.equal(formatLength(guessed, 2000), "2 km (assumed)");
  assert.equal(formatLength(unitsOf(header(undefined)), 2000), "2,000 units");
  assert.equal(heightUnit(unitsOf(header("EPSG:2227"), { height: 0.3048 })), "ft");
});

test("an object has the terrain's shape, in metres", () => {
  const assertSize = (terrain: Header, size: number[]) => {
    const { min, max } = new Frame(terrain, unitsOf(terrain)).bounds;
    assert.ok(min.y === 0);
    const found = max.sub(min).toArray();
    assert.ok(
      found.every((length, k) => Math.abs(length / size[k] - 1) < 1e-4),
      `${terrain.crs}: ${found}`,
    );
  };
  // The lengths of a degree of WGS 84 at 60° north.
  assertSize(header("EPSG:4326", 10, 60), [55_800, 10, 111_412]);
  assertSize(header("EPSG:3857", 0, 8_399_738), [55_800 / 111_319.5, 10, 111_412 / 2 / 111_319.5]);
  assertSize(header("GEOKEYS:0;1024=2;2057=d3396190", 0, 0), [59_275, 10, 59_275]);
  assertSize(header(`COMPD_CS["a",${IN_FEET},VERT_CS["b",UNIT["metre",1]]]`), [0.3048, 10, 0.3048]);
});

test("depths go down", () => {
  const vertical = [
    'VERT_CS["a",UNIT["m",1],AXIS["Depth",DOWN]]',
    'VERTCS["a",PARAMETER["Direction",-1.0],UNIT["m",1]]',
  ];
  for (const crs of ["EPSG:25831+5715", ...vertical.map((part) => `${GEOGCS},${part}`)]) {
    const terrain = header(crs, 0, 0);
    const frame = new Frame(terrain, unitsOf(terrain));
    assert.equal(frame.toLocal(0, 0, 12).y, 8);
    assert.deepEqual(frame.toTerrain(frame.toLocal(0, 0, 12)), [0, 0, 12]);
  }
});

test("the viewer flattens heights that would make a spike", () => {
  const image: Header = { ...header(undefined), size: [656, 656], heightRange: [0, 65_535] };
  assert.equal(pleasingExaggeration(new Frame(image, unitsOf(image))), 0.002);
});

// The reader behind the adapters. Its committed modules must answer as today's `tinz` does.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test, type TestContext } from "node:test";
import { GEOID, MODULES } from "../../scripts/paths.js";
import { HttpSource } from "../../src/http.js";
import type { MapOptions } from "../../src/map/place.js";
import { along } from "../../src/map/profile.js";
import { readMesh } from "../../src/map/quantized.js";
import { MapReader } from "../../src/map/reader.js";
import { encodeCells, roughHills } from "../support/grids.js";
import { sampleNatively, scratch, tinz } from "../support/native.js";
import { type Faults, serve } from "../support/server.js";
import { around, sampleInDegrees, samples } from "../support/terrains.js";

const terrains = samples();
const PARTS = { ...MODULES, geoid: GEOID };

async function open(t: TestContext, path: string, options: MapOptions = {}, faults: Faults = {}) {
  const parts = Object.values(PARTS).map((part) => [basename(part), readFileSync(part)]);
  const server = await serve({ dem: readFileSync(path), ...Object.fromEntries(parts) }, faults);
  t.after(server.close);
  const at = (part: string) => server.url + basename(part);
  const urls = { maps: at(PARTS.maps), projections: at(PARTS.projections), geoid: at(PARTS.geoid) };
  const [reader, , place] = await MapReader.open(new HttpSource(`${server.url}dem`), urls, options);
  const heights = async (places: number[][], signal?: AbortSignal) => {
    const { numbers } = await reader.ask(
      { call: "heights", input: Float64Array.from(places.flat()) },
      signal,
    );
    return [...numbers.subarray(0, -1)];
  };
  return { server, reader, place, heights };
}

for (const { name, path, middle } of terrains) {
  test(`heights are those of tinz sample, from few bytes and only the parts that it takes: ${name}`, async (t) => {
    const { server, heights } = await open(t, path, { cacheBytes: 0 });
    await heights([middle]);
    assert.ok(server.sent.dem < server.files.dem.length / 2, `${server.sent.dem} bytes`);
    const parts = Object.keys(server.sent).filter((part) => part !== "dem");
    assert.deepEqual(
      parts,
      name === "geographic.tinz" ? ["maps.wasm"] : ["maps.wasm", "projections.wasm.gz"],
    );
    const places = around(middle, 0.25, 200);
    const [ours, theirs] = [await heights(places), sampleInDegrees(path, places)];
    assert.ok(theirs.some(Number.isNaN) && theirs.some(Number.isFinite));
    assert.deepEqual(ours.map(Number.isNaN), theirs.map(Number.isNaN));
    assert.deepEqual(
      ours.filter((height, k) => Math.abs(height - theirs[k]) > 0.06),
      [],
    );
  });

  test(`meshes are those of tinz tiles: ${name}`, async (t) => {
    const [{ reader, place }, folder] = [await open(t, path, { fill: 7 }), join(scratch, `${name}-tiles`)];
    tinz("tiles", path, "-o", folder, "--normals", "--fill", "7", "--geoid", "egm96", "--max-zoom", "9");
    assert.deepEqual(
      JSON.parse(readFileSync(join(folder, "layer.json"), "utf8")).bounds.map(Math.fround),
      place.bounds.map(Math.fround),
    );
    for (const zoom of [0, 5, 8]) {
      const tile = [
        zoom,
        ...[middle[0] + 180, middle[1] + 90].map((degrees) => Math.floor((degrees / 180) * 2 ** zoom)),
      ];
      const ours = readMesh(
        (await reader.ask({ call: "tile", input: Float64Array.from(tile), geoid: true })).bytes,
        0,
      );
      const theirs = readMesh(
        new Uint8Array(readFileSync(join(folder, `${tile.join("/")}.terrain`))).buffer,
        0,
      );
      // Projections use the platform's trigonometry, whose last bits may choose another vertex.
      if (name === "geographic.tinz") assert.deepEqual(ours, theirs);
      else assert.ok(Math.abs(ours.vertices.length / theirs.vertices.length - 1) < 0.05);
      assert.ok(Math.abs(ours.heightRange[0] - theirs.heightRange[0]) < 0.01);
      assert.equal(3 * ours.normals.length, 2 * ours.vertices.length);
    }
  });
}

test("a raster of cells has the heights of tinz sample, in the CRS that is given", async (t) => {
  const path = encodeCells(roughHills(100), 32);
  await assert.rejects(open(t, path), /has no CRS/);
  await assert.rejects(open(t, path, { crs: "EPSG:1" }), /EPSG code/);
  const { reader } = await open(t, path, { crs: "EPSG:3857" });
  const pixels = new Uint8Array(
    (await reader.ask({ call: "raster", input: Float64Array.of(16, 2 ** 15, 2 ** 15 - 1) })).bytes,
  );
  const side = (2 * Math.PI * 6_378_137) / 2 ** 24;
  for (const [x, y] of [
    [0, 255],
    [77, 20],
    [255, 131],
  ]) {
    const [red, green, blue] = pixels.subarray(4 * (256 * y + x));
    const [height] = sampleNatively(path, [[(x + 0.5) * side, (255.5 - y) * side]]);
    assert.ok(Math.abs(256 * red + green + blue / 256 - 32_768 - height) < 0.06, `${x}, ${y}`);
  }
  await assert.rejects(reader.ask({ call: "raster", input: Float64Array.of(1, 2, 0) }), /no such tile/);
});

test("a question that is cancelled ends its request, and one that fails spoils no other", async (t) => {
  const [{ path, middle }] = terrains;
  const faults: Faults = {};
  const { server, heights } = await open(t, path, {}, faults);
  const abort = new AbortController();
  const ended = new Promise((resolve) => {
    faults.hold = (response) => new Promise(() => (response.on("close", resolve), abort.abort()));
  });
  await assert.rejects(heights([middle], abort.signal), { name: "AbortError" });
  await ended;
  faults.hold = undefined;
  const file = server.files.dem;
  delete server.files.dem;
  await assert.rejects(heights([middle]), { kind: "network" });
  server.files.dem = file;
  assert.ok(Math.abs((await heights([middle]))[0] - sampleInDegrees(path, [middle])[0]) < 0.06);
});

test("a profile has its corners, and the distances of the ellipsoid", () => {
  // A degree of the equator, and one of a meridian from there.
  const places = along(
    [
      [179.5, 0],
      [-179.5, 0],
      [-179.5, 1],
    ],
    1000,
  );
  const corner = places.find(({ position }) => position[0] === -179.5);
  assert.deepEqual(
    [corner, places.at(-1)].map((place) => Math.round(place?.distance ?? 0)),
    [111_319, 221_894],
  );
  assert.ok(places.slice(1).every(({ distance }, k) => distance - places[k].distance <= 1000));
  assert.throws(
    () =>
      along(
        [
          [0, 0],
          [1, 0],
        ],
        1e-3,
      ),
    RangeError,
  );
});

// Each adapter in its real library, on a terrain in degrees and on a projected one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { launch } from "../support/browser.js";
import { lookFrom, showGlobe } from "../support/globe.js";
import { colours, site, visit } from "../support/site.js";
import { around, ERROR, type Sample, sampleInDegrees, samples } from "../support/terrains.js";

/** EGM96 at the middle of the samples, by PROJ. It changes by under 0.2 m around there. */
const GEOID = -30.61;

const terrains = samples();
const server = await site(Object.fromEntries(terrains.map(({ name, path }) => [name, readFileSync(path)])));
const browser = await launch();
after(() => (server.close(), browser.close()));

function each(what: string, check: (page: Page, sample: Sample) => Promise<void>): void {
  for (const sample of terrains) {
    test(`${what}: ${sample.name}`, { timeout: 90_000 }, async (t) => {
      const faults: string[] = [];
      const page = await visit(browser, server, faults);
      t.after(() => page.close());
      await check(page, sample);
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: join(process.env.SCREENSHOTS, `${t.name}.png`) });
      assert.ok((await colours(page)) > 30, "the ground is shaded");
      assert.deepEqual(faults, []);
    });
  }
}

function assertNear(heights: unknown[], truth: number[], bound: number): void {
  const misses = truth.map((height, k) => Math.abs(Number(heights[k]) - height));
  assert.ok(
    misses.every((miss) => miss <= bound),
    `${Math.max(...misses)} is over ${bound}`,
  );
}

each("Cesium", async (page, { name, path, middle }) => {
  await showGlobe(page, name);
  await lookFrom(page, [middle[0], middle[1] - 0.04, 4000, 0, -40]);
  const places = around(middle, 0.015, 40);
  const { geoid, deepest, drawn, bound, stated } = await page.evaluate(async (places) => {
    const [cesium, { TinzTerrainProvider }] = [await import("cesium"), await import("tinz/cesium")];
    const provider = widget.terrainProvider;
    if (!(provider instanceof TinzTerrainProvider)) throw new Error("the provider is another");
    const points = () => places.map(([x, y]) => cesium.Cartographic.fromDegrees(x, y));
    const deepest = (await cesium.sampleTerrainMostDetailed(provider, points())).map(({ height }) => height);
    const stated = [];
    for (let level = 6; level <= provider.terrain.place.meshZoom; level++) {
      const heights = (await cesium.sampleTerrain(provider, level, points())).map(({ height }) => height);
      stated.push({ heights, error: provider.getLevelMaximumGeometricError(level) });
    }
    const drawn = points().map((point) => widget.scene.globe.getHeight(point));
    return { geoid: provider.geoid, deepest, drawn, bound: provider.maxError, stated };
  }, places);
  assert.equal(geoid, name === "projected.tinz");
  const truth = sampleInDegrees(path, places).map((height) => height + (geoid ? GEOID : 0));
  assert.ok(bound < 1.6 * ERROR, `${bound}`);
  assertNear(deepest, truth, bound);
  assertNear(drawn, truth, bound + 1);
  for (const { heights, error } of stated) assertNear(heights, truth, error);
});

each("MapLibre", async (page, { name, path, middle }) => {
  const places = around(middle, 0.003, 40);
  const heights = await page.evaluate(
    async ([name, center, places]) => {
      const [maplibre, { tinzProtocol }] = [await import("maplibre-gl"), await import("tinz/maplibre")];
      maplibre.addProtocol("tinz", tinzProtocol());
      const source = { type: "raster-dem", url: `tinz://${name}` } as const;
      const map = new maplibre.Map({
        ...{ container: "map", center, zoom: 13.8, pitch: 30 },
        style: {
          version: 8,
          sources: { ground: source, shade: source },
          layers: [{ id: "shade", type: "hillshade", source: "shade" }],
          terrain: { source: "ground" },
        },
      });
      map.on("error", ({ error }) => console.error(error.message));
      await map.once("idle");
      return places.map((place) => map.queryTerrainElevation(place));
    },
    [name, middle, places] as const,
  );
  assertNear(heights, sampleInDegrees(path, places), ERROR);
});

each("deck.gl", async (page, { name, path, middle }) => {
  const picked = await page.evaluate(
    async ([terrain, [longitude, latitude]]) => {
      const [{ Deck }, { TinzLayer }] = [await import("@deck.gl/core"), await import("tinz/deck")];
      const layer = new TinzLayer({ terrain, pickable: true });
      const deck = new Deck({
        parent: document.querySelector("div"),
        initialViewState: { longitude, latitude, zoom: 11.2, pitch: 40 },
        layers: [layer],
      });
      for (let calm = 0; calm < 5; calm = layer.isLoaded ? calm + 1 : 0)
        await new Promise(requestAnimationFrame);
      return [80, 130, 180, 230].map(
        (x) => deck.pickObject({ x, y: x - 40, unproject3D: true })?.coordinate ?? [],
      );
    },
    [name, middle] as const,
  );
  // A pixel is 27 m wide, on slopes of up to one in two.
  assertNear(
    picked.map((point) => point[2]),
    sampleInDegrees(
      path,
      picked.map((point) => point.slice(0, 2)),
    ),
    25,
  );
});

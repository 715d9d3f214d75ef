// Makes docs/images/maplibre.jpg: a .tinz in MapLibre, with nothing but its heights.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { launch } from "../test/support/browser.js";
import { encode } from "../test/support/native.js";
import { site, visit } from "../test/support/site.js";
import { ROOT } from "./paths.js";

const source = process.argv[2];
if (!source) throw new Error("usage: npm run picture -- DEM, where that is the SRTM tile N44W072");
const file = readFileSync(encode(resolve(process.env.INIT_CWD ?? "", source), "dem.tinz"));
const [server, browser] = [await site({ "dem.tinz": file }), await launch()];
try {
  const page = await visit(browser, server, [], [1200, 480]);
  await page.evaluate(async () => {
    const [maplibre, { tinzProtocol }] = [await import("maplibre-gl"), await import("tinz/maplibre")];
    maplibre.addProtocol("tinz", tinzProtocol());
    const source = { type: "raster-dem", url: "tinz://dem.tinz", maxzoom: 11 } as const;
    const map = new maplibre.Map({
      ...{
        container: "map",
        center: [-71.3, 44.27],
        zoom: 11.3,
        pitch: 58,
        bearing: -65,
        attributionControl: false,
      },
      style: {
        version: 8,
        sources: { ground: source, shade: source },
        terrain: { source: "ground", exaggeration: 1.5 },
        layers: [
          {
            ...{ id: "tint", type: "color-relief", source: "shade" },
            paint: {
              "color-relief-color": [
                "interpolate",
                ["linear"],
                ["elevation"],
                200,
                "#7fa868",
                900,
                "#cfcf94",
                1400,
                "#c2a27c",
                1900,
                "#ffffff",
              ],
            },
          },
          { id: "shade", type: "hillshade", source: "shade", paint: { "hillshade-exaggeration": 0.4 } },
        ],
      },
    });
    await map.once("idle");
  });
  await page.screenshot({ path: join(ROOT, "docs/images/maplibre.jpg"), quality: 82, timeout: 120_000 });
  console.log(`${server.sent["dem.tinz"]} bytes were fetched of ${file.length}`);
} finally {
  server.close();
  await browser.close();
}

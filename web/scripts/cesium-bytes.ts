// The bytes that CesiumJS fetches along one camera path: of a .tinz, and of its gzipped tiles at the same errors.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { launch } from "../test/support/browser.js";
import { lookFrom, showGlobe } from "../test/support/globe.js";
import { encode, scratch, tinz } from "../test/support/native.js";
import { site, visit } from "../test/support/site.js";

const [source, ...flags] = process.argv.slice(2);
if (!source) throw new Error("usage: npm run bench-cesium -- DEM [FLAGS OF ENCODE]");
const [path, tiles] = [
  encode(resolve(process.env.INIT_CWD ?? "", source), "dem.tinz", ...flags),
  join(scratch, "tiles"),
];
tinz("tiles", path, "-o", tiles, "--gzip", "--normals");
const [west, south, east, north] = JSON.parse(readFileSync(join(tiles, "layer.json"), "utf8")).bounds;
/** Shares of the way east and north, the height in the terrain's depth from south to north, a heading and a pitch. */
const PATH = [
  [0.5, 0.5, 1.5, 0, -90],
  [0.5, 0.1, 0.3, 0, -45],
  [0.4, 0.25, 0.08, 20, -30],
  [0.45, 0.4, 0.03, 20, -20],
  [0.5, 0.55, 0.025, 20, -20],
  [0.55, 0.7, 0.025, 60, -20],
];

const server = await site({ "dem.tinz": readFileSync(path) }, { tiles });
const sent = (prefix: string) =>
  Object.entries(server.sent).reduce((sum, [name, bytes]) => sum + (name.startsWith(prefix) ? bytes : 0), 0);
const browser = await launch();
try {
  for (const url of ["dem.tinz", "tiles"]) {
    const faults: string[] = [];
    const page = await visit(browser, server, faults, [320, 180]);
    await showGlobe(page, url);
    // This chooses the tiles of 1280 by 720 pixels with the usual 2 pixels of error, and is quicker to draw.
    await page.evaluate(() => void (widget.scene.globe.maximumScreenSpaceError = 0.5));
    const totals = [];
    for (const [x, y, height, ...angles] of PATH) {
      const place = [
        west + x * (east - west),
        south + y * (north - south),
        height * (north - south) * 111_000,
      ];
      await lookFrom(page, [...place, ...angles]);
      totals.push(sent(url));
    }
    if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${url}.png`) });
    console.log(`${url}: bytes so far at each stop: ${totals.join(", ")}`, ...faults);
    await page.close();
  }
  console.log(`the package's own files, as they were sent: ${sent("tinz/")}`);
} finally {
  server.close();
  await browser.close();
}

// Pages that use the package and the real map libraries, from a plain static server and no other host.
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { WEB } from "../../scripts/paths.js";
import { serve, type Server } from "./server.js";

const IMPORTS = {
  cesium: "/cesium/index.js",
  "maplibre-gl": "/maplibre/maplibre-gl.mjs",
  ...Object.fromEntries(
    ["core", "geo-layers", "mesh-layers"].map((name) => [`@deck.gl/${name}`, "/deck.js"]),
  ),
  ...Object.fromEntries(
    ["cesium", "deck", "heights", "maplibre"].map((name) => [`tinz/${name}`, `/tinz/${name}.js`]),
  ),
};

const PAGE = `<!doctype html><link rel="icon" href="data:,">
<script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>
<script>globalThis.CESIUM_BASE_URL = "/cesium/"; globalThis.__name = (named) => named;</script>
<style>body { margin: 0 } #map, .cesium-widget, .cesium-widget canvas { width: 100vw; height: 100vh }</style>
<div id="map"></div>`;

function deck(): Uint8Array {
  const contents = `export * from "@deck.gl/core";
    export { TileLayer, _getURLFromTemplate } from "@deck.gl/geo-layers";
    export { SimpleMeshLayer } from "@deck.gl/mesh-layers";`;
  const options = { bundle: true, format: "esm", write: false } as const;
  return buildSync({ stdin: { contents, resolveDir: WEB }, ...options }).outputFiles[0].contents;
}

/** Serves the files, the built package and the libraries. */
export function site(files: Server["files"], folders: Record<string, string> = {}): Promise<Server> {
  const libraries = {
    tinz: join(WEB, "dist"),
    cesium: join(WEB, "node_modules/cesium/Build/Cesium"),
    maplibre: join(WEB, "node_modules/maplibre-gl/dist"),
  };
  return serve(
    { "map.html": Buffer.from(PAGE), "deck.js": deck(), ...files },
    {},
    { ...libraries, ...folders },
  );
}

/** An empty page of the site. Its errors, and its requests to other hosts, are added to `faults`. */
export async function visit(
  browser: Browser,
  server: Server,
  faults: string[],
  size = [320, 240],
): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: size[0], height: size[1] } });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  const isForeign = (url: URL) => url.protocol.startsWith("http") && !url.href.startsWith(server.url);
  await page.route(isForeign, (route) => (faults.push(route.request().url()), route.abort()));
  await page.goto(`${server.url}map.html`);
  return page;
}

/** The number of different colours in the middle of a page. */
export async function colours(page: Page): Promise<number> {
  const picture = (await page.screenshot({ timeout: 120_000 })).toString("base64");
  return page.evaluate(async (picture) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${picture}`)).blob());
    const context = new OffscreenCanvas(100, 100).getContext("2d") as OffscreenCanvasRenderingContext2D;
    context.drawImage(image, 50 - image.width / 2, 50 - image.height / 2);
    return new Set(new Uint32Array(context.getImageData(0, 0, 100, 100).data.buffer)).size;
  }, picture);
}

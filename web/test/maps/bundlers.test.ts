// The packed package in a project of its own: under Vite, under webpack, and from a script tag.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { build, createServer } from "vite";
import webpack from "webpack";
import { WEB } from "../../scripts/paths.js";
import { launch } from "../support/browser.js";
import { decodeNatively, scratch } from "../support/native.js";
import { serve } from "../support/server.js";
import { sampleInDegrees, samples } from "../support/terrains.js";

const [, { path, middle }] = samples();
const project = join(scratch, "project");
const script = (from: (name: string) => string) => `
  import { Terrain } from "${from("")}";
  import { MapTerrain } from "${from("heights")}";
  const triangles = new Promise((resolve, onError) => new Terrain("dem.tinz", {
    onRefine: ({ pieces, settled }) => settled && resolve(pieces[0].triangles.length / 3),
    onError,
  }));
  const heights = MapTerrain.open("dem.tinz").then((terrain) =>
    Promise.all([false, true].map((geoid) => terrain.heightAt(${middle}, { geoid }))));
  Promise.all([triangles, heights]).then((all) => all.flat().map(Math.round).join(" "), String)
    .then((text) => (document.title = text));`;
const page = (tag: string) => `<!doctype html><link rel="icon" href="data:,">${tag}`;

mkdirSync(join(project, "public"), { recursive: true });
const npm = (cwd: string, ...words: string[]) => execFileSync("npm", words, { cwd, encoding: "utf8" }).trim();
const tarball = npm(WEB, "pack", "--silent", "--ignore-scripts", "--pack-destination", project);
writeFileSync(join(project, "package.json"), '{ "type": "module" }');
npm(project, "install", "--offline", "--no-audit", `./${tarball}`);
writeFileSync(
  join(project, "main.js"),
  script((name) => join("tinz", name)),
);
writeFileSync(join(project, "index.html"), page('<script type="module" src="./main.js"></script>'));
copyFileSync(path, join(project, "public/dem.tinz"));

const browser = await launch();
after(() => browser.close());

async function assertWorks(url: string): Promise<void> {
  const tab = await browser.newPage();
  await tab.goto(url);
  await tab.waitForFunction(() => document.title, undefined, { timeout: 60_000 });
  const [height] = sampleInDegrees(path, [middle]);
  const expected = [decodeNatively(path).triangles.length / 3, height, height - 30.61];
  assert.equal(await tab.title(), expected.map(Math.round).join(" "));
  await tab.close();
}

async function assertServed(folder: string, html?: string): Promise<void> {
  const files = {
    "app/dem.tinz": readFileSync(path),
    ...(html && { "app/index.html": Buffer.from(page(html)) }),
  };
  const server = await serve(files, {}, { app: folder });
  await assertWorks(`${server.url}app/index.html`).finally(server.close);
}

test("Vite's development server", async () => {
  const server = await createServer({
    root: project,
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  await server.listen();
  await assertWorks(server.resolvedUrls?.local[0] ?? "").finally(() => server.close());
});

test("Vite's build", async () => {
  await build({ root: project, base: "./", logLevel: "error" });
  await assertServed(join(project, "dist"));
});

test("webpack", async () => {
  const output = { path: join(project, "packed") };
  const errors = await new Promise((resolve) =>
    webpack({ context: project, entry: "./main.js", mode: "production", output }, (error, stats) =>
      resolve(error ?? stats?.toJson().errors),
    ),
  );
  assert.deepEqual(errors, []);
  await assertServed(output.path, '<script src="main.js"></script>');
});

test("a script tag, with the package on another origin", async () => {
  const cdn = await serve({}, {}, { tinz: join(project, "node_modules/tinz") });
  const tag = `<script type="module">${script((name) => `${cdn.url}tinz/dist/${name || "index"}.js`)}</script>`;
  await assertServed(project, tag).finally(cdn.close);
});

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { BUNDLE, ROOT, WASM, WEB } from "../../scripts/paths.js";
import { encodeSample, sampleNatively } from "../support/native.js";

test("the module and its worker are under 110 kB gzipped", () => {
  const [wasm, worker] = [WASM, join(BUNDLE, "worker.js")].map((path) => gzipSync(readFileSync(path)).length);
  assert.ok(wasm + worker < 110_000, `${wasm} + ${worker} bytes`);
});

test("nothing committed says where it was built", () => {
  const wasm = readFileSync(WASM, "latin1");
  assert.ok(wasm.includes("not a tinz file"));
  assert.deepEqual(wasm.match(/[\w./-]+\.rs|registry|home\//g), null);
  assert.doesNotMatch(readFileSync(join(WEB, "package-lock.json"), "utf8"), /"resolved"/);
});

test("the viewer carries the licence of three.js", () => {
  assert.match(
    readFileSync(join(BUNDLE, "viewer.js"), "utf8"),
    /three\.js authors\s+Permission is hereby granted/,
  );
});

test("the packed package installs, decodes and gives heights", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "tinz-pack-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const run = (command: string, args: string[], cwd = folder) =>
    execFileSync(command, args, { cwd, encoding: "utf8" }).trim();
  const tarball = run("npm", ["pack", "--silent", "--pack-destination", folder], WEB);
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", ["install", "--offline", "--no-audit", `./${tarball}`]);
  const script = `
    import { readFileSync } from "node:fs";
    import { Decoder } from "tinz";
    const decoder = new Decoder(new WebAssembly.Module(readFileSync(new URL(import.meta.resolve("tinz/tinz.wasm")))));
    decoder.push(readFileSync(process.argv[2]));
    process.stdout.write(String(decoder.mesh().triangles.length / 3));`;
  writeFileSync(join(folder, "use.mjs"), script);
  assert.equal(run(process.execPath, ["use.mjs", join(ROOT, "corpus/valid/cocircular.tinz")]), "74");
  const heights = `
    import { openAsBlob } from "node:fs";
    import { MapTerrain } from "tinz/heights";
    const terrain = await MapTerrain.open(await openAsBlob(process.argv[2]));
    const [start] = await terrain.profile([[-84.25, 36.6], [-84.2, 36.6]]);
    console.log(Math.round(start.height), await terrain.heightAt(0, 0));`;
  writeFileSync(join(folder, "heights.mjs"), heights);
  const path = encodeSample("packed.tinz", "-e", "40", "--effort", "fast");
  const [height] = sampleNatively(path, [[-84.25, 36.6]]);
  assert.equal(run(process.execPath, ["heights.mjs", path]), `${Math.round(height)} undefined`);
});

// `tinz/three` with the real three.js, as unbundled modules from a static server.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test, type TestContext } from "node:test";
import { transformSync } from "esbuild";
import type { Page } from "playwright-core";
import type * as Three from "three";
import { WASM, WEB } from "../../scripts/paths.js";
import type * as Tinz from "../../src/three.js";
import { launch } from "../support/browser.js";
import { encodeSample, sampleNatively } from "../support/native.js";
import { serve } from "../support/server.js";

declare global {
  var rig: {
    three: typeof Three;
    tinz: typeof Tinz;
    renderer: Three.WebGLRenderer;
    scene: Three.Scene;
    /** Updates the terrain until it has settled, draws it, and gives the share of the pixels that it covers. */
    draw(terrain: Tinz.TerrainObject, camera: Three.Camera): Promise<number>;
  };
}

const PAGE = `<!doctype html><link rel="icon" href="data:,">
  <script type="importmap">{ "imports": { "three": "./three.module.js", "tinz/three": "./tinz/three.js" } }</script>
  <script type="module">
    import * as three from "three";
    import * as tinz from "tinz/three";
    const [renderer, scene] = [new three.WebGLRenderer({ alpha: true }), new three.Scene()];
    renderer.setSize(200, 200);
    scene.add(new three.HemisphereLight());
    async function draw(terrain, camera) {
      do {
        terrain.update(camera, renderer);
        await new Promise((resolve) => setTimeout(resolve, 10));
      } while (!terrain.status.settled);
      renderer.render(scene, camera);
      const [gl, pixels] = [renderer.getContext(), new Uint8Array(4 * 200 * 200)];
      gl.readPixels(0, 0, 200, 200, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      return pixels.filter((green, k) => k % 4 === 1 && green > 0).length / 200 ** 2;
    }
    globalThis.rig = { three, tinz, renderer, scene, draw };
  </script>`;

const options = ["-e", "4", "--block-size", "64", "--effort", "fast"];
const paths = {
  geographic: encodeSample("geographic.tinz", ...options),
  projected: encodeSample("projected.tinz", ...options, "--crs", "EPSG:32616", "--cell-size", "80"),
};
/** From west to east, and from north to south, in metres. */
const SIZES = { geographic: [29_975, 31_719], projected: [402 * 80, 343 * 80] };

const files: Record<string, Uint8Array> = {
  "page.html": Buffer.from(PAGE),
  "tinz/tinz.wasm": readFileSync(WASM),
};
for (const [name, path] of Object.entries(paths)) files[name] = readFileSync(path);
files.cut = files.projected.subarray(0, 5000);
for (const name of ["three.module.js", "three.core.js"])
  files[name] = readFileSync(join(WEB, "node_modules/three/build", name));
for (const name of readdirSync(join(WEB, "src"), { recursive: true, encoding: "utf8" })) {
  if (!name.endsWith(".ts")) continue;
  const { code } = transformSync(readFileSync(join(WEB, "src", name)), { loader: "ts", target: "es2022" });
  files[`tinz/${name.replaceAll("\\", "/").replace(/ts$/, "js")}`] = Buffer.from(code);
}
const server = await serve(files, {
  hold: (response) =>
    void response.setHeader(
      "Content-Type",
      response.req.url?.endsWith(".js") ? "text/javascript" : "text/html",
    ),
});
const browser = await launch();
after(() => (server.close(), browser.close()));

async function visit(t: TestContext): Promise<Page> {
  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  await page.goto(`${server.url}page.html`);
  return page;
}

for (const name of ["geographic", "projected"] as const) {
  test(`a ${name} terrain refines for a camera, under its own transform`, { timeout: 120_000 }, async (t) => {
    const page = await visit(t);
    const seen = await page.evaluate(async (url) => {
      const { three, tinz, scene, renderer, draw } = rig;
      const terrain = new tinz.TerrainObject(url, { byBlockOver: 0 });
      const holder = new three.Group().add(terrain);
      scene.add(holder);
      holder.position.set(900, -40, 70);
      holder.rotation.set(0.4, 2, -1);
      terrain.scale.set(0.01, 0.03, 0.01);
      const frame = await terrain.ready;
      holder.updateMatrixWorld();

      // Straight down on a place away from the middle.
      const camera = new three.PerspectiveCamera(40, 1, 0.1, 1e4);
      holder.add(camera);
      camera.position.set(80, 50, -60);
      camera.rotation.x = -Math.PI / 2;
      const near = { share: await draw(terrain, camera), ...terrain.status };
      const hits = [-0.8, -0.3, 0.1, 0.7].map((along) => {
        const caster = new three.Raycaster();
        caster.setFromCamera(new three.Vector2(along, -along / 2), camera);
        const local = terrain.worldToLocal(caster.intersectObject(terrain)[0].point);
        return { place: frame.toTerrain(local), off: local.y - (terrain.heightAt(local.x, local.z) ?? NaN) };
      });

      // The normals of one mesh of all the blocks, whose levels now differ.
      const meshes = terrain.children as Three.Mesh[];
      const [sums, corner] = [new Map<string, Three.Vector3>(), new three.Triangle()];
      for (const { geometry } of meshes) {
        const index = geometry.index?.array ?? [];
        for (let i = 0; i < index.length; i += 3) {
          corner.setFromAttributeAndIndices(
            geometry.attributes.position,
            index[i],
            index[i + 1],
            index[i + 2],
          );
          const normal = corner.getNormal(new three.Vector3()).multiplyScalar(corner.getArea());
          for (const { x, z } of [corner.a, corner.b, corner.c])
            sums.set(`${x} ${z}`, normal.clone().add(sums.get(`${x} ${z}`) ?? new three.Vector3()));
        }
      }
      const normals = { worst: 0, shared: -sums.size };
      for (const { position, normal } of meshes.map(({ geometry }) => geometry.attributes)) {
        for (let v = 0; v < position.count; v++, normals.shared++) {
          const whole = sums.get(`${position.getX(v)} ${position.getZ(v)}`)?.normalize() ?? corner.a;
          normals.worst = Math.max(normals.worst, whole.distanceTo(corner.b.fromBufferAttribute(normal, v)));
        }
      }

      const map = new three.OrthographicCamera(-200, 200, 200, -200, 1, 1000);
      holder.add(map);
      map.position.y = 100;
      map.rotation.x = -Math.PI / 2;
      const far = { share: await draw(terrain, map), ...terrain.status };
      const geometries = [renderer.info.memory.geometries, terrain.children.length];
      terrain.dispose();
      const left = [renderer.info.memory.geometries, holder.children.includes(terrain)];
      return { near, hits, normals, far, geometries, left };
    }, name);

    const { near, hits, normals, far, geometries, left } = seen;
    assert.equal(near.share, 1);
    assert.ok(near.bytes < files[name].length / 2, `${near.bytes} of ${files[name].length} bytes`);
    assert.ok(near.maxError <= 4, String(near.maxError));
    sampleNatively(
      paths[name],
      hits.map(({ place }) => place),
    ).forEach((height, k) => {
      assert.ok(Math.abs(hits[k].place[2] - height) <= near.maxError, `${hits[k].place} and ${height}`);
      assert.ok(Math.abs(hits[k].off) < 0.01, String(hits[k].off));
    });
    assert.ok(normals.shared > 100 && normals.worst < 1e-4, JSON.stringify(normals));
    // The map is 40 km square.
    const share = (SIZES[name][0] * SIZES[name][1]) / 40_000 ** 2;
    assert.ok(Math.abs(far.share - share) < 0.01, `${far.share} and ${share}`);
    assert.ok(far.maxError > near.maxError && far.maxError < Infinity, String(far.maxError));
    assert.equal(geometries[0], geometries[1]);
    assert.deepEqual(left, [0, false]);
    if (page.workers().length > 0) await new Promise((done) => page.workers()[0].once("close", done));
  });
}

test("it takes a material and a budget, and tells of errors", { timeout: 120_000 }, async (t) => {
  const page = await visit(t);
  const seen = await page.evaluate(async () => {
    const { three, tinz, scene, draw } = rig;
    const camera = new three.PerspectiveCamera(40, 1, 10, 1e6);
    camera.position.y = 30_000;
    camera.lookAt(0, 0, 0);
    const red = new three.MeshBasicMaterial({ color: "red" });
    const terrain = new tinz.TerrainObject("projected", { material: red, budget: 6000 });
    scene.add(terrain);
    terrain.scale.y = 8;
    const shares = [await draw(terrain, camera)];
    terrain.material = new three.MeshBasicMaterial({ color: "lime" });
    shares.push(await draw(terrain, camera));
    const { triangles } = terrain.status;
    terrain.dispose();

    const failures = [];
    for (const url of ["missing", "cut"]) {
      const failing = new tinz.TerrainObject(url);
      const kinds: string[] = [];
      failing.addEventListener("error", ({ error }) => kinds.push(error.kind));
      scene.add(failing);
      const drawn = (await draw(failing, camera)) > 0.9;
      failures.push([
        kinds,
        await failing.ready.then(
          () => "ready",
          () => "rejected",
        ),
        drawn,
      ]);
      failing.dispose();
    }
    const early = new tinz.TerrainObject("projected");
    early.dispose();
    return { shares, triangles, failures, early: await early.ready.catch(String) };
  });
  assert.deepEqual(seen.shares, [0, 1]);
  assert.ok(seen.triangles > 1000 && seen.triangles < 2 * 6000, String(seen.triangles));
  assert.deepEqual(seen.failures, [
    [["network"], "rejected", false],
    [["cut"], "ready", true],
  ]);
  assert.match(String(seen.early), /disposed of/);
});

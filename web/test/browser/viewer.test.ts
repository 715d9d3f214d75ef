// The committed bundle in Chromium, as `tinz serve` gives it out.
import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test, type TestContext } from "node:test";
import { buildSync } from "esbuild";
import type { Page } from "playwright-core";
import { BUNDLE, WEB } from "../../scripts/paths.js";
import type { FromWorker } from "../../src/messages.js";
import { launch, settled, triangles } from "../support/browser.js";
import { encodeCells, roughHills } from "../support/grids.js";
import { canonical } from "../support/meshes.js";
import { decodeNatively, encodeSample, scratch, serveNatively } from "../support/native.js";

declare global {
  /** The last mesh that the page's worker sent, and each triangle count that the page showed. */
  var seen: { positions: Float64Array; triangles: Uint32Array; counts: number[] };
}

const path = encodeSample("sample.tinz", "-e", "10", "--block-size", "64", "--effort", "fast");
const native = decodeNatively(path);
const total = native.triangles.length / 3;
const browser = await launch();
after(() => browser.close());

function spy(): void {
  globalThis.seen = { positions: new Float64Array(), triangles: new Uint32Array(), counts: [] };
  globalThis.Worker = new Proxy(Worker, {
    construct(target, [url, options]) {
      const worker = new target(url, options);
      worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
        if (data.type === "refine") Object.assign(seen, data.refinement.pieces[0]);
      });
      return worker;
    },
  });
  new MutationObserver(() => {
    const count = Number(document.getElementById("triangles")?.textContent.replaceAll(",", "") ?? 0);
    if (count !== (seen.counts.at(-1) ?? 0)) seen.counts.push(count);
  }).observe(document, { childList: true, subtree: true });
}

async function visit(t: TestContext, served: string, query = "", ...options: string[]): Promise<Page> {
  const server = await serveNatively(served, ...options);
  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  const errors: Error[] = [];
  t.after(async () => {
    server.close();
    await page.close();
    assert.deepEqual(errors, []);
  });
  page.on("pageerror", (error) => errors.push(error)).setDefaultTimeout(120_000);
  const embedded = await (await fetch(new URL("/_tinz/viewer.js", server.url))).text();
  assert.ok(embedded === readFileSync(join(BUNDLE, "viewer.js"), "utf8"), "the binary is stale; rebuild it");
  await page.addInitScript(spy);
  await page.goto(new URL(`/${query}`, server.url).href);
  return page;
}

async function assertNativeMesh(page: Page): Promise<void> {
  const [positions, indices] = await page.evaluate(() => [seen.positions.join(), seen.triangles.join()]);
  const shown = {
    positions: Float64Array.from(positions.split(","), Number),
    triangles: Uint32Array.from(indices.split(","), Number),
  };
  assert.ok(canonical([shown]) === canonical([native]));
}

/** The share of the screen in the ground's colours. The background and the panels are bluish. */
async function groundShare(page: Page): Promise<number> {
  return page.evaluate(
    async (png) => {
      const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context?.drawImage(image, 0, 0);
      const pixels = context?.getImageData(0, 0, image.width, image.height).data ?? [];
      let ground = 0;
      for (let i = 0; i < pixels.length; i += 4) ground += +(pixels[i + 1] > pixels[i + 2] + 15);
      return ground / (image.width * image.height);
    },
    (await page.screenshot()).toString("base64"),
  );
}

const showsTriangles = (page: Page, count: number) =>
  page.waitForFunction((wanted) => seen.counts.at(-1) === wanted, count);

test("a throttled stream sharpens, and ends on the native decoder's mesh", async (t) => {
  const page = await visit(t, path, "", "--rate", "10k");
  await settled(page);
  const counts = await page.evaluate(() => seen.counts);
  const rises = counts.filter((count, k) => count > counts[k - 1] && count < total);
  assert.ok(rises.length >= 5, String(counts));
  assert.equal(counts.at(-1), total);
  assert.equal(await page.textContent("#error"), "10");
  assert.ok(await page.isHidden("#message"));
  await assertNativeMesh(page);
  const share = await groundShare(page);
  assert.ok(share > 0.1 && share < 0.7, String(share));
});

test("a file that ends in cells is drawn, whole without error and by block", async (t) => {
  const cells = encodeCells(roughHills(129), 64);
  for (const query of ["", "?by-block"]) {
    const page = await visit(t, cells, query);
    await settled(page);
    assert.ok(await page.isHidden("#message"));
    if (!query) assert.equal(await page.textContent("#error"), "0");
    assert.ok((await groundShare(page)) > 0.1);
  }
});

test("the cursor and the controls work", async (t) => {
  const page = await visit(t, path);
  await settled(page);
  await page.mouse.move(400, 300);
  await page.waitForSelector("#cursor");
  const height = Number(await page.textContent("#height"));
  assert.ok(height > 230 && height < 1090, String(height));
  assert.match(await page.innerText("#place"), /^-84\.\d+°, 36\.\d+°$/);

  const share = await groundShare(page);
  await page.check("#wireframe");
  assert.notEqual(await groundShare(page), share);
  await page.fill("#exaggeration", "3");
  assert.equal(await page.textContent("#exaggeration-value"), "8.0×");
  await page.fill("#level", "1");
  await page.waitForSelector("#level-value:text-matches('^1/')");
  assert.ok((await triangles(page)) < total / 10);
});

test("by block, what is out of sight is freed", async (t) => {
  const page = await visit(t, path, "?by-block");
  await settled(page);
  const overview = await triangles(page);
  assert.ok(overview > total / 10 && overview <= total, `${overview} of ${total}`);
  await page.mouse.move(400, 300);
  await page.mouse.wheel(0, -2000);
  await page.waitForFunction((most) => (seen.counts.at(-1) ?? most) < most, overview / 2);
  // What is left in sight is close enough to need the finest level.
  await page.waitForSelector("#error:text-is('10')");
  assert.ok((await groundShare(page)) > 0.3);
  await page.mouse.wheel(0, 2000);
  await page.waitForFunction((least) => (seen.counts.at(-1) ?? 0) > least, 0.9 * overview);
});

test("markup in a name stays text, and a cut file leaves terrain and a message", async (t) => {
  const [folder, name] = [join(scratch, "folder"), "<img src=x onerror=alert(1)> & #1.tinz"];
  mkdirSync(folder);
  copyFileSync(path, join(folder, "whole.tinz"));
  writeFileSync(join(folder, name), readFileSync(path).subarray(0, 6000));
  const page = await visit(t, folder);
  await page.getByRole("link", { name }).click();
  await page.waitForSelector("#message");
  assert.equal(await page.textContent("#name"), name);
  assert.ok((await page.innerText("#message")).startsWith(`${name}: the file is cut short`));
  assert.equal(await page.locator("img").count(), 0);
  assert.ok((await triangles(page)) < total && (await groundShare(page)) > 0.1);

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], "<b>dropped</b>"));
      return transfer;
    },
    [...readFileSync(path)],
  );
  await page.dispatchEvent("canvas", "drop", { dataTransfer });
  await showsTriangles(page, total);
  assert.equal(await page.textContent("#name"), "<b>dropped</b>");
  assert.ok(await page.isHidden("#message"));
});

test("the package decodes a stream", async (t) => {
  const page = await visit(t, path, "?url=missing.tinz");
  assert.match(await page.waitForSelector("#message").then((message) => message.innerText()), /404/);
  const { outputFiles } = buildSync({
    entryPoints: [join(WEB, "src/index.ts")],
    bundle: true,
    format: "esm",
    write: false,
  });
  await page.route("**/_tinz/index.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: outputFiles[0].text }),
  );
  await page.evaluate(`(async () => {
    const { Terrain } = await import("/_tinz/index.js");
    const stream = new Blob([Uint8Array.from([${readFileSync(path).join()}])]).stream();
    await new Promise((done, onError) => new Terrain(stream, { onRefine: (r) => r.settled && done(), onError }));
  })()`);
  await assertNativeMesh(page);
});

// The viewer on a phone: its camera, and what it says about the picture.
import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { after, test, type TestContext } from "node:test";
import type { Page } from "playwright-core";
import type { View } from "../../src/index.js";
import type { ToWorker } from "../../src/messages.js";
import { launch, settled } from "../support/browser.js";
import { encodeSample, sampleNatively } from "../support/native.js";
import { type Faults, serve } from "../support/server.js";
import { headerOf } from "../support/views.js";

declare global {
  /** Each view that the page gave its worker. */
  var looks: View[];
}

const [WIDTH, HEIGHT] = [360, 640];
const [X, Y] = [WIDTH / 2, HEIGHT / 2];
// Metres across, and feet up.
const placing = ["--crs", "EPSG:32616+8228", "--cell-size", "30"];
const path = encodeSample("feet.tinz", "-e", "40", "--block-size", "128", "--effort", "fast", ...placing);
const file = readFileSync(path);
const { levels, heightRange } = headerOf(file);
const last = levels.length - 1;
const browser = await launch();
after(() => browser.close());

function spy(): void {
  globalThis.looks = [];
  Worker.prototype.postMessage = new Proxy(Worker.prototype.postMessage, {
    apply(target, worker, values: [ToWorker]) {
      if (values[0].type === "look") looks.push(values[0].view);
      return Reflect.apply(target, worker, values);
    },
  });
}

async function visit(t: TestContext, query = "", faults: Faults = {}): Promise<Page> {
  const server = await serve({ file }, faults);
  const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT }, hasTouch: true });
  const errors: Error[] = [];
  t.after(async () => {
    server.close();
    await page.close();
    assert.deepEqual(errors, []);
  });
  page.on("pageerror", (error) => errors.push(error)).setDefaultTimeout(60_000);
  await page.addInitScript(spy);
  await page.goto(`${server.url}?url=file${query}`);
  return page;
}

/** The x, y and height that a tap is answered with. */
async function tap(page: Page, x: number, y: number): Promise<number[]> {
  await page.touchscreen.tap(x, y);
  await page.waitForSelector("#cursor");
  const texts = [...(await page.innerText("#place")).split(","), await page.innerText("#height")];
  return texts.map(parseFloat);
}

async function drag(page: Page, dx: number, dy: number): Promise<void> {
  await page.mouse.move(X, Y);
  await page.mouse.down();
  await page.mouse.move(X + dx, Y + dy);
  await page.mouse.up();
}

/** Read by block, the page is busy until the worker has answered for the last view. */
async function lastView(page: Page): Promise<View> {
  await settled(page);
  return page.evaluate(() => looks[looks.length - 1]);
}

/** The slider's level, its label, and the share of the bar that is filled. */
function gauges(page: Page): Promise<{ slider: number; label: string; bar: number }> {
  return page.evaluate(() => ({
    slider: Number(document.querySelector<HTMLInputElement>("#level")?.value),
    label: document.getElementById("level-value")?.textContent ?? "",
    bar: parseFloat(document.getElementById("progress")?.style.width ?? "") / 100,
  }));
}

/** The colours down one column of the screen. */
async function column(page: Page, x: number, y: number, height: number): Promise<number[][]> {
  const png = await page.screenshot({
    clip: { x, y, width: 1, height },
    style: "#cursor, #mark { display: none }",
  });
  return page.evaluate(async (text) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${text}`)).blob());
    const context = new OffscreenCanvas(1, image.height).getContext("2d");
    context?.drawImage(image, 0, 0);
    return Array.from({ length: image.height }, (_, row) => [
      ...(context?.getImageData(0, row, 1, 1).data ?? []),
    ]);
  }, png.toString("base64"));
}

test("the instruments agree with the ground", async (t) => {
  const page = await visit(t);
  await settled(page);

  await t.test("a tap gives the height, in the file's units", async () => {
    const [x, y, height] = await tap(page, X + 60, Y - 30);
    assert.ok(Math.abs(height - sampleNatively(path, [[x, y]])[0]) < 2, String(height));
    assert.match(await page.innerText("#cursor"), /^[\d.]+ ft\n[-\d.]+, [-\d.]+ m$/);
    assert.match(await page.innerText("#status"), /error at most 40 ft$/);
    const box = await page.locator("#cursor").boundingBox();
    assert.ok(box && box.x + box.width <= WIDTH && box.y + box.height < Y - 30);
    await page.touchscreen.tap(X, 150);
    await page.waitForSelector("#cursor", { state: "hidden" });
  });

  await t.test("the scale bar is as long as it says", async () => {
    const [west, east] = [await tap(page, X - 100, Y), await tap(page, X + 100, Y)];
    const metres = (((await page.locator("#bar").boundingBox())?.width ?? 0) * (east[0] - west[0])) / 200;
    assert.equal(await page.innerText("#length"), "2 km");
    assert.ok(Math.abs(metres / 2000 - 1) < 0.03, String(metres));
  });

  await t.test("the legend has each height in its place, from green to white", async () => {
    assert.match(await page.innerText("#legend"), /^Height ft\s+200\s+400\s+600\s+800\s+1,000$/);
    const [ramp, tick] = await Promise.all(
      ["#ramp", "#ticks :text('800')"].map((id) => page.locator(id).boundingBox()),
    );
    assert.ok(ramp && tick);
    const share = 1 - (tick.y + tick.height / 2 - ramp.y) / ramp.height;
    assert.ok(
      Math.abs(share - (800 - heightRange[0]) / (heightRange[1] - heightRange[0])) < 0.02,
      String(share),
    );
    const colours = await column(page, ramp.x + 5, ramp.y + 2, ramp.height - 4);
    const [top, [red, green]] = [colours[0], colours[colours.length - 1]];
    assert.ok(Math.min(...top) > 220 && green > red + 30, `${top} and ${red},${green}`);
  });

  await t.test("large triangles are shaded smoothly", async () => {
    await page.fill("#level", "2");
    await page.waitForSelector("#level-value:text-matches('^2/')");
    const greens = (await column(page, X - 50, Y - 70, 140)).map(([, green]) => green);
    const steps = greens.slice(1).map((green, k) => Math.abs(green - greens[k]));
    assert.ok(Math.max(...greens) - Math.min(...greens) > 20 && Math.max(...steps) <= 8, String(greens));
  });
});

test("the camera", async (t) => {
  const page = await visit(t, "&by-block");
  const start = await lastView(page);

  await t.test("has a needle that points north", async () => {
    const needle = () => page.locator("#needle").evaluate(({ style }) => parseFloat(style.rotate));
    await drag(page, 70, 0);
    const { matrix } = await lastView(page);
    // How far a step north, and a step east, go to the right in the picture.
    const north = Math.atan2(matrix[4], matrix[0]);
    assert.ok(Math.abs(north) > 0.5 && Math.abs((await needle()) - north) < 1e-3, String(north));
    await page.tap("#compass");
    assert.ok(
      Math.abs(await needle()) < 1e-6 && Math.abs((await lastView(page)).matrix[4] / matrix[0]) < 1e-6,
    );
  });

  await t.test("stays above the ground", async () => {
    await page.fill("#exaggeration", "4");
    await page.mouse.move(X, Y);
    await page.mouse.wheel(0, -9000);
    await drag(page, 0, -300);
    const eyes: number[][] = [];
    for (let turn = 0; turn < 4; turn++) {
      await drag(page, 150, -100);
      await page.mouse.wheel(0, -2000);
      eyes.push((await lastView(page)).eye);
    }
    const altitudes = sampleNatively(path, eyes).map((ground, k) => eyes[k][2] - ground);
    assert.ok(Math.min(...altitudes) > 0 && Math.min(...altitudes) < 40, String(altitudes));
  });

  await t.test("goes back to the start", async () => {
    await page.fill("#level", "1");
    await page.tap("#reset");
    const { eye, scale, level } = await lastView(page);
    assert.ok(Math.hypot(...eye.map((value, k) => value - start.eye[k])) < 1e-3, `${eye} and ${start.eye}`);
    assert.deepEqual([scale, level], [start.scale, last]);
  });
});

test("while a file loads, the slider and the bar show the level that is drawn", async (t) => {
  // The server falls silent in the middle of a level.
  const level = levels.findIndex(({ endByte }) => endByte > 1000);
  const page = await visit(t, "", { ignoreRange: true, stall: true, dropAfter: levels[level].endByte + 20 });
  await page.waitForSelector(`#level-value:text-is('${level}/${last}')`);
  const { slider, bar } = await gauges(page);
  assert.ok(level < last - 1 && slider === level, `${slider} of ${last}`);
  assert.equal(Math.floor(bar * levels.length + 1e-3), level + 1);

  // A level that has not come is asked for, but not claimed.
  await page.fill("#level", String(last - 1));
  await page.waitForFunction(
    (drawn) => document.querySelector<HTMLInputElement>("#level")?.value === drawn,
    `${level}`,
  );
  assert.equal(await page.innerText("#limit"), `Level at most ${last - 1} ×`);
  await page.fill("#level", "1");
  await settled(page);
  assert.deepEqual(await gauges(page), { slider: 1, label: `1/${last}`, bar: 1 });
  await page.tap("#limit");
  await page.waitForSelector(`#level-value:text-is('${level}/${last}')`);
});

test("by block, the bar is full when the view has all that it needs, and not before", async (t) => {
  const gate = new EventEmitter();
  const [held, opened] = [once(gate, "held"), once(gate, "open").then(() => undefined)];
  // The server keeps back the runs of the last level.
  const page = await visit(t, "&by-block", {
    hold: ({ req }) => {
      const [start, end] = req.headers.range?.match(/\d+/g)?.map(Number) ?? [];
      if (start === 0 || end < levels[last].directory[1]) return undefined;
      gate.emit("held");
      return opened;
    },
  });
  await page.fill("#exaggeration", "5");
  await held;
  await page.waitForSelector("#level-value:text-matches('^[0-9]')");
  const waiting = await gauges(page);
  assert.ok(waiting.slider < last && waiting.label === `${waiting.slider}/${last}`, JSON.stringify(waiting));
  assert.equal(Math.round(waiting.bar * levels.length), waiting.slider + 1);
  gate.emit("open");
  await settled(page);
  assert.deepEqual(await gauges(page), { slider: last, label: `${last}/${last}`, bar: 1 });
  await page.fill("#level", "1");
  await settled(page);
  assert.deepEqual(await gauges(page), { slider: 1, label: `1/${last}`, bar: 1 });
});

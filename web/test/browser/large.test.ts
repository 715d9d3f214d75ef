// The viewer on a file of very many blocks.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { tilingOf } from "../../src/header.js";
import type { Header, Piece } from "../../src/index.js";
import type { FromWorker } from "../../src/messages.js";
import { Frame } from "../../src/three/frame.js";
import { unitsOf } from "../../src/three/units.js";
import { launch, settled, triangles } from "../support/browser.js";
import { encodeHills } from "../support/grids.js";
import { cover, cracks } from "../support/meshes.js";
import { serve } from "../support/server.js";
import { headerOf } from "../support/views.js";

declare global {
  /** The worker's pieces, the contents of WebGL's live buffers, and the vertices and indices of the last frame. */
  var spied: {
    pieces: Map<number, Piece>;
    buffers: Map<unknown, number[]>;
    drawn: (number[] | undefined)[][];
  };
}

function spy(): void {
  globalThis.spied = { pieces: new Map(), buffers: new Map(), drawn: [] };
  globalThis.Worker = new Proxy(Worker, {
    construct(target, [url, options]) {
      const worker = new target(url, options);
      worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
        if (data.type !== "refine") return;
        for (const block of data.refinement.removed ?? []) spied.pieces.delete(block);
        for (const piece of data.refinement.pieces) spied.pieces.set(piece.block, piece);
      });
      return worker;
    },
  });
  const all = WebGL2RenderingContext.prototype;
  for (const name of ["bufferData", "deleteBuffer", "clear", "drawElements"] as const) {
    const watched = new Proxy(all[name], {
      apply(target, gl: WebGL2RenderingContext, values) {
        const [vertices, indices] = [gl.ARRAY_BUFFER_BINDING, gl.ELEMENT_ARRAY_BUFFER_BINDING].map(
          (binding) => gl.getParameter(binding),
        );
        if (name === "bufferData")
          spied.buffers.set(values[0] === gl.ARRAY_BUFFER ? vertices : indices, values[1]);
        else if (name === "deleteBuffer") spied.buffers.delete(values[0]);
        else if (name === "clear") spied.drawn = [];
        else
          spied.drawn.push(
            [gl.getVertexAttrib(0, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING), indices].map((buffer) =>
              spied.buffers.get(buffer),
            ),
          );
        return Reflect.apply(target, gl, values);
      },
    });
    Object.assign(all, { [name]: watched });
  }
}

/** Checks the terrain edge for edge, and that WebGL draws nothing else. Gives the pieces that it drew. */
async function inspect(page: Page, header: Header): Promise<Piece[]> {
  await settled(page);
  const state = await page.evaluate(async () => {
    dispatchEvent(new Event("resize"));
    await new Promise(requestAnimationFrame);
    // The first thing drawn is the floor.
    const drawn = spied.drawn.slice(1).map((pair) => pair.join(" "));
    const pieces = [...spied.pieces.values()].map((piece) => ({
      ...piece,
      positions: piece.positions.join(),
      triangles: piece.triangles.join(),
    }));
    return { pieces, drawn, buffers: spied.buffers.size };
  });
  const pieces = state.pieces.map((piece) => ({
    ...piece,
    positions: Float64Array.from(piece.positions.split(","), Number),
    triangles: Uint32Array.from(piece.triangles.split(","), Number),
  }));
  assert.deepEqual(cracks(header, pieces), []);
  assert.equal(cover(header, pieces), 1);
  assert.equal(
    await triangles(page),
    pieces.reduce((sum, piece) => sum + piece.triangles.length / 3, 0),
  );
  // A piece has positions, normals, uvs, indices and perhaps a wall.
  assert.ok(state.buffers <= 2 + 5 * pieces.length, `${state.buffers} buffers for ${pieces.length} pieces`);
  const frame = new Frame(header, unitsOf(header));
  const local = ({ positions: p }: Piece) =>
    Float32Array.from(p, (_, i) => {
      const at = i - (i % 3);
      return frame.toLocal(p[at], p[at + 1], p[at + 2]).getComponent(i % 3);
    });
  const byText = new Map(pieces.map((piece) => [`${local(piece)} ${piece.triangles}`, piece]));
  return state.drawn.map((text) => byText.get(text) ?? assert.fail("a stale piece is drawn"));
}

/** Does something that asks for other triangles, and waits for the first of them. */
async function change(page: Page, act: () => Promise<void>): Promise<void> {
  const before = await page.textContent("#triangles");
  await act();
  await page.waitForSelector(`#triangles:not(:text-is('${before}'))`);
}

test("a file of over 65,536 blocks goes down to full detail and back, with no crack", async (t) => {
  const file = readFileSync(encodeHills(4200, 160));
  const header = headerOf(file);
  const count = header.blocks[0] * header.blocks[1];
  assert.ok(count > 65_536);
  const [server, browser] = [await serve({ file }), await launch()];
  t.after(() => (server.close(), browser.close()));
  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error)).setDefaultTimeout(120_000);
  await page.addInitScript(spy);
  await page.goto(`${server.url}?url=file`);
  const far = await inspect(page, header);
  assert.ok(far.length < count / 50, String(far.length));

  await page.mouse.move(400, 265);
  await change(page, () => page.mouse.wheel(0, -2600));
  const near = await inspect(page, header);
  assert.ok(near.some(({ block, level }) => block < count && level === header.levels.length - 1));
  // An overview is on the screen beside finer blocks.
  assert.ok(new Set(near.map(({ block }) => tilingOf(header, block).firstBlock)).size > 1);

  await page.fill("#level", "0");
  await page.waitForSelector("#level-value:text-matches('^0/')");
  assert.equal((await inspect(page, header)).length, 1);
  await page.mouse.wheel(0, 2600);
  await change(page, () => page.fill("#level", String(header.levels.length - 1)));
  const back = await inspect(page, header);
  assert.ok(Math.abs(back.length - far.length) < far.length / 4, `${back.length} and ${far.length}`);
  assert.deepEqual([errors, await page.isHidden("#message")], [[], true]);
});

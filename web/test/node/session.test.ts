// What the worker does, against servers with faults.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test, type TestContext } from "node:test";
import { ROOT, WASM } from "../../scripts/paths.js";
import { Instance } from "../../src/decoder.js";
import { HttpSource } from "../../src/http.js";
import { Decoder, type Header, type Piece, type TinzError } from "../../src/index.js";
import { Session } from "../../src/session.js";
import { BlobSource, type Source } from "../../src/source.js";
import { canonical, cracks } from "../support/meshes.js";
import { decodeNatively, encodeSample } from "../support/native.js";
import { type Faults, serve } from "../support/server.js";

const module = new WebAssembly.Module(readFileSync(WASM));

function sample(blockSize: number) {
  const path = encodeSample(
    `${blockSize}.tinz`,
    "-e",
    "12",
    "--block-size",
    `${blockSize}`,
    "--effort",
    "fast",
  );
  const [file, native] = [readFileSync(path), canonical([decodeNatively(path)])];
  const header = new Instance(module).open(file) as Header;
  const meshAt = (level: number): string => {
    const decoder = new Decoder(module);
    decoder.push(file.subarray(0, header.levels[level].endByte));
    return canonical([decoder.mesh()]);
  };
  /** The first level of the file's own blocks. */
  const first = header.overviews?.at(-1)?.levels[1] ?? 0;
  return { file, native, header, count: header.blocks[0] * header.blocks[1], first, meshAt };
}

const FORMATS = { "format 1": sample(112), "format 2": sample(64) };

test("the samples are of both formats", () => {
  assert.deepEqual(
    Object.values(FORMATS).map(({ header }) => header.overviews?.length),
    [undefined, 2],
  );
});

/** Opens a session, and waits for it to settle. `watch` sees the terrain after every refinement. */
async function open(source: Source, byBlock: boolean, watch?: (pieces: Piece[]) => void) {
  const pieces = new Map<number, Piece>();
  let wake: () => void = () => undefined;
  const state = {
    error: undefined as TinzError | undefined,
    pieces,
    is: (mesh: string) => canonical(pieces.values()) === mesh,
    async request(levels: number[]) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        session.request(levels);
      });
      await new Promise(setImmediate);
    },
  };
  const session = new Session(
    {
      onRefine: (refinement) => {
        for (const piece of refinement.pieces) pieces.set(piece.block, piece);
        watch?.([...pieces.values()]);
        if (refinement.settled) wake();
      },
      onError: (error) => (state.error = error),
    },
    { byBlockOver: byBlock ? 0 : Infinity },
  );
  await session.run(source, module);
  return state;
}

async function host(t: TestContext, bytes: Uint8Array, faults: Faults = {}) {
  const server = await serve({ file: bytes }, faults);
  t.after(() => server.close());
  return { server, source: new HttpSource(`${server.url}file`, faults.stall ? 500 : undefined) };
}

const SERVERS: Record<string, Faults> = {
  "has ranges": {},
  "ignores Range": { ignoreRange: true },
  "drops connections": { dropAfter: 3000 },
  stalls: { dropAfter: 9000, stall: true },
};

const WAYS = Object.entries(FORMATS).flatMap((format) =>
  [false, true].map((byBlock) => [...format, byBlock] as const),
);

for (const [format, { file, native, header, first, meshAt }, byBlock] of WAYS) {
  const how = `${format} ${byBlock ? "by block" : "whole"}`;
  const all = async (source: Source) => {
    const terrain = await open(source, byBlock);
    if (byBlock) await terrain.request([Infinity]);
    return terrain;
  };

  for (const [name, faults] of Object.entries(SERVERS)) {
    test(`${how}: ends on the native mesh from a server that ${name}`, async (t) => {
      const { server, source } = await host(t, file, faults);
      const terrain = await all(source);
      assert.equal(terrain.error, undefined);
      assert.ok(terrain.is(native));
      if (faults.ignoreRange) assert.equal(server.ranges.length, 1);
    });
  }

  test(`${how}: goes back to a coarser level, and on again`, async () => {
    const terrain = await all(new BlobSource(new Blob([file])));
    await terrain.request([first + 2]);
    assert.ok(terrain.is(meshAt(first + 2)));
    await terrain.request([0]);
    assert.ok(terrain.is(meshAt(byBlock ? first : 0)));
    await terrain.request([Infinity]);
    assert.ok(terrain.is(native));
  });

  test(`${how}: a cut or a flipped bit leaves the last good level`, async (t) => {
    const good = first + 4;
    const flipped = Uint8Array.from(
      file,
      (byte, at) => byte ^ +(at === header.levels[good + 1].directory[1] + 1),
    );
    for (const [bytes, kind] of [
      [file.subarray(0, header.levels[good].endByte), "cut"],
      [flipped, "corrupt"],
    ] as const) {
      const terrain = await all((await host(t, bytes)).source);
      assert.equal(terrain.error?.kind, kind);
      if (byBlock && kind === "corrupt") {
        const behind = [...terrain.pieces.values()].filter(({ level }) => level < header.levels.length - 1);
        assert.deepEqual(
          behind.map(({ level }) => level),
          [good],
        );
        assert.deepEqual(cracks(header, terrain.pieces.values()), []);
        await terrain.request([good]);
      }
      assert.ok(terrain.is(meshAt(good)));
      await terrain.request([first + 1]);
      assert.ok(terrain.is(meshAt(first + 1)));
    }
  });

  test(`${how}: stops if the ETag changes`, async (t) => {
    const { server, source } = await host(t, file);
    const other = Uint8Array.from(file, (byte, at) => byte ^ +(at === 4000));
    const terrain = await open(source, byBlock, () => (server.files.file = other));
    if (byBlock) await terrain.request([Infinity]);
    assert.equal(terrain.error?.kind, "changed");
  });
}

for (const [format, { file, header, count, first }] of Object.entries(FORMATS)) {
  test(`${format}: blocks at different levels never show a crack`, async () => {
    let checked = 0;
    const terrain = await open(new BlobSource(new Blob([file])), true, (pieces) => {
      // Until every block has come, there are holes.
      if (pieces.length < count) return;
      assert.deepEqual(cracks(header, pieces), []);
      assert.ok(pieces.every(({ block }) => block < count));
      checked++;
    });
    for (const stride of [5, 3, 1]) {
      const levels = Array.from({ length: count }, (_, block) => (block * stride + 1) % header.levels.length);
      await terrain.request(levels);
      assert.equal(terrain.error, undefined);
      assert.deepEqual(
        levels.map((_, block) => terrain.pieces.get(block)?.level),
        levels.map((level) => Math.max(level, first)),
      );
    }
    assert.ok(checked > 3);
  });

  test(`${format}: two blocks cost only their own bytes, in merged requests`, async (t) => {
    const { server, source } = await host(t, file);
    const terrain = await open(source, true);
    const opened = source.received;
    assert.ok(opened <= 4096 + header.levels[first].endByte, `${opened} bytes`);
    await terrain.request(Array.from({ length: count }, (_, block) => (block < 2 ? Infinity : 0)));
    assert.equal(terrain.pieces.get(1)?.level, header.levels.length - 1);
    // The blocks at the edges are narrower, so a whole one has more than its share.
    const spent = source.received - opened;
    assert.ok(spent < (4 * file.length) / count, `${spent} of ${file.length} bytes`);
    assert.ok(server.ranges.length <= 1 + 2 * header.levels.length);
  });
}

test("a file shorter than the first request takes one request", async (t) => {
  const { server, source } = await host(t, readFileSync(`${ROOT}/corpus/valid/cocircular.tinz`));
  const { error, pieces } = await open(source, false);
  assert.deepEqual([error, pieces.get(0)?.triangles.length, server.ranges.length], [undefined, 3 * 74, 1]);
});

test("names what is wrong with an empty, foreign, missing or dead source", async (t) => {
  const kind = async (source: Source) => (await open(source, false)).error?.kind;
  assert.equal(await kind((await host(t, new Uint8Array())).source), "cut");
  const { server, source } = await host(t, Buffer.from("<!doctype html>"));
  assert.equal(await kind(source), "magic");
  assert.equal(await kind(new HttpSource(`${server.url}missing`)), "network");
  const dead = await host(t, FORMATS["format 1"].file, { dropAfter: 0 });
  assert.equal(await kind(dead.source), "network");
  assert.equal(dead.server.ranges.length, 3);
});

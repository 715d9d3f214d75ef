// A reader that follows a camera: its requests, its memory, and what it leaves on the screen.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ROOT } from "../../scripts/paths.js";
import { BLOCK_COST } from "../../src/choice.js";
import { parentOf } from "../../src/header.js";
import { HttpSource } from "../../src/http.js";
import { corners, toLattice } from "../../src/index.js";
import { BlobSource, type Source } from "../../src/source.js";
import { encodeHills } from "../support/grids.js";
import { canonical, cover, cracks } from "../support/meshes.js";
import { decodeNatively, encodeSample } from "../support/native.js";
import { serve } from "../support/server.js";
import { above, headerOf, Screen } from "../support/views.js";

/** 64 x 64 blocks, under overviews of 16 x 16, 4 x 4 and 1. */
const file = readFileSync(encodeHills(1025, 300));
const header = headerOf(file);
const [count, finest] = [64 * 64, header.levels.length - 1];
const [whole, valley] = [above(header, 512, 512, 40_000), above(header, 520, 520, 12)];
/** The block in the middle of `valley`. */
const MIDDLE = 32 * 64 + 32;
const blob = (bytes: Uint8Array<ArrayBuffer>) => new BlobSource(new Blob([bytes]));

/** Notes the requests of each round: those that start before any of them is answered. */
function counted(source: Source): Source & { rounds: number[] } {
  let fresh = true;
  return {
    rounds: [],
    get received() {
      return source.received;
    },
    async *read(start, end) {
      this.rounds.push((fresh ? 0 : (this.rounds.pop() ?? 0)) + 1);
      fresh = false;
      yield* source.read(start, end);
      fresh = true;
    },
  };
}

/** Holds every refinement to a terrain with no crack, hole or overlap. A failure comes out as one of `errors`. */
function watched(screen: Screen): Screen {
  screen.watch = () => {
    if (screen.pieces.size === 0) return;
    assert.deepEqual(cracks(screen.header, screen.pieces.values()), []);
    assert.equal(cover(screen.header, screen.pieces.values()), 1);
  };
  return screen;
}

test("a valley takes two rounds for each index and one for its runs, and few of the bytes", async () => {
  const source = counted(blob(file));
  const screen = new Screen(file, source);
  await screen.look(valley);
  assert.deepEqual([screen.pieces.get(MIDDLE)?.level, screen.errors], [finest, []]);
  assert.equal(header.overviews?.length, 3);
  assert.ok(source.rounds.length <= 2 * 3 + 1 && Math.max(...source.rounds) > 4, String(source.rounds));
  assert.ok(source.received < file.length / 8, `${source.received} of ${file.length} bytes`);
  const rounds = source.rounds.length;
  await screen.look(valley);
  assert.equal(source.rounds.length, rounds);
});

test("down to a valley and back, the screen always has the whole terrain once, without a crack", async () => {
  const screen = watched(new Screen(file, blob(file)));
  await screen.look(whole);
  const before = canonical(screen.pieces.values());
  assert.ok([...screen.pieces.keys()].every((block) => block >= count));
  for (const view of [valley, above(header, 400, 600, 40), { ...valley, level: 0 }, valley, whole]) {
    await screen.look(view);
    if (view === valley) assert.equal(screen.pieces.get(MIDDLE)?.level, finest);
    if (view.level === 0) assert.equal(screen.pieces.size, 1);
  }
  assert.deepEqual(screen.errors, []);
  assert.ok(canonical(screen.pieces.values()) === before);
});

test("a plain is not fetched further than its own error asks", async () => {
  const screen = new Screen(file, blob(file));
  await screen.look(above(header, 40, 40, 12));
  const exact = [...screen.pieces.values()].find(({ block }) =>
    toLattice(header, ...corners(header, block)[0]).every((n) => n === 0),
  );
  assert.ok(exact && exact.block >= count && exact.maxError === 0);
});

test("a tour keeps within the budget of vertices, and takes no more memory after its first stops", async () => {
  const [budget, source] = [20_000, blob(file)];
  const screen = new Screen(file, source, { cacheBytes: 10_000 });
  const [memory, spent, seen] = [[] as number[], [] as number[], new Set<number>()];
  const opened = screen.instance.memory;
  for (let row = 312; row <= 712; row += 80) {
    for (let column = 312; column <= 712; column += 80) {
      await screen.look(above(header, column, row, 45, { budget }));
      for (const block of screen.pieces.keys()) seen.add(block);
      spent.push(screen.vertices + BLOCK_COST * screen.pieces.size);
      memory.push(screen.instance.memory - opened);
    }
  }
  assert.deepEqual(screen.errors, []);
  assert.ok(Math.max(...spent) > 0.7 * budget && Math.max(...spent) < 1.1 * budget, String(spent));
  assert.ok(seen.size > 800, String(seen.size));
  assert.ok(Math.max(...memory) < 1.5 * memory[8], String(memory));
  // The cache has let the first stop go.
  const received = source.received;
  await screen.look(above(header, 312, 312, 45, { budget }));
  assert.ok(source.received > received);
});

test("requests that the view no longer needs are cancelled", async (t) => {
  let hold: ((closed: Promise<unknown>) => void) | undefined = undefined;
  const server = await serve(
    { file },
    { hold: (response) => hold && new Promise(() => hold?.(once(response, "close"))) },
  );
  t.after(() => server.close());
  const screen = watched(new Screen(file, new HttpSource(`${server.url}file`)));
  await screen.look(whole);
  const [before, closed] = [canonical(screen.pieces.values()), [] as Promise<unknown>[]];
  await new Promise<void>((asked) => {
    hold = (close) => (closed.push(close), asked());
    screen.reader.look(valley);
  });
  // The server answers nothing, so only a cancellation lets the view settle and the connections close.
  await screen.look(whole);
  await Promise.all(closed);
  assert.ok(canonical(screen.pieces.values()) === before);
  hold = undefined;
  await screen.look(valley);
  assert.deepEqual([screen.pieces.get(MIDDLE)?.level, screen.errors], [finest, []]);
});

/** The file with a bit flipped in one page of the index that comes with a level. */
function damaged(level: number, page: number): Uint8Array<ArrayBuffer> {
  const [index] = header.levels[level].directory;
  const place = index + file.readUIntLE(index + 8 * page, 6) + 5;
  return Uint8Array.from(file, (byte, at) => byte ^ +(at === place));
}

test("a damaged page loses its own blocks, and their overview stays", async () => {
  const bytes = damaged(header.overviews?.[2].levels[1] ?? 0, 4 * 8 + 4);
  const screen = watched(new Screen(bytes, blob(bytes)));
  await screen.look(valley);
  assert.deepEqual(
    screen.errors.map(({ kind }) => kind),
    ["corrupt"],
  );
  assert.match(screen.errors[0].message, /page 36 /);
  assert.ok(screen.pieces.has(parentOf(header, MIDDLE)));
  assert.equal(screen.pieces.get(MIDDLE - 1)?.level, finest);

  const numbered = new Screen(bytes, blob(bytes), { byView: false });
  await numbered.reader.run();
  const isOnPage = (block: number) => (block % 64) >> 3 === 4 && block >> 9 === 4;
  const sound = Array.from({ length: count }, (_, block) => block).filter((block) => !isOnPage(block));
  assert.deepEqual(
    [...numbered.pieces.keys()].sort((a, b) => a - b),
    sound,
  );
});

test("a damaged page of an overview does not cost the finer blocks under it", async () => {
  const bytes = damaged(header.overviews?.[2].levels[0] ?? 0, 3);
  const screen = watched(new Screen(bytes, blob(bytes)));
  await screen.look(valley);
  assert.deepEqual(
    [screen.pieces.get(MIDDLE)?.level, screen.errors.map(({ kind }) => kind)],
    [finest, ["corrupt"]],
  );
});

test("a file that ends after its overviews shows them", async () => {
  const bytes = file.subarray(0, header.levels[(header.overviews?.[2].levels[1] ?? 0) - 1].endByte + 100);
  const screen = watched(new Screen(bytes, blob(bytes)));
  await screen.look(valley);
  assert.deepEqual(
    screen.errors.map(({ kind }) => kind),
    ["cut"],
  );
  assert.ok(screen.pieces.has(parentOf(header, MIDDLE)));
});

test("format 1 takes one round for all its directories, and one for all its runs", async () => {
  const path = encodeSample("old.tinz", "-e", "12", "--block-size", "112", "--effort", "fast");
  const bytes = readFileSync(path);
  const source = counted(blob(bytes));
  const screen = watched(new Screen(bytes, source));
  assert.equal(screen.header.overviews, undefined);
  await screen.look(above(screen.header, 200, 170, 250, { level: 0 }));
  source.rounds.length = 0;
  await screen.look(above(screen.header, 200, 170, 250));
  assert.ok(source.rounds.length === 2 && source.rounds[0] > 4, String(source.rounds));
  assert.ok(canonical(screen.pieces.values()) === canonical([decodeNatively(path)]));
  assert.deepEqual(screen.errors, []);
});

test("of format 1 with more blocks than the budget takes, the middle of the view is shown", async () => {
  const bytes = readFileSync(`${ROOT}/corpus/valid/skipped-and-empty-blocks.tinz`);
  const screen = new Screen(bytes, blob(bytes));
  let partial;
  screen.watch = (refinement) => (partial = refinement.partial);
  await screen.look(above(screen.header, 40, 40, 50));
  const all = [...screen.pieces.keys()];
  assert.ok(partial === false && all.length > 1);
  for (const block of all) {
    const [column, row] = toLattice(screen.header, ...corners(screen.header, block)[0]);
    await screen.look(above(screen.header, column + 3, row + 3, 50, { budget: 200 }));
    assert.deepEqual([partial, [...screen.pieces.keys()]], [true, [block]]);
  }
});

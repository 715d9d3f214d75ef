// Files that end in levels of cells, held against their source.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { WASM } from "../../scripts/paths.js";
import { Decoder, type Header, type Mesh, type Piece, type Settings } from "../../src/index.js";
import { Session } from "../../src/session.js";
import { BlobSource } from "../../src/source.js";
import { encodeCells, roughHills } from "../support/grids.js";
import { cover, cracks, measuredError } from "../support/meshes.js";
import { above, headerOf, Screen } from "../support/views.js";

const SIDE = 97;
const CELLS = SIDE * SIDE;
const module = new WebAssembly.Module(readFileSync(WASM));
const source = roughHills(SIDE);
const FILES = {
  "one block": readFileSync(encodeCells(source, 128)),
  "nine blocks": readFileSync(encodeCells(source, 32)),
};

const blob = (file: Uint8Array<ArrayBuffer>) => new BlobSource(new Blob([file]));
const vertices = ({ positions }: Mesh) => positions.length / 3;

function assertSound(header: Header, pieces: Mesh[]): void {
  assert.deepEqual(cracks(header, pieces), []);
  assert.equal(cover(header, pieces), 1);
  for (const piece of pieces) {
    const measured = measuredError(header, piece, source);
    assert.ok(measured <= piece.maxError + 1e-9, `${measured} is over ${piece.maxError}`);
  }
}

/** Reads a file whole. The pieces are all that came, and those that later wishes bring. */
async function readWhole(file: Uint8Array<ArrayBuffer>, settings: Settings = {}) {
  const pieces: Piece[] = [];
  const session = new Session(
    { onRefine: (refinement) => pieces.push(...refinement.pieces), onError: assert.ifError },
    settings,
  );
  await session.run(blob(file), module);
  return { session, pieces, last: () => pieces[pieces.length - 1] };
}

for (const [name, file] of Object.entries(FILES)) {
  const header = headerOf(file);
  const { levels, meshLevels = 0 } = header;

  test(`${name}: a mesh is within its error at and between levels of cells, with and without slack`, () => {
    assert.equal(levels.length, meshLevels + 7);
    const decoder = new Decoder(module);
    let at = levels[meshLevels - 1].endByte;
    decoder.push(file.subarray(0, at));
    for (const { endByte, maxError } of levels.slice(meshLevels)) {
      decoder.push(file.subarray(at, (at = (at + endByte) >> 1)));
      assertSound(header, [decoder.mesh(3)]);
      decoder.push(file.subarray(at, (at = endByte)));
      const [loose, exact] = [decoder.mesh(3), decoder.mesh()];
      for (const mesh of [loose, exact]) assertSound(header, [mesh]);
      assert.deepEqual([exact.maxError, loose.maxError], [maxError, maxError + 3]);
      assert.ok(vertices(loose) < vertices(exact) / 2);
    }
    decoder.finish();
    assert.equal(decoder.mesh().maxError, 0);
    for (const slack of [-1, NaN]) assert.throws(() => decoder.mesh(slack), RangeError);
    assertSound(header, [decoder.mesh(Infinity)]);
  });

  test(`${name}: read whole, it ends without error, and takes a slack or a budget`, async () => {
    const { session, pieces, last } = await readWhole(file);
    assert.deepEqual([last().level, last().maxError], [levels.length - 1, 0]);
    for (const piece of pieces.slice(0, -1)) assert.ok(vertices(piece) < CELLS / 2);
    session.request([Infinity], 2);
    assert.equal(last().maxError, 2);
    session.request([meshLevels + 3]);
    assert.deepEqual([last().level, last().maxError], [meshLevels + 3, levels[meshLevels + 3].maxError]);
    session.look(above(header, 48, 48, 48, { budget: 4000 }));
    assert.ok(vertices(last()) > 1000 && vertices(last()) <= 4000, String(vertices(last())));
    session.look(above(header, 48, 48, 48));
    assert.equal(last().maxError, 0);
    for (const piece of pieces.filter(({ level }) => level >= meshLevels - 1)) assertSound(header, [piece]);
  });
}

const file = FILES["nine blocks"];

/** Holds every refinement to a sound terrain. A failure comes out as one of `errors`. */
function watched(): Screen {
  const screen = new Screen(file, blob(file));
  screen.watch = () => screen.pieces.size > 0 && assertSound(screen.header, [...screen.pieces.values()]);
  return screen;
}

test("cells count as vertices in choosing to read by block", async () => {
  const modes: boolean[] = [];
  for (const byBlockOver of [CELLS - 1, CELLS]) {
    const handlers = {
      onHeader: (_: Header, byBlock: boolean) => modes.push(byBlock),
      onRefine: () => undefined,
    };
    await new Session({ ...handlers, onError: assert.ifError }, { byBlockOver }).run(blob(file), module);
  }
  assert.deepEqual(modes, [true, false]);
});

test("by number, blocks of cells meet each other and TINs, and take a slack", async () => {
  const screen = watched();
  const errors = async (levels: number[], slack?: number) => {
    screen.reader.request(levels, slack);
    await screen.reader.run();
    assert.deepEqual(screen.errors, []);
    return new Set([...screen.pieces.values()].map(({ maxError }) => maxError));
  };
  const { meshLevels = 0 } = screen.header;
  await errors(
    [6, -1, 2, 0, 6, -2, 5, 3, -1].map((pass) => meshLevels + pass),
    1,
  );
  assert.deepEqual(await errors([Infinity]), new Set([0]));
  assert.deepEqual(await errors([Infinity], 2), new Set([2]));
});

test("by view, the slack follows the screen and the cells keep to the budget", async () => {
  const screen = watched();
  const { header } = screen;
  await screen.look(above(header, 48, 48, 10));
  const near = screen.pieces.get(4) as Piece;
  assert.ok(near.level === header.levels.length - 1 && near.maxError < 0.1, String(near.maxError));
  await screen.look(above(header, 48, 48, 600));
  const far = screen.pieces.get(4) as Piece;
  assert.ok(far.maxError > 1 && vertices(far) < vertices(near) / 4, `${far.maxError}, ${vertices(far)}`);
  for (const budget of [4000, 6000, 9000]) {
    await screen.look(above(header, 48, 48, 48, { budget }));
    const held = [...screen.pieces.values()].filter(({ level }) => level >= (header.meshLevels ?? 0)).length;
    const spent = screen.vertices + 100 * screen.pieces.size + (held * 33 * 33) / 6;
    assert.ok(held > 0 && spent <= budget, `${held} blocks of cells, ${spent} of ${budget}`);
  }
  assert.deepEqual(screen.errors, []);
});

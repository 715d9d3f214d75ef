// The conformance vectors, as corpus/README.md describes them.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { ROOT, WASM } from "../../scripts/paths.js";
import { Instance } from "../../src/decoder.js";
import { tilingsOf } from "../../src/header.js";
import { Decoder, type Header, type Mesh, TinzError, toLattice } from "../../src/index.js";

const module = new WebAssembly.Module(readFileSync(WASM));

function vectors(kind: string): [name: string, bytes: Uint8Array, expected: string][] {
  const folder = join(ROOT, "corpus", kind);
  const names = readdirSync(folder).filter((name) => name.endsWith(".tinz"));
  assert.ok(names.length > 0);
  const read = (name: string) => readFileSync(join(folder, name));
  return names.map((name) => [name, read(name), read(name.replace(/tinz$/, "txt")).toString()]);
}

/** The number after a word. */
function field(text: string, word: string): number {
  return Number(new RegExp(`\\b${word} (\\S+)`).exec(text)?.[1]);
}

function listing({ positions, triangles }: Mesh, header: Header, expected: string): string {
  const [exponent, base, step, scale, offset] = ["exponent", "base", "step", "z_scale", "z_offset"].map(
    (word) => field(expected, word),
  );
  const vertices = Array.from({ length: positions.length / 3 }, (_, number) => {
    const [x, y, height] = positions.subarray(3 * number, 3 * number + 3);
    const z = ((height - offset) / scale / 2 ** exponent - base) / step;
    return { number, at: [...toLattice(header, x, y), z].map(Math.round) };
  }).sort((a, b) => a.at[0] - b.at[0] || a.at[1] - b.at[1]);
  const rank: number[] = [];
  vertices.forEach(({ number }, k) => (rank[number] = k));
  const t = header.transform;
  const faces = Array.from({ length: triangles.length / 3 }, (_, k) => {
    const face = [...triangles.subarray(3 * k, 3 * k + 3)].map((vertex) => rank[vertex]);
    if (t[1] * t[5] < t[2] * t[4]) face.reverse();
    return [...face.splice(face.indexOf(Math.min(...face))), ...face];
  }).sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  return [...vertices.map(({ at }) => `v ${at.join(" ")}\n`), ...faces.map((f) => `t ${f.join(" ")}\n`)].join(
    "",
  );
}

/** The header counts a vertex with the first block that has its place, and so not at all if that block is empty. */
function counted(mesh: Mesh, whole: Mesh, header: Header, expected: string, level: number): number {
  const [{ blockSize, blocks }] = tilingsOf(header).filter(({ levels }) => level < levels[1]);
  const places = ({ positions }: Mesh) =>
    Array.from({ length: positions.length / 3 }, (_, k) =>
      toLattice(header, positions[3 * k], positions[3 * k + 1]).map(Math.round),
    );
  const owner = (at: number[]) => {
    const [column, row] = at.map((place, axis) => Math.max(0, Math.ceil(place / blockSize[axis]) - 1));
    return row * blocks[0] + column;
  };
  const stated = [...expected.split(/^level /m)[level + 1].matchAll(/^block (\d+)/gm)];
  // Where the listing names no blocks, those that end with a triangle are not empty.
  const corners = places(whole);
  const withGround = Array.from({ length: whole.triangles.length / 3 }, (_, k) => {
    const [a, b, c] = [...whole.triangles.subarray(3 * k, 3 * k + 3)].map((vertex) => corners[vertex]);
    return owner([0, 1].map((axis) => (a[axis] + b[axis] + c[axis]) / 3));
  });
  const filled = new Set(stated.length > 0 ? stated.map((match) => Number(match[1])) : withGround);
  return places(mesh).filter((at) => filled.size === 0 || filled.has(owner(at))).length;
}

for (const [name, bytes, expected] of vectors("valid")) {
  test(`every level of ${name}`, () => {
    const [header, decoder] = [new Instance(module).open(bytes), new Decoder(module)];
    assert.ok(header);
    assert.equal(
      `lattice ${header.size.join(" ")} blocks ${header.blocks[0] * header.blocks[1]}`,
      expected.split("\n")[0],
    );
    assert.equal(header.crs, /^crs (.*)$/m.exec(expected)?.[1]);
    const levels = expected.split("\n").filter((line) => line.startsWith("level "));
    const passes = expected.split("\n").filter((line) => /^cells \d+ end /.test(line));
    assert.deepEqual(
      [header.meshLevels, header.levels.length],
      [levels.length, levels.length + passes.length],
    );
    const unit = 2 ** field(expected, "exponent") * Math.abs(field(expected, "z_scale"));
    const atOnce = new Decoder(module);
    atOnce.push(bytes);
    const whole = atOnce.mesh();
    let at = 0;
    levels.forEach((line, k) => {
      for (; at < field(line, "end"); at++) decoder.push(bytes.subarray(at, at + 1));
      const mesh = decoder.mesh();
      assert.equal(crc32(listing(mesh, header, expected)), parseInt(line.slice(-8), 16), line);
      const { endByte, vertices, maxError } = header.levels[k];
      assert.deepEqual(
        [endByte, vertices, maxError],
        [at, counted(mesh, whole, header, expected, k), field(line, "error") * unit],
      );
    });
    passes.forEach((line, k) => {
      for (; at < field(line, "end"); at++) decoder.push(bytes.subarray(at, at + 1));
      const { endByte, maxError } = header.levels[levels.length + k];
      assert.deepEqual([endByte, maxError], [at, field(line, "error") * unit]);
      const mesh = decoder.mesh();
      assert.ok(mesh.triangles.length === 0 || mesh.maxError === maxError, line);
    });
    decoder.finish();
  });
}

for (const [name, bytes, expected] of vectors("invalid")) {
  test(`refuses ${name}`, () => {
    const word = expected.split(/\s/)[0];
    const kinds = [word === "version" || word === "chunk" ? "unsupported" : word];
    if (name === "huge-lattice.tinz") kinds.push("limit");
    const decoder = new Decoder(module);
    const decode = () => {
      decoder.push(bytes);
      decoder.finish();
    };
    assert.throws(decode, (error) => error instanceof TinzError && kinds.includes(error.kind));
  });
}

test("keeps to the caller's limit", () => {
  const bytes = readFileSync(join(ROOT, "corpus/valid/cocircular.tinz"));
  assert.throws(() => new Decoder(module, 39).push(bytes), { kind: "limit" });
});

test("a mesh has the colours that the corpus states", () => {
  const path = join(ROOT, "corpus/valid/colours-late-and-missing");
  const decoder = new Decoder(new WebAssembly.Module(readFileSync(WASM)));
  decoder.push(readFileSync(`${path}.tinz`));
  const { positions, triangles, colors = new Uint8Array() } = decoder.mesh();
  const ours = Array.from(
    { length: positions.length / 3 },
    (_, k) => `c ${colors.slice(4 * k, 4 * k + 3).join(" ")}`,
  );
  const lines = readFileSync(`${path}.txt`, "utf8").split("\n");
  assert.deepEqual(ours.sort(), lines.filter((line) => line.startsWith("c ")).sort());
  assert.equal(triangles.length / 3, lines.filter((line) => line.startsWith("t ")).length);
});

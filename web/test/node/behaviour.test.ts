// The check that tells whether the committed module is stale.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { differences } from "../../scripts/behaviour.js";
import { WASM } from "../../scripts/paths.js";

test("a module with other bytes and the same behaviour is not stale", () => {
  const customSection = Buffer.from([0, 2, 1, "x".charCodeAt(0)]);
  assert.deepEqual(differences(Buffer.concat([readFileSync(WASM), customSection])), []);
});

test("a module that refuses one vector in other words is stale", () => {
  const wasm = readFileSync(WASM);
  wasm.write("BYTES", wasm.indexOf("bytes follow the last level"));
  const found = differences(wasm);
  assert.ok(found.length > 0);
  for (const difference of found) assert.match(difference, /^corpus\/invalid\/.*\(push\)/);
});

test("a module that places vertices elsewhere is stale", () => {
  const wasm = readFileSync(WASM);
  // The instruction `f64.const 0.5`, which moves a cell's corner to its centre.
  const half = Buffer.from([0x44, 0, 0, 0, 0, 0, 0, 0xe0, 0x3f]);
  for (let at = wasm.indexOf(half); at >= 0; at = wasm.indexOf(half, at + 1))
    wasm.writeDoubleLE(0.25, at + 1);
  assert.ok(differences(wasm).some((difference) => /^corpus\/valid\/.*\(mesh\)/.test(difference)));
});

// Holds a wasm module against today's Rust sources: both get the same calls on the corpus, and must reply alike.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isOfCells } from "../src/cells.js";
import { BLOCKED, type Call, type Exports, MAX_VERTICES } from "../src/decoder.js";
import { type Header, readHeader, tilingsOf } from "../src/header.js";
import { CRATE, ROOT } from "./paths.js";

/** The bytes in an element of the text, the doubles and the indices. */
const WIDTHS = [1, 8, 4];
/** So small that the cache has to drop some of a vector. */
const CACHE_BYTES = 256;
/** The blocks of a tiling that are tried. A vector may declare billions. */
const MAX_BLOCKS = 256;

/** A call and its reply, as lines of wasm/examples/replay.rs. */
interface Exchange {
  call: string;
  reply: string;
}

/** An instance that notes all that is said. */
class Recorder {
  readonly exchanges: Exchange[] = [];
  readonly #wasm: Exports;

  constructor(module: WebAssembly.Module) {
    this.#wasm = new WebAssembly.Instance(module).exports as Exports;
    this.#wasm.limit(MAX_VERTICES);
    this.#note(`new ${MAX_VERTICES} 0 `, 0);
  }

  call(name: Call, input: Buffer = Buffer.alloc(0), first = 0, second = 0): number {
    const address = this.#wasm.input(input.length) >>> 0;
    new Uint8Array(this.#wasm.memory.buffer).set(input, address);
    return this.#note(`${name} ${first} ${second} ${input.toString("hex")}`, this.#wasm[name](first, second));
  }

  numbers(): Float64Array {
    return new Float64Array(this.#output(1));
  }

  #output(buffer: number): ArrayBuffer {
    const [address, length] = [0, 1].map((k) => this.#wasm.output(buffer, k) >>> 0);
    return this.#wasm.memory.buffer.slice(address, address + length * WIDTHS[buffer]);
  }

  #note(call: string, status: number): number {
    const buffers = WIDTHS.map((_, buffer) => Buffer.from(this.#output(buffer)).toString("hex"));
    this.exchanges.push({ call, reply: [status, ...buffers].join(" ") });
    return status;
  }
}

/** One that drops some of a vector's cells. */
const slack = ({ heightRange: [low, high] }: Header) => (high - low) / 32;

/** Reads a file in both of the module's ways, and goes on after a refusal, since what is left then counts too. */
function exercise(instance: Recorder, bytes: Buffer): void {
  const header = instance.call("open", bytes) > 0 ? readHeader(instance.numbers(), "") : undefined;
  const levels = header?.levels ?? [];
  let start = 0;
  for (const end of [...levels.map((level) => level.endByte), bytes.length]) {
    // Halfway through a level, some blocks are ahead of others and have to be stitched.
    for (const cut of [Math.floor((start + end) / 2), end]) {
      instance.call("push", bytes.subarray(start, cut));
      instance.call("mesh");
      if (header && isOfCells(header, levels.length - 1)) instance.call("mesh", undefined, slack(header));
      instance.call("finish");
      start = cut;
    }
  }
  if (header) exerciseByBlock(instance, bytes, header);
}

function exerciseByBlock(instance: Recorder, bytes: Buffer, header: Header): void {
  const fed = (name: Call, first: number, second?: number) => {
    while (instance.call(name, undefined, first, second) === BLOCKED) {
      instance.call("lacking");
      instance.call("requests", undefined, CACHE_BYTES);
      const ends = instance.numbers();
      for (let k = 0; k < ends.length; k += 2)
        instance.call("feed", bytes.subarray(ends[k], ends[k + 1]), ends[k], ends[k + 1]);
    }
  };
  // Opened from its header alone, the module has to ask for the rest.
  instance.call("open", bytes.subarray(0, header.levels[0].directory[0]));
  for (const { firstBlock, blocks, levels } of tilingsOf(header)) {
    const count = Math.min(blocks[0] * blocks[1], MAX_BLOCKS);
    for (let level = levels[0]; level < levels[1]; level++) {
      fed("load", level + 1);
      if (instance.call("loaded") <= level) return;
      for (let block = firstBlock; block < firstBlock + count; block++) {
        fed("listing", block);
        fed("decode", block, level);
        // Neighbours differ in their slack.
        if (isOfCells(header, level))
          instance.call("simplify", undefined, block, (block % 3) * slack(header));
        instance.call("children", undefined, block);
        // The next block is a level behind, and borrows from this one.
        for (const shown of [block, block + 1]) {
          instance.call("beside", undefined, shown);
          instance.call("block_mesh", Buffer.from(Uint32Array.from(instance.numbers()).buffer), shown);
        }
      }
    }
  }
  instance.call("forget");
  instance.call("block_mesh");
}

function replayNatively(calls: string[]): string[] {
  const target = resolve(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"));
  return execFileSync(
    "cargo",
    ["run", "--quiet", "--locked", "--example", "replay", "--target-dir", target],
    {
      cwd: CRATE,
      input: calls.join("\n"),
      encoding: "utf8",
      maxBuffer: Infinity,
      stdio: ["pipe", "pipe", "inherit"],
    },
  ).split("\n");
}

/** For each vector of the corpus on which `wasm` differs from the sources, the first call that shows it. */
export function differences(wasm: Uint8Array<ArrayBuffer>): string[] {
  const module = new WebAssembly.Module(wasm);
  const names = ["valid", "invalid"].flatMap((kind) =>
    readdirSync(join(ROOT, "corpus", kind))
      .filter((name) => name.endsWith(".tinz"))
      .map((name) => `corpus/${kind}/${name}`),
  );
  const runs = names.map((name) => {
    const instance = new Recorder(module);
    try {
      exercise(instance, readFileSync(join(ROOT, name)));
      return { name, exchanges: instance.exchanges };
    } catch (error) {
      // The module has trapped, or lacks a function.
      return { name, exchanges: [], stopped: String(error) };
    }
  });
  const replies = replayNatively(runs.flatMap(({ exchanges }) => exchanges.map(({ call }) => call)));
  return runs.flatMap(({ name, exchanges, stopped }) => {
    if (stopped) return [`${name}: the module stopped (${stopped})`];
    const native = replies.splice(0, exchanges.length);
    const first = exchanges.findIndex(({ reply }, k) => reply !== native[k]);
    if (first < 0) return [];
    return [
      `${name}: call ${first} (${exchanges[first].call.split(" ")[0]}) has another reply than natively`,
    ];
  });
}

// Builds the wasm module. Its bytes depend on the compiler, so staleness is judged by a hash of its sources.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { ROOT, WASM, WEB } from "./paths.js";

const TARGET = "wasm32-unknown-unknown";
const CRATE = join(WEB, "wasm");
const RECORD = join(CRATE, "built.txt");

/** The hash of the sources, and that of the module, which ties the record to it. */
function fingerprint(): string {
  const sources = ["codec/src", "web/wasm/src"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".rs"))
      .map((name) => `${folder}/${name.replaceAll("\\", "/")}`),
  );
  const hash = createHash("sha256");
  for (const name of [...sources, "codec/Cargo.toml", "web/wasm/Cargo.toml", "web/wasm/Cargo.lock"].sort()) {
    hash.update(`${name}\0${readFileSync(join(ROOT, name), "utf8").replaceAll("\r\n", "\n")}\0`);
  }
  const module = createHash("sha256").update(readFileSync(WASM));
  return `sources ${hash.digest("hex")}\nmodule ${module.digest("hex")}\n`;
}

export function wasmIsFresh(): boolean {
  return existsSync(WASM) && existsSync(RECORD) && readFileSync(RECORD, "utf8") === fingerprint();
}

/** The toolchain on the path if it has the target; otherwise Debian's, which builds `std` from source. */
function toolchain(): { cargo: string; flags: string[]; env: Record<string, string>; prefix: string } {
  const print = (what: string) => execFileSync("rustc", ["--print", what], { encoding: "utf8" }).trim();
  const sysroot = print("sysroot");
  if (existsSync(join(sysroot, "lib/rustlib", TARGET))) {
    return { cargo: "cargo", flags: [], env: {}, prefix: sysroot };
  }
  if (!existsSync("/usr/lib/rustlib/src/rust/library")) {
    throw new Error(`run \`rustup target add ${TARGET}\`, or install rustc-web, cargo-web and rust-web-src`);
  }
  const linker = join(sysroot, "lib/rustlib", print("host-tuple"), "bin/rust-lld");
  const env = {
    RUSTC: "/usr/bin/rustc",
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
  };
  return { cargo: "/usr/bin/cargo", flags: ["-Zbuild-std=std,panic_abort"], env, prefix: "/usr" };
}

export function buildWasm(): void {
  const { cargo, flags, env, prefix } = toolchain();
  const target = resolve(process.env.CARGO_TARGET_DIR ?? join(CRATE, "target"));
  // Fetching first makes the registry's folders exist, so that they can be remapped.
  execFileSync(cargo, ["fetch", "--target", TARGET], { cwd: CRATE, stdio: "inherit" });
  const registry = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry/src");
  const crates = readdirSync(registry).map((folder) => `${join(registry, folder)}=crates`);
  // Panic messages hold source paths.
  const remaps = [`${ROOT}=tinz`, ...crates, `${prefix}=rust`].map((pair) => `--remap-path-prefix=${pair}`);
  // Cargo rebuilds everything when a flag changes. In a file, they let checkouts share a target folder.
  const flagFile = join(target, "remaps.txt");
  mkdirSync(target, { recursive: true });
  writeFileSync(flagFile, remaps.join("\n"));
  execFileSync(cargo, ["rustc", "--release", "--target", TARGET, ...flags, "--", "-Clink-arg=--strip-all"], {
    cwd: CRATE,
    stdio: "inherit",
    env: { ...process.env, ...env, CARGO_TARGET_DIR: target, CARGO_ENCODED_RUSTFLAGS: `@${flagFile}` },
  });
  writeFileSync(WASM, readFileSync(join(target, TARGET, "release/tinz_wasm.wasm")));
  writeFileSync(RECORD, fingerprint());
}

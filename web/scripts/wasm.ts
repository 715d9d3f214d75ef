// Builds the wasm module. Its bytes depend on the compiler, so behaviour.ts judges whether it is stale.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { CRATE } from "./paths.js";

const TARGET = "wasm32-unknown-unknown";

/** `std` is built from source, since its compact sorting and formatting make the module much smaller. */
const BUILD_STD = ["-Zbuild-std=std,panic_abort", "-Zbuild-std-features=optimize_for_size"];
/** The module has nowhere to print, so a panic traps at once. That leaves out its message and its source path. */
const FLAGS = ["-Zunstable-options", "-Cpanic=immediate-abort"];
const LINK = ["--strip-all", "--compress-relocations"].map((flag) => `-Clink-arg=${flag}`);

/** The toolchain on the path if it has the source of `std`; otherwise Debian's. */
function toolchain(): { cargo: string; env: Record<string, string> } {
  const print = (what: string) => execFileSync("rustc", ["--print", what], { encoding: "utf8" }).trim();
  const hasSource = (prefix: string) => existsSync(join(prefix, "lib/rustlib/src/rust/library"));
  const sysroot = print("sysroot");
  if (hasSource(sysroot)) return { cargo: "cargo", env: {} };
  if (!hasSource("/usr")) {
    throw new Error("run `rustup component add rust-src`, or install rustc-web, cargo-web and rust-web-src");
  }
  const linker = join(sysroot, "lib/rustlib", print("host-tuple"), "bin/rust-lld");
  const env = {
    RUSTC: "/usr/bin/rustc",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
  };
  return { cargo: "/usr/bin/cargo", env };
}

export function buildWasm(path: string, feature = ""): void {
  const { cargo, env } = toolchain();
  const target = resolve(process.env.CARGO_TARGET_DIR ?? join(CRATE, "target"));
  const options = ["--release", "--target", TARGET, "--features", feature, ...BUILD_STD];
  execFileSync(cargo, ["rustc", ...options, "--", ...LINK], {
    cwd: CRATE,
    stdio: "inherit",
    env: {
      ...process.env,
      ...env,
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_DIR: target,
      CARGO_ENCODED_RUSTFLAGS: FLAGS.join("\x1f"),
    },
  });
  const module = readFileSync(join(target, TARGET, "release/tinz_wasm.wasm"));
  writeFileSync(path, path.endsWith(".gz") ? gzipSync(module, { level: 9 }) : module);
}

// Builds the wasm module. Its bytes depend on the compiler, so behaviour.ts judges whether it is stale.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { CRATE, ROOT, WASM } from "./paths.js";

const TARGET = "wasm32-unknown-unknown";

/** `std` is built from source, since its compact sorting and formatting make the module much smaller. */
const BUILD_STD = ["-Zbuild-std=std,panic_abort", "-Zbuild-std-features=optimize_for_size"];

/** The toolchain on the path if it has the source of `std`; otherwise Debian's. */
function toolchain(): { cargo: string; env: Record<string, string>; prefix: string } {
  const print = (what: string) => execFileSync("rustc", ["--print", what], { encoding: "utf8" }).trim();
  const hasSource = (prefix: string) => existsSync(join(prefix, "lib/rustlib/src/rust/library"));
  const sysroot = print("sysroot");
  if (hasSource(sysroot)) return { cargo: "cargo", env: {}, prefix: sysroot };
  if (!hasSource("/usr")) {
    throw new Error("run `rustup component add rust-src`, or install rustc-web, cargo-web and rust-web-src");
  }
  const linker = join(sysroot, "lib/rustlib", print("host-tuple"), "bin/rust-lld");
  const env = {
    RUSTC: "/usr/bin/rustc",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
  };
  return { cargo: "/usr/bin/cargo", env, prefix: "/usr" };
}

export function buildWasm(): void {
  const { cargo, env, prefix } = toolchain();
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
  execFileSync(
    cargo,
    ["rustc", "--release", "--target", TARGET, ...BUILD_STD, "--", "-Clink-arg=--strip-all"],
    {
      cwd: CRATE,
      stdio: "inherit",
      env: {
        ...process.env,
        ...env,
        RUSTC_BOOTSTRAP: "1",
        CARGO_TARGET_DIR: target,
        CARGO_ENCODED_RUSTFLAGS: `@${flagFile}`,
      },
    },
  );
  writeFileSync(WASM, readFileSync(join(target, TARGET, "release/tinz_wasm.wasm")));
}

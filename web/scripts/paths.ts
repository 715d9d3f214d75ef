// Where the build's inputs and outputs are.
import { join } from "node:path";

export const WEB = join(import.meta.dirname, "..");
export const ROOT = join(WEB, "..");
export const CRATE = join(WEB, "wasm");
/** The committed files that the `tinz` binary embeds. */
export const BUNDLE = join(ROOT, "cli/viewer");
export const WASM = join(BUNDLE, "tinz.wasm");

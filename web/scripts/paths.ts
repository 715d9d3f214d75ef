// Where the build's inputs and outputs are.
import { join } from "node:path";

export const WEB = join(import.meta.dirname, "..");
export const ROOT = join(WEB, "..");
export const CRATE = join(WEB, "wasm");
/** The committed files that the `tinz` binary embeds. */
export const BUNDLE = join(ROOT, "cli/viewer");
export const WASM = join(BUNDLE, "tinz.wasm");
/** The committed modules for maps, by the feature of the crate that each has. */
export const MODULES = {
  maps: join(WEB, "modules/maps.wasm"),
  projections: join(WEB, "modules/projections.wasm.gz"),
};
export const GEOID = join(ROOT, "maps/data/egm96.tinz");

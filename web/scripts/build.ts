// `bundle` refreshes cli/viewer, `check` fails if it is stale, `modules` rebuilds web/modules, and `package`
// fills dist for npm.
import { execSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync } from "esbuild";
import { differences } from "./behaviour.js";
import { BUNDLE, GEOID, MODULES, ROOT, WASM, WEB } from "./paths.js";
import { buildWasm } from "./wasm.js";

function compile(entry: string, banner = ""): string {
  const { outputFiles } = buildSync({
    absWorkingDir: WEB,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    banner: { js: `/* Generated from web/${entry} by \`npm run bundle\`. */${banner}` },
    write: false,
  });
  return outputFiles.map((file) => file.text).join("");
}

function viewerFiles(): [string, string][] {
  const licence = readFileSync(join(WEB, "node_modules/three/LICENSE"), "utf8");
  return [
    ["index.html", readFileSync(join(WEB, "viewer/index.html"), "utf8")],
    ["viewer.js", compile("viewer/main.ts", `\n/*! Includes three.js.\n\n${licence}*/`)],
    ["worker.js", compile("src/worker.ts")],
  ];
}

function refuseStale(names: string[]): void {
  const changed = differences(readFileSync(WASM));
  for (const difference of changed) console.error(difference);
  if (changed.length > 0) names.push("tinz.wasm");
  if (names.length === 0) return;
  console.error(`error: stale in cli/viewer: ${names.join(", ")}; run \`npm run bundle\` in web/ and commit`);
  process.exit(1);
}

switch (process.argv[2]) {
  case "bundle":
    if (process.argv[3] === "--wasm" || !existsSync(WASM) || differences(readFileSync(WASM)).length > 0)
      buildWasm(WASM);
    for (const [name, text] of viewerFiles()) writeFileSync(join(BUNDLE, name), text);
    break;
  case "modules":
    for (const [feature, path] of Object.entries(MODULES)) buildWasm(path, feature);
    break;
  case "check": {
    const stale = viewerFiles().filter(([name, text]) => readFileSync(join(BUNDLE, name), "utf8") !== text);
    refuseStale(stale.map(([name]) => name));
    break;
  }
  case "package": {
    const dist = (name: string) => join(WEB, "dist", name);
    rmSync(dist(""), { recursive: true, force: true });
    execSync("tsc -p tsconfig.package.json", { cwd: WEB, stdio: "inherit" });
    for (const name of ["worker", "map-worker"]) writeFileSync(dist(`${name}.js`), compile(`src/${name}.ts`));
    const licences = ["LICENSE-APACHE", "LICENSE-MIT"].map((name) => join(ROOT, name));
    for (const path of [WASM, ...Object.values(MODULES), GEOID, ...licences])
      copyFileSync(path, dist(basename(path)));
    break;
  }
  default:
    console.error("usage: build.ts bundle [--wasm]|check|modules|package");
    process.exit(2);
}

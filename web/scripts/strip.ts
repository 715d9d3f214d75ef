// Makes docs/images/refinement.png: the viewer's picture of four prefixes of the sample terrain.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Instance } from "../src/decoder.js";
import { launch, settled } from "../test/support/browser.js";
import { encodeSample } from "../test/support/native.js";
import { serve } from "../test/support/server.js";
import { ROOT, WASM } from "./paths.js";

const file = readFileSync(encodeSample("strip.tinz", "--max-error", "5"));
const levels = new Instance(new WebAssembly.Module(readFileSync(WASM))).open(file)?.levels ?? [];
const ends = [400, 2000, 8000, file.length].map(
  (bytes) => levels.find((level) => level.endByte >= bytes)?.endByte,
);
const server = await serve(Object.fromEntries(ends.map((end) => [end, file.subarray(0, end)])));
const browser = await launch();
try {
  const page = await browser.newPage({ viewport: { width: 860, height: 660 } });
  let figures = "";
  for (const end of ends) {
    await page.goto(`${server.url}?url=${end}`);
    await settled(page);
    const [bytes, triangles, error] = await Promise.all(
      ["#bytes", "#triangles", "#error"].map((id) => page.textContent(id)),
    );
    const png = await page.screenshot({
      style: ".panel { display: none !important } body { background: #16202b !important }",
    });
    figures += `<div><img src="data:image/png;base64,${png.toString("base64")}" width="430" style="margin: -56px -15px -22px">
      <div style="position: relative"><b style="font-size: 24px; color: #f0c274">${bytes}</b><br>${triangles} triangles, within ${error} m</div></div>`;
  }
  await page.setViewportSize({ width: 1620, height: 330 });
  await page.setContent(`<body style="margin: 10px; display: flex; overflow: hidden; background: #16202b; color: #c9d2dc;
    font: 18px/1.4 system-ui; text-align: center"><style>img { mix-blend-mode: lighten }</style>${figures}`);
  // A palette makes the file a third of the size.
  const output = `PNG8:${join(ROOT, "docs/images/refinement.png")}`;
  execFileSync("convert", ["png:-", "-strip", "+dither", "-colors", "256", output], {
    input: await page.screenshot(),
  });
} finally {
  await browser.close();
  server.close();
}

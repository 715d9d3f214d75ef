// Headless Chromium, and the viewer's page as a user sees it.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";

/** Uses `$CHROMIUM`, or the `chromium` on the path. WebGL runs in software, so no GPU is needed. */
export function launch(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("install chromium, or set CHROMIUM to a Chromium or Chrome binary");
  const quiet = ["quic", "background-networking", "component-update", "sync"].map(
    (name) => `--disable-${name}`,
  );
  const args = [...quiet, "--no-first-run", "--disable-gpu", "--enable-unsafe-swiftshader"];
  return chromium.launch({ executablePath, args });
}

/** Waits until the viewer has all that it asked for, or has failed. */
export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('#status[aria-busy="false"]', { state: "attached", timeout: 120_000 });
}

export async function triangles(page: Page): Promise<number> {
  return Number((await page.textContent("#triangles"))?.replaceAll(",", ""));
}

// Finds a file to show: in the address, on the server, or from the user.
import { TinzError } from "../src/index.js";
import { element, listedFiles, nameOf, offer, say } from "./page.js";
import { Viewer } from "./viewer.js";

async function main(): Promise<void> {
  const query = new URLSearchParams(location.search);
  const viewer = new Viewer(element<HTMLCanvasElement>("canvas"), query.has("by-block") ? 0 : undefined);
  const openFirst = (files?: FileList | null) => files?.[0] && viewer.open(files[0], files[0].name);
  const chooser = element<HTMLInputElement>("file");
  chooser.onchange = () => openFirst(chooser.files);
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") openFirst(event.dataTransfer?.files);
    });
  }

  const address = query.get("url");
  if (address) {
    const url = new URL(address, location.href);
    return viewer.open(url, nameOf(url));
  }
  const files = await listedFiles();
  if (files.length === 1) viewer.open(files[0].url, files[0].name);
  else offer(files);
}

main().catch((error: unknown) => {
  say(`Cannot start: ${TinzError.from(error).message} (the viewer needs WebGL 2, and a valid ?url= if any).`);
});

// Finds the package's files and starts its workers, however the package reached the page.

/** Vite's development server moves the package's code to a folder of its own, and leaves the other files behind. */
export function addressOf({ href }: URL): string {
  return href.replace(/\/node_modules\/\.vite\/deps\/([^/]+)$/, "/node_modules/tinz/dist/$1");
}

/** Each worker is one file with no imports, so a bundler need only copy it. */
export function startWorker(url: URL): Worker {
  const address = addressOf(url);
  if (new URL(address).origin === location.origin) return new Worker(address, { type: "module" });
  // A worker has to come from the page's origin, but may import from a CDN.
  const script = new Blob([`import ${JSON.stringify(address)};`], { type: "text/javascript" });
  const own = URL.createObjectURL(script);
  const worker = new Worker(own, { type: "module" });
  URL.revokeObjectURL(own);
  return worker;
}

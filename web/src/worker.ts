// The worker's entry point. It serves one terrain.
import { compile } from "./assets.js";
import { TinzError } from "./error.js";
import { HttpSource } from "./http.js";
import type { FromWorker, ToWorker } from "./messages.js";
import { Session } from "./session.js";
import { BlobSource, type Source, StreamSource } from "./source.js";

let session: Session | undefined;
let deliver: ((chunk: ToWorker & { type: "chunk" }) => void) | undefined;

function post(message: FromWorker, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

/** Not every browser can transfer a stream, so the page reads it, one chunk at a time. */
async function* pulled(): AsyncGenerator<Uint8Array> {
  for (;;) {
    post({ type: "pull" });
    const { bytes, failure } = await new Promise<ToWorker & { type: "chunk" }>((done) => (deliver = done));
    if (failure !== undefined) throw new TinzError("network", `the stream failed: ${failure}`);
    if (!bytes) return;
    yield bytes;
  }
}

function sourceOf(source: string | Blob | undefined): Source {
  if (source === undefined) return new StreamSource(pulled());
  return typeof source === "string" ? new HttpSource(source) : new BlobSource(source);
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "chunk") return deliver?.(data);
  if (data.type === "request") return session?.request(data.levels, data.slack);
  if (data.type === "look") return session?.look(data.view);
  session = new Session(
    {
      onHeader: (header, byBlock) => post({ type: "header", header, byBlock }),
      onRefine: (refinement) => {
        const buffers = refinement.pieces.flatMap((piece) => [
          piece.positions.buffer,
          piece.triangles.buffer,
        ]);
        post({ type: "refine", refinement }, buffers);
      },
      onError: ({ kind, message }) => post({ type: "error", kind, message }),
    },
    data.settings,
  );
  void session.run(sourceOf(data.source), compile(data.wasm));
});

// What passes between `MapTerrain` and its reader, and the reader's side of that.
import { type ErrorKind, TinzError } from "../error.js";
import type { Header } from "../header.js";
import { HttpSource } from "../http.js";
import { BlobSource } from "../source.js";
import type { MapOptions, Place } from "./place.js";
import { type Answer, MapReader, type Parts, type Question } from "./reader.js";

export type Request =
  | { type: "open"; source: string | Blob; parts: Parts; options: MapOptions }
  | { type: "ask"; question: Question }
  | { type: "cancel" };

export type Opened = [Header, Place];
export type Reply = { id: number } & ({ value: Opened | Answer } | { kind: ErrorKind; message: string });

/** Gives the function that takes the requests for one terrain. One that is cancelled gets no reply. */
export function serve(
  reply: (message: Reply, transfer: Transferable[]) => void,
): (id: number, request: Request) => void {
  const running = new Map<number, AbortController>();
  let reader: MapReader | undefined;

  async function work(
    request: Exclude<Request, { type: "cancel" }>,
    signal: AbortSignal,
  ): Promise<Opened | Answer> {
    if (request.type === "ask") {
      if (!reader) throw new TinzError("other", "the terrain is not open");
      return reader.ask(request.question, signal);
    }
    const { source, parts, options } = request;
    const bytes = typeof source === "string" ? new HttpSource(source) : new BlobSource(source);
    const [opened, ...facts] = await MapReader.open(bytes, parts, options);
    reader = opened;
    return facts;
  }

  return (id, request) => {
    if (request.type === "cancel") return running.get(id)?.abort();
    const abort = new AbortController();
    running.set(id, abort);
    void work(request, abort.signal)
      .then((value) => reply({ id, value }, "bytes" in value ? [value.bytes, value.numbers.buffer] : []))
      .catch((error: unknown) => {
        const { kind, message } = TinzError.from(error);
        if (!abort.signal.aborted) reply({ id, kind, message }, []);
      })
      .finally(() => running.delete(id));
  };
}

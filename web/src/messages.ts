// What passes between `Terrain` and its worker.
import type { ErrorKind } from "./error.js";
import type { Refinement, Settings } from "./events.js";
import type { Header } from "./header.js";
import type { View } from "./view.js";

export type ToWorker =
  /** Without a `source`, the bytes follow as chunks. */
  | { type: "open"; source?: string | Blob; wasm: string; settings: Settings }
  /** Without `bytes`, the stream has ended. */
  | { type: "chunk"; bytes?: Uint8Array; failure?: string }
  | { type: "request"; levels: number[]; slack?: number }
  | { type: "look"; view: View };

export type FromWorker =
  | { type: "header"; header: Header; byBlock: boolean }
  | { type: "refine"; refinement: Refinement }
  | { type: "pull" }
  | { type: "error"; kind: ErrorKind; message: string };

/** `cut` means that the bytes were sound but ended early; `changed`, that the file changed on the server. */
export type ErrorKind =
  "cut" | "magic" | "unsupported" | "corrupt" | "limit" | "other" | "network" | "changed";

/** Why a terrain could not be read any further. */
export class TinzError extends Error {
  override name = "TinzError";

  constructor(
    readonly kind: ErrorKind,
    message: string,
  ) {
    super(message);
  }

  /** Wraps whatever was thrown, unless it is a `TinzError` already. */
  static from(error: unknown, kind: ErrorKind = "other"): TinzError {
    if (error instanceof TinzError) return error;
    return new TinzError(kind, error instanceof Error ? error.message : String(error));
  }
}

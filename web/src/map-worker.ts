// The entry point of the worker for maps. It serves one terrain.
import { type Request, serve } from "./map/service.js";

const handle = serve((message, transfer) => postMessage(message, { transfer }));
addEventListener("message", ({ data }: MessageEvent<[number, Request]>) => handle(...data));

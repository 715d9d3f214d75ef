"""Counts what tinz, and GDAL on a Cloud Optimized GeoTIFF, fetch from one loopback server.

`scale.py --remote` runs it.
"""

import os
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import product
from pathlib import Path

import rasterio
import rasterio.shutil
from rasterio.windows import Window
from tools import print_table

# Long enough that requests which were sent together all arrive before the first is answered.
LATENCY = 0.1
SCREEN = 1000
COG = {"driver": "COG", "compress": "deflate", "predictor": "yes", "overview_resampling": "average"}
COG_TILES = [512, 256]

# GDAL looks for no other files, and asks for its tiles together.
ENVIRONMENT = {
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
    "GDAL_PAM_ENABLED": "NO",
    "GDAL_HTTP_MULTIRANGE": "YES",
    "GDAL_HTTP_MERGE_CONSECUTIVE_RANGES": "YES",
    "NO_PROXY": "127.0.0.1",
    "no_proxy": "127.0.0.1",
}

# A process for each question, so that GDAL starts with nothing cached, as tinz does.
GDAL_READER = """
import sys, rasterio
left, top, columns, rows, width, height = map(int, sys.argv[2:])
with rasterio.open("/vsicurl/" + sys.argv[1]) as grid:
    grid.read(1, window=((top, top + rows), (left, left + columns)), out_shape=(height, width))
"""


@dataclass
class Cost:
    requests: int = 0
    # The longest chain of requests in which each came after the answer to the one before.
    round_trips: int = 0
    body_bytes: int = 0


class Server(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, files: Sequence[Path]) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.files = {f"/{file.name}": file for file in files}
        self.cost, self.lock = Cost(), threading.Lock()
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def url(self, file: Path) -> str:
        return f"http://127.0.0.1:{self.server_port}/{file.name}"

    def cost_of(self, *command: object) -> Cost:
        self.cost = Cost()
        words = [str(word) for word in command]
        subprocess.run(words, env=os.environ | ENVIRONMENT, check=True, stdout=subprocess.DEVNULL)
        return self.cost


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    server: Server

    def do_GET(self) -> None:
        cost = self.server.cost
        trip = cost.round_trips + 1
        time.sleep(LATENCY)
        status, headers, body = self.answer()
        with self.server.lock:
            cost.requests += 1
            cost.round_trips = max(cost.round_trips, trip)
            cost.body_bytes += len(body)
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    do_HEAD = do_GET

    def answer(self) -> tuple[int, dict[str, str], bytes]:
        if not (file := self.server.files.get(self.path)):
            return 404, {"Content-Length": "0"}, b""
        size = file.stat().st_size
        first, last = self.headers.get("Range", "bytes=0-").removeprefix("bytes=").split("-")
        start, end = int(first), min(size, int(last or size) + 1)
        headers = {"Accept-Ranges": "bytes", "Content-Length": str(end - start)}
        if is_range := "Range" in self.headers:
            headers["Content-Range"] = f"bytes {start}-{end - 1}/{size}"
        with file.open("rb") as data:
            data.seek(start)
            return 206 if is_range else 200, headers, data.read(end - start if self.command == "GET" else 0)

    def log_message(self, format: str, *args: object) -> None:
        """Keeps the requests out of the report."""


def summary(costs: list[Cost]) -> list[str]:
    def spread(figures: list[float]) -> str:
        median, most = (f"{figure:,.0f}" for figure in (statistics.median(figures), max(figures)))
        return median if median == most else f"{median} ({most})"

    return [
        spread([cost.requests for cost in costs]),
        spread([cost.round_trips for cost in costs]),
        spread([cost.body_bytes / 1000 for cost in costs]),
    ]


def compare(tinz: Path, source: Path, encoded: Path, scratch: Path) -> None:
    cogs = {f"GeoTIFF, tiles of {tile}": scratch / f"cog{tile}.tif" for tile in COG_TILES}
    for tile, cog in zip(COG_TILES, cogs.values(), strict=True):
        rasterio.shutil.copy(source, cog, blocksize=tile, **COG)
    files = {"tinz": encoded, **cogs}
    print_table("Files", ["File", "Bytes"], ([name, f"{f.stat().st_size:,}"] for name, f in files.items()))

    with rasterio.open(source) as grid:
        width, height, transform = grid.width, grid.height, grid.transform
    whole = Window(0, 0, width, height)
    places = list(product(*([size * k // 6 for k in (1, 3, 5)] for size in (width, height))))
    boxes = [Window(x - SCREEN // 2, y - SCREEN // 2, SCREEN, SCREEN).intersection(whole) for x, y in places]
    # The picture is as wide as the GeoTIFF's overview that is nearest a screenful, so GDAL wastes nothing.
    shrink = min((2**k for k in range(20)), key=lambda by: abs(width * height / by**2 - SCREEN**2))

    def centre(column: int, row: int) -> str:
        return "{},{}".format(*transform * (column + 0.5, row + 0.5))

    def decoding(box: Window) -> list[object]:
        (top, bottom), (left, right) = box.toranges()
        corners = f"{centre(left, bottom - 1)},{centre(right - 1, top)}"
        return ["decode", f"--bbox={corners}", "-o", scratch / "box.tif"]

    # For each question, its cases: the words for tinz, and the window for GDAL with how far it shrinks.
    questions: dict[str, list[tuple[list[object], Window, int]]] = {
        "One height": [(["sample", f"--at={centre(x, y)}"], Window(x, y, 1, 1), 1) for x, y in places],
        f"The whole, {width // shrink} pixels wide": [
            (["render", "--width", width // shrink, "-o", scratch / "whole.png"], whole, shrink)
        ],
        f"{SCREEN} x {SCREEN} cells": [(decoding(box), box, 1) for box in boxes],
    }
    rows = []
    with Server(list(files.values())) as server:
        for question, cases in questions.items():
            costs = [server.cost_of(tinz, "--quiet", *words, server.url(encoded)) for words, _, _ in cases]
            rows.append([question, "tinz", *summary(costs)])
            for name, cog in cogs.items():
                gdal = sys.executable, "-c", GDAL_READER, server.url(cog)
                costs = [
                    server.cost_of(*gdal, *box.flatten(), box.width // by, box.height // by)
                    for _, box, by in cases
                ]
                rows.append([question, name, *summary(costs)])
        server.shutdown()
    headings = ["Question", "File", "Requests", "Round trips", "kB"]
    print_table(f"Over HTTP, with GDAL {rasterio.__gdal_version__}: median (and most)", headings, rows)

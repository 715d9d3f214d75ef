"""Prints the Markdown tables of docs/methods.md.

    python benches/methods.py crater.tif corpus/jacksboro.tif --error 5 --vertices 7711 126

Every figure but the time comes from `tinz verify --against`. The time is the processor time of the whole
`tinz encode` on one thread, the least of several runs. Only the standard library is needed.
"""

import argparse
import json
import math
import os
import random
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from pathlib import Path
from typing import Any

from tools import print_table, run_tinz, tinz_binary

METHODS = [
    *(f"--effort {effort}" for effort in ("fast", "default", "best")),
    *(f"--method {method}" for method in ("greedy", "data-dependent", "pedrini", "scarlatos")),
]
IMPORTANCES = ["error", "volume", "normal", "significance", "degree"]
# The shares of the vertices at which the orders are compared.
SHARES = [0.5, 0.1]

Report = dict[str, Any]


@dataclass
class Bench:
    binary: Path
    file: Path
    repeats: int

    def run(self, *words: object) -> bytes:
        return run_tinz(self.binary, *words)

    def encode(self, source: Path, flags: str) -> float:
        """Returns the seconds."""
        before = os.times()
        self.run("encode", source, "-o", self.file, "--threads", 1, *flags.split())
        after = os.times()
        return after.children_user + after.children_system - before.children_user - before.children_system

    def verify(self, source: Path, *flags: object) -> Report:
        report: Report = json.loads(self.run("verify", self.file, "--against", source, "--json", *flags))
        return report

    def method(self, source: Path, method: str, limit: str) -> list[str]:
        seconds = min(self.encode(source, f"{method} {limit}") for _ in range(self.repeats))
        report = self.verify(source)
        return [
            f"`{method}`",
            f"{report['vertices']:,}",
            f"{self.file.stat().st_size:,}",
            *(figure(report[name], 2) for name in ("max_error", "rms_error", "sliveriness")),
            figure(report["elevation_correlation"], 6),
            figure(report["curvature_correlation"], 3),
            figure(seconds, 2),
        ]

    def methods(self, source: Path, limit: str) -> None:
        headings = ["Vertices", "Bytes", "Max", "RMS", "Sliveriness", "r elevation", "r curvature", "Seconds"]
        rows = [self.method(source, method, limit) for method in METHODS]
        print_table(f"{source.name}, `{limit}`", ["Method", *headings], rows)

    def importances(self, source: Path, limit: str) -> None:
        rows = []
        for importance in IMPORTANCES:
            self.encode(source, f"--importance {importance} {limit}")
            levels = json.loads(self.run("info", self.file, "--json"))["levels"]
            row = [f"`{importance}`", f"{self.file.stat().st_size:,}"]
            for share in SHARES:
                vertices = share * levels[-1]["vertices"]
                finer = sum(level["vertices"] <= vertices for level in levels)
                near = [self.verify(source, "--level", k) for k in range(len(levels))[finer - 1 : finer + 1]]
                row += [figure(between(near, vertices, name), 1) for name in ("max_error", "rms_error")]
                row.append(figure(between(near, vertices, "elevation_correlation"), 6))
            rows.append(row)
        headings = [f"{name} at {share:.0%}" for share in SHARES for name in ("Max", "RMS", "r elevation")]
        print_table(f"{source.name}, `{limit}`, coarser levels", ["Importance", "Bytes", *headings], rows)

    def sampled(self, source: Path) -> Path:
        """Andrews's kind of source: a random cell of each 3 x 3, as points."""
        self.encode(source, "--max-error 0 --effort fast")
        grid, points = self.file.with_name("grid.asc"), self.file.with_name(f"{source.stem}-sampled.xyz")
        self.run("decode", self.file, "-o", grid)
        lines = [line.split() for line in grid.read_text().splitlines()]
        header = {line[0].lower(): float(line[1]) for line in lines if line[0][0].isalpha()}
        rows, size, draw = lines[len(header) :], header.get("cellsize", 1), random.Random(1)
        with points.open("w") as out:
            for top, left in product(range(0, len(rows) - 2, 3), range(0, len(rows[0]) - 2, 3)):
                y, x = top + draw.randrange(3), left + draw.randrange(3)
                if float(rows[y][x]) != header.get("nodata_value"):
                    print(x * size, -y * size, rows[y][x], file=out)
        return points

    def cliff(self) -> None:
        source = self.file.with_name("cliff.pgm")
        source.write_bytes(b"P5 100 100 255\n" + bytes([0] * 50 + [1] * 50) * 100)
        rows = [self.method(source, method, "--max-error 0")[:2] for method in METHODS]
        print_table("A cliff across 100 x 100 cells, `--max-error 0`", ["Method", "Vertices"], rows)


def figure(value: float | None, decimals: int) -> str:
    return "none" if value is None else f"{value:.{decimals}f}"


def between(levels: Sequence[Report], vertices: float, name: str) -> float | None:
    """A measure at this many vertices, taking errors and 1 - r as powers of the count between two levels."""
    for coarse, fine in pairwise(levels):
        if 0 < coarse["vertices"] <= vertices < fine["vertices"] and None not in (coarse[name], fine[name]):
            part = math.log(vertices / coarse["vertices"]) / math.log(fine["vertices"] / coarse["vertices"])
            if name.endswith("correlation"):
                return 1 - math.pow(1 - coarse[name], 1 - part) * math.pow(1 - fine[name], part)
            return math.pow(coarse[name], 1 - part) * math.pow(fine[name], part)
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("sources", nargs="+", type=Path, help="grids; the first, in metres, gets every table")
    parser.add_argument("--error", type=float, default=5, help="the error to compare at (default: 5)")
    parser.add_argument("--vertices", type=int, nargs="*", default=[], help="counts for the first source")
    parser.add_argument("--repeats", type=int, default=3, help="the runs for each time (default: 3)")
    parser.add_argument("--tinz", type=Path, help="the binary (default: $TINZ, or a release build)")
    args = parser.parse_args()
    if args.repeats < 1:
        parser.error("--repeats must be 1 or more")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.tinz or tinz_binary(), Path(folder, "terrain.tinz"), args.repeats)
        for source in args.sources:
            bench.methods(source, f"--max-error {args.error:g}")
        for vertices in args.vertices:
            bench.methods(args.sources[0], f"--max-vertices {vertices}")
        bench.importances(args.sources[0], f"--max-error {args.error:g}")
        bench.importances(bench.sampled(args.sources[0]), "--max-error 0")
        bench.cliff()


if __name__ == "__main__":
    main()

"""Prints the table of concavity in docs/methods.md.

    python benches/concavity.py crater.tif --interval 20 --windows 100 500

Only the standard library is needed.
"""

import argparse
import json
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import Any

from tools import print_table, run_tinz, tinz_binary

#: The error that the terrain is encoded with, and the flags of `contours`.
CASES = [(0, ""), *((0, f"--simplify {metres}") for metres in (5, 15, 50)), (2, ""), (5, ""), (20, "")]


def row(binary: Path, terrain: Path, flags: Sequence[object], windows: Sequence[float]) -> Iterator[str]:
    def features(*more: object) -> Any:
        text = run_tinz(binary, "contours", terrain, "-o", "-", "--native", *flags, *more)
        return json.loads(text)["features"]

    yield f"{sum(len(line['geometry']['coordinates']) for line in features()):,}"
    for window in windows:
        pieces = [piece["properties"] for piece in features("--concavity", window)]
        both = [piece for piece in pieces if None not in piece.values()]
        for name in ("secant", "disk"):
            yield f"{median(abs(piece[name]) for piece in both):.3f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path)
    parser.add_argument("--interval", type=float, required=True)
    parser.add_argument("--windows", type=float, nargs="+", required=True)
    args, binary, rows = parser.parse_args(), tinz_binary(), []
    with tempfile.TemporaryDirectory() as folder:
        for error, flags in CASES:
            terrain = Path(folder, f"{error}.tinz")
            if not terrain.exists():
                run_tinz(binary, "encode", args.source, "-o", terrain, "--max-error", error)
            # Off the whole numbers, so that no line runs along a flat of the source.
            words = ["--interval", args.interval, "--offset", 0.5, *flags.split()]
            name = f"`contours {flags}`" if flags else f"`encode --max-error {error}`"
            rows.append([name, *row(binary, terrain, words, args.windows)])
    measures = [f"{name}, {window:g} m" for window in args.windows for name in ("Secant", "Disk")]
    print_table(args.source.name, ["Simplified by", "Points", *measures], rows)


if __name__ == "__main__":
    main()

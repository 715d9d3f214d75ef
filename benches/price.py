"""Measures the price of a prefix: what one stream for every error costs beside a file made for each.

    pip install -r benches/requirements.txt
    python benches/price.py corpus/jacksboro.tif --error 5 --plot price.svg

The DEM is encoded within --error. For 12 errors from 1.22 to 1.22^12 times that bound, the bytes of the
shortest prefix within the error are divided by those of a file made for it with the same effort. The price is
the geometric mean. TINZ in the environment names a ready binary; otherwise one is built.
"""

import argparse
import json
import math
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from compare import EFFORTS, STYLES, blank_figure, label_axes, read
from peers import Timer, meshes
from tools import print_table, run_tinz, tinz_binary

# They span a factor of ten, and are out of step with every effort's levels, so errors fall anywhere between.
FACTORS = [1.22**k for k in range(1, 13)]


@dataclass(frozen=True)
class Level:
    error: float
    end_byte: int


@dataclass(frozen=True)
class Price:
    bound: float
    stream: list[Level]
    # The bytes of a file made for each error.
    made: dict[float, int]

    def prefix(self, error: float) -> int:
        return min(level.end_byte for level in self.stream if level.error <= error)

    def ratios(self) -> list[float]:
        return [self.prefix(error) / size for error, size in self.made.items()]


def levels(binary: Path, dem: Path, error: float, effort: str) -> list[Level]:
    """Encodes the DEM, and returns the file's levels from the coarsest."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "terrain.tinz")
        run_tinz(binary, "encode", dem, "-o", file, "--max-error", error, "--effort", effort)
        info = json.loads(run_tinz(binary, "info", file, "--json"))
    return [Level(level["max_error"], level["end_byte"]) for level in info["levels"]]


def measure(binary: Path, dem: Path, bound: float, effort: str) -> Price:
    errors = [bound * factor for factor in FACTORS]
    made = {error: levels(binary, dem, error, effort)[-1].end_byte for error in errors}
    return Price(bound, levels(binary, dem, bound, effort), made)


def plot(dem: Path, price: Price, effort: str, path: Path) -> None:
    made = {price.bound: price.stream[-1].end_byte, **price.made}
    heights, timer = read(dem), Timer(1)
    draco = [next(r.size for r in meshes(heights, error, timer) if r.name == "Draco") or 0 for error in made]
    figure = blank_figure(6.4, 3.8)
    axes = figure.add_subplot()

    def draw(sizes: list[int], errors: list[float], colour: str, style: str, label: str, join: str) -> None:
        kilobytes = [size / 1000 for size in sizes]
        axes.loglog(kilobytes, errors, style, color=colour, label=label, drawstyle=join, markersize=4)

    draw(draco, list(made), *STYLES["Draco"], "hmm and Draco, a file for each error", "default")
    # A prefix keeps the error of its last whole level until the next has arrived, hence the steps.
    shown = [level for level in price.stream if level.end_byte >= price.prefix(max(made))]
    ends, errors = [level.end_byte for level in shown], [level.error for level in shown]
    draw(ends, errors, *STYLES["tinz default"], "tinz, prefixes of one file", "steps-post")
    draw(list(made.values()), list(made), "#08306b", "o--", "tinz, a file for each error", "default")
    label_axes(axes, f"{dem.stem} within {price.bound:g}, {effort} effort", "kB", "maximum error")
    axes.legend(frameon=False)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("dem", type=Path, metavar="DEM")
    parser.add_argument("--error", type=float, required=True, help="the bound of the whole file")
    parser.add_argument("--efforts", nargs="+", choices=EFFORTS, default=["default"])
    parser.add_argument("--plot", type=Path, help="an .svg or .png of the first effort; needs no nodata")
    args = parser.parse_args()
    if not 0 < args.error < math.inf:
        parser.error("--error must be above 0")
    binary = tinz_binary()
    prices = {effort: measure(binary, args.dem, args.error, effort) for effort in args.efforts}
    rows = []
    for effort, price in prices.items():
        ratios = price.ratios()
        figures = [f"{ratio:.2f}" for ratio in (geometric_mean(ratios), min(ratios), max(ratios))]
        rows.append([f"`{effort}`", str(len(price.stream)), f"{price.stream[-1].end_byte:,}", *figures])
    headings = ["Effort", "Levels", "Bytes", "Price", "Least", "Most"]
    print_table(f"{args.dem.stem} within {args.error:g}", headings, rows)
    if args.plot:
        plot(args.dem, prices[args.efforts[0]], args.efforts[0], args.plot)


if __name__ == "__main__":
    main()

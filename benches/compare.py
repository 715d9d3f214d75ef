"""Compares tinz with other terrain, mesh and raster codecs: Markdown tables, and a plot of bytes by error.

    pip install -r benches/requirements.txt
    python benches/compare.py corpus/jacksboro.tif --errors 5 10 20 40 --plot sizes.svg

Each time is the shortest of several runs, from memory to memory on one thread. Mesh codecs decode to indexed
triangles and raster codecs to a grid. delaunator only triangulates the vertices of tinz's default effort.
peers.py gives the settings of the other libraries.
"""

import argparse
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import matplotlib
import numpy as np
import rasterio
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator
from peers import Floats, Result, Timer, meshes, rasters
from tools import ROOT, build, print_table

EFFORTS = ["fast", "default", "best"]
# Colours tell the families apart, and markers their members.
STYLES = {
    "quantized-mesh + gzip": ("#777777", "s:"),
    "meshoptimizer": ("#cc79a7", "v:"),
    "meshoptimizer + gzip": ("#cc79a7", "^:"),
    "Draco": ("#d55e00", "D:"),
    "LERC + zstd": ("#009e73", "x--"),
    "SZ3": ("#009e73", "o--"),
    "tinz fast": ("#8ecbf0", ".-"),
    "tinz default": ("#1f83c9", ".-"),
    "tinz best": ("#08306b", ".-"),
}

ByError = dict[float, list[Result]]


def read(path: Path) -> Floats:
    try:
        with rasterio.open(path) as source:
            band = source.read(1, masked=True).astype(np.float64)
            heights: Floats = band.filled(np.nan) * source.scales[0] + source.offsets[0]
    except rasterio.RasterioIOError as error:
        raise SystemExit(f"{error}; give a raster that GDAL reads") from None
    if not np.isfinite(heights).all():
        raise SystemExit(f"{path} has nodata, which hmm and SZ3 cannot code; crop it or fill the voids")
    return heights


def tinz(binary: Path, heights: Floats, error: float, efforts: list[str], repeats: int) -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        samples = Path(folder, "samples.f64")
        heights.astype("<f8").tofile(samples)
        for effort in efforts:
            command = [str(word) for word in (binary, samples, heights.shape[1], error, effort, repeats)]
            vertices, size, encode, decode, triangulate = subprocess.check_output(command).split()
            yield Result(f"tinz {effort}", int(vertices), int(size), float(encode), float(decode))
            if effort == "default":
                yield Result("delaunator", int(vertices), decode=float(triangulate))


def row(result: Result) -> list[str]:
    counts = ["" if count is None else f"{count:,}" for count in (result.vertices, result.size)]
    times = ["" if time is None else f"{time * 1000:,.2f}" for time in (result.encode, result.decode)]
    return [result.name, *counts, *times]


def blank_figure(width: float, height: float) -> Figure:
    # Text stays text, which keeps the file small, and the salt makes its ids the same in every run.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "tinz", "font.size": 9})
    return Figure(figsize=(width, height), layout="constrained")


def label_axes(axes: Axes, title: str, x: str, y: str) -> None:
    """Labels logarithmic axes with plain numbers."""
    axes.set(title=title, xlabel=x, ylabel=y)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    axes.grid(color="#e6e6e6")


def plot(terrains: dict[Path, ByError], path: Path) -> None:
    columns = min(len(terrains), 2)
    rows = -(-len(terrains) // columns)
    figure = blank_figure(2 + 4 * columns, 3.8 * rows)
    for number, (terrain, by_error) in enumerate(terrains.items(), 1):
        axes = figure.add_subplot(rows, columns, number)
        for name, (colour, style) in STYLES.items():
            points = [(e, r.size / 1000) for e in by_error for r in by_error[e] if r.name == name and r.size]
            if points:
                axes.loglog(*zip(*points, strict=True), style, color=colour, label=name, markersize=4)
        label_axes(axes, terrain.stem, "maximum error", "kB")
        axes.set_xticks(list(by_error), [f"{error:g}" for error in by_error])
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("dems", nargs="*", type=Path, default=[ROOT / "corpus/jacksboro.tif"], metavar="DEM")
    parser.add_argument("--errors", nargs="+", type=float, help="default: 0.25%% to 4%% of each height range")
    parser.add_argument("--efforts", nargs="+", choices=EFFORTS, default=EFFORTS)
    parser.add_argument("--repeats", type=int, default=3, help="runs for each time (default: 3)")
    parser.add_argument("--plot", type=Path, help="an .svg or .png to write")
    parser.add_argument("--timer", type=Path, help="a time-codec binary (default: build it)")
    args = parser.parse_args()
    if args.repeats < 1 or not all(0 < error < np.inf for error in args.errors or []):
        parser.error("the repeats and the errors must be above 0")
    grids = {path: read(path) for path in args.dems}
    binary, timer = args.timer or build("tinz-benches", "time-codec"), Timer(args.repeats)
    terrains: dict[Path, ByError] = {path: {} for path in grids}
    for path, heights in grids.items():
        errors = args.errors or [float(f"{(np.ptp(heights) or 1) * 2**k / 400:.2g}") for k in range(5)]
        for error in sorted(errors):
            ours = tinz(binary, heights, error, args.efforts, args.repeats)
            terrains[path][error] = [*ours, *meshes(heights, error, timer), *rasters(heights, error, timer)]
            print_table(
                f"{path.stem}, {heights.shape[1]} x {heights.shape[0]} cells, within {error:g}",
                ["Codec", "Vertices", "Bytes", "Encode, ms", "Decode, ms"],
                map(row, terrains[path][error]),
            )
    if args.plot:
        plot(terrains, args.plot)


if __name__ == "__main__":
    main()

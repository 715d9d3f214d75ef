"""Compares tinz with raster codecs at tight tolerances: a table of bytes for each DEM, and a plot.

    pip install -r benches/requirements.txt
    python benches/dense.py corpus/jacksboro.tif --plot dense.svg

The raster codecs get the heights as whole numbers of their own precision, such as centimetres. An error of k
such units lets them round to steps of 2k + 1. SZ3 rounds for itself, within just under k + 1/2, and its
output is rounded to whole units. TINZ in the environment names a ready binary; otherwise one is built.
"""

import argparse
import math
import tempfile
from pathlib import Path

import imagecodecs
import numpy as np
from compare import EFFORTS, STYLES, blank_figure, label_axes, read
from peers import Floats, packed
from rasterio import MemoryFile
from rasterio.transform import Affine
from tools import ROOT, print_table, run_tinz, tinz_binary

LINES = {
    "GeoTIFF, deflate": ("#777777", "s:"),
    "LERC + zstd": STYLES["LERC + zstd"],
    "SZ3": STYLES["SZ3"],
    "JPEG XL": ("#d55e00", "D:"),
    "tinz": STYLES["tinz default"],
    "tinz --prefer bytes": STYLES["tinz best"],
}

# For each error, the bytes of each codec.
Sizes = dict[float, dict[str, int]]


def in_units(dem: Path) -> tuple[Floats, int]:
    """The heights above the lowest as whole numbers, and how many of those make 1."""
    heights = read(dem)
    for scale in (1, 10, 100, 1000):
        whole = np.rint(heights * scale)
        if np.array_equal((whole / scale).astype(np.float32), heights.astype(np.float32)):
            if np.ptp(whole) < 2**16:
                return whole - whole.min(), scale
            break
    raise SystemExit(f"the heights of {dem} do not fit 16 bits; round them to fewer decimals, at most three")


def geotiff(steps: Floats) -> bytes:
    """One strip, through deflate at level 9 with the horizontal predictor."""
    height, width = steps.shape
    shape = {"width": width, "height": height, "count": 1, "transform": Affine(1, 0, 0, 0, -1, height)}
    coding = {"compress": "deflate", "zlevel": 9, "predictor": 2, "blockysize": height}
    with MemoryFile() as file:
        with file.open(driver="GTiff", dtype=np.min_scalar_type(int(steps.max())), **shape, **coding) as out:
            out.write(steps, 1)
        return bytes(file.read())


def rasters(units: Floats, error: int) -> dict[str, int]:
    """The raster codecs' bytes, within a whole number of units."""
    steps = np.rint(units / (2 * error + 1))
    image, grid = steps.astype(np.uint16), units.astype(np.float32)
    sz3 = packed(imagecodecs.sz3_encode(grid, mode="abs", abs=error + 0.49))
    decoded = np.rint(imagecodecs.sz3_decode(sz3, shape=grid.shape, dtype=grid.dtype))
    if np.abs(decoded - grid).max() > error:
        raise SystemExit(f"SZ3 broke the bound of {error} units")
    return {
        "GeoTIFF, deflate": len(geotiff(steps)),
        "LERC + zstd": len(imagecodecs.zstd_encode(imagecodecs.lerc_encode(image), level=9)),
        "SZ3": len(sz3),
        "JPEG XL": len(imagecodecs.jpegxl_encode(image, lossless=True, effort=7)),
    }


def tinz(binary: Path, dem: Path, error: float, effort: str) -> dict[str, int]:
    sizes = {}
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "terrain.tinz")
        for name, prefer in (("tinz", "vertices"), ("tinz --prefer bytes", "bytes")):
            flags = "--max-error", error, "--effort", effort, "--prefer", prefer
            run_tinz(binary, "encode", dem, "-o", file, *flags)
            sizes[name] = file.stat().st_size
    return sizes


def measure(binary: Path, dem: Path, errors: list[float] | None, effort: str) -> Sizes:
    units, scale = in_units(dem)
    # By default lossless, and the six round numbers of units below a sixteenth of the height range.
    ladder = [digit * 10**power for power in range(5) for digit in (1, 2, 5)]
    below = [error for error in ladder if error <= units.max() / 16]
    errors = sorted(errors or [error / scale for error in [0, *below[-6:]]])
    return {e: rasters(units, math.floor(round(e * scale, 6))) | tinz(binary, dem, e, effort) for e in errors}


def plot(terrains: dict[Path, Sizes], path: Path) -> None:
    figure = blank_figure(1.8 + 3.6 * len(terrains), 3.6)
    for number, (dem, sizes) in enumerate(terrains.items(), 1):
        axes = figure.add_subplot(1, len(terrains), number)
        # A logarithmic axis has no 0, so lossless stands a step to the left of the least error.
        least = min((error for error in sizes if error), default=1)
        places = [error or least / 2.5 for error in sizes]
        for name, (colour, style) in LINES.items():
            kilobytes = [size[name] / 1000 for size in sizes.values()]
            axes.loglog(places, kilobytes, style, color=colour, label=name, markersize=4)
        label_axes(axes, dem.stem, "maximum error", "kB")
        axes.set_xticks(places, [f"{error:g}" if error else "lossless" for error in sizes])
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("dems", nargs="*", type=Path, default=[ROOT / "corpus/jacksboro.tif"], metavar="DEM")
    parser.add_argument("--errors", nargs="+", type=float, help="default: 0, and six more for each DEM")
    parser.add_argument("--effort", choices=EFFORTS, default="default")
    parser.add_argument("--plot", type=Path, help="an .svg or .png to write")
    args = parser.parse_args()
    if not all(0 <= error < math.inf for error in args.errors or []):
        parser.error("the errors must be 0 or more")
    binary, terrains = tinz_binary(), {}
    for dem in args.dems:
        sizes = terrains[dem] = measure(binary, dem, args.errors, args.effort)
        rows = ([f"{error:g}", *(f"{size[name]:,}" for name in LINES)] for error, size in sizes.items())
        print_table(f"{dem.stem}, {args.effort} effort", ["Error", *LINES], rows)
    if args.plot:
        plot(terrains, args.plot)


if __name__ == "__main__":
    main()

"""What the weight of colour does to a mesh with a fixed number of vertices.

    pip install -r benches/requirements.txt
    python benches/colours.py autzen_trim.laz

The points, which must have colours, become a surface and an orthophoto of the same cells: each cell takes
its highest point, and an empty one is interpolated. TINZ in the environment names a ready binary.
"""

import argparse
import json
import tempfile
from pathlib import Path

import laspy
import numpy as np
import rasterio
from matplotlib.tri import LinearTriInterpolator, Triangulation
from numpy.typing import NDArray
from rasterio.fill import fillnodata
from tools import print_table, run_tinz, tinz_binary

VERTEX = np.dtype([("place", "<f8", 3), ("colour", "u1", 3)])
FACE = np.dtype([("count", "u1"), ("corners", "<u4", 3)])


def bands(path: Path, cell: float) -> NDArray[np.float32]:
    """The height, red, green and blue of each cell."""
    cloud = laspy.read(path)
    order = np.argsort(cloud.z)
    columns, rows = ((cloud.xyz[order, :2] - cloud.header.mins[:2]) // cell).astype(int).T
    colours = np.array([cloud.red, cloud.green, cloud.blue])
    values = np.vstack([cloud.z, colours // (256 if colours.max() > 255 else 1)])[:, order]
    grid = np.full((4, rows.max() + 1, columns.max() + 1), np.nan, np.float32)
    grid[:, rows, columns] = values
    return np.array([fillnodata(band, ~np.isnan(band), 1000) for band in grid])


def write(path: Path, data: NDArray[np.float32] | NDArray[np.uint8]) -> None:
    shape = dict(zip(["count", "height", "width"], data.shape, strict=True))
    place = rasterio.Affine(1, 0, 0, 0, -1, 0.001)
    with rasterio.open(path, "w", dtype=data.dtype, transform=place, **shape) as file:
        file.write(data)


def colour_error(ply: bytes, truth: NDArray[np.uint8]) -> float:
    """The mean distance of a channel from the picture, in 255ths."""
    header, body = ply.split(b"end_header\n", 1)
    count = int(header.split(b"element vertex ")[1].split()[0])
    vertices, faces = np.frombuffer(body, VERTEX, count), np.frombuffer(body, FACE, offset=27 * count)
    mesh = Triangulation(vertices["place"][:, 0], vertices["place"][:, 1], faces["corners"])
    rows, columns = np.indices(truth.shape[1:]) + 0.5
    drawn = [LinearTriInterpolator(mesh, channel)(columns, -rows) for channel in vertices["colour"].T]
    return float(np.nanmean(np.abs(np.array(drawn) - truth)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("source", type=Path, help="a LAS or LAZ file with colours")
    parser.add_argument("--cell", type=float, default=3, help="in the units of x and y")
    parser.add_argument("--vertices", type=int, default=10_000)
    args = parser.parse_args()
    grid, tinz, rows = bands(args.source, args.cell), tinz_binary(), []
    picture = grid[1:].round().astype(np.uint8)
    with tempfile.TemporaryDirectory() as folder:
        surface, ortho, packed = (Path(folder, name) for name in ["surface.tif", "ortho.tif", "out.tinz"])
        write(surface, grid[:1])
        write(ortho, picture)
        for weight in [None, 0, 0.2, 0.5, 0.8, 1]:
            flags = [] if weight is None else ["--colors", ortho, "--color-weight", weight]
            run_tinz(tinz, "encode", surface, "-o", packed, "--max-vertices", args.vertices, *flags)
            report = json.loads(run_tinz(tinz, "verify", packed, "--against", surface, "--json"))
            ply = run_tinz(tinz, "decode", packed, "-o", "-", "--format", "ply")
            colour = "" if weight is None else f"{colour_error(ply, picture):.1f}"
            name = "No colours" if weight is None else str(weight)
            rows.append([name, f"{report['max_error']:.2f}", colour, f"{packed.stat().st_size:,}"])
    headings = ["Weight", "Largest error in height", "Mean error in colour", "Bytes"]
    print_table(f"{grid.shape[2]} x {grid.shape[1]} cells, {args.vertices:,} vertices", headings, rows)


if __name__ == "__main__":
    main()

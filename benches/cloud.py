"""Encodes lidar in bulk at two sizes: time, peak memory and bytes, beside reading it and beside startin.

    pip install -r benches/requirements.txt
    python benches/cloud.py --source ground.laz --folder /var/tmp

The points are the ground of a LAS or LAZ file, or else generated hills, mirrored into as many LAZ tiles as
it takes. Each run is a process of its own. startin holds a Delaunay triangulation of all the points, with no
bound to simplify by; its bytes are those of its mesh as 64-bit coordinates and 32-bit indices. The folder
needs about 35 bytes for each point. TINZ in the environment names a ready binary; otherwise one is built.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import laspy
import numpy as np
from numpy.typing import NDArray
from tools import LAUNCHER, print_table, tinz_binary

READ = """
import sys, laspy
for path in sys.argv[1:]:
    laspy.read(path, laz_backend=laspy.LazBackend.Lazrs)
"""

STARTIN = """
import sys, laspy, startinpy
mesh = startinpy.DT()
for path in sys.argv[1:]:
    mesh.insert(laspy.read(path, laz_backend=laspy.LazBackend.Lazrs).xyz)
print(24 * mesh.number_of_vertices() + 12 * mesh.number_of_triangles())
"""

# Points for each square metre, and the metres from one scan line to the next.
DENSITY, LINE = 10, 0.3


def hills(count: int) -> NDArray[np.float64]:
    """Waves of many lengths with 1 cm of noise, in the order of a scanner."""
    random = np.random.default_rng(1)
    x, y = random.uniform(0, math.sqrt(count / DENSITY), (2, count))
    z = random.normal(0, 0.01, count)
    for length in 200 / 1.5 ** np.arange(12):
        turn, phase = random.uniform(0, 2 * math.pi, 2)
        z += length / 100 * np.sin(2 * math.pi * (x * math.cos(turn) + y * math.sin(turn)) / length + phase)
    return np.column_stack([x, y, z])[np.lexsort([x, y // LINE])]


def ground(path: Path) -> NDArray[np.float64]:
    cloud = laspy.read(path)
    points: NDArray[np.float64] = cloud.xyz[cloud.classification == 2]
    if not len(points):
        raise SystemExit(f"{path} has no point of class 2; give a file whose ground is classified")
    return points


def write_tiles(points: NDArray[np.float64], count: int, folder: Path) -> int:
    """Mirrors the points, so that no cliffs appear, into about `count`. Returns how many there are."""
    folder.mkdir()
    low, span = points[:, :2].min(0), np.ptp(points[:, :2], axis=0)
    tiles = max(1, round(count / len(points)))
    for number in range(tiles):
        place = np.array(divmod(number, math.ceil(math.sqrt(tiles))))
        offsets = np.where(place % 2, span - (points[:, :2] - low), points[:, :2] - low)
        header = laspy.LasHeader(point_format=0)
        header.scales, header.offsets = np.full(3, 0.001), np.array([*low.round(), 0])
        tile = laspy.LasData(header)
        (tile.x, tile.y), tile.z = (low + offsets + place * (span + 0.1)).T, points[:, 2]
        tile.write(folder / f"{number:05}.laz")
    return tiles * len(points)


def measure(*words: object) -> tuple[list[str], str]:
    """Returns a command's seconds, processor seconds and peak MB, and what it printed."""
    start = time.perf_counter()
    done = subprocess.run([sys.executable, "-S", "-c", LAUNCHER, *map(str, words)], stdout=subprocess.PIPE)
    if done.returncode != 0:
        raise SystemExit(f"failed: {' '.join(map(str, words))}")
    printed, processor, peak = f"- {done.stdout.decode()}".rsplit(maxsplit=2)
    cells = [f"{time.perf_counter() - start:.1f}", f"{float(processor):.1f}", f"{int(peak) / 1e6:.0f}"]
    return cells, printed[1:]


def compare(tiles: Path, count: int, error: float, flags: list[str], with_peer: bool) -> None:
    tinz, files = [tinz_binary(), "--quiet"], sorted(tiles.iterdir())
    size = sum(file.stat().st_size for file in files)
    rows = [["laspy, reading alone", *measure(sys.executable, "-c", READ, *files)[0], f"{size:,}"]]
    outputs = [tiles.with_suffix(f".{threads}.tinz") for threads in (1, 2)]
    for threads, output in enumerate(outputs, 1):
        cells, _ = measure(*tinz, "--threads", threads, "encode", tiles, "-o", output, "-e", error, *flags)
        rows.append([f"tinz encode --threads {threads}", *cells, f"{output.stat().st_size:,}"])
    if outputs[0].read_bytes() != outputs[1].read_bytes():
        raise SystemExit("one thread and two gave different bytes")
    cells, printed = measure(*tinz, "--threads", 2, "verify", outputs[0], "--against", tiles, "--json")
    rows.append(["tinz verify --threads 2", *cells, ""])
    report = json.loads(printed)
    if with_peer:
        cells, printed = measure(sys.executable, "-c", STARTIN, *files)
        rows.append(["startin, every point", *cells, f"{int(printed):,}"])
    headings = ["", "Seconds", "Processor seconds", "Peak MB", "Bytes"]
    print_table(f"{count:,} points in {len(files)} files, within {error}", headings, rows)
    print(f"\nThe error is at most {report['max_error']:.4f} at {report['samples']:,} distinct positions.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--source", type=Path, help="a LAS or LAZ file whose ground is mirrored")
    parser.add_argument("--millions", type=float, nargs="+", default=[7, 70], help="startin gets the first")
    parser.add_argument("--max-error", type=float, default=0.05)
    parser.add_argument("--block-size", help="passed on to tinz encode")
    parser.add_argument("--folder", type=Path, help="where to make the temporary files")
    args = parser.parse_args()
    counts = [round(millions * 1e6) for millions in args.millions]
    points = ground(args.source) if args.source else hills(min(counts) // 16)
    flags = ["--block-size", args.block_size] if args.block_size else []
    for count in counts:
        with tempfile.TemporaryDirectory(dir=args.folder) as folder:
            tiles = Path(folder, "tiles")
            compare(tiles, write_tiles(points, count, tiles), args.max_error, flags, count == counts[0])


if __name__ == "__main__":
    main()

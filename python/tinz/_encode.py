"""Encoding on the threads of one machine."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._files import StrPath
from ._grid import Effort, Layout, Prefer, Settings, Window, encode_grid, geotransform
from ._polygon import Polygon, polygon_file
from ._source import FileReading, complete, first_given, native_reading

if TYPE_CHECKING:
    from typing_extensions import Unpack


def encode(
    source: ArrayLike | StrPath,
    max_error: float | None = None,
    *,
    max_vertices: int | None = None,
    max_bytes: int | None = None,
    effort: Effort = "default",
    prefer: Prefer = "vertices",
    transform: Any = None,
    crs: Any = None,
    nodata: float | None = None,
    classes: Sequence[int] = (),
    clip: Polygon | None = None,
    block_size: int | None = None,
    overviews: bool = True,
    threads: int | None = None,
    **reading: "Unpack[FileReading]",
) -> bytes:
    """Encodes a 2-D array of heights, or a file or folder in a format that the command line reads.

    Masked cells, NaN and `nodata` have no height. Encoding stops at whichever limit comes first; with
    none, the error is 0.1% of the height range. `transform` is an Affine or a GDAL geotransform; without
    one, row 0 is north and cells have size 1. `crs` is text, an EPSG code, or a rasterio or pyproj CRS.
    `classes` are the LAS classes to keep. A file also takes `band`, `cell_size`, `z_scale`, `z_offset`,
    `encoding`, `bbox`, `wgs84`, `columns`, `surface`, `height_field`, `as_points`, `repeats`, `max_edge` and
    `breaklines`, `colors` and `color_weight`,
    as on the command line. With `overviews=False` a grid of any size is written in format 1.
    With `prefer="bytes"`, cells follow a sparse TIN if that makes a smaller file. `clip` is a file of
    polygons, or GeoJSON in memory: what lies outside them is left out.
    """
    settings = Settings(max_error, max_vertices, max_bytes, effort, block_size, overviews, prefer)
    if isinstance(source, str | os.PathLike):
        # With a transform, the polygon is not in the file's own coordinates.
        with polygon_file(clip if transform is None else None) as path:
            given = {**reading, "crs": crs, "nodata": nodata, "classes": classes, "clip": path}
            file = _native.Source(source, native_reading(given))
        fields = file.layout()
        if transform is None:
            return file.encode(settings, threads or 0)
        if fields is None:
            raise _native.Error("points have no transform; leave it out")
        if reading.get("colors"):
            raise _native.Error("colors lie in the file's own coordinates; leave out transform=")
        if reading.get("breaklines"):
            raise _native.Error("breaklines lie in the file's own coordinates; leave out transform=")
        layout, nodata = replace(Layout(**fields), transform=geotransform(transform)), None

        def read(window: Window) -> NDArray[Any]:
            return np.frombuffer(file.read(window))

    else:
        if name := first_given(complete(reading, FileReading)):
            raise _native.Error(f"{name}= applies only to a file; leave it out")
        array = np.asanyarray(source)
        layout = Layout.of(array, transform, crs, nodata)

        def read(window: Window) -> NDArray[Any]:
            x, y, width, height = window
            return array[y : y + height, x : x + width]

    with polygon_file(clip) as path:
        size = layout.width, layout.height
        region = None if path is None else _native.Clip(path, size, layout.transform, layout.crs)

    def inside(window: Window) -> NDArray[Any]:
        cells = read(window)
        if region is None:
            return cells
        outside = np.frombuffer(region.outside(window), bool).reshape(cells.shape)
        return np.ma.MaskedArray(np.ma.getdata(cells), outside | np.ma.getmaskarray(cells))

    def run(work: Callable[[int, NDArray[Any]], Any], windows: Sequence[Window]) -> Iterator[Any]:
        pool = ThreadPoolExecutor(threads or os.cpu_count())
        # On Ctrl-C, do not wait for the blocks that are under way.
        try:
            each = map if len(windows) == 1 else pool.map
            yield from each(lambda number: work(number, inside(windows[number])), range(len(windows)))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    with TemporaryDirectory(prefix="tinz-", ignore_cleanup_errors=True) as folder:
        output = Path(folder) / "output"
        encode_grid(layout, nodata, settings, run, output, threads or 0)
        return output.read_bytes()

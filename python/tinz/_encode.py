"""Encoding on the threads of one machine."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._files import StrPath
from ._grid import Effort, Layout, Settings, Window, crs_text, encode_grid, geotransform


def encode(
    source: ArrayLike | StrPath,
    max_error: float | None = None,
    *,
    max_vertices: int | None = None,
    max_bytes: int | None = None,
    effort: Effort = "default",
    transform: Any = None,
    crs: Any = None,
    nodata: float | None = None,
    classes: Sequence[int] = (),
    block_size: int | None = None,
    threads: int | None = None,
) -> bytes:
    """Encodes a 2-D array of heights, or a file or folder in a format that the command line reads.

    Masked cells, NaN and `nodata` have no height. Encoding stops at whichever limit comes first; with
    none, the error is 0.1% of the height range. `transform` is an Affine or a GDAL geotransform; without
    one, row 0 is north and cells have size 1. `crs` is text, an EPSG code, or a rasterio or pyproj CRS.
    `classes` are the LAS classes to keep.
    """
    settings = Settings(max_error, max_vertices, max_bytes, effort, block_size)
    if isinstance(source, str | os.PathLike):
        file = _native.Source(source, crs_text(crs), nodata, bytes(classes))
        fields = file.layout()
        if fields is None:
            if transform is not None:
                raise _native.Error("points have no transform; leave it out")
            return file.encode_points(settings)
        layout, nodata = Layout(**fields), None
        if transform is not None:
            layout = replace(layout, transform=geotransform(transform))

        def read(window: Window) -> NDArray[Any]:
            return np.frombuffer(file.read(window))

    else:
        array = np.asanyarray(source)
        layout = Layout.of(array, transform, crs, nodata)

        def read(window: Window) -> NDArray[Any]:
            x, y, width, height = window
            return array[y : y + height, x : x + width]

    def run(work: Callable[[int, NDArray[Any]], Any], windows: Sequence[Window]) -> Iterator[Any]:
        pool = ThreadPoolExecutor(threads or os.cpu_count())
        # On Ctrl-C, do not wait for the blocks that are under way.
        try:
            each = map if len(windows) == 1 else pool.map
            yield from each(lambda number: work(number, read(windows[number])), range(len(windows)))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    with TemporaryDirectory(prefix="tinz-", ignore_cleanup_errors=True) as folder:
        output = Path(folder) / "output"
        encode_grid(layout, nodata, settings, run, output)
        return output.read_bytes()

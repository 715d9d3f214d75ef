"""Encodes terrains larger than one machine with Dask: `pip install tinz[dask]`."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import dask
from numpy.typing import NDArray

from . import _native
from ._files import StrPath, staged
from ._grid import Effort, Layout, Settings, Window, crs_text, encode_grid

__all__ = ["encode"]

#: The blocks in one graph. Their coded bytes are all of the terrain that the client ever holds.
BATCH = 1024


def _read(path: str, window: Window) -> Any:
    import rasterio

    with rasterio.open(path) as raster:
        return raster.read(1, window=rasterio.windows.Window(*window), masked=True)


def _layout(path: str) -> Layout:
    import rasterio

    with rasterio.open(path) as raster:
        # Our own reader's name for the CRS makes the bytes the command line's.
        if raster.driver == "GTiff" and os.path.isfile(path):
            try:
                return Layout(**_native.Source(path, None, None, b"").layout() or {})
            except _native.Error:
                pass
        transform = None if raster.transform.is_identity else raster.transform.to_gdal()
        heights = raster.nodata, raster.scales[0], raster.offsets[0]
        return Layout(raster.width, raster.height, transform, crs_text(raster.crs), *heights)


def encode(
    source: Any,
    output: StrPath,
    max_error: float | None = None,
    *,
    max_vertices: int | None = None,
    max_bytes: int | None = None,
    effort: Effort = "default",
    transform: Any = None,
    crs: Any = None,
    nodata: float | None = None,
    block_size: int | None = None,
    **compute: Any,
) -> None:
    """Encodes a 2-D Dask array, or a raster that rasterio opens on every worker, to the file `output`.

    The options are those of `tinz.encode`; `transform`, `crs` and `nodata` are for arrays only. Any other
    keyword, such as `retries` or `scheduler`, goes to `dask.compute`. The source is read twice.
    """
    delayed: Any = dask.delayed  # type: ignore[attr-defined, unused-ignore]
    if isinstance(source, str | os.PathLike):
        if any(option is not None for option in (transform, crs, nodata)):
            raise _native.Error("a raster has its own transform, crs and nodata; change them in a VRT")
        path = os.path.abspath(source) if os.path.exists(source) else os.fspath(source)
        layout, cut = _layout(path), partial(delayed(_read), path)
    else:
        layout = Layout.of(source, transform, crs, nodata)

        def part(array: Any, window: Window) -> Any:
            x, y, width, height = window
            return array[y : y + height, x : x + width]

        cut = partial(part, source)

    def run(work: Callable[[int, NDArray[Any]], Any], windows: Sequence[Window]) -> Iterator[Any]:
        for start in range(0, len(windows), BATCH):
            batch = enumerate(windows[start : start + BATCH], start)
            tasks = [delayed(work)(number, cut(window)) for number, window in batch]
            yield from delayed(list)(tasks).compute(**compute)

    with staged(output) as scratch:
        encode_grid(
            layout, nodata, Settings(max_error, max_vertices, max_bytes, effort, block_size), run, scratch
        )

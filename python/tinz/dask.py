"""Encodes terrains larger than one machine with Dask: `pip install tinz[dask]`."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, Literal

import dask
from numpy.typing import NDArray

from . import _native
from ._cloud import encode_cloud, is_lidar
from ._files import StrPath, staged
from ._grid import Effort, Layout, Prefer, Settings, Window, encode_grid
from ._raster import close_raster, open_raster
from ._source import Encoding, first_given

__all__ = ["encode"]

#: The blocks in one graph. Their coded bytes are all of the terrain that the client ever holds.
BATCH = 1024


def encode(
    source: Any,
    output: StrPath,
    max_error: float | None = None,
    *,
    max_vertices: int | None = None,
    max_bytes: int | None = None,
    effort: Effort = "default",
    prefer: Prefer = "vertices",
    transform: Any = None,
    crs: Any = None,
    nodata: float | None = None,
    block_size: int | None = None,
    overviews: bool = True,
    band: int | None = None,
    encoding: Encoding | None = None,
    cell_size: float | tuple[float, float] | None = None,
    z_scale: float | None = None,
    z_offset: float | None = None,
    clip: StrPath | None = None,
    classes: Sequence[int] | None = None,
    bbox: Sequence[float] | None = None,
    wgs84: bool = False,
    repeats: Literal["mean", "lowest", "highest", "first"] | None = None,
    max_edge: float | None = None,
    breaklines: StrPath | None = None,
    scratch: StrPath | None = None,
    **compute: Any,
) -> None:
    """Encodes a 2-D Dask array, a raster that rasterio opens on every worker, or lidar, to the file `output`.

    Lidar is a LAS or LAZ file, a list of them or a folder. It is sorted in a temporary folder in `scratch`,
    by default beside `output`, which every worker must see. An array or a raster is read twice instead.

    The options are those of `tinz.encode`; `transform` is for arrays only, those after `overviews` for files,
    and those from `classes` on for lidar. Any other keyword, such as `retries` or `scheduler`, goes to
    `dask.compute`. The client makes the overviews, from the coded blocks on its disk.
    """
    delayed: Any = dask.delayed  # type: ignore[attr-defined, unused-ignore]
    polygon = None if clip is None else os.path.abspath(clip)
    reading = dict(
        band=band, encoding=encoding, cell_size=cell_size, z_scale=z_scale, z_offset=z_offset, clip=polygon
    )
    of_points = dict(
        classes=classes, bbox=bbox, wgs84=wgs84, repeats=repeats, max_edge=max_edge, breaklines=breaklines
    )
    settings = Settings(max_error, max_vertices, max_bytes, effort, block_size, overviews, prefer)

    def each(work: Callable[[int], None], count: int) -> None:
        for start in range(0, count, BATCH):
            tasks = [delayed(work)(number) for number in range(start, min(start + BATCH, count))]
            delayed(list)(tasks).compute(**compute)

    if is_lidar(source):
        if transform is not None:
            raise _native.Error("points have no transform; leave it out")
        given = {**reading, **of_points, "crs": crs, "nodata": nodata}
        return encode_cloud(source, output, given, settings, scratch, each)
    if name := first_given({**of_points, "scratch": scratch}):
        raise _native.Error(f"{name}= applies only to LAS and LAZ; leave it out")
    if isinstance(source, str | os.PathLike):
        if transform is not None:
            raise _native.Error("a raster has its own transform; change it in a VRT")
        path = os.path.abspath(source) if os.path.exists(source) else os.fspath(source)
        layout, read = open_raster(path, {**reading, "crs": crs, "nodata": nodata})
        cut, nodata = delayed(read), None
    else:
        path = ""
        if name := first_given(reading):
            raise _native.Error(f"{name}= applies only to a file; leave it out")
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

    try:
        with staged(output) as result:
            encode_grid(layout, nodata, settings, run, result)
    except _native.Error as error:
        # The codec knows no file's name; the readers have given it.
        if not path or _native.without_secrets(path) in str(error):
            raise
        raise type(error)(f"{_native.without_secrets(path)}: {error}") from None
    finally:
        close_raster()

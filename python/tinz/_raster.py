"""Opens a raster for the workers of a cluster, through the command line's checks."""

import os
import warnings
from collections.abc import Callable
from functools import lru_cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from uuid import uuid4

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._grid import Layout, Window, crs_text
from ._source import first_given, native_reading

#: GDAL's names for the formats that tinz reads itself.
OWN_FORMATS = {"AAIGrid", "DTED", "EHdr", "GTiff", "PNG", "PNM", "SRTMHGT", "USGSDEM", "XYZ"}


def open_raster(path: str, reading: dict[str, Any]) -> tuple[Layout, Callable[[Window], NDArray[Any]]]:
    """A raster's layout, and a function to send to the workers, which reads a window of it."""
    import rasterio

    with rasterio.open(path) as raster:
        if raster.driver in OWN_FORMATS and os.path.isfile(path):
            own = native_reading(reading)
            try:
                fields = _native.Source(path, own).layout()
            except _native.Unsupported:
                fields = None
            if fields:
                keywords = tuple((name, own[name]) for name in reading)
                return Layout(**fields), partial(_read_own, path, keywords, uuid4().hex)
        if name := first_given({**reading, "band": None}):
            raise _native.Error(
                f"{_native.without_secrets(path)}: only GDAL reads it, so {name}= does not apply; "
                "set that in a VRT, or convert it to a local GeoTIFF"
            )
        band = reading["band"] or 1
        unit = _check_stand_in(_native.without_secrets(path), raster, reading["band"]).height_unit
        transform = None if raster.transform.is_identity else raster.transform.to_gdal()
        heights = raster.nodatavals[band - 1], raster.scales[band - 1], raster.offsets[band - 1], unit
        layout = Layout(raster.width, raster.height, transform, crs_text(raster.crs), *heights)
    return layout, partial(_read_with_gdal, path, band)


def _check_stand_in(path: str, raster: Any, band: int | None) -> Layout:
    """Opens a GeoTIFF of four cells that says all that `raster` says, so that one reader judges both."""
    import rasterio

    with TemporaryDirectory(prefix="tinz-", ignore_cleanup_errors=True) as folder:
        stand_in = str(Path(folder) / "stand-in.tif")
        place = {"transform": raster.transform, "crs": raster.crs}
        if raster.transform.is_identity and raster.gcps[0]:
            place = {"gcps": raster.gcps[0], "crs": raster.gcps[1]}
        shape = {"width": 2, "height": 2, "count": raster.count, "dtype": raster.dtypes[0]}
        is_colour = [colour.name for colour in raster.colorinterp[:3]] == ["red", "green", "blue"]
        with warnings.catch_warnings():
            # Opening the raster itself has said so.
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            photometric = "RGB" if is_colour else "MINISBLACK"
            with rasterio.open(
                stand_in, "w", driver="GTiff", photometric=photometric, **shape, **place
            ) as copy:
                copy.scales, copy.offsets = raster.scales, raster.offsets
                copy.units = [unit or "" for unit in raster.units]
        try:
            source = _native.Source(stand_in, native_reading({"band": band}), name=path)
        except _native.Error as error:
            raise type(error)(str(error).replace(stand_in, path)) from None
        return Layout(**source.layout() or {})


@lru_cache(maxsize=1)
def _opened(path: str, keywords: tuple[tuple[str, Any], ...], _job: str) -> _native.Source:
    """Opening a text grid reads all of it, so a worker does that once. A later job may find it changed."""
    return _native.Source(path, native_reading(dict(keywords)), quiet=True)


def close_raster() -> None:
    """Lets go of the file that this process has kept open as a worker."""
    _opened.cache_clear()


def _read_own(path: str, keywords: tuple[tuple[str, Any], ...], job: str, window: Window) -> NDArray[Any]:
    return np.frombuffer(_opened(path, keywords, job).read(window))


def _read_with_gdal(path: str, band: int, window: Window) -> Any:
    import rasterio

    with rasterio.open(path) as raster:
        return raster.read(band, window=rasterio.windows.Window(*window), masked=True)

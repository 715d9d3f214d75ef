"""Encodes a grid window by window, wherever the windows are worked on."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate, count
from pathlib import Path
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import NDArray

from . import _native

Effort = Literal["fast", "default", "best"]
Prefer = Literal["vertices", "bytes"]
#: The first column and row, the width and the height.
Window = tuple[int, int, int, int]
#: The lowest and highest sample, and the power of two that divides them all.
Survey = tuple[float, float, int]
#: The name of a window's type, its bytes, and the integer that marks a void.
Samples = tuple[str, bytes, int | None]
#: Gives `work(number, samples)` for each window, in order.
Runner = Callable[[Callable[[int, NDArray[Any]], Any], Sequence[Window]], Iterable[Any]]


@dataclass(frozen=True)
class Settings:
    max_error: float | None
    max_vertices: int | None
    max_bytes: int | None
    effort: Effort
    block_size: int | None
    overviews: bool
    prefer: Prefer
    #: What `prefer` has come to: the error of the TIN that cells follow.
    tin_error: float | None = None


@dataclass(frozen=True)
class Layout:
    width: int
    height: int
    transform: Sequence[float] | None = None
    crs: str | None = None
    nodata: float | None = None
    z_scale: float = 1.0
    z_offset: float = 0.0
    height_unit: float | None = None

    @classmethod
    def of(cls, array: Any, transform: Any, crs: Any, nodata: float | None) -> "Layout":
        if array.ndim != 2 or array.dtype.kind not in "biuf":
            raise _native.Error(
                f"heights are a 2-D array of real numbers, not {array.shape} of {array.dtype}"
            )
        return cls(array.shape[1], array.shape[0], geotransform(transform), crs_text(crs), nodata)


def geotransform(transform: Any) -> list[float] | None:
    """Takes an Affine, or GDAL's six terms."""
    terms = transform.to_gdal() if hasattr(transform, "to_gdal") else transform
    if terms is not None and len(terms) != 6:
        raise _native.Error("the transform is an Affine, or the six terms of a GDAL geotransform")
    return None if terms is None else [float(term) for term in terms]


def crs_text(crs: Any) -> str | None:
    """Takes text, an EPSG code, or the CRS of rasterio or pyproj."""
    if not crs or isinstance(crs, str):
        return crs or None
    code = crs if isinstance(crs, int) else crs.to_epsg(100)
    return f"EPSG:{code}" if code else str(crs.to_wkt())


def _narrowest(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """The type in which the codec takes such samples: mostly their own, in the byte order of this machine."""
    if dtype.kind == "f" or dtype.itemsize > 4:
        return np.dtype("f4" if dtype.itemsize <= 4 else "f8")
    return np.dtype("u1") if dtype.kind == "b" else dtype.newbyteorder("=")


def _packed(samples: NDArray[Any], nodata: float | None) -> Samples:
    values, void = np.asarray(np.ma.getdata(samples)), np.ma.getmaskarray(samples)
    if nodata is not None:
        # A float marker is compared in the samples' own precision.
        with np.errstate(over="ignore"):
            void = void | (
                values == (values.dtype.type(nodata) if values.dtype.kind == "f" else float(nodata))
            )
    values, marker = values.astype(_narrowest(values.dtype), order="C"), None
    if void.any():
        if values.dtype.kind != "f":
            # An integer has no NaN, so an end of its range marks the voids, unless both ends are heights.
            ends, ground = np.iinfo(values.dtype), values[~void]
            marker = next((end for end in (ends.min, ends.max) if end not in ground), None)
        if marker is None:
            values = values.astype(np.promote_types(values.dtype, "f4"), copy=False)
        values[void] = np.nan if marker is None else marker
    return values.dtype.name, values.tobytes(), marker


def _fetch(nodata: float | None, _number: int, samples: NDArray[Any]) -> Samples:
    return _packed(samples, nodata)


def _survey(nodata: float | None, _number: int, samples: NDArray[Any]) -> Survey:
    return _native.survey(_packed(samples, nodata))


def _code(
    plan: tuple[Layout, Survey, Settings], nodata: float | None, number: int, samples: NDArray[Any]
) -> bytes:
    return _native.Plan(*plan).encode_block(number, _packed(samples, nodata))


def encode_grid(
    layout: Layout, nodata: float | None, settings: Settings, run: Runner, output: Path, threads: int = 0
) -> None:
    """`nodata` is a value still to be masked. `output` is in a scratch folder, which also takes the spool.

    The overviews are made here from that spool, on so many `threads`, or else on all cores.
    """
    windows = _native.windows(layout, settings)
    lows, highs, grains = zip(*run(partial(_survey, nodata), windows), strict=True)
    survey = min(lows), max(highs), min(grains)
    spool, names = output.with_name("spool"), count()

    def read(window: Window) -> Samples:
        (samples,) = run(partial(_fetch, nodata), [window])
        return cast(Samples, samples)

    def trial(max_error: float | None) -> tuple[Path, object]:
        tried = replace(settings, max_error=max_error)
        plan = layout, survey, replace(tried, tin_error=_native.Plan(layout, survey, tried).preferred(read))
        assembler, path = _native.Plan(*plan), output.with_name(f"trial-{next(names)}")
        with spool.open("wb") as file:
            ends = list(accumulate(map(file.write, run(partial(_code, plan, nodata), windows))))
        return path, assembler.assemble(spool, ends, path, threads)

    _native.within_budget(settings, survey, layout.z_scale, trial).replace(output)

"""Jobs on a .tinz, which give the same files as the commands of the same names.

Each takes bytes, a path or a URL, and the keywords of `Opening`. `level`, `max_error`, `bbox`, `wgs84` and
`partial` are as for `decode`.
"""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._decode import Bytes, Choice, Opening, native_file
from ._files import StrPath
from ._polygon import polygon_file
from ._source import Reading, first_given, native_reading

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class TileReport:
    tiles: int
    bytes: int
    max_zoom: int
    #: The most metres by which the deepest zoom differs from the source.
    max_error: float
    #: Whether the geoid was added.
    has_geoid: bool = False


def tiles(
    source: Bytes | StrPath,
    folder: StrPath,
    *,
    max_zoom: int | None = None,
    height_offset: float = 0.0,
    geoid: Literal["auto", "egm96", "none"] = "auto",
    fill: float = 0.0,
    bridge: float | None = None,
    normals: bool = False,
    gzip: bool = False,
    crs: Any = None,
    **opening: "Unpack[Opening]",
) -> TileReport:
    """Writes a folder of Cesium terrain (quantized mesh), by default down to the zoom that shows all detail.

    `height_offset` is added to every height, and `fill` is the height outside the terrain, both in metres.
    The EGM96 `geoid` is for heights above sea level; "auto" adds it if the CRS says so and there is no
    offset. Voids are bridged, unless the outside reaches them by gaps wider than `bridge` cells (32).
    `crs` replaces the terrain's own.
    """
    given = dict(max_zoom=max_zoom, height_offset=height_offset, fill=fill, normals=normals, gzip=gzip)
    file = native_file(source, opening, crs)
    return TileReport(*_native.tiles(file, folder, dict(given, geoid=geoid, bridge=bridge)))


@dataclass(frozen=True)
class ContourReport:
    lines: int
    #: The level that was traced, and its error.
    level: int
    max_error: float


def contours(
    source: Bytes | StrPath,
    output: StrPath,
    interval: float | None = None,
    *,
    offset: float = 0.0,
    heights: Sequence[float] = (),
    simplify: float | None = None,
    concavity: float | None = None,
    native: bool = False,
    format: Literal["geojson", "svg", "dxf", "shp"] | None = None,
    level: int | None = None,
    max_error: float | None = None,
    bbox: Sequence[float] | None = None,
    wgs84: bool = False,
    partial: bool = False,
    crs: Any = None,
    **opening: "Unpack[Opening]",
) -> ContourReport:
    """Writes contours in the format of the extension: every `interval` from `offset`, or at `heights`.

    `simplify` leaves out points, moving no line by more than so many metres. GeoJSON is in WGS 84 unless
    `native` keeps the terrain's own coordinates, as DXF and a Shapefile always do. `concavity` cuts the
    lines into pieces of about so many metres, with the attributes `secant` and `disk`.
    """
    given = dict(
        format=format,
        interval=interval,
        offset=offset,
        heights=list(heights),
        simplify=simplify,
        concavity=concavity,
        native=native,
    )
    file, choice = native_file(source, opening, crs), Choice(level, max_error, bbox, partial, wgs84)
    return ContourReport(*_native.contours(file, output, choice, given))


@dataclass(frozen=True)
class RenderReport:
    width: int
    height: int
    #: The level that was drawn, and its error.
    level: int
    max_error: float


def render(
    source: Bytes | StrPath,
    output: StrPath,
    *,
    width: int | None = None,
    wireframe: bool = False,
    contours: float | None = None,
    legend: bool = False,
    exaggerate: float = 1.0,
    perspective: bool = False,
    azimuth: float | None = None,
    pitch: float | None = None,
    level: int | None = None,
    max_error: float | None = None,
    bbox: Sequence[float] | None = None,
    wgs84: bool = False,
    partial: bool = False,
    crs: Any = None,
    **opening: "Unpack[Opening]",
) -> RenderReport:
    """Draws a shaded PNG, by default 1200 pixels long, from the coarsest level that looks sharp in it.

    `contours` is an interval. With `perspective`, the view is towards `azimuth` degrees clockwise from north
    (20), and `pitch` degrees down (35). A map is transparent in voids, and gets a .pgw and a .png.aux.xml.
    """
    look = dict(width=width, wireframe=wireframe, contours=contours, legend=legend, exaggerate=exaggerate)
    view = dict(perspective=perspective, azimuth=azimuth, pitch=pitch)
    file, choice = native_file(source, opening, crs), Choice(level, max_error, bbox, partial, wgs84)
    return RenderReport(*_native.render(file, output, choice, {**look, **view}))


@dataclass(frozen=True)
class LevelErrors:
    """A level's vertical errors, as the file states them and as measured at the source's samples."""

    stated_error: float
    vertices: int
    samples: int
    max_error: float
    rms_error: float
    mean_error: float
    #: The samples that have a height in the source, and none in this level.
    missing: int = 0


@dataclass(frozen=True)
class VerifyReport:
    """It is true if the file is sound and keeps its promises. Without a source, nothing is measured."""

    #: What is wrong, in words.
    faults: list[str]
    levels: list[LevelErrors]
    #: The level to which the measures below belong.
    level: int
    #: The mean of its triangles' perimeter squared over area, where an equilateral one has 1.
    sliveriness: float | None
    elevation_correlation: float | None
    curvature_correlation: float | None

    @property
    def ok(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.ok


class Verifying(Opening, Reading, total=False):
    pass


def verify(
    source: Bytes | StrPath,
    against: StrPath | Sequence[StrPath] = (),
    *,
    level: int | None = None,
    max_error: float | None = None,
    spacing: int | None = None,
    error_map: StrPath | None = None,
    **keywords: "Unpack[Verifying]",
) -> VerifyReport:
    """Decodes every level, and measures each `against` the file, tiles or folder that it was encoded from.

    That is read with the keywords of `encode`. A fault is reported, not raised. `error_map` is a .tif or .png
    to write of the chosen level's errors. `spacing` is the cells between the control points of the B-splines
    that are correlated (2).
    """
    paths = [against] if isinstance(against, str | os.PathLike) else list(against)
    opening = {name: value for name, value in keywords.items() if name in Opening.__annotations__}
    reading = {name: value for name, value in keywords.items() if name not in opening}
    native = native_reading(reading)
    if not paths and (name := first_given(reading)):
        raise _native.Error(f"{name}= says how to read a source; give that with against=")
    with polygon_file(keywords.get("clip")) as clip:
        given = dict(against=paths, reading=dict(native, clip=clip), spacing=spacing, error_map=error_map)
        found = _native.verify(native_file(source, opening), Choice(level, max_error), given)
    found["levels"] = [LevelErrors(**level) for level in found["levels"]]
    return VerifyReport(**found)

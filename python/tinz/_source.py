"""The keywords that say how to read a file of elevation data."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict

import numpy as np

from ._files import StrPath
from ._grid import crs_text
from ._polygon import Polygon

Encoding = Literal["terrain-rgb", "terrarium"]


class FileReading(TypedDict, total=False):
    """Those that make no sense for an array."""

    #: The band that holds the heights, from 1.
    band: int | None
    #: The size of a grid's cells, or their width and height, in place of the file's own.
    cell_size: float | tuple[float, float] | None
    #: Heights are multiplied by `z_scale`, and then `z_offset` is added.
    z_scale: float | None
    z_offset: float | None
    #: How a colour PNG or GeoTIFF holds heights.
    encoding: Encoding | None
    #: Keep only the points within this west, south, east and north.
    bbox: Sequence[float] | None
    #: `bbox` is in longitude and latitude.
    wgs84: bool
    #: A table's columns: a letter for each ("PNEZD"), or the names or numbers of x, y and z ("lon,lat,4").
    columns: str | None
    #: The LandXML surface to read.
    surface: str | None
    #: The attribute that holds the height of each line or point, in the source or the breaklines.
    height_field: str | None
    #: Keep a table as points even if they form a grid; of lines, take only the vertices.
    as_points: bool
    #: The height of a position that several points share; by default their mean.
    repeats: Literal["mean", "lowest", "highest", "first"] | None
    #: Leave out the ground between points further apart than this.
    max_edge: float | None
    #: Lines and points for the TIN to keep: GeoJSON, DXF, a Shapefile or LandXML.
    breaklines: StrPath | None
    #: An orthophoto that gives the vertices colours, and from 0 to 1 how much those count in choosing them.
    colors: StrPath | None
    color_weight: float | None


class Reading(FileReading, total=False):
    crs: Any
    nodata: float | None
    #: The LAS classes to keep.
    classes: Sequence[int]
    #: Leave out what is outside these polygons.
    clip: Polygon | None


def complete(given: Mapping[str, Any], known: Any) -> dict[str, Any]:
    """Every keyword of the TypedDict `known`, with None for those not given."""
    for name in given.keys() - known.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument '{name}'")
    return {**dict.fromkeys(known.__annotations__), **given}


def native_reading(given: Mapping[str, Any]) -> dict[str, Any]:
    reading = complete(given, Reading)
    size, classes = reading["cell_size"], reading["classes"]
    return reading | {
        "crs": crs_text(reading["crs"]),
        "cell_size": (size, size) if np.isscalar(size) else None if size is None else tuple(size),
        "classes": [] if classes is None else list(classes),
        "bbox": None if reading["bbox"] is None else tuple(reading["bbox"]),
        "wgs84": bool(reading["wgs84"]),
        "as_points": bool(reading["as_points"]),
    }


def first_given(keywords: Mapping[str, Any]) -> str | None:
    """The first keyword that is not at its default."""
    return next((name for name, value in keywords.items() if value is not None and value is not False), None)

"""Polygons, which the native part reads from files."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Protocol

from . import _native
from ._files import StrPath


class Shape(Protocol):
    """Such as a geometry of Shapely."""

    @property
    def __geo_interface__(self) -> Any: ...


#: A path to GeoJSON, a Shapefile or DXF; or GeoJSON in memory.
Polygon = StrPath | Mapping[str, Any] | Shape


@contextmanager
def polygon_file(polygon: Polygon | None) -> Iterator[StrPath | None]:
    """A file that holds the polygon, for as long as the context lasts."""
    if polygon is None or isinstance(polygon, str | os.PathLike):
        yield polygon
        return
    geojson = getattr(polygon, "__geo_interface__", polygon)
    if not isinstance(geojson, Mapping):
        raise TypeError("a polygon is a path, a GeoJSON mapping or an object with __geo_interface__")
    with TemporaryDirectory(prefix="tinz-", ignore_cleanup_errors=True) as folder:
        path = Path(folder) / "polygon.geojson"
        path.write_text(json.dumps(dict(geojson), default=_plain))
        try:
            yield path
        except _native.Error as error:
            raise type(error)(str(error).replace(str(path), "the GeoJSON")) from None


def _plain(value: Any) -> Any:
    """NumPy's arrays and numbers as Python's. Anything else can only be an attribute, which is not used."""
    return value.tolist() if hasattr(value, "tolist") else None

"""Decoding."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._files import StrPath, staged
from ._grid import crs_text
from ._polygon import Polygon, polygon_file
from ._source import complete

if TYPE_CHECKING:
    from typing_extensions import Unpack

Bytes = bytes | bytearray | memoryview


class Limits(TypedDict, total=False):
    """A file that declares more is refused. The defaults are 50 million, 2**40 and 2**22."""

    limit_vertices: int | None
    limit_cells: int | None
    limit_blocks: int | None


class Opening(Limits, total=False):
    #: The seconds that a server may be silent before it is asked again. The default is 15.
    timeout: float | None


@dataclass(frozen=True)
class File:
    #: With `data`, only what messages call it.
    path: StrPath
    data: bytes | None
    opening: dict[str, Any]
    crs: str | None


def native_file(source: Bytes | StrPath, opening: Mapping[str, Any], crs: Any = None) -> File:
    if isinstance(source, str | os.PathLike):
        return File(source, None, complete(opening, Opening), crs_text(crs))
    data = source if isinstance(source, bytes) else bytes(memoryview(source))
    return File("the bytes", data, complete(opening, Opening), crs_text(crs))


@contextmanager
def naming(file: File) -> Iterator[None]:
    """Puts the path or URL before the message of an error."""
    try:
        yield
    except (_native.Error, OSError) as error:
        if file.data is not None:
            raise
        raise type(error)(f"{_native.without_secrets(file.path)}: {error}") from None


@dataclass(frozen=True)
class Choice:
    level: int | None
    max_error: float | None
    bbox: Sequence[float] | None = None
    partial: bool = False
    wgs84: bool = False


class Terrain:
    """A decoded terrain; `decode` and `Decoder.terrain` make one."""

    #: No sample that the terrain covers is further from it than this, vertically.
    max_error: float
    crs: str | None
    #: The GDAL geotransform of `to_raster()`.
    transform: tuple[float, ...]

    def __init__(self, native: _native.Terrain) -> None:
        self._native = native
        self.max_error, self.crs, transform = native.facts()
        self.transform = tuple(transform)

    @cached_property
    def _mesh(self) -> tuple[bytearray, bytearray]:
        return self._native.mesh()

    @cached_property
    def vertices(self) -> NDArray[np.float64]:
        """x, y and height, in world coordinates."""
        return np.frombuffer(self._mesh[0], np.float64).reshape(-1, 3)

    @cached_property
    def triangles(self) -> NDArray[np.uint32]:
        """Indices into `vertices`, counter-clockwise from above."""
        return np.frombuffer(self._mesh[1], np.uint32).reshape(-1, 3)

    @cached_property
    def colors(self) -> NDArray[np.uint8] | None:
        """The red, green and blue of each vertex, if the file has colours."""
        colors = self._native.colors()
        return None if colors is None else np.frombuffer(colors, np.uint8).reshape(-1, 3)

    def __repr__(self) -> str:
        return f"<Terrain of {len(self.vertices)} vertices, max_error {self.max_error:g}>"

    def sample(self, x: ArrayLike, y: ArrayLike) -> NDArray[np.float64]:
        """The heights at world positions, which broadcast; NaN where there is no data."""
        places = np.stack(np.broadcast_arrays(x, y), axis=-1).astype(np.float64)
        return np.frombuffer(self._native.sample(places.tobytes())).reshape(places.shape[:-1])

    def to_raster(self) -> NDArray[np.float64]:
        """The heights at the source's cells, or at those of the box; NaN where there is no data."""
        heights, width = self._native.raster()
        return np.frombuffer(heights).reshape(-1, width)

    def save(self, path: StrPath, *, texture: StrPath | None = None) -> None:
        """Writes ply, obj, glb, stl, xml (LandXML), dxf, 2dm, xyz or tif, by the extension.

        `texture` is a picture to drape over a glb: a GeoTIFF, or a PNG or JPEG with a world file, in the
        terrain's CRS.
        """
        with staged(path) as scratch:
            self._native.save(scratch, Path(path).suffix[1:].lower(), texture)


def decode(
    source: Bytes | StrPath,
    *,
    level: int | None = None,
    max_error: float | None = None,
    bbox: Sequence[float] | None = None,
    wgs84: bool = False,
    clip: Polygon | None = None,
    partial: bool = False,
    **opening: "Unpack[Opening]",
) -> Terrain:
    """Decodes bytes, a path or a URL, reading only what is needed.

    `level` counts from 0, the coarsest; `max_error` chooses the coarsest level within it. `bbox` is west,
    south, east and north in the terrain's coordinates, or with `wgs84` in longitude and latitude. `partial`
    keeps what is sound of a cut or damaged file, with a warning. `limit_vertices` replaces the limit of 50
    million in one block. `clip` is a file of polygons, or GeoJSON in memory: the mesh is cut along them, and
    there are no heights outside.
    """
    file = native_file(source, opening)
    with naming(file), polygon_file(clip) as path:
        return Terrain(_native.decode(file, Choice(level, max_error, bbox, partial, wgs84), path))


class Decoder:
    """Takes a file's bytes as they arrive, and has a terrain to show at any moment."""

    def __init__(self, **limits: "Unpack[Limits]") -> None:
        self._native = _native.Decoder(complete(complete(limits, Limits), Opening))

    def push(self, data: Bytes) -> None:
        """Raises `Error` if the bytes are corrupt; the terrain then stays as it was."""
        self._native.push(bytes(memoryview(data)))

    def finish(self) -> None:
        """Raises `Truncated` unless the file is complete."""
        self._native.finish()

    @property
    def level(self) -> int | None:
        """The last level that has arrived whole."""
        return self._native.level()

    @property
    def max_error(self) -> float | None:
        """The error of that level."""
        return self._native.max_error()

    def terrain(self) -> Terrain | None:
        """The terrain so far; None before the first level."""
        native = self._native.terrain()
        return None if native is None else Terrain(native)

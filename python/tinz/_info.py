"""What a file's header states."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _native
from ._decode import Bytes, Opening, native_file
from ._files import StrPath

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class LevelInfo:
    """A level, as the header states it."""

    #: The length of the prefix that holds it.
    end_byte: int
    vertices: int
    max_error: float
    #: Whether it is coded over wider blocks than the file's own.
    overview: bool
    #: Whether it is a pass over the cells, which adds no vertices.
    cells: bool
    blocks: int
    #: The columns and rows from one of those blocks to the next.
    block_size: tuple[int, int]


@dataclass(frozen=True)
class Info:
    """A file's header, in the words of `tinz info --json`."""

    #: 1, which every release reads, or 2.
    format: int
    kind: Literal["grid", "points"]
    width: int
    height: int
    #: West, south, east and north.
    bounds: tuple[float, float, float, float]
    crs: str | None
    height_range: tuple[float, float]
    #: Those of the last level.
    triangles: int
    #: How many of the levels this copy of the file holds.
    whole_levels: int
    #: The coarsest first.
    levels: list[LevelInfo]


def info(source: Bytes | StrPath, **opening: "Unpack[Opening]") -> Info:
    """Reads the header of bytes, a path or a URL, and warns if the file is cut short."""
    found = _native.info(native_file(source, opening))
    found["levels"] = [LevelInfo(**level) for level in found["levels"]]
    return Info(**found)

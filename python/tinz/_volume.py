"""Cut and fill."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _native
from ._decode import Bytes, Choice, Opening, native_file
from ._files import StrPath
from ._polygon import Polygon, polygon_file

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class VolumeReport:
    """The fields of `tinz volume --json`."""

    #: The volume where the first terrain is higher, where it is lower, and cut less fill.
    cut: float
    fill: float
    net: float
    #: The most by which each would change if the surfaces were off by their whole errors everywhere.
    uncertainty: float
    #: Such as "cubic metres".
    units: str
    #: Where both have ground.
    area: float
    #: The rest of the polygon; or with no polygon, where only one has ground.
    area_left_out: float
    area_units: str
    max_errors: tuple[float, float]
    #: None if there is no CRS.
    metres_per_unit: float | None


def volume(
    source: Bytes | StrPath,
    other: Bytes | StrPath | None = None,
    *,
    plane: float | None = None,
    within: Polygon | None = None,
    difference_map: StrPath | None = None,
    cell_size: float | None = None,
    level: int | None = None,
    max_error: float | None = None,
    crs: Any = None,
    **opening: "Unpack[Opening]",
) -> VolumeReport:
    """Measures a terrain against an `other` or a level `plane`, by the exact overlay of their triangles.

    `within` is a file of polygons, or GeoJSON in memory. `difference_map` is a .tif or .png to write of the
    first less the second, with cells of `cell_size` or else those of the first grid.
    """
    file = native_file(source, opening, crs)
    second = None if other is None else native_file(other, opening, crs)
    with polygon_file(within) as path:
        given = dict(other=second, plane=plane, within=path, difference_map=difference_map)
        found = _native.volume(file, Choice(level, max_error), dict(given, cell_size=cell_size))
    return VolumeReport(**found)

"""A progressive terrain codec: Delaunay TINs within a guaranteed vertical error.

data = tinz.encode(heights, max_error=2)
terrain = tinz.decode(data)
terrain.vertices, terrain.triangles, terrain.max_error
"""

from ._decode import Decoder, Terrain, decode
from ._encode import encode
from ._info import Info, LevelInfo, info
from ._jobs import (
    ContourReport,
    LevelErrors,
    RenderReport,
    TileReport,
    VerifyReport,
    contours,
    render,
    tiles,
    verify,
)
from ._native import DataWarning, Error, Truncated, Unsupported
from ._volume import VolumeReport, volume

__all__ = [
    "ContourReport",
    "DataWarning",
    "Decoder",
    "Error",
    "Info",
    "LevelErrors",
    "LevelInfo",
    "RenderReport",
    "Terrain",
    "TileReport",
    "Truncated",
    "Unsupported",
    "VerifyReport",
    "VolumeReport",
    "contours",
    "decode",
    "encode",
    "info",
    "render",
    "tiles",
    "verify",
    "volume",
]

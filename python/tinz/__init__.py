"""A progressive terrain codec: Delaunay TINs within a guaranteed vertical error.

data = tinz.encode(heights, max_error=2)
terrain = tinz.decode(data)
terrain.vertices, terrain.triangles, terrain.max_error
"""

from ._decode import Decoder, Terrain, decode
from ._encode import encode
from ._native import Error, Truncated

__all__ = ["Decoder", "Error", "Terrain", "Truncated", "decode", "encode"]

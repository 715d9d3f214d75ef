"""The libraries that tinz is compared with, and their settings.

Every mesh codec gets hmm's mesh, with x and y exact and heights rounded to steps of half the error. That
rounding is not counted against them, so their true error reaches 1.25 times the stated one. Their encoding
time includes hmm's.
"""

import gzip
import io
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

import DracoPy
import imagecodecs
import meshoptimizer
import numpy as np
from numpy.typing import NDArray
from pydelatin import Delatin
from quantized_mesh_encoder.encode import encode as encode_tile

T = TypeVar("T")
Floats = NDArray[np.float64]
Indices = NDArray[np.uint32]


@dataclass(frozen=True)
class Result:
    """Times are in seconds. None stands for whatever a library does not do."""

    name: str
    vertices: int | None = None
    size: int | None = None
    encode: float | None = None
    decode: float | None = None


@dataclass(frozen=True)
class Timer:
    repeats: int

    def fastest(self, work: Callable[[], T]) -> tuple[T, float]:
        times = []
        for _ in range(self.repeats):
            start = time.perf_counter()
            result = work()
            times.append(time.perf_counter() - start)
        return result, min(times)

    def codec(self, name: str, encode: Callable[[], bytes], decode: Callable[[bytes], object]) -> Result:
        data, encoding = self.fastest(encode)
        return Result(name, None, len(data), encoding, self.fastest(lambda: decode(data))[1])


def draco(vertices: Floats, triangles: Indices, timer: Timer) -> Result:
    """Level 10, with the fewest bits that hold the integer coordinates exactly."""
    bits = int(vertices.max()).bit_length()
    lattice = {"quantization_bits": bits, "quantization_range": 2**bits - 1, "quantization_origin": [0] * 3}
    return timer.codec(
        "Draco", lambda: DracoPy.encode(vertices, triangles, compression_level=10, **lattice), DracoPy.decode
    )


def in_strips(vertices: Floats, triangles: Indices) -> tuple[Floats, Indices]:
    """Triangles in meshoptimizer's order for least size, and vertices in their order of first use."""
    indices, ordered = np.empty(triangles.size, np.uint32), np.empty_like(vertices)
    meshoptimizer.optimize_vertex_cache_strip(indices, triangles.ravel(), vertex_count=len(vertices))
    meshoptimizer.optimize_vertex_fetch(ordered, indices, vertices)
    return ordered, indices


def quantized_mesh(vertices: Floats, triangles: Indices, timer: Timer) -> Result:
    """One tile in strip order, without normals, through gzip -9. Only the unzipping counts as decoding."""

    def encode() -> bytes:
        (ordered, indices), tile = in_strips(vertices, triangles), io.BytesIO()
        # The header is computed on the ellipsoid, so x and y must pass for degrees.
        ordered[:, :2] /= ordered[:, :2].max()
        encode_tile(tile, ordered, indices, sphere_method="naive")
        return gzip.compress(tile.getvalue(), 9)

    return timer.codec("quantized-mesh + gzip", encode, gzip.decompress)


def meshopt(vertices: Floats, triangles: Indices, timer: Timer) -> list[Result]:
    """Version 1 of both codecs, in strip order, with 16-bit coordinates if they fit; also through gzip -9."""
    meshoptimizer.encode_vertex_version(1)
    meshoptimizer.encode_index_version(1)
    # A vertex must be a multiple of 4 bytes.
    number, padding, stride = ("u2", 1, 8) if vertices.max() < 2**16 else ("u4", 0, 12)

    def encode() -> bytes:
        ordered, indices = in_strips(vertices, triangles)
        first: bytes = meshoptimizer.encode_vertex_buffer(
            np.pad(ordered.astype(number), ((0, 0), (0, padding)))
        )
        second: bytes = meshoptimizer.encode_index_buffer(indices)
        return len(first).to_bytes(4) + first + second

    def decode(data: bytes) -> None:
        split = 4 + int.from_bytes(data[:4])
        meshoptimizer.decode_vertex_buffer(len(vertices), stride, data[4:split])
        meshoptimizer.decode_index_buffer(triangles.size, 4, data[split:])

    return [
        timer.codec("meshoptimizer", encode, decode),
        timer.codec(
            "meshoptimizer + gzip",
            lambda: gzip.compress(encode(), 9),
            lambda data: decode(gzip.decompress(data)),
        ),
    ]


def meshes(heights: Floats, error: float, timer: Timer) -> Iterator[Result]:
    """hmm's greedy insertion, then each codec on its mesh."""
    grid = heights.astype(np.float32)
    mesh, meshing = timer.fastest(lambda: Delatin(grid, max_error=error))
    vertices, triangles = mesh.vertices.astype(np.float64), mesh.triangles.astype(np.uint32)
    vertices[:, 2] = np.rint((vertices[:, 2] - vertices[:, 2].min()) * 2 / error)
    yield Result("hmm", len(vertices), encode=meshing)
    given = vertices, triangles, timer
    for result in [draco(*given), quantized_mesh(*given), *meshopt(*given)]:
        yield replace(result, vertices=len(vertices), encode=meshing + (result.encode or 0))


def packed(data: object) -> bytes:
    """What an encoder of imagecodecs returned, which its types leave open."""
    assert isinstance(data, bytes | bytearray)
    return bytes(data)


def rasters(heights: Floats, error: float, timer: Timer) -> Iterator[Result]:
    """LERC through zstd -9, and SZ3 with an absolute bound. Both are checked against the bound."""
    grid = heights.astype(np.float32)

    def checked(name: str, encode: Callable[[], object], decode: Callable[[bytes], object]) -> Result:
        def coded() -> bytes:
            return packed(encode())

        if np.abs(np.asarray(decode(coded())) - grid).max() > error + np.spacing(np.abs(grid).max()):
            raise SystemExit(f"{name} broke the bound of {error}")
        return timer.codec(name, coded, decode)

    yield checked(
        "LERC + zstd",
        lambda: imagecodecs.zstd_encode(imagecodecs.lerc_encode(grid, level=error), level=9),
        lambda data: imagecodecs.lerc_decode(imagecodecs.zstd_decode(data)),
    )
    yield checked(
        "SZ3",
        lambda: imagecodecs.sz3_encode(grid, mode="abs", abs=error),
        lambda data: imagecodecs.sz3_decode(data, shape=grid.shape, dtype=grid.dtype),
    )

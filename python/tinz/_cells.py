"""Reads any choice of a grid's cells, from the blocks that hold them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._grid import Window

Indices = NDArray[np.intp]
Heights = NDArray[np.float64]
#: Gives the heights of windows that each lie in one block.
Read = Callable[[list[Window]], list[bytearray]]
#: Where some cells go in the result, and their rows and columns, which broadcast.
Part = tuple[Any, Indices, Indices]

#: The cells that are decoded at a time, 128 MB of them, so that a thin sample of a huge grid fits in memory.
BATCH_CELLS = 1 << 24


@dataclass(frozen=True)
class Facts:
    """What the header says of a grid at one level."""

    shape: tuple[int, int]
    block_shape: tuple[int, int]
    transform: tuple[float, ...]
    level: int
    max_error: float
    end_byte: int
    crs: str | None
    horizontal_wkt: str | None
    is_geographic: bool
    is_depth: bool
    #: The metres in a unit of x and y, and in one of height.
    unit: float | None
    height_unit: float | None

    def block_lengths(self, axis: int) -> tuple[int, ...]:
        """The last block also has the row or column that would have been its seam with a next one."""
        size, pitch = self.shape[axis], self.block_shape[axis]
        full = max(size - 2, 0) // pitch
        return (pitch,) * full + (size - full * pitch,)

    def blocks_with(self, axis: int, cells: Indices) -> Indices:
        return np.minimum(cells // self.block_shape[axis], len(self.block_lengths(axis)) - 1)


def crossings(facts: Facts, read: Read, rows: Indices, columns: Indices) -> Heights:
    """The cell of every row in every column."""
    groups = product(_groups(facts.blocks_with(0, rows)), _groups(facts.blocks_with(1, columns)))
    parts = ((np.ix_(down, across), rows[down, None], columns[across]) for down, across in groups)
    return _fill(np.empty((len(rows), len(columns))), facts, read, parts)


def points(facts: Facts, read: Read, rows: Indices, columns: Indices) -> Heights:
    """The cell of each row in its own column."""
    blocks = facts.blocks_with(0, rows) * len(facts.block_lengths(1)) + facts.blocks_with(1, columns)
    parts = ((group, rows[group], columns[group]) for group in _groups(blocks))
    return _fill(np.empty(len(rows)), facts, read, parts)


def _groups(blocks: Indices) -> list[Indices]:
    """For each block that occurs, the places where it does."""
    order = np.argsort(blocks, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(blocks[order])) + 1) if len(order) else []


def _around(rows: Indices, columns: Indices) -> Window:
    return int(columns.min()), int(rows.min()), int(np.ptp(columns)) + 1, int(np.ptp(rows)) + 1


def _fill(result: Heights, facts: Facts, read: Read, parts: Iterator[Part]) -> Heights:
    at_once = max(1, BATCH_CELLS // (facts.block_shape[0] * facts.block_shape[1]))
    while batch := list(islice(parts, at_once)):
        windows = [_around(rows, columns) for _, rows, columns in batch]
        for (place, rows, columns), (x, y, width, _), heights in zip(
            batch, windows, read(windows), strict=True
        ):
            result[place] = np.frombuffer(heights).reshape(-1, width)[rows - y, columns - x]
    return result

"""Where a file of format 2 keeps its bytes, read from its index as spec/format2.md describes it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, product
from math import ceil
from typing import Any

PAGE_SIDE = 8


@dataclass
class Tiling:
    levels: range
    pitch: list[int]
    index_bytes: int
    # With the index.
    total_bytes: int
    # For each column and row of blocks, the bytes of its run in each level. An empty block has none.
    runs: dict[tuple[int, int], list[int]]

    def bytes_under(self, columns: range, rows: range, level: int) -> int:
        """The runs, up to a level, of the blocks that have any of these cells."""
        across, down = (
            range(cells[0] // pitch, cells[-1] // pitch + 1)
            for cells, pitch in zip((columns, rows), self.pitch, strict=True)
        )
        count = level + 1 - self.levels.start
        return sum(sum(self.runs.get(block, [])[:count]) for block in product(across, down))


def read_uint(stream: Iterator[int]) -> int:
    byte = next(stream)
    return byte if byte < 128 else byte - 128 + 128 * read_uint(stream)


def read_listing(stream: Iterator[int], levels: int) -> list[int]:
    if not (first := read_uint(stream)):
        return []
    lengths = [first]
    _low, _rise, _share = read_uint(stream), read_uint(stream), next(stream)
    for _ in range(levels - 1):
        lengths.append(read_uint(stream))
        _share = next(stream)
    return lengths


def read_index(data: bytes, columns: int, rows: int, levels: int) -> dict[tuple[int, int], list[int]]:
    runs = {}
    for page, (top, left) in enumerate(product(range(0, rows, PAGE_SIDE), range(0, columns, PAGE_SIDE))):
        stream = iter(memoryview(data)[int.from_bytes(data[8 * page : 8 * page + 6], "little") :])
        number, *_starts = (read_uint(stream) for _ in range(1 + levels))
        if number != page:
            raise SystemExit(f"page {page} of the index calls itself {number}; run tinz verify on the file")
        for row, column in product(range(top, rows)[:PAGE_SIDE], range(left, columns)[:PAGE_SIDE]):
            runs[column, row] = read_listing(stream, levels)
    return runs


def tilings(data: bytes, info: Any) -> list[Tiling]:
    """Coarsest first, given the file and its `info --json`. The first one's bytes include the header."""
    if info["format"] != 2:
        raise SystemExit("the file has no index; give a grid of more than 16 blocks")
    found, ends = [], [0, *(level["end_byte"] for level in info["levels"])]
    for pitch, group in groupby(range(len(ends) - 1), lambda level: info["levels"][level]["block_size"]):
        first, *later = group
        levels = range(first, first + 1 + len(later))
        columns, rows = ceil((info["width"] - 1) / pitch[0]), ceil((info["height"] - 1) / pitch[1])
        runs = {(0, 0): [ends[level + 1] - ends[level] for level in levels]}
        if columns * rows > 1:
            runs = read_index(data[ends[first] : ends[first + 1]], columns, rows, len(levels))
        total = ends[levels.stop] - ends[first]
        found.append(Tiling(levels, pitch, total - sum(map(sum, runs.values())), total, runs))
    return found

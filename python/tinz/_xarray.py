"""The engine with which xarray opens a grid. Only xarray imports this, through the package's entry point."""

import os
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
import xarray
from xarray.backends import BackendArray, BackendEntrypoint, CachingFileManager
from xarray.core import indexing

from . import _cells, _cf, _native
from ._cells import Facts, Heights, Indices
from ._decode import Bytes, Choice, File, Opening, naming, native_file
from ._grid import Window

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _is_url(path: str) -> bool:
    return re.match("https?://", path, re.IGNORECASE) is not None


class _Opened:
    """A file as xarray's cache of open files keeps it.

    The arguments are the cache's key, so they can be hashed, and pickled copies of an array share one file.
    """

    def __init__(
        self, source: bytes | str, opening: tuple[tuple[str, Any], ...], choice: Choice, mode: str
    ) -> None:
        self.cells = _native.Cells(native_file(source, dict(opening)), choice)
        self.facts = Facts(**self.cells.facts())
        self.process = os.getpid()

    def close(self) -> None:
        """The file closes when this is dropped, so reads that are under way can finish."""


class _Plane(BackendArray):
    """A value for each cell, worked out for the cells that are indexed."""

    def __init__(self, facts: Facts) -> None:
        self.facts, self.shape, self.dtype = facts, facts.shape, np.dtype(np.float64)

    def crossings(self, rows: Indices, columns: Indices) -> Heights:
        raise NotImplementedError

    def points(self, rows: Indices, columns: Indices) -> Heights:
        raise NotImplementedError

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Heights:
        rows, columns = (
            np.arange(size)[index] for size, index in zip(self.facts.shape, key.tuple, strict=True)
        )
        if isinstance(key, indexing.VectorizedIndexer):
            rows, columns = np.broadcast_arrays(rows, columns)
            return self.points(rows.ravel(), columns.ravel()).reshape(rows.shape)
        return self.crossings(rows.ravel(), columns.ravel()).reshape(rows.shape + columns.shape)

    def variable(self, attributes: dict[str, Any], **encoding: Any) -> xarray.Variable:
        chunks = {"y": self.facts.block_lengths(0), "x": self.facts.block_lengths(1)}
        lazy = indexing.LazilyIndexedArray(self)
        return xarray.Variable(("y", "x"), lazy, attributes, {"preferred_chunks": chunks, **encoding})


class _Heights(_Plane):
    """It pickles without its open file, and opens that again when it is next read."""

    def __init__(self, file: File, choice: Choice) -> None:
        source, opening = file.path if file.data is None else file.data, tuple(file.opening.items())
        # Without a mode, a pickled manager passes on its placeholder for one.
        self.file, self.manager = file, CachingFileManager(_Opened, source, opening, choice, mode="r")
        with naming(file):
            super().__init__(self.manager.acquire().facts)

    def crossings(self, rows: Indices, columns: Indices) -> Heights:
        return _cells.crossings(self.facts, self._read, rows, columns)

    def points(self, rows: Indices, columns: Indices) -> Heights:
        return _cells.points(self.facts, self._read, rows, columns)

    def _read(self, windows: list[Window]) -> list[bytearray]:
        with naming(self.file):
            # The threads of a download do not survive a fork.
            if self.manager.acquire().process != os.getpid():
                self.manager.close()
            opened: _Opened = self.manager.acquire()
            if opened.facts != self.facts:
                raise _native.Error("it has changed since it was opened; open it again")
            try:
                return opened.cells.read(windows)
            except OSError:
                # A download that has failed stays so. The next read starts another.
                self.manager.close()
                raise


class _Centres(_Plane):
    """The x (0) or y (1) of the cells' centres."""

    def __init__(self, facts: Facts, axis: int) -> None:
        super().__init__(facts)
        self.terms = facts.transform[3 * axis : 3 * axis + 3]

    def crossings(self, rows: Indices, columns: Indices) -> Heights:
        return self.points(rows[:, None], columns)

    def points(self, rows: Indices, columns: Indices) -> Heights:
        corner, per_column, per_row = self.terms
        return np.asarray(corner + (columns + 0.5) * per_column + (rows + 0.5) * per_row)


def _coordinates(facts: Facts) -> dict[str, xarray.Variable]:
    (x, y), (of_x, of_y) = (_Centres(facts, axis) for axis in (0, 1)), _cf.of_axes(facts)
    if facts.transform[2] or facts.transform[4]:
        # A column of a rotated grid has no one x. These are the names that rioxarray gives.
        return {"xc": x.variable(of_x), "yc": y.variable(of_y)}
    rows, columns = (np.arange(size) for size in facts.shape)
    return {
        "y": xarray.Variable("y", y.points(rows, columns[:1]), of_y | {"axis": "Y"}),
        "x": xarray.Variable("x", x.points(rows[:1], columns), of_x | {"axis": "X"}),
    }


def _lasting(source: object) -> Bytes | str:
    """The source as it can be opened later, from any working folder."""
    if isinstance(source, Bytes):
        return source
    if not isinstance(source, str | os.PathLike):
        raise TypeError(f"tinz opens a path, a URL or bytes, not {type(source).__name__}")
    path = os.fsdecode(source)
    return path if _is_url(path) else os.path.abspath(os.path.expanduser(path))


class TinzBackend(BackendEntrypoint):
    """Opens a grid from a path, a URL or bytes as the variable `elevation`, and reads only its header.

    `level`, `max_error`, `timeout` and the limits are those of `tinz.decode`.
    """

    description = "Open .tinz terrain lazily, from a file or a URL"
    open_dataset_parameters = ("filename_or_obj", "drop_variables", "level", "max_error")

    def guess_can_open(self, filename_or_obj: object) -> bool:
        if not isinstance(filename_or_obj, str | os.PathLike):
            return False
        path = os.fsdecode(filename_or_obj)
        return (re.split("[?#]", path)[0] if _is_url(path) else path).lower().endswith(".tinz")

    def open_dataset(
        self,
        filename_or_obj: object,
        *,
        drop_variables: str | Iterable[str] | None = None,
        level: int | None = None,
        max_error: float | None = None,
        # Callers give these to any engine. Here there is nothing left for them to decode.
        mask_and_scale: object = None,
        decode_coords: object = None,
        decode_times: object = None,
        **opening: "Unpack[Opening]",
    ) -> xarray.Dataset:
        file = native_file(_lasting(filename_or_obj), opening)
        heights, name = _Heights(file, Choice(level, max_error)), _native.without_secrets(file.path)
        facts = heights.facts
        elevation = heights.variable(_cf.of_heights(facts), grid_mapping="spatial_ref", _FillValue=np.nan)
        mapping = xarray.Variable((), 0, _cf.grid_mapping(facts, name))
        dataset = xarray.Dataset({"elevation": elevation}, _coordinates(facts) | {"spatial_ref": mapping})
        dataset = dataset.drop_vars(drop_variables or [], errors="ignore")
        if file.data is None:
            dataset.encoding["source"] = name
        dataset.set_close(heights.manager.close)
        return dataset

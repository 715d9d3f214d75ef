"""Lidar on a cluster: the client leads, and workers leave their results in a folder that all of them see."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

from . import _native
from ._files import StrPath, staged
from ._grid import Settings
from ._source import native_reading

_ENDINGS = (".las", ".laz", ".las.gz", ".laz.gz", ".las.zip", ".laz.zip")

#: The cloud that this process last worked on, by its scratch folder.
_opened: dict[str, _native.SharedCloud] = {}
_turn = Lock()


def is_lidar(source: Any) -> bool:
    """Whether `source` is a list of paths, a LAS or LAZ file, or a folder that holds one."""
    if isinstance(source, list | tuple):
        return bool(source) and all(isinstance(path, str | os.PathLike) for path in source)
    if not isinstance(source, str | os.PathLike):
        return False
    names = os.listdir(source) if os.path.isdir(source) else [os.fspath(source).split("?")[0]]
    return any(name.lower().endswith(_ENDINGS) for name in names)


@dataclass(frozen=True)
class Job:
    """All that a worker needs to know."""

    paths: list[str]
    reading: dict[str, Any]
    settings: Settings
    folder: str

    def open(self, quiet: bool) -> _native.SharedCloud:
        return _native.SharedCloud(self.paths, self.reading, self.settings, self.folder, quiet)

    def work(self, step: str, max_error: float | None, task: int) -> None:
        with _turn:
            if self.folder not in _opened:
                _opened.clear()
                _opened[self.folder] = self.open(quiet=True)
            cloud = _opened[self.folder]
        cloud.work(step, max_error, task)


def _absolute(path: StrPath) -> str:
    return os.path.abspath(path) if os.path.exists(path) else os.fspath(path)


def encode_cloud(
    source: StrPath | Sequence[StrPath],
    output: StrPath,
    reading: Mapping[str, Any],
    settings: Settings,
    scratch: StrPath | None,
    each: Callable[[Callable[[int], None], int], None],
) -> None:
    """`each` calls a function on the workers, with every number below a count."""
    paths = [_absolute(path) for path in ([source] if isinstance(source, str | os.PathLike) else source)]
    native = native_reading(reading)
    native["breaklines"] = native["breaklines"] and _absolute(native["breaklines"])
    home = Path(scratch or Path(output).parent).absolute()
    # Tasks may still be writing when an interrupt removes the folder.
    with staged(output) as result, TemporaryDirectory("", ".tinz-", home, True) as folder:
        job = Job(paths, native, settings, folder)

        def run(step: str, max_error: float | None, tasks: int) -> None:
            each(lambda task: job.work(step, max_error, task), tasks)

        try:
            job.open(quiet=False).lead(result, run)
        finally:
            _opened.pop(folder, None)

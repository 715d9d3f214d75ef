"""Output that appears whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

StrPath = str | os.PathLike[str]


@contextmanager
def staged(target: StrPath) -> Iterator[Path]:
    """A path in a scratch folder beside `target`, which it replaces if all goes well."""
    with TemporaryDirectory(prefix=".tinz-", dir=Path(target).absolute().parent) as folder:
        path = Path(folder) / "output"
        yield path
        path.replace(target)

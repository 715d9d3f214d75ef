"""Where the native part sends what the command line would print beside its result."""

import inspect
import logging
import warnings

from . import _native


def warn(text: str) -> None:
    """Blames the first line outside this package, however deep the call."""
    frame, depth = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    warnings.warn(text, _native.DataWarning, stacklevel=depth)


def note(text: str) -> None:
    logging.getLogger(__package__).info(text)

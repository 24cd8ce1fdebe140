"""Starting processes without a standard error, for Python and libraries write to it unasked."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from dc2marc.errors import is_debugging

_STANDARD_ERROR = 2


@contextmanager
def standard_error_muted() -> Iterator[int]:
    """Gives a descriptor that still leads to it."""
    with Path(os.devnull).open("wb") as nowhere, os.fdopen(os.dup(_STANDARD_ERROR), "wb") as real:
        try:
            if not is_debugging():
                os.dup2(nowhere.fileno(), _STANDARD_ERROR)
            yield real.fileno()
        finally:
            os.dup2(real.fileno(), _STANDARD_ERROR)

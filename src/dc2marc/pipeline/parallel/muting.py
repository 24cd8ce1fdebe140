"""Start processes without standard error, so that their tracebacks never reach the user."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from dc2marc.errors import is_debugging

_STANDARD_ERROR = 2


@contextmanager
def standard_error_muted() -> Iterator[int]:
    """Redirect standard error to the null device. Yield a descriptor for the real one."""
    with Path(os.devnull).open("wb") as nowhere, os.fdopen(os.dup(_STANDARD_ERROR), "wb") as real:
        try:
            if not is_debugging():
                os.dup2(nowhere.fileno(), _STANDARD_ERROR)
            yield real.fileno()
        finally:
            os.dup2(real.fileno(), _STANDARD_ERROR)

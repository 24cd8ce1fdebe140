"""The command line: the only part of dc2marc that prints."""

import gc
import sys
from typing import NoReturn

# Converting makes many small objects and almost no reference cycles, so the garbage collector
# need not run often. Python's default is 700 or 2,000, depending on its version.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main() -> NoReturn:
    """Run the command line, and exit with its status."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from dc2marc.cli.app import run

    status = run()
    # Skip the garbage collections at exit. They take a tenth of the time of a run with one page.
    gc.freeze()
    sys.exit(status)

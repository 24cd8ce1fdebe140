"""The command line: the only part of dc2marc that prints."""

import gc
import sys
from typing import NoReturn

# Converting makes many small objects and next to no cycles; Python's default is 700 or 2,000.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main() -> NoReturn:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from dc2marc.cli.app import run

    status = run()
    gc.freeze()  # spares the collections at exit, a tenth of the time for one page
    sys.exit(status)

"""The directory in which the server keeps its collections."""

import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from itertools import chain, count
from pathlib import Path

from dc2marc.collection.file import SUFFIX, Collection, new_collection
from dc2marc.errors import OutputError, UsageError
from dc2marc.web.problems import ProblemError

MAX_NAME_LENGTH = 60
_PUNCTUATION = " .,'&()+_-"
_WINDOWS_DEVICE = r"(?i)(con|prn|aux|nul|com\w|lpt\w) *(\.|$)"


class CollectionDirectory:
    """The files NAME.collection in one directory, which is made when it is first needed.

    A name from a request is only compared with the names of the files that are there.
    """

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()

    def files(self, suffix: str = SUFFIX) -> dict[str, Path]:
        """Return the files that have this suffix, by their names without it."""
        try:
            found = [path for path in self.path.iterdir() if path.suffix == suffix]
        except FileNotFoundError:
            return {}
        except OSError as error:
            raise storage_problem(error) from error
        # A name that is not printable holds bytes that could not be sent to a browser.
        visible = (path for path in found if path.stem.isprintable() and path.name[0] != ".")
        return {path.stem: path for path in sorted(visible, key=lambda path: path.stem.casefold())}

    def file(self, name: str) -> Path:
        """Return the file of a collection. Raise ProblemError (404) if there is none."""
        if (found := self.files().get(name)) is None:
            raise ProblemError(HTTPStatus.NOT_FOUND, f"there is no collection “{name}”")
        return found

    @contextmanager
    def open(self, name: str) -> Iterator[Collection]:
        """Open a collection for one thread. Raise ProblemError if it is missing or damaged."""
        with open_collection(self.file(name)) as collection:
            yield collection

    @contextmanager
    def create(self, name: str) -> Iterator[Collection]:
        """Yield an empty collection, which appears only if the block ends well."""
        _require_plain_name(name)
        if self.free_name(name) != name:
            raise ProblemError(HTTPStatus.CONFLICT, f"there is a collection “{name}” already")
        file = self.path / f"{name}{SUFFIX}"
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            with new_collection(file) as collection:
                yield collection
        except OSError as error:
            raise storage_problem(error) from error
        except (OutputError, UsageError) as error:
            raise UsageError(_without_path(error, file)) from error

    def free_name(self, name: str) -> str:
        """Return the name, with a number after it if a collection has that name already."""
        taken = set(map(_folded, self.files()))
        names = chain([name], (f"{name} ({number})" for number in count(2)))
        return next(other for other in names if _folded(other) not in taken)


@contextmanager
def open_collection(file: Path) -> Iterator[Collection]:
    """Open a collection, so that no message shows where the server keeps it."""
    try:
        collection = Collection(file)
    except UsageError as error:
        raise ProblemError(HTTPStatus.UNPROCESSABLE_ENTITY, _without_path(error, file)) from error
    try:
        with collection:
            yield collection
    except OutputError as error:
        raise ProblemError(HTTPStatus.INSUFFICIENT_STORAGE, _without_path(error, file)) from error


def storage_problem(error: OSError) -> ProblemError:
    """Return the error for a directory or file that the system refuses."""
    detail = f"the server cannot use its directory of collections: {error.strerror}"
    return ProblemError(HTTPStatus.INSUFFICIENT_STORAGE, detail)


def _require_plain_name(name: str) -> None:
    """Accept only a name that is the name of one ordinary file on every system."""
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise UsageError(f"the name of a collection has 1 to {MAX_NAME_LENGTH} characters")
    for character in name:
        if unicodedata.category(character)[0] not in "LMN" and character not in _PUNCTUATION:
            raise UsageError(f"the name of a collection cannot hold {character!r}")
    if not name[0].isalnum() or name[-1] in " .":
        raise UsageError("a name starts with a letter or a digit, and does not end with a stop")
    if re.match(_WINDOWS_DEVICE, name):
        raise UsageError(f"Windows reserves the name “{name}”; choose another")


def _folded(name: str) -> str:
    """Return the name as the file systems of Windows and macOS compare it."""
    return unicodedata.normalize("NFC", name).casefold()


def _without_path(error: Exception, file: Path) -> str:
    return str(error).replace(os.fspath(file), f"“{file.stem}”")

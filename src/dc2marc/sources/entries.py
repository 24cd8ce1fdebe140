"""What a source yields besides inputs, and the guards that turn its errors into failed inputs."""

from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple, TypeVar

from dc2marc.errors import Dc2marcError, InputError, describe_bug
from dc2marc.readers.input import Input, failed_input, input_raising

_T = TypeVar("_T")


class NotFoundError(InputError):
    """The server says that it has no such page, which may be a passing fault."""


class GoneError(NotFoundError):
    """The server says that the page has been removed for good."""


class NoticeError(InputError):
    """The input is no page or record, but a warning about a whole source."""


class OtherFile(NamedTuple):
    """A file in a directory that holds nothing to convert. It is only counted."""

    suffix: str


class Signal(Enum):
    """A request from a source to the code that reads from it."""

    WAITING = auto()  # nothing has arrived for a while, so pass on the results that are ready
    CATCH_UP = auto()  # read no further until every input so far has been dealt with


class Checkpoint:
    """A place among the inputs at which a source saves its progress.

    Call `reach` once every input before it has been dealt with, and never sooner.
    """

    def __init__(self, on_reaching: Callable[[], None]) -> None:
        self.reach = on_reaching


def notice(name: str, warning: str) -> Input:
    """Make an input whose result is only a warning, about the source of this name."""
    return input_raising(name, NoticeError(warning))


def catch_file_errors(name: str, found: Iterable[_T]) -> Iterator[_T | Input]:
    """Yield what one file gives. An error ends it with a failed input, and the run goes on."""
    try:
        yield from found
    except InputError as error:
        yield failed_input(name, str(error))
    except Exception as error:
        yield failed_input(name, describe_bug(error))


def catch_bugs(name: str, found: Iterable[_T]) -> Iterator[_T | Input]:
    """Yield what one source gives. A bug of ours ends it with a failed input, and the run goes on.

    Errors that dc2marc raises on purpose pass through.
    """
    try:
        yield from found
    except Dc2marcError:
        raise
    except Exception as error:
        yield failed_input(name, f"not read to its end: {describe_bug(error)}")

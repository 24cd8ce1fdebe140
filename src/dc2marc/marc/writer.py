"""Records to a stream, in any output form."""

from collections.abc import Callable
from pathlib import PurePath
from typing import BinaryIO, NamedTuple

from dc2marc.errors import UsageError
from dc2marc.marc.iso2709 import encode_record
from dc2marc.marc.notes import split_long_notes
from dc2marc.marc.record import Record
from dc2marc.marc.text import format_record


class _Form(NamedTuple):
    extension: str
    encode: Callable[[Record], tuple[bytes, list[str]]]
    separator: bytes = b""


def _as_iso2709(record: Record) -> tuple[bytes, list[str]]:
    record, warnings = split_long_notes(record)
    return encode_record(record), warnings


def _as_text(record: Record) -> tuple[bytes, list[str]]:
    return format_record(record).encode(), []


_FORMS = {"mrc": _Form(".mrc", _as_iso2709), "text": _Form(".txt", _as_text, b"\n")}
FORMS = tuple(_FORMS)
CHARSETS = ("utf-8", "marc-8")


def form_for(path: PurePath) -> str | None:
    """The form that a file's extension suggests."""
    suffix = path.suffix.lower()
    return next((name for name, form in _FORMS.items() if form.extension == suffix), None)


class RecordWriter:
    """Use as a context manager: some forms end with closing text."""

    def __init__(self, stream: BinaryIO, form: str = "mrc", charset: str = "utf-8") -> None:
        if charset != "utf-8":
            raise UsageError(f"the form {form} cannot be written in {charset}")
        self._stream = stream
        self._form = _FORMS[form]
        self.count = 0

    def __enter__(self) -> "RecordWriter":
        return self

    def __exit__(self, *exception: object) -> None:
        self._stream.flush()

    def write(self, record: Record) -> list[str]:
        """Write one record and return warnings. On RecordError nothing has been written."""
        data, warnings = self._form.encode(record)
        self._stream.write(self._form.separator + data if self.count else data)
        self.count += 1
        return warnings

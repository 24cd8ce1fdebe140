"""Writes records to a stream, in any output form.

To add a form, write a module with the two functions of `_FormModule`, and add a row to `_FORMS`.
"""

from functools import cache, lru_cache
from importlib import import_module
from typing import TYPE_CHECKING, BinaryIO, NamedTuple, Protocol, Self, cast

from dc2marc.errors import RecordError, UsageError
from dc2marc.marc.charsets import MARC_8, UTF_8
from dc2marc.marc.declaration import declare, declare_flat
from dc2marc.marc.dialects import dialect_of
from dc2marc.marc.flat import FlatRecord, flatten
from dc2marc.marc.marcxml import CLOSING, OPENING
from dc2marc.marc.record import LEADER_LENGTH, ControlField, DataField, Record, texts_of
from dc2marc.marc.text import escape_controls

if TYPE_CHECKING:
    from pathlib import PurePath

CHARSETS = (UTF_8, MARC_8)


class _FormModule(Protocol):
    """The functions that the writer module of each form has.

    The record that they get is well formed, and already declares its character set.
    """

    def encode_record(self, record: Record, dialect: str, charset: str) -> tuple[bytes, list[str]]:
        """Return the bytes of the record, and any warnings."""

    def encode_flat(self, flat: FlatRecord) -> bytes | None:
        """Return the same bytes in UTF-8 by a fast path, or None to use `encode_record`."""


class _OutputForm(NamedTuple):
    extensions: tuple[str, ...]
    module: str  # imported only when the form is written
    charsets: tuple[str, ...] = (UTF_8,)
    opening: bytes = b""
    separator: bytes = b""
    closing: bytes = b""
    frame: bytes = b"%b"  # around each record


_FORMS = {
    "mrc": _OutputForm((".mrc", ".marc"), "iso2709.writer", CHARSETS),
    "xml": _OutputForm((".xml", ".marcxml"), "marcxml.writer", opening=OPENING, closing=CLOSING),
    "json": _OutputForm(
        (".json",), "marcjson.writer", opening=b"[", separator=b",", closing=b"\n]\n", frame=b"\n%b"
    ),
    "jsonl": _OutputForm((".jsonl", ".ndjson"), "marcjson.writer", frame=b"%b\n"),
    "mrk": _OutputForm((".mrk", ".mrk8"), "mrk.writer", CHARSETS),
    "text": _OutputForm((".txt",), "text", separator=b"\n"),
}
FORMS = tuple(_FORMS)


def form_for(path: "PurePath") -> str | None:
    """Return the form that a file's extension suggests, or None."""
    suffix = path.suffix.lower()
    return next((name for name, form in _FORMS.items() if suffix in form.extensions), None)


def charsets_of(form: str) -> tuple[str, ...]:
    """Return the character sets in which a form can be written."""
    return _FORMS[form].charsets


def require_form(form: str, charset: str) -> None:
    """Raise UsageError unless the form exists and can be written in this character set."""
    if form not in _FORMS:
        raise UsageError(f"unknown form {form!r}; choose from {', '.join(FORMS)}")
    if charset not in CHARSETS:
        raise UsageError(f"unknown character set {charset!r}; choose from {', '.join(CHARSETS)}")
    if charset not in _FORMS[form].charsets:
        raise UsageError(f"the form {form} is always UTF-8; only mrc and mrk can hold {charset}")


def encode(record: Record | FlatRecord, form: str, charset: str) -> tuple[bytes, list[str]]:
    """Return the bytes of one record for an `EncodedWriter`, and any warnings.

    Raises RecordError if the form or the character set cannot hold the record.
    """
    module = _form_module(form)
    if charset == UTF_8:
        flat = record if isinstance(record, FlatRecord) else flatten(record)
        declared = flat and declare_flat(flat)
        if declared and (data := module.encode_flat(declared)):
            return data, []
    if isinstance(record, FlatRecord):
        record = record.unflatten()
    else:
        require_well_formed(record)
    dialect = dialect_of(record)
    try:
        record, warnings = declare(record, dialect, charset)
        data, more = module.encode_record(record, dialect, charset)
    except UnicodeEncodeError as fault:
        raise RecordError(f"{fault.object[fault.start]!a} is no character") from fault
    return data, warnings + more


@cache
def _form_module(form: str) -> _FormModule:
    return cast(_FormModule, import_module(f"dc2marc.marc.{_FORMS[form].module}"))


class EncodedWriter:
    """Writes records that `encode` has already turned into bytes.

    Use it as a context manager, because some forms end with closing text.
    """

    def __init__(self, stream: BinaryIO, form: str, charset: str) -> None:
        require_form(form, charset)
        self._is_terminal = stream.isatty()
        if self._is_terminal and form == "mrc":
            raise UsageError("ISO 2709 is not for a terminal")
        self._stream = stream
        self._form = _FORMS[form]
        self.count = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *exception: object) -> None:
        # After an exception the closing text is left out, so that the output does not look
        # complete.
        if kind is None:
            self._stream.write((b"" if self.count else self._form.opening) + self._form.closing)
        self._stream.flush()

    def write(self, data: bytes) -> None:
        """Write one encoded record, after the form's opening text or separator."""
        if self._is_terminal:
            data = "\n".join(map(escape_controls, data.decode().split("\n"))).encode()
        form = self._form
        self._stream.write((form.separator if self.count else form.opening) + form.frame % data)
        self.count += 1


class RecordWriter:
    """Writes records to a binary stream in one form and character set.

    Use it as a context manager, because some forms end with closing text.
    """

    def __init__(self, stream: BinaryIO, form: str = "mrc", charset: str = UTF_8) -> None:
        self._writer = EncodedWriter(stream, form, charset)
        self._form = form
        self._charset = charset

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *exception: object) -> None:
        self._writer.__exit__(kind, *exception)

    def write(self, record: Record) -> list[str]:
        """Write one record and return warnings. On RecordError nothing has been written."""
        data, warnings = encode(record, self._form, self._charset)
        self._writer.write(data)
        return warnings


def require_well_formed(record: Record) -> None:
    """Raise RecordError unless the record meets the conditions that all forms share.

    The leader, tags, indicators and subfield codes must be printable ASCII, and have the lengths
    that the leader states. No text may hold a MARC delimiter. JSON and .mrk could carry one, but
    the next program that writes ISO 2709 would turn it into a false field or subfield.
    """
    leader = record.leader
    if not _is_code(leader, LEADER_LENGTH):
        raise RecordError(f"the leader {leader!r} is not {LEADER_LENGTH} ASCII characters")
    if not record.fields:
        raise RecordError("the record has no fields")
    count = int(leader[10]) if leader[10].isdigit() else 2
    length = int(leader[11]) - 1 if leader[11].isdigit() else 1
    for field in record.fields:
        if isinstance(field, ControlField):
            _require_tag_and_indicators(field.tag, "", 0)
        else:
            _require_tag_and_indicators(field.tag, field.indicators, count)
        text = "".join(texts_of(field))
        if "\x1d" in text or "\x1e" in text or "\x1f" in text:
            raise RecordError(f"field {field.tag} holds a MARC delimiter in its text")
    data_fields = (field for field in record.fields if isinstance(field, DataField))
    for code in {subfield[0] for field in data_fields for subfield in field.subfields}:
        if not _is_code(code, length):
            raise RecordError(f"the subfield code {code!r} does not fit leader/11, {leader[11]!r}")


@lru_cache(maxsize=4096)
def _require_tag_and_indicators(tag: str, indicators: str, count: int) -> None:
    if not _is_code(tag, 3):
        raise RecordError(f"the tag {tag!r} is not three ASCII characters")
    if not _is_code(indicators, count):
        raise RecordError(f"field {tag} needs {count} indicators, not {indicators!r}")


def _is_code(text: str, length: int) -> bool:
    return len(text) == length and text.isascii() and text.isprintable()

"""Records to a stream, in any output form."""

from collections.abc import Callable
from pathlib import PurePath
from typing import BinaryIO, NamedTuple, Self

from dc2marc.errors import RecordError, UsageError
from dc2marc.marc.charsets import MARC_8, UTF_8, Encoder
from dc2marc.marc.declaration import declare
from dc2marc.marc.dialects import BLCMP, dialect_of
from dc2marc.marc.iso2709 import writer as iso2709
from dc2marc.marc.marcxml import writer as marcxml
from dc2marc.marc.notes import split_long_notes
from dc2marc.marc.record import Record
from dc2marc.marc.text import format_record, spelled_out
from dc2marc.marc.wellformed import require_well_formed

CHARSETS = (UTF_8, MARC_8)

_Encoded = tuple[bytes, list[str]]


class _Form(NamedTuple):
    extensions: tuple[str, ...]
    encode: Callable[[Record, str, str], _Encoded]  # of a record, its dialect and a character set
    charsets: tuple[str, ...] = (UTF_8,)
    opening: bytes = b""
    separator: bytes = b""
    closing: bytes = b""


def _encoder(charset: str) -> Encoder:
    if charset == UTF_8:
        return str.encode
    from dc2marc.marc.charsets import marc8_encoder

    return marc8_encoder.encode


def _as_iso2709(record: Record, dialect: str, charset: str) -> _Encoded:
    encode = _encoder(charset)
    warnings = [] if dialect == BLCMP else _levels_lost(record, "only BLCMP's directory has them")
    try:
        return iso2709.encode_record(record, dialect, encode), warnings
    except iso2709.FieldTooLongError:
        record, splits = split_long_notes(record, dialect, encode)
        return iso2709.encode_record(record, dialect, encode), warnings + splits


def _as_xml(record: Record, dialect: str, charset: str) -> _Encoded:
    return marcxml.encode_record(record)


def _as_json(record: Record, dialect: str, charset: str) -> _Encoded:
    from dc2marc.marc import marcjson

    return b"\n" + marcjson.encode_record(record), []


def _as_json_line(record: Record, dialect: str, charset: str) -> _Encoded:
    from dc2marc.marc import marcjson

    return marcjson.encode_record(record) + b"\n", []


def _as_mrk(record: Record, dialect: str, charset: str) -> _Encoded:
    from dc2marc.marc import mrk

    data, warnings = mrk.encode_record(record, charset)
    return data, warnings + _levels_lost(record, ".mrk has no place for them")


def _as_text(record: Record, dialect: str, charset: str) -> _Encoded:
    return format_record(record).encode(), []


def _levels_lost(record: Record, reason: str) -> list[str]:
    return [f"the levels of the fields were left out: {reason}"] if record.has_levels else []


_FORMS = {
    "mrc": _Form((".mrc", ".marc"), _as_iso2709, CHARSETS),
    "xml": _Form((".xml", ".marcxml"), _as_xml, opening=marcxml.OPENING, closing=marcxml.CLOSING),
    "json": _Form((".json",), _as_json, opening=b"[", separator=b",", closing=b"\n]\n"),
    "jsonl": _Form((".jsonl", ".ndjson"), _as_json_line),
    "mrk": _Form((".mrk", ".mrk8"), _as_mrk, CHARSETS),
    "text": _Form((".txt",), _as_text, separator=b"\n"),
}
FORMS = tuple(_FORMS)


def form_for(path: PurePath) -> str | None:
    """The form that a file's extension suggests."""
    suffix = path.suffix.lower()
    return next((name for name, form in _FORMS.items() if suffix in form.extensions), None)


def charsets_of(form: str) -> tuple[str, ...]:
    return _FORMS[form].charsets


class RecordWriter:
    """Use as a context manager: some forms end with closing text."""

    def __init__(self, stream: BinaryIO, form: str = "mrc", charset: str = UTF_8) -> None:
        if form not in _FORMS:
            raise UsageError(f"unknown form {form!r}; choose from {', '.join(FORMS)}")
        if charset not in CHARSETS:
            raise UsageError(
                f"unknown character set {charset!r}; choose from {', '.join(CHARSETS)}"
            )
        if charset not in _FORMS[form].charsets:
            raise UsageError(
                f"the form {form} is always UTF-8; only mrc and mrk can hold {charset}"
            )
        self._is_terminal = stream.isatty()
        if self._is_terminal and form == "mrc":
            raise UsageError("ISO 2709 is not for a terminal")
        self._stream = stream
        self._form = _FORMS[form]
        self._charset = charset
        self.count = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *exception: object) -> None:
        # Output that was broken off must not look whole.
        if kind is None:
            self._stream.write((b"" if self.count else self._form.opening) + self._form.closing)
        self._stream.flush()

    def write(self, record: Record) -> list[str]:
        """Write one record and return warnings. On RecordError nothing has been written."""
        require_well_formed(record)
        data, warnings = self.encode(record, self._charset)
        self.write_encoded(data)
        return warnings

    def encode(self, record: Record, charset: str) -> _Encoded:
        """The record must be well formed, as all are that a reader gives."""
        dialect = dialect_of(record)
        try:
            record, warnings = declare(record, dialect, charset)
            data, more = self._form.encode(record, dialect, charset)
        except UnicodeEncodeError as fault:
            raise RecordError(f"{fault.object[fault.start]!a} is no character") from fault
        return data, warnings + more

    def write_encoded(self, data: bytes) -> None:
        """Write one record that is already in this form."""
        if self._is_terminal:
            data = "\n".join(map(spelled_out, data.decode().split("\n"))).encode()
        self._stream.write((self._form.separator if self.count else self._form.opening) + data)
        self.count += 1

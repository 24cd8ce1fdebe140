"""The fast path for reading an ISO 2709 record with an undamaged structure. It repairs nothing."""

import re
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from operator import itemgetter

from dc2marc.marc.charsets import MARC_8, UTF_8
from dc2marc.marc.charsets.detection import CharsetChoice
from dc2marc.marc.dialects import BLANK_SIGNS
from dc2marc.marc.flat import DELIMITER, PLAIN, TERMINATOR, FlatRecord, has_surrogates
from dc2marc.marc.iso2709 import ENTRY_BYTES, FIELD_TERMINATOR, SUBFIELD_DELIMITER
from dc2marc.marc.iso2709.directory import usual_directory
from dc2marc.marc.read.blanks import may_have_blank_signs
from dc2marc.marc.read.decoding import declared_charset, decode_field, resolve_charset
from dc2marc.marc.read.parsed import Overrides, ParsedRecord
from dc2marc.marc.record import LEADER_LENGTH, is_control_tag

_PLAIN = re.escape(PLAIN)
_LEADER_AND_DIRECTORY = re.compile(
    rf"""([0-9]{{5}}) [{_PLAIN}]{{5}} 22 ([0-9]{{5}}) [{_PLAIN}]{{3}}
    45 (?![1-9]|.g) [{_PLAIN}]{{2}}  # the usual entry map, and not BLCMP's
    [0-9A-Za-z]++ \x1e""".encode(),
    re.VERBOSE,
)
_DATA_FIELD = re.compile(rf"[{_PLAIN}][{_PLAIN}]\x1f".encode())
_NO_DATA_FIELD_FOLLOWS = re.compile(rb"\x1e(?!%b|\Z)" % _DATA_FIELD.pattern)
_NO_CODE_FOLLOWS = re.compile(rf"\x1f[^{_PLAIN}]".encode())
_FIRST_DATA_TAG = "010"
_ESCAPE = 0x1B
_HASH, _CARET = BLANK_SIGNS.encode()


def read_fast(data: bytes, overrides: Overrides) -> ParsedRecord | None:
    """Return the same result as `read_and_repair`, or None if the record needs that function.

    The only findings that it can give are about the character set.
    """
    head = _LEADER_AND_DIRECTORY.match(data)
    if not head or int(head[1]) != len(data) or int(head[2]) != head.end():
        return None
    body = data[head.end() : -1]
    if not data.endswith(b"\x1e\x1d") or 0x1D in body or _NO_CODE_FOLLOWS.search(body):
        return None
    leader, directory = data[:LEADER_LENGTH].decode(), head[0][LEADER_LENGTH:-1].decode()
    fields = body.split(FIELD_TERMINATOR)
    fields.pop()
    if len(directory) != ENTRY_BYTES * len(fields):
        return None
    tags = _tags_getter(len(fields))(directory)[:-1]
    if directory != usual_directory(tags, fields, len(body)):
        fields = _in_directory_order(directory, fields, len(body))
        if not fields:
            return None
        body = FIELD_TERMINATOR.join([*fields, b""])
    if not _has_usual_field_types(tags, body) and (
        not all(map(_matches_its_tag, tags, fields)) or _has_late_control_field(tags, fields)
    ):
        return None
    if (_HASH in data or _CARET in data) and may_have_blank_signs(leader, tags, fields):
        return None

    declared = declared_charset(leader, tags, fields, overrides)
    if not overrides.encoding and (text := _decode_as_declared(body, declared)):
        flat = FlatRecord(leader, tags, text, overrides.dialect)
        return ParsedRecord(flat, [], declared or UTF_8, declared, data)
    choice, findings = resolve_charset(fields, declared, overrides.encoding)
    if text := choice.decode_at_once(body) or _decode_as_chosen(fields, choice):
        flat = FlatRecord(leader, tags, text, overrides.dialect)
        return ParsedRecord(flat, findings, choice.charset, declared, data)
    return None


@lru_cache(maxsize=256)
def _tags_getter(count: int) -> Callable[[str], tuple[str, ...]]:
    """Return a function that takes the tags from a directory of `count` entries.

    The function returns one extra item, because `itemgetter` with a single item would not return a
    tuple.
    """
    return itemgetter(*map(_place_of_tag, range(count + 1)))


@cache  # so that the getters share their slices
def _place_of_tag(entry: int) -> slice:
    return slice(ENTRY_BYTES * entry, ENTRY_BYTES * entry + 3)


def _in_directory_order(directory: str, fields: Sequence[bytes], size: int) -> list[bytes]:
    """Return the fields in the order of the directory, or [] if the entries do not fit them.

    The two orders can differ, because some systems store an edited field at the end of the data.
    """
    entries = [directory[at : at + ENTRY_BYTES] for at in range(0, len(directory), ENTRY_BYTES)]
    by_start = sorted(entries, key=lambda entry: entry[-5:])
    if "".join(by_start) != usual_directory([entry[:3] for entry in by_start], fields, size):
        return []
    field_of = dict(zip(by_start, fields, strict=True))
    return [field_of[entry] for entry in entries]


def _has_usual_field_types(tags: Sequence[str], body: bytes) -> bool:
    """Return whether the 00X fields come first, without subfields, and the rest are data fields."""
    last_terminator = body.find(SUBFIELD_DELIMITER) - 3  # of the control fields
    if last_terminator < 0 or body[last_terminator] != FIELD_TERMINATOR[0]:
        return False
    controls = body.count(FIELD_TERMINATOR, 0, last_terminator) + 1
    in_order = sorted(tags[:controls])[-1] < _FIRST_DATA_TAG <= sorted(tags[controls:])[0]
    return in_order and not _NO_DATA_FIELD_FOLLOWS.search(body, last_terminator)


def _matches_its_tag(tag: str, field: bytes) -> bool:
    """Return whether the field is a control field or a data field as its tag requires."""
    if SUBFIELD_DELIMITER in field:
        return not is_control_tag(tag) and bool(_DATA_FIELD.match(field))
    # A local control field, such as Aleph's FMT, is one only if it is not blank.
    return is_control_tag(tag) or (not tag.isdigit() and field[:1].isalnum())


def _has_late_control_field(tags: Sequence[str], fields: Sequence[bytes]) -> bool:
    data_places = (place for place, field in enumerate(fields) if SUBFIELD_DELIMITER in field)
    return any(map(is_control_tag, tags[next(data_places, len(tags)) :]))


def _decode_as_declared(body: bytes, declared: str) -> str:
    """Decode plain UTF-8 or ASCII. Return "" if the bytes need detection or a code table."""
    if _ESCAPE in body:
        return ""
    if declared and declared != UTF_8:
        is_ascii = body.isascii() and not (declared == MARC_8 and b"&#x" in body)
        return body.decode() if is_ascii else ""
    try:
        return body.decode()
    except UnicodeDecodeError:
        return ""


def _decode_as_chosen(fields: Sequence[bytes], choice: CharsetChoice) -> str:
    """Decode the fields into the body of a flat record. Return "" if any cannot be decoded."""
    if not choice.keeps_ascii:
        return ""
    texts = [
        field.decode()
        if field.isascii() and _ESCAPE not in field and b"&#x" not in field
        else choice.decode_at_once(field) or _delimited(*decode_field(field, choice))
        for field in fields
    ]
    text = TERMINATOR.join([*texts, ""])
    return "" if has_surrogates(text) else text


def _delimited(head: str, subfields: Sequence[tuple[str, str]]) -> str:
    return DELIMITER.join([head, *map("".join, subfields)])

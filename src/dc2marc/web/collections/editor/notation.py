"""Fields as a cataloguer types them, which is as in MarcEdit: `$aTitle`, `{dollar}`, and `\\`.

The page holds only this text and never parses it. A field that is not touched comes back exactly
as it was.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from dc2marc.errors import RecordError
from dc2marc.marc.mrk import BLANK
from dc2marc.marc.mrk.mnemonics import escape_unicode, expand_to_unicode
from dc2marc.marc.record import (
    LEADER_LENGTH,
    LEADER_TAGS,
    ControlField,
    DataField,
    Field,
    Record,
    Subfield,
    is_control_tag,
)

LEADER = LEADER_TAGS[0]
# Non-sort marks, direction marks and other characters that could be deleted without being seen.
# The joiners are not among them, because they are part of the spelling of many scripts.
_INVISIBLE = "[\x80-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ud800-\udfff\ufeff]"


class TypedField(NamedTuple):
    """One row of the editor. The leader is a row too."""

    tag: str
    indicators: str | None  # None for a control field
    text: str

    @property
    def is_blank(self) -> bool:
        """Whether it is a new row in which nothing has been typed."""
        return not self.tag.strip() and self.text.strip() in ("", "$a")


def typed_record(record: Record) -> list[TypedField]:
    """Return the rows for a record, the leader first."""
    return list(map(typed_field, (ControlField(LEADER, record.leader), *record.fields)))


def typed_field(field: Field) -> TypedField:
    """Return the row for a field."""
    if isinstance(field, ControlField):
        return TypedField(field.tag, None, _escape_codes(field.data))
    text = "".join(f"${_escape(code + value)}" for code, value in field.subfields)
    return TypedField(field.tag, _escape_codes(field.indicators), text)


def parse_record(rows: Sequence[TypedField]) -> Record:
    """Return the record that the rows stand for. Raise RecordError at the first mistake."""
    if not rows:
        raise RecordError("a record needs a leader")
    fields = []
    for row in rows[1:]:
        try:
            fields += [] if row.is_blank else [parse_field(row)]
        except RecordError as error:
            raise RecordError(f"field {row.tag or 'without a tag'}: {error}") from error
    return Record(parse_leader(rows[0]), tuple(fields))


def parse_leader(row: TypedField) -> str:
    """Return the leader in the first row. Raise RecordError if it is none."""
    leader = _expand_codes(row.text)
    if row.tag != LEADER:
        raise RecordError("the leader must come first")
    if len(leader) != LEADER_LENGTH:
        raise RecordError(f"the leader has {len(leader)} characters, and must have {LEADER_LENGTH}")
    return leader


def parse_field(row: TypedField) -> Field:
    """Return the field in a row. Raise RecordError, with advice, if it is none."""
    tag, indicators, text = row
    if not re.fullmatch("[0-9A-Za-z]{3}", tag):
        raise RecordError("a tag has three digits, such as 500")
    if tag in LEADER_TAGS:
        raise RecordError("a record has only one leader")
    if indicators is None and (is_control_tag(tag) or not tag.isdigit()):
        return ControlField(tag, _expand_codes(text))
    before, *parts = map(expand_to_unicode, text.split("$"))
    if before or not parts:
        raise RecordError("start the text with a subfield code, such as $a")
    if not all(re.match("[!-~]", part) for part in parts):
        raise RecordError("a subfield code must follow each $; write {dollar} for a dollar sign")
    subfields = tuple(Subfield(part[0], part[1:]) for part in parts)
    return DataField(tag, _expand_codes(indicators or "").ljust(2), subfields)


def _escape(text: str) -> str:
    return re.sub(_INVISIBLE, lambda found: f"{{U+{ord(found[0]):04X}}}", escape_unicode(text))


def _escape_codes(text: str) -> str:
    return _escape(text).replace(" ", BLANK)


def _expand_codes(text: str) -> str:
    return expand_to_unicode(text.replace(BLANK, " "))

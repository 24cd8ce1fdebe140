"""What a record must be for any form to hold it."""

from functools import lru_cache

from dc2marc.errors import RecordError
from dc2marc.marc.record import LEADER_LENGTH, ControlField, DataField, Record, texts_of


def require_well_formed(record: Record) -> None:
    """Leader, tags, indicators and codes are printable ASCII, and as long as the leader says.

    No text holds a delimiter: JSON and .mrk could, but it would forge a field in the next program.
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
            _require_head(field.tag, "", 0)
        else:
            _require_head(field.tag, field.indicators, count)
        text = "".join(texts_of(field))
        if "\x1d" in text or "\x1e" in text or "\x1f" in text:
            raise RecordError(f"field {field.tag} holds a MARC delimiter in its text")
    data_fields = (field for field in record.fields if isinstance(field, DataField))
    for code in {subfield[0] for field in data_fields for subfield in field.subfields}:
        if not _is_code(code, length):
            raise RecordError(f"the subfield code {code!r} does not fit leader/11, {leader[11]!r}")


@lru_cache(maxsize=4096)
def _require_head(tag: str, indicators: str, count: int) -> None:
    if not _is_code(tag, 3):
        raise RecordError(f"the tag {tag!r} is not three ASCII characters")
    if not _is_code(indicators, count):
        raise RecordError(f"field {tag} needs {count} indicators, not {indicators!r}")


def _is_code(text: str, length: int) -> bool:
    return len(text) == length and text.isascii() and text.isprintable()

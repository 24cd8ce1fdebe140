"""The fast path for ordinary records: all the fields in a single string.

A few operations on one long string are much faster in Python than a loop over subfields. A record
that does not meet the conditions of `FlatRecord` is handled as a `Record`. Both ways must give the
same result, and tests/marc/test_fast_paths.py compares them.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from dc2marc.marc.record import (
    LEADER_LENGTH,
    NO_LEVEL,
    ControlField,
    DataField,
    Field,
    Record,
    Subfield,
)

DELIMITER = "\x1f"
TERMINATOR = "\x1e"
# The printable ASCII that no form has to escape.
PLAIN = bytes(range(0x20, 0x7F)).translate(None, b'"$&<>\\{}').decode()

_PLAIN_BYTES = PLAIN.encode()
_NOT_CONTROLS = bytes([0x1E, 0x1F, *range(0x20, 0x7F), *range(0x80, 0x100)])
_DELIMITED = {code: DELIMITER + code for code in PLAIN}
_CODE = re.compile("\x1f(.)")
_new = tuple.__new__  # twice as fast as calling the class of a named tuple


class FlatRecord(NamedTuple):
    """A record whose fields are held in one string.

    The code that creates one must guarantee all of the following. The leader, tags, indicators and
    subfield codes have only PLAIN characters. Leader/10-11 is 22. A field that holds a delimiter is
    a data field, with two indicators and a tag above 00X; any other field is a control field. No
    field has a level. No text holds a delimiter, a terminator or a surrogate.
    """

    leader: str
    tags: Sequence[str]
    body: str  # the fields as ISO 2709 has them, each with its terminator
    dialect: str

    @property
    def has_ascii_controls(self) -> bool:
        """Whether the text holds an ASCII control character, which most forms must escape."""
        return bool(self.body.encode().translate(None, _NOT_CONTROLS))

    def unflatten(self) -> Record:
        """Return the same record as a `Record`."""
        fields: list[Field] = []
        for tag, text in zip(self.tags, self.body.split(TERMINATOR), strict=False):
            if DELIMITER in text:
                parts = text[3:].split(DELIMITER)
                subfields = tuple([_new(Subfield, (part[0], part[1:])) for part in parts])
                fields.append(_new(DataField, (tag, text[:2], subfields, NO_LEVEL)))
            else:
                fields.append(ControlField(tag, text))
        return Record(self.leader, tuple(fields), self.dialect)


def flatten(record: Record) -> FlatRecord | None:
    """Return the record as a `FlatRecord`, or None if it does not meet the conditions for one."""
    tags, indicators, parts = [], [], []
    delimiters = 0
    for field in record.fields:
        tag = field.tag
        if len(tag) != 3 or field.level != NO_LEVEL:
            return None
        tags.append(tag)
        if type(field) is DataField:
            pair, subfields = field.indicators, field.subfields
            if len(pair) != 2 or not subfields or tag < "01":
                return None
            indicators.append(pair)
            parts.append(pair)
            delimiters += len(subfields)
            try:
                for subfield in subfields:
                    parts.append(_DELIMITED[subfield.code])
                    parts.append(subfield.value)
            except (KeyError, AttributeError):  # an unusual code, or a plain tuple as subfield
                return None
        elif type(field) is ControlField:
            parts.append(field.data)
        else:
            return None
        parts.append(TERMINATOR)
    leader, body = record.leader, "".join(parts)
    is_usual = (
        tags
        and len(leader) == LEADER_LENGTH
        and leader[10:12] == "22"
        and _is_plain(leader + "".join(tags + indicators))
        and body.count(DELIMITER) == delimiters
        and body.count(TERMINATOR) == len(tags)
        and "\x1d" not in body
        and not has_surrogates(body)
    )
    return FlatRecord(leader, tags, body, record.dialect) if is_usual else None


def has_surrogates(text: str) -> bool:
    """Return whether the text holds a surrogate, which UTF-8 cannot encode."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return True
    return False


def replace_codes(text: str, markup: Mapping[str, str]) -> str:
    """Replace each delimiter and the subfield code after it by `markup[code]`."""
    parts = _CODE.split(text)
    parts[1::2] = map(markup.__getitem__, parts[1::2])
    return "".join(parts)


def _is_plain(text: str) -> bool:
    return text.isascii() and not text.encode().translate(None, _PLAIN_BYTES)

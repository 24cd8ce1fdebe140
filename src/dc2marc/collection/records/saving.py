"""Tell what a cataloguer has changed in a record from what a program did when it saved it."""

import html
import re
import unicodedata
from collections import Counter, defaultdict
from itertools import islice
from operator import attrgetter

from dc2marc.collection.records.merge import field_changes
from dc2marc.errors import RecordError
from dc2marc.marc.charsets import ISO_5426, MARC_8, UTF_8
from dc2marc.marc.charsets.double_encoding import is_doubly_encoded
from dc2marc.marc.record import ControlField, Field, Record, map_text

_TIME_OF_SAVING = "005"  # many editors write it whenever they save
_FIELDS_SEARCHED = 100  # of one tag, for the damaged copy of one field
# MARC-8 holds what it lacks as `&#x2014;`, which most programs leave as it is.
_REFERENCE = re.compile("&#(?:x[0-9A-Fa-f]{1,6};?|[0-9]{1,7};)")


def as_exported(edited: Record, exported: Record, charset: str) -> Record:
    """Return the edited record without what programs change unasked.

    That is the form of accents, blanks around subfields, the time in 005, the order of the tags,
    and letters that were lost. `charset` is the one in which the edited record was read.
    """
    originals = {_text(field): field for field in exported.fields}
    if not any(map(_REFERENCE.search, originals)):
        edited = map_text(edited, _without_references)
    fields = [
        originals.get(_text(field)) or _without_final_blanks(field) for field in edited.fields
    ]
    if not exported.get_fields(_TIME_OF_SAVING):
        fields = [field for field in fields if field.tag != _TIME_OF_SAVING]
    damaged = _damaged_copies(fields, exported, charset)
    fields = [damaged.get(field, field) for field in fields]
    if fields == sorted(exported.fields, key=attrgetter("tag")):
        fields = list(exported.fields)
    return edited._replace(fields=tuple(fields))


def require_all_letters(edited: Record, exported: Record, charset: str) -> None:
    """Raise RecordError if a field that was edited has also lost letters when it was saved."""
    for before, after in field_changes(exported, edited):
        if before and after:
            original, text = _text(before), _text(after)
            gone = "".join(set(original) - set(text))
            has_lost_letter = any(c.isalpha() and not c.isascii() for c in gone)
            if (has_lost_letter and _is_garbled(text, original)) or _lacks(charset, gone):
                raise RecordError(
                    f"its edited {after.tag} has lost letters in saving; "
                    "type them again, and save the file as UTF-8"
                )


def require_last_field(edited: Record, exported: Record) -> None:
    """Raise RecordError if the record lacks the field with which it was exported last."""
    if exported.fields[-1] not in edited.fields:
        raise RecordError(
            "the file seems to be cut off in this record; "
            "if the record is complete, add an empty line after it"
        )


def _damaged_copies(fields: list[Field], exported: Record, charset: str) -> dict[Field, Field]:
    """Return the fields that have only lost characters, each with the field that it was."""
    added = defaultdict[str, dict[Field, str]](dict)
    for field in Counter(fields) - Counter(exported.fields):
        added[field.tag][field] = _text(field)
    originals = {}
    for original in Counter(exported.fields) - Counter(fields):
        if not (text := _text(original)).isascii():
            nearest = islice(added[original.tag].items(), _FIELDS_SEARCHED)
            if copy := next(
                (f for f, new in nearest if _is_damaged_copy(new, text, charset)), None
            ):
                originals[copy] = original
                del added[copy.tag][copy]
    return originals


def _without_references(text: str) -> str:
    return _REFERENCE.sub(lambda found: html.unescape(found[0]), text)


def _without_final_blanks(field: Field) -> Field:
    """Remove the blanks at the end of a line. In a control field or an LCCN they have a meaning."""
    if isinstance(field, ControlField) or field.tag == "010" or not field.subfields:
        return field
    *others, last = field.subfields
    return field._replace(subfields=(*others, last._replace(value=last.value.rstrip())))


def _text(field: Field) -> str:
    """Return the field as one text, in a form that is the same however it was saved."""
    if isinstance(field, ControlField):
        text = "" if field.tag == _TIME_OF_SAVING else field.data.rstrip()
    else:
        # Some programs do not escape a $ in the text, which then comes back as a subfield.
        line = field.indicators + "".join(f"${code}{value}" for code, value in field.subfields)
        indicators, *parts = line.split("$")
        text = "$".join([indicators, *(part[:1] + part[1:].strip() for part in parts)])
    return unicodedata.normalize("NFC", re.sub("[\t\n\r\xa0]", " ", f"{field.tag} {text}"))


def _is_damaged_copy(text: str, original: str, charset: str) -> bool:
    """Tell whether the text differs from the original only by characters that saving has lost."""
    # Windows writes a similar letter for one that a code page lacks, such as L for Ł.
    pairs = zip(text, original, strict=True)
    if len(text) == len(original) and all(new == old or _lacks(charset, old) for new, old in pairs):
        return True
    # yaz-marcdump leaves out what it cannot write in MARC-8.
    is_shortened = charset == MARC_8 and len(text) < len(original)
    return _ascii_part(text) == _ascii_part(original) and (
        is_shortened or _is_garbled(text, original)
    )


def _ascii_part(text: str) -> bytes:
    return text.encode("ascii", "ignore").replace(b"?", b"")


def _is_garbled(text: str, original: str) -> bool:
    """Tell whether the text has new marks for lost letters, or has become like `CafÃ©`."""
    has_new_marks = any(text.count(mark) > original.count(mark) for mark in "?\ufffd")
    return has_new_marks or (is_doubly_encoded(text) and not is_doubly_encoded(original))


def _lacks(charset: str, text: str) -> bool:
    """Tell whether the character set is a code page that cannot hold the text."""
    if charset in ("", UTF_8, MARC_8, ISO_5426):
        return False
    return text.encode(charset, "ignore").decode(charset) != text

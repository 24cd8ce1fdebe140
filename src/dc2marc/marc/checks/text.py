"""Checks that apply to every dialect: empty fields and garbled text."""

import re
from collections.abc import Iterator

from dc2marc.marc.charsets.double_encoding import is_doubly_encoded
from dc2marc.marc.findings import Finding, error, quoted, warning
from dc2marc.marc.record import DataField, Record, texts_of

# Control characters, except the non-sort marks U+0098 and U+009C, or U+0088 and U+0089.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x87\x8a-\x97\x99-\x9b\x9d-\x9f]")
# East Asian MARC-8 from which some program has stripped each ESC.
_BARE_ESCAPES = re.compile(r"\$1[!-~]{3,300}?\(B(?![a-z])")


def check_text(record: Record) -> Iterator[Finding]:
    """Yield findings about empty fields, double encoding, controls and lost characters."""
    for field in record.fields:
        text = " ".join(texts_of(field))
        if not text.strip():
            yield error("empty", "the field is empty", field.tag)
        elif isinstance(field, DataField):
            # danMARC gives a meaning to empty subfields, so this is no more than a warning.
            for code in dict.fromkeys(code for code, value in field.subfields if not value):
                yield warning("empty", f"${code} is empty", field.tag)
        if is_doubly_encoded(text):
            first = next(index for index, character in enumerate(text) if not character.isascii())
            message = f"UTF-8 was encoded twice: {quoted(text[max(first - 10, 0) :], 30)}"
            yield error("doubly-encoded", message, field.tag)
        elif found := _CONTROL.search(text):
            message = f"it holds the control character U+{ord(found[0]):04X}"
            yield error("control-character", message, field.tag)
        if "\ufffd" in text:
            yield warning("character-lost", "U+FFFD stands where a character was lost", field.tag)
        if found := _BARE_ESCAPES.search(text):
            message = f"{quoted(found[0], 30)} looks like MARC-8 that has lost its escapes"
            yield warning("character-lost", message, field.tag)

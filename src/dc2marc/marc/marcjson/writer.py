"""Writes MARC-in-JSON, with each record on one line."""

import json

from dc2marc.marc.flat import DELIMITER, PLAIN, TERMINATOR, FlatRecord, replace_codes
from dc2marc.marc.marcjson import LEVELS
from dc2marc.marc.record import ControlField, Field, Record, has_levels

_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False)
_LINE_BREAKS = "\x85\u2028\u2029"  # some programs that read JSON Lines split at these
_NEXT_SUBFIELD = {code: f'"}},{{"{code}":"' for code in PLAIN}


def encode_flat(flat: FlatRecord) -> bytes | None:
    """Return a flat record as JSON, or None if it has ASCII control characters."""
    if flat.has_ascii_controls:
        return None
    texts = flat.body.replace("\\", "\\\\").replace('"', '\\"').split(TERMINATOR)
    fields = [
        f'{{"{tag}":{{"ind1":"{text[0]}","ind2":"{text[1]}",'
        f'"subfields":[{{"{text[3]}":"{text[4:]}"}}]}}}}'
        if DELIMITER in text
        else f'{{"{tag}":"{text}"}}'
        for tag, text in zip(flat.tags, texts, strict=False)
    ]
    content = replace_codes(",".join(fields), _NEXT_SUBFIELD)
    return _on_one_line(f'{{"leader":"{flat.leader}","fields":[{content}]}}')


def encode_record(record: Record, dialect: str, charset: str) -> tuple[bytes, list[str]]:
    """Return a record as JSON. There are never any warnings."""
    fields = [{field.tag: _content(field)} for field in record.fields]
    content: dict[str, object] = {"leader": record.leader, "fields": fields}
    if has_levels(record):
        content[LEVELS] = [field.level for field in record.fields]
    return _on_one_line(_ENCODER.encode(content)), []


def _content(field: Field) -> object:
    if isinstance(field, ControlField):
        return field.data
    indicators = {f"ind{number}": value for number, value in enumerate(field.indicators, 1)}
    return {**indicators, "subfields": [{code: value} for code, value in field.subfields]}


def _on_one_line(text: str) -> bytes:
    for line_break in _LINE_BREAKS:
        if line_break in text:
            text = text.replace(line_break, f"\\u{ord(line_break):04x}")
    return text.encode()

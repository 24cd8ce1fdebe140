"""Writes .mrk."""

from dc2marc.errors import RecordError
from dc2marc.marc.charsets import MARC_8
from dc2marc.marc.flat import DELIMITER, TERMINATOR, FlatRecord
from dc2marc.marc.mrk import BLANK
from dc2marc.marc.record import LEADER_TAGS, ControlField, Record, has_levels

_RARE_SPECIALS = "\\{}\x85\u2028\u2029"


def encode_flat(flat: FlatRecord) -> bytes | None:
    """Return a flat record as .mrk, or None if it needs more escaping than {dollar}."""
    if (
        flat.has_ascii_controls
        or any(map(flat.body.__contains__, _RARE_SPECIALS))
        or any(map(flat.tags.__contains__, LEADER_TAGS))
    ):
        return None
    texts = flat.body.replace("$", "{dollar}").split(TERMINATOR)
    lines = [
        f"={tag}  {text[:2].replace(' ', BLANK)}{text[2:]}\n"
        if DELIMITER in text
        else f"={tag}  {text.replace(' ', BLANK)}\n"
        for tag, text in zip(flat.tags, texts, strict=False)
    ]
    return f"=LDR  {flat.leader}\n{''.join(lines)}\n".replace(DELIMITER, "$").encode()


def encode_record(record: Record, dialect: str, charset: str) -> tuple[bytes, list[str]]:
    """Return a record as .mrk, and a warning for each thing that .mrk cannot hold."""
    from dc2marc.marc.mrk import mnemonics

    escape = mnemonics.escape_as_marc8 if charset == MARC_8 else mnemonics.escape_unicode
    lines, warnings = [f"=LDR  {mnemonics.escape_unicode(record.leader)}"], []
    for field in record.fields:
        if field.tag in LEADER_TAGS:
            warnings.append(f"field {field.tag} was left out: in .mrk it would begin a record")
        elif isinstance(field, ControlField):
            lines.append(f"={field.tag}  {escape(field.data).replace(' ', BLANK)}")
        else:
            subfields = "".join(
                f"${escape(code)}{escape(value)}" for code, value in field.subfields
            )
            lines.append(f"={field.tag}  {escape(field.indicators).replace(' ', BLANK)}{subfields}")
    if len(lines) == 1:
        raise RecordError("its only tags are 000 or LDR, which in .mrk stand for the leader")
    if has_levels(record):
        warnings.append("the levels of the fields were left out: .mrk has no place for them")
    return "\n".join([*lines, "", ""]).encode(), warnings

"""Pass a repository's own MARC record through, under the control number of any harvested record.

The repository's 001 cannot stay. A deletion has only the OAI identifier, some records have no 001,
and two repositories may use the same number. So the record gets the number that it would get in any
other format, and its own moves to 035, as is usual when a record enters another catalogue.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from io import BytesIO

from dc2marc.crosswalk.builder import TraceEntry
from dc2marc.dc.description import MAX_VALUE_CHARACTERS, Description, LeftOut, Origin, Statement
from dc2marc.errors import InputError
from dc2marc.marc.dialects import MARC21, UNIMARC, dialect_of, format_name
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.record import DataField, Field, Record, Subfield, overwrite, texts_of
from dc2marc.marc.text import format_field
from dc2marc.pipeline.result import (
    NEW_RECORD,
    Conversion,
    Result,
    unused_statements,
    with_status,
)
from dc2marc.readers.input import MARCXML

_NUMBER, _NUMBER_SOURCE, _OTHER_NUMBER = "001", "003", "035"
_TYPE_AND_LEVEL = (6, 7)
_REPOSITORY = r"(?:\w+:/*)?([\w.-]+)[ :/]"  # in `oai:example.org:17` or `example.org 17`
# The tags that give each element. They serve only to tell an edit from a loss, in state/outline.py.
_ELEMENTS = {
    MARC21: {
        "title": "245",
        "creator": "[17](00|10|11|20)",
        "date": "008|26[04]",
        "publisher": "26[04]",
        "description": "30.|5..",
        "subject": "0[58].|6..",
        "identifier": "02[0-47]",
        "relation": "4..|7[678].|8[0-3].",
    },
    UNIMARC: {
        "title": "200",
        "creator": "7..",
        "date": "21[04]",
        "publisher": "21[04]",
        "description": "215|3..",
        "subject": "6..",
        "identifier": "01.",
        "relation": "225|4..",
    },
}


def read_marcxml(xml: str) -> tuple[Record, list[str]]:
    """Return the repaired record and a message for each repair. Raise InputError if that fails."""
    parsed, *_ = RecordReader(BytesIO(xml.encode(errors="surrogatepass")))
    messages = [f"{f.tag}: {f.message}" if f.tag else f.message for f in parsed.findings]
    if not parsed.record:
        raise InputError("; ".join(messages))
    for field in parsed.record.fields:
        if any(len(text) > MAX_VALUE_CHARACTERS for text in texts_of(field)):
            limit = f"{MAX_VALUE_CHARACTERS:,} characters"
            raise InputError(f"{field.tag} has a value longer than the limit of {limit}")
    return parsed.record, messages


def pass_through(
    name: str, own: Record, description: Description, stub: Record, trace: Iterable[TraceEntry]
) -> Conversion:
    """Return the conversion of a repository's own record. Raise InputError for another dialect.

    `stub` and `trace` are what the crosswalk makes for a deletion of this resource. They show the
    dialect, and the fields that hold the control number.
    """
    if format_name(own) != format_name(stub):
        raise InputError(
            f"the record is in {format_name(own)}, but the crosswalk makes {format_name(stub)}; "
            "choose another crosswalk or another --oai-prefix"
        )
    own, supplied = _with_type_and_level(with_status(own, NEW_RECORD), stub)
    numbering = [field for field in stub.fields if _holds_number(field, description.identity)]
    record, left_out = _renumbered(own, numbering, description.source_id)
    description = replace(
        description,
        statements=_as_statements(own),
        left_out=left_out,
        warnings=(*description.warnings, *supplied),
    )
    result = Result(
        source=name,
        status="converted",
        record=record,
        warnings=description.warnings,
        unused=unused_statements(description),
    )
    return Conversion(result, description, tuple(e for e in trace if e.output in numbering))


def _with_type_and_level(record: Record, stub: Record) -> tuple[Record, list[str]]:
    """Fill blanks in leader/06-07, which catalogues need, with the crosswalk's default codes."""
    leader, warnings = record.leader, []
    for place in _TYPE_AND_LEVEL:
        if leader[place] == " " != (code := stub.leader[place]):
            leader = overwrite(leader, place, code)
            warnings.append(f"leader/{place:02} is blank; the default {code!r} was supplied")
    return record._replace(leader=leader), warnings


def _holds_number(field: Field, identity: str) -> bool:
    return field.tag in (_NUMBER, _NUMBER_SOURCE) or any(identity in t for t in texts_of(field))


def _renumbered(
    record: Record, numbering: list[Field], source_id: str
) -> tuple[Record, tuple[LeftOut, ...]]:
    """Return the record with the crosswalk's numbering, and what has no place in it any more."""
    # In UNIMARC, 003 is the record's permanent address, which stays true.
    tags = (_NUMBER, _NUMBER_SOURCE) if dialect_of(record) == MARC21 else (_NUMBER,)
    old = record.get_fields(*tags)
    numbers, agencies = _texts(old, _NUMBER), _texts(old, _NUMBER_SOURCE)
    # A catalogue may match on 035, so a number goes there only with the name of whose it is.
    owner = next(iter(agencies or re.findall(f"^{_REPOSITORY}", source_id)), "")
    moved = [
        DataField(_OTHER_NUMBER, "  ", (Subfield("a", f"({owner}){number}"),))
        for number in (numbers if owner else ())
    ]
    fields = [field for field in record.fields if field.tag not in tags]
    for field in (*numbering, *moved):
        if field not in fields:
            place = next((i for i, f in enumerate(fields) if f.tag > field.tag), len(fields))
            fields.insert(place, field)
    reason = "035 needs both a number and its source"
    left_out = (LeftOut(_statement(field, "identifier"), reason) for field in old if not moved)
    return record._replace(fields=tuple(fields)), tuple(left_out)


def _texts(fields: Iterable[Field], tag: str) -> list[str]:
    texts = (text.strip() for field in fields if field.tag == tag for text in texts_of(field))
    return list(filter(None, texts))


def _as_statements(record: Record) -> tuple[Statement, ...]:
    """Return all that the record holds as statements, which the state file compares."""
    patterns = _ELEMENTS.get(dialect_of(record), {})
    # The rest of the leader only tells how the record is stored.
    codes = record.leader[6:9] + record.leader[17:20]
    statements = [Statement("format", codes, origin=Origin(MARCXML, "leader"))]
    for field in record.fields:
        elements = [name for name, tags in patterns.items() if re.fullmatch(tags, field.tag)]
        statements += [_statement(field, element) for element in elements or ["format"]]
    return tuple(statements)


def _statement(field: Field, element: str) -> Statement:
    text = " ".join(texts_of(field))
    return Statement(
        element, text, label=format_field(field), origin=Origin(MARCXML, field.tag, text)
    )

"""Why a record needs review."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from dc2marc.collection.records.merge import FieldChange
from dc2marc.crosswalk.builder import Placement
from dc2marc.dc.description import Candidate, Statement
from dc2marc.errors import RecordError
from dc2marc.marc.brief import BriefRecord
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.checks import check_record
from dc2marc.marc.record import Field, Record
from dc2marc.marc.text import format_field
from dc2marc.marc.writer import encode
from dc2marc.pipeline.catalogue.findings import CatalogueFindings
from dc2marc.pipeline.result import Conversion

# The kinds of reason with their labels, the gravest first. The order is stored, as bits.
KINDS = {
    "conflict": "Changed after correction",
    "title": "Guessed title",
    "name": "Guessed name",
    "language": "Guessed language",
    "link": "No link",
    "date": "No date",
    "author": "No author",
    "duplicate": "Likely duplicate",
    "catalogue": "In the catalogue",
    "unchecked": "Not looked up in the catalogue",
    "check": "Failed check",
    "heading": "Heading to choose",
}
_HIGHEST_BIT = 1 << 30
_BITS = {kind: _HIGHEST_BIT >> place for place, kind in enumerate(KINDS)}
# The reasons for which a record can be held back. A catalogue that is down must cost no record.
HOLDING_BITS = sum(_BITS.values()) - _BITS["unchecked"]
_GUESSED_ELEMENTS = {
    "title": "title",
    "creator": "name",
    "contributor": "name",
    "language": "language",
}
_QUOTED_CHARACTERS = 300


class Reason(NamedTuple):
    """One reason for review. Once it is marked as seen, it counts again only if it changes."""

    kind: str
    text: str


class Doubt(NamedTuple):
    """A reason that the mapping found. A correction of any of its fields settles it."""

    kind: str
    text: str
    fields: list[str]  # as `format_field` writes them


def review_bits(kinds: Iterable[str]) -> int:
    """Return the number that stands for these kinds. It is higher if one of them is graver."""
    return sum({_BITS[kind] for kind in kinds})


def doubts(conversion: Conversion) -> list[Doubt]:
    """Return a doubt for each guessed title, name and language that is in the record."""
    record, fields_of = conversion.result.record, dict[Statement, list[Field]]()
    for provenance, output in conversion.trace:
        for statement in provenance.statements[:1] if record and output else ():
            if statement.guess and statement.element in _GUESSED_ELEMENTS:
                fields_of.setdefault(statement, []).extend(_fields_written(output, record))
    return [
        Doubt(
            kind := _GUESSED_ELEMENTS[statement.element],
            f"the {kind} {_quoted(statement.value)} is a guess: {statement.guess}",
            list(map(format_field, fields)),
        )
        for statement, fields in fields_of.items()
    ]


def open_doubts(found: Iterable[Doubt], record: Record, *, is_corrected: bool) -> Iterator[Reason]:
    """Yield the doubts that no correction has settled."""
    lines = {_doubted_part(format_field(f)) for f in record.fields} if is_corrected else None
    for kind, text, fields in found:
        if lines is None or lines.issuperset(map(_doubted_part, fields)):
            yield Reason(kind, text)


def catalogue_reasons(findings: CatalogueFindings | None) -> Iterator[Reason]:
    """Yield a reason for each record that the catalogue may have, and one if it gave no answer."""
    if findings:
        yield from (Reason("catalogue", message) for message in findings.match_messages())
        for cause in findings.unchecked[:1]:
            yield Reason("unchecked", f"it could not be looked up in the catalogue: {cause}")


def heading_reasons(candidates: Iterable[Candidate]) -> Iterator[Reason]:
    """Yield a reason for each name or subject that may have an authorised heading."""
    for value in dict.fromkeys(candidate.value for candidate in candidates):
        yield Reason("heading", f"{_quoted(value)} may have an authorised heading")


def conflict_reason(change: FieldChange) -> Reason:
    """Return the reason for a change that a correction has overruled."""
    before, after = change
    if after:
        news = f"the source and the crosswalk now give {_quoted(format_field(after))}"
    else:
        news = f"the source and the crosswalk no longer give {before and before.tag}"
    return Reason("conflict", f"a correction stands, but {news}")


def gaps(brief: BriefRecord) -> Iterator[Reason]:
    """Yield a reason for each of link, date and author that the record lacks."""
    for kind, value in (("link", brief.links), ("date", brief.year), ("author", brief.authors)):
        if not value:
            yield Reason(kind, f"it has no {kind}")


def failed_checks(record: Record) -> Iterator[Reason]:
    """Yield the errors that `dc2marc check` finds, and what ISO 2709 could not hold."""
    for finding in check_record(record):
        if finding.severity == "error":
            yield Reason("check", f"{finding.tag}: {finding.message}".removeprefix(": "))
    try:
        yield from (Reason("check", warning) for warning in encode(record, "mrc", UTF_8)[1])
    except RecordError as error:
        yield Reason("check", str(error))


def gravest_first(reasons: Iterable[Reason]) -> list[Reason]:
    """Sort reasons, and drop repeats."""
    return sorted(dict.fromkeys(reasons), key=lambda reason: -_BITS[reason.kind])


def _doubted_part(line: str) -> str:
    """Return the line, but of 008 only the language, which a corrected date must not settle."""
    return f"008 {line[4:][35:38]}" if line.startswith("008 ") else line


def _fields_written(output: Field | Placement | None, record: Record | None) -> list[Field]:
    if isinstance(output, Placement):
        return record.get_fields(output.place[:3]) if record else []
    return [output] if output else []


def _quoted(text: str) -> str:
    return f"“{text[:_QUOTED_CHARACTERS]}{'…' * (len(text) > _QUOTED_CHARACTERS)}”"

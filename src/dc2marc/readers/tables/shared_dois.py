"""Finds the DOI of a book where a table gives it to each of the book's chapters.

A DOI decides the control number, so such chapters would overwrite each other in a catalogue. The
DOI is the book's if another work in the table has it too, or if it ends in the book's ISBN.
"""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

from dc2marc.dc.description import Description, Statement
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import bare_doi, bare_isbn, recognise
from dc2marc.errors import InputError
from dc2marc.readers.input import Input, loaded_input
from dc2marc.readers.tables.groups import HeldRecords, digest

_PART_OF_BOOK = lazy_pattern(
    "chapter|chapitre|capit[uo]lo|kapitel|book(?:part|section)|in(?:book|collection)"
    "|conference|proceeding|c3248"
)
_TELLING_APART = ("title", "creator")


def without_shared_dois(records: Iterator[Input]) -> Iterator[Input]:
    """Yield the records, in which a chapter has its book's DOI only as a relation."""
    with closing(HeldRecords()) as held:
        damage = None
        try:
            for record in records:
                row = record.description
                doi = _doi(row) if row else ""
                work = _work(row) if row and doi else ""
                if held.is_holding or (row and doi and _may_be_chapter(row)):
                    held.hold(record, doi, work)
                    continue
                if doi:
                    held.note(doi, work)
                yield record
        except InputError as error:
            damage = error  # the rows before a damaged place are still converted
        for doi, record in held.take_all():
            row = record.description
            if row and doi and _may_be_chapter(row):
                is_named_by_isbn = _is_chapter(row) and _ends_in_isbn(doi, row)
                if is_named_by_isbn or held.has_other_member(doi, _work(row)):
                    yield loaded_input(record.name, _as_part(row, doi))
                    continue
            yield record
        if damage:
            raise damage


def _identifiers(row: Description, scheme: str) -> list[Statement]:
    return [
        s
        for s in row.statements
        if s.term == "identifier" and recognise(one_line(s.value), s.scheme) == scheme
    ]


def _doi(row: Description) -> str:
    return next(map(_bare, _identifiers(row, "DOI")), "")


def _bare(doi: Statement) -> str:
    return bare_doi(one_line(doi.value)).lower()


def _work(row: Description) -> str:
    return digest(s for s in row.statements if s.term in _TELLING_APART)


def _is_chapter(row: Description) -> bool:
    return any(s.element == "type" and _PART_OF_BOOK.search(key(s.value)) for s in row.statements)


def _may_be_chapter(row: Description) -> bool:
    if any(s.element == "type" for s in row.statements):
        return _is_chapter(row)
    return bool(_identifiers(row, "ISBN"))


def _ends_in_isbn(doi: str, row: Description) -> bool:
    isbns = (key(bare_isbn(one_line(s.value))) for s in _identifiers(row, "ISBN"))
    return any(isbn and key(doi).endswith(isbn) for isbn in isbns)


def _as_part(row: Description, doi: str) -> Description:
    shared = [s for s in _identifiers(row, "DOI") if _bare(s) == doi]
    statements = [
        s.replace(element="relation", refinement="isPartOf", scheme="DOI") if s in shared else s
        for s in row.statements
    ]
    part = replace(row, statements=tuple(statements))
    if part.address or _doi(part) or _identifiers(part, "Handle"):
        return part
    # The ISBN and the title are not enough, because a book may have two chapters `Introduction`.
    telling = [s for s in statements if s.term in _TELLING_APART]
    places = [*_identifiers(part, "URL"), *(s for s in statements if s.element == "host")]
    return replace(part, identity=digest([*telling, *places, Statement("relation", doi)]))

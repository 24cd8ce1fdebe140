"""Recognise a thesis, and find its level, its degree and the institution that granted it."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.content.types import stated_genres
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names.parts import in_direct_order
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.addresses import path_of
from dc2marc.dc.values.degrees import (
    ThesisFacts,
    calls_itself_thesis,
    degree_in,
    may_mention_thesis,
    names_keeper,
    names_thesis_collection,
    read_thesis_statement,
    thesis_level,
    university_in,
)
from dc2marc.dc.values.languages import language_code
from dc2marc.dc.vocabulary import SUMMARIES

_PARTS = ("thesis.degree", "thesis.institution", "thesis.department")
_DEGREE_TERMS = ("thesis.degree", "thesis.level")
_COLLECTIONS = ("source", "relation", "relation.isPartOf", "relation.series")
_ADVISORS = frozenset({"thesis advisor", "degree supervisor", "degree committee member"})
_GRANTOR = "degree granting institution"
# Repositories give these types to theses too.
_VAGUE_GENRES = frozenset({"Text", "book", "report"})
_MAX_AUTHORS = 3
_MAX_COLLECTION_WORDS = 12
_MAX_DEGREE_LENGTH = 80
_MAX_CITATION_LENGTH = 1000
_UNLISTED_DEGREE = lazy_pattern(r"M[AES][A-Z]{1,4}")
_ROLES_OF_GRANTOR = frozenset({_GRANTOR, "department", "other", "contributor"})
_ACADEMIC_UNIT = lazy_pattern(
    r"\b(?:D[eé]part[ae]?ment\w*|Dept|Dipartimento|Fa[ck]ul\w+|Fachbereich|School|Division"
    r"|College of|Escola|Escuela|Programa?)\b"
)
_SENTENCE_START = lazy_pattern(r"(?<=[.?!\]]) (?=[^\W\d])")
_FINAL_FULL_STOP = lazy_pattern(r"(?<=[^\W\d]{5})\.$|(?<=[0-9]{4})\.$")
_IN_DISSERTATION_NOTE = "the dissertation note says this"


def recognise_thesis(sheet: Worksheet) -> None:
    """If the item is a thesis, read its statements into their parts and add a type for it."""
    _read_misplaced_parts(sheet)
    genres = {genre.name for genre in stated_genres(sheet)}
    is_typed = any(name.endswith("thesis") for name in genres)
    notes = _thesis_statements(sheet)
    if not (is_typed or sheet.by_terms(_DEGREE_TERMS)) and (
        genres - _VAGUE_GENRES or sheet.by_term("host.title")
    ):
        # An article or a data set may say which thesis it belongs to.
        described = [s for s in notes if s.term == "description"]
        sheet.rewrite(described, lambda s: [s.replace(refinement="note")])
        return
    degrees = _bare_degrees(sheet)
    evidence = [
        *(sheet.by_element("type") if is_typed else ()),
        *notes,
        *sheet.by_terms(_DEGREE_TERMS),
        *(s for s in degrees if " " in s.value or key(s.value) == "phd"),  # "MS" is not enough
    ]
    collections = _collections(sheet)
    guess = ""
    if not evidence and genres <= {"Text"}:
        evidence, guess = _weak_evidence(sheet, collections)
    if not evidence:
        return
    sheet.rewrite(notes, lambda s: _as_parts(sheet, s, notes[s]))
    sheet.rewrite(degrees, lambda s: _as_degree(sheet, s))
    if not sheet.by_terms(("date", "date.issued")) and (years := sheet.by_term("thesis.year")):
        sheet.add(years[0].replace(element="date", refinement="", guess="the year of the degree"))
    if not any(name.endswith(" thesis") for name in genres):
        level = _level(sheet, [*notes.values()], collections)
        if level or not is_typed:
            origin = evidence[0].origin
            sheet.add(
                Statement("type", level or "thesis", origin=origin, derived=True, guess=guess)
            )


def _read_misplaced_parts(sheet: Worksheet) -> None:
    """Take a level such as `Ph.D.` for the degree, and `Department of Weirs` for the department."""
    if not sheet.by_term("thesis.degree"):
        degrees = [s for s in sheet.by_term("thesis.level") if degree_in(s.value) == s.value]
        sheet.rewrite(degrees, lambda s: [s.replace(refinement="degree")])
    if not sheet.by_term("thesis.department"):
        units = [s for s in sheet.by_term("thesis.discipline") if _ACADEMIC_UNIT.match(s.value)]
        sheet.rewrite(units[:1], lambda s: [s.replace(refinement="department")])


def complete_thesis(sheet: Worksheet) -> None:
    """Give a thesis one degree, institution and department, and its author in direct order."""
    if not any(s.value.endswith("thesis") for s in sheet.by_term("genre")):
        return
    units = sheet.by_term("relation.orgunit")
    sheet.rewrite(units, lambda s: [s.replace(element="thesis", refinement="department")])
    for term in _PARTS:
        if len(stated := sheet.ranked(term)) > 1:
            best = min(stated, key=lambda s: (not degree_in(s.value), s.derived))
            others = [s for s in stated if s is not best]
            sheet.leave_out(
                others, f"{best.value} is preferred", is_loss=term == "thesis.department"
            )
    if not sheet.by_term("thesis.institution") and (grantor := _find_grantor(sheet)):
        sheet.add(grantor)
    if institutions := sheet.by_term("thesis.institution"):
        _separate_department(sheet, institutions[0])
        _set_aside_grantor_as_contributor(sheet)
    sheet.leave_out(sheet.by_term("thesis.level"), _IN_DISSERTATION_NOTE, is_loss=False)
    _add_author(sheet)


def _separate_department(sheet: Worksheet, institution: Statement) -> None:
    """Split `University of Orm. Department of Weirs`, as ETD-MS often gives the grantor."""
    name, _, unit = institution.value.rstrip(".").partition(". ")
    if unit and _ACADEMIC_UNIT.search(unit) and university_in(name):
        sheet.rewrite([institution], lambda s: [s.replace(value=name, parts=())])
        if not sheet.by_term("thesis.department"):
            sheet.add(institution.replace(refinement="department", value=unit, parts=()))


def _set_aside_grantor_as_contributor(sheet: Worksheet) -> None:
    """Give the grantor and its department one heading each, whatever else names them."""
    grantor = sheet.by_term("thesis.institution")[0].value
    for body in sheet.by_term("contributor"):
        if body.kind == Kind.PERSON or not _ROLES_OF_GRANTOR.issuperset(body.roles):
            continue
        unit = _without_grantor(body.value, grantor)
        # A department that is named without its university is surely the grantor's.
        is_unit = bool(_ACADEMIC_UNIT.search(unit)) and not university_in(unit)
        if (is_unit or "department" in body.roles) and not sheet.by_term("thesis.department"):
            sheet.add(Statement("thesis", unit, "department", origin=body.origin, derived=True))
        if not unit or key(unit) in sheet.keys("thesis.department"):
            sheet.set_aside([body], "the grantor's heading says this", is_loss=False)
    sheet.rewrite(
        sheet.by_term("thesis.department"),
        lambda s: [s.with_value(_without_grantor(s.value, grantor) or s.value)],
    )


def _without_grantor(name: str, grantor: str) -> str:
    """Return what follows the grantor in `University of Orm. Faculty of Law`, or the whole name."""
    pattern = rf"(?:The )?{re.escape(grantor)}(?: \([^()]*\))?(?:[.,:] | - |\.?$)"
    found = re.match(pattern, name, re.I)
    return (name[found.end() :] if found else name).rstrip(".")


def _add_author(sheet: Worksheet) -> None:
    authors = sheet.by_term("creator")
    if 0 < len(authors) <= _MAX_AUTHORS and all(s.kind == Kind.PERSON for s in authors):
        language = next((language_code(s.value) for s in sheet.by_term("language")), "")
        names = ", ".join(in_direct_order(author, language) for author in authors)
        sheet.add(Statement("thesis", names, "author", origin=authors[0].origin, derived=True))
        # The name now follows the title, which must not end with a full stop.
        sheet.rewrite(
            sheet.by_term("title")[:1], lambda s: [s.with_value(_FINAL_FULL_STOP.sub("", s.value))]
        )


def _thesis_statements(sheet: Worksheet) -> dict[Statement, ThesisFacts]:
    """Return the notes, citations and types that call the item a thesis, with the facts in each."""
    terms = ("description", "description.note", "description.thesis", "source")
    found = {s: read_thesis_statement(s.value) for s in sheet.by_terms(terms) if not s.is_fallback}
    for s in sheet.by_term("identifier.bibliographicCitation"):
        found[s] = _facts_in_citation(s.value)
    for s in sheet.by_term("type"):
        if " " in s.value and (facts := read_thesis_statement(s.value)) and facts.degree:
            found[s] = facts
    return {s: facts for s, facts in found.items() if facts}


def _facts_in_citation(text: str) -> ThesisFacts | None:
    """Read the end of a citation such as `Roe, A. (2009) Tides. PhD thesis, Yale University.`."""
    if len(text) > _MAX_CITATION_LENGTH or not may_mention_thesis(text):
        return None
    endings = (text[found.end() :] for found in _SENTENCE_START.finditer(text))
    return next(filter(None, map(read_thesis_statement, endings)), None)


def _bare_degrees(sheet: Worksheet) -> list[Statement]:
    """Return the descriptions and types that are only the name of a degree."""
    return [
        s
        for s in sheet.by_terms(("description", "type"))
        if len(s.value) <= _MAX_DEGREE_LENGTH and s.value[0] in "BDELMPS" and not s.is_fallback
        if degree_in(s.value).rstrip(".") == s.value.rstrip(".")
        or _UNLISTED_DEGREE.fullmatch(s.value)
    ]


def _collections(sheet: Worksheet) -> list[Statement]:
    return [
        s
        for s in sheet.by_terms(_COLLECTIONS)
        if not s.scheme and s.value.count(" ") < _MAX_COLLECTION_WORDS
        if may_mention_thesis(s.value) and names_thesis_collection(s.value)
    ]


def _weak_evidence(sheet: Worksheet, collections: list[Statement]) -> tuple[list[Statement], str]:
    """Return the statements that suggest a thesis where none says so, and the reasoning."""
    if collections:
        return collections, "the item is in a collection of theses"
    summaries = sheet.by_terms(SUMMARIES)
    calling = [s for s in summaries if calls_itself_thesis(s.value)]
    is_likely = calling and (
        any(not _ADVISORS.isdisjoint(s.roles) for s in sheet.by_term("contributor"))
        or sheet.by_term("thesis.year")
        or any(map(_is_address_of_thesis, sheet.by_element("identifier")))
        or (sheet.is_record and any(_university(s) for s in sheet.by_term("publisher")))
    )
    return calling if is_likely else [], "the summary calls the item a thesis"


def _is_address_of_thesis(s: Statement) -> bool:
    return (
        s.scheme == "URL"
        and may_mention_thesis(s.value)
        and names_thesis_collection(path_of(s.value))
    )


def _level(sheet: Worksheet, facts: list[ThesisFacts], collections: list[Statement]) -> str:
    """Return the genre for the level that the best evidence gives, or else ""."""
    named = (*sheet.ranked(*_DEGREE_TERMS), *sheet.by_element("type"))
    # In "Master's Theses and Dissertations", the level does not hold for every item.
    unmixed = [s for s in collections if not ("hes" in s.value and "issert" in s.value)]
    levels = (
        *(thesis.level for thesis in facts),
        *(thesis_level(s.value) for s in (*named, *unmixed)),
    )
    return next(filter(None, levels), "")


def _as_parts(sheet: Worksheet, statement: Statement, facts: ThesisFacts) -> Iterator[Statement]:
    """Yield the facts of a thesis statement, each as a statement of its own."""
    if statement.element in ("identifier", "type"):
        yield statement
    elif facts.says_more and statement.element == "description":
        # With an institution it is a note. Without one, it may be a summary that begins "Thesis."
        is_note = facts.institution or statement.refinement
        yield statement.replace(refinement="note") if is_note else statement
    else:
        note = statement.replace(element="description", refinement="thesis")
        sheet.note_junk(note, _IN_DISSERTATION_NOTE, is_loss=facts.says_more)
    for name in ("degree", "institution", "department", "year"):
        if value := getattr(facts, name):
            yield Statement("thesis", value, name, origin=statement.origin, derived=True)
    if facts.advisor and not sheet.by_term("contributor"):
        roles = ("thesis advisor",)
        yield Statement("contributor", facts.advisor, origin=statement.origin, roles=roles)


def _as_degree(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    sheet.note_junk(statement, _IN_DISSERTATION_NOTE, is_loss=False)
    guess = "" if degree_in(statement.value) else "an abbreviation in a thesis's record"
    yield statement.replace(element="thesis", refinement="degree", derived=True, guess=guess)


def _find_grantor(sheet: Worksheet) -> Statement | None:
    """Take the grantor from the contributors and publishers, if they point to one university."""
    bodies = [s for s in sheet.by_term("contributor") if s.kind != Kind.PERSON]
    grantors = {s.value: s for s in bodies if _GRANTOR in s.roles}
    if len(grantors) > 1:  # the department and the college may have that role too
        grantors = {name: s for name, s in grantors.items() if not _ACADEMIC_UNIT.match(name)}
    # A name that only ends with a university may be an examiner's, with the affiliation.
    contributing = {
        name: s
        for s in bodies
        if not s.roles and (name := _university(s)) and s.value.startswith(name)
    }
    publishing = {name: s for s in sheet.ranked("publisher") if (name := _university(s))}
    if grantors:
        candidates, guess = grantors, ""
    elif contributing and publishing:
        keys = {*map(key, publishing)}
        candidates = {name: s for name, s in contributing.items() if key(name) in keys}
        guess = ""
    elif contributing:
        candidates, guess = contributing, "the only university among the contributors"
    else:
        candidates, guess = publishing, "the university that published the thesis"
    if len({*map(key, candidates)}) != 1:
        return None
    name, source = next(iter(candidates.items()))
    return Statement("thesis", name, "institution", origin=source.origin, derived=True, guess=guess)


def _university(statement: Statement) -> str:
    """Return the university that a name belongs to, unless it is a library's or a repository's."""
    name = university_in(statement.value)
    return "" if not name or names_keeper(statement.value) else name

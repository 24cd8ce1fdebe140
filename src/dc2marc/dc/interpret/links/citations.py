"""Make one host from the citations and source lines in identifier, source and relation."""

from collections import ChainMap
from enum import Enum, auto
from typing import NamedTuple

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.content.types import stated_genres
from dc2marc.dc.interpret.links import hosts, series
from dc2marc.dc.interpret.links.levels import Level, level_of
from dc2marc.dc.interpret.links.scattered import read_scattered_citation
from dc2marc.dc.interpret.links.standard_numbers import add_doi, find_standard_numbers
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values import citations
from dc2marc.dc.values.citations import Citation, CitedIdentifiers, is_same_name
from dc2marc.dc.values.citations.labelled import from_parts, labelled_parts
from dc2marc.dc.values.citations.numbering import YEAR, leading_numbering
from dc2marc.dc.values.citations.word_lists import has_word, word_pattern
from dc2marc.dc.vocabulary import CITATION

_TERMS = (CITATION, "identifier", "source", "relation", "relation.isPartOf", "relation.series")
_TERMS_WITH_REFERENCES = (*_TERMS, "relation.references")
_MIN_REFERENCE_LIST = 3
_CITATION_WITHOUT_SPACE = lazy_pattern(r";|\([0-9]{4}\)|\.[A-Z]?[0-9]+:[0-9-]+,[0-9]{4}$")
_YEAR_IN_BRACKETS = lazy_pattern(r"^[^\W\d]{2}.{0,80}[0-9] ?\((?:19|20)[0-9]{2}\)")
_MORE_THAN_A_NAME = lazy_pattern(r"[0-9;]|\. |^In:")
_CLASS_NUMBER = lazy_pattern(r"\b[A-Z]{1,4} ?[0-9]+\.[0-9]")
_LINK_AFTER_NAME = lazy_pattern(r"(?<=[^\W\d]) <https?://[^<>\s]+>(?=[;,]| and | \()")
_OJS_REFERENCE_MARK = "/*ref*/"
_DESCRIBING_ELEMENTS = ("publisher", "type", "date", "creator", "title", "thesis")


class _Cites(Enum):
    """What a line cites."""

    ITEM = auto()  # it has the item's title
    HOST = auto()  # it has neither authors nor a title
    OTHER = auto()  # it has authors, and a title that is not the item's


class _Line(NamedTuple):
    statement: Statement
    cites: _Cites
    citation: Citation
    identifiers: CitedIdentifiers
    rest: str = ""  # what follows the title


def read_citations(sheet: Worksheet) -> None:
    """Read the host and the series, and set aside the citations that then say nothing new."""
    find_standard_numbers(sheet)
    _read_labelled_parts(sheet)
    read_scattered_citation(sheet)
    texts = [s for s in sheet.by_terms(_TERMS_WITH_REFERENCES) if _may_be_citation(s)]
    if texts:
        _read_lines(sheet, texts)
    series.read_series(sheet)


def _read_lines(sheet: Worksheet, texts: list[Statement]) -> None:
    titles = [s.value for s in sheet.by_element("title")]
    lines = _without_reference_list(sheet, [_read_line(sheet, s, titles) for s in texts])
    lines = [line for line in lines if line.statement.term in _TERMS]
    if not level_of(sheet).stands_alone or _is_part_typed_as_book(sheet, lines):
        _read_host(sheet, lines)
    remaining = set(sheet.by_terms(_TERMS))
    for line in lines:
        if line.statement in remaining:
            _sort_unused_line(sheet, line)


def _read_labelled_parts(sheet: Worksheet) -> None:
    """Read a host whose parts have labels, whether they stand in one value or in several."""
    texts = [
        s for s in sheet.by_terms(_TERMS) if not s.scheme and (":" in s.value or "=" in s.value)
    ]
    found = {s: parts for s in texts if (parts := labelled_parts(s.value))}
    if not found:
        return
    citation, identifiers = from_parts(ChainMap(*found.values()))
    is_itself = key(citation.name) in sheet.keys("title")
    if citation.name and not (is_itself or level_of(sheet).stands_alone):
        _add_host(
            sheet, _Line(next(iter(found)), _Cites.HOST, citation, identifiers), citation.name
        )
        sheet.set_aside([*found], hosts.IN_HOST, is_loss=False)
    else:
        sheet.set_aside(
            [s for s in found if "ctx_ver=" in s.value], "an OpenURL that names no host"
        )


def _add_host(sheet: Worksheet, line: _Line, name: str) -> None:
    guess = "from a citation whose title differs" if line.cites is _Cites.OTHER else ""
    hosts.add_to_host(sheet, line.statement, name, line.citation.numbering, guess)
    hosts.add_numbers_to_host(sheet, line.statement, line.identifiers)
    add_doi(sheet, line.statement, line.identifiers.doi)


def _is_part_typed_as_book(sheet: Worksheet, lines: list[_Line]) -> bool:
    """Tell whether the item has the type of its host, as its own citation with pages shows."""
    is_cited_as_part = any(
        line.cites is _Cites.ITEM and line.citation.name and "-" in line.citation.numbering.pages
        for line in lines
    )
    return is_cited_as_part and any(genre.name == "book" for genre in stated_genres(sheet))


def _may_be_citation(s: Statement) -> bool:
    if s.scheme or len(s.value) > citations.MAX_CITATION_CHARACTERS:
        return False
    if " " not in s.value:
        return bool(_CITATION_WITHOUT_SPACE.search(s.value))
    return s.term == CITATION or bool(_MORE_THAN_A_NAME.search(s.value))


def _read_line(sheet: Worksheet, statement: Statement, titles: list[str]) -> _Line:
    identifiers = citations.take_identifiers(statement.value)
    text = identifiers.text
    has_authors = citations.has_authors(text)
    # An issue may have the same title as its article, so a source line is tried first.
    is_ojs_line = statement.term == "source" and "source-is-host" in sheet.platform.habits
    if (
        ";" in text
        and (is_ojs_line or not has_authors)
        and (host := citations.read_source_line(text))
    ):
        return _Line(statement, _Cites.HOST, host, identifiers)
    if ";" in text and is_ojs_line and not has_authors:
        host = Citation(text.partition(";")[0].strip(), is_explicit=True)
        return _Line(statement, _Cites.HOST, host, identifiers)
    if (rest := citations.after_title(text, titles)) is not None:
        citation = _with_year_of_citation(citations.read_host(rest), text, titles)
        return _Line(statement, _Cites.ITEM, citation, identifiers, rest)
    if statement.term == "source" and (host := citations.read_meeting_line(text)):
        return _Line(statement, _Cites.HOST, host, identifiers)
    if rest := citations.after_first_author(text, _words_of_first_author(sheet)):
        return _Line(statement, _Cites.HOST, citations.read_host(rest), identifiers)
    if has_authors:
        citation = citations.read_host(citations.after_any_title(text))
        citation = _with_year_of_citation(citation, text, titles)
        return _Line(statement, _Cites.OTHER, citation, identifiers)
    citation = citations.read_host(text)
    if citation.numbering.locators > 1:
        citation = _with_year_of_citation(citation, text, [citation.name])
    return _Line(statement, _Cites.HOST, citation, identifiers)


def _words_of_first_author(sheet: Worksheet) -> list[str]:
    return [word for s in sheet.by_term("creator")[:1] for word in words(s.value) if len(word) > 1]


def _with_year_of_citation(citation: Citation, text: str, titles: list[str]) -> Citation:
    """Add the year that follows the authors in the author-date styles."""
    year = None if citation.numbering.date else YEAR.search(text)
    if not year or any(year[0] in part for part in (*titles, *citation.numbering)):
        return citation
    return citation._replace(numbering=citation.numbering._replace(date=year[0]))


def _without_reference_list(sheet: Worksheet, lines: list[_Line]) -> list[_Line]:
    """Set aside the item's list of references, and return the other lines."""
    others = [line.statement.term for line in lines if line.cites is _Cites.OTHER]
    terms = {term for term in set(others) if others.count(term) >= _MIN_REFERENCE_LIST}
    references = dict.fromkeys(
        line.statement
        for line in lines
        if line.statement.value.startswith(_OJS_REFERENCE_MARK)
        or (line.statement.term in terms and _may_be_reference(line))
    )
    sheet.set_aside([*references], "one of the item's references")
    return [line for line in lines if line.statement not in references]


def _may_be_reference(line: _Line) -> bool:
    if line.cites is _Cites.HOST:  # the authors of a reference are not always recognised
        return len(words(line.statement.value)) > 6 and not line.citation.is_explicit
    return line.cites is _Cites.OTHER


def _read_host(sheet: Worksheet, lines: list[_Line]) -> None:
    names = hosts.possible_names(sheet)
    stated = [s.value for s in sheet.ranked("host.title")]
    known = [*stated, *(s.value for s in names)]
    accepted = [line for line in lines if _names_host(sheet, line, known)]
    if not any(line.cites is _Cites.ITEM for line in lines):
        accepted += _under_another_title(sheet, lines)
    accepted.sort(key=lambda a: (a.cites is not _Cites.ITEM, -a.citation.numbering.locators))
    if not accepted:
        return
    best = accepted[0]
    name = stated[0] if stated else best.citation.name
    agreeing = [
        line
        for line in accepted
        # OJS repeats the line in each language, with the same numbers.
        if is_same_name(line.citation.name, name)
        or (line.citation.numbering == best.citation.numbering and (line is not best or not stated))
        or (stated and line.cites is _Cites.ITEM)
    ]
    if not agreeing:
        return
    name = _best_name(sheet, name, [line.citation.name for line in agreeing], known)
    for line in agreeing:
        _add_host(sheet, line, name)
    sheet.set_aside([line.statement for line in agreeing], hosts.IN_HOST, is_loss=False)


def _names_host(sheet: Worksheet, line: _Line, known: list[str]) -> bool:
    """Tell whether a line gives enough evidence that it names the item's host."""
    name, numbering, is_explicit = line.citation
    if not name or line.cites is _Cites.OTHER or key(name) in sheet.keys("title"):
        return False
    is_part = level_of(sheet) is Level.PART
    is_periodical = hosts.is_periodical(name)
    if line.cites is _Cites.HOST and not is_part and not _may_be_source_line(sheet, line):
        return False
    if numbering.locators > 1:
        return is_periodical or bool(numbering.pages) or not has_word("holdings", name)
    if not is_periodical and (series.is_series(name) or key(name) in sheet.keys("publisher")):
        return False
    if is_explicit and (line.cites is _Cites.ITEM or "source-is-host" in sheet.platform.habits):
        return True
    if line.cites is _Cites.HOST and not any(numbering) and not is_explicit:
        return bool(line.identifiers.issn)  # a name alone is weighed by `hosts.complete_host`
    is_known = any(is_same_name(name, other) for other in known)
    is_confirmed = is_periodical or is_known or any(line.identifiers[1:])
    if numbering.locators:
        is_plain = is_explicit or bool(numbering.date) or line.cites is _Cites.ITEM
        return is_confirmed or (is_plain and (is_part or hosts.has_issn(sheet)))
    return is_part and (is_confirmed or is_explicit)


def _may_be_source_line(sheet: Worksheet, line: _Line) -> bool:
    """Rule out a call number, and the numbering of an item that is a whole issue."""
    name, numbering, is_explicit = line.citation
    if not numbering.pages and hosts.is_in_title(sheet, name):
        return False
    if hosts.is_periodical(name):
        return True
    is_plain = is_explicit or bool(numbering.date) or line.statement.term != "identifier"
    return is_plain and not _CLASS_NUMBER.search(line.identifiers.text)


def _under_another_title(sheet: Worksheet, lines: list[_Line]) -> list[_Line]:
    """Return the item's own citation if it is known only by its author, as with a translation."""
    others = [line for line in lines if line.cites is _Cites.OTHER]
    if len(others) != 1 or others[0].statement.term != CITATION:
        return []
    line = others[0]
    authors = {word for s in sheet.by_term("creator") for word in words(s.value) if len(word) > 2}
    is_own = not (authors.isdisjoint(words(line.statement.value)[:4]) or _is_companion(sheet))
    return others if is_own and line.citation.name and line.citation.numbering.locators > 1 else []


def _is_companion(sheet: Worksheet) -> bool:
    """Tell whether the item accompanies another work, as "Data from: ..." does."""
    return any(word_pattern("companion").match(s.value) for s in sheet.by_term("title"))


def _best_name(sheet: Worksheet, name: str, cited: list[str], known: list[str]) -> str:
    """Choose among the forms of the host's name: in full, and without a publisher's name."""
    publisher, _, after = name.partition("; " if "; " in name else ", ")
    name = after if after and key(publisher) in sheet.keys("publisher") else name
    # A name that has a field to itself shows where the name in a citation begins and ends.
    forms = [other for other in known if key(other) in key(name) and " " in other]
    forms = forms or [other for other in (name, *cited, *known) if is_same_name(other, name)]
    forms = [form.partition(" = ")[0] for form in forms]
    return max(forms, key=lambda form: (len(key(form)), not form.isupper()), default=name)


def _sort_unused_line(sheet: Worksheet, line: _Line) -> None:
    """Set aside a line that gave no host, unless it tells something that the record lacks."""
    s = line.statement
    is_identifier = s.element == "identifier"
    if line.cites is _Cites.ITEM:
        # A thesis or a data set may have the same title as an article that came from it.
        is_itself = not (line.citation.numbering.locators and level_of(sheet).stands_alone)
        if is_identifier and is_itself:
            add_doi(sheet, s, line.identifiers.doi)
        if _only_repeats_record(sheet, line):
            sheet.set_aside([s], "a citation that only repeats the record", is_loss=False)
        elif is_identifier or (is_itself and citations.has_authors(line.identifiers.text)):
            sheet.rewrite([s], lambda s: [_as_citation(s)])
    elif s.term == "identifier" and _YEAR_IN_BRACKETS.search(s.value):
        sheet.rewrite([s], lambda s: [_as_citation(s)])
    elif s.term == CITATION and line.cites is _Cites.OTHER and _is_companion(sheet):
        sheet.rewrite([s], lambda s: [s.replace(element="relation", refinement="")])
    elif s.term == CITATION and line.cites is _Cites.HOST and not _is_meant_as_citation(s):
        sheet.set_aside([s], "neither a standard identifier nor a citation")


def _is_meant_as_citation(s: Statement) -> bool:
    """Tell a citation from the other long identifiers, which are all taken for one at first."""
    return bool(YEAR.search(s.value)) or "cit" in f"{s.origin.name} {s.value[:20]}".lower()


def _only_repeats_record(sheet: Worksheet, line: _Line) -> bool:
    if line.statement.element != "identifier" and not citations.has_authors(line.identifiers.text):
        title_words = max(len(words(s.value)) for s in sheet.by_element("title") or [Statement()])
        if len(words(line.identifiers.text)) - len(words(line.rest)) > title_words:
            return False  # something other than authors stands before the title
    if line.statement.element != "identifier" and leading_numbering(line.rest):
        return True  # the title stands in the place of the journal
    described = (s for s in sheet.statements if s.element in _DESCRIBING_ELEMENTS)
    return set(words(line.rest)) <= {word for s in described for word in words(s.value)}


def _as_citation(statement: Statement) -> Statement:
    text = _LINK_AFTER_NAME.sub("", statement.value)
    return statement.replace(element="identifier", refinement="bibliographicCitation", value=text)

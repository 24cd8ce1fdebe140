"""Tell summaries from the other things that repositories put in a description."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.content.formats import as_extent
from dc2marc.dc.interpret.content.summaries import choose_summaries
from dc2marc.dc.interpret.content.theses import recognise_thesis
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.platforms import is_thumbnail_address
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values import identifiers
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.citations import looks_like_citation
from dc2marc.dc.values.citations.numbering import page_range
from dc2marc.dc.values.dates import read_date
from dc2marc.dc.values.degrees import degree_in, thesis_level
from dc2marc.dc.values.extents import has_dimensions, read_extent
from dc2marc.dc.values.notes import (
    NoteKind,
    is_placeholder,
    kind_by_wording,
    kind_of_refinement,
    note_kind,
    split_copyright,
    split_keywords,
    split_label,
    split_language_mark,
)
from dc2marc.dc.vocabulary import SUMMARIES

_MAX_SHORT_LENGTH = 200  # a longer text is never an address, a code or an extent
_MAX_PHYSICAL_LENGTH = 100
_MAX_DATE_LENGTH = 20
_MAX_TITLES = 5
_MIN_HEADINGS = 3
_MAX_HEADING_LENGTH = 90
_PICTURE = lazy_pattern(r"\.(?:jpe?g|png|gif|webp)(?:\?|$)|thumbnail", re.I)
_FILE_NAME = lazy_pattern(r"[\w.()-]+\.(?:pdf|docx?|jpe?g|tiff?|png|xml|zip|mp[34])", re.I)
_NUMBER_OR_CODE = lazy_pattern(r"[\W\d_]+|(?=\S*[0-9])[!-~]+")
_ISSUE_OF_JOURNAL = lazy_pattern(
    r"[^.]{0,120}\bVol(?:ume|\.)?:? ?[0-9]+,? (?:Issue|No\.?):? ?[0-9]+"
)
_FULL_STOP_AFTER_WORD = lazy_pattern(r"(?<=[^\W\d]{3})\.$")
_COUNT_OR_SIZE = lazy_pattern(r"[0-9]{1,2}(?![0-9%])")
_GRANT_AGREEMENT = "info:eu-repo/grantAgreement/"


def sort_notes(sheet: Worksheet) -> None:
    """Give each description and each misplaced note the term that says what it really is."""
    sheet.rewrite(sheet.by_element("description"), lambda s: _read_description(sheet, s))
    sheet.rewrite(
        [s for s in sheet.by_terms(("source", "relation", "provenance")) if s.scheme != "URL"],
        lambda s: _read_misplaced_note(sheet, s),
    )
    recognise_thesis(sheet)
    choose_summaries(sheet)


def _read_description(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    if statement.term in SUMMARIES:
        yield from _read_summary(sheet, statement)
    elif not (kind := kind_of_refinement(statement.refinement)):
        yield statement  # the input has said what it is
    elif kind.name == "note":
        yield from _read_unlabelled(sheet, statement.replace(refinement="note"))
    else:
        yield from _as_kind(sheet, statement, kind, statement.value)


def _read_summary(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Yield what a description or an abstract really is, without its label."""
    language, text = split_language_mark(statement.value)
    kind, text = split_label(text.removeprefix(": "))  # a label was lost before the colon
    if len(text) > _MAX_SHORT_LENGTH:
        text = text.removesuffix("^").rstrip()  # ProQuest ends its abstracts with a caret
    if not text:
        sheet.note_junk(statement, "a label with nothing after it", is_loss=False)
    elif statement.is_fallback:
        is_summary = not kind or kind.name == "summary"
        yield from _read_fallback(sheet, statement.with_value(text) if is_summary else statement)
    elif kind and kind.name not in ("summary", "note"):
        yield from _as_kind(sheet, statement, kind, text)
    else:
        if language and not statement.language:
            statement = statement.replace(language=language)
        if kind and kind.name == "note" and not statement.refinement:
            statement = statement.replace(refinement="note")
        text, keywords = split_keywords(text)
        yield from _read_unlabelled(sheet, statement.with_value(text))
        if keywords:
            yield _with_term(statement, "subject", keywords.replace(",", ";"))


def _read_fallback(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Yield a page's plain description if it can be a summary. It is never made into a note."""
    text = statement.value
    if is_placeholder(text) or _NUMBER_OR_CODE.fullmatch(text) or web_address(text):
        sheet.note_left_out(statement, "not a summary")
    elif _ISSUE_OF_JOURNAL.fullmatch(text):
        sheet.note_left_out(statement, "only names the issue of the journal")
    else:
        yield statement


def _read_unlabelled(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    text = statement.value
    summary, notice = split_copyright(text)
    if notice:
        yield statement.with_value(summary)
        yield _with_term(statement, "rights", notice)
    elif kind := kind_by_wording(text):
        is_cited = kind.name == "note" and _is_citation(sheet, text)
        yield from _as_kind(sheet, statement, note_kind("citation") if is_cited else kind, text)
    elif (read := _read_short_text(sheet, statement)) is not None:
        yield from read
    elif statement.refinement:
        yield statement
    elif _is_contents(text):
        yield statement.replace(refinement="tableOfContents")
    elif _is_citation(sheet, text):
        yield _with_term(statement, "identifier.bibliographicCitation", text)
    else:
        yield statement


def _is_citation(sheet: Worksheet, text: str) -> bool:
    titles = (s.value for s in sheet.by_term("title")[:_MAX_TITLES])
    return not text.startswith("This ") and looks_like_citation(text, titles)


def _is_contents(text: str) -> bool:
    """Tell whether a text is a list of headings, as in `Tides -- Kelp -- Eels -- Index`."""
    is_bulleted = text[0] == "•" and ". " not in text
    separators = text.count("•" if is_bulleted else " -- ")
    has_authors = 0 < separators < text.count(" / ")  # as in `Tides / Roe -- Kelp / Poe`
    is_list = separators >= _MIN_HEADINGS or has_authors
    return is_list and len(text) / separators < _MAX_HEADING_LENGTH


def _read_short_text(sheet: Worksheet, statement: Statement) -> list[Statement] | None:
    """Return what a short description is if its form shows that, or else None."""
    text = statement.value
    if len(text) > _MAX_SHORT_LENGTH:
        return None
    if link := _as_link(statement):
        return [link]
    if physical := _as_physical_description(sheet, statement):
        return physical
    if _NUMBER_OR_CODE.fullmatch(text) or _FILE_NAME.fullmatch(text):
        sheet.note_junk(statement, "a number, a code or a file name, not a summary")
        return []
    return None


def _as_physical_description(sheet: Worksheet, statement: Statement) -> list[Statement]:
    """Return the extent, the pages or the note on the original that a description gives, if any."""
    text = statement.value
    if (extent := read_extent(text)) and extent.is_whole_text:
        return [as_extent(sheet, statement, extent)]
    if extent and extent.words.endswith("pages") and not extent.rest.startswith(("of ", "from ")):
        counted = _with_term(statement, "format.extent", extent.words).replace(derived=True)
        return [statement.replace(refinement="note"), counted]
    if text[0] in "pP" and page_range(text):
        return [_with_term(statement, "format", text)]
    # A longer description goes on to say what the original shows, and so is a summary.
    is_note = len(text) <= _MAX_PHYSICAL_LENGTH and _describes_original(text)
    return [_as_note_on_original(statement)] if is_note else []


def _as_link(statement: Statement) -> Statement | None:
    """Return a description that is only an address or an identifier, under its right term."""
    text = statement.value
    if " " in text.replace(": ", ":", 1).removeprefix("ISBN ").removeprefix("ISSN "):
        return None
    scheme = identifiers.recognise(text, "")
    if scheme == "URL":
        is_picture = is_thumbnail_address(text) or _PICTURE.search(text)
        term = "identifier.thumbnail" if is_picture else "relation"
        return _with_term(statement, term, web_address(text)).replace(scheme=scheme)
    if is_valid := identifiers.VALIDATORS.get(scheme):
        number = _with_term(statement, "identifier", text).replace(scheme=scheme)
        return number if is_valid(text) else None
    return _with_term(statement, "relation", text).replace(scheme=scheme) if scheme else None


def _describes_original(text: str) -> bool:
    return bool(_COUNT_OR_SIZE.match(text)) and has_dimensions(text[:_MAX_PHYSICAL_LENGTH])


def _as_note_on_original(statement: Statement) -> Statement:
    return _with_term(statement, "description.note", f"Original: {statement.value}")


def _as_kind(
    sheet: Worksheet, statement: Statement, kind: NoteKind, text: str
) -> Iterator[Statement]:
    """Yield what a note of this kind becomes. `text` is its value without the label."""
    if kind.private:
        sheet.note_left_out(statement, kind.private)
    elif kind.junk:
        sheet.note_junk(statement, kind.junk, is_loss=kind.is_loss)
    elif is_placeholder(text):
        sheet.note_junk(statement, note_kind("placeholder").junk, is_loss=False)
    elif kind.name == "summary":
        yield statement
    elif (kind.role and ":" in text) or (
        kind.name == "degree" and not _can_be_degree(statement, text)
    ):
        yield statement.replace(refinement="note")
    elif kind.role:
        names = _FULL_STOP_AFTER_WORD.sub("", text)
        yield _with_term(statement, kind.term, names).replace(roles=(kind.role,))
    elif kind.term.startswith("thesis."):
        # Not every crosswalk writes the parts of a thesis, so the note is kept for those others.
        sheet.note_junk(statement, "the dissertation note says this", is_loss=False)
        date = read_date(text) if kind.name == "graduation" else None
        value = str(date.start.year) if date else text
        yield _with_term(statement, kind.term, value).replace(derived=True)
    elif kind.name == "embargo" and (len(text) > _MAX_DATE_LENGTH or not read_date(text)):
        yield _with_term(statement, "rights.accessRights", statement.value)
    else:
        yield _with_term(statement, kind.term, text)


def _can_be_degree(statement: Statement, text: str) -> bool:
    """Tell an academic degree from others, such as the school grade of a lesson."""
    return statement.term not in SUMMARIES or bool(degree_in(text) or thesis_level(text))


def _read_misplaced_note(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Yield a source, a relation or a provenance, as a note if that is what it is."""
    text = statement.value
    if text.startswith(_GRANT_AGREEMENT):
        yield _with_term(statement, "description.sponsorship", _grant_in_words(text))
    elif statement.scheme or statement.is_fallback:
        yield statement
    elif (kind := kind_by_wording(text)) and kind.private:
        sheet.note_left_out(statement, kind.private)
    elif statement.element == "provenance":
        yield statement
    elif kind and kind.name in ("bibliography", "production"):
        yield _with_term(statement, kind.term, text)
    elif _describes_original(text):
        yield _as_note_on_original(statement)
    else:
        yield statement


def _grant_in_words(code: str) -> str:
    """Spell out OpenAIRE's `Funder/Programme/Number/Jurisdiction/Project name/Acronym`."""
    parts = [unquote(part).strip() for part in code.removeprefix(_GRANT_AGREEMENT).split("/")]
    funder, programme, number, _, name, acronym = [*parts, *[""] * 6][:6]
    facts = funder, programme, number and f"grant {number}", name or acronym
    return f"Funded by {', '.join(filter(None, facts))}"


def _with_term(statement: Statement, term: str, value: str) -> Statement:
    element, _, refinement = term.partition(".")
    return statement.replace(element=element, refinement=refinement, value=value, scheme="")

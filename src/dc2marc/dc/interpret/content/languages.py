"""Choose the languages of the resource, from what is stated and from its title and summary."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import COMPUTED, Kind, Origin, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.tables import table, word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.detection import are_alike, detect_language, fits_language, likely_language
from dc2marc.dc.values.languages import (
    ENGLISH,
    NO_LINGUISTIC_CONTENT,
    UNDETERMINED,
    language_code,
    language_name,
    languages_named_in,
    split_languages,
)

_SITE_WIDE_VOCABULARIES = ("open-graph", "html")
_MAX_TEXTS = 4
# A shorter description is more often a note by the cataloguer than the author's summary.
_SHORTEST_SUMMARY = 60
_LONG_TITLE = 50
_LONGEST_NOTE = 300
# The title and summary of such a resource are in the cataloguer's language, not in its own.
_NOT_TEXT = frozenset({"Image", "MovingImage", "PhysicalObject", "Software", "Sound", "StillImage"})
_PICTURES = frozenset({"drawing", "painting", "photograph"})
_MARKED_ELEMENTS = frozenset({"title", "description", "subject"})
_LANGUAGE_MARK = lazy_pattern(r"\[([a-z]{2,3}(?:[-_][a-z]{2})?)\] ?(?=\S)", re.I)
_TOKEN = lazy_pattern(r"\S{1,4}|\S*[\d_=/{}<>$%]\S*|.*=.*")
# `12 pages, in French` and `Text in German.`, but not `Abstract in French`.
_WRITTEN_IN = lazy_pattern(
    r"(?:^|[,;:.(] ?)(?:(?:[Aa]rticle|[Pp]aper|[Tt]ext|[Ww]ritten) in|[Ii]n) ([A-Z][a-z]+)"
    r"(?: language)?(?: ?[,;.()]|$| with )"
)


def read_language_marks(sheet: Worksheet) -> None:
    """Move a mark such as `[en]` from the start of a value into the statement's language."""

    def read(statement: Statement) -> list[Statement]:
        mark = _LANGUAGE_MARK.match(statement.value)
        # Only common languages count, because `[sic]` and `[Map]` are language codes too.
        if mark and language_code(mark[1]) in table("languages", "common"):
            return [statement.replace(value=statement.value[mark.end() :], language=mark[1])]
        return [statement]

    marked = [s for s in sheet.statements if s.value[:1] == "[" and s.element in _MARKED_ELEMENTS]
    sheet.rewrite(marked, read)


def choose_languages(sheet: Worksheet) -> None:
    """Keep the languages of the most trusted source, and put the main language first.

    The text decides if no language is stated, or if the stated one is plainly a default.
    """
    # In 1997 this element also held programming languages. They are set apart, because `Ada` would
    # be read as a MARC code.
    sheet.rewrite(
        [s for s in sheet.by_term("language") if s.scheme == "Computer"],
        lambda s: [s.replace(refinement="computer")],
    )
    sheet.rewrite(sheet.by_term("language"), lambda s: _read(sheet, s))
    if stated := [s for s in _known(sheet) if _code(s) != UNDETERMINED]:
        _overrule_default(sheet, stated)
    else:
        _supply_language(sheet)
    known = _known(sheet)
    undetermined = [s for s in known if _code(s) == UNDETERMINED]
    if len(undetermined) < len(known):
        sheet.leave_out(undetermined, "undetermined", is_loss=False)
    sheet.keep_most_trusted(_known(sheet))
    if known := _known(sheet):
        sheet.put_first(known[0], instead_of=known[0])


def _read(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Yield a statement for each language in the value. Other words stay as a note."""
    for value in split_languages(statement.value):
        if language_code(value):
            yield statement.replace(value=value, kind=Kind.KNOWN)
        elif statement.is_fallback:
            sheet.note_left_out(statement, "no language with a MARC code")
        else:
            sheet.warnings.append(f"{value!r} is no language with a MARC code")
            note = statement.replace(value=value, scheme="")
            if _TOKEN.fullmatch(value) or key(value) in word_set("languages", "placeholders"):
                sheet.note_junk(note, "names no language")
            else:
                yield note


def _code(statement: Statement) -> str:
    return language_code(statement.value)


def _known(sheet: Worksheet) -> list[Statement]:
    return [s for s in sheet.ranked("language") if s.kind == Kind.KNOWN]


def _supply_language(sheet: Worksheet) -> None:
    """Add the language of a resource that states none, if there is no doubt about it."""
    notes = [s.value for s in sheet.by_term("language") if s.kind != Kind.KNOWN]
    if notes:
        for code in languages_named_in(notes[0])[:1]:
            _add(sheet, code, "it is the first language that the note on language names")
    elif code := _language_in_notes(sheet):
        _add(sheet, code, "a note says that the work is in this language")
    elif _is_text(sheet):
        if code := _language_of_work(_titles(sheet), _summaries(sheet)):
            _add(sheet, code, "no language is stated; it was detected in the title or summary")
    elif any(s.value in _PICTURES for s in sheet.by_term("genre")):
        _add(sheet, NO_LINGUISTIC_CONTENT, "no language is stated, and a picture has none")


def _add(sheet: Worksheet, code: str, guess: str) -> None:
    origin = Origin(COMPUTED, "language")
    sheet.add(
        Statement("language", code, kind=Kind.KNOWN, guess=guess, origin=origin, derived=True)
    )


def _is_text(sheet: Worksheet) -> bool:
    types = {s.value for s in sheet.by_term("type") if s.scheme == "DCMIType"}
    is_map = any(s.value == "map" for s in sheet.by_term("genre"))  # its title is printed on it
    return is_map or "Text" in types or types.isdisjoint(_NOT_TEXT)


def _language_in_notes(sheet: Worksheet) -> str:
    for note in sheet.by_terms(("description", "description.note")):
        found = len(note.value) <= _LONGEST_NOTE and _WRITTEN_IN.search(note.value)
        if found and (codes := languages_named_in(found[1])):
            return codes[0]
    return ""


def _titles(sheet: Worksheet) -> list[str]:
    titles = sheet.by_term("title") + sheet.by_term("title.alternative")
    return [s.value for s in titles[:_MAX_TEXTS]]


def _summaries(sheet: Worksheet) -> list[str]:
    found = sheet.ranked("description.abstract", "description")
    summaries = [s.value for s in found if len(s.value) >= _SHORTEST_SUMMARY]
    return [*dict.fromkeys(summaries or [s.value for s in sheet.by_term("paragraph")])][:_MAX_TEXTS]


def _language_of_work(titles: list[str], summaries: list[str]) -> str:
    """Return the language that the titles and summaries show, or "" if they leave a doubt.

    The title weighs most, because an English summary often accompanies a work in another language.
    """
    if not titles:
        return ""
    main, *others = map(detect_language, titles)
    if main:
        # Translated titles come in any order, so an English one that is first proves nothing.
        if set(others) - {main, ENGLISH, ""}:
            return ""
        seen = set()
        for summary in summaries:
            if (code := detect_language(summary)) == main:
                return main
            seen.add(code)
        return "" if seen - {ENGLISH, ""} or (seen and ENGLISH in others) else main
    samples = {detect_language(summary): summary for summary in reversed(summaries)}
    samples.pop("", None)
    fitting = [code for code, sample in samples.items() if fits_language(titles[0], sample)]
    if len(fitting) > 1:
        fitting = [code for code in fitting if code == likely_language(titles[0])]
    return fitting[0] if fitting and not set(others) - {fitting[0], ENGLISH, ""} else ""


def _overrule_default(sheet: Worksheet, stated: list[Statement]) -> None:
    """Replace a language that a template or a deposit form gave, if the text is plainly another.

    A site declares the language of its interface, and much software declares English unless someone
    changes the setting. Any other language was chosen by a person, and is believed.
    """
    first = stated[0]
    code = _code(first)
    is_site_wide = first.origin.vocabulary in _SITE_WIDE_VOCABULARIES
    if not (is_site_wide or code == ENGLISH):
        return
    if any(s.origin.rank == first.origin.rank and _code(s) != code for s in stated):
        return
    titles = _titles(sheet)
    if any(are_alike(likely_language(title), code) for title in titles):
        return
    summaries = _summaries(sheet)
    found = _language_of_work(titles, summaries)
    if not found or are_alike(found, code):
        return
    in_summaries = {*map(detect_language, summaries)}
    witnesses = [s for s in stated if _code(s) == found]
    if found in in_summaries:
        is_plain = is_site_wide or found == likely_language(titles[0])
    else:
        # A short title may be that of a film or a book that the work is about.
        is_telling = len(titles[0]) >= _LONG_TITLE or (is_site_wide and code == ENGLISH)
        is_plain = is_telling and code not in in_summaries
    if not (witnesses or (is_plain and _is_text(sheet))):
        return
    finding = f"{first.origin.name} says {first.value!r}, but the text is {language_name(found)}"
    if not is_site_wide:
        sheet.warnings.append(finding)
    sheet.leave_out([s for s in stated if s not in witnesses], "the text is in another language")
    if not witnesses:
        _add(sheet, found, finding)

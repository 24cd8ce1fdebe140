"""Put the title in the work's own language first, and mark its translations."""

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.detection import are_alike, detect_language, likely_language
from dc2marc.dc.values.languages import ENGLISH, NO_LINGUISTIC_CONTENT, UNDETERMINED, language_code
from dc2marc.dc.values.titles import nonfiling_count

_TRANSLATED = ("title.translated", "title.translation", "title.parallel")
_TITLES = ("title", "title.alternative", *_TRANSLATED)
_NO_ONE_LANGUAGE = ("mul", NO_LINGUISTIC_CONTENT, UNDETERMINED)
_MAX_TITLES = 20


def choose_title_language(sheet: Worksheet) -> None:
    """Make the title in the work's language the main one, and its translations parallel titles.

    Each title also gets its own language, by which its initial article is recognised.
    """
    if not sheet.by_term("title"):
        return
    known = [language_code(s.value) for s in sheet.by_term("language") if s.kind == Kind.KNOWN]
    codes = [code for code in known if code not in _NO_ONE_LANGUAGE]
    of_work = codes[0] if codes else ""
    sheet.rewrite(sheet.by_terms(_TITLES)[:_MAX_TITLES], lambda s: [_with_language(s, codes)])
    main = sheet.by_term("title")[0]
    if codes and _code(main) not in codes and (original := _original(sheet, main, of_work)):
        sheet.left_out[:] = [entry for entry in sheet.left_out if entry.statement is not original]
        main = original.replace(refinement="", language=original.language or of_work)
        sheet.rewrite(sheet.by_term("title")[:1], lambda s: [s.replace(refinement="parallel")])
        sheet.put_first(main, instead_of=original)
    of_main = _code(main) or of_work
    sheet.rewrite(
        [s for s in sheet.by_terms(_TITLES) if s is not main and _is_translation(s, of_main)],
        lambda s: [s.replace(refinement="parallel")],
    )


def _code(title: Statement) -> str:
    return title.language and language_code(title.language).replace(UNDETERMINED, "")


def _with_language(title: Statement, of_work: list[str]) -> Statement:
    """Set the language that the title's words show.

    A stated language gives way only to a certain one, because DSpace tags every value alike.
    """
    stated = _code(title)
    found = detect_language(title.value) if stated else likely_language(title.value)
    if not (found or stated) and len(of_work) > 1:
        found = next((code for code in of_work if nonfiling_count(title.value, code)), "")
    if not found or (stated and are_alike(found, stated)):
        return title
    if found not in of_work:
        found = next((code for code in of_work if are_alike(found, code)), found)
    return title.replace(language=found)


def _is_translation(title: Statement, of_main: str) -> bool:
    return title.term in _TRANSLATED or bool(of_main and _code(title) not in ("", of_main))


def _original(sheet: Worksheet, main: Statement, of_work: str) -> Statement | None:
    """Return the title in the work's language, if the main title is only a translation of it."""
    follows_interface = "title-follows-interface" in sheet.platform.habits
    if not (_code(main) or follows_interface):
        return None
    others = [s for s in sheet.by_terms(_TITLES) if s is not main]
    if tagged := [s for s in others if _code(s) == of_work]:
        return tagged[0]
    # Highwire's title is in the work's language even where Dublin Core follows the interface.
    for entry in sheet.left_out:
        title = entry.statement
        if (
            title.term == "title"
            and title.origin.vocabulary == "highwire"
            and key(title.value) != key(main.value)
            and _code(_with_language(title, [of_work])) == of_work
        ):
            return title
    # Beside an English title, a second title of no evident language is in the work's language.
    unknown = [s for s in others if s.term == "title" and not _code(s)]
    return unknown[0] if _code(main) == ENGLISH and len(others) == len(unknown) == 1 else None

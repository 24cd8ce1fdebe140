"""Recognise a series with its number, and the number of a report."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.links.levels import Level, level_of
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.citations import has_authors, take_identifiers
from dc2marc.dc.values.citations.word_lists import has_word, word_pattern

_TERMS = ("relation", "relation.series", "relation.isPartOf", "source", "identifier")
_MAX_CHARACTERS = 200
_MAX_WORDS = 14
_LABEL = r"(?:(?:no|nr|n|núm|num|number|vol|volume|v|bd|band|heft)\b\.? ?|n\.?[º°] ?|# ?)"
_NUMBER = r"[\w./:-]{0,20}[0-9][\w./:-]{0,20}"
# DSpace joins the two with a semicolon, and ISBD does too.
_WITH_SEMICOLON = lazy_pattern(r"(?P<name>[^;]*[^\W\d][^;]*);(?P<number>[^;]{0,40});?")
_ONLY_NUMBERING = lazy_pattern(rf"{_LABEL}[0-9]+", re.I)  # as in "vol. 3;no. 2"
_NUMBER_AT_END = lazy_pattern(
    rf"(?P<name>[^;]+?)[ ,.:(]+(?P<number>{_LABEL}?{_NUMBER})\)?\.?", re.I
)
# "WP 2015-324", "NASA-TM-104114", "CS-TR-98-07"
_REPORT_NUMBER = lazy_pattern(
    r"[A-Z]{2,12}(?:[-/ ][A-Z]{1,12}){0,4}[-/ ]{1,2}[0-9]+(?:[-/][0-9A-Z]+)*"
)
_REPORT_LABEL = lazy_pattern(r"(?i:report (?:no|number|#))[.: ]+(?P<number>\S.{1,40})")
_LABEL_AT_END = lazy_pattern(r"(?<=\w),? (no\.?|nr\.?|vol\.)$", re.I)
_LABEL_OF_SERIES = lazy_pattern(r"^(?:series|serie|série|reihe) ?: ?", re.I)
_REPORT_ON = lazy_pattern(r"annual report|report (?:of|on|to)\b", re.I)
_REPORT_CODE = lazy_pattern(r"\b(?:WP|DP|TR|TM|RR|CR|TN)\b")
_ENDS_AS_SERIES = lazy_pattern(r"\w (?:series|(?:working|discussion) papers)$", re.I)


def is_series(name: str) -> bool:
    """Tell whether a name has a word that marks a series, such as "working papers"."""
    return has_word("series", name) or has_word("workflow", name)


def read_series(sheet: Worksheet) -> None:
    """Make a series of each value that names one, with its number as the label."""
    sheet.rewrite(
        [s for s in sheet.by_terms(_TERMS) if not s.scheme and len(s.value) <= _MAX_CHARACTERS],
        lambda s: _read_series(sheet, s),
    )


def report_number(sheet: Worksheet, statement: Statement) -> str:
    """Return the value without its label if it is the number of a report, or else ""."""
    if labelled := _REPORT_LABEL.fullmatch(statement.value):
        return labelled["number"]
    if not _REPORT_NUMBER.fullmatch(statement.value):
        return ""
    is_report = "report" in [s.value for s in sheet.by_term("genre")]
    return statement.value if is_report or _REPORT_CODE.search(statement.value) else ""


def _read_series(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    name, number = _name_and_number(sheet, statement)
    if not name or statement.label or _ONLY_NUMBERING.fullmatch(name):
        yield statement
    elif word_pattern("workflow").fullmatch(name):
        sheet.note_junk(statement, "a number from the repository's own work, not a series")
    else:
        yield statement.replace(element="relation", refinement="series", value=name, label=number)


def _is_plain_series(name: str) -> bool:
    """Tell "Orm Technical Report" from a title such as "Report of the Commission, v. 2"."""
    is_title = any(map(str.isdigit, name)) or word_pattern("other-work").match(name)
    return is_series(name) and not (is_title or _REPORT_ON.search(name))


def _name_and_number(sheet: Worksheet, statement: Statement) -> tuple[str, str]:
    """Return the name of the series and the number within it. The name is "" if there is none."""
    is_stated = statement.refinement == "series"
    if not (is_stated or ";" in statement.value or has_word("series", statement.value)):
        return "", ""
    text = _LABEL_OF_SERIES.sub("", take_identifiers(statement.value).text)
    if has_authors(text) and not is_stated:
        return "", ""
    found = _WITH_SEMICOLON.fullmatch(text)
    is_numbered = found and (not found["number"] or any(map(str.isdigit, found["number"])))
    if found and is_numbered and (statement.element == "relation" or is_series(found["name"])):
        name, number = found["name"].strip(" ,"), found["number"].strip()
        if label := _LABEL_AT_END.search(name):  # "Orm Report No.;93"
            name, number = name[: label.start()], f"{label[1]} {number}".rstrip()
        is_shelf = has_word("no-host", number) and not is_series(name) and "iss" not in number
        return ("", "") if is_shelf else (name, number)
    is_long = len(text.split()) > _MAX_WORDS or "#" in text.partition(". ")[0] != text
    if not is_stated and (";" in text or is_long or has_word("no-host", text)):
        return "", ""
    found = _NUMBER_AT_END.fullmatch(text)
    if found and " " in found["name"] and (is_stated or _is_plain_series(found["name"])):
        return found["name"], found["number"].rstrip(".")
    is_source_of_papers = statement.element == "source" and "paper" in text.lower()
    is_named = (statement.element == "relation" or is_source_of_papers) and level_of(
        sheet
    ) is not Level.PART
    return (text if is_stated or (is_named and _ENDS_AS_SERIES.search(text)) else ""), ""

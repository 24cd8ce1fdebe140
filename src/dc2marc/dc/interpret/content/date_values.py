"""Read each date of an input, and recognise embargoes, other calendars and placeholders."""

import re
from collections.abc import Collection

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import main_script
from dc2marc.dc.values.calendars import convert_year
from dc2marc.dc.values.dates import Date, has_time, read_date
from dc2marc.dc.values.languages import language_code

_EMBARGO = lazy_pattern(
    r"info:eu-repo/date/embargoEnd/ ?|(?:under )?embargo(?:ed)?(?: ?(?:ends?|until|date))*:? ?",
    re.I,
)
_EMBARGO_REFINEMENT = lazy_pattern(r"embargo.*|.*liftdate", re.I)
# Words without a number, tokens of software, and the dates that stand for "none" or "never".
_NO_DATE = lazy_pattern(
    r"\W*(?:n\.? ?d|s\.? ?[adf]|o\.? ?j|n/a|no date|none|undated|(?:date )?unknown|sin fecha"
    r"|sans date|sem data)\W*|\w+_\w+(?::.*)?|info:.*|(?:000[01]|9999|10000)(?:-.*)?"
    r"|(?:1970-01-01|1969-12-31|1900-01-01|1601-01-01)[T ].*",
    re.I,
)
# The start of 1 January in Europe, Asia or Australia, written in UTC.
_NEW_YEAR_IN_UTC = lazy_pattern(
    r"([0-9]{4})-12-31T(?:1[3-7]:00|18:30|2[1-3]:00):00(?:\.0+)?(?:Z|\+00:?00)"
)
# In a resource in one of these languages, a year near 1400 is in the Islamic or Persian calendar.
_OTHER_ERA_LANGUAGES = frozenset({"ara", "kur", "per", "pus", "urd"})
_OTHER_ERA_BEFORE = 1500
# SOURCE_DATE_EPOCH may put the date of the run before this code was written.
_EARLIEST_PRESENT_YEAR = 2026


def read_dates(sheet: Worksheet, terms: Collection[str]) -> dict[Statement, Date]:
    """Return the readable dates of these terms, the most trusted first, and mark the others."""
    sheet.rewrite(sheet.by_element("date"), lambda s: _read(sheet, s, terms))
    return {
        s: date
        for s in sheet.ranked(*terms)
        if s.kind != Kind.UNREADABLE and (date := read_date(s.value))
    }


def latest_year(sheet: Worksheet) -> int:
    """Return the latest possible year of publication. Journals date their issues a year ahead."""
    return max(sheet.today.year, _EARLIEST_PRESENT_YEAR) + 1


def _read(sheet: Worksheet, statement: Statement, terms: Collection[str]) -> list[Statement]:
    if end := _embargo_end(sheet, statement):
        return [statement.replace(refinement="embargoEnd", value=end)]
    if statement.term not in terms:
        return [statement]
    date = read_date(statement.value)
    if date and _OTHER_ERA_BEFORE <= date.start.year <= latest_year(sheet):
        return [_in_local_time(statement) if sheet.is_record else statement]
    if converted := _from_other_calendar(sheet, statement):
        return [converted]
    if date and date.start.year < _OTHER_ERA_BEFORE and not _is_of_other_era(sheet, statement):
        return [statement]
    # Remove the refinement `issued`, so that no rule uses the value as the date of publication.
    unreadable = statement.replace(
        kind=Kind.UNREADABLE, refinement=statement.refinement.replace("issued", "")
    )
    is_future = date and date.start.year > latest_year(sheet)
    if _NO_DATE.fullmatch(statement.value):
        sheet.note_junk(unreadable, "gives no date")
        return []
    if statement.term in ("date", "date.issued") and not statement.is_fallback:
        fault = "is in the future" if is_future else "cannot be read as a date"
        sheet.warnings.append(f"{statement.origin.name}: {statement.value!r} {fault}")
    if is_future:
        sheet.note_junk(unreadable, "a date in the future")
        return []
    return [unreadable]


def _embargo_end(sheet: Worksheet, statement: Statement) -> str:
    """Return the date on which an embargo ends, if that is what the statement gives."""
    value, refinement = statement.value, statement.refinement
    if label := _EMBARGO.match(value):
        value = value[label.end() :]
    elif refinement == "available" and not statement.is_fallback:
        date = read_date(value)
        is_to_come = date and date.start > (latest_year(sheet) - 1, *sheet.today.timetuple()[1:3])
        return value if is_to_come else ""
    elif not (refinement and _EMBARGO_REFINEMENT.fullmatch(refinement)):
        return ""
    return value if read_date(value) else ""


def _in_local_time(statement: Statement) -> Statement:
    if shifted := _NEW_YEAR_IN_UTC.fullmatch(statement.value):
        guess = f"{statement.value} is taken for the start of the next year in local time"
        return statement.replace(value=str(int(shifted[1]) + 1), guess=guess)
    return statement


def _language(sheet: Worksheet) -> str:
    return next((language_code(s.value) for s in sheet.by_term("language")), "")


def _from_other_calendar(sheet: Worksheet, statement: Statement) -> Statement | None:
    """Return the statement with the Gregorian year, and with the stated year as its label."""
    language = _language(sheet)
    # A Western library gives the Gregorian year of a manuscript, and a title in Latin letters.
    is_bare_year = statement.value.isascii() and statement.value.isdigit()
    if is_bare_year and language in _OTHER_ERA_LANGUAGES:
        titles = sheet.by_term("title")
        language = language if titles and main_script(titles[0].value) == "arabic" else ""
    year = convert_year(statement.value, language)
    if not year or year.gregorian > latest_year(sheet):
        return None
    guess = f"{year.stated} is taken for a year of the {year.calendar} calendar"
    return statement.replace(value=str(year.gregorian), label=year.stated, guess=guess)


def _is_of_other_era(sheet: Worksheet, statement: Statement) -> bool:
    """Tell whether a year before 1500 is unlikely to be Gregorian."""
    value = statement.value
    return has_time(value) or value.count("/") == 2 or _language(sheet) in _OTHER_ERA_LANGUAGES

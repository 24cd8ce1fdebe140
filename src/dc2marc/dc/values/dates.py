"""Parse dates, without making them more precise than they are written.

This is written by hand because dateutil invents a month and a day for `1997`, and does not read
ranges, decades or approximate dates.
"""

import re
import unicodedata
from datetime import date
from typing import Literal, NamedTuple

from dc2marc.dc.tables import reverse_table
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import words
from dc2marc.dc.values import dcsv

DateForm = Literal["single", "approximate", "range", "between", "open", "before"]

_MAX_LENGTH = 200
_YEAR = r"(?<![0-9])(1[0-9]{3}|20[0-9]{2})(?![0-9])"
_TIME = lazy_pattern(
    r"(?:(?<=[0-9])T|(?<![0-9:]))[0-9]{1,2}[:h][0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?"
    r"(?: ?[ap]m)?(?: ?(?:GMT|UTC|Z))?(?: ?[+-][0-9]{2}:?(?:00|30|45)(?![0-9]))?",
    re.I,
)
# The fast path: a W3C date from 1971 on, which needs none of the patterns below.
_W3C_DATE = lazy_pattern(
    r"(19(?:7[1-9]|[89][0-9])|20[0-9]{2})(?:-(0[1-9]|1[0-2])(?:-([0-3][0-9])"
    r"(?:T[0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]{1,9})?)?(?:Z|[+-][0-9]{2}:?[03]0)?)?)?)?"
)
_COMPACT = lazy_pattern(r"(1[0-9]{3}|20[0-9]{2})([01][0-9])([0-3][0-9])(?:T?[0-9]{4,6}\S*)?")
_YEAR_FIRST = lazy_pattern(
    rf"{_YEAR} ?[-/.年] ?([0-9]{{1,2}})(?: ?[-/.月] ?([0-9]{{1,2}}))?(?![0-9])"
)
_YEAR_LAST = lazy_pattern(rf"(?<![0-9])(?:([0-9]{{1,2}})[-/.] ?)?([0-9]{{1,2}})[-/.] ?{_YEAR}")
_MAIL_DATE = lazy_pattern(r"([A-Za-z]{3}, [0-9]{1,2} [A-Za-z]{3} )([0-9]{2})(?= |$)")
_SHORT_RANGE = lazy_pattern(rf"{_YEAR} ?[-–/] ?(1[3-9]|[2-9][0-9])")
_DECADE = lazy_pattern(r"(?:(?:ca?\.?|circa) ?)?(1[0-9]{2}|20[0-9])(?:0['’]?s|0er|[-uxX?])\??")
_CENTURY = lazy_pattern(r"(1[0-9]|20)(?:--|uu|xx|XX|\?\?)\??")
_NAMED_CENTURY = lazy_pattern(r"(1[1-9]|2[01])(?:st|th) century", re.I)
_RANGE_SEPARATOR = lazy_pattern(rf" - | to | and | bis |--|[–—]|[-/](?= ?{_YEAR})")
_APPROXIMATE = lazy_pattern(
    r"\b(ca|circa|about|approx\w*|around|probably|um|vers)\b|c\.|[?~]", re.I
)
_BEFORE = lazy_pattern(
    r"\[?(?:before|not after|no later than|prior to|pre|vor|avant|antes de|prima del|voor)[ -]",
    re.I,
)
# Signs that the year is only a limit or is in another era, and tokens like `MONTHS_LEFT:1200`.
_NOT_THIS_YEAR = lazy_pattern(
    r"\b(before|after|pre|post|until|nach|après|después|b\.?c|bce|a\.?h)\b|embargo|[a-z]_[a-z]+:",
    re.I,
)
# Timestamps of zero, which software writes when it has no date. The exception is midnight in
# California, which is how Digital Commons writes the year 1970.
_EPOCH_TIMESTAMP = lazy_pattern(
    r"(?!1970-01-01T08:00:00Z)(1970-01-01|1969-12-31|1900-01-01|1601-01-01)[T ][0-9]"
)
_YEAR_LIST = lazy_pattern(r"[0-9]{4}(?:[;,] ?[0-9]{4})+")
_OTHER_DIGIT = lazy_pattern(r"(?![0-9])\d")


class Day(NamedTuple):
    """A year, with the month and day as far as they are known."""

    year: int
    month: int = 0
    day: int = 0

    def __str__(self) -> str:
        return "-".join(f"{part:02}" for part in self if part)


class Date(NamedTuple):
    """A single date or a span of time.

    A `range` lasts from start to end, `between` is one unknown date within those limits, and an
    `open` span has no end yet. A date of the form `before` is no later than its start.
    """

    start: Day
    form: DateForm = "single"
    end: Day | None = None


@cached_if_short
def has_time(text: str) -> bool:
    """Return whether the text contains a time of day."""
    return bool(_TIME.search(text))


@cached_if_short
def read_date(text: str) -> Date | None:
    """Parse a date or a span of dates. Return None if the text gives no usable year."""
    if w3c := _W3C_DATE.fullmatch(text):
        return Date(_day(*map(int, w3c.groups("0"))))
    if dcsv.scheme_of(text) == "Period":
        return _read_period(text)
    if len(text) > _MAX_LENGTH or _EPOCH_TIMESTAMP.match(text):
        return None
    text = with_ascii_digits(text)
    before = _BEFORE.match(text)
    text = text[before.end() :] if before else text
    if _NOT_THIS_YEAR.search(text):
        return None
    if before:
        return Date(day, "before") if (day := _read_day(text)) else None
    return _read_written_date(text)


def with_ascii_digits(text: str) -> str:
    """Return the text with the digits of other scripts, such as `۱۳۹۵`, written as 0 to 9."""
    if text.isascii():
        return text
    return _OTHER_DIGIT.sub(lambda digit: str(unicodedata.digit(digit[0])), text)


def _read_written_date(text: str) -> Date | None:
    if compact := _COMPACT.fullmatch(text):
        return Date(_day(*map(int, compact.groups())))
    # RFC 2822, section 4.3, settles the century of a two-digit year in a mail date.
    text = _MAIL_DATE.sub(lambda m: m[1] + ("19" if m[2] >= "50" else "20") + m[2], text)
    had_time = has_time(text)
    text = _TIME.sub(" ", text).strip("[]() ")
    if span := _read_decade_or_century(text) or _read_year_list(text) or _read_range(text):
        return span
    if not (day := _read_day(text)):
        return None
    if text.endswith(("-", "–", "/..", "-present", "- present")) and not had_time:
        return Date(day, "open")
    return Date(day, "approximate" if _APPROXIMATE.search(text) else "single")


def _read_period(text: str) -> Date | None:
    """Parse a DCMI Period, such as `start=1997; end=1999`."""
    parts = dcsv.components(text)
    if not re.fullmatch(r"w3c-?dtf|iso ?8601", parts.get("scheme", "w3cdtf"), re.I):
        return None
    start, end = (_read_day(_TIME.sub(" ", parts.get(label, ""))) for label in ("start", "end"))
    if not start or ("end" in parts and not end):
        return None
    return Date(start, "range", end) if end else Date(start, "open")


def _read_decade_or_century(text: str) -> Date | None:
    if decade := _DECADE.fullmatch(text):
        first, years = int(decade[1]) * 10, 10
    elif century := _CENTURY.fullmatch(text):
        first, years = int(century[1]) * 100, 100
    elif century := _NAMED_CENTURY.fullmatch(text):
        first, years = (int(century[1]) - 1) * 100, 100
    else:
        return None
    return Date(Day(first), "between", Day(first + years - 1))


def _read_year_list(text: str) -> Date | None:
    """Read consecutive years, as in `1881; 1882; 1883`, which is how CONTENTdm writes a range."""
    years = [*map(int, re.findall(_YEAR, text))] if _YEAR_LIST.fullmatch(text) else []
    if len(years) > 1 and years == [*range(years[0], years[-1] + 1)]:
        return Date(Day(years[0]), "range", Day(years[-1]))
    return None


def _read_range(text: str) -> Date | None:
    if short := _SHORT_RANGE.fullmatch(text):
        text = f"{short[1]}-{short[1][:2]}{short[2]}"
    for separator in _RANGE_SEPARATOR.finditer(text):
        start, end = _read_day(text[: separator.start()]), _read_day(text[separator.end() :])
        if start and end and start <= end:
            if start.year == end.year and not end.month:
                return Date(start)
            is_vague = "between" in text.lower() or _APPROXIMATE.search(text)
            return Date(start, "between" if is_vague else "range", end)
    return None


def _read_day(text: str) -> Day | None:
    years = re.findall(_YEAR, text)
    if len(years) != 1:
        return None
    year = int(years[0])
    if numeric := _YEAR_FIRST.search(text):
        return _day(year, int(numeric[2]), int(numeric[3] or 0))
    if numeric := _YEAR_LAST.search(text):
        month, day = sorted((int(numeric[1] or 0), int(numeric[2])))
        if not numeric[1]:
            return _day(year, day)
        # 4/6/2016 is in April in one country and in June in another, so only its year is certain.
        return _day(year, month, day) if day > 12 or day == month else Day(year)
    names = reverse_table("months", "names")
    months = {int(names[word]) for word in words(text) if word in names}
    days = re.findall(r"(?<![0-9])[0-9]{1,2}(?![0-9])", text)
    if len(months) != 1:
        return Day(year)
    return _day(year, months.pop(), int(days[0]) if len(days) == 1 else 0)


def _day(year: int, month: int, day: int = 0) -> Day:
    """Return the day, dropping a month or a day of the month that does not exist."""
    if not 1 <= month <= 12:
        return Day(year)
    try:
        return Day(year, month, date(year, month, day).day)
    except ValueError:
        return Day(year, month)

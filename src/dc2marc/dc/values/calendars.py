"""Find the Gregorian year of a date in another calendar.

Only the year is needed, and a line of arithmetic gives it for each calendar, so no library is used.
If the date has no month, the result may be wrong by one, because the years overlap.
"""

from typing import NamedTuple

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.dates import with_ascii_digits

# The year before the first year of each era of Japan, and of the Republic of China.
_ERAS = {
    "明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018,
    "民國": 1911, "民国": 1911,
}  # fmt: skip
_YEAR_OF_ERA = lazy_pattern(rf"({'|'.join(_ERAS)}) ?([0-9]{{1,3}}|元)(?![0-9])")
_DATE = lazy_pattern(
    r"(?<![0-9])(1[34][0-9]{2}|2[45][0-9]{2})(?:[-/.]([0-9]{1,2})(?:[-/.]([0-9]{1,2}))?)?(?![0-9])"
)
_HIJRI_MARK = lazy_pattern(r"\bA\.?H\b|هـ|ه\.? ?ق")
_PERSIAN_DIGIT = lazy_pattern("[۰-۹]")
_BUDDHIST_ERA = 543
# 1 January falls on about the 11th day of the tenth Persian month.
_PERSIAN_JANUARY_FIRST = (10, 11)
_HIJRI_EPOCH = 622.54  # 19 July 622
_HIJRI_YEAR = 0.970224  # in Gregorian years


class ConvertedYear(NamedTuple):
    """A year as it is stated, with the Gregorian year and the name of the calendar."""

    stated: str
    gregorian: int
    calendar: str


def convert_year(text: str, language: str) -> ConvertedYear | None:
    """Convert a date whose calendar is shown by its form, or by the MARC code of a language."""
    digits = with_ascii_digits(text)
    if era := _YEAR_OF_ERA.search(digits):
        return ConvertedYear(era[0], _ERAS[era[1]] + int(era[2].replace("元", "1")), "East Asian")
    if not (found := _DATE.search(digits)):
        return None
    year, month, day = map(int, found.groups("1"))
    if year > 2000:
        is_thai = language == "tha" or "พ.ศ" in text
        return ConvertedYear(found[1], year - _BUDDHIST_ERA, "Buddhist") if is_thai else None
    if _HIJRI_MARK.search(text) or language in ("ara", "urd"):
        years = year - 1 + ((month - 1) * 29.5 + day - 1) / 354 if found[2] else year - 0.5
        return ConvertedYear(found[1], int(_HIJRI_EPOCH + years * _HIJRI_YEAR), "Islamic")
    if language in ("per", "pus") or _PERSIAN_DIGIT.search(text):
        gregorian = year + 621 + ((month, day) >= _PERSIAN_JANUARY_FIRST)
        return ConvertedYear(found[1], gregorian, "Persian")
    return None

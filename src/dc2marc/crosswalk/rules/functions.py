"""The functions that a placeholder can pass a value through, as in `{value|year}`.

Each returns "" if it cannot read its input. They are never called with an empty text.
"""

from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import quote

from dc2marc.crosswalk.rules.expressions import Transform
from dc2marc.crosswalk.rules.scope import Scope
from dc2marc.dc.names import meetings
from dc2marc.dc.names.headings import Heading
from dc2marc.dc.names.kinds import is_government
from dc2marc.dc.names.parts import units_of
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, main_script
from dc2marc.dc.values import dcsv, identifiers, languages, licences, relators, titles
from dc2marc.dc.values.dates import Date, read_date

LookupTable = dict[str, str]
_VAGUE_FORMS = ("approximate", "between", "before")
ANY_OTHER = "*"
_COUNT = "[1-9][0-9]{0,4}"
_ENCODED_LINK = "{url}"  # in a proxy's address

_NOT_DIGITS = lazy_pattern("[^0-9]+")
_TIME_OF_DAY = lazy_pattern("[0-9][:h][0-9]")


class PlaceholderFunction(NamedTuple):
    """How to bind a function to its argument, and what the function needs."""

    bind: Callable[[str], Transform]
    argument: str = ""  # a pattern for the argument; empty if it takes none
    reads_statement: bool = False  # only such a function may use the scope


def _of_text(function: Callable[[str], str]) -> PlaceholderFunction:
    return PlaceholderFunction(lambda _: lambda text, _: function(text))


def _of_statement(transform: Transform) -> PlaceholderFunction:
    return PlaceholderFunction(lambda _: transform, reads_statement=True)


def _in_language(function: Callable[[str, str], object]) -> PlaceholderFunction:
    """Wrap a function that takes the text and the MARC code of its language."""
    return _of_statement(lambda text, scope: str(function(text, scope.language)))


def _of_name(function: Callable[[Heading], str]) -> PlaceholderFunction:
    """Wrap a function that takes the heading for a person's name."""
    return _of_statement(lambda text, scope: function(scope.heading(text)))


def _top_unit(text: str, scope: Scope) -> str:
    units = units_of(scope.statement)
    return units[0] if units and scope.statement.value.startswith(text) else text


def _other_than(name: str) -> Transform:
    """Return the function that drops every form of this name. An empty name drops every text."""
    own = key(name)
    return lambda text, _: "" if own in key(text) or key(text) in own else text


def _via(proxy: str) -> Transform:
    """Return the function that leads a web link through a proxy, unless it goes there already.

    If `proxy` is not a web address, such as when it is empty, the function changes nothing.
    """
    if not _is_web_link(proxy):
        return lambda text, _: text
    prefix, is_encoded, suffix = proxy.partition(_ENCODED_LINK)

    def transform(link: str, _: Scope) -> str:
        if not _is_web_link(link) or link.startswith(prefix):
            return link
        return prefix + (quote(link, safe="") if is_encoded else link) + suffix

    return transform


def _is_web_link(text: str) -> bool:
    return text.lower().startswith(("http://", "https://"))


def _with_argument(function: Callable[[str, str], str], pattern: str = ".+") -> PlaceholderFunction:
    return PlaceholderFunction(lambda argument: lambda text, _: function(text, argument), pattern)


def _of_date(function: Callable[[Date], object]) -> PlaceholderFunction:
    def transform(text: str, _: object) -> str:
        return str(function(date) or "") if (date := read_date(text)) else ""

    return PlaceholderFunction(lambda _: transform)


def _imprint_date(date: Date) -> str:
    first, last = date.start.year, (date.end or date.start).year
    return {
        "single": f"{first}",
        "approximate": f"[{first}?]",
        "range": f"{first}-{last}" if first != last else f"{first}",
        "between": f"[between {first} and {last}?]",
        "open": f"{first}-",
        "before": f"[not after {first}]",
    }[date.form]


def _date_form(date: Date) -> str:
    return "single" if date.end and date.end.year == date.start.year else date.form


def _end_year(date: Date) -> int | None:
    if date.form == "before":
        return date.start.year
    return date.end.year if date.end and _date_form(date) != "single" else None


def _meeting_qualifiers(text: str) -> list[str]:
    """Return the number, date and place, punctuated as in `(49th : 2015 : Skerry)`."""
    _, *parts = meetings.parse_meeting(text)
    given = [index for index, part in enumerate(parts) if part]
    for index in given:
        parts[index] = "(" * (index == given[0]) + parts[index]
        parts[index] += ")" if index == given[-1] else " :"
    return parts


def _subdivisions(text: str) -> str:
    _, sign, rest = text.partition("--")
    return sign + rest


def _without_time(text: str) -> str:
    """Shorten a timestamp to its date and a DCSV Period to `start/end`. Keep any other text."""
    date = read_date(text)
    if date and dcsv.scheme_of(text):
        return f"{date.start}/{date.end or ''}"
    is_timestamp = date and date.form == "single" and date.start.day and _TIME_OF_DAY.search(text)
    return str(date.start) if date and is_timestamp else text


def _protocol(text: str) -> str:
    return identifiers.link(text).partition(":")[0]


FUNCTIONS = {
    "lower": _of_text(str.lower),
    "upper": _of_text(str.upper),
    "capitalised": _of_text(lambda text: text[0].upper() + text[1:]),
    "digits": _of_text(lambda text: _NOT_DIGITS.sub("", text)),
    "first": _with_argument(lambda text, count: text[: int(count)], _COUNT),
    "last": _with_argument(lambda text, count: text[-int(count) :], _COUNT),
    "longer-than": _with_argument(lambda text, n: text if len(text) > int(n) else "", _COUNT),
    "prefix": _with_argument(lambda text, prefix: prefix + text),
    "suffix": _with_argument(lambda text, suffix: text + suffix),
    "script": _of_text(main_script),
    "nonfiling": _in_language(titles.nonfiling_count),
    "without-article": _in_language(titles.without_article),
    "title-proper": _of_text(lambda text: titles.split_title(text)[0]),
    "subtitle": _of_text(lambda text: titles.split_title(text)[1]),
    "inverted": _of_name(lambda name: name.name),
    "name-order": _of_name(lambda name: "inverted" if name.is_inverted else "direct"),
    "surname": _of_name(lambda name: name.name.split(", ")[0]),
    "forenames": _of_name(lambda name: name.name.partition(", ")[2]),
    "generation": _of_name(lambda name: name.generation),
    "fuller-form": _of_name(lambda name: name.fuller_form),
    "life-dates": _of_name(lambda name: name.dates),
    "top-unit": _of_statement(_top_unit),
    "body-type": _of_text(lambda text: "government" if is_government(text) else "other"),
    "meeting-name": _of_text(lambda text: meetings.parse_meeting(text).name),
    "meeting-number": _of_text(lambda text: _meeting_qualifiers(text)[0]),
    "meeting-date": _of_text(lambda text: _meeting_qualifiers(text)[1]),
    "meeting-place": _of_text(lambda text: _meeting_qualifiers(text)[2]),
    "main-heading": _of_text(lambda text: text.partition("--")[0].strip()),
    "subdivisions": _of_text(_subdivisions),
    "relator-code": _of_text(relators.relator_code),
    "year": _of_date(lambda date: date.form != "before" and date.start.year),
    "end-year": _of_date(_end_year),
    "date": _of_date(lambda date: date.form not in _VAGUE_FORMS and date.start),
    "end-date": _of_date(lambda date: date.form == "range" and date.end),
    "full-date": _of_date(lambda date: date.start.day and date.start),
    "date-form": _of_date(_date_form),
    "imprint-date": _of_date(_imprint_date),
    "supplied-date": _of_date(lambda date: f"[{_imprint_date(date).strip('[]')}]"),
    "without-time": _of_text(_without_time),
    "language-code": _of_text(languages.language_code),
    "language-name": _of_text(languages.language_name),
    "language-tag": _of_text(languages.language_tag),
    "doi": _of_text(identifiers.bare_doi),
    "handle": _of_text(identifiers.bare_handle),
    "isbn": _of_text(identifiers.bare_isbn),
    "isbn-qualifier": _of_text(identifiers.isbn_qualifier),
    "issn": _of_text(identifiers.bare_issn),
    "link": _of_text(identifiers.link),
    "protocol": _of_text(_protocol),
    "licence": _of_text(licences.licence_name),
    "licence-link": _of_text(licences.licence_address),
    "component": _with_argument(lambda text, label: dcsv.components(text).get(label.lower(), "")),
    "coordinates": _of_text(dcsv.coordinates),
}

# These take the name of one of the crosswalk's tables.
TABLE_FUNCTIONS: dict[str, Callable[[LookupTable], Transform]] = {
    "lookup": lambda table: lambda text, _: table.get(text.casefold(), table.get(ANY_OTHER, "")),
    "translate": lambda table: lambda text, _: table.get(text.casefold(), text),
}

# These take the name of one of the crosswalk's settings.
SETTING_FUNCTIONS: dict[str, Callable[[str], Transform]] = {"other-than": _other_than, "via": _via}

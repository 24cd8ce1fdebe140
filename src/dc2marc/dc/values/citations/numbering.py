"""Read the volume, issue, year and pages with which a citation places an item in its host.

Citation styles differ in order and punctuation, but use the same few kinds of token. So the text is
read as a run of tokens, and a number without a label gets its meaning from its place in the run.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.citations.word_lists import any_of

_YEAR = r"(?:1[89][0-9]{2}|20[0-3][0-9])"
YEAR = lazy_pattern(rf"(?<![0-9]){_YEAR}(?![0-9])")
_DASH = r" ?(?:-{1,2}|[‐‑–—−]|\?{1,3}) ?"  # a dash that was lost in recoding is a question mark
_PAGE = r"[A-Za-z]{0,2}[0-9]{1,9}"
_ANY_DASH = lazy_pattern(_DASH)
_ARTICLE_NUMBER = lazy_pattern(r"e[0-9]+|0[0-9]+|[A-Za-z]*[0-9]{5,}")
_PREPOSITION_AT_END = lazy_pattern(r" (?:d[aeiou]l?|of|the|la|el) $")
_DIGIT = lazy_pattern("[0-9]")
_SECTION_LETTER = lazy_pattern(r"[A-Z]\.? ")
_LABELLED = ("volume", "issue", "pages", "articleNumber")
_VOLUME = lazy_pattern(r"[0-9]{1,4}|[A-E][0-9]{1,3}|[0-9]{2,3}[A-E]")
_MAX_PAGES = 5000
_PUNCTUATION = " .,;:()[]/–-"


class Numbering(NamedTuple):
    """Where an item stands in its host. The fields are named after the refinements of `host`."""

    volume: str = ""
    issue: str = ""
    date: str = ""
    pages: str = ""
    articleNumber: str = ""  # noqa: N815

    @property
    def locators(self) -> int:
        """How many of the volume, the issue and the place within the issue are known."""
        return bool(self.volume) + bool(self.issue) + bool(self.pages or self.articleNumber)


class Run(NamedTuple):
    """A run of numbering in a text."""

    start: int
    end: int
    numbering: Numbering
    is_labelled: bool  # a word such as "vol." or "pp." says what one of the numbers is


@cached_if_short
def find_numbering(text: str) -> Run | None:
    """Return the first run that ends the text, or that is too full to be part of a name."""
    for run in _runs(text) if _DIGIT.search(text) else ():
        numbering = run.numbering
        is_full = numbering.locators + bool(numbering.date) + run.is_labelled >= 3
        if is_full or numbering.locators > 1 or not text[run.end :].strip(_PUNCTUATION):
            return run
    return None


@cached_if_short
def leading_numbering(text: str) -> Run | None:
    """Return the run with which the text begins, if it does."""
    return _run_at(text, 0) if _DIGIT.search(text) else None


def labelled_pages(text: str) -> str:
    """Return the first range of pages that follows a word such as "pp.", wherever it stands."""
    ranges = (_with_hyphen(token["pages"]) for token in _token().finditer(text) if token["pages"])
    return next((pages for pages in ranges if "-" in pages), "")


@cached_if_short
def page_range(text: str) -> str:
    """Return the text in the form `5-9` if it is nothing but a range of pages, or else ""."""
    token = _token().fullmatch(text.rstrip("."))
    pages = _with_hyphen(token["pages"] or token["range"] or "") if token else ""
    return pages if "-" in pages else ""


def is_article_number(text: str) -> bool:
    """Tell the number of an article, such as `e1234` or `042001`, from that of a page."""
    return bool(_ARTICLE_NUMBER.fullmatch(text))


def _runs(text: str) -> Iterator[Run]:
    position = 0
    while first := _token().search(text, position):
        if _belongs_to_name(text, first):
            position = first.start() + 1
            continue
        if run := _run_at(text, first.start()):
            yield run
        position = max(first.end(), run.end if run else 0)


def _belongs_to_name(text: str, token: re.Match[str]) -> bool:
    """Tell whether a token only looks like numbering: "Revista del Mar" or "Math. Z. 278"."""
    if token["date"]:
        return bool(_PREPOSITION_AT_END.search(text, 0, token.start()))
    follows_comma = text[: token.start()].rstrip()[-1:] in ",;:("
    return bool(_SECTION_LETTER.match(token[0])) and not follows_comma


def _run_at(text: str, start: int) -> Run | None:
    tokens = []
    end = start
    while token := _token_after(text, end):
        kind = token.lastgroup or ""
        tokens.append((kind, _with_hyphen(token[kind])))
        end = token.end()
    kinds = {kind for kind, _ in tokens} - {"date", "number"}
    if not tokens or (kinds == {"extent"} and len(tokens) < 3):
        return None  # "2011, 245 pp." describes a book
    is_labelled = any(kind in _LABELLED for kind, _ in tokens)
    return Run(start, end, _assign(tokens), is_labelled)


def _token_after(text: str, position: int) -> re.Match[str] | None:
    """Return the next token, if nothing but punctuation stands before it."""
    for start in range(position, len(text)):
        if text[start] not in _PUNCTUATION or text[start] == "(":
            token = _token().match(text, start)
            if token or text[start] != "(":
                return token
    return None


def _assign(tokens: list[tuple[str, str]]) -> Numbering:
    """Give each token its meaning: first those with a label, and then the others in order."""
    found = {kind: value for kind, value in reversed(tokens) if kind in _LABELLED}
    bare = [token for token in tokens if token[0] in ("bracketed", "range", "number")]
    dates = (YEAR.search(value) for kind, value in tokens if kind == "date")
    if year := next(filter(None, dates), None):
        found["date"] = year[0]
    elif years := [token for token in bare if YEAR.fullmatch(token[1])]:
        found["date"] = years[0][1]
        bare.remove(years[0])
    for position, (kind, value) in enumerate(bare):
        is_last = position == len(bare) - 1 and not found.keys() & {"pages", "articleNumber"}
        if meaning := _meaning(kind, value, found, is_last=is_last):
            found.setdefault(meaning, value)
    if "pages" in found:
        found["pages"] = _plausible_pages(found["pages"])
    if is_article_number(found.get("pages", "")):
        found.setdefault("articleNumber", found.pop("pages"))
    if "issue" in found:
        found["issue"] += "".join(f", {value}" for kind, value in tokens if kind == "supplement")
    return Numbering(**found)


def _meaning(kind: str, value: str, found: dict[str, str], *, is_last: bool) -> str:
    """Return the field for a number without a label, given the fields that are already known."""
    is_placed = "volume" in found or "issue" in found
    if kind == "bracketed":
        return "articleNumber" if is_article_number(value) and len(value) > 2 else "issue"
    if kind == "range":
        first, _, last = value.partition("-")
        is_double = first.isdigit() and last.isdigit() and int(last) == int(first) + 1
        if is_last:
            return "pages" if is_placed or not is_double else ""
        return "issue" if is_placed else "volume"
    if value == found.get("date") and is_placed:
        return ""
    if not is_placed and _VOLUME.fullmatch(value):
        return "volume"
    if is_last or (is_article_number(value) and len(value) > 3):
        return "pages"
    return "issue" if "volume" in found else "volume"


def _plausible_pages(pages: str) -> str:
    """Return only the first page of a range with a false end, and "" for what is no range."""
    first, _, last = pages.partition("-")
    if last in (first, "0"):
        return first
    is_too_long = first.isdigit() and last.isdigit() and int(last) - int(first) > _MAX_PAGES
    return "" if is_too_long else pages


def _with_hyphen(value: str) -> str:
    return _ANY_DASH.sub("-", value)


@cache
def _token() -> re.Pattern[str]:
    number = r"(?:[0-9]{1,5}[A-Za-z]?(?:[-–/][0-9]{1,4}(?![0-9]))?|(?-i:[IVXLC]{1,8}))"
    day = r"[0-3]?[0-9](?:st|nd|rd|th)?"
    days = rf"{day}(?:{_DASH}{day})?"
    months = rf"(?:(?: ?[-–/] ?)?{any_of('month')}\b\.?){{1,2}}"
    label_end = r"(?![^\W\d_º])[.:]{0,2} ?"
    alternatives = (
        rf"{any_of('volume')}{label_end}(?P<volume>{number})",
        rf"{any_of('issue')}{label_end}(?P<issue>{number})",
        rf"(?!(?-i:[PS])[0-9])(?:pp|{any_of('pages')}{label_end})(?P<pages>{_PAGE}(?:{_DASH}{_PAGE})?"
        rf"|[ivxl]{{1,6}}{_DASH}[ivxl]{{1,6}})",
        rf"{any_of('article')}{label_end}(?P<articleNumber>{_PAGE})",
        rf"(?P<supplement>{any_of('supplement')}\b\.?(?: ?(?:[0-9]{{1,2}}|(?-i:[A-Z]))\b)?)",
        rf"(?P<date>\({_YEAR}(?:[-–/][0-9]{{1,4}}){{0,2}}\)|{_YEAR}-[01][0-9]-[0-3][0-9]"
        rf"|(?:yr\.?|year:?) {_YEAR}"
        rf"|[01]?[0-9][-/]{_YEAR}|(?:{_YEAR},? |{days}\.? (?:de )?)?{months}"
        rf"(?: {days}(?=,? {_YEAR}|[;:)]))?(?:,? (?:de )?{_YEAR})?)",
        r"(?P<extent>[0-9]{1,4} ?(?:pp?|f|h|s|pages|leaves)\b(?!\.? ?[A-Za-z]?[0-9]))",
        rf"\((?P<bracketed>{_PAGE}(?:[-–/][0-9]{{1,4}})?)\)",
        rf"(?P<range>{_PAGE}{_DASH}{_PAGE})",
        r"(?P<number>(?-i:[a-zA-Z])?[0-9]{1,9}|[0-9]{2,3}(?-i:[A-E]))",
    )
    # A token neither begins nor ends within a word. A closing bracket may be followed by anything.
    start, end = r"(?:(?<![\w'’#])|(?=\())", r"(?:(?<=\))|(?!\w))"
    return re.compile(f"{start}(?:{'|'.join(alternatives)}){end}", re.I)

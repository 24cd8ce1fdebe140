"""Recognise standard identifiers by their form and their check digits.

The check digits are computed here, because importing python-stdnum also imports pydoc and ssl,
which takes longer than converting a page. A test compares the results with that library's.
"""

import re
from collections.abc import Iterable
from operator import mul
from urllib.parse import quote, unquote

from dc2marc.dc.text.cache import cached_if_short, cached_per_description
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.addresses import web_address

_DOI = lazy_pattern(
    r"(?:(?P<link>(?:https?://)?(?:dx\.|www\.)?doi\.org/)|(?:urn:|info:)?doi[:/ ] ?)*"
    r"(?P<name>10\.[0-9]{4,9}(?:\.[0-9]+)*(?:/|%2F)\S+)",
    re.I,
)
_HANDLE = lazy_pattern(
    r"(?P<label>https?://hdl\.handle\.net/|(?:urn:|info:)?hdl[:/] ?)?"
    r"(?P<name>[0-9][0-9.]*/[^\s?#]+)",
    re.I,
)
_ISBN = lazy_pattern(
    r"(?P<label>(?:urn:|e-?)?isbn(?:-?1[03](?=[: ]))?[: ]*)?"
    r"(?P<number>[0-9](?:[-‐ ]?[0-9X]){8,13})(?: ?\((?P<qualifier>[^()]*)\))?",
    re.I,
)
_ISSN = lazy_pattern(
    r"(?P<label>(?:urn:|[ep]-?)?issn[: ]*)?(?P<first>[0-9]{4})[-‐ ]?(?P<last>[0-9]{3}[0-9X])"
    r"(?: ?\([^()]*\))?",
    re.I,
)
_RANGE_OF_YEARS = lazy_pattern(r"(1[5-9]|20)[0-9]{2}-(1[5-9]|20)[0-9]{2}")
_URN = lazy_pattern(r"urn:[a-z0-9][a-z0-9-]*:\S+", re.I)
_OTHER_URI = lazy_pattern(r"(?:ark|info|oai|tag|gopher|news|telnet):\S+", re.I)
ORCID = lazy_pattern(
    r"(?:orcid(?: ?id)?[: ]*)?(?:(?:https?://)?(?:www\.)?orcid\.org/)?"
    r"\b(000[09](?:-[0-9]{4}){2}-[0-9]{3}[0-9X])\b",
    re.I,
)
_ORCID_WEIGHTS = tuple(2**power for power in range(15, -1, -1))  # ISO 7064, MOD 11-2


def recognise(text: str, declared: str = "") -> str:
    """Return the scheme that a value really follows, or "" if none is recognised.

    A number that has no label and could be anything is accepted only in the `declared` scheme.
    """
    if bare_doi(text):
        return "DOI"
    if (handle := _HANDLE.fullmatch(text)) and (handle["label"] or declared == "Handle"):
        return "Handle"
    if (isbn := _ISBN.fullmatch(text)) and (
        isbn["label"] or declared == "ISBN" or _is_evidently_isbn(isbn["number"])
    ):
        return "ISBN"
    if (issn := _ISSN.fullmatch(text)) and (
        issn["label"] or declared == "ISSN" or _is_evidently_issn(text)
    ):
        return "ISSN"
    if web_address(text):
        return "URL"
    if _URN.fullmatch(text):
        return "URN"
    return "URI" if _OTHER_URI.fullmatch(text) else ""


@cached_per_description
def bare_doi(text: str) -> str:
    """Return the DOI without its label or resolver address, or "" if the text is not a DOI."""
    doi = "10." in text and _DOI.fullmatch(text)
    if not doi:
        return ""
    name = unquote(re.split("[?#]", doi["name"])[0]) if doi["link"] else doi["name"]
    return name.rstrip(".,;")


def bare_handle(text: str) -> str:
    """Return the Handle without its label or resolver address, or "" if the text is not one."""
    handle = _HANDLE.fullmatch(text)
    return handle["name"] if handle else ""


def bare_isbn(text: str) -> str:
    """Return the ISBN without its label, hyphens and qualifier, or "" if the text is not one."""
    isbn = _ISBN.fullmatch(text)
    return re.sub("[^0-9X]", "", isbn["number"].upper()) if isbn else ""


def isbn_qualifier(text: str) -> str:
    """Return the words in brackets after an ISBN, such as `paperback`."""
    isbn = _ISBN.fullmatch(text)
    return (isbn["qualifier"] or "") if isbn else ""


def bare_issn(text: str) -> str:
    """Return the ISSN in the form `1234-5679`, or "" if the text is not one."""
    issn = _ISSN.fullmatch(text)
    return f"{issn['first']}-{issn['last'].upper()}" if issn else ""


def is_valid_isbn(text: str) -> bool:
    """Return whether the text is an ISBN with the right length and check digit."""
    number = bare_isbn(text)
    if len(number) == 10:
        return "X" not in number[:-1] and _weighted_sum(number, range(10, 0, -1)) % 11 == 0
    is_ean = len(number) == 13 and number.isdigit() and number.startswith(("978", "979"))
    return is_ean and _weighted_sum(number, (1, 3) * 7) % 10 == 0


@cached_if_short
def is_valid_issn(text: str) -> bool:
    """Return whether the text is an ISSN with the right check digit."""
    number = bare_issn(text)
    return bool(number) and _weighted_sum(number, range(8, 0, -1)) % 11 == 0


VALIDATORS = {"ISBN": is_valid_isbn, "ISSN": is_valid_issn}


def orcid_in(text: str) -> str:
    """Return the ORCID iD in a text as an address, or "" if there is no valid one."""
    if not (text and (found := ORCID.search(text))):
        return ""
    number = found[1].upper()
    is_valid = _weighted_sum(number, _ORCID_WEIGHTS) % 11 == 1
    return f"https://orcid.org/{number}" if is_valid else ""


def link(text: str) -> str:
    """Return the web address of a DOI, Handle or URL, or "" for any other text."""
    if doi := bare_doi(text):
        return "https://doi.org/" + quote(doi, safe="/:;()")
    if address := web_address(text):
        return address
    return f"https://hdl.handle.net/{handle}" if (handle := bare_handle(text)) else ""


def _weighted_sum(number: str, weights: Iterable[int]) -> int:
    """Return the sum of each digit times its weight. X stands for ten, and hyphens are skipped."""
    digits = map("0123456789X".index, number.replace("-", ""))
    return sum(map(mul, digits, weights))


def _is_evidently_isbn(number: str) -> bool:
    # One local number in eleven passes the ten-digit check by chance, so a ten-digit ISBN must also
    # have its three hyphens.
    looks_like_isbn = len(bare_isbn(number)) == 13 or number.count("-") == 3
    return looks_like_isbn and is_valid_isbn(number)


def _is_evidently_issn(text: str) -> bool:
    return text[4] == "-" and not _RANGE_OF_YEARS.match(text) and is_valid_issn(text)

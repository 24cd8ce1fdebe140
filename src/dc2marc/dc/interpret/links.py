"""Identifiers, and the resource's own address."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import COMPUTED, Kind, Origin, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values import identifiers
from dc2marc.dc.values.addresses import (
    address_key,
    host_of,
    is_local_path,
    path_of,
    resolve,
    web_address,
)

_LINKING = frozenset({"identifier", "source", "relation", "rights"})
_ADDRESS_SCHEMES = ("URI", "URL")
_CHECKED_SCHEMES = (*_ADDRESS_SCHEMES, "URN", "DOI", "Handle", "ISBN", "ISSN")
_CHECK_DIGITS = {"ISBN": identifiers.is_valid_isbn, "ISSN": identifiers.is_valid_issn}
_PLAINLY_RELATIVE = lazy_pattern(r"\.{0,2}/\S*")
_PERHAPS_RELATIVE = lazy_pattern(r"[#?]\S*|[^\s:]*(\.[a-z]{3,5}|/)([?#]\S*)?|[^\s:]+/[^\s:]+", re.I)
# The prefix that DSpace uses until it is given a real one.
_UNREGISTERED_HANDLE = lazy_pattern(r"(https?://hdl\.handle\.net/|hdl:)?123456789/[0-9]+")
_WORDS_OF_A_CITATION = 7
_DOCUMENT = lazy_pattern(r"\.(docx?|epub|pdf)$", re.I)
_THUMBNAIL = lazy_pattern(r"(?<![a-z])(get)?thumb(nail)?s?(?![a-z])", re.I)
_FILE = lazy_pattern(r"\.(docx?|epub|gif|jpe?g|mp[34]|pdf|png|tiff?|webp|xlsx?|zip)$", re.I)


def read_identifiers(sheet: Worksheet) -> None:
    """Give each value the scheme that it really follows, and make addresses absolute."""
    own = (web_address(s.value) for s in sheet.ranked("identifier") if s.is_fallback)
    page = sheet.address or next(filter(None, own), "")
    base = web_address(sheet.base) or resolve(sheet.base, page)
    sheet.rewrite(
        [s for s in sheet.statements if s.element in _LINKING],
        lambda s: _read_link(sheet, s, base),
    )
    sheet.rewrite(sheet.by_terms(("host.issn", "host.isbn")), lambda s: _read_number(sheet, s))


def _why_no_link(value: str) -> str:
    if _UNREGISTERED_HANDLE.fullmatch(value):
        return "a placeholder Handle, which leads nowhere"
    is_local = is_local_path(value) or value.rstrip("/") in ("http:", "https:")
    return "not an address on the web" if is_local else ""


def _is_citation(s: Statement) -> bool:
    return (
        s.term == "identifier"
        and not s.is_fallback
        and not s.value.startswith("http")
        and len(s.value.split()) >= _WORDS_OF_A_CITATION
    )


def _read_link(sheet: Worksheet, statement: Statement, base: str) -> Iterator[Statement]:
    value = statement.value
    if reason := _why_no_link(value):
        sheet.note_left_out(statement, reason)
        return
    if _is_citation(statement):
        statement = statement.replace(refinement="bibliographicCitation", scheme="")
    is_declared_address = statement.scheme in _ADDRESS_SCHEMES
    if is_declared_address and " " in value and re.fullmatch(r"https?://\S+/.*\.\w{3,4}", value):
        value = value.replace(" ", "%20")
    scheme = identifiers.recognise(value, statement.scheme)
    if not scheme and (
        _PLAINLY_RELATIVE.fullmatch(value)
        or (is_declared_address and _PERHAPS_RELATIVE.fullmatch(value))
    ):
        if address := resolve(value, base):
            value, scheme = address, "URL"
        elif statement.element != "rights":
            sheet.note_left_out(statement, "a relative address, and the page's own is not known")
            return
    if not scheme and statement.scheme not in _CHECKED_SCHEMES:
        yield statement
    elif statement.is_fallback and not scheme and statement.element == "identifier":
        sheet.note_left_out(statement, f"not a {statement.scheme}")
    else:
        value = web_address(value) if scheme == "URL" else value
        if (value, scheme) != (statement.value, statement.scheme):
            statement = statement.replace(value=value, scheme=scheme)
        yield _with_check_digit(sheet, statement)


def _read_number(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    scheme = statement.refinement.upper()
    if identifiers.recognise(statement.value, scheme) and _CHECK_DIGITS[scheme](statement.value):
        yield statement.replace(scheme=scheme)
    else:
        sheet.note_left_out(statement, f"not a valid {scheme}")


def _with_check_digit(sheet: Worksheet, statement: Statement) -> Statement:
    is_valid = _CHECK_DIGITS.get(statement.scheme)
    if not is_valid or is_valid(statement.value):
        return statement
    sheet.warnings.append(f"{statement.value!r} is not a valid {statement.scheme}")
    return statement.replace(kind=Kind.INVALID)


def choose_address(sheet: Worksheet) -> None:
    """Make the resource's own address the first identifier, of the kind `address`."""
    links = _links(sheet)
    if len(links) + bool(sheet.address) > 1:
        sheet.rewrite(
            [s for s in links if not s.is_fallback and _is_thumbnail(s.value)],
            lambda s: [s.replace(refinement="thumbnail")],
        )
    _find_landing_page(sheet)
    links = _links(sheet)
    if sheet.address:
        same = (s for s in links if s.value == sheet.address and not s.is_fallback)
        origin = Origin(COMPUTED, "the page's address", sheet.address, -1)
        chosen = next(same, Statement("identifier", sheet.address, scheme="URL", origin=origin))
    elif links:
        chosen = min(links, key=_unlikeliness_as_address) if len(links) > 1 else links[0]
    else:
        return
    _drop_other_ways_to_say(sheet, chosen)
    sheet.rewrite(
        [s for s in sheet.by_term("identifier") if s is not chosen and _is_document(s)],
        lambda s: [s.replace(refinement="fullText")],
    )
    sheet.put_first(chosen.replace(kind=Kind.ADDRESS), instead_of=chosen)


def _links(sheet: Worksheet) -> list[Statement]:
    return [
        s
        for s in sheet.by_term("identifier")
        if s.scheme in ("URL", "Handle") and web_address(s.value)
    ]


def _find_landing_page(sheet: Worksheet) -> None:
    """EPrints gives the file as the identifier, and the page that offers it as a relation."""
    if not sheet.by_term("relation"):
        return
    documents = [s.value for s in sheet.ranked("identifier") if _is_document(s)][:1]
    sheet.rewrite(
        [
            s
            for s in sheet.by_term("relation")
            if s.scheme == "URL"
            and address_key(s.value) != host_of(s.value)
            and any(document.startswith(s.value.rstrip("/") + "/") for document in documents)
        ],
        lambda s: [s.replace(element="identifier")],
    )


def _is_document(statement: Statement) -> bool:
    return statement.scheme == "URL" and bool(_DOCUMENT.search(path_of(statement.value)))


def _drop_other_ways_to_say(sheet: Worksheet, address: Statement) -> None:
    terms = "identifier", "identifier.fullText", "relation", "source"
    others = [s for s in sheet.by_terms(terms) if s is not address and s.scheme == "URL"]
    if not others:
        return
    own = address_key(address.value)
    again = [s for s in others if address_key(s.value) == own]
    sheet.leave_out(again, "the page's own address again", is_loss=False)
    full_texts = [s.value for s in sheet.ranked("identifier.fullText")[:1]]

    def unless_needless(s: Statement) -> Iterator[Statement]:
        if s.value in full_texts:
            sheet.note_left_out(s, "the address of the full text again", is_loss=False)
        elif s.is_fallback:
            sheet.note_left_out(s, f"{address.origin.name} is preferred")
        elif address_key(s.value) == host_of(address.value):
            sheet.note_left_out(s, "the site's home page, not this page")
        else:
            yield s

    rest = [s for s in sheet.by_term("identifier") if s is not address and s.scheme == "URL"]
    sheet.rewrite(rest, unless_needless)


def _is_thumbnail(address: str) -> bool:
    return bool(_THUMBNAIL.search(path_of(address)))


def _unlikeliness_as_address(link: Statement) -> tuple[bool, bool, bool, int]:
    is_file = bool(_FILE.search(path_of(link.value)))
    is_home_page = address_key(link.value) == host_of(link.value)
    return is_file, is_home_page, link.scheme != "Handle", link.origin.rank

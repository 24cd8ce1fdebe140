"""Identifiers, and the resource's own address."""

import re
from collections.abc import Iterator
from urllib.parse import urlsplit

from dc2marc.dc import identifiers
from dc2marc.dc.addresses import address_key, host_of, is_local_path, resolve, web_address
from dc2marc.dc.description import COMPUTED, Origin, Statement
from dc2marc.dc.interpret.worksheet import Worksheet

_LINKING = frozenset({"identifier", "source", "relation", "rights"})
_ADDRESS_SCHEMES = ("URI", "URL")
_CHECKED_SCHEMES = (*_ADDRESS_SCHEMES, "URN", "DOI", "Handle", "ISBN", "ISSN")
_CHECK_DIGITS = {"ISBN": identifiers.is_valid_isbn, "ISSN": identifiers.is_valid_issn}
_PLAINLY_RELATIVE = re.compile(r"\.{0,2}/\S*")
_PERHAPS_RELATIVE = re.compile(r"[#?]\S*|[^\s:]*(\.[a-z]{3,5}|/)([?#]\S*)?|[^\s:]+/[^\s:]+", re.I)
# The prefix that DSpace uses until it is given a real one.
_UNREGISTERED_HANDLE = re.compile(r"(https?://hdl\.handle\.net/|hdl:)?123456789/[0-9]+")
_WORDS_OF_A_CITATION = 7
_DOCUMENT = re.compile(r"\.(docx?|epub|pdf)$", re.I)
_THUMBNAIL = re.compile(r"(?<![a-z])(get)?thumb(nail)?s?(?![a-z])", re.I)
_FILE = re.compile(r"\.(docx?|epub|gif|jpe?g|mp[34]|pdf|png|tiff?|webp|xlsx?|zip)$", re.I)


def read_identifiers(sheet: Worksheet) -> None:
    """Give each value the scheme that it really follows, and make addresses absolute."""
    own = (web_address(s.value) for s in sheet.find("identifier") if s.is_fallback)
    page = sheet.address or next(filter(None, own), "")
    base = web_address(sheet.base) or resolve(sheet.base, page)
    sheet.leave_out(
        lambda s: s.element in _LINKING and _UNREGISTERED_HANDLE.fullmatch(s.value),
        "a placeholder Handle, which leads nowhere",
    )
    sheet.rewrite(
        lambda s: (
            s.term == "identifier"
            and not s.is_fallback
            and len(s.value.split()) >= _WORDS_OF_A_CITATION
            and not s.value.startswith("http")
        ),
        lambda s: [s._replace(refinement="bibliographicCitation", scheme="")],
    )
    sheet.rewrite(lambda s: s.element in _LINKING, lambda s: _read_link(sheet, s, base))
    sheet.rewrite(lambda s: s.term in ("host.issn", "host.isbn"), lambda s: _read_number(sheet, s))


def _read_link(sheet: Worksheet, statement: Statement, base: str) -> Iterator[Statement]:
    value = statement.value
    is_declared_address = statement.scheme in _ADDRESS_SCHEMES
    if is_local_path(value) or re.fullmatch(r"https?:/*", value):
        sheet.note_left_out(statement, "not an address on the web")
        return
    if is_declared_address and re.fullmatch(r"https?://\S+/.*\.\w{3,4}", value):
        value = value.replace(" ", "%20")
    scheme = identifiers.recognise(value, statement.scheme)
    is_relative = _PLAINLY_RELATIVE.fullmatch(value) or (
        is_declared_address and _PERHAPS_RELATIVE.fullmatch(value)
    )
    if not scheme and is_relative:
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
        yield _with_check_digit(sheet, statement._replace(value=value, scheme=scheme))


def _read_number(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    scheme = statement.refinement.upper()
    if identifiers.recognise(statement.value, scheme) and _CHECK_DIGITS[scheme](statement.value):
        yield statement._replace(scheme=scheme)
    else:
        sheet.note_left_out(statement, f"not a valid {scheme}")


def _with_check_digit(sheet: Worksheet, statement: Statement) -> Statement:
    is_valid = _CHECK_DIGITS.get(statement.scheme)
    if not is_valid or is_valid(statement.value):
        return statement
    sheet.warnings.append(f"{statement.value!r} is not a valid {statement.scheme}")
    return statement._replace(kind="invalid")


def choose_address(sheet: Worksheet) -> None:
    """Make the resource's own address the first identifier, of the kind `address`."""

    def is_link(s: Statement) -> bool:
        return (
            s.term == "identifier" and s.scheme in ("URL", "Handle") and bool(web_address(s.value))
        )

    if len(list(filter(is_link, sheet.statements))) + bool(sheet.address) > 1:
        sheet.rewrite(
            lambda s: is_link(s) and not s.is_fallback and _is_thumbnail(s.value),
            lambda s: [s._replace(refinement="thumbnail")],
        )
    _find_landing_page(sheet)
    links = list(filter(is_link, sheet.statements))
    if sheet.address:
        same = (s for s in links if s.value == sheet.address and not s.is_fallback)
        origin = Origin(COMPUTED, "the page's address", sheet.address, -1)
        chosen = next(same, Statement("identifier", sheet.address, scheme="URL", origin=origin))
    elif links:
        chosen = min(links, key=_unlikeliness_as_address)
    else:
        return
    _drop_other_ways_to_say(sheet, chosen)
    sheet.rewrite(
        lambda s: s.term == "identifier" and s is not chosen and _is_document(s),
        lambda s: [s._replace(refinement="fullText")],
    )
    sheet.put_first(chosen._replace(kind="address"), instead_of=chosen)


def _find_landing_page(sheet: Worksheet) -> None:
    """EPrints gives the file as the identifier, and the page that offers it as a relation."""
    documents = [s.value for s in sheet.find("identifier") if _is_document(s)][:1]
    sheet.rewrite(
        lambda s: (
            s.term == "relation"
            and s.scheme == "URL"
            and address_key(s.value) != host_of(s.value)
            and any(document.startswith(s.value.rstrip("/") + "/") for document in documents)
        ),
        lambda s: [s._replace(element="identifier")],
    )


def _is_document(statement: Statement) -> bool:
    return statement.scheme == "URL" and bool(_DOCUMENT.search(urlsplit(statement.value).path))


def _drop_other_ways_to_say(sheet: Worksheet, address: Statement) -> None:
    own = address_key(address.value)

    def is_other_link(s: Statement, *terms: str) -> bool:
        return s is not address and s.scheme == "URL" and s.term in terms

    terms = "identifier", "identifier.fullText", "relation", "source"
    sheet.leave_out(
        lambda s: is_other_link(s, *terms) and address_key(s.value) == own,
        "the page's own address again",
        is_loss=False,
    )
    full_texts = {s.value for s in sheet.find("identifier.fullText")[:1]}
    sheet.leave_out(
        lambda s: is_other_link(s, "identifier") and s.value in full_texts,
        "the address of the full text again",
        is_loss=False,
    )
    sheet.leave_out(
        lambda s: is_other_link(s, "identifier") and s.is_fallback,
        f"{address.origin.name} is preferred",
    )
    sheet.leave_out(
        lambda s: is_other_link(s, "identifier") and address_key(s.value) == host_of(address.value),
        "the site's home page, not this page",
    )


def _is_thumbnail(address: str) -> bool:
    return bool(_THUMBNAIL.search(urlsplit(address).path))


def _unlikeliness_as_address(link: Statement) -> tuple[bool, bool, bool, int]:
    is_file = bool(_FILE.search(urlsplit(link.value).path))
    is_home_page = address_key(link.value) == host_of(link.value)
    return is_file, is_home_page, link.scheme != "Handle", link.origin.rank

"""Recognise and check the identifiers and addresses in values."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values import identifiers
from dc2marc.dc.values.addresses import (
    is_local_path,
    resolve,
    web_address,
)

_ELEMENTS_WITH_LINKS = frozenset({"identifier", "source", "relation", "rights"})
_ADDRESS_SCHEMES = ("URI", "URL")
_CHECKED_SCHEMES = (*_ADDRESS_SCHEMES, "URN", "DOI", "Handle", "ISBN", "ISSN")
_PLAINLY_RELATIVE = lazy_pattern(r"\.{0,2}/\S*")
_PERHAPS_RELATIVE = lazy_pattern(r"[#?]\S*|[^\s:]*(\.[a-z]{3,5}|/)([?#]\S*)?|[^\s:]+/[^\s:]+", re.I)
# The prefix that DSpace uses until it is given a real one.
_UNREGISTERED_HANDLE = lazy_pattern(r"(https?://hdl\.handle\.net/|hdl:)?123456789/[0-9]+")
_MIN_CITATION_WORDS = 7


def read_identifiers(sheet: Worksheet) -> None:
    """Give each value the scheme that it really follows, and make addresses absolute."""
    own = (web_address(s.value) for s in sheet.ranked("identifier") if s.is_fallback)
    page = sheet.address or next(filter(None, own), "")
    base = web_address(sheet.base) or resolve(sheet.base, page)
    sheet.rewrite(
        [s for s in sheet.statements if s.element in _ELEMENTS_WITH_LINKS],
        lambda s: _read_link(sheet, s, base),
    )
    sheet.rewrite(sheet.by_terms(("host.issn", "host.isbn")), lambda s: _read_host_number(sheet, s))


def _why_not_a_link(value: str) -> str:
    """Return the reason to leave out an address that leads nowhere, or else ""."""
    if _UNREGISTERED_HANDLE.fullmatch(value):
        return "a placeholder Handle, which leads nowhere"
    is_local = is_local_path(value) or value.rstrip("/") in ("http:", "https:")
    return "not an address on the web" if is_local else ""


def _is_citation(s: Statement) -> bool:
    return (
        s.term == "identifier"
        and not s.is_fallback
        and not s.value.startswith("http")
        and len(s.value.split()) >= _MIN_CITATION_WORDS
    )


def _read_link(sheet: Worksheet, statement: Statement, base: str) -> Iterator[Statement]:
    value = statement.value
    if reason := _why_not_a_link(value):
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


def _read_host_number(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Keep the host's ISBN or ISSN only if it is valid."""
    scheme = statement.refinement.upper()
    if identifiers.recognise(statement.value, scheme) and identifiers.VALIDATORS[scheme](
        statement.value
    ):
        yield statement.replace(scheme=scheme)
    else:
        sheet.note_left_out(statement, f"not a valid {scheme}")


def _with_check_digit(sheet: Worksheet, statement: Statement) -> Statement:
    """Mark an ISBN or ISSN as invalid, and warn, if its check digit is wrong."""
    is_valid = identifiers.VALIDATORS.get(statement.scheme)
    if not is_valid or is_valid(statement.value):
        return statement
    sheet.warnings.append(f"{statement.value!r} is not a valid {statement.scheme}")
    return statement.replace(kind=Kind.INVALID)

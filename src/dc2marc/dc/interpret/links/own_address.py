"""Choose the resource's own address, and tell it from links to its files and thumbnails."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import COMPUTED, Kind, Origin, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.addresses import (
    address_key,
    host_of,
    path_of,
    web_address,
)

_DOCUMENT = lazy_pattern(r"\.(docx?|epub|pdf)$", re.I)
_THUMBNAIL = lazy_pattern(r"(?<![a-z])(get)?thumb(nail)?s?(?![a-z])", re.I)
_FILE = lazy_pattern(r"\.(docx?|epub|gif|jpe?g|mp[34]|pdf|png|tiff?|webp|xlsx?|zip)$", re.I)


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
        chosen = min(links, key=_address_sort_key) if len(links) > 1 else links[0]
    else:
        return
    _drop_redundant_addresses(sheet, chosen)
    sheet.rewrite(
        [s for s in sheet.by_term("identifier") if s is not chosen and _is_document(s)],
        lambda s: [s.replace(refinement="fullText")],
    )
    sheet.put_first(chosen.replace(kind=Kind.ADDRESS), instead_of=chosen)


def _links(sheet: Worksheet) -> list[Statement]:
    """Return the identifiers that are web addresses."""
    return [
        s
        for s in sheet.by_term("identifier")
        if s.scheme in ("URL", "Handle") and web_address(s.value)
    ]


def _find_landing_page(sheet: Worksheet) -> None:
    """Turn a relation into an identifier if it is the landing page of the resource's file.

    EPrints gives the file as the identifier, and the page that offers it as a relation.
    """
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


def _drop_redundant_addresses(sheet: Worksheet, address: Statement) -> None:
    """Leave out repeats of the address or the full text, fallback addresses, and the home page."""
    terms = "identifier", "identifier.fullText", "relation", "source"
    others = [s for s in sheet.by_terms(terms) if s is not address and s.scheme == "URL"]
    if not others:
        return
    own = address_key(address.value)
    repeats = [s for s in others if address_key(s.value) == own]
    sheet.leave_out(repeats, "the page's own address again", is_loss=False)
    full_texts = [s.value for s in sheet.ranked("identifier.fullText")[:1]]

    def keep_if_needed(s: Statement) -> Iterator[Statement]:
        if s.value in full_texts:
            sheet.note_left_out(s, "the address of the full text again", is_loss=False)
        elif s.is_fallback:
            sheet.note_left_out(s, f"{address.origin.name} is preferred")
        elif address_key(s.value) == host_of(address.value):
            sheet.note_left_out(s, "the site's home page, not this page")
        else:
            yield s

    rest = [s for s in sheet.by_term("identifier") if s is not address and s.scheme == "URL"]
    sheet.rewrite(rest, keep_if_needed)


def _is_thumbnail(address: str) -> bool:
    return bool(_THUMBNAIL.search(path_of(address)))


def _address_sort_key(link: Statement) -> tuple[bool, bool, bool, int]:
    """Sort the most likely own address first.

    A page comes before a file or a home page, then a Handle before a URL, and then rank decides.
    """
    is_file = bool(_FILE.search(path_of(link.value)))
    is_home_page = address_key(link.value) == host_of(link.value)
    return is_file, is_home_page, link.scheme != "Handle", link.origin.rank

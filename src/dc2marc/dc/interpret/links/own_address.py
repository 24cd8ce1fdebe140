"""Choose the resource's own address, and tell it from links to its files and thumbnails."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import COMPUTED, Kind, Origin, Statement
from dc2marc.dc.interpret.content.types import stated_genres
from dc2marc.dc.interpret.links.levels import Level, level_of
from dc2marc.dc.interpret.links.standard_numbers import claim_related_numbers
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.platforms import is_full_text_address, is_thumbnail_address
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.addresses import (
    address_key,
    host_of,
    path_of,
    web_address,
)
from dc2marc.dc.values.citations.word_lists import has_word
from dc2marc.dc.values.identifiers import bare_handle

_DOCUMENT = lazy_pattern(r"\.(docx?|dvi|epub|pdf|ps)(\.gz|\.z)?$", re.I)
_COVER = lazy_pattern(r"(?<![a-z])covers?(?:_?images?)?/.*\.(?:gif|jpe?g|png|webp)$", re.I)
_IIIF_IMAGE = lazy_pattern(r"/[0-9]+/(?:default|native|color|gray)\.(?:jpg|png)$")
_FILE_OF_PAGE = lazy_pattern(r"/(?:files?|download|attachments?|datastreams?)\b")
_THUMBNAIL = lazy_pattern(r"(?<![a-z])(get)?thumb(nail)?s?(?![a-z])", re.I)
_FILE = lazy_pattern(
    r"\.(csv|docx?|epub|gif|gz|jp2|jpe?g|mov|mp[34]|odt|pdf|png|pptx?|ps|rtf|tiff?|wav|webp|xlsx?|zip)$",
    re.I,
)
_NO_PAGE_OF_ITEM = lazy_pattern(r"//(?:www\.)?orcid\.org/|//gateway\.(?:webof|isi)knowledge\.com/")
_LIST_OF_ITEMS = lazy_pattern(r"/communities/|[?&]verb=List")
_MAX_PAGES = 10
_LAST_NUMBER = lazy_pattern(r"(?<![0-9])[0-9]+(?=/?$)")


def choose_address(sheet: Worksheet) -> None:
    """Make the resource's own address the first identifier, and say what each other link is."""
    claim_related_numbers(sheet)
    if links := _links(sheet):
        is_alone = len(links) == 1 and not (sheet.address or sheet.is_record)
        sheet.rewrite(
            [s for s in links if not (s.is_fallback or is_alone) and _is_thumbnail(s.value)],
            lambda s: [s.replace(refinement="thumbnail")],
        )
        sheet.set_aside(
            [s for s in _links(sheet) if _NO_PAGE_OF_ITEM.search(s.value)],
            "the address of a person or of a subscriber's search, not of the item",
        )
    _find_links_in_relations(sheet)
    _find_copies(sheet)
    _read_iiif_links(sheet)
    links = [s for s in _links(sheet) if not s.kind]
    if sheet.address:
        same = (s for s in links if s.value == sheet.address and not s.is_fallback)
        origin = Origin(COMPUTED, "the page's address", sheet.address, -1)
        chosen = next(same, Statement("identifier", sheet.address, scheme="URL", origin=origin))
    elif links:
        chosen = min(links, key=lambda s: _address_sort_key(sheet, s)) if links[1:] else links[0]
    else:
        if dois := [s for s in sheet.by_term("identifier") if s.scheme == "DOI"]:
            sheet.put_first(dois[0], instead_of=dois[0])  # its link is the landing page
        return
    _drop_redundant_addresses(sheet, chosen)
    sheet.rewrite(
        [s for s in sheet.by_term("identifier") if s is not chosen and s.scheme == "URL"],
        lambda s: [_as_further_link(sheet, s, chosen)],
    )
    sheet.put_first(chosen.replace(kind=Kind.ADDRESS), instead_of=chosen)


def is_site_or_collection(address: str) -> bool:
    """Tell whether an address is that of a home page or of a list of items."""
    return address_key(address) == host_of(address) or bool(_LIST_OF_ITEMS.search(address))


def _links(sheet: Worksheet) -> list[Statement]:
    """Return the identifiers that are web addresses."""
    return [s for s in sheet.by_term("identifier") if _is_link(s)]


def _is_link(statement: Statement) -> bool:
    return statement.scheme in ("URL", "Handle") and bool(web_address(statement.value))


def _find_links_in_relations(sheet: Worksheet) -> None:
    """Turn a relation or a source into an identifier if it leads to the item or to its file.

    EPrints gives the landing page as a relation or as `isReferencedBy`, and OJS gives the files so.
    """
    related = [
        s
        for s in sheet.by_terms(("relation", "source", "relation.isReferencedBy"))
        if _is_link(s) and not is_site_or_collection(s.value)
    ]
    if not related:
        return
    own = [s.value for s in _links(sheet)]
    if not sheet.address and all(map(_is_file, own)):
        pages = [s for s in related if _is_landing_page(sheet, s.value, own)][:1]
        sheet.rewrite(pages, lambda s: [s.replace(element="identifier", refinement="")])
        own += [s.value for s in pages]
        related = [s for s in related if s not in pages]
    if sheet.is_record:
        known = {*map(address_key, own)}
        related = [s for s in related if not s.refinement and address_key(s.value) not in known]
        sheet.rewrite(related, lambda s: [_as_link(sheet, s, own, is_only=len(related) == 1)])


def _find_copies(sheet: Worksheet) -> None:
    """Take a document that a record gives as its source for a copy, as aggregators mean it."""
    if not sheet.is_record or not (sources := sheet.by_term("source")):
        return
    known = {link.value for link in sheet.by_element("identifier")}
    documents = [
        s
        for s in sources
        if s.value.startswith(("http://", "https://", "ftp://"))
        and (_DOCUMENT.search(path_of(s.value)) or is_full_text_address(s.value))
        and s.value not in known
    ]
    # The document behind a data set or a picture is another work.
    if documents and all(genre.dcmi_type == "Text" for genre in stated_genres(sheet)):
        sheet.rewrite(documents, lambda s: [_as_copy(s)])


def _read_iiif_links(sheet: Worksheet) -> None:
    """Take IIIF addresses for pictures of the item, although the record calls them versions."""
    links = [
        s
        for s in sheet.by_terms(("relation.hasFormat", "relation.hasVersion"))
        if s.scheme == "URL"
    ]
    sheet.rewrite([s for s in links if _IIIF_IMAGE.search(s.value)], lambda s: [_as_copy(s)])
    manifests = [s for s in links if s.value.endswith(("/manifest", "/manifest.json"))]
    sheet.set_aside(manifests, "a IIIF manifest, which is for viewers and not for readers")


def _as_copy(s: Statement) -> Statement:
    address = s.value.replace(" ", "%20")
    return s.replace(element="identifier", refinement="copy", value=address, scheme="URL")


def _is_landing_page(sheet: Worksheet, address: str, files: list[str]) -> bool:
    if any(file.startswith(address.rstrip("/") + "/") for file in files):
        return True
    if not sheet.is_record or _is_file(address):
        return False
    if _LAST_NUMBER.search(sheet.source_id):
        return _has_number_of_record(sheet, address)
    host = host_of(address)
    return host in map(host_of, files) or f":{host}:" in sheet.source_id


def _has_number_of_record(sheet: Worksheet, address: str) -> bool:
    number, own_number = _LAST_NUMBER.search(address), _LAST_NUMBER.search(sheet.source_id)
    return bool(number and own_number and number[0].lstrip("0") == own_number[0].lstrip("0"))


def _as_link(sheet: Worksheet, s: Statement, own: list[str], *, is_only: bool) -> Statement:
    """Return a record's relation as a link to a file or a version of the item, if it is one."""
    if s.scheme != "URL":
        return s
    # DSpace puts the item's Handle into the addresses of its files.
    handles = (bare_handle(o.value) for o in sheet.by_term("identifier") if o.scheme == "Handle")
    is_on_site = host_of(s.value) in map(host_of, own) or any(f"/{h}/" in s.value for h in handles)
    if s.term == "relation" and _is_thumbnail(s.value):
        return s.replace(element="identifier", refinement="thumbnail")
    if s.term == "relation" and (is_on_site or not own) and _is_file(s.value):
        return s.replace(element="identifier", refinement="fullText")
    # For an article it is the publisher's page, or a copy elsewhere.
    is_article = s.term == "relation" and (
        level_of(sheet) is Level.PART or sheet.by_term("host.title")
    )
    is_official = s.term == "relation" and "relation-is-landing-page" in sheet.platform.habits
    is_last_resort = is_only and not any(
        o.scheme in ("URL", "Handle", "DOI") for o in sheet.by_term("identifier")
    )
    if ((is_article or is_official) and not is_on_site) or is_last_resort:
        return s.replace(element="identifier", kind=Kind.RELATED)
    return s


def _as_further_link(sheet: Worksheet, link: Statement, address: Statement) -> Statement:
    """Say what an identifier that is not the landing page leads to."""
    if link.kind:
        return link
    if _DOCUMENT.search(path_of(link.value)) or (
        _is_file(link.value) and (sheet.is_record or is_full_text_address(link.value))
    ):
        return link.replace(refinement="fullText")
    pages = (s.value.rstrip("/") for s in sheet.by_term("identifier")[:_MAX_PAGES])
    if any(link.value.startswith(p) and _FILE_OF_PAGE.match(link.value, len(p)) for p in pages):
        return link.replace(refinement="fullText")
    is_elsewhere = (
        sheet.is_record
        and address.scheme == "Handle"
        and level_of(sheet) is Level.PART
        and not _has_number_of_record(sheet, link.value)
    )
    is_related = is_elsewhere or has_word("index-address", link.value)
    return link.replace(kind=Kind.RELATED) if is_related else link


def _is_file(address: str) -> bool:
    return bool(_FILE.search(path_of(address))) or is_full_text_address(address)


def _drop_redundant_addresses(sheet: Worksheet, address: Statement) -> None:
    """Leave out repeats of the address or the full text, fallback addresses, and the home page."""
    terms = "identifier", "identifier.fullText", "relation", "source"
    others = [s for s in sheet.by_terms(terms) if s is not address and s.scheme == "URL"]
    if not others:
        return
    own = address_key(address.value)
    # A Handle leads to the address that ends with it.
    handle = f"/handle/{bare_handle(address.value)}" if address.scheme == "Handle" else ()
    repeats = [s for s in others if own == address_key(s.value) or s.value.endswith(handle)]
    sheet.leave_out(repeats, "the page's own address again", is_loss=False)
    full_texts = [
        address_key(s.value) for s in sheet.ranked("identifier.fullText")[:1] if _is_link(s)
    ]
    seen = set()

    def keep_if_needed(s: Statement) -> Iterator[Statement]:
        if address_key(s.value) in full_texts:
            sheet.note_left_out(s, "the address of the full text again", is_loss=False)
        elif address_key(s.value) in seen:
            sheet.note_left_out(s, "said before", is_loss=False)
        elif s.is_fallback:
            sheet.note_left_out(s, f"{address.origin.name} is preferred")
        elif address_key(s.value) == host_of(address.value):
            sheet.note_left_out(s, "the site's home page, not this page")
        else:
            seen.add(address_key(s.value))
            yield s

    rest = [s for s in sheet.by_term("identifier") if s is not address and s.scheme == "URL"]
    sheet.rewrite(rest, keep_if_needed)


def _is_thumbnail(address: str) -> bool:
    path = path_of(address)
    return bool(_THUMBNAIL.search(path) or _COVER.search(path)) or is_thumbnail_address(address)


def _address_sort_key(sheet: Worksheet, link: Statement) -> tuple[int, ...]:
    """Sort the most likely own address first.

    A page comes before a file, a home page or an entry in an index. Then a Handle comes before a
    URL, the repository's own site before another, and then rank decides.
    """
    host = host_of(link.value)
    return (
        _is_file(link.value),
        address_key(link.value) == host or has_word("index-address", link.value),
        link.scheme != "Handle",
        host not in sheet.source_id and "/handle/" not in link.value,
        link.origin.rank,
    )

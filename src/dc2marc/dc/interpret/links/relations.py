"""Set aside the sources and relations that name no other work."""

import re
from collections.abc import Iterator
from itertools import pairwise

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.links.levels import Level, level_of
from dc2marc.dc.interpret.links.own_address import is_site_or_collection
from dc2marc.dc.interpret.links.series import report_number
from dc2marc.dc.interpret.links.standard_numbers import number_key, sort_identifiers
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.platforms import is_software
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.addresses import address_key, host_of, web_address
from dc2marc.dc.values.citations import has_authors
from dc2marc.dc.values.citations.numbering import leading_numbering
from dc2marc.dc.values.citations.word_lists import has_word, word_pattern
from dc2marc.dc.values.identifiers import bare_doi

# These terms do not say how the other resource is related, and so they attract all kinds of value.
_VAGUE_TERMS = ("source", "relation", "relation.isPartOf", "relation.series")
_MAX_NAME_CHARACTERS = 200
_MAX_COLLECTION_CHARACTERS = 300
_MAX_INSTITUTION_WORDS = 14
# One word that is no title: a code, an abbreviation, a file's name or a prefixed token.
_TOKEN = lazy_pattern(r"\S{1,3}|[^\sa-z]+|[^\sA-Z]+|\S*[0-9_]\S*|[a-z]+:\S.*")
_SHELF_MARK = lazy_pattern(
    r"(?:print|negative|slide|item|box|folder|reel|accession|call|shelf ?mark|file)"
    r"(?: (?:number|no\.?))?[: ]*[#:] ?\w|(?:box|folder|reel) [0-9]",
    re.I,
)
_COLLECTION = lazy_pattern(
    r"\b(?:collections?|fonds|fondo|sammlung|nachlass|colección|coleção)\b"
    r"|^[^,;:]{5,80}(?:, [^,;:]{2,20})? (?:papers|records)(?:$|[,.] ?| \()",
    re.I,
)
_ZENODO_DOI = lazy_pattern(r"10\.5281/zenodo\.([0-9]{1,12})")
_PART_OF = lazy_pattern(r"^(?:(?:forms |is )?part of|from|collection(?=:)):? (?:the )?", re.I)
_AFTER_INSTITUTION = lazy_pattern(r"$|[,.;]| (?:of|at|for|d[aeio]l?|für|[A-Z]\w+ d[aeo])\b")
_JOURNAL_PAGE = lazy_pattern(r"/(?:toc|issue|journals?|revista)\b")
_ITSELF = "the item itself, not another work"


def sort_relations(sheet: Worksheet) -> None:
    """Set aside local identifiers, and the sources and relations that name no other work."""
    sort_identifiers(sheet)
    related = [
        s for s in sheet.statements if s.element in ("source", "relation") and s.kind != Kind.HOST
    ]
    if related:
        own = [s for s in sheet.by_element("identifier") if s.scheme]
        sheet.rewrite(related, lambda s: _sort_relation(sheet, s, own))
        _keep_one_host(sheet)
        _keep_fullest_collections(sheet)


def _sort_relation(sheet: Worksheet, s: Statement, own: list[Statement]) -> Iterator[Statement]:
    if s.scheme and _is_own_identifier(s, own):
        sheet.note_junk(s, _ITSELF, is_loss=False)
    elif s.term not in _VAGUE_TERMS or s.label:
        yield s
    elif not s.scheme and (number := report_number(sheet, s)):
        yield s.replace(element="identifier", refinement="reportNumber", value=number)
    elif not s.scheme and key(s.value) in sheet.keys("title", "publisher", "creator"):
        sheet.note_junk(s, "repeats the title, the author or the publisher", is_loss=False)
    elif reason := _why_no_work(sheet, s, own) if s.scheme else _why_no_title(sheet, s):
        sheet.note_junk(s, reason)
    elif s.scheme in ("PMID", "arXiv"):
        yield s.with_value(f"{s.scheme}:{s.value}")
    elif s.term in ("source", "relation") and _is_collection(s):
        yield _as_collection(s)
    else:
        yield s


def _is_own_identifier(s: Statement, own: list[Statement]) -> bool:
    if s.scheme == "URL":
        addresses = {address_key(o.value) for o in own if o.scheme == "URL"}
        numbers = tuple(f"/{o.value}" for o in own if o.scheme in ("PMID", "PMCID", "arXiv"))
        return address_key(s.value) in addresses or address_key(s.value).endswith(numbers)
    return number_key(s) in map(number_key, own)


def _why_no_work(sheet: Worksheet, s: Statement, own: list[Statement]) -> str:
    """Return the reason to set aside an address or identifier, or else ""."""
    has_host = bool(sheet.by_term("host.title"))
    if s.scheme == "DOI":
        return _why_no_other_doi(sheet, s, [bare_doi(o.value) for o in own if o.scheme == "DOI"])
    if s.value.startswith("info:eu-repo/"):
        return "a code for machines, not a work"
    if s.scheme != "URL":
        return ""
    address = address_key(s.value)
    addresses = [address_key(o.value) for o in own if web_address(o.value)]
    is_home_page = address == host_of(s.value)
    is_list = is_site_or_collection(s.value) and not is_home_page
    if is_list or any(a.startswith(f"{address}/") for a in addresses):
        return "the site or the collection that holds the item"
    if has_host and (is_home_page or s.element == "source" or _JOURNAL_PAGE.search(address)):
        return "the address of the journal or its publisher"
    return (
        "the site that holds the item" if is_home_page and key(address) in sheet.site_keys else ""
    )


def _why_no_other_doi(sheet: Worksheet, s: Statement, own: list[str]) -> str:
    doi = bare_doi(s.value)
    if s.element == "source" and "source-is-host" in sheet.platform.habits:
        return "the DOI of the journal or the issue"
    if sheet.by_term("host.title") and any(mine.startswith(doi) for mine in own):
        return "the DOI of the journal or the book"
    if any(doi.startswith(f"{mine}/") for mine in own):
        return "the DOI of one of the item's own files"
    # Zenodo registers two DOIs in a row: one for the first version, and one for all versions.
    if number := _ZENODO_DOI.fullmatch(doi):
        is_pair = f"10.5281/zenodo.{int(number[1]) + 1}" in own
        return "the DOI for all versions of the item" if is_pair else ""
    return ""


def _why_no_title(sheet: Worksheet, s: Statement) -> str:
    """Return the reason to set aside a text, or else ""."""
    text = s.value
    if _SHELF_MARK.match(text):
        return "a shelf mark, not a work"
    if s.term == "source" and sheet.is_record and "source-is-collection" in sheet.platform.habits:
        return "the repository's collection, not a source"
    if len(text) > _MAX_NAME_CHARACTERS or s.refinement == "series":
        return ""
    is_token = _TOKEN.fullmatch(text) and (" " not in text or text[0].isascii())
    if (is_token and text.isascii()) or word_pattern("no-work").fullmatch(text):
        return "a code or a word that names no work"
    if (run := leading_numbering(text)) and run.end >= len(text.rstrip(".)")):
        return "a number or a date that names no work"
    if key(text) in sheet.site_keys or is_software(text):
        return "the site that holds the item"
    if has_word("collection", text):
        return "the repository's collection, not a work"
    is_holder = not s.refinement and _is_institution(text.partition(" (")[0])
    return "an institution, not a work" if is_holder else ""


def _is_institution(text: str) -> bool:
    """Tell "Orm Library" and "University of Orm" from the titles "Library News" and the like."""
    if len(text.split()) > _MAX_INSTITUTION_WORDS or any(map(str.isdigit, text)):
        return False
    ends = (found.end() for found in word_pattern("institution").finditer(text))
    return any(_AFTER_INSTITUTION.match(text, end) for end in ends) and not (
        _COLLECTION.search(text) or has_word("journal", text) or has_word("series", text)
    )


def _is_collection(s: Statement) -> bool:
    """Tell whether a text names the collection or the papers that hold the item."""
    if s.scheme or len(s.value) > _MAX_COLLECTION_CHARACTERS or has_authors(s.value):
        return False
    found = _COLLECTION.search(s.value)
    return bool(found and not re.search(r"(?i)\b(?:data|working|discussion) ", s.value))


def _as_collection(s: Statement) -> Statement:
    return s.replace(element="relation", refinement="collection", value=_PART_OF.sub("", s.value))


def _keep_fullest_collections(sheet: Worksheet) -> None:
    """Set aside the name of a collection if another value begins with it and says more."""
    names = sorted(sheet.by_term("relation.collection"), key=lambda s: s.value)
    shorter = [s for s, after in pairwise(names) if after.value.startswith(s.value)]
    sheet.set_aside(shorter, "said again more fully", is_loss=False)


def _keep_one_host(sheet: Worksheet) -> None:
    """Let one `isPartOf` give a host entry, unless there is a host or the item is a thesis."""
    wholes = [s for s in sheet.by_term("relation.isPartOf") if s.kind != Kind.HOST]
    if not wholes:
        return
    has_host = bool(sheet.by_terms(("host.title", "host.issn", "host.isbn")))
    if not has_host and level_of(sheet) is not Level.THESIS:
        wholes.remove(min(wholes, key=lambda s: bool(s.scheme)))
    sheet.rewrite([s for s in wholes if not s.scheme], lambda s: [_as_collection(s)])
    sheet.set_aside([s for s in wholes if s.scheme], "it would give a second or a false host entry")

"""Reads the related items of a MODS record: the host, the series and other works.

A related item's own names and identifiers never become those of the record.
"""

from dc2marc.dc.description import Statement
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.identifiers import recognise
from dc2marc.readers.xml.formats.mods.record import (
    ModsRecord,
    filled,
    find,
    meaning,
    text_of,
    without_isbd,
)
from dc2marc.readers.xml.formats.mods.titles import main_title, whole_title
from dc2marc.readers.xml.tree import XmlNode


def read_related_items(record: ModsRecord) -> None:
    """Add the first journal or book that holds the item, and each other item by its title."""
    items = record.find("relatedItem")
    host = next((item for item in items if _is_host(record, item)), None)
    for item in items:
        stated_type = item.attribute("type")
        if item is host:
            _read_host(record, item)
        elif stated_type == "series":
            _read_series(record, item)
        elif meaning("collections", item.attribute("displayLabel")):
            _read_other(record, item, "relation.collection")
        else:
            _read_other(record, item, meaning("relations", stated_type) or "relation")


def _is_host(record: ModsRecord, item: XmlNode) -> bool:
    """Tell a journal or a book from an archival or digital collection, which is a `host` too."""
    if item.attribute("type") != "host" or not _title_info(item):
        return False
    genres = [*filled(item, "genre"), *filled(record.root, "genre")]
    return bool(
        any(map(_host_number_term, filled(item, "identifier")))
        or (record.is_swepub or any(meaning("hosted-genres", text_of(genre)) for genre in genres))
        or filled(item, "part/extent")
        or any(_detail_term(detail) for detail in filled(item, "part/detail"))
    )


def _read_host(record: ModsRecord, host: XmlNode) -> None:
    if info := _title_info(host):
        record.add(info, "host.title", whole_title(info))
    for node in filled(host, "identifier"):
        if term := _host_number_term(node):
            record.add(node, term)
    # The numbering may be in the host or beside it.
    for part in (*find(host, "part"), *record.find("part")):
        _read_numbering(record, part)
    for node in filled(host, "originInfo/dateIssued")[:1]:
        record.add(node, "host.date")
    if not filled(record.root, "originInfo/publisher"):
        for node in filled(host, "originInfo/publisher"):
            record.add(node, "publisher", without_isbd(text_of(node)))


def _read_numbering(record: ModsRecord, part: XmlNode) -> None:
    for detail in filled(part, "detail"):
        if term := _detail_term(detail):
            record.add(detail, term, detail.child_text("number") or text_of(detail))
    for extent in filled(part, "extent"):
        if key(extent.attribute("unit")) in ("", "page", "pages"):
            for name, term in (("start", "firstPage"), ("end", "lastPage"), ("list", "pages")):
                for node in filled(extent, name):
                    record.add(node, f"host.{term}")
    for node in filled(part, "date"):
        record.add(node, "host.date")


def _host_number_term(identifier: XmlNode) -> str:
    term = meaning("identifiers", identifier.attribute("type"))
    return {"identifier[ISSN]": "host.issn", "identifier[ISBN]": "host.isbn"}.get(term, "")


def _detail_term(detail: XmlNode) -> str:
    return meaning("numbering", detail.attribute("type"))


def _read_series(record: ModsRecord, series: XmlNode) -> None:
    if not (info := _title_info(series)):
        _read_other(record, series, "relation.series")
        return
    numbers = [
        *filled(info, "partNumber"),
        *filled(series, "part/detail/number"),
        *(n for n in filled(series, "identifier") if n.attribute("type") == "issue number"),
    ][:1]
    is_subseries = bool(filled(info, "partName"))
    if is_subseries:  # a number in its title is that of the subseries
        numbers = [number for number in numbers if number.parent is not info]
    term = Statement("relation", refinement="series", label="".join(map(text_of, numbers)))
    record.add(info, term, main_title(info, with_parts=is_subseries))
    record.mark_read(*numbers)


def _read_other(record: ModsRecord, item: XmlNode, term: str) -> None:
    """Add an item by its title, or else by its address. DSpace gives only text."""
    identifiers = (*filled(item, "location/url"), *filled(item, "identifier"))
    if info := _title_info(item):
        record.add(info, term, whole_title(info))
    elif item.own_text:
        record.add(item, term)
    elif citations := item.attribute("type") == "host" and filled(item, "part/text"):
        record.add(citations[0], "identifier.bibliographicCitation")
    elif node := next((node for node in identifiers if recognise(text_of(node))), None):
        record.add(node, term)
    elif address := web_address(item.attribute("href")):
        record.add(item, term, address)


def _title_info(item: XmlNode) -> XmlNode | None:
    infos = [info for info in find(item, "titleInfo") if main_title(info)]
    return min(infos, key=lambda info: bool(info.attribute("type")), default=None)

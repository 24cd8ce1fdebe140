"""Reads the subjects and class numbers of a MODS record."""

from dc2marc.dc.description import Kind, PartType, Statement, ValuePart
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.readers.xml.formats.mods.content import add_genre
from dc2marc.readers.xml.formats.mods.names import read_name
from dc2marc.readers.xml.formats.mods.record import (
    ModsRecord,
    authority_address,
    filled,
    meaning,
    text_of,
    without_isbd,
)
from dc2marc.readers.xml.formats.mods.titles import whole_title
from dc2marc.readers.xml.tree import XmlNode

_PART_TYPES: dict[str, PartType] = {
    "topic": "topic",
    "occupation": "topic",
    "geographic": "place",
    "temporal": "period",
    "genre": "form",
}
_TERMS = (*_PART_TYPES, "name", "titleInfo")
_PLACE_LEVELS = ("country", "region", "state", "province", "territory", "county", "island", "city")
_POINT = lazy_pattern(r"(-?[0-9]{1,2}\.[0-9]+), ?(-?[0-9]{1,3}\.[0-9]+)")


def read_subjects(record: ModsRecord) -> None:
    """Add the subjects, the places and periods, and the class numbers of known schemes."""
    for subject in filled(record.root, "subject"):
        terms = [node for node in subject.children if node.local in _TERMS and text_of(node)]
        if not subject.children:
            record.add(subject, Statement("subject", scheme=_scheme(subject)))
        elif record.is_swepub and subject.attribute("href"):
            _read_swepub_category(record, subject)
        elif len(terms) > 1 and _is_one_heading(subject, terms):
            _add_heading(record, subject, terms)
        else:
            _read_separate_terms(record, subject, terms)
        _read_geography(record, subject)
    for node in filled(record.root, "classification"):
        if scheme := meaning("classifications", node.attribute("authority")):
            record.add(node, Statement("subject", scheme=scheme))


def _is_one_heading(subject: XmlNode, terms: list[XmlNode]) -> bool:
    """Tell a heading with subdivisions from a list of keywords, which is written the same way."""
    if any("--" in text_of(node) for node in terms):
        return False
    if any(node.local == "name" for node in terms[1:]):
        return False
    is_subdivided = meaning("subdivided-authorities", subject.attribute("authority"))
    return bool(is_subdivided or authority_address(subject))


def _read_separate_terms(record: ModsRecord, subject: XmlNode, terms: list[XmlNode]) -> None:
    periods = [node for node in terms if node.local == "temporal"]
    if [node.attribute("point") for node in periods] == ["start", "end"]:
        record.add(periods[0], "coverage.temporal", "-".join(map(text_of, periods)))
        record.mark_read(periods[1])
        terms = [node for node in terms if node not in periods]
    for node in terms:
        if node.local == "genre":
            add_genre(record, node, subject.attribute("authority"))
        elif node.local == "temporal":
            record.add(node, "coverage.temporal")
        else:
            _add_heading(record, subject, [node])


def _add_heading(record: ModsRecord, subject: XmlNode, terms: list[XmlNode]) -> None:
    first, *subdivisions = terms
    scheme, address = _scheme(first) or _scheme(subject), authority_address(subject)
    if any(node.local == "titleInfo" for node in terms):
        # A statement has no part for a work's title. Its author is still a true heading, but the
        # title itself can be only a keyword. The rest is reported.
        subdivisions, address = [], ""
        scheme = scheme if first.local == "name" else ""
    if first.local == "name":
        heading = read_name(record, first)
    else:
        part = _part(first)
        is_one_term = "--" not in part.text and (scheme or part.type == "place")
        heading = Statement(
            value=part.text,
            kind=Kind.PLACE if part.type == "place" else Kind.NONE,
            parts=(part,) if is_one_term or subdivisions else (),
        )
    later = [_part(node) for node in subdivisions]
    parts = heading.parts
    if later:
        parts = (*(parts or [ValuePart("name", heading.value)]), *later)
    # The address of one term is not that of the heading which it begins.
    address = address or ("" if later else authority_address(first))
    value = "--".join([heading.value, *(part.text for part in later)])
    term = heading.replace(element="subject", scheme=scheme, parts=parts, uri=address)
    record.add(first, term, value)
    record.mark_read(*subdivisions)


def _part(node: XmlNode) -> ValuePart:
    text = whole_title(node) if node.local == "titleInfo" else without_isbd(text_of(node))
    return ValuePart(_PART_TYPES.get(node.local, "topic"), text)


def _scheme(node: XmlNode) -> str:
    return meaning("authorities", node.attribute("authority"))


def _read_swepub_category(record: ModsRecord, subject: XmlNode) -> None:
    """Add the narrowest class of a path through the Swedish classification of research."""
    if meaning("swepub-courses", subject.child_text("genre")):
        record.leave_out(subject, "a course or a programme, not a subject")
    elif topics := filled(subject, "topic"):
        narrowest = text_of(topics[-1])
        record.add(subject, Statement("subject", parts=(ValuePart("topic", narrowest),)), narrowest)


def _read_geography(record: ModsRecord, subject: XmlNode) -> None:
    for node in filled(subject, "hierarchicalGeographic"):
        levels = [place for level in _PLACE_LEVELS for place in filled(node, level)]
        if parts := tuple(ValuePart("place", text_of(place)) for place in levels):
            value = "--".join(part.text for part in parts)
            record.add(levels[-1], Statement("subject", kind=Kind.PLACE, parts=parts), value)
            record.mark_read(*levels)
    for node in filled(subject, "cartographics/scale"):
        record.add(node, "description.scale", without_isbd(text_of(node)))
    for node in filled(subject, "cartographics/coordinates"):
        if point := _POINT.fullmatch(text_of(node)):
            record.add(node, "coverage.spatial[Point]", f"north={point[1]}; east={point[2]}")

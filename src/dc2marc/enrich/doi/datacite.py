"""Read DataCite's JSON, by turning it into the XML that the DataCite reader knows."""

from collections.abc import Iterator

from dc2marc.dc.read_rules import ReadRules
from dc2marc.enrich.doi.json_values import members_of, object_of, objects_of, text_of
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.xml.formats.datacite.record import read_record
from dc2marc.readers.xml.tree import XmlNode
from dc2marc.sources.doi.cache import JsonObject

_NAMESPACES = {"": "http://datacite.org/schema/kernel-4"}
# The other keys of a reply tell of the registration, or repeat these.
_PROPERTIES = (
    *("doi", "titles", "creators", "contributors", "publisher", "publicationYear", "dates"),
    *("types", "language", "subjects", "descriptions", "rightsList", "version", "sizes", "formats"),
    *("alternateIdentifiers", "relatedIdentifiers", "relatedItems", "geoLocations"),
    "fundingReferences",
)
# An element is named as its key is, without a plural -s, except for these.
_ELEMENT_NAMES = {"doi": "identifier", "rightsList": "rights", "types": "resourceType"}
# The keys of an object are attributes, except in the elements that have children.
_PARENTS = frozenset(
    {"creator", "contributor", "fundingReference", "relatedItem"}
    | {"geoLocation", "geoLocationBox", "geoLocationPoint"}
)
_HOST_NUMBERS = ("volume", "issue", "firstPage", "lastPage")


def read_attributes(attributes: JsonObject, read_rules: ReadRules) -> DescriptionBuilder:
    """Read the `attributes` of a reply."""
    properties = {key: attributes.get(key) for key in _PROPERTIES}
    properties["relatedItems"] = properties["relatedItems"] or _container_as_item(attributes)
    return read_record(_node("resource", {}, [*_children("resource", properties)]), read_rules)


def _container_as_item(attributes: JsonObject) -> JsonObject | None:
    """Return the `container` as a related item, if it names a host.

    DataCite also makes a container by cutting a note on the series at its commas, which gives
    pages such as "Korea". The note itself is read instead.
    """
    container = object_of(attributes.get("container"))
    notes = objects_of(attributes.get("descriptions"))
    has_note = any(note.get("descriptionType") == "SeriesInformation" for note in notes)
    if has_note or container.get("type") == "DataRepository" or not container.get("title"):
        return None
    return {
        "relationType": "IsPublishedIn",
        "titles": container["title"],
        "relatedItemIdentifier": container.get("identifier"),
        **{number: container.get(number) for number in _HOST_NUMBERS},
    }


def _children(parent: str, properties: JsonObject) -> Iterator[XmlNode]:
    for key, value in properties.items():
        name = _ELEMENT_NAMES.get(key) or key.removesuffix("s")
        if key == "name":
            name_type = {"nameType": text_of(properties.get("nameType"))}
            yield _node(f"{parent}Name", name_type, [text_of(value)])
        elif key == "titles":
            yield _node(key, {}, [_element(name, title) for title in members_of(value) if title])
        elif not key.endswith("Type"):
            yield from (_element(name, member) for member in members_of(value) if member)


def _element(name: str, value: object) -> XmlNode:
    if not isinstance(value, dict):
        return _node(name, {}, [text_of(value)])
    attributes = {key.replace("Uri", "URI"): text_of(text) for key, text in value.items()}
    if name in _PARENTS:
        return _node(name, attributes, [*_children(name, value)])
    return _node(name, attributes, [text_of(value.get(name) or value.get("name"))])


def _node(name: str, attributes: dict[str, str], content: list[XmlNode | str]) -> XmlNode:
    return XmlNode(name, "", name, attributes, _NAMESPACES, content=content)

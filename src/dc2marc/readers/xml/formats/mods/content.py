"""Reads the types, languages, extent, notes, rights and extensions of a MODS record."""

from dc2marc.dc.description import Statement
from dc2marc.dc.names.contacts import split_contacts
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.vocabulary import DCMI_TYPES, GENRE_SCHEMES
from dc2marc.readers.xml.formats.mods.record import (
    ModsRecord,
    authority_address,
    filled,
    meaning,
    term_for,
    text_of,
)
from dc2marc.readers.xml.tree import XmlNode

_PRINT_FORMS = ("print", "regular print", "volume")


def read_types(record: ModsRecord) -> None:
    """Add the genres, and the DCMI type for each type of resource."""
    for node in filled(record.root, "genre"):
        if node.attribute("authority") == "rdacontent":
            _add_resource_type(record, node)
        elif node.attribute("authority") == "marcgt" and meaning("not-genres", text_of(node)):
            record.leave_out(node, "a code from MARC's 008, not the genre of the work")
        elif not (record.is_swepub and node.attribute("authority")):
            add_genre(record, node)
        elif genre := _swepub_genre(node):
            record.add(node, "type", genre)
        else:
            record.leave_out(node, "a code or a translation of the type", is_loss=False)
    for node in record.find("typeOfResource"):
        if node.attribute("collection") == "yes":
            record.add(node, "type[DCMIType]", "Collection")
        _add_resource_type(record, node)


def _add_resource_type(record: ModsRecord, node: XmlNode) -> None:
    if word := meaning("resource-types", text_of(node)):
        record.add(node, "type[DCMIType]" if word in DCMI_TYPES else "type", word)
    else:
        record.leave_out(node, "a type of resource that has no DCMI type")


def add_genre(record: ModsRecord, node: XmlNode, authority: str = "") -> None:
    """Add a genre, with its thesaurus if we know that. `authority` is that of its parent."""
    scheme = meaning("authorities", node.attribute("authority") or authority)
    if scheme in GENRE_SCHEMES:
        record.add(node, Statement("type", scheme=scheme, uri=authority_address(node)))
    else:
        record.add(node, "type")


def _swepub_genre(node: XmlNode) -> str:
    is_type = node.attribute("type") in ("publicationType", "publicationTypeCode", "outputType")
    is_code = is_type and not node.attribute("lang")
    return meaning("swepub-types", text_of(node).rpartition("/")[2]) if is_code else ""


def read_languages(record: ModsRecord) -> None:
    """Add the languages of the resource, but not those of its summary or of another part."""
    for language in filled(record.root, "language"):
        if meaning("other-parts", language.attribute("objectPart")):
            record.leave_out(language, "the language of something other than the text")
            continue
        terms = filled(language, "languageTerm") or ([] if language.children else [language])
        codes = [term for term in terms if term.attribute("type") == "code"]
        for term in codes or terms:
            scheme = meaning("language-codes", term.attribute("authority")) if codes else ""
            record.add(term, Statement("language", scheme=scheme))
        record.mark_read(*terms)


def read_physical_description(record: ModsRecord) -> None:
    """Add the extent, the file formats and the form."""
    for node in filled(record.root, "physicalDescription/extent"):
        extent, unit = (
            text_of(node),
            node.attribute("unit") or ("pages" if record.is_swepub else ""),
        )
        is_bare_number = unit and not any(map(str.isalpha, extent))
        record.add(node, "format.extent", f"{extent} {unit}" if is_bare_number else extent)
    for node in filled(record.root, "physicalDescription/internetMediaType"):
        record.add(node, "format")
    for node in filled(record.root, "physicalDescription/form"):
        if meaning("authorities", node.attribute("authority")) in GENRE_SCHEMES:
            add_genre(record, node)
        elif node.text().strip().lower() in _PRINT_FORMS:
            record.add(node, term_for("holding.carrier").replace(derived=True))
        elif meaning("carrier-authorities", node.attribute("authority")):
            record.leave_out(node, "the crosswalk gives the carrier", is_loss=False)
        else:
            is_material = node.attribute("type") in ("material", "medium", "technique")
            record.add(node, "format.medium" if is_material else "format")
    for name in ("digitalOrigin", "reformattingQuality"):
        for node in filled(record.root, f"physicalDescription/{name}"):
            record.leave_out(node, "about the making of the file", is_loss=False)


def read_notes(record: ModsRecord) -> None:
    """Add the abstracts, contents and notes, except those that are for the staff."""
    for path, term in (
        ("abstract", "description.abstract"),
        ("tableOfContents", "description.tableOfContents"),
        ("targetAudience", "audience"),
        ("note", "description.note"),
        ("physicalDescription/note", "description.note"),
    ):
        for node in filled(record.root, path):
            _read_note(record, node, term)


def _read_note(record: ModsRecord, node: XmlNode, term: str) -> None:
    label, text = node.attribute("displayLabel").rstrip(": "), _with_markup(node).strip()
    labels = [node.attribute("type"), label]
    is_private = any(meaning("private-notes", word) for word in (*labels, *words(" ".join(labels))))
    if is_private or node.attribute("shareable") == "no":
        record.leave_out(node, "a note for the repository's staff")
    elif term != "description.note":
        record.add(node, term, text)
    elif "@" in text and any(kind == "email" for kind, _ in split_contacts(text)[1]):
        record.leave_out(node, "a note with an e-mail address, which may be private")
    elif known := next(filter(None, (meaning("notes", word) for word in labels)), ""):
        record.add(
            node, known, text.removeprefix("Degree of ") if known == "thesis.degree" else text
        )
    elif record.is_swepub or ("embargo" in key(" ".join(labels)) and len(text) < len("2000")):
        record.leave_out(node, "a code or a remark from the repository's workflow")
    else:
        is_labelled = label and not key(text).startswith(key(label)) and "note" not in words(label)
        record.add(node, term, f"{label}: {text}" if is_labelled else text)


def _with_markup(node: XmlNode) -> str:
    """Return the element's text with its tags, which mark paragraphs and superscripts."""
    return "".join(
        part if isinstance(part, str) else f"<{part.local}>{_with_markup(part)}</{part.local}>"
        for part in node.content
    )


def read_access_conditions(record: ModsRecord) -> None:
    """Add the terms of use and of access, each with the address of its full text."""
    for node in record.find("accessCondition"):
        term = meaning("access-conditions", node.attribute("type")) or "rights"
        if node.own_text:  # its children are of another schema, such as copyrightMD
            record.add(node, term, _with_markup(node))
        if address := web_address(node.attribute("href") or node.attribute("valueURI")):
            record.add(node, f"{term}[URL]", address)


def read_extensions(record: ModsRecord) -> None:
    """Add the degree of ETD-MS, and the dates that DSpace puts in an extension."""
    for extension in record.find("extension"):
        for node in extension.walk():
            parent = node.parent.local if node.parent else ""
            term = meaning("extensions", parent + node.local) or meaning("extensions", node.local)
            if term and not node.children:
                record.add(node, term)

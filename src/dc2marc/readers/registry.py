"""The tables of input formats. A new format is one module and one row here.

A module is imported only when a file may be in its format, so a web page loads none of them.
"""

import re
from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from dc2marc.readers.input import Input, NotDublinCoreError
from dc2marc.readers.open_file import OpenFile
from dc2marc.readers.signatures import other_format, other_records, starts_as_html

if TYPE_CHECKING:
    from dc2marc.readers.xml.tree import XmlNode


class FileFormat(NamedTuple):
    """A kind of file, and the module that reads it.

    The module defines `read_file(file: OpenFile) -> Iterator[Input]`, which yields a failed input
    for a bad record, and raises InputError if it cannot go on. If the row has no signature, the
    module also defines `recognises(file: OpenFile) -> bool`, which may look only at the start.
    """

    module: str
    # A regular expression for the first bytes. A format that has one is tried before all others,
    # and before a file is refused by the name of its format.
    signature: bytes = b""


class XmlFormat(NamedTuple):
    """A metadata format in XML, and the module that reads one record of it.

    The module defines `read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder`.
    An InputError that it raises fails only that record. Records are found wherever they are: as
    the root of a file, in a collection, or in an OAI-PMH response. Of two records that are nested,
    the outer one is read.
    """

    name: str  # as xml/other_formats.py has it, if the format is named there
    module: str
    elements: tuple[str, ...]  # local names of the element that holds one record
    namespace: str  # a regular expression to search for; add `|^$` if there may be no namespace
    prefixes: tuple[str, ...] = ()  # as in OaiFormat
    richness: int = 0  # as in OaiFormat; 0 if repositories do not offer the format
    children: tuple[str, ...] = ()  # if the element's name is common, it must have one of these

    def has_namespace(self, namespace: str) -> bool:
        """Tell whether this is one of the format's namespaces. An empty one stands for none."""
        return bool(re.search(self.namespace, namespace))


class OaiFormat(NamedTuple):
    """A form of Dublin Core or of MARC that repositories offer over OAI-PMH."""

    namespace: str  # a regular expression to search for
    prefixes: tuple[str, ...]  # its usual metadata prefixes, in lower case
    richness: int  # the higher, the better the records that we make from it


# The first row that recognises a file reads it. Tables come last, because they are the least sure.
FILE_FORMATS = [
    FileFormat("dc2marc.readers.warc", signature=rb"\s*WARC/[01]\.[0-9]+\r?\n"),
    FileFormat("dc2marc.readers.archives", signature=rb"PK\x03\x04"),
    FileFormat("dc2marc.readers.mhtml"),
    FileFormat("dc2marc.readers.xml.documents"),
    FileFormat("dc2marc.readers.roads"),
    FileFormat("dc2marc.readers.mcf"),
    FileFormat("dc2marc.readers.tables.delimited"),
]

_XML = "dc2marc.readers.xml.formats"
# Dublin Core itself (plain, RDF, EPUB and DSpace) needs no row, because it has no fixed record
# element. It is found by its content, in xml/documents.py.
XML_FORMATS: list[XmlFormat] = [
    XmlFormat("XOAI", f"{_XML}.xoai", ("metadata",), r"lyncode\.com/xoai", ("xoai",), 85),
    XmlFormat(
        "MODS",
        f"{_XML}.mods",
        ("mods",),
        r"loc\.gov/mods|^$",
        ("mods", "oai_mods", "swepub_mods"),
        70,
    ),
    XmlFormat("METS", f"{_XML}.mets", ("mets", "METS"), r"loc\.gov/METS|^$", ("mets",), 60),
    XmlFormat(
        "DataCite XML",
        f"{_XML}.datacite.record",
        ("resource",),
        r"datacite\.org/(schema|meta|oai)",
        ("oai_datacite", "datacite", "oai_datacite4", "datacite4", "oai_datacite3", "datacite3"),
        richness=40,
    ),
    XmlFormat(
        "OpenAIRE XML",
        f"{_XML}.datacite.record",
        ("resource",),
        r"openaire\.eu/schema/oaire",
        ("oai_openaire", "openaire4"),
        richness=45,
    ),
    XmlFormat(
        "Digital Commons XML",
        f"{_XML}.digital_commons",
        ("document",),
        r"bepress\.com/.*document|openarchives\.org/OAI/2\.0/$|^$",
        ("document-export",),
        richness=65,
        children=("articleid", "context-key", "coverpage-url", "fulltext-url", "submission-date"),
    ),
    XmlFormat(
        "uketd_dc",
        f"{_XML}.uketd",
        ("uketddc",),
        r"uketd|ethos|^$",
        ("uketd_dc",),
        richness=55,
    ),
]

# DSpace's own fields rank highest, because its other formats are made from them and lose some.
OAI_FORMATS = [
    OaiFormat(r"dspace\.org/xmlns/dspace/dim", ("dim",), 90),
    OaiFormat(r"etd-?ms", ("etdms", "oai_etdms", "etd-ms", "etd_ms", "etdms11", "oai_etdms11"), 50),
    OaiFormat(
        r"purl\.org/dc/terms|qdc|qualified-?d",
        ("qdc", "oai_qdc", "dcq", "qualified-dublin-core"),
        30,
    ),
    OaiFormat(r"openarchives\.org/OAI/2\.0/oai_dc", ("oai_dc",), 10),
    # MARC ranks low, because a system that also offers the formats above derives its MARC from
    # them. MarcXchange may hold any dialect, so it is never preferred to oai_dc.
    OaiFormat(r"loc\.gov/MARC21", ("marc21", "marcxml", "marc", "marc_xml", "oai_marcxml"), 35),
    OaiFormat(r"oai_marc", ("oai_marc",), 15),
    OaiFormat(r"marcxchange", ("marcxchange", "unimarc", "unimarcxml"), 5),
]


def read_file(file: OpenFile) -> Iterator[Input] | None:
    """Find the file's format, and return the inputs that its reader yields.

    Return None for a web page, and for a file that holds no records, such as a PDF. For records
    in a format that we know but do not read, the iterator raises NotDublinCoreError.
    """
    if starts_as_html(file.head):
        return None
    for row in FILE_FORMATS:
        if row.signature and re.match(row.signature, file.head):
            return _read_as(row, file)
    if cause := other_records(file.head):
        return _refusal(cause)
    if other_format(file.head) or not file.head.strip():
        return None
    for row in FILE_FORMATS:
        if not row.signature and import_module(row.module).recognises(file):
            return _read_as(row, file)
    return None


def xml_format_of(node: "XmlNode") -> XmlFormat | None:
    """Return the format of which this element is one record, if the table has one."""
    for row in XML_FORMATS:
        is_named = node.local in row.elements and row.has_namespace(node.namespace)
        if is_named and (not row.children or node.has_early_child(row.children)):
            return row
    return None


def richness(prefix: str, namespace: str = "") -> int:
    """Rank a format that a repository lists. Return 0 if we do not read it.

    A usual prefix decides, because repositories often list a wrong namespace, such as that of
    oai_dc for every form of Dublin Core.
    """
    rows: list[OaiFormat | XmlFormat] = [*OAI_FORMATS, *XML_FORMATS]
    by_prefix = [row for row in rows if prefix.lower() in row.prefixes]
    by_namespace = [row for row in rows if namespace and re.search(row.namespace, namespace)]
    return next((row.richness for row in by_prefix + by_namespace), 0)


def _read_as(row: FileFormat, file: OpenFile) -> Iterator[Input]:
    yield from file.text.with_encoding_warning(import_module(row.module).read_file(file))


def _refusal(cause: str) -> Iterator[Input]:
    """Raise the error only when the inputs are read, as every reader does."""
    yield from ()
    raise NotDublinCoreError(cause)

"""The metadata formats in which a feed offers its records."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from dc2marc.crosswalk.export.apply import export_record
from dc2marc.crosswalk.export.markup import OAI_DC, OAI_DC_SCHEMA, Elements, oai_dc_element
from dc2marc.crosswalk.export.table import load_table
from dc2marc.errors import RecordError
from dc2marc.marc.brief import brief_record
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.dialects import MARC21, dialect_of
from dc2marc.marc.marcxml import NAMESPACE
from dc2marc.marc.record import Record
from dc2marc.marc.writer import encode
from dc2marc.web.oai.markup import declarations

_MARCXML_SCHEMA = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd"
_export_table = cache(load_table)


class MetadataFormat(NamedTuple):
    """A format, and the function that returns a record's element in it."""

    namespace: str
    schema: str
    write: Callable[[Record], str]
    dialect: str = ""  # the only dialect of MARC that it can hold, if there is only one

    def holds(self, record: Record | None) -> bool:
        """Tell whether a record, or a deletion, can be offered in this format."""
        return not record or not self.dialect or dialect_of(record) == self.dialect


def _marcxml(record: Record) -> str:
    start = f"<record {declarations(NAMESPACE, _MARCXML_SCHEMA)}>"
    return start + encode(record, "xml", UTF_8)[0].decode().removeprefix("<record>")


def _oai_dc(record: Record) -> str:
    try:
        return oai_dc_element(export_record(record, _export_table()).elements)
    except RecordError:  # the table is for MARC 21, but the protocol wants oai_dc for every record
        return oai_dc_element(_brief_elements(record))


def _brief_elements(record: Record) -> Elements:
    brief = brief_record(record)
    dois = (f"https://doi.org/{doi}" for doi in brief.dois)
    isbns = (f"urn:isbn:{isbn}" for isbn in brief.isbns)
    values = {
        "title": [brief.title],
        "contributor": brief.authors,  # they may include an editor or a supervisor
        "date": [brief.year],
        "identifier": dict.fromkeys((*brief.links, *dois, *isbns)),
    }
    return [(name, value) for name, texts in values.items() for value in texts if value]


# By their prefixes. Koha cannot be told to ask for `marc21`, and asks for `marcxml`.
FORMATS = {
    "marc21": MetadataFormat(NAMESPACE, _MARCXML_SCHEMA, _marcxml, MARC21),
    "marcxml": MetadataFormat(NAMESPACE, _MARCXML_SCHEMA, _marcxml),
    "oai_dc": MetadataFormat(OAI_DC, OAI_DC_SCHEMA, _oai_dc),
}

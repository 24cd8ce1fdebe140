"""Records as a library's catalogue holds them, and the answers of a scripted SRU server."""

from dc2marc import ControlField, DataField, Record, Subfield
from dc2marc.marc.writer import encode
from tests.support.server import respond


def catalogued(number, *lines, leader="00000nam a2200000 i 4500"):
    """Each line is like `245 10 $aTides :$ba survey`, or like `003 XxU`."""
    return Record(leader, (ControlField("001", number), *map(_field, lines)))


def _field(line):
    if line.startswith("00"):
        return ControlField(line[:3], line[4:])
    subfields = tuple(Subfield(part[0], part[1:]) for part in line.split("$")[1:])
    return DataField(line[:3], line[4:6].replace("_", " "), subfields)


# Zebra calls an index unsupported until a record has something for it.
FILLS_EVERY_INDEX = catalogued(
    "0", "020 __ $a9780000000002", "100 1_ $aQuennell, Tobias", "245 10 $aGulls"
)


def marcxml(record):
    return encode(record, "xml", "utf-8")[0].decode()


def sru_response(body, status=200):
    root = 'searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/"'
    return respond(f"<{root}>{body}</searchRetrieveResponse>", status, Content_Type="text/xml")


def sru_hits(*record_data, total=None):
    records = "".join(f"<record><recordData>{data}</recordData></record>" for data in record_data)
    total = len(record_data) if total is None else total
    return sru_response(f"<numberOfRecords>{total}</numberOfRecords><records>{records}</records>")


def diagnostic(number):
    return (
        '<diagnostic xmlns="http://www.loc.gov/zing/srw/diagnostic/">'
        f"<uri>info:srw/diagnostic/1/{number}</uri><message>Sorry</message></diagnostic>"
    )


def sru_refusal(number, status=200):
    """Many servers also say that they have found nothing."""
    body = f"<numberOfRecords>0</numberOfRecords><diagnostics>{diagnostic(number)}</diagnostics>"
    return sru_response(body, status)

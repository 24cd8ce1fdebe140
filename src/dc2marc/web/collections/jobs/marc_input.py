"""Reads MARC that a cataloguer sends: an edited export, or pasted fields."""

from collections import Counter
from io import BytesIO
from pathlib import Path

from dc2marc.collection.records.edited_files import take_parsed_record
from dc2marc.errors import RecordError, UsageError
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.record import DataField, Field, Record
from dc2marc.web.collections.directory import open_collection
from dc2marc.web.jobs import Json, json_format
from dc2marc.web.jobs.inspecting import MarcFile

# With this before them, pasted lines are a record in UTF-8.
_LEADER_LINE = "=LDR  00000nam a2200000   4500"


def take_corrections(file: Path, edited: MarcFile, max_messages: int, _context: object) -> Json:
    """Take corrections from an edited export. Return the counts, and why some were not taken."""
    outcomes = Counter[str]()
    errors: list[str] = []
    warnings: list[str] = []
    with open_collection(file) as collection:
        for parsed in edited.parsed_records(lambda finding: warnings.append(finding.message)):
            try:
                outcomes[take_parsed_record(collection, parsed)] += 1
                warnings.extend(f"{parsed.place()}: {found.message}" for found in parsed.findings)
            except RecordError as error:
                outcomes["not taken"] += 1
                errors.append(f"{parsed.place()}: {error}")
    return {
        "counts": outcomes,
        "errors": errors[:max_messages],
        "warnings": warnings[:max_messages],
    }


def parse_fields(text: str, _context: object) -> Json:
    """Return the data fields in some lines of MarcEdit text, and the tags of the other fields."""

    def refuse(finding: Finding) -> None:
        raise UsageError(finding.message)

    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if not lines or not lines[0].startswith("="):
        raise UsageError(r"each field starts a line with = and its tag, as in =590  \\$aA note.")
    lines = [_LEADER_LINE, *(line for line in lines if not line.startswith("=LDR"))]
    fields: list[Field] = []
    for parsed in RecordReader(BytesIO("\n".join(lines).encode()), "utf-8", "", refuse):
        if faults := [f for f in parsed.findings if f.is_loss or f.severity == "error"]:
            refuse(faults[0])
        fields += parsed.record.fields if parsed.record else ()
    data_fields = tuple(field for field in fields if isinstance(field, DataField))
    return {
        "fields": json_format.fields_as_json(Record("", data_fields))[1:],
        "others": [field.tag for field in fields if not isinstance(field, DataField)],
    }

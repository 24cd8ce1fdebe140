"""What the editor says about each field while it is typed: its name, faults and original."""

from collections.abc import Sequence

from dc2marc.collection.records.merge import LEADER_PARTS, PARTS_OF_008, field_changes, merge
from dc2marc.errors import RecordError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.checks import check_record
from dc2marc.marc.dialects import dialect_of, is_marc21_bibliographic
from dc2marc.marc.findings import Finding, error, warning
from dc2marc.marc.record import ControlField, Field, Record
from dc2marc.marc.standard.definitions import definitions, is_local_tag
from dc2marc.marc.standard.positions import (
    LENGTH_OF_008,
    UNDEFINED,
    Position,
    leader_positions,
    material_in,
    positions_of_008,
)
from dc2marc.marc.writer import encode
from dc2marc.web.collections.editor.notation import (
    LEADER,
    TypedField,
    parse_field,
    parse_leader,
    typed_field,
)
from dc2marc.web.jobs import Json

_FIXED_CODES = "only the codes under “Codes” can be corrected; other changes will not be saved"


def annotate(rows: Sequence[TypedField], mapped: Record) -> Json:
    """Compare the rows with the record that the crosswalk made, and check them.

    `rows` in the answer has one entry for each row. `findings` are those that belong to no row, and
    `removed` are the fields of the mapped record that have no counterpart.
    """
    fields, findings = _parse_each(rows, mapped.leader)
    leader = fields[0].data if isinstance(fields[0], ControlField) else mapped.leader
    record = Record(leader, tuple(field for index, field in fields.items() if index))
    unplaced = _place_findings(record, fields, findings)
    if merge(mapped, record._replace(fields=mapped.fields), mapped).record.leader != leader:
        findings[0].append(warning("not-saved", _FIXED_CODES))
    originals, removed = _originals(mapped, record, fields)
    is_marc21 = is_marc21_bibliographic(record)
    return {
        "rows": [
            {
                "findings": list(map(_finding_as_json, findings[index])),
                **originals.get(index, {}),
                **_help(row.tag, is_marc21),
                "positions": _positions(fields.get(index), record),
            }
            for index, row in enumerate(rows)
        ],
        "findings": list(map(_finding_as_json, unplaced)),
        "removed": [typed_field(field)._asdict() for field in removed],
    }


def _parse_each(
    rows: Sequence[TypedField], other_leader: str
) -> tuple[dict[int, Field], list[list[Finding]]]:
    """Return the fields by the indexes of their rows, and a finding for each row that is none."""
    fields: dict[int, Field] = {0: ControlField(LEADER, other_leader)}
    findings: list[list[Finding]] = [[] for _ in rows]
    for index, row in enumerate(rows):
        try:
            if index == 0:
                fields[0] = ControlField(LEADER, parse_leader(row))
            elif not row.is_blank:
                fields[index] = parse_field(row)
        except RecordError as mistake:
            findings[index].append(error("notation", str(mistake)))
    return fields, findings


def _place_findings(
    record: Record, fields: dict[int, Field], findings: list[list[Finding]]
) -> list[Finding]:
    """Add each finding of the checks to the row that it is about. Return those about no row.

    A finding names only a tag, so each field with that tag is checked again on its own.
    """
    found = dict.fromkeys(check_record(record))
    tags, dialect, placed = {finding.tag for finding in found}, dialect_of(record), set()
    for index, field in fields.items():
        if field.tag in tags:
            alone = check_record(Record(record.leader, (field,), dialect))
            own = [finding for finding in alone if finding in found and finding.tag == field.tag]
            findings[index] += own
            placed.update(own)
    last_of_tag = {field.tag: index for index, field in fields.items()}
    unplaced: list[Finding] = []
    for finding in (finding for finding in found if finding not in placed):
        place = last_of_tag.get(LEADER if finding.kind == "leader-code" else finding.tag)
        (unplaced if place is None else findings[place]).append(finding)
    try:
        unplaced += (warning("length", text) for text in encode(record, "mrc", UTF_8)[1])
    except RecordError as cause:
        unplaced.append(error("unwritable", str(cause)))
    return unplaced


def _originals(
    mapped: Record, record: Record, fields: dict[int, Field]
) -> tuple[dict[int, Json], list[Field]]:
    """Return how each corrected row differs from the mapped record, and the fields it has lost."""
    changes = field_changes(mapped, record)
    befores: dict[Field, list[Field | None]] = {}
    for before, after in changes:
        if after:
            befores.setdefault(after, []).append(before)
    if record.leader != mapped.leader:
        befores[fields[0]] = [ControlField(LEADER, mapped.leader)]
    originals: dict[int, Json] = {}
    for index, field in reversed(fields.items()):  # of two equal fields, the later is the new one
        if befores.get(field):
            before = befores[field].pop()
            originals[index] = {
                "change": "changed" if before else "added",
                "original": before and typed_field(before)._asdict(),
            }
    return originals, [before for before, after in changes if before and not after]


def _help(tag: str, is_marc21: bool) -> Json:
    if tag == LEADER:
        return {"name": "Leader"}
    if is_marc21 and (definition := definitions().get(tag)):
        return {
            "name": definition.name.replace("--", " – "),
            "repeats": definition.repeats,
            "indicators": definition.indicators,
            "codes": [c for c in definition.subfields if c not in definition.obsolete_codes],
        }
    return {"name": "Local field" if is_marc21 and is_local_tag(tag) else ""}


def _positions(field: Field | None, record: Record) -> list[Json]:
    """Return the positions of the leader or of 008 that a correction can change."""
    if not isinstance(field, ControlField):
        return []
    parts: Sequence[tuple[int, int]]
    if field.tag == LEADER:
        positions, parts = leader_positions(record.leader, dialect_of(record)), LEADER_PARTS
    elif field.tag == "008" and len(field.data) == LENGTH_OF_008:
        positions, parts = positions_of_008(material_in(record.leader)), PARTS_OF_008
    else:
        return []
    correctable = {place for start, end in parts for place in range(start, end)}
    return [
        _position_as_json(position, field.data)
        for position in positions
        if position.name != UNDEFINED
        and correctable.issuperset(range(position.start, position.end))
    ]


def _position_as_json(position: Position, data: str) -> Json:
    return {
        "label": position.label,
        "name": position.name,
        "start": position.start,
        "end": position.end,
        "value": position.value_in(data),
        "codes": list(position.codes.items()),
    }


def _finding_as_json(finding: Finding) -> Json:
    return {"severity": finding.severity, "tag": finding.tag, "message": finding.message}

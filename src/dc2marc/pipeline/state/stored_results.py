"""Results as JSON, for the state file. This JSON is part of that file's format."""

import json
from typing import Any

from dc2marc.dc.description import Candidate
from dc2marc.marc.record import ControlField, DataField, Field, Record, Subfield
from dc2marc.pipeline.catalogue.findings import CatalogueFindings
from dc2marc.pipeline.result import Guess, Result, Unused


def dump_result(result: Result) -> str:
    """Return the JSON for a result that has a record."""
    record = result.record
    return json.dumps(
        {
            "source": result.source,
            "status": result.status,
            "record": record and record_as_list(record),
            "warnings": result.warnings,
            "unused": result.unused,
            "dublin_core": result.has_dublin_core,
            "guesses": result.guesses,
            "from_fallbacks": result.is_from_fallbacks,
            "provisional": result.is_provisional,
            "catalogue": result.catalogue and result.catalogue.to_json(),
            "candidates": result.candidates,
        }
    )


def load_result(text: str) -> Result:
    """Read what `dump_result` wrote, in this release or an earlier one."""
    stored = json.loads(text)
    record, findings = stored["record"], stored.get("catalogue")
    return Result(
        source=stored["source"],
        status=stored["status"],
        record=record and record_from_list(record),
        warnings=tuple(stored["warnings"]),
        unused=tuple(Unused(*statement) for statement in stored["unused"]),
        has_dublin_core=stored["dublin_core"],
        guesses=tuple(Guess(*guess) for guess in stored.get("guesses", ())),
        is_from_fallbacks=stored.get("from_fallbacks", False),
        is_provisional=stored.get("provisional", False),
        catalogue=findings and CatalogueFindings.from_json(findings),
        candidates=tuple(Candidate(*candidate) for candidate in stored.get("candidates", ())),
    )


def record_as_list(record: Record) -> list[Any]:
    """Return the leader and the fields in the form that is stored as JSON."""
    return [record.leader, *map(_dump_field, record.fields)]


def record_from_list(stored: list[Any]) -> Record:
    """Read what `record_as_list` returned."""
    return Record(stored[0], tuple(map(_load_field, stored[1:])))


def _dump_field(field: Field) -> list[Any]:
    if isinstance(field, ControlField):
        return [field.tag, field.data]
    return [field.tag, field.indicators, field.subfields]


def _load_field(stored: list[Any]) -> Field:
    if len(stored) == 2:
        return ControlField(*stored)
    return DataField(stored[0], stored[1], tuple(Subfield(*subfield) for subfield in stored[2]))

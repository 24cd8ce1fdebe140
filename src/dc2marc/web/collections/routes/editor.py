"""The routes of the editor. Most of them return the record as it is afterwards."""

from functools import partial
from http import HTTPStatus

from flask import Blueprint

from dc2marc.collection.file import Collection
from dc2marc.collection.records import editing
from dc2marc.collection.records.common_values import accept_candidate
from dc2marc.collection.records.duplicates import earlier_duplicates
from dc2marc.collection.records.listing import record_details
from dc2marc.collection.records.merge import FieldChange, field_changes, merge
from dc2marc.errors import UsageError
from dc2marc.marc.brief import brief_record
from dc2marc.marc.record import ControlField, Record
from dc2marc.web.collections.editor.annotations import annotate
from dc2marc.web.collections.editor.notation import (
    LEADER,
    TypedField,
    parse_record,
    typed_field,
    typed_record,
)
from dc2marc.web.collections.editor.source import explain_source
from dc2marc.web.collections.routes.current import member, opened, start_mapping
from dc2marc.web.collections.routes.records import RECORD, listed_as_json, reason_id
from dc2marc.web.jobs import Json
from dc2marc.web.problems import ProblemError
from dc2marc.web.service import current_service

MAX_FIELDS = 10_000  # more than ISO 2709 can hold

routes = Blueprint("editor", __name__)


@routes.get(RECORD)
def read(name: str, number: int) -> Json:
    """Return a record with its reasons for review, and the notes on its fields."""
    with opened(name) as collection:
        return _details(collection, number)


@routes.get(f"{RECORD}/source")
def source(name: str, number: int) -> Json:
    """Return the statements of a record's source, with the fields that they made."""
    service = current_service()
    with opened(name) as collection:
        identity = record_details(collection, number).listed.identity
    # The collection's overlay was written in the workbench, so it is run like a draft.
    return service.run_draft(partial(explain_source, collection.file, identity))


@routes.post(f"{RECORD}/check")
def check(name: str, number: int) -> Json:
    """Return the notes on fields that have not been saved."""
    rows = _rows("fields")
    with opened(name) as collection:
        mapped = record_details(collection, number).mapped
    return annotate(rows, mapped)


@routes.put(RECORD)
def save(name: str, number: int) -> Json:
    """Save `fields`, which were made from `base`, the fields of the record at `revision`.

    If the record has changed meanwhile, nothing is saved, and the answer is 409 with a merge.
    """
    base, edited = parse_record(_rows("base")), parse_record(_rows("fields"))
    with opened(name) as collection:
        try:
            editing.save_correction(collection, number, edited, member("revision", int))
        except editing.StaleEditError as error:
            merged = _merged(collection, number, base, edited)
            raise ProblemError(HTTPStatus.CONFLICT, str(error), merged) from error
        return _details(collection, number)


@routes.post(f"{RECORD}/undo")
def undo(name: str, number: int) -> Json:
    """Take back the latest saved correction, unless the record has changed since `revision`."""
    with opened(name) as collection:
        try:
            editing.undo_correction(collection, number, member("revision", int))
        except editing.StaleEditError as error:
            current = _details(collection, number)
            raise ProblemError(HTTPStatus.CONFLICT, str(error), {"current": current}) from error
        return _details(collection, number)


@routes.put(f"{RECORD}/left-out")
def leave_out(name: str, number: int) -> Json:
    """Leave a record out, or take it back."""
    with opened(name) as collection:
        editing.leave_out(collection, number, is_left_out=member("is_left_out", bool))
        return _details(collection, number)


@routes.put(f"{RECORD}/seen")
def mark_seen(name: str, number: int) -> Json:
    """Mark the reasons whose ids are listed as seen, and all others as not seen."""
    ids = member("seen", list)
    with opened(name) as collection:
        reasons = record_details(collection, number).listed.reasons
        editing.mark_seen(collection, number, [r for r in reasons if reason_id(r) in ids])
        return _details(collection, number)


@routes.post(f"{RECORD}/headings")
def accept_heading(name: str, number: int) -> Json:
    """Accept one of a record's candidates for every record. Return the replacement's number."""
    wanted = member("value", str), member("id", str)
    with opened(name) as collection, collection.writing():
        offered = {(c.value, c.id): c for c in record_details(collection, number).candidates}
        if wanted not in offered:
            raise ProblemError(HTTPStatus.CONFLICT, "this heading is not offered for the record")
        replacement = accept_candidate(collection, offered[wanted])
    start_mapping(name)
    return {"number": replacement}


def _details(collection: Collection, number: int) -> Json:
    with collection.reading():
        details = record_details(collection, number)
        duplicates = [record_details(collection, n) for n in earlier_duplicates(collection, number)]
    rows = typed_record(details.record)
    return listed_as_json(details.listed) | {
        "fields": [row._asdict() for row in rows],
        "notes": annotate(rows, details.mapped),
        "links": brief_record(details.record).links,
        "duplicates": [listed_as_json(other.listed) for other in duplicates],
        "candidates": [candidate._asdict() for candidate in details.candidates],
        "source": details.source,
        "warnings": details.warnings,
        "corrections": details.corrections,
    }


def _merged(collection: Collection, number: int, base: Record, edited: Record) -> Json:
    """Return the record as it is now, how it differs from `base`, and the edit carried over."""
    with collection.reading():
        current, details = record_details(collection, number).record, _details(collection, number)
    merged, conflicts = merge(base, edited, current)
    changes = field_changes(base, current)
    if base.leader != current.leader:
        changes.insert(0, FieldChange(*(ControlField(LEADER, r.leader) for r in (base, current))))
    return {
        "current": details,
        "merged": [row._asdict() for row in typed_record(merged)],
        "changes": [
            {
                "before": change.before and typed_field(change.before)._asdict(),
                "after": change.after and typed_field(change.after)._asdict(),
                "is_overruled": change in conflicts,
            }
            for change in changes
        ],
    }


def _rows(name: str) -> list[TypedField]:
    given = member(name, list)
    if not 0 < len(given) <= MAX_FIELDS:
        raise UsageError(f"{name} must hold the leader and fewer than {MAX_FIELDS:,} fields")
    return list(map(_row, given))


def _row(given: object) -> TypedField:
    match given:
        case {"tag": str(tag), "indicators": str() | None as indicators, "text": str(text)}:
            return TypedField(tag, indicators, text)
    raise UsageError("each field needs a tag, indicators and a text")

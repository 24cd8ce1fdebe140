"""The routes of the table of records. All take the same parameters to select and sort."""

from hashlib import sha256

from flask import Blueprint, request

from dc2marc.collection.file import Collection
from dc2marc.collection.records.common_values import VALUE_KINDS
from dc2marc.collection.records.editing import mark_all_seen
from dc2marc.collection.records.listing import (
    ORDERS,
    STATUSES,
    ListedRecord,
    Selection,
    count_before,
    count_records,
    list_records,
    record_details,
    totals,
)
from dc2marc.collection.records.reasons import KINDS, Reason
from dc2marc.collection.sources import read_sources
from dc2marc.web import parameters
from dc2marc.web.collections.routes.current import opened
from dc2marc.web.jobs import Json

PAGE_SIZE = 50
RECORD = "/<name>/records/<int(max=999999999999):number>"

_FILTERS = ("search", "status", "review", "reason", "corrected", "source", "kind", "value")
_SORTING = ("order", "reversed")

routes = Blueprint("records", __name__)


@routes.get("/<name>/records")
def list_page(name: str) -> Json:
    """Return one page of the selected records, with the counts that the filters show."""
    selection = _selection(*_SORTING, "page")
    order, is_reversed = _sorting()
    with opened(name) as collection, collection.reading():
        count = count_records(collection, selection)
        pages = max(1, -(-count // PAGE_SIZE))
        page = min(parameters.number("page", minimum=1), pages)
        found = list_records(
            collection,
            selection,
            order=order,
            is_reversed=is_reversed,
            offset=(page - 1) * PAGE_SIZE,
            limit=PAGE_SIZE,
        )
        return {
            "records": list(map(listed_as_json, found)),
            "count": count,
            "page": page,
            "pages": pages,
            "page_size": PAGE_SIZE,
            "filters": _filters(collection),
        }


@routes.get(f"{RECORD}/neighbours")
def neighbours(name: str, number: int) -> Json:
    """Return where a record stands in the list, and the records before and after it.

    The record itself need not be selected. It may have left the list since it was opened.
    """
    selection = _selection(*_SORTING)
    order, is_reversed = _sorting()
    with opened(name) as collection, collection.reading():
        record_details(collection, number)
        before = count_before(collection, selection, number, order=order, is_reversed=is_reversed)
        offset = max(0, before - 1)
        found = list_records(
            collection, selection, order=order, is_reversed=is_reversed, offset=offset, limit=3
        )
        numbers = [listed.number for listed in found]
        return {
            "previous": numbers.pop(0) if before else None,
            "next": next((other for other in numbers if other != number), None),
            "place": before + 1 if number in numbers else None,
            "page": before // PAGE_SIZE + 1,
            "count": count_records(collection, selection),
        }


@routes.post("/<name>/records/seen")
def mark_selection_seen(name: str) -> Json:
    """Mark all selected records as seen, and return how many needed review."""
    selection = _selection()
    with opened(name) as collection:
        return {"count": mark_all_seen(collection, selection)}


def listed_as_json(listed: ListedRecord) -> Json:
    """Return a row of the table."""
    return listed._asdict() | {
        "needs_review": bool(listed.open_reasons),
        "reasons": [
            {
                "id": reason_id(reason),
                "kind": reason.kind,
                "label": KINDS[reason.kind],
                "message": reason.text,
                "is_seen": is_seen,
            }
            for reason, is_seen in listed.reasons.items()
        ],
    }


def reason_id(reason: Reason) -> str:
    """Return the name by which the page knows a reason. Its text may be reworded on the way."""
    return sha256(ascii(tuple(reason)).encode()).hexdigest()[:16]


def _selection(*other_parameters: str) -> Selection:
    parameters.reject_unknown((*_FILTERS, *other_parameters))
    value = request.args.get("value")
    return Selection(
        search=request.args.get("search", ""),
        status=parameters.choice("status", STATUSES, default=""),
        needs_review=parameters.boolean("review", False),
        reason=parameters.choice("reason", KINDS, default=""),
        is_corrected=parameters.boolean("corrected", False),
        source=parameters.number("source", minimum=1) if "source" in request.args else None,
        value=(parameters.choice("kind", VALUE_KINDS), value) if value else None,
    )


def _sorting() -> tuple[str, bool]:
    order = parameters.choice("order", ORDERS, default="review")
    return order, parameters.boolean("reversed", False)


def _filters(collection: Collection) -> Json:
    found = totals(collection)
    return {
        "all": found.by_status.total(),
        "review": found.needs_review,
        "corrected": found.corrected,
        "statuses": {status: found.by_status[status] for status in STATUSES},
        "reasons": [
            {"kind": kind, "label": label, "count": found.by_reason[kind]}
            for kind, label in KINDS.items()
        ],
        "sources": [{"number": n, "name": s.name} for n, s in read_sources(collection).items()],
    }

"""Tell whether a resource has changed since an earlier run. Workers do this part."""

import json
from collections.abc import Callable
from dataclasses import Field, fields, is_dataclass, replace
from hashlib import sha256
from typing import Any, NamedTuple

from dc2marc.dc.description import Description, Statement
from dc2marc.dc.values.identifiers import link
from dc2marc.pipeline.result import Conversion, Result
from dc2marc.pipeline.state.old_digests import OldDigests
from dc2marc.pipeline.state.outline import RecordOutline
from dc2marc.pipeline.state.stored_results import dump_result
from dc2marc.readers.input import Visit

# These stand in place of a digest: for a deletion that was written, and for one that was not.
DELETED, WITHHELD = "deleted", "withheld"

# Every field of a description and of a statement counts, except these. No crosswalk sees them.
_NOT_IN_THE_RECORD = ("address", "base", "left_out", "warnings", "is_provisional", "candidates")
_DESCRIPTION_FIELDS = [f for f in fields(Description) if f.name not in _NOT_IN_THE_RECORD]
_STATEMENT_FIELDS = [f for f in fields(Statement) if f.init and f.name != "origin"]


class StateUpdate(NamedTuple):
    """What the state file stores of one conversion."""

    result: Result  # without its record
    visit: Visit | None
    identity: str
    digest: str = ""  # empty if nothing was described
    stored: str | bytes = ""  # what is kept if there is a record; for a state file, the result
    may_repeat: bool = False  # other inputs may describe the same resource
    old_digests: OldDigests = OldDigests()
    outline: RecordOutline = RecordOutline("", ())
    address: str = ""  # where a fetched page was found


def state_update(
    conversion: Conversion,
    dump: Callable[[Conversion], str | bytes] = lambda conversion: dump_result(conversion.result),
) -> StateUpdate:
    """Return what the store needs to know of a conversion. `dump` gives what it is to keep."""
    result, description, visit = conversion.result, conversion.description, conversion.visit
    if not description or result.status == "skipped":
        return StateUpdate(result, visit, visit.identity if visit else "")
    outline = RecordOutline.of(description)
    return StateUpdate(
        replace(result, record=None),
        visit,
        description.identity,
        _digest(description) if result.record else WITHHELD,
        dump(conversion) if result.record else "",
        # If a repository sends a record twice, it is still one record, and the later one counts.
        may_repeat=not (description.source_id or description.is_deleted),
        old_digests=OldDigests.of(description, is_bare=outline.is_bare),
        outline=outline,
        address=description.address,
    )


def _digest(description: Description) -> str:
    """Hash the description. The record would not do, because it holds the day's date."""
    if description.is_deleted:
        return DELETED
    # The reason why a statement is junk is only wording.
    junk = [entry.statement for entry in description.junk]
    values = changed_fields(description, _DESCRIPTION_FIELDS) | {"junk": junk}
    return sha256(json.dumps(values, default=_for_json, sort_keys=True).encode()).hexdigest()[:32]


def changed_fields(instance: object, declared: list[Field[Any]]) -> dict[str, object]:
    """Return the fields that differ from their defaults, so a new field changes no digest."""
    return {f.name: value for f in declared if (value := getattr(instance, f.name)) != f.default}


def _for_json(value: Any) -> object:
    """Return a stand-in that JSON can hold, and that is the same in every run."""
    if isinstance(value, Statement):
        # The rest of the origin is the value's place and spelling in the input.
        origin = value.origin.vocabulary, value.is_fallback
        return changed_fields(value, _STATEMENT_FIELDS) | {"origin": origin}
    if is_dataclass(value):
        return changed_fields(value, [f for f in fields(value) if f.compare])
    return sorted(map(repr, value)) if isinstance(value, set | frozenset) else repr(value)


def persistent_ids(description: Description) -> set[str]:
    """Return the resource's DOIs and Handles."""
    identifiers = (s for s in description.statements if s.term == "identifier")
    return {link(s.value).lower() for s in identifiers if s.scheme in ("DOI", "Handle")}


def is_another_work(ids: set[str], earlier_ids: set[str]) -> bool:
    """Tell whether a page has become another work, because all its DOIs and Handles are new."""
    return bool(ids and earlier_ids) and ids.isdisjoint(earlier_ids)


def compare_with_last_visit(description: Description, visit: Visit) -> tuple[Description, Visit]:
    """Give a fetched page the identity that it had before, and update its visit."""
    now = persistent_ids(description)
    before = set(visit.persistent_ids.split())
    if visit.identity and not is_another_work(now, before):
        description = replace(description, identity=visit.identity)
    elif visit.identity not in ("", description.identity):
        warning = (
            "its DOI or Handle has changed, so it gets a new control number; the earlier record, "
            f"whose number ends in {visit.identity}, is not withdrawn"
        )
        description = replace(description, warnings=(*description.warnings, warning))
    return description, visit._replace(
        identity=description.identity,
        persistent_ids=" ".join(sorted(now or before)),
        had_dublin_core=description.has_dublin_core,
    )

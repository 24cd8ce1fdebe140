"""Tell whether a resource has changed since an earlier run. Workers do this part."""

import json
from dataclasses import replace
from hashlib import sha256
from typing import NamedTuple

from dc2marc.dc.description import Description
from dc2marc.dc.values.identifiers import link
from dc2marc.errors import InputError
from dc2marc.pipeline.result import Conversion, Result
from dc2marc.pipeline.state.stored_results import dump_result
from dc2marc.readers.input import Visit

# These stand in place of a digest: for a deletion that was written, and for one that was not.
DELETED, WITHHELD = "deleted", "withheld"


class StateUpdate(NamedTuple):
    """What the state file stores of one conversion."""

    result: Result  # without its record
    visit: Visit | None
    identity: str
    digest: str = ""  # empty if nothing was described
    stored: str = ""  # the whole result, if it has a record
    may_repeat: bool = False  # other inputs may describe the same resource


def state_update(conversion: Conversion) -> StateUpdate:
    """Return what the state file needs to know of a conversion."""
    result, description, visit = conversion.result, conversion.description, conversion.visit
    if not description or result.status == "skipped":
        return StateUpdate(result, visit, visit.identity if visit else "")
    return StateUpdate(
        replace(result, record=None),
        visit,
        description.identity,
        _digest(description) if result.record else WITHHELD,
        dump_result(result) if result.record else "",
        # If a repository sends a record twice, it is still one record, and the later one counts.
        may_repeat=not (description.source_id or description.is_deleted),
    )


def _digest(description: Description) -> str:
    """Hash the description. The record would not do, because it holds the day's date."""
    if description.is_deleted:
        return DELETED
    values = [(s.term, s.value, s.scheme, s.roles, s.orcid) for s in description.statements]
    return sha256(json.dumps(values).encode()).hexdigest()[:32]


def compare_with_last_visit(description: Description, visit: Visit) -> tuple[Description, Visit]:
    """Give a fetched page the identity that it had before, and update its visit."""
    if visit.had_dublin_core and not description.has_dublin_core:
        # This happens when a site is down for maintenance, but still answers with status 200.
        raise InputError(
            "the page has lost its Dublin Core, so its earlier record is left to stand"
        )
    identifiers = (s for s in description.statements if s.term == "identifier")
    now = {link(s.value).lower() for s in identifiers if s.scheme in ("DOI", "Handle")}
    before = set(visit.persistent_ids.split())
    is_another_work = now and before and now.isdisjoint(before)
    if visit.identity and not is_another_work:
        description = replace(description, identity=visit.identity)
    return description, visit._replace(
        identity=description.identity,
        persistent_ids=" ".join(sorted(now or before)),
        had_dublin_core=description.has_dublin_core,
    )

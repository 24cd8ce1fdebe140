"""What a state file needs to know of a conversion. A worker can work it out."""

import json
from dataclasses import replace
from hashlib import sha256
from typing import NamedTuple

from dc2marc.dc.description import Description
from dc2marc.pipeline.conversion import Conversion
from dc2marc.pipeline.result import Result
from dc2marc.pipeline.stored_results import dump_result
from dc2marc.sources.document import Visit

# In place of a digest: a deletion that was written, and one that was not.
DELETED, WITHHELD = "deleted", "withheld"


class Sighting(NamedTuple):
    result: Result  # without its record
    visit: Visit | None
    identity: str
    digest: str = ""  # empty if nothing was described
    stored: str = ""  # the whole result, if it has a record
    may_have_twins: bool = False  # other inputs may describe the same resource


def sighting_of(conversion: Conversion) -> Sighting:
    result, description, visit = conversion.result, conversion.description, conversion.visit
    if not description:
        return Sighting(result, visit, visit.identity if visit else "")
    return Sighting(
        replace(result, record=None),
        visit,
        description.identity,
        _digest(description) if result.record else WITHHELD,
        dump_result(result) if result.record else "",
        # Sent twice, a repository's record is still one record, and the later one counts.
        may_have_twins=not (description.source_id or description.is_deleted),
    )


def _digest(description: Description) -> str:
    """Of the description and not the record, which holds the date of its conversion."""
    if description.is_deleted:
        return DELETED
    said = [(s.term, s.value, s.scheme, s.roles, s.orcid) for s in description.statements]
    return sha256(json.dumps(said).encode()).hexdigest()[:32]

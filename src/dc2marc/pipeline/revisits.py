"""A page that an earlier harvest has seen."""

from dataclasses import replace

from dc2marc.dc.description import Description
from dc2marc.dc.identifiers import link
from dc2marc.errors import InputError
from dc2marc.sources.document import Visit


def revisited(description: Description, visit: Visit) -> tuple[Description, Visit]:
    """The description under the identity it had before, and what to remember of it now."""
    if visit.had_dublin_core and not description.has_dublin_core:
        # As when a site is down for maintenance, and still answers 200.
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

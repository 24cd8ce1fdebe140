"""From what an input says to what it means: one best answer for each element.

Each step rewrites a Worksheet. A statement leaves it only with a reason.
"""

from dataclasses import replace

from dc2marc.dc.description import IN_DOCUMENT_ORDER, Description
from dc2marc.dc.interpret import (
    agents,
    authors,
    dates,
    hosts,
    languages,
    links,
    orcids,
    packing,
    subjects,
    tidying,
    titles,
    types,
)
from dc2marc.dc.interpret.identity import identity
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text import cache

_STEPS = (
    packing.unpack_values,
    links.choose_address,
    hosts.complete_host,
    titles.choose_title,
    languages.choose_languages,
    types.choose_types,
    agents.read_names,
    orcids.attach_orcids,
    authors.choose_authors,
    agents.choose_publisher,
    dates.choose_publication_date,
    subjects.split_subjects,
    tidying.fill_gaps_from_fallbacks,
    tidying.drop_repeats,
)


def interpret(
    description: Description, read_rules: ReadRules, *, fallback: bool = True
) -> Description:
    """Raises InputError if the input is an error page."""
    cache.clear_caches()
    sheet = Worksheet(description, read_rules)
    tidying.take_in(sheet, description.statements)
    links.read_identifiers(sheet)
    # Before anything is chosen, so that no option changes which resource this is.
    resource = description.identity or identity(sheet)
    heard = read_rules.fallbacks if fallback else frozenset()
    sheet.leave_out(
        [s for s in sheet.statements if s.is_fallback and s.origin.vocabulary not in heard],
        "this fallback is turned off",
    )
    for step in _STEPS:
        step(sheet)
    return replace(
        description,
        statements=tuple(sheet.statements),
        identity=resource,
        left_out=tuple(sorted(sheet.left_out, key=IN_DOCUMENT_ORDER)),
        warnings=tuple(dict.fromkeys(sheet.warnings)),
    )

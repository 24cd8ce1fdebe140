"""Work out what the statements of an input mean, and choose the best value for each element.

The work is a series of steps. A step is a function that takes a Worksheet and changes its
statements. A step that removes a statement must give a reason, which the report shows.

To add a step, write it in the subpackage for its subject and list it in `_STEPS`.
"""

from collections.abc import Generator
from dataclasses import replace
from datetime import date

from dc2marc.dc.description import IN_DOCUMENT_ORDER, Description, LeftOut, Statement
from dc2marc.dc.interpret.agents import authors, names, publisher
from dc2marc.dc.interpret.cleanup import compound_values, plain_values, redundant
from dc2marc.dc.interpret.content import (
    coverage,
    dates,
    formats,
    languages,
    notes,
    parallel_titles,
    rights,
    subjects,
    theses,
    titles,
    types,
)
from dc2marc.dc.interpret.identity import identity
from dc2marc.dc.interpret.links import citations, hosts, identifiers, own_address, relations
from dc2marc.dc.interpret.site import site_names, template
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text import cache

# The order matters, because a step may use what earlier steps chose. For example, the authors
# depend on the type, and the date depends on the language.
_STEPS = (
    plain_values.read_typesetting,
    plain_values.tidy_titles,
    template.leave_out_examples,
    compound_values.split_compound_values,
    languages.read_language_marks,
    notes.sort_notes,
    citations.read_citations,
    site_names.separate_site_from_titles,
    own_address.choose_address,
    hosts.complete_host,
    formats.sort_formats,
    titles.choose_title,
    types.choose_types,
    languages.choose_languages,
    parallel_titles.choose_title_language,
    names.read_names,
    names.attach_orcids,
    authors.choose_authors,
    publisher.choose_publisher,
    template.set_aside_site_date,
    dates.choose_publication_date,
    theses.complete_thesis,
    subjects.read_subjects,
    coverage.read_coverage,
    rights.read_rights,
    relations.sort_relations,
    template.set_aside_site_values,
    redundant.drop_unneeded_fallbacks,
    redundant.drop_repeats,
)
# The steps for these elements split and compare values, which a user's own refinement needs too.
_KEEP_THEIR_TERMS = ("title", "subject", "type")


def interpret(
    description: Description, read_rules: ReadRules, today: date, *, fallback: bool = True
) -> Description:
    """Return the description with its statements cleaned and chosen, and its identity set.

    With `fallback=False`, all fallback statements are left out. Raise InputError if the input is an
    error page or exceeds a limit.
    """
    steps = interpret_in_steps(description, read_rules, today, fallback=fallback)
    try:
        while True:
            next(steps)
    except StopIteration as end:
        interpreted: Description = end.value
    return interpreted


def interpret_in_steps(
    description: Description, read_rules: ReadRules, today: date, *, fallback: bool = True
) -> Generator[None, None, Description]:
    """Do what `interpret` does, but pause between the steps.

    A caller can then run one step on several records in a row. That is much faster, because the
    step's code stays in the processor's caches.
    """
    cache.clear_caches()
    sheet = Worksheet(description, read_rules, today)
    plain_values.load_statements(sheet, description.statements)
    yield
    identifiers.read_identifiers(sheet)
    # The identity is computed before any value is chosen, so that no option can change it. A change
    # to the two steps above can change control numbers; a step in `_STEPS` cannot.
    resource = description.identity or identity(sheet)
    enabled = read_rules.fallbacks if fallback else frozenset()
    sheet.leave_out(
        [s for s in sheet.statements if s.is_fallback and s.origin.vocabulary not in enabled],
        "this fallback is turned off",
    )
    reserved = _reserve_custom_terms(sheet)
    for step in _STEPS:
        yield
        step(sheet)
    return replace(
        description,
        statements=(*sheet.statements, *reserved),
        identity=resource,
        left_out=tuple(sorted(sheet.left_out, key=IN_DOCUMENT_ORDER)),
        junk=_each_once(sheet.junk),
        warnings=tuple(dict.fromkeys(sheet.warnings)),
    )


def _reserve_custom_terms(sheet: Worksheet) -> list[Statement]:
    """Take out the statements of the user's own terms, so that no step gives them another."""
    custom = sheet.read_rules.custom_terms
    reserved = [s for s in sheet.by_terms(custom) if s.element not in _KEEP_THEIR_TERMS]
    sheet.remove(reserved)
    return reserved


def _each_once(junk: list[LeftOut]) -> tuple[LeftOut, ...]:
    by_value: dict[tuple[str, str], LeftOut] = {}
    for entry in junk:
        by_value.setdefault((entry.statement.term, entry.statement.value), entry)
    return tuple(sorted(by_value.values(), key=IN_DOCUMENT_ORDER))

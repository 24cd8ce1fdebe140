"""Decides what the statements of an input mean, with the help of its DOI if --doi is given."""

from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING, NamedTuple

from dc2marc.dc.description import Description
from dc2marc.dc.interpret import interpret, interpret_in_steps
from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.pipeline.groups import Staged
from dc2marc.sources.doi.addresses import doi_of_address

if TYPE_CHECKING:
    from dc2marc.enrich.doi.step import DoiStep


class Interpreter(NamedTuple):
    """Interprets descriptions with the options of one run."""

    read_rules: ReadRules
    fallback: bool
    doi: "DoiStep | None"

    def interpret(self, name: str, description: Description, today: date) -> Staged[Description]:
        """Return the interpreted description of the input with this name."""
        rules, fallback = self.read_rules, self.fallback
        if not self.doi:
            return (yield from interpret_in_steps(description, rules, today, fallback=fallback))
        named_doi = doi_of_address(name)
        return self.doi(description, rules, today, fallback=fallback, named_doi=named_doi)

    def identify(self, description: Description, today: date) -> Description:
        """Return the description with its identity, and without its statements."""
        empty = replace(description, statements=())
        return interpret(empty, self.read_rules, today, fallback=self.fallback)

    def substitute(self, name: str, error: InputError, today: date) -> Description | None:
        """Return the record of a DOI, if that is what named an input that failed."""
        if self.doi and (doi := doi_of_address(name)):
            return self.doi.describe(doi, self.read_rules, today, str(error))
        return None

"""Read a citation whose parts stand in separate values without labels."""

from itertools import groupby

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.links import hosts
from dc2marc.dc.interpret.links.levels import Level, level_of
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.citations.numbering import Numbering, leading_numbering
from dc2marc.dc.vocabulary import CITATION

_TERMS = (CITATION, "source", "relation", "identifier")
_ONLY_NUMBERS = lazy_pattern(r"[0-9][0-9 (),:–-]{0,39}")
_SEPARATE_NUMBERS = lazy_pattern(r"(?:[0-9]{1,4} ){1,3}[0-9]{1,5}[-–][0-9]{1,5}")
_MAX_PARTS = 8
_MAX_SCRAP_WORDS = 5


def read_scattered_citation(sheet: Worksheet) -> None:
    """Make a host of values such as "Journal of Shores", "12", "3" and "45-67", in that order."""
    for term in _TERMS:
        parts = [s for s in sheet.by_term(term) if not s.scheme]
        if 1 < len(parts) <= _MAX_PARTS and not level_of(sheet).stands_alone:
            _read_parts(sheet, [s for s in parts if not _is_issn(sheet, s)])


def _is_issn(sheet: Worksheet, part: Statement) -> bool:
    """Tell whether a value is given as the ISSN elsewhere, although its check digit is wrong."""
    return len(part.value) == len("0000-0000") and any(
        s.scheme == "ISSN" and s.value.endswith(part.value) for s in sheet.statements
    )


def _read_parts(sheet: Worksheet, parts: list[Statement]) -> None:
    groups = groupby(parts, lambda s: bool(_ONLY_NUMBERS.fullmatch(s.value)))
    runs = [[*group] for is_number, group in groups if is_number]
    if len(runs) != 1 or not (start := parts.index(runs[0][0])):
        return
    name, numbers = parts[start - 1], runs[0]
    is_citation = name.term == CITATION
    is_expected = is_citation or level_of(sheet) is Level.PART or hosts.is_periodical(name.value)
    numbering = _numbering(numbers)
    if not (is_expected and numbering and hosts.may_be_name(name.value, is_host=is_citation)):
        return
    if sheet.by_terms(("host.volume", "host.issue")):
        numbering = numbering._replace(volume="", issue="")  # labelled numbers are better
    guess = "the numbers have no labels, and are read in the usual order"
    hosts.add_to_host(sheet, name, name.value, numbering, guess)
    sheet.set_aside([name, *numbers], hosts.IN_HOST, is_loss=False)
    if is_citation:
        rest = [s for s in sheet.by_term(CITATION) if s.value.count(" ") < _MAX_SCRAP_WORDS]
        sheet.set_aside(rest, "a part of the citation that has no place in the host entry")


def _numbering(numbers: list[Statement]) -> Numbering | None:
    """Return what the numbers say, if their form shows which is which."""
    text = " ".join(s.value for s in numbers)
    # Of separate values, only a range is surely the pages: "12", "3" may be a volume and an issue.
    if len(numbers) > 1 and not _SEPARATE_NUMBERS.fullmatch(text):
        return None
    run = leading_numbering(text)
    if not run or run.end < len(text.rstrip(")")) or run.numbering.locators < 2:
        return None
    # A single number before the pages may count volumes or issues, and "no." is true of both.
    found = run.numbering
    return found if found.issue else found._replace(volume="", issue=found.volume)

"""Choose the publisher, and the place of publication."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.agents.contributors import is_thesis
from dc2marc.dc.interpret.site.owner import full_site_name, is_short_form
from dc2marc.dc.interpret.site.words import is_domain
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names.contacts import split_contacts
from dc2marc.dc.platforms import is_software
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.degrees import names_department, names_keeper
from dc2marc.dc.values.imprints import parse_imprint
from dc2marc.dc.values.places import is_well_known_place

_NO_PUBLISHER = lazy_pattern(
    r"\W*+(?:s\. ?n|n\. ?p|n/a|none|unknown|unpublished|other|not (?:applicable|published|known)"
    r"|(?:publisher )?not identified|no publisher|(?:the )?authors?|[0-9-]++)\W*|[^\w-]*+-\W*",
    re.I,
)
_LEAD_IN = lazy_pattern(
    r"^(?:(?:electronic version |digitally )?published by|digiti[sz]ed by|publisher:) ", re.I
)
# "Institute of Physics" is a publisher of its own, so such words count only for a thesis.
_UNIT_OF_UNIVERSITY = lazy_pattern(r"(?:Department|Dept\.|Faculty|School) of ")
_CODE_OF_COUNTRY_OR_UNIVERSITY = lazy_pattern(r"[A-Z]{2}|U[A-Z]{2,6}")
_LEFT_OVER_MARK = lazy_pattern(r"(?<=[^\W\d_]{5})\.$|(?<=\))\.$|(?<![ ,;:])[ ,;:]++$")


def choose_publisher(sheet: Worksheet) -> None:
    """Reduce each publisher to a name. If there is none, use the site's name."""
    sheet.rewrite(sheet.by_term("publisher"), lambda s: _read_publisher(sheet, s))
    _drop_parts_of_other_names(sheet)
    _set_aside_details_of_university(sheet)
    if not sheet.is_record:
        _set_aside_author_as_publisher(sheet)
    if not sheet.by_term("publisher") and (site := _publishing_site(sheet)):
        guess = "no publisher is stated, so the site's name is taken"
        sheet.add(site.replace(element="publisher", kind=Kind.INFERRED, derived=True, guess=guess))


def _publishing_site(sheet: Worksheet) -> Statement | None:
    """Return the site's name, in full if the page gives it so.

    Return None for an article, a thesis or anything with a DOI, because the site may only host it.
    """
    names = sheet.site_names
    if (sheet.is_record and not names) or any(
        s.element in ("host", "thesis") or s.scheme == "DOI" for s in sheet.statements
    ):
        return None
    if names:
        site = next(s for s in sheet.ranked("site") if s.value == names[0])
        return (is_short_form(site.value) and full_site_name(sheet, site.value)) or site
    is_repository = sheet.platform.name or sheet.by_term("site.holder")
    return None if is_repository else full_site_name(sheet)


def _set_aside_author_as_publisher(sheet: Worksheet) -> None:
    """Set aside a publisher who is the author, unless the site is named after that person."""
    if not (sheet.site_names and (publishers := sheet.by_term("publisher"))):
        return
    authors = [{*words(s.value)} for s in sheet.by_term("creator")[:1] if s.kind == Kind.PERSON]
    sheet.set_aside(
        [
            s
            for s in publishers
            if {*words(s.value)} in authors
            and not any(word in site for word in words(s.value) for site in sheet.site_keys)
        ],
        "the author, not the publisher",
        is_loss=False,
    )


def _read_publisher(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Yield the publisher's name, and the place, date and contact details that came with it."""
    text, contacts = split_contacts(statement.value)
    if not statement.is_fallback:
        yield from (statement.replace(refinement=sort, value=value) for sort, value in contacts)
    if not text:
        if statement.is_fallback:
            sheet.note_left_out(statement, "not a name")
        return
    name, place, date = parse_imprint(_LEAD_IN.sub("", text))
    if place:
        yield statement.replace(refinement="place", value=place)
    if date and sheet.by_terms(("date", "date.issued")):
        sheet.note_junk(statement.replace(element="date", value=date), "another date is preferred")
    elif date:
        yield statement.replace(element="date", value=date)
    if not sheet.is_record:
        name = _without_slogans(sheet, statement, name)
    named = statement.with_value(_without_left_over_mark(name))
    if reason := _why_no_publisher(named.value):
        sheet.note_junk(named, reason)
    else:
        yield named


@cached_if_short
def _without_left_over_mark(name: str) -> str:
    return _LEFT_OVER_MARK.sub("", name) or name


def _without_slogans(sheet: Worksheet, statement: Statement, name: str) -> str:
    """Keep the first part of `Harbour Post | News from Skerry`, as a page's template writes it."""
    first, _, rest = name.partition(" | ")
    # A dash may also join a body and its department.
    start, _, end = first.partition(" - ")
    if is_domain(end) or (end and key(start) in key(end)):
        first, rest = start, name.removeprefix(f"{start} - ")
    if rest:
        sheet.note_junk(statement.with_value(rest), "the site's slogan or second name")
    return first


@cached_if_short
def _why_no_publisher(name: str) -> str:
    if _NO_PUBLISHER.fullmatch(name):
        return "says only that no publisher is known"
    return "the site's software, not a publisher" if is_software(name) else ""


def _set_aside_details_of_university(sheet: Worksheet) -> None:
    """Set aside a university's department and country, which DSpace exports as publishers too."""
    publishers = sheet.by_term("publisher")
    if len(publishers) < 2 or not sheet.is_record:
        return
    others = [s for s in publishers if "univers" not in s.value.lower()]
    if all(s in others or names_keeper(s.value) for s in publishers):
        return
    for_thesis = is_thesis(sheet)
    sheet.set_aside(
        [s for s in others if _is_detail_of_university(s.value, for_thesis=for_thesis)],
        "the university's department, country or initials, not another publisher",
    )


def _is_detail_of_university(name: str, *, for_thesis: bool) -> bool:
    if _UNIT_OF_UNIVERSITY.match(name) or is_well_known_place(name):
        return True
    return for_thesis and bool(
        names_department(name)
        or name.endswith(" College")
        or _CODE_OF_COUNTRY_OR_UNIVERSITY.fullmatch(name)
    )


def _drop_parts_of_other_names(sheet: Worksheet) -> None:
    """Keep one of `University of Skerry` and `University of Skerry. Library`: the fuller name."""
    publishers = [s for s in sheet.by_term("publisher") if not s.is_fallback]
    if not 1 < len(publishers) < 10:
        return
    keys = [key(s.value) for s in publishers]
    shorter = [
        s
        for s, own in zip(publishers, keys, strict=True)
        if any(other != own and other.startswith(own) for other in keys)
    ]
    sheet.set_aside(shorter, "a fuller form of this name is given too", is_loss=False)

"""Choose the publisher, and the place of publication."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names.contacts import split_contacts
from dc2marc.dc.platforms import is_software
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.imprints import parse_imprint

_NO_PUBLISHER = lazy_pattern(
    r"\W*(?:s\. ?n|n\. ?p|n/a|none|unknown|unpublished|other|not (?:applicable|published|known)"
    r"|(?:publisher )?not identified|no publisher|(?:the )?authors?|[0-9-]+)\W*",
    re.I,
)
_LEAD_IN = lazy_pattern(r"^(?:(?:electronic version |digitally )?published by|publisher:) ", re.I)
_LEFT_OVER_MARK = lazy_pattern(r"(?<=[^\W\d_]{5})\.$|(?<=\))\.$|[ ,;:]+$")


def choose_publisher(sheet: Worksheet) -> None:
    """Reduce each publisher to a name. If there is none, use the site's name."""
    sheet.rewrite(sheet.by_term("publisher"), lambda s: _read_publisher(sheet, s))
    _drop_parts_of_other_names(sheet)
    # The site's name is not used for an article, a thesis or anything with a DOI, because the site
    # may only host it.
    if (
        sheet.site_names
        and not sheet.by_term("publisher")
        and not any(s.element in ("host", "thesis") or s.scheme == "DOI" for s in sheet.statements)
    ):
        site = next(s for s in sheet.ranked("site") if s.value == sheet.site_names[0])
        guess = "no publisher is stated, so the site's name is taken"
        sheet.add(site.replace(element="publisher", kind=Kind.INFERRED, derived=True, guess=guess))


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
    if " | " in name:
        name = _without_slogans(sheet, statement, name)
    named = statement.with_value(_LEFT_OVER_MARK.sub("", name) or name)
    if reason := _why_no_publisher(named.value):
        sheet.note_junk(named, reason)
    else:
        yield named


def _without_slogans(sheet: Worksheet, statement: Statement, name: str) -> str:
    """Keep the first part of `Harbour Post | News from Skerry`, as a page's template writes it."""
    first, _, rest = name.partition(" | ")
    if sheet.is_record:
        return name
    sheet.note_junk(statement.with_value(rest), "the site's slogan or second name")
    return first


def _why_no_publisher(name: str) -> str:
    if _NO_PUBLISHER.fullmatch(name):
        return "says only that no publisher is known"
    return "the site's software, not a publisher" if is_software(name) else ""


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

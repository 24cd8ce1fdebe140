"""Choose the date of publication from all the dates that an input gives."""

import re

from dc2marc.dc.description import COMPUTED, Kind, Origin, Statement
from dc2marc.dc.interpret.content import date_values
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.dates import Date, has_time, read_date

# The terms that can give the date of publication, from best to worst. Each has the kind that the
# date gets if that term is chosen.
_CANDIDATES = {
    "date.issued": Kind.NONE,
    "date": Kind.NONE,
    "date.created": Kind.INFERRED,
    "date.dateCopyrighted": Kind.INFERRED,
    "date.available": Kind.UNCERTAIN,
    "date.dateAccepted": Kind.UNCERTAIN,
    "date.dateSubmitted": Kind.UNCERTAIN,
    "date.accessioned": Kind.UNCERTAIN,
    "date.modified": Kind.UNCERTAIN,
    "date.current": Kind.UNCERTAIN,  # in 1997, the date of the present version
}
_PREFERENCE = {term: place for place, term in enumerate(_CANDIDATES)}
# Software that must store a time writes a day as its midnight, in some time zone. A clock's own
# reading is seldom on the hour.
_ON_THE_HOUR = lazy_pattern(r"[T ][0-9]{2}:00(?::00(?:\.0+)?)?(?![0-9:.])")
# A title in words must follow, so that a handle or a journal's volume and issue is not a date.
_DATE_IN_PATH = lazy_pattern(
    r"/(199[5-9]|20[0-9]{2})/(0[1-9]|1[0-2])/(?:[^/?#]++/){0,3}?[^/?#-]*+-[a-z]+-", re.I
)
# What was made before this year and issued after it was issued as a digital copy.
_FIRST_YEAR_OF_DIGITISATION = 1990
_YEARS_FROM_MAKING_TO_ISSUE = 10

_Dates = dict[Statement, Date]


def choose_publication_date(sheet: Worksheet) -> None:
    """Make the best readable date the only `date.issued`, and remove the spare dates."""
    dates = date_values.read_dates(sheet, _CANDIDATES)
    stand_ins = _stand_ins(sheet, dates)
    chosen = _best(sheet, dates, stand_ins)
    kind = Kind.UNCERTAIN if chosen in stand_ins else Kind.NONE
    if chosen and not kind:
        kind = _CANDIDATES[chosen.term]
    best = dates[chosen] if chosen else None
    of_issue = _year_of_issue(sheet, best, is_stand_in=kind == Kind.UNCERTAIN)
    if of_issue:
        chosen, kind = of_issue, Kind.NONE
    elif (not chosen or kind == Kind.UNCERTAIN) and (in_address := _date_in_address(sheet)):
        chosen, kind = in_address, Kind.INFERRED
    sheet.leave_out(
        [
            s
            for s in sheet.by_element("date")
            if s.is_fallback and s is not chosen and s.refinement != "embargoEnd"
        ],
        f"{chosen.origin.name} is preferred" if chosen else "cannot be read as a date",
    )
    if chosen:
        _leave_out_rivals(sheet, chosen, dates)
        _set_publication_date(sheet, chosen, kind)
    _set_aside_spare_dates(sheet, dates)


def _stand_ins(sheet: Worksheet, dates: _Dates) -> set[Statement]:
    """Return the dates that tell only when the resource was deposited or changed."""
    found = {s for s in dates if _CANDIDATES[s.term] == Kind.UNCERTAIN}
    administrative = {s.value for s in found}
    # A date of 1970-01-01 usually means that a clock was never set.
    unset = {s for s in dates if s.value == "1970-01-01"}
    stated = [s for s in dates if s not in found and s not in unset]
    earliest = min([dates[s].start.year for s in stated], default=0)
    # Repositories export the time of deposit as a `date` with no refinement.
    for s in stated:
        if s.term == "date" and has_time(s.value):
            is_clock_reading = (
                sheet.is_record
                and not _ON_THE_HOUR.search(s.value)
                and "timestamp-is-publication" not in sheet.platform.habits
            )
            if is_clock_reading or s.value in administrative or dates[s].start.year > earliest:
                found.add(s)
    return found | unset if len(dates) > len(unset) else found


def _best(sheet: Worksheet, dates: _Dates, stand_ins: set[Statement]) -> Statement | None:
    if len(dates) < 2:
        return next(iter(dates), None)
    host_years = {
        date.start.year for s in sheet.by_term("host.date") if (date := read_date(s.value))
    }

    def sort_key(s: Statement) -> tuple[object, ...]:
        year = dates[s].start.year
        is_timestamp = s.term == "date" and has_time(s.value)
        trust = s in stand_ins, bool(s.label), s.origin.rank, _PREFERENCE[s.term]
        return *trust, is_timestamp, year not in host_years, year

    best = min(dates, key=sort_key)
    return _earlier_original(sheet, best, dates) or best


def _earlier_original(sheet: Worksheet, best: Statement, dates: _Dates) -> Statement | None:
    """Return an earlier date, if the best one tells only when the work was put online."""
    created = next((s for s in dates if s.term == "date.created"), None)
    if not created or (year := dates[created].start.year) >= dates[best].start.year:
        return None
    if sheet.platform.name == "ojs" or sheet.by_term("host.title"):
        # OJS gives the day on which the whole issue went online, which may be years late.
        cited = next((s for s in dates if s.origin.vocabulary == "highwire"), None)
        if cited and cited.term == "date.issued" and dates[cited].start.year == year:
            return cited
    is_digital_copy = (
        sheet.is_record
        and year < _FIRST_YEAR_OF_DIGITISATION < dates[best].start.year
        and dates[best].start.year - year > _YEARS_FROM_MAKING_TO_ISSUE
        and all(s.value != "Dataset" for s in sheet.by_term("type"))
    )
    return created if is_digital_copy else None


def _year_of_issue(sheet: Worksheet, best: Date | None, *, is_stand_in: bool) -> Statement | None:
    """Return the date of the host journal or book, if it is better than the resource's own.

    A whole date that is later than the issue is the day on which the issue was put online.
    """
    for statement in sheet.ranked("host.date")[:1]:
        date = read_date(statement.value)
        if not date or date.start.year > date_values.latest_year(sheet):
            continue
        if best is None or (is_stand_in and date.start.year <= best.start.year + 1):
            return statement.replace(element="date", refinement="issued", derived=True)
        is_whole_date = best.start.day and best.start[1:] != (1, 1)
        if is_whole_date and (date.end or date.start).year < best.start.year:
            guess = f"the issue is dated earlier than the stated date, {best.start}"
            return statement.replace(element="date", refinement="issued", derived=True, guess=guess)
    return None


def _date_in_address(sheet: Worksheet) -> Statement | None:
    """Return the year and month that blogs and news sites put in the address of a page."""
    addresses = [] if sheet.is_record else sheet.by_term("identifier")
    for address in addresses:
        found = address.kind == Kind.ADDRESS and _DATE_IN_PATH.search(address.value)
        if found and int(found[1]) <= date_values.latest_year(sheet):
            value, guess = f"{found[1]}-{found[2]}", "the date is taken from the page's address"
            origin = Origin(COMPUTED, "address")
            return Statement("date", value, "issued", guess=guess, origin=origin, derived=True)
    return None


def _leave_out_rivals(sheet: Worksheet, chosen: Statement, dates: _Dates) -> None:
    rivals = [s for s in sheet.by_terms(("date", "date.issued")) if s in dates and s is not chosen]
    if not rivals:
        return
    day = str(dates[chosen].start) if chosen in dates else chosen.value
    repeats = dict.fromkeys(s for s in rivals if day.startswith(str(dates[s].start)))
    sheet.leave_out([*repeats], "the date of publication again", is_loss=False)
    sheet.leave_out(
        [s for s in rivals if s not in repeats],
        f"{chosen.value} is taken as the date of publication",
    )


def _set_publication_date(sheet: Worksheet, chosen: Statement, kind: Kind) -> None:
    """Put the chosen date first as `date.issued`. A date of another sort also stays as it is."""
    is_copy = chosen.term not in ("date", "date.issued")
    guess = chosen.guess
    if kind == Kind.UNCERTAIN:
        source = chosen.origin.name if is_copy else "the time of deposit"
        guess = f"no date of publication; {source} stands in for it"
        sheet.warnings.append(guess)
    issued = chosen.replace(
        refinement="issued", kind=kind, derived=is_copy or chosen.derived, guess=guess
    )
    sheet.put_first(issued, instead_of=None if is_copy else chosen)


def _set_aside_spare_dates(sheet: Worksheet, dates: _Dates) -> None:
    """Keep only the first date of creation and the last date of change."""
    for term, choose, reason in (
        ("date.created", min, "an earlier date of creation is given"),
        ("date.modified", max, "a later date of change is given"),
    ):
        if len(found := [s for s in sheet.by_term(term) if s in dates]) > 1:
            kept = choose(found, key=lambda s: dates[s].start)
            sheet.set_aside([s for s in found if s is not kept], reason)
    if sheet.by_term("date.issued"):
        unreadable = [s for s in sheet.by_terms(_CANDIDATES) if s.kind == Kind.UNREADABLE]
        sheet.set_aside(unreadable, "cannot be read as a date")

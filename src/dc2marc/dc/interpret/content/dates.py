"""Choose the date of publication from all the dates that an input gives."""

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.values.dates import Date, has_time, read_date
from dc2marc.dc.values.languages import language_code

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
}
_PREFERENCE = {term: place for place, term in enumerate(_CANDIDATES)}
# In a resource in one of these languages, a year near 1400 is in the Islamic or Persian calendar.
_OTHER_ERA_LANGUAGES = frozenset({"ara", "kur", "per", "pus", "urd"})
_OTHER_ERA_BEFORE = 1500


def choose_publication_date(sheet: Worksheet) -> None:
    """Make the best readable date the only `date.issued`."""
    candidates = sheet.ranked(*_CANDIDATES)
    languages = {language_code(s.value) for s in sheet.by_term("language")} if candidates else set()
    readable = {s: date for s in candidates if (date := _gregorian(s, languages))}
    if len(readable) < len(candidates):
        _mark_unreadable(sheet, [s for s in candidates if s not in readable])
    administrative_dates = {s.value for s in readable if _CANDIDATES[s.term] == Kind.UNCERTAIN}

    stated_years = [
        d.start.year
        for s, d in readable.items()
        if _CANDIDATES[s.term] != Kind.UNCERTAIN and not _is_epoch(s)
    ]
    earliest = min(stated_years, default=0)

    def sort_key(s: Statement) -> tuple[object, ...]:
        year = readable[s].start.year
        # DSpace exports the time of deposit as a `date` with no refinement.
        is_timestamp = s.term == "date" and has_time(s.value)
        is_deposit = is_timestamp and (s.value in administrative_dates or year > earliest)
        is_doubtful = _CANDIDATES[s.term] == Kind.UNCERTAIN or is_deposit or _is_epoch(s)
        return is_doubtful, s.origin.rank, _PREFERENCE[s.term], is_timestamp, year

    chosen = min(readable, key=sort_key, default=None)
    sheet.leave_out(
        [s for s in sheet.by_element("date") if s.is_fallback and s is not chosen],
        f"{chosen.origin.name} is preferred" if chosen else "cannot be read as a date",
    )
    if chosen:
        _set_publication_date(sheet, chosen, readable)


def _mark_unreadable(sheet: Worksheet, unread: list[Statement]) -> None:
    """Mark dates that cannot be parsed, and warn about those that should give the publication."""
    sheet.warnings += [
        f"{s.origin.name}: {s.value!r} cannot be read as a date"
        for s in unread
        if s.term in ("date", "date.issued") and not s.is_fallback
    ]
    # Remove the refinement `issued`, so that no rule uses a year of another calendar as the date.
    sheet.rewrite(
        unread,
        lambda s: [s.replace(kind=Kind.UNREADABLE, refinement=s.refinement.replace("issued", ""))],
    )


def _is_epoch(statement: Statement) -> bool:
    """Return whether the date is 1970-01-01, which usually means that a clock was never set."""
    return statement.value == "1970-01-01"


def _set_publication_date(
    sheet: Worksheet, chosen: Statement, readable: dict[Statement, Date]
) -> None:
    """Put the chosen date first as `date.issued`, and leave out the dates that compete with it."""
    competing = [
        s for s in sheet.by_terms(("date", "date.issued")) if s in readable and s is not chosen
    ]
    if competing:
        day = str(readable[chosen].start)
        is_same = {s: day.startswith(str(readable[s].start)) for s in competing}
        repeats, others = (
            [s for s in competing if is_same[s]],
            [s for s in competing if not is_same[s]],
        )
        sheet.leave_out(repeats, "the date of publication again", is_loss=False)
        sheet.leave_out(others, f"{chosen.value} is taken as the date of publication")
    kind = _CANDIDATES[chosen.term]
    issued = chosen.replace(refinement="issued", kind=kind, derived=bool(kind))
    sheet.put_first(issued, instead_of=None if kind else chosen)
    if kind == Kind.UNCERTAIN:
        sheet.warnings.append(f"no date of publication; {chosen.origin.name} stands in for it")


def _gregorian(statement: Statement, languages: set[str]) -> Date | None:
    """Parse the date. Return None if it is unreadable or seems to be in another calendar."""
    date = read_date(statement.value)
    is_of_other_era = (
        date
        and date.start.year < _OTHER_ERA_BEFORE
        and (
            has_time(statement.value)
            or statement.value.count("/") == 2
            or not _OTHER_ERA_LANGUAGES.isdisjoint(languages)
        )
    )
    return None if is_of_other_era else date

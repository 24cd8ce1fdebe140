"""The date of publication, among all the dates that a page gives."""

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.values.dates import Date, has_time, read_date
from dc2marc.dc.values.languages import language_code

# From best to worst, with the kind that says how far each can pass for a publication date.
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
# Where these are spoken, a year near 1400 is of the Islamic or the Persian era.
_OTHER_ERA_LANGUAGES = frozenset({"ara", "kur", "per", "pus", "urd"})
_OTHER_ERA_BEFORE = 1500


def choose_publication_date(sheet: Worksheet) -> None:
    """Leave one date.issued, if any date can be read."""
    candidates = sheet.ranked(*_CANDIDATES)
    languages = {language_code(s.value) for s in sheet.by_term("language")} if candidates else set()
    readable = {s: date for s in candidates if (date := _gregorian(s, languages))}
    if len(readable) < len(candidates):
        _mark_unreadable(sheet, [s for s in candidates if s not in readable])
    housekeeping = {s.value for s in readable if _CANDIDATES[s.term] == Kind.UNCERTAIN}

    stated_years = [
        d.start.year
        for s, d in readable.items()
        if _CANDIDATES[s.term] != Kind.UNCERTAIN and not _is_epoch(s)
    ]
    earliest = min(stated_years, default=0)

    def unlikeliness(s: Statement) -> tuple[object, ...]:
        year = readable[s].start.year
        # DSpace flattens its deposit timestamps into plain dates.
        is_stamp = s.term == "date" and has_time(s.value)
        is_deposit = is_stamp and (s.value in housekeeping or year > earliest)
        is_doubtful = _CANDIDATES[s.term] == Kind.UNCERTAIN or is_deposit or _is_epoch(s)
        return is_doubtful, s.origin.rank, _PREFERENCE[s.term], is_stamp, year

    chosen = min(readable, key=unlikeliness, default=None)
    sheet.leave_out(
        [s for s in sheet.by_element("date") if s.is_fallback and s is not chosen],
        f"{chosen.origin.name} is preferred" if chosen else "cannot be read as a date",
    )
    if chosen:
        _settle_on(sheet, chosen, readable)


def _mark_unreadable(sheet: Worksheet, unread: list[Statement]) -> None:
    sheet.warnings += [
        f"{s.origin.name}: {s.value!r} cannot be read as a date"
        for s in unread
        if s.term in ("date", "date.issued") and not s.is_fallback
    ]
    # No longer date.issued, so that no rule takes a year of another era for the date.
    sheet.rewrite(
        unread,
        lambda s: [s.replace(kind=Kind.UNREADABLE, refinement=s.refinement.replace("issued", ""))],
    )


def _is_epoch(statement: Statement) -> bool:
    """A real day, but more often a clock that was never set."""
    return statement.value == "1970-01-01"


def _settle_on(sheet: Worksheet, chosen: Statement, readable: dict[Statement, Date]) -> None:
    rivals = [
        s for s in sheet.by_terms(("date", "date.issued")) if s in readable and s is not chosen
    ]
    if rivals:
        day = str(readable[chosen].start)
        is_same = {s: day.startswith(str(readable[s].start)) for s in rivals}
        again, others = [s for s in rivals if is_same[s]], [s for s in rivals if not is_same[s]]
        sheet.leave_out(again, "the date of publication again", is_loss=False)
        sheet.leave_out(others, f"{chosen.value} is taken as the date of publication")
    kind = _CANDIDATES[chosen.term]
    issued = chosen.replace(refinement="issued", kind=kind, derived=bool(kind))
    sheet.put_first(issued, instead_of=None if kind else chosen)
    if kind == Kind.UNCERTAIN:
        sheet.warnings.append(f"no date of publication; {chosen.origin.name} stands in for it")


def _gregorian(statement: Statement, languages: set[str]) -> Date | None:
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

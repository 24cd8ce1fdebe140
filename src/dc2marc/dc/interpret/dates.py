"""The date of publication, among all the dates that a page gives."""

from dc2marc.dc.dates import Date, has_time, read_date
from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.languages import language_code

# From best to worst, with the kind that says how far each can pass for a publication date.
_CANDIDATES = {
    "date.issued": "",
    "date": "",
    "date.created": "inferred",
    "date.dateCopyrighted": "inferred",
    "date.available": "uncertain",
    "date.dateAccepted": "uncertain",
    "date.dateSubmitted": "uncertain",
    "date.accessioned": "uncertain",
    "date.modified": "uncertain",
}
_PREFERENCE = {term: place for place, term in enumerate(_CANDIDATES)}
# Where these are spoken, a year near 1400 is of the Islamic or the Persian era.
_OTHER_ERA_LANGUAGES = frozenset({"ara", "kur", "per", "pus", "urd"})
_OTHER_ERA_BEFORE = 1500


def choose_publication_date(sheet: Worksheet) -> None:
    """Leave one date.issued, if any date can be read."""
    readable = {s: date for s in sheet.find(*_CANDIDATES) if (date := _gregorian(sheet, s))}
    for unread in sheet.find("date", "date.issued"):
        if unread not in readable and not unread.is_fallback:
            sheet.warnings.append(
                f"{unread.origin.name}: {unread.value!r} cannot be read as a date"
            )
    # No longer date.issued, so that no rule takes a year of another era for the date.
    sheet.rewrite(
        lambda s: s.term in _CANDIDATES and s not in readable,
        lambda s: [s._replace(kind="unreadable", refinement=s.refinement.replace("issued", ""))],
    )
    housekeeping = {s.value for s in readable if _CANDIDATES[s.term] == "uncertain"}

    stated_years = [
        d.start.year
        for s, d in readable.items()
        if _CANDIDATES[s.term] != "uncertain" and not _is_epoch(s)
    ]
    earliest = min(stated_years, default=0)

    def unlikeliness(s: Statement) -> tuple[object, ...]:
        year = readable[s].start.year
        # DSpace flattens its deposit timestamps into plain dates.
        is_stamp = s.term == "date" and has_time(s.value)
        is_deposit = is_stamp and (s.value in housekeeping or year > earliest)
        is_doubtful = _CANDIDATES[s.term] == "uncertain" or is_deposit or _is_epoch(s)
        return is_doubtful, s.origin.rank, _PREFERENCE[s.term], is_stamp, year

    chosen = min(readable, key=unlikeliness, default=None)
    sheet.leave_out(
        lambda s: s.element == "date" and s.is_fallback and s is not chosen,
        f"{chosen.origin.name} is preferred" if chosen else "cannot be read as a date",
    )
    if chosen:
        _settle_on(sheet, chosen, readable)


def _is_epoch(statement: Statement) -> bool:
    """A real day, but more often a clock that was never set."""
    return statement.value == "1970-01-01"


def _settle_on(sheet: Worksheet, chosen: Statement, readable: dict[Statement, Date]) -> None:
    def is_rival(s: Statement) -> bool:
        return s.term in ("date", "date.issued") and s in readable and s is not chosen

    sheet.leave_out(
        lambda s: is_rival(s) and str(readable[chosen].start).startswith(str(readable[s].start)),
        "the date of publication again",
        is_loss=False,
    )
    sheet.leave_out(is_rival, f"{chosen.value} is taken as the date of publication")
    kind = _CANDIDATES[chosen.term]
    issued = chosen._replace(refinement="issued", kind=kind, derived=bool(kind))
    sheet.put_first(issued, instead_of=None if kind else chosen)
    if kind == "uncertain":
        sheet.warnings.append(f"no date of publication; {chosen.origin.name} stands in for it")


def _gregorian(sheet: Worksheet, statement: Statement) -> Date | None:
    date = read_date(statement.value)
    if date and date.start.year < _OTHER_ERA_BEFORE:
        languages = {language_code(s.value) for s in sheet.find("language")}
        if (
            has_time(statement.value)
            or statement.value.count("/") == 2
            or languages & _OTHER_ERA_LANGUAGES
        ):
            return None
    return date

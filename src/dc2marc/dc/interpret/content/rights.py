"""Put rights and access conditions into words, and keep one statement for each thing they say."""

from collections.abc import Iterator
from datetime import date

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import RANK, Worksheet
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.dates import read_date
from dc2marc.dc.values.licences import Licence
from dc2marc.dc.values.rights import (
    EMBARGOED_ACCESS,
    Rights,
    holder_and_year,
    is_holder,
    is_notice,
    read_rights_text,
)

_EMBARGO_END = "info:eu-repo/date/embargoEnd/"
_MAX_COMPARED = 20
_MAX_NAME_CHARACTERS = 100


def read_rights(sheet: Worksheet) -> None:
    """Set aside rights statements that say nothing, and mark the licence and the access."""
    if holders := sheet.by_term("rightsHolder"):
        sheet.rewrite(holders, lambda s: _read_holder(sheet, s))
    if statements := sheet.by_element("rights"):
        sheet.rewrite(statements, lambda s: _put_in_words(sheet, s))
    if len(statements) > 1:
        _merge_licences(sheet)
        _set_aside_repeats(sheet)
    if statements or sheet.by_term("date.embargoEnd"):
        _settle_access(sheet)


def _meaning(statement: Statement) -> Rights:
    return read_rights_text(statement.value, is_about_access=statement.refinement == "accessRights")


def _read_holder(sheet: Worksheet, holder: Statement) -> Iterator[Statement]:
    """Keep the name of a rights holder. A whole copyright notice is a rights statement."""
    if reason := _meaning(holder).why_junk:
        sheet.note_junk(holder, reason)
    elif is_notice(holder.value) and not holder.value.startswith("Copyright Clearance"):
        yield holder.replace(element="rights")
    else:
        yield holder


def _put_in_words(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    end = statement.value.removeprefix(_EMBARGO_END)
    if end != statement.value and read_date(end):
        yield statement.replace(element="date", refinement="embargoEnd", scheme="", value=end)
        return
    meaning = _meaning(statement)
    if meaning.why_junk:
        sheet.note_junk(statement, meaning.why_junk)
        return
    if not (meaning.wording or statement.scheme) and _is_only_a_name(sheet, statement.value):
        sheet.note_junk(statement, "only a name, not a rights statement", is_loss=False)
        return
    is_plain = not (statement.scheme or statement.refinement or meaning.access or meaning.licence)
    if is_plain and sheet.is_record and is_holder(statement.value):
        yield statement.replace(element="rightsHolder", guess="the rights statement is only a name")
        return
    # An open licence belongs with the terms of use, even if its text says "open access".
    is_access = meaning.is_only_access or (
        meaning.access == Kind.RESTRICTED and not meaning.licence
    )
    if is_access and (statement.refinement or statement.scheme):
        statement = statement.replace(refinement="accessRights", scheme="")
    elif meaning.is_only_licence and statement.refinement == "accessRights":
        statement = statement.replace(refinement="license")
    yield statement.replace(
        kind=meaning.access if is_access else Kind.NONE,
        label=meaning.wording or statement.label,
        uri=meaning.licence.address if meaning.licence else statement.uri,
    )


def _is_only_a_name(sheet: Worksheet, text: str) -> bool:
    """Return whether the text is the name of the site, the publisher, the journal or an author."""
    if len(text) > _MAX_NAME_CHARACTERS or is_notice(text):
        return False
    names = sheet.by_terms(("publisher", "creator", "host.title"))[:_MAX_COMPARED]
    in_any_order = sorted(words(text))
    return key(text) in sheet.site_keys or any(
        sorted(words(s.value)) == in_any_order for s in names
    )


def _merge_licences(sheet: Worksheet) -> None:
    """Keep one statement for each licence, and give it the fullest name and the address."""
    statements = sorted(sheet.by_element("rights"), key=RANK)
    licences = {s: licence for s in statements if (licence := _meaning(s).licence)}
    fullest_first = sorted({*licences.values()}, key=lambda x: (-len(x.code), not x.address, x))
    groups: dict[Licence, list[Statement]] = {}
    for statement, licence in licences.items():
        fuller = (x for x in fullest_first[:_MAX_COMPARED] if x.includes(licence))
        groups.setdefault(next(fuller, licence), []).append(statement)
    for licence, group in groups.items():
        _merge_group(sheet, licence, group)


def _merge_group(sheet: Worksheet, licence: Licence, group: list[Statement]) -> None:
    trusted = [s for s in group if s.origin.rank == group[0].origin.rank]
    kept = next((s for s in trusted if not _meaning(s).is_only_licence), group[0])
    repeats = [s for s in group if s is not kept and _meaning(s).is_only_licence]
    sheet.set_aside(repeats, "another statement gives the same licence", is_loss=False)
    merged = kept.replace(
        label=licence.name if _meaning(kept).is_only_licence else kept.label,
        uri=licence.address,
    )
    sheet.rewrite(group, lambda s: [merged if s is kept else s.replace(uri="")])


def _set_aside_repeats(sheet: Worksheet) -> None:
    """Set aside what is said twice, such as a notice in each language of a journal."""
    first: dict[object, Statement] = {}
    repeats = [
        s
        for s in sorted(sheet.by_element("rights"), key=RANK)
        if first.setdefault(holder_and_year(s.label or s.value) + words(s.uri), s) is not s
    ]
    sheet.set_aside(repeats, "said before in other words", is_loss=False)


def _settle_access(sheet: Worksheet) -> None:
    """Weigh the statements about access, and add the `access` that they agree on."""
    is_embargoed = _read_embargo(sheet)
    meanings = {s: _meaning(s) for s in sheet.by_element("rights")}
    if not sheet.is_record and any(m.licence and m.licence.code for m in meanings.values()):
        # Journal platforms print one value on every page, also on those of open articles.
        doubtful = [s for s in meanings if key(s.value) == "restricted"]
        sheet.set_aside(doubtful, "the page's open licence contradicts it")
        meanings = {s: m for s, m in meanings.items() if s not in doubtful}
    stated = {s: m for s, m in meanings.items() if m.access}
    kinds = {m.access for m in stated.values()} | ({Kind.RESTRICTED} if is_embargoed else set())
    # Without its date, nobody knows whether an embargo still holds.
    is_unsure = not is_embargoed and any(m.is_temporary for m in stated.values())
    if len(kinds) == 1 and not is_unsure:
        source = [*stated, *sheet.by_term("date.embargoEnd")][0]
        sheet.add(Statement("access", kinds.pop().value, origin=source.origin, derived=True))


def _read_embargo(sheet: Worksheet) -> bool:
    """Set aside an embargo that has ended, and return whether one still holds."""
    unreadable = [s for s in sheet.by_term("date.embargoEnd") if not read_date(s.value)]
    sheet.set_aside(unreadable, "cannot be read as a date")
    if not (ends := sheet.by_term("date.embargoEnd")):
        return False
    past = [s for s in ends if _is_past(s.value, sheet.today)]
    sheet.set_aside(past, "the embargo has ended", is_loss=False)
    is_embargoed = bool(sheet.by_term("date.embargoEnd"))
    sheet.set_aside(
        [s for s in sheet.by_element("rights") if s.label == EMBARGOED_ACCESS],
        "the embargo is given with its date" if is_embargoed else "the embargo has ended",
        is_loss=False,
    )
    return is_embargoed


def _is_past(text: str, today: date) -> bool:
    if not (found := read_date(text)):
        return False
    year, month, day = found.start
    return (year, month or 12, day or 31) < today.timetuple()[:3]

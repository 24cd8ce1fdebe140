"""The authors, where Dublin Core and the other vocabularies each tell part of the truth."""

import re
from collections import Counter
from collections.abc import Callable

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names.shape import could_be_full_name, has_word, is_initials, name_key
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.vocabulary import NAMING

_NAMES_THAT_MAKE_AN_AUTHOR_LIST = 3


def choose_authors(sheet: Worksheet) -> None:
    """Leave each name once, in source order, the creators first."""
    if not sheet.by_terms(NAMING):
        return
    others = [s for s in sheet.ranked("creator") if s.is_fallback]
    listed = [s for s in others if s.origin.rank == others[0].origin.rank]
    _promote_contributors(sheet, listed)
    if _own_creators(sheet) and any(s.kind == Kind.PERSON for s in listed):
        _give_way_to_list(sheet, listed)
    if others:
        _borrow_details(sheet, others)
    if not _is_part_of(_own_creators(sheet), listed):
        sheet.keep_most_trusted(sheet.by_term("creator"))
    else:
        sheet.leave_out(
            [s for s in sheet.by_term("creator") if s.origin.rank != listed[0].origin.rank],
            f"{listed[0].origin.name} lists these authors and more",
            is_loss=False,
        )
    _merge_repeats(sheet)
    _judge_by_company(sheet)


def _own_creators(sheet: Worksheet) -> list[Statement]:
    return [s for s in sheet.by_term("creator") if not s.is_fallback]


def _likeness(statement: Statement) -> tuple[str, ...]:
    """The same for `Roe, A.` and `Ann B. Roe`."""
    name = name_key(statement.value)
    return (name[0][0], name[-1]) if name else ()


def _matcher(listed: list[Statement]) -> Callable[[Statement], bool]:
    """Tells whether a name is in the list, in full or cut to initials."""
    in_full = {(name[0], name[-1]) for author in listed if (name := name_key(author.value))}
    in_short = {form for name in in_full for form in _shortenings(*name)}

    def is_listed(statement: Statement) -> bool:
        if not (name := name_key(statement.value)):
            return False
        ends = name[0], name[-1]
        return ends in in_short or not in_full.isdisjoint(_shortenings(*ends))

    return is_listed


def _shortenings(first: str, last: str) -> list[tuple[str, str]]:
    """A Roe, An Roe, Ann Roe."""
    return [(first[:end], last) for end in range(1, len(first) + 1)]


def _promote_contributors(sheet: Worksheet, listed: list[Statement]) -> None:
    """Many journals give the authors, or all but the first, as contributors."""
    if not sheet.by_term("contributor"):
        return
    has_doi = any(s.scheme == "DOI" for s in sheet.ranked("identifier"))
    # A thesis's contributors are its advisors, and a book's its editors.
    is_other_work = any(s.value.endswith(("thesis", "book")) for s in sheet.ranked("genre")) or any(
        s.value != "Text" for s in sheet.ranked("type") if s.scheme == "DCMIType"
    )
    is_article = (has_doi or sheet.ranked("host.title")) and not is_other_work
    all_are_authors = is_article and not sheet.ranked("creator")
    is_listed = _matcher(listed)
    sheet.rewrite(
        [
            s
            for s in sheet.by_term("contributor")
            if not s.roles and (all_are_authors or is_listed(s))
        ],
        lambda s: [s.replace(element="creator")],
    )


def _give_way_to_list(sheet: Worksheet, listed: list[Statement]) -> None:
    """Leave out creators that come from the site's template, or are the list in one value."""
    is_listed = _matcher(listed)
    owners = sheet.site_keys | sheet.keys("publisher")
    run_together = sorted(word for s in listed for word in words(s.value))
    true_prefixes = {_prefix(s) for s in _own_creators(sheet) if is_listed(s)}

    def is_doubtful(s: Statement) -> bool:
        return s.term == "creator" and not s.is_fallback and not is_listed(s)

    sheet.leave_out(
        [s for s in sheet.statements if is_doubtful(s) and sorted(words(s.value)) == run_together],
        f"{listed[0].origin.name} lists the same names one by one",
        is_loss=False,
    )
    sheet.leave_out(
        [
            s
            for s in sheet.statements
            if is_doubtful(s)
            and s.kind != Kind.PERSON
            and (key(s.value) in owners or (true_prefixes and _prefix(s) not in true_prefixes))
        ],
        f"from the site's template; {listed[0].origin.name} names the authors",
    )


def _prefix(statement: Statement) -> str:
    return re.split("[.:]", statement.origin.name)[0].lower()


def _borrow_details(sheet: Worksheet, others: list[Statement]) -> None:
    """Another vocabulary may know that a name is a person's, or know the person's ORCID iD."""
    by_name: dict[tuple[str, ...], list[Statement]] = {}
    for other in others:
        by_name.setdefault(name_key(other.value), []).append(other)
    details = {name: _details(same) for name, same in by_name.items()}

    def completed(s: Statement) -> list[Statement]:
        kind, orcid = details.get(name_key(s.value), (Kind.NONE, ""))
        has_news = (kind and not s.kind) or (orcid and not s.orcid)
        return [s.replace(kind=s.kind or kind, orcid=s.orcid or orcid) if has_news else s]

    sheet.rewrite(sheet.by_term("creator"), completed)


def _details(namesakes: list[Statement]) -> tuple[Kind, str]:
    """Their kind and, if they are one person, the ORCID iD."""
    if len(namesakes) == 1:
        return namesakes[0].kind, namesakes[0].orcid
    orcids = {s.orcid for s in namesakes if s.orcid}
    is_one_person = len(orcids) == 1 and len({s.origin.rank for s in namesakes}) == len(namesakes)
    return next(
        (s.kind for s in namesakes if s.kind), Kind.NONE
    ), orcids.pop() if is_one_person else ""


def _is_part_of(creators: list[Statement], listed: list[Statement]) -> bool:
    def people(names: list[Statement]) -> Counter[tuple[str, ...]]:
        return Counter(map(_likeness, {name_key(s.value): s for s in names}.values()))

    return (
        bool(creators and listed)
        and all(map(_matcher(listed), creators))
        and people(creators) < people(listed)
    )


def _merge_repeats(sheet: Worksheet) -> None:
    names = sheet.by_term("creator") + sheet.by_term("contributor")
    kept: dict[object, Statement] = {}
    for name in names:
        same: object = name_key(name.value) or name.value
        if same in kept and _are_namesakes(kept[same], name):
            same = same, name.orcid, name.value
        if not (first := kept.get(same)):
            kept[same] = name
            continue
        roles = first.roles
        if name.roles:
            implied = ("author",) if first.term == "creator" and not roles else ()
            roles = tuple(dict.fromkeys((*implied, *roles, *name.roles)))
        kept[same] = first.replace(
            roles=roles, kind=first.kind or name.kind, orcid=first.orcid or name.orcid
        )
        # In one list, a second "Wang, Y." may well be a second person.
        is_abbreviated = all(map(is_initials, name.value.partition(", ")[2].split() or [""]))
        is_doubtful = is_abbreviated and name.origin.name == first.origin.name
        sheet.note_left_out(name, "the same name again", is_loss=is_doubtful)
    sheet.put_last([*kept.values()], instead_of=NAMING)


def _are_namesakes(one: Statement, other: Statement) -> bool:
    """Two iDs, two sets of dates, or a Jr. and a Sr., are two people."""

    def marks(s: Statement) -> list[str]:
        return re.findall(r"[0-9]{4}|\b(?:Jr|Sr|II|III|IV)\b", s.value)[:1]

    differ_in_orcid = one.orcid and other.orcid and one.orcid != other.orcid
    return bool(differ_in_orcid or (marks(one) and marks(other) and marks(one) != marks(other)))


def _judge_by_company(sheet: Worksheet) -> None:
    """A plain name in a list of persons, or in a long list of plain names, is a person's."""
    for term in NAMING:
        names = sheet.by_term(term)
        if len(names) < 2:
            continue
        plain = {
            s
            for s in names
            if not s.kind and could_be_full_name(s.value) and not has_word(s.value, "impersonal")
        }
        if len(plain) >= _NAMES_THAT_MAKE_AN_AUTHOR_LIST or any(
            s.kind == Kind.PERSON for s in names
        ):
            sheet.rewrite(plain, lambda s: [s.replace(kind=Kind.PERSON)])

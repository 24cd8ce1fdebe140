"""Choose the authors by comparing Dublin Core with the fallback vocabularies.

Each source may be incomplete. In this module, `listed` is the list of authors from the most trusted
fallback, and a stated creator is one that is not a fallback.
"""

import re
from collections import Counter
from collections.abc import Callable

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.agents import contributors
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names.forms import could_be_full_name, ends_in_legal_form, is_initials, name_key
from dc2marc.dc.names.kinds import judge_name
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.vocabulary import NAMING

_MIN_NAMES_IN_AUTHOR_LIST = 3


def choose_authors(sheet: Worksheet) -> None:
    """Keep each name once, in the order of its source, with creators before contributors."""
    if sheet.by_terms(NAMING):
        _choose_among_names(sheet)
    contributors.add_meeting(sheet)


def _choose_among_names(sheet: Worksheet) -> None:
    _follow_credits(sheet)
    fallbacks = [s for s in sheet.ranked("creator") if s.is_fallback]
    listed = [s for s in fallbacks if s.origin.rank == fallbacks[0].origin.rank]
    contributors.set_aside_non_names(sheet)
    _promote_contributors(sheet, listed)
    if _stated_creators(sheet) and any(map(_is_person, listed)):
        _drop_creators_replaced_by_list(sheet, listed)
    if fallbacks:
        _copy_kinds_and_orcids(sheet, fallbacks)
    if not _is_proper_subset(_stated_creators(sheet), listed):
        sheet.keep_most_trusted(sheet.by_term("creator"))
    else:
        sheet.leave_out(
            [s for s in sheet.by_term("creator") if s.origin.rank != listed[0].origin.rank],
            f"{listed[0].origin.name} lists these authors and more",
            is_loss=False,
        )
    _merge_repeats(sheet)
    _decide_kinds(sheet)
    _drop_contributors_who_are_creators(sheet)
    contributors.infer_advisor(sheet)
    contributors.infer_editors(sheet)


def _follow_credits(sheet: Worksheet) -> None:
    """Correct the role and the order of the fallback authors by the credits in a page's body."""
    credited = [s for s in sheet.by_terms(NAMING) if s.origin.vocabulary == "body"]
    if not credited:
        return
    in_head = [s for s in sheet.by_term("creator") if s.is_fallback and s not in credited]
    not_authors = {name_key(s.value) for s in credited if s.element == "contributor"}
    if mistaken := [s for s in in_head if name_key(s.value) in not_authors]:
        sheet.leave_out(mistaken, "the page credits this person with another role")
        return
    order = {frozenset(words(s.value)): position for position, s in enumerate(credited)}
    if order.keys() >= {frozenset(words(s.value)) for s in in_head}:
        reordered = iter(sorted(in_head, key=lambda s: order[frozenset(words(s.value))]))
        sheet.replace_all([next(reordered) if s in in_head else s for s in sheet.statements])


def _is_person(name: Statement) -> bool:
    return (name.kind or judge_name(name.value).kind) == Kind.PERSON


def _stated_creators(sheet: Worksheet) -> list[Statement]:
    return [s for s in sheet.by_term("creator") if not s.is_fallback]


def _initial_and_surname(statement: Statement) -> tuple[str, ...]:
    """Return a key that is equal for `Roe, A.` and `Ann B. Roe`."""
    name = name_key(statement.value)
    return (name[0][0], name[-1]) if name else ()


def _matcher(listed: list[Statement]) -> Callable[[Statement], bool]:
    """Return a function that tests whether a name is in the list, in full or abbreviated."""
    in_full = {(name[0], name[-1]) for author in listed if (name := name_key(author.value))}
    abbreviated = {form for name in in_full for form in _abbreviations(*name)}

    def is_listed(statement: Statement) -> bool:
        if not (name := name_key(statement.value)):
            return False
        ends = name[0], name[-1]
        return ends in abbreviated or not in_full.isdisjoint(_abbreviations(*ends))

    return is_listed


def _abbreviations(first: str, last: str) -> list[tuple[str, str]]:
    """Return the name with each shortening of its forename: A Roe, An Roe and Ann Roe."""
    return [(first[:end], last) for end in range(1, len(first) + 1)]


def _promote_contributors(sheet: Worksheet, listed: list[Statement]) -> None:
    """Turn contributors into creators where they are really the authors.

    Many journals give all the authors, or all but the first, as contributors.
    """
    if not sheet.by_term("contributor"):
        return
    all_are_authors = contributors.is_article(sheet) and not sheet.ranked("creator")
    is_listed = _matcher(listed)
    sheet.rewrite(
        [
            s
            for s in sheet.by_term("contributor")
            if not s.roles and (all_are_authors or is_listed(s))
        ],
        lambda s: [s.replace(element="creator")],
    )


def _drop_creators_replaced_by_list(sheet: Worksheet, listed: list[Statement]) -> None:
    """Leave out creators that come from the site's template, or are the whole list as one value."""
    is_listed = _matcher(listed)
    site_and_publishers = sheet.site_keys | sheet.keys("publisher")
    site_and_publishers |= {key(_without_legal_form(s.value)) for s in sheet.by_term("publisher")}
    run_together = sorted(word for s in listed for word in words(s.value))
    confirmed_prefixes = {_meta_prefix(s) for s in _stated_creators(sheet) if is_listed(s)}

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
            and (
                key(s.value) in site_and_publishers
                or (confirmed_prefixes and _meta_prefix(s) not in confirmed_prefixes)
            )
        ],
        f"from the site's template; {listed[0].origin.name} names the authors",
    )


def _without_legal_form(name: str) -> str:
    return name.rpartition(" ")[0] if ends_in_legal_form(name) else name


def _meta_prefix(statement: Statement) -> str:
    """Return the prefix of the field's name, such as `dc` for `DC.creator`."""
    return re.split("[.:]", statement.origin.name)[0].lower()


def _copy_kinds_and_orcids(sheet: Worksheet, fallbacks: list[Statement]) -> None:
    """Give each creator the kind and ORCID iD that a fallback gives for the same name."""
    by_name: dict[tuple[str, ...], list[Statement]] = {}
    for other in fallbacks:
        by_name.setdefault(name_key(other.value), []).append(other)
    details = {name: _kind_and_orcid(same) for name, same in by_name.items()}

    def completed(s: Statement) -> list[Statement]:
        kind, orcid = details.get(name_key(s.value), (Kind.NONE, ""))
        adds_something = (kind and not s.kind) or (orcid and not s.orcid)
        return [s.replace(kind=s.kind or kind, orcid=s.orcid or orcid) if adds_something else s]

    sheet.rewrite(sheet.by_term("creator"), completed)


def _kind_and_orcid(namesakes: list[Statement]) -> tuple[Kind, str]:
    """Return the kind of these equal names, and their ORCID iD if they are clearly one person."""
    if len(namesakes) == 1:
        return namesakes[0].kind, namesakes[0].orcid
    orcids = {s.orcid for s in namesakes if s.orcid}
    is_one_person = len(orcids) == 1 and len({s.origin.rank for s in namesakes}) == len(namesakes)
    kind = next((s.kind for s in namesakes if s.kind), Kind.NONE)
    return kind, orcids.pop() if is_one_person else ""


def _is_proper_subset(creators: list[Statement], listed: list[Statement]) -> bool:
    """Return whether the list has all of the creators, and more people besides."""

    def people(names: list[Statement]) -> Counter[tuple[str, ...]]:
        return Counter(map(_initial_and_surname, {name_key(s.value): s for s in names}.values()))

    return (
        bool(creators and listed)
        and all(map(_matcher(listed), creators))
        and people(creators) < people(listed)
    )


def _merge_repeats(sheet: Worksheet) -> None:
    """Merge the statements that name the same person or body, and combine their roles."""
    names = sheet.by_term("creator") + sheet.by_term("contributor")
    kept: dict[object, Statement] = {}
    for name in names:
        same: object = name_key(name.value) or name.value
        if same in kept and _are_different_people(kept[same], name):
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


def _are_different_people(one: Statement, other: Statement) -> bool:
    """Return whether two equal names differ in ORCID iD, in dates, or in `Jr.` and `Sr.`."""

    def year_or_generation(s: Statement) -> list[str]:
        return re.findall(r"[0-9]{4}|\b(?:Jr|Sr|II|III|IV)\b", s.value)[:1]

    differ_in_orcid = one.orcid and other.orcid and one.orcid != other.orcid
    first, second = year_or_generation(one), year_or_generation(other)
    return bool(differ_in_orcid or (first and second and first != second))


def _drop_contributors_who_are_creators(sheet: Worksheet) -> None:
    """Leave out a contributor without a role who is a creator under a shorter or longer name."""
    others = [s for s in sheet.by_term("contributor") if s.kind == Kind.PERSON and not s.roles]
    if not others:
        return
    creators: dict[tuple[str, ...], list[Statement]] = {}
    for creator in sheet.by_term("creator"):
        creators.setdefault(_initial_and_surname(creator), []).append(creator)

    def is_creator(s: Statement) -> bool:
        alike = creators.get(_initial_and_surname(s), [])
        if len(alike) != 1 or _are_different_people(s, alike[0]):
            return False
        forenames = zip(name_key(s.value)[:-1], name_key(alike[0].value)[:-1], strict=False)
        return all(a == b or a == b[0] or a[0] == b for a, b in forenames)

    sheet.leave_out([*filter(is_creator, others)], "the same name again", is_loss=False)


def _decide_kinds(sheet: Worksheet) -> None:
    """Give a kind to each name that has none, from its words or else from the names beside it."""
    for term in NAMING:
        if undecided := [s for s in sheet.by_term(term) if not s.kind]:
            sheet.rewrite(undecided, _judged)
            _infer_persons_from_company(sheet, term)
            _infer_bodies_from_publisher(sheet, term)


def _judged(statement: Statement) -> list[Statement]:
    kind, guess = judge_name(statement.value)
    return [statement.replace(kind=kind, guess=statement.guess or guess) if kind else statement]


def _infer_bodies_from_publisher(sheet: Worksheet, term: str) -> None:
    """Take a name that is still undecided for a body's if it is also that of the publisher."""
    guess = "taken for a body, because it is the publisher too"
    sheet.rewrite(
        [s for s in sheet.by_term(term) if not s.kind and key(s.value) in sheet.keys("publisher")],
        lambda s: [s.replace(kind=Kind.BODY, guess=guess)],
    )


def _infer_persons_from_company(sheet: Worksheet, term: str) -> None:
    """Take a name for a person's if it is among persons, in a long list, or on a scholarly work."""
    names = sheet.by_term(term)
    plain = [s for s in names if not s.kind and could_be_full_name(s.value)]
    if len(plain) >= _MIN_NAMES_IN_AUTHOR_LIST or any(s.kind == Kind.PERSON for s in names):
        guess = "taken for a person, like the names beside it"
    elif contributors.is_thesis(sheet) or contributors.is_article(sheet):
        guess = "taken for a person, because it stands on an article or a thesis"
    else:
        return
    sheet.rewrite(plain, lambda s: [s.replace(kind=Kind.PERSON, guess=guess)])

"""Complete the source's names from the agency's: their parts, their ORCID iDs, and missing authors.

The words of a name are never changed, so `Roe, A.` stays so although the agency has `Roe, Ann`.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace

from dc2marc.dc.description import Description, Kind, Statement, ValuePart
from dc2marc.dc.names.forms import name_key
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.vocabulary import NAMING

_Pairs = dict[Statement, Statement]  # from a name of the source to the agency's for that person


def share_a_name(source: Description, registered: Description) -> bool:
    """Tell whether any person or body is named in both."""
    candidates = _by_word(_names(registered))
    return any(_namesakes(name, candidates, _may_be_same) for name in _names(source))


def complete_names(source: Description, registered: Description, agency: str) -> Description:
    """Return the source with its names completed, and with the authors that its list lacks."""
    own, theirs = _names(source), _names(registered)
    pairs = _pair(own, theirs)
    statements = [_completed(s, pairs[s], agency) if s in pairs else s for s in source.statements]
    creators = [s for s in own if s.term == "creator"]
    # A list is only extended if it is a part of the agency's, as when a page names one author.
    if creators and all(s in pairs and pairs[s].term == "creator" for s in creators):
        paired = set(pairs.values())
        unpaired = _by_word(s for s in own if s not in pairs)
        end = source.statements.index(creators[-1]) + 1
        statements[end:end] = [
            s
            for s in theirs
            if s.term == "creator" and s not in paired and not _namesakes(s, unpaired, _may_be_same)
        ]
    return replace(source, statements=tuple(statements))


def _names(description: Description) -> list[Statement]:
    return [s for s in description.statements if s.term in NAMING]


def _pair(own: list[Statement], theirs: list[Statement]) -> _Pairs:
    """Pair the names that fit each other and no third one. Equal names are paired first."""
    pairs: _Pairs = {}
    for fits in (_has_same_words, _may_be_same):
        taken = set(pairs.values())
        free_own = [s for s in own if s not in pairs]
        own_index, their_index = _by_word(free_own), _by_word(s for s in theirs if s not in taken)
        for name in free_own:
            found = _namesakes(name, their_index, fits)
            if len(found) == 1 and _namesakes(found[0], own_index, fits) == [name]:
                pairs[name] = found[0]
    return pairs


def _by_word(names: Iterable[Statement]) -> dict[str, list[Statement]]:
    """Index names by their words, because a paper can have thousands of authors."""
    index = defaultdict(list)
    for name in names:
        for word in set(name_key(name.value)):
            index[word].append(name)
    return index


def _namesakes(
    name: Statement,
    index: dict[str, list[Statement]],
    fits: Callable[[Statement, Statement], bool],
) -> list[Statement]:
    surname = name_key(name.value)[-1:]
    return [other for word in surname for other in index.get(word, ()) if fits(name, other)]


def _has_same_words(one: Statement, other: Statement) -> bool:
    """Tell whether two names are equal. Only a name without a comma can be in either order."""
    if one.orcid and other.orcid and one.orcid != other.orcid:
        return False
    first, second = name_key(one.value), name_key(other.value)
    has_open_order = "," not in one.value or "," not in other.value
    return first == second or (has_open_order and sorted(first) == sorted(second))


def _may_be_same(one: Statement, other: Statement) -> bool:
    """Tell whether two names agree, though one may have initials or lack a middle name."""
    if one.orcid and other.orcid:
        return one.orcid == other.orcid
    if _has_same_words(one, other):
        return True
    first, second = name_key(one.value), name_key(other.value)
    if not (_may_be_person(one) and _may_be_person(other)) or min(len(first), len(second)) < 2:
        return False
    forenames = zip(first[:-1], second[:-1], strict=False)
    return first[-1] == second[-1] and all(a in (b, b[0]) or a[0] == b for a, b in forenames)


def _may_be_person(name: Statement) -> bool:
    return name.kind in (Kind.NONE, Kind.PERSON) or bool(name.guess)


def _completed(name: Statement, registered: Statement, agency: str) -> Statement:
    """Return the name with what it lacks. Its origin says what the agency has added."""
    is_open = not name.stated_kind and (not name.kind or bool(name.guess))
    kind = registered.stated_kind if is_open else Kind.NONE
    is_person = (kind or name.kind) == Kind.PERSON
    parts = _divided(name.value, registered) if is_person and not name.parts else ()
    orcid = registered.orcid if is_person and not name.orcid else ""
    added = [what for what, new in (("kind", kind), ("parts", parts), ("ORCID iD", orcid)) if new]
    if not added:
        return name
    return name.replace(
        kind=kind or name.kind,
        stated_kind=kind or name.stated_kind,
        guess="" if kind or parts else name.guess,
        parts=parts or name.parts,
        orcid=orcid or name.orcid,
        origin=name.origin._replace(name=f"{name.origin.name} ({', '.join(added)} from {agency})"),
    )


def _divided(name: str, registered: Statement) -> tuple[ValuePart, ...]:
    """Divide a name's own words where the agency's family name begins or ends.

    A name with a comma is divided already. One with a title or dates is left to the usual rules.
    """
    known = {part.type: key(part.text) for part in registered.parts}
    tokens = name.split()
    if "," in name or "family" not in known or len(words(name)) != len(name_key(name)):
        return ()
    for cut in range(1, len(tokens)):
        start, end = " ".join(tokens[:cut]), " ".join(tokens[cut:])
        if key(end) == known["family"]:
            return ValuePart("family", end), ValuePart("given", start)
        if (key(start), key(end)) == (known["family"], known.get("given")):
            return ValuePart("family", start), ValuePart("given", end)
    return ()

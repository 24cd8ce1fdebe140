"""Find the names in one value, which may be a list, a byline, or a name with an affiliation."""

import re
from typing import NamedTuple

from dc2marc.dc.description import Kind
from dc2marc.dc.names import forms
from dc2marc.dc.names.kinds import is_place, judge_name
from dc2marc.dc.names.lexicon import uses_of
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.values.identifiers import ORCID, orcid_in
from dc2marc.dc.values.relators import role_in_words

_BYLINE = lazy_pattern(
    r"(?:(?P<verb>\w+\.?(?: la direction| cura| and \w+)?) )?"
    r"(?:by|(?P<foreign>von|v\.|par|por|door|de|di|av)):? (?P<names>.+)",
    re.I,
)
_LABEL = lazy_pattern(r"(?P<role>[^:：]{1,30}?)(?:\([as]\))? ?[:：] ?(?P<names>.+)")
_ROLE_AFTER_CJK_NAME = lazy_pattern(r"(?P<name>[\u3400-\u9fff가-힣 ]{2,7}) (?P<role>\S{1,4})")
# What software and typists add to a name: DSpace's authority keys, marks of writing direction,
# language tags, and the marks of footnotes.
_MARKS = lazy_pattern(
    r"::.*|[\u200e\u200f\u202a-\u202e]|(?<=\.) (?=-\w\.)|(?:@| ?\[)[a-z]{2}[_-][A-Z]{2}\]?$"
    r"|(?<=[^\W\d_]{2}) ?[*†‡¹²³⁴⁵]+(?=[,;]|$)|, [-.]$|^[-.:],? |(?<= [A-Z]) (?=\.$)"
)
_COPYRIGHT_OR_CREDIT = lazy_pattern(
    r"\(c\)|copyright\b(?! (?:office|agency|clearance))"
    r"|(?:developed|designed|powered|generated|hosted) by\b",
    re.I,
)
# "Mit" and "con" join a reporter and an agency. Elsewhere they are part of a name.
_AND = lazy_pattern(
    r",? (?:and|AND|&|und|et|y|/|with|и|και|(?:avec|mit|con|com)(?= (?:AFP|AP|dpa|EFE|Reuters)$)) "
)
# Words of a byline that are no part of the name: its opening, its date, and the initials of the
# editor who took a text from an agency.
_AROUND_BYLINE = lazy_pattern(
    r"^(?:[Oo]n behalf of (?:the )?|[Vv]on unsere[mr] \w+ (?=\w+ \w))"
    r"|^([Pp]osted by .+) on [A-Z][a-z]{2,8}\.? [0-9]{1,2}, [12][0-9]{3}$"
    r"|(?<=^dpa|^AFP|^afp)(?:/(?!dpa|afp|epd|kna)[a-z]{2,3})+$"
)
_ET_AL = lazy_pattern(r",? (?:\[?et\.? al\.?\]?|and others|u\. ?a\.|и др\.)$")
_BRACKETED = lazy_pattern(r"(?P<name>.*?[^ ]) ?[(\[](?P<remark>[^()\[\]]+)[)\]]\.?")
# An affiliation in square brackets may have round ones within it: "Roe, Ann [Orm Lab. (Wales)]".
_SQUARE_BRACKETED = lazy_pattern(r"(?P<name>[^\[\]]+) \[(?P<remark>[^\[\]]+)\]")
_LABELLED_ORCID = lazy_pattern(r"\(ORCID: ?([0-9]{4})([0-9]{4})([0-9]{4})([0-9]{3}[0-9X])\)")
_PLAIN_WORD = r"(?:[^\W\d_]\.|[^\W\d_]++(?:[-'’][^\W\d_]++)*)"
_PLAIN = lazy_pattern(rf"(?:{_PLAIN_WORD}, )?{_PLAIN_WORD}(?: {_PLAIN_WORD})*")
_FINAL_FULL_STOP = lazy_pattern(r"(?<=[^\W\d_]{4})\.$|(?<=[.,])\.$|(?<=[0-9])\.$")
_BEFORE_REMARK = lazy_pattern(
    r"(?<=[^\W\d_]{4}|[0-9]{4}|...\))\. | [-–—] | [Ff]or |(?<=[a-z])/(?=[A-Z]{2}|dpa|Reuters)"
)
# What bylines put after a name without a comma: the reporter's job or whereabouts.
_JOB_OR_PLACE_AT_END = lazy_pattern(
    r" (?:in (?P<place>[A-Z]\w+(?: [A-Z]\w+)?)"
    r"|(?:Staff|Senior|Contributing) (?:Writer|Reporter)|Contributor|Correspondent)$"
)
# Brackets that are never closed, or that more words follow.
_OPEN_REMARK = lazy_pattern(r"(?P<name>[^()]+) \((?P<remark>[^()]+(?:\) ?[^\W\d_][^()]*)?)")
_INVERTED_BODY = lazy_pattern(r"(\w+), ((?:[Tt]he )?[\w-]+(?: [\w-]+){0,3})")
_FOOTNOTE_NUMBERS = lazy_pattern(r"(?<=[a-z]{2})[0-9](?:,[0-9])*(?=[,;]|$| and )")
_VERBS_OF_AUTHORS = ("", "posted", "story", "text", "words")
_MAX_ACRONYM = 8
_MAX_BRACKETS = 50  # each pair may cost one level of recursion


class Name(NamedTuple):
    """One name from a value, with what the text around it says about it."""

    text: str
    kind: Kind = Kind.NONE
    roles: tuple[str, ...] = ()
    orcid: str = ""
    remark: str = ""  # an affiliation or a job title


def is_notice(text: str) -> bool:
    """Return whether the text is a copyright notice or a credit such as `Powered by`."""
    return (
        "©" in text
        or "all rights reserved" in text.lower()
        or bool(_COPYRIGHT_OR_CREDIT.match(text))
    )


@cached_if_short
def find_names(
    text: str, *, in_direct_order: bool = False, has_one_author: bool = False
) -> list[Name]:
    """Split a value into its names, each with its kind, roles, ORCID iD and affiliation.

    Set `in_direct_order` if the source never puts the surname first. Its commas then separate
    names. Set `has_one_author` if the source writes an affiliation after a semicolon.
    """
    if "/" in text or "n " in text:  # much faster than the pattern
        text = _AROUND_BYLINE.sub(r"\1", text)
    if _is_one_plain_name(text):
        return [Name(text, forms.kind_of(text))]
    text = _MARKS.sub("", text)
    if "ORCID" in text:
        text = _LABELLED_ORCID.sub(r"(\1-\2-\3-\4)", text)
    if _FOOTNOTE_NUMBERS.search(text) and uses_of(text.partition(" ")[0]).is_given:
        text = _FOOTNOTE_NUMBERS.sub("", text)
    listed, roles = _without_byline(_ET_AL.sub("", text))
    is_direct = in_direct_order or not (roles or text.startswith(listed))
    names: list[Name] = []
    for item in split_list(listed, ";；、"):
        bare = " ".join(re.sub(r"[(\[<] *[)\]>]", "", ORCID.sub("", item)).split())
        bare = bare.removesuffix(" -")
        found = _split_at_bars(bare, is_direct)
        if names and _is_affiliation(bare, found, names[-1], has_one_author):
            remark = "; ".join(filter(None, (names[-1].remark, bare)))
            names[-1], found = names[-1]._replace(remark=remark), []
        names += found
        if names and len(found) <= 1 and (orcid := orcid_in(item)):
            names[-1] = names[-1]._replace(orcid=orcid, kind=names[-1].kind or Kind.PERSON)
    return [
        name._replace(roles=name.roles or roles, kind=_kind_from_job_title(name)) for name in names
    ]


def _is_one_plain_name(text: str) -> bool:
    """Return whether the value is like `Ann B. Roe` or `Roe, Ann B.`, and needs no splitting."""
    if not _PLAIN.fullmatch(text) or _AND.search(text) or _BYLINE.fullmatch(text):
        return False
    if "," not in text:
        # A role may follow an East Asian name after a space.
        return text[0] < "\u3400" and not (_BEFORE_REMARK.search(text) or _job_or_place(text))
    surname, forenames = text.split(", ")
    # The fast path: one word before the comma is no name by itself, so this is no list.
    return forms.is_inverted(text) and (
        " " not in surname or not _uniform_list([surname, forenames])
    )


def _is_affiliation(text: str, found: list[Name], previous: Name, has_one_author: bool) -> bool:
    """Return whether the text after a semicolon tells where the person before it works."""
    if not found or judge_name(previous.text).kind != Kind.PERSON:
        return False
    if any(name.roles for name in found):
        return False
    if _is_surely_person(found[0].text) and not is_place(text):
        return False
    is_acronym = text.isupper() and text.isalpha() and len(text) <= _MAX_ACRONYM
    is_workplace = forms.has_word(text, "affiliations") or forms.has_word(text, "job")
    is_address = bool(previous.remark) and (is_place(text) or not judge_name(text).kind)
    return has_one_author or is_acronym or is_workplace or is_address


def _kind_from_job_title(name: Name) -> Kind:
    has_job = forms.has_word(name.remark, "job") and forms.could_be_full_name(name.text)
    return name.kind or (Kind.PERSON if has_job else Kind.NONE)


def _without_byline(text: str) -> tuple[str, tuple[str, ...]]:
    """Remove an opening such as `Edited by` or `Editor:`. Return the names and their roles."""
    if label := _LABEL.fullmatch(text):
        roles = _roles_in(label["role"])
        if roles or label["role"].lower() in _VERBS_OF_AUTHORS:
            return label["names"], roles
    if not (byline := _BYLINE.fullmatch(text)):
        return text, ()
    verb, names = byline["verb"] or "", byline["names"]
    if roles := _roles_in(verb):
        return names, roles
    if byline["foreign"]:
        # In "Von Braun, Wernher" and "De Roe Poe, Ana", the first word is part of the name.
        first, *others = names.partition(",")[0].split() or [""]
        is_byline = not verb and others and uses_of(first).is_given and not forms.is_inverted(text)
    else:
        is_byline = verb.lower() in _VERBS_OF_AUTHORS
    return (names if is_byline else text), ()


def _roles_in(text: str) -> tuple[str, ...]:
    """Return the roles if the text names only roles, as `ed.` and `Author, Editor` do."""
    if role := role_in_words(text):
        return (role,)
    roles = tuple(role_in_words(part.strip()) for part in re.split(r"[,/&]| and ", text))
    return roles if all(roles) else ()


def _split_at_bars(text: str, is_direct: bool) -> list[Name]:
    """Split at `|`, which separates either two names, or a name from the name of its site.

    A slash separates names only if all of them are inverted.
    """
    if "/" in text and all(map(forms.is_inverted, slashed := split_list(text, "/"))):
        return [_read_one_name(name) for name in slashed]
    parts = split_list(text, "|")
    are_names = all(forms.could_be_full_name(part) or forms.is_inverted(part) for part in parts)
    if " | " not in text or are_names:
        return [name for part in parts for name in _split_at_commas(part, is_direct)]
    *names, last = _split_at_commas(parts[0], is_direct)
    return [*names, last._replace(remark=" | ".join(filter(None, (last.remark, *parts[1:]))))]


def _split_at_commas(text: str, is_direct: bool) -> list[Name]:
    """Split at the commas and conjunctions that separate names, and not at those within a name."""
    text = _without_full_stop(text.strip(" ,")) or text
    if (bracketed := _BRACKETED.fullmatch(text)) and (roles := _roles_in(bracketed["remark"])):
        return _with_roles(bracketed, roles, is_direct)
    if (
        (square := _SQUARE_BRACKETED.fullmatch(text))
        and "(" in square["remark"]
        and forms.is_inverted(square["name"])
    ):
        return [Name(square["name"], Kind.PERSON, remark=square["remark"])]
    if (unclosed := _OPEN_REMARK.fullmatch(text)) and _is_person_at_workplace(unclosed):
        name = unclosed["name"]
        return [Name(name, forms.kind_of(name), remark=unclosed["remark"].replace(")", ","))]
    if (inverted := _INVERTED_BODY.fullmatch(text)) and _is_inverted_body(inverted):
        return [Name(f"{inverted[2]} {inverted[1]}", Kind.BODY)]
    if bracketed and _AND.search(bracketed["remark"]) and "(" not in bracketed["name"]:
        return [_read_one_name(text)]
    parts = _comma_parts(_AND.sub(", ", text))
    if uniform := _uniform_list(parts):
        return uniform
    joined = [_read_one_name(part) for part in _AND.split(text)]
    is_byline_list = is_direct and len(parts) == 2 and all(map(_is_surely_person, parts))
    if not is_byline_list and all(forms.is_inverted(name.text) for name in joined):
        return joined
    return _people_in(parts, joined, is_direct) or [_read_one_name(text)]


def _is_person_at_workplace(parts: re.Match[str]) -> bool:
    inside = parts["remark"].partition(")")[0]
    is_workplace = forms.has_word(inside, "affiliations") or forms.has_word(inside, "disciplines")
    is_one_person = judge_name(parts["name"]).kind == Kind.PERSON and not _AND.search(parts["name"])
    return is_one_person and (is_workplace or inside == parts["remark"])


def _without_full_stop(text: str) -> str:
    """Remove a final full stop, unless it may end an abbreviation such as `Wm.` or `Inc.`."""
    if not text.endswith("."):
        return text
    last = text[:-1].rpartition(" ")[2]
    is_surname = (
        len(last) == 3
        and "," not in text
        and forms.could_be_full_name(text[:-1])
        and uses_of(text.partition(" ")[0]).is_given
    )
    return text[:-1] if is_surname else _FINAL_FULL_STOP.sub("", text)


def _is_inverted_body(parts: re.Match[str]) -> bool:
    return forms.is_word(parts[1], "never-surnames") and not forms.is_body(parts[2])


def _with_roles(bracketed: re.Match[str], roles: tuple[str, ...], is_direct: bool) -> list[Name]:
    """Return the names before roles in brackets. A plural, such as `eds.`, is for all of them."""
    if bracketed["name"].count("(") > _MAX_BRACKETS:
        return [Name(bracketed[0])]
    *others, last = _split_at_commas(bracketed["name"], is_direct)
    if bracketed["remark"].lower().rstrip(".").endswith(("s", "hrsg", "hg")):
        others = [name._replace(roles=name.roles or roles) for name in others]
    return [*others, last._replace(roles=(*last.roles, *roles))]


def _uniform_list(parts: list[str]) -> list[Name]:
    """Return the names if all items have the same form, which shows that they are a list."""
    if len(parts) < 2:
        return []
    pairs = [", ".join(pair) for pair in zip(parts[::2], parts[1::2], strict=False)]
    alternates = len(parts) == 2 * len(pairs) and (
        all(map(_is_all_initials, parts[1::2]))
        or (len(pairs) > 1 and " " not in "".join(parts[::2]) and _are_forenames(parts[1::2]))
    )
    if alternates and all(map(forms.is_inverted, pairs)):
        return [Name(pair, Kind.PERSON) for pair in pairs]
    if all(map(forms.ends_in_legal_form, parts)):
        return [Name(part, Kind.BODY) for part in parts]
    if all(forms.split_initials(part) and forms.could_be_personal(part) for part in parts):
        return [Name(part, Kind.PERSON) for part in parts]
    # In a script without capitals or spaces, two items may be one person's surname and forename.
    # Three or more items must be a list.
    is_caseless = all(part.isalpha() and part.lower() == part.upper() for part in parts)
    return [_read_one_name(part) for part in parts] if is_caseless and len(parts) > 2 else []


def _people_in(parts: list[str], joined: list[Name], is_direct: bool) -> list[Name]:
    """Read the parts as full names in direct order, perhaps followed by a role or affiliation.

    Return an empty list if they cannot be read in that way.
    """
    names = [_read_one_name(part) for part in parts]
    is_full = [_could_be_person(name.text) for name in names]
    count = is_full.index(False) if False in is_full else len(names)
    people, rest = names[:count], ", ".join(parts[count:])
    has_and = len(joined) > 1
    if not rest:
        # Two parts may be two people, or one person with a double surname. They are two people if
        # "and" joins them, if the source never inverts names, or if each is clearly a whole name.
        is_certain = has_and or is_direct or all(map(_is_whole_name, people))
        return people if count > 2 or (count == 2 and is_certain) else []
    if not people or forms.is_word(rest, "legal-forms") or forms.LIFE_DATES.fullmatch(f" {rest}"):
        return []
    if has_and and rest == joined[-1].text:
        is_whole = " " in rest or forms.is_word(rest, "agencies")
        is_second_name = is_whole and _is_surely_person(people[0].text)
        return names if count > 1 or is_second_name else []
    if count == 1 and forms.is_inverted(", ".join(parts[:2])):
        return []
    # After a comma, "Director" or "Reporter" is more often a job than a part in this work.
    is_job = rest.istitle() and forms.has_word(rest, "job") and not rest.startswith("Editor")
    if not is_job and (roles := _roles_in(rest)):
        return [name._replace(roles=roles) for name in people]
    if has_and and count == 1 and joined[0].text == people[0].text:
        return []
    # Keep all the rest as one remark. After "Ann Roe, Harbour Trust" there may be a place, which
    # would look like another name.
    return [*people[:-1], people[-1]._replace(remark=rest)]


def _could_be_person(text: str) -> bool:
    return forms.could_be_full_name(text) and judge_name(text).kind != Kind.BODY


def _is_surely_person(text: str) -> bool:
    return judge_name(text) == (Kind.PERSON, "")


def _are_forenames(parts: list[str]) -> bool:
    return all(_is_all_initials(p) or uses_of(p.partition(" ")[0]).is_given for p in parts)


def _is_whole_name(name: Name) -> bool:
    return bool(name.kind) or uses_of(name.text.partition(" ")[0]).is_given


def _comma_parts(text: str) -> list[str]:
    """Split at commas, but keep a suffix such as `Jr.` with the name before it."""
    parts: list[str] = []
    for part in split_list(text, ",،，"):
        is_suffix = parts and forms.is_suffix(part, parts[-1]) and not _is_all_initials(parts[-1])
        if is_suffix or (parts and forms.is_title(part)):
            parts[-1] += f", {part}"
        else:
            parts.append(part)
    return parts


def _read_one_name(text: str) -> Name:
    """Split a name from the roles and the remark that follow it."""
    if (cjk := _ROLE_AFTER_CJK_NAME.fullmatch(text)) and (roles := _roles_in(cjk["role"])):
        return Name(cjk["name"], forms.kind_of(cjk["name"]), roles)
    if remark := _job_or_place(text):
        return Name(text.removesuffix(remark), remark=remark.strip())
    name = text
    if (bracketed := _BRACKETED.fullmatch(text)) and not _belongs_to_name(bracketed):
        name, remark = bracketed["name"], bracketed["remark"]
    name, after = _split_after_name(name)
    roles = _roles_in(after) + _roles_in(remark)
    remark = ", ".join(part for part in (after, remark) if part and not _roles_in(part))
    if remark and not (forms.is_inverted(name) or _could_be_person(name)):
        return Name(text, forms.kind_of(text))
    return Name(name, forms.kind_of(name), roles, remark=remark)


def _job_or_place(text: str) -> str:
    """Return the end of `Ann Roe Staff Writer` or `Ann Roe in Paris`, or else ""."""
    found = _JOB_OR_PLACE_AT_END.search(text)
    if not found or "," in text or forms.is_body(found["place"] or ""):
        return ""
    return found[0] if _is_surely_person(text[: found.start()]) else ""


def _split_after_name(text: str) -> tuple[str, str]:
    """Return a name, and the role or remark that follows a comma, a full stop or a dash."""
    if forms.is_inverted(text):
        return text, ""
    if len(pieces := _BEFORE_REMARK.split(text, 1)) == 2:
        name, rest = pieces
        # A full stop also comes before a subordinate body, as in "Skerry, Ronay. Harbour Board".
        is_remark = text[len(name)] != "." or forms.has_word(rest, "job")
        if _roles_in(rest) or (is_remark and _is_surely_person(name)):
            return name, rest
    parts = text.split(", ")
    for length in (4, 3, 2):
        head, rest = ", ".join(parts[:length]), ", ".join(parts[length:])
        # In "Roe, Ann, Poe, Ben" the rest may be another name.
        is_remark = not all(map(forms.could_be_personal, parts[length:]))
        if (
            forms.is_inverted(head)
            and not _BEFORE_REMARK.search(head)
            and (is_remark or _roles_in(rest))
        ):
            return head, rest
    if len(parts) > 1 and parts[-1].islower() and _roles_in(parts[-1]):
        return ", ".join(parts[:-1]), parts[-1]
    return text, ""


def _belongs_to_name(bracketed: re.Match[str]) -> bool:
    """Return whether the brackets hold life dates, a fuller form, or a word such as `Firm`."""
    remark = bracketed["remark"]
    return bool(
        forms.LIFE_DATES.fullmatch(f" {remark}")
        or forms.is_word(remark.partition(":")[0], "body-qualifiers")
        or (forms.fuller_form(bracketed[0].rstrip(".")) and not _roles_in(remark))
    )


def _is_all_initials(text: str) -> bool:
    return all(map(forms.is_initials, text.split()))

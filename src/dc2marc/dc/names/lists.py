"""Find the names in one value, which may be a list, a byline, or a name with an affiliation."""

import re
from typing import NamedTuple

from dc2marc.dc.description import Kind
from dc2marc.dc.names import forms
from dc2marc.dc.text.cache import cached_per_description
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.values.identifiers import ORCID, orcid_in
from dc2marc.dc.values.relators import relator_term

_BYLINE = lazy_pattern(
    r"(?:(?:(?P<verb>\w+) )?by:?|(?P<foreign>von|par|por|door|autor:|author:)) (?P<names>.+)", re.I
)
_COPYRIGHT_OR_CREDIT = lazy_pattern(
    r"\(c\)|copyright\b(?! (?:office|agency|clearance))"
    r"|(?:developed|designed|powered|generated|hosted) by\b",
    re.I,
)
_AND = lazy_pattern(r",? (?:and|AND|&|und|et|y|/) ")
_ET_AL = lazy_pattern(r",? (?:et al\.?|and others)$")
_BRACKETED = lazy_pattern(r"(?P<name>[^()\[\]]+?) ?[(\[](?P<remark>[^()\[\]]+)[)\]]\.?")
_PLAIN_WORD = r"(?:[^\W\d_]\.|[^\W\d_]++(?:[-'’][^\W\d_]++)*)"
_PLAIN = lazy_pattern(rf"(?:{_PLAIN_WORD}, )?{_PLAIN_WORD}(?: {_PLAIN_WORD})*")
_FINAL_FULL_STOP = lazy_pattern(r"(?<=[^\W\d_]{4})\.$|(?<=[.,])\.$|(?<=[0-9])\.$")


class Name(NamedTuple):
    """One name from a value, with what the text around it says about it."""

    text: str
    kind: Kind = Kind.NONE
    role: str = ""
    orcid: str = ""
    remark: str = ""  # an affiliation or a job title


def is_notice(text: str) -> bool:
    """Return whether the text is a copyright notice or a credit such as `Powered by`."""
    return (
        "©" in text
        or "all rights reserved" in text.lower()
        or bool(_COPYRIGHT_OR_CREDIT.match(text))
    )


@cached_per_description
def find_names(text: str, *, in_direct_order: bool = False) -> list[Name]:
    """Split a value into its names, each with its kind, role, ORCID iD and affiliation.

    Set `in_direct_order` if the source never puts the surname first. Its commas then separate
    names.
    """
    if _is_one_plain_name(text):
        return [Name(text, forms.kind_of(text))]
    listed, role = _without_byline(_ET_AL.sub("", text))
    is_direct = in_direct_order or not text.startswith(listed)
    names = []
    for item in split_list(listed, ";；、"):
        bare = " ".join(re.sub(r"[(\[<] *[)\]>]", "", ORCID.sub("", item)).split())
        found = _split_at_bars(bare, is_direct)
        names += found
        if names and len(found) <= 1 and (orcid := orcid_in(item)):
            names[-1] = names[-1]._replace(orcid=orcid, kind=Kind.PERSON)
    return [
        name._replace(role=name.role or role, kind=_kind_from_job_title(name)) for name in names
    ]


def _is_one_plain_name(text: str) -> bool:
    """Return whether the value is like `Ann B. Roe` or `Roe, Ann B.`, and needs no splitting."""
    if not _PLAIN.fullmatch(text) or _AND.search(text) or _BYLINE.fullmatch(text):
        return False
    return "," not in text or (forms.is_inverted(text) and not _uniform_list(text.split(", ")))


def _kind_from_job_title(name: Name) -> Kind:
    has_job = forms.has_word(name.remark, "job") and forms.could_be_full_name(name.text)
    return name.kind or (Kind.PERSON if has_job else Kind.NONE)


def _without_byline(text: str) -> tuple[str, str]:
    """Remove an opening such as `Edited by`. Return the names and the role that it gives."""
    byline = _BYLINE.fullmatch(text)
    if not byline:
        return text, ""
    role = relator_term(byline["verb"] or "")
    is_other_phrase = (
        byline["verb"] and not role and byline["verb"].lower() not in ("posted", "text")
    )
    # In "Von Braun, Wernher", "Von" is part of the name and does not mean "by".
    is_particle = byline["foreign"] and " " not in byline["names"].partition(",")[0]
    return (text, "") if is_other_phrase or is_particle else (byline["names"], role)


def _split_at_bars(text: str, is_direct: bool) -> list[Name]:
    """Split at `|`, which separates either two names, or a name from the name of its site."""
    parts = split_list(text, "|")
    are_names = all(forms.could_be_full_name(part) or forms.is_inverted(part) for part in parts)
    if " | " not in text or are_names:
        return [name for part in parts for name in _split_at_commas(part, is_direct)]
    *names, last = _split_at_commas(parts[0], is_direct)
    return [*names, last._replace(remark=" | ".join(filter(None, (last.remark, *parts[1:]))))]


def _split_at_commas(text: str, is_direct: bool) -> list[Name]:
    """Split at the commas and conjunctions that separate names, and not at those within a name."""
    text = _FINAL_FULL_STOP.sub("", text.strip(" ,")) or text
    parts = _comma_parts(_AND.sub(", ", text))
    if uniform := _uniform_list(parts):
        return uniform
    joined = [_read_one_name(part) for part in _AND.split(text)]
    if all(forms.is_inverted(name.text) for name in joined):
        return joined
    return _people_in(parts, joined, is_direct) or [_read_one_name(text)]


def _uniform_list(parts: list[str]) -> list[Name]:
    """Return the names if all items have the same form, which shows that they are a list."""
    if len(parts) < 2:
        return []
    pairs = [", ".join(pair) for pair in zip(parts[::2], parts[1::2], strict=False)]
    alternates = len(parts) == 2 * len(pairs) and all(map(_is_all_initials, parts[1::2]))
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
    is_full = [forms.could_be_full_name(name.text) for name in names]
    count = is_full.index(False) if False in is_full else len(names)
    people, rest = names[:count], ", ".join(parts[count:])
    has_and = len(joined) > 1
    if not rest:
        # Two parts may be two people, or one person with a double surname. They are two people if
        # "and" joins them, if the source never inverts names, or if each is clearly a whole name.
        is_certain = has_and or is_direct or all(name.kind for name in people)
        return people if count > 2 or (count == 2 and is_certain) else []
    if not people or forms.is_word(rest, "legal-forms") or forms.LIFE_DATES.fullmatch(f" {rest}"):
        return []
    if has_and and rest == joined[-1].text:
        return names if count > 1 else []
    if role := relator_term(rest) if len(rest) > 3 or rest.endswith(".") else "":
        return [name._replace(role=role) for name in people]
    # Keep all the rest as one remark. After "Ann Roe, Harbour Trust" there may be a place, which
    # would look like another name.
    return [*people[:-1], people[-1]._replace(remark=rest)]


def _comma_parts(text: str) -> list[str]:
    """Split at commas, but keep a suffix such as `Jr.` with the name before it."""
    parts: list[str] = []
    for part in split_list(text, ",،，"):
        if parts and forms.is_suffix(part, parts[-1]) and not _is_all_initials(parts[-1]):
            parts[-1] += f", {part}"
        else:
            parts.append(part)
    return parts


def _read_one_name(text: str) -> Name:
    """Split a name from a role or remark that follows in brackets, or after an inverted name."""
    name, remark = text, ""
    if (bracketed := _BRACKETED.fullmatch(text)) and not _belongs_to_name(bracketed):
        name, remark = bracketed["name"], bracketed["remark"]
    elif not forms.is_inverted(text):
        parts = text.split(", ")
        for length in (3, 2):
            head = ", ".join(parts[:length])
            # In "Roe, Ann, Poe, Ben" the rest may be another name.
            is_remark = not all(map(forms.could_be_personal, parts[length:]))
            if forms.is_inverted(head) and (is_remark or relator_term("".join(parts[length:]))):
                name, remark = head, ", ".join(parts[length:])
                break
    if role := relator_term(remark):
        return Name(name, forms.kind_of(name), role)
    if not (forms.is_inverted(name) or forms.could_be_full_name(name)):
        return Name(text, forms.kind_of(text))
    return Name(name, forms.kind_of(name), remark=remark)


def _belongs_to_name(bracketed: re.Match[str]) -> bool:
    """Return whether the brackets hold life dates or the fuller form of the initials."""
    remark = bracketed["remark"]
    forenames = bracketed["name"].partition(", ")[2]
    is_fuller = (
        forenames.endswith(".") and remark[0] == forenames[0] and forms.could_be_personal(remark)
    )
    return is_fuller or bool(forms.LIFE_DATES.fullmatch(f" {remark}"))


def _is_all_initials(text: str) -> bool:
    return all(map(forms.is_initials, text.split()))

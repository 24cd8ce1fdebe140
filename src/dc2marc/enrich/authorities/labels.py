"""Work out the kind and the subfields of a heading that a file gives only as a label."""

from typing import NamedTuple

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.names import forms
from dc2marc.dc.names.parts import units_of
from dc2marc.dc.tables import word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values import places
from dc2marc.dc.values.subjects import kind_of_heading
from dc2marc.enrich.authorities.authority import (
    DASHES,
    DIRECT_ORDER,
    FAMILY,
    FORENAME,
    JURISDICTION,
    SURNAME,
    Authority,
    HeadingKind,
    Subfields,
    split_label,
)
from dc2marc.enrich.authorities.vocabularies import FAST, LC_NAMES, LCGFT, LCSH

_ABOUT = r"(?:approximately |ca\. )?"
_DATE = r"[0-9]{1,4}\??(?: or [0-9]{1,4})?(?: (?:B\.C|A\.D)\.)?(?: [A-Z][a-z]+\.? [0-9]{1,2})?"
_DATES = lazy_pattern(
    rf",? (?P<all>(?P<prefix>[bd]\. |fl\. |active )?{_ABOUT}"
    rf"(?:(?P<first>{_DATE})(?P<dash>-)?|-(?=.))(?:{_ABOUT}(?P<last>{_DATE}))?"
    r"|(?:active )?[0-9]+(?:st|nd|rd|th) cent(?:ury|\.))\.?$"
)
_YEAR = lazy_pattern("[0-9]{3,4}")
_BRACKETS = lazy_pattern(r" \(([^()]+)\)")
_NUMERATION = lazy_pattern(r" (?=[IVX]+,?$)")
_TITLE_AFTER_FORENAME = lazy_pattern(
    r"[^,]+,(?= (?:(?:Saint|Pope)(?:,|$)|of |[A-Z][a-z]+(?:, consort)? of [A-Z]))"
)
_FAMILY = lazy_pattern(r"[A-ZÀ-Þ][^,()]* family(?: \(.*\))?|.* \(Family\b.*\)")
_MEETING = lazy_pattern(r"(.+?) (\((?:[0-9]+(?:st|nd|rd|th) : )?[0-9]{4}[-0-9]*(?: : .+)?\))")
_QUALIFIER = lazy_pattern(r" \(([^()]+)\)$")


class PersonalName(NamedTuple):
    """The parts of a heading such as `Roe, A. B. (Ann Beth), 1901-1990` that can be compared."""

    name: str
    fuller_form: str = ""
    born: int = 0
    died: int = 0


def parse_person(label: str) -> PersonalName:
    """Split a person's heading. A title or an occupation, such as `Sir`, is left out."""
    born = died = 0
    if not label[-1:].isalpha() and (dates := _DATES.search(label)):
        label = label[: dates.start()]
        first, last = _year(dates["first"]), _year(dates["last"])
        if dates["prefix"] == "d. ":
            died = first
        elif dates["prefix"] == "b. " or not dates["prefix"]:
            born, died = first if dates["dash"] or dates["prefix"] else 0, last
    fuller_form = ""
    if "(" in label:
        bracketed, label = _BRACKETS.findall(label), _BRACKETS.sub("", label)
        fuller_form = next((text for text in bracketed if _is_fuller_form(text, label)), "")
    return PersonalName(",".join(label.split(",")[:2]), fuller_form, born, died)


def split_qualifier(label: str) -> tuple[str, str]:
    """Split `Mercury (Planet)` into the term and its qualifier, which may be empty."""
    found = _QUALIFIER.search(label) if label.endswith(")") else None
    return (label[: found.start()], found[1]) if found else (label, "")


def may_be_person(authority: Authority) -> bool:
    """Tell quickly whether the authority could be that of a person. `completed` decides."""
    if authority.kind:
        return authority.kind == HeadingKind.PERSON and not authority.is_family
    label = authority.label
    return authority.vocabulary != LCSH and ", " in label and DASHES not in label


def completed(authority: Authority) -> Authority:
    """Return the authority with a kind and subfields, judged from its label if it lacks them.

    The kind stays unknown for a name that shows no sign of what it names.
    """
    if authority.subfields:
        return authority
    main, *subdivisions = split_label(authority.label)
    has_works = bool(authority.citations) and may_be_person(authority)
    has_orcid = any(identifier.startswith("orcid:") for identifier in authority.identifiers)
    kind = authority.kind or (
        HeadingKind.PERSON if has_works or has_orcid else _kind_of(main, authority.vocabulary)
    )
    subfields, indicator = _main_subfields(main, kind)
    # FAST writes a place after the larger places that hold it.
    code = "z" if authority.vocabulary == FAST and kind == HeadingKind.PLACE else ""
    subfields += tuple((code, subdivision) for subdivision in subdivisions)
    return authority._replace(kind=kind, subfields=subfields, indicator=indicator)


def _year(date: str | None) -> int:
    found = _YEAR.match(date) if date and "B.C." not in date else None
    return int(found[0]) if found else 0


def _is_fuller_form(bracketed: str, name: str) -> bool:
    """Tell `(Ann Beth)` from `(Writer on tides)` after `Roe, A.`."""
    initials = {word[0] for word in name.partition(", ")[2].split()}
    words = bracketed.split()
    is_name = all(word[0].isupper() for word in words) and (len(words) > 1 or "." in name)
    return is_name and any(word[0] in initials for word in words)


def _kind_of(main: str, vocabulary: str) -> HeadingKind:
    if vocabulary == LCGFT:
        return HeadingKind.GENRE
    if _FAMILY.fullmatch(main) and (" " not in main.partition(" family")[0] or "(F" in main):
        return HeadingKind.PERSON
    if vocabulary == LC_NAMES:
        return _kind_of_name(main)
    term, qualifier = split_qualifier(main)
    if qualifier in word_set("linking", "place-qualifiers") or _is_geographic(term, qualifier):
        return HeadingKind.PLACE
    kind = kind_of_heading(main, is_controlled=True)
    if kind == Kind.PLACE and not qualifier and _is_general_region(main):
        return HeadingKind.TOPIC
    if not kind and vocabulary != LCSH and " " in main and main.istitle() and forms.is_body(main):
        return HeadingKind.BODY
    if kind == Kind.PERSON and vocabulary == LCSH:
        return HeadingKind.TOPIC  # LCSH has no real persons, and fictitious ones are topics
    return HeadingKind(kind) if kind else HeadingKind.TOPIC


def _is_geographic(term: str, qualifier: str) -> bool:
    """Tell whether this is a proper name that LCSH treats as a place, such as that of a dam."""
    *start, last = term.split() or [""]
    if len(start) > 1 and start[-1] == "of" and not qualifier:  # as in `Horn of Africa`
        return start[0] in word_set("linking", "parts-of-places") and places.is_surely_place(last)
    is_feature = bool(start) and start[-1][0].isupper() and last in word_set("linking", "features")
    return is_feature and (not qualifier or places.is_place(f"{start[0]} ({qualifier})"))


def _is_general_region(term: str) -> bool:
    """Tell `Solar active regions`, which is a topic, from `Arctic regions`."""
    *start, last = term.split()
    return last == "regions" and len(start) > 1 and not any(word.istitle() for word in start[1:])


def _kind_of_name(label: str) -> HeadingKind:
    if _MEETING.fullmatch(label) and ". " not in label.partition(" (")[0]:
        return HeadingKind.MEETING
    if places.is_surely_place(label):
        return HeadingKind.PLACE
    if forms.is_body(label) or kind_of_heading(label, is_controlled=True) == Kind.BODY:
        return HeadingKind.BODY
    surname, _, forenames = parse_person(label).name.partition(", ")
    # A work follows its author's name after a full stop, as in `Roe, Ann. Poems`.
    has_title = any(len(part.rpartition(" ")[2]) > 3 for part in label.split(". ")[:-1])
    is_person = forenames and forms.could_be_personal(surname) and not has_title
    return HeadingKind.PERSON if is_person else HeadingKind.UNKNOWN


def _main_subfields(main: str, kind: HeadingKind) -> tuple[Subfields, str]:
    """Return the subfields of a heading without subdivisions, and its first indicator."""
    if kind == HeadingKind.PERSON:
        if _FAMILY.fullmatch(main):
            return (("a", main),), FAMILY
        subfields = _person_subfields(main)
        return subfields, SURNAME if ", " in subfields[0][1] else FORENAME
    if kind == HeadingKind.BODY:
        *larger, last = units_of(Statement(value=main, kind=Kind.BODY)) or [main]
        top, *units = [*(f"{unit}." for unit in larger), last]
        is_government = bool(larger) and places.is_surely_place(larger[0])
        subfields = (("a", top), *(("b", unit) for unit in units))
        return subfields, JURISDICTION if is_government else DIRECT_ORDER
    if kind == HeadingKind.MEETING:
        return _meeting_subfields(main), DIRECT_ORDER
    return (("a", main),), ""


def _person_subfields(label: str) -> Subfields:
    """Split a label so that its subfields, joined by spaces, give the label again."""
    dates = _DATES.search(label)
    rest = label[: dates.start("all")].rstrip() if dates else label
    name = parse_person(label)
    start = rest.partition(" (")[0]
    end = len(name.name) + 1 if start.count(",") > 1 else len(start)
    if title := _TITLE_AFTER_FORENAME.match(rest):
        end = title.end()
    subfields = [("a", rest[:end])]
    if ", " not in rest[:end] and len(numbered := _NUMERATION.split(rest[:end])) == 2:
        subfields = [("a", numbered[0]), ("b", numbered[1])]
    for addition in filter(None, map(str.strip, rest[end:].replace(" (", "\n(").split("\n"))):
        is_fuller_form = name.fuller_form and addition.startswith(f"({name.fuller_form})")
        if is_fuller_form and "), " in addition:
            subfields += [("q", f"({name.fuller_form}),"), ("c", addition.partition("), ")[2])]
        else:
            subfields.append(("q" if is_fuller_form else "c", addition))
    return (*subfields, ("d", label[dates.start("all") :])) if dates else tuple(subfields)


def _meeting_subfields(label: str) -> Subfields:
    if not (found := _MEETING.fullmatch(label)):
        return (("a", label),)
    parts = found[2].replace(" : ", " :\n").split("\n")
    codes = "dc" if _YEAR.match(parts[0], 1) else "ndc"
    parts[len(codes) - 1 :] = [" ".join(parts[len(codes) - 1 :])]
    return (("a", found[1]), *((c, part) for c, part in zip(codes, parts, strict=True) if part))

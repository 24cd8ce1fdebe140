"""Split lists of subjects, and tell what a subject heading names."""

import re
from functools import cache

from dc2marc.dc.description import Kind
from dc2marc.dc.names import forms
from dc2marc.dc.names.lexicon import uses_of
from dc2marc.dc.tables import sections, word_set
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values import places

_SUBDIVISION_SIGN = lazy_pattern(r" ?(?:--(?!-)|—) ?")
_LOOSE_DASH = lazy_pattern(r" [-–] ")
_FULL_STOP = lazy_pattern(r"(?<=[\w)])\. ")
_DATED_HEADING = lazy_pattern(r", (?:approximately )?[0-9]{4}-([0-9]{4})?(?![0-9])")
_NESTED_BRACKETS = lazy_pattern(r"\([^()]*\(")
_SERIAL_COMMA = lazy_pattern(r", (and|or|&) [^,]*$")
# As in 2,4-D and 20,000 leagues, and in Weirs, Inc.
_INNER_COMMA = lazy_pattern(
    r",(?<![0-9]{4},)(?<=[0-9],)(?=[0-9](?![0-9])|[0-9]{3}(?![0-9]))|,(?= (?i:jr|sr|inc|ltd)\b)"
)
_MAX_HEADING_PARTS = 5  # parts between commas
_MAX_HEADING_CHARACTERS = 300
_MIN_LIFE, _MAX_LIFE = 15, 115
_SUBORDINATE_BODY = lazy_pattern(r"(?<=[a-z)])\. (?=[A-Z])")


def is_in_list(text: str, name: str) -> bool:
    """Return whether the whole text is a phrase of the named list in subjects.toml."""
    return key(text) in _phrases(name)


def is_placeholder(text: str) -> bool:
    """Return whether the text only fills a required field, as `None` or `Other` does."""
    return is_in_list(text, "placeholders")


def subdivisions_of(heading: str) -> list[str]:
    """Return the main heading, followed by its subdivisions."""
    return _SUBDIVISION_SIGN.split(heading)


@cached_if_short
def split_keywords(text: str, *, is_itemised: bool, is_comma_list: bool) -> list[str]:
    """Split keywords at dashes, full stops or commas, but keep a heading or a name whole.

    `is_itemised` says that the source has a better way to separate its subjects, so that a comma is
    probably part of a heading. `is_comma_list` says that the field is meant for a list with commas.
    """
    if heading := _with_lost_subdivisions(text):
        return [heading]
    if len(subdivisions_of(text)) > 1 or _NESTED_BRACKETS.search(text):
        return [text]
    if len(dashed := _LOOSE_DASH.split(text)) > 2 and text.count(",") < len(dashed):
        return dashed
    if len(sentences := _split_at_full_stops(text)) > 1:
        return [item for one in sentences for item in _split_at_commas(one, is_itemised=True)]
    return _split_at_commas(text, is_itemised=is_itemised, is_comma_list=is_comma_list)


def mesh_headings(text: str, *, is_mesh: bool) -> list[str]:
    """Return a heading for each qualifier in `*Eels/growth & development/physiology`.

    Unless the text `is_mesh`, it is changed only if all its qualifiers are those of MeSH.
    """
    main, *qualifiers = [part.strip(" *") for part in text.split("/")]
    is_known = all(
        is_in_list(q.replace(" and ", " "), "mesh-qualifiers") and (is_mesh or q.islower())
        for q in qualifiers
    )
    if qualifiers and is_known and main and (is_mesh or not main.islower()):
        return [f"{main}--{qualifier}" for qualifier in qualifiers]
    return [(is_mesh and text.strip(" *")) or text]


def without_full_stop(text: str) -> str:
    """Remove the full stop at the end of a subject, unless it ends an abbreviation."""
    return text[:-1].rstrip() if text.endswith(".") and _ends_subject(text[:-1]) else text


@cached_if_short
def kind_of_heading(text: str, *, is_controlled: bool) -> Kind:
    """Return whether a subject names a person, a body or a place, if its form makes that sure.

    `is_controlled` says that it comes from a thesaurus. A plain keyword needs more evidence.
    """
    main, *subdivisions = subdivisions_of(text)
    if len(main) > _MAX_HEADING_CHARACTERS:
        return Kind.NONE
    is_heading = is_controlled or bool(subdivisions)
    if ", " in main and _is_person(main, is_heading=is_heading):
        return Kind.PERSON
    if not is_heading:
        return Kind.PLACE if "(" in main and places.is_place_among_keywords(main) else Kind.NONE
    if places.is_surely_place(main) or (", " in main and _is_town_and_state(main)):
        return Kind.PLACE
    return Kind.BODY if _is_body(main) else Kind.NONE


def _with_lost_subdivisions(text: str) -> str:
    """Return a heading such as `Piers - Wales` or `Roe, Ann, Diaries` with `--`, or else ""."""
    if len(text) > _MAX_HEADING_CHARACTERS:
        return ""
    text = without_full_stop(text)
    parts = _LOOSE_DASH.split(text)
    if 1 < len(parts) <= _MAX_HEADING_PARTS and any(
        is_in_list(part, "subdivisions") or places.is_well_known_place(part) for part in parts[1:]
    ):
        return "--".join(parts)
    name, _, last = text.rpartition(", ")
    if ", " not in name or not is_in_list(last, "subdivisions"):
        return ""
    # A subdivision of one word, such as "History", may as well be the last of three keywords.
    is_name = _is_person(name, is_heading=True) or (" " in last and forms.is_inverted(name))
    return f"{name}--{last}" if is_name else ""


def _split_at_full_stops(text: str) -> list[str]:
    """Split `Eels. Weirs. Mills.`, but not `Wales. Office of Weirs` or a person with a work."""
    if ". " not in text or _DATED_HEADING.search(text):
        return [text]
    items, start = [], 0
    for stop in _FULL_STOP.finditer(text):
        if _ends_subject(text[max(start, stop.start() - 20) : stop.start()]):
            items.append(text[start : stop.start()])
            start = stop.end()
    items.append(text[start:])
    is_list = len(items) > 2 or text.endswith(".")
    if (
        not is_list
        or text.count(",") > len(items)
        or key(items[0]) in word_set("subjects", "works")
    ):
        return [text]
    return [text] if _is_body(". ".join(items[:2])) else items


def _ends_subject(text: str) -> bool:
    """Return whether a full stop after this text ends it, and is not that of an abbreviation."""
    last = text.rpartition(" ")[2].rpartition("--")[2].lstrip("(")
    return (
        (len(last) > 2 or last[-1:].isdigit() or (len(last) == 2 and last.isupper()))
        and "." not in last
        and key(last) not in word_set("subjects", "abbreviations")
    ) or last.endswith(")")


def _split_at_commas(text: str, *, is_itemised: bool, is_comma_list: bool = False) -> list[str]:
    """Split a list of keywords at its commas, but keep a heading that contains commas whole."""
    # Hide the inner commas as line breaks while splitting. A cleaned value has no line breaks.
    listed = split_list(_INNER_COMMA.sub("\n", text), ",，、،")
    items = [item.replace("\n", ",") for item in listed]
    if len(items) > _MAX_HEADING_PARTS:
        return [*items[:-1], re.sub("^(?:and|&) ", "", items[-1])]
    if _DATED_HEADING.search(text) or _SERIAL_COMMA.search(text) or _is_name(items):
        is_list = False
    elif len(items) == 2 and ", " in text and not is_comma_list:
        # "Tides, Atmospheric" and "Skerry, Orkney" are one heading each.
        is_list = not is_itemised and (
            any(item[0].islower() for item in items) or _are_two_phrases(*items)
        )
    else:
        is_list = len(items) > 3 or not is_itemised
    return items if is_list else [text]


def _are_two_phrases(first: str, second: str) -> bool:
    """Tell `Tide mills, Eel weirs` from an inverted heading, a person, a body and a place."""
    if " " not in first or " " not in second:
        return False
    start, *_, end = second.split()
    return not (
        (second.istitle() and first.split()[-1].islower())  # as in "Folk songs, Old Norse"
        or (end[0].isupper() and (uses_of(start).is_given or not uses_of(start).is_common))
        or any(places.is_place(item) or forms.is_body(item) for item in (first, second))
    )


def _is_name(items: list[str]) -> bool:
    """Return whether the parts between commas make one name, as `Roe, Ann, Jr.` does."""
    if len(items) < 2:
        return False
    last = items[-1]
    return (
        key(last.partition(", ")[2]) in ("jr", "sr", "inc", "ltd")
        or (len(items) == 2 and last.endswith(".") and forms.is_initials(last.split()[-1]))
        or "etc." in items[:-1]
        or any(item.endswith((" of", " of the")) for item in items)  # Orm, Battle of, 1801
        or (last.isdigit() and key(items[0].split()[-1]) in word_set("subjects", "events"))
    )


def _is_person(name: str, *, is_heading: bool) -> bool:
    """Return whether this is `Surname, Forenames` with life dates, or with other good evidence."""
    dates = forms.LIFE_DATES.search(name)
    bare = forms.split_generation(re.sub(r" \([^()0-9]+\)", "", name))[0]
    surname, _, forenames = bare.partition(", ")
    if (
        "," in forenames
        or not (forms.could_be_personal(surname) and forms.could_be_personal(forenames))
        or not word_set("subjects", "events").isdisjoint(words(bare))
        or not word_set("subjects", "not-names").isdisjoint(words(bare))
        or forms.is_body(bare)
    ):
        return False
    if dates and not _could_be_life(dates[1]):
        return False
    if any(word.endswith(".") and len(word) == 2 for word in forenames.split()):
        return bool(dates) or (is_heading and not places.is_place(name))
    # Topics are inverted too, as in "Art, Christian" and "Poetry, Japanese, 1868-1912".
    forename, last = uses_of(forenames.split()[0]), uses_of(surname)
    if dates:
        is_town = places.is_well_known_place(forenames) and places.is_place(surname)
        is_topic = last.is_common and not forename.is_given
        return not (is_town or is_topic or forename.is_impersonal)
    is_topic = "(" in name or last.is_impersonal or forename.is_common
    is_adjective = key(forenames) in word_set("subjects", "adjectives")
    return (
        is_heading and forename.is_given and not (is_topic or is_adjective or places.is_place(name))
    )


def _could_be_life(dates: str) -> bool:
    years = [*map(int, re.findall("[0-9]+", dates))]
    if len(years) == 2:
        return _MIN_LIFE <= years[1] - years[0] <= _MAX_LIFE
    return not dates.isdigit()  # a year alone is the date of an event


def _is_town_and_state(name: str) -> bool:
    """Return whether this is a name such as `Ormby, Pa.`."""
    return name.endswith(".") and places.is_place(name)


def _is_body(name: str) -> bool:
    """Return whether a heading is a body, going by the capitals that mark a proper name."""
    if name.isupper() or name[-4:].isdigit():
        return False
    first, *units = _SUBORDINATE_BODY.split(name.partition(" (")[0], maxsplit=1)
    if units and places.is_well_known_place(first):
        first = f"Of {units[0]}"
    parts = first.split()
    if any(word.islower() and len(word) > 3 for word in parts):
        return False
    marks = [i for i, word in enumerate(parts) if key(word) in word_set("subjects", "bodies")]
    return any(
        (i > 0 and parts[i - 1] not in ("and", "&", "in")) or parts[1:2] in (["of"], ["de"])
        for i in marks
    )


@cache
def _phrases(name: str) -> frozenset[str]:
    return frozenset(map(key, sections("subjects")["phrases"][name]))

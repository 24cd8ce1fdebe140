"""A person's name in the parts of a catalogue heading."""

import re
from functools import lru_cache
from typing import NamedTuple

from dc2marc.dc.names import shape

# Languages whose names have two surnames, or begin with the surname.
_TWO_SURNAMES = frozenset({"baq", "cat", "glg", "spa"})
_SURNAME_FIRST = frozenset({"chi", "hun", "jpn", "kor", "vie"})
_INITIALS_LAST = re.compile(r"(.*[a-z]) ([A-Z]{1,3})")


class Heading(NamedTuple):
    name: str
    is_inverted: bool
    generation: str = ""
    fuller_form: str = ""
    dates: str = ""


@lru_cache(maxsize=256)
def heading(text: str, language: str = "") -> Heading:
    """Where the surname cannot be told with confidence, the name stays in direct order."""
    dates = shape.LIFE_DATES.search(text)
    fuller_form = shape.FULLER_FORM.search(shape.LIFE_DATES.sub("", text))
    parts = [part.strip("\u200c ") for part in shape.bare_name(text).split(",")]
    generation = next((part for part in parts[1:] if shape.is_word(part, "generations")), "")
    parts[1:] = [p for p in parts[1:] if p and p != generation and not shape.is_word(p, "degrees")]
    name = ", ".join(parts)
    if len(parts) == 1:
        name, suffix = _invert(name, language)
        generation = generation or suffix
    return Heading(
        name,
        "," in name,
        generation,
        fuller_form[1] if fuller_form else "",
        dates[1].replace(" - ", "-").replace("–", "-") if dates else "",
    )


def _invert(name: str, language: str) -> tuple[str, str]:
    if (cited := _INITIALS_LAST.fullmatch(name)) and not shape.is_word(cited[2], "generations"):
        return f"{cited[1]}, {' '.join(f'{initial}.' for initial in cited[2])}", ""
    if language in _SURNAME_FIRST or not shape.could_be_full_name(name):
        return name, ""
    from nameparser import parse

    parsed = parse(name)
    if not (parsed.given and parsed.family) or not _is_alphabetic(name):
        return name, ""
    middle = [word for word in parsed.middle.split() if not shape.is_initials(word)]
    if language in _TWO_SURNAMES and middle:
        return name, ""
    # A capitalised prefix stays with the surname; a small one follows the forenames.
    moved = parsed.family_particles if parsed.family_particles.islower() else ""
    surname = parsed.family_base if moved else parsed.family
    forenames = " ".join(filter(None, (parsed.given, parsed.middle, moved)))
    generation = next((s for s in parsed.suffix.split(", ") if shape.is_word(s, "generations")), "")
    return f"{surname}, {forenames}", generation


def _is_alphabetic(name: str) -> bool:
    """Latin, Greek or Cyrillic. Other scripts have other customs of naming."""
    return name.lower() != name.upper()

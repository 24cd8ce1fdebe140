"""Split a person's name into the parts of a catalogue heading."""

from typing import NamedTuple

from dc2marc.dc.names import forms
from dc2marc.dc.text.cache import cached_per_description
from dc2marc.dc.text.patterns import lazy_pattern

# Languages whose names have two surnames, or begin with the surname.
_TWO_SURNAMES = frozenset({"baq", "cat", "glg", "spa"})
_SURNAME_FIRST = frozenset({"chi", "hun", "jpn", "kor", "vie"})
_PATRONYMIC_LAST = lazy_pattern(r"(\S+) (\S+ \S+(?:вич|вна|ична))")


class Heading(NamedTuple):
    """The parts of a heading such as `Roe, A. B., Jr. (Ann Beth), 1901-1990`."""

    name: str
    is_inverted: bool
    generation: str = ""
    fuller_form: str = ""
    dates: str = ""


@cached_per_description
def heading(text: str, language: str = "") -> Heading:
    """Return the heading for a person's name, with the surname first where possible.

    If it is not clear which part is the surname, the name stays in direct order.
    """
    dates = forms.LIFE_DATES.search(text)
    fuller_form = forms.FULLER_FORM.search(forms.LIFE_DATES.sub("", text))
    name, generation = forms.split_generation(text)
    parts = [part.strip("\u200c ") for part in name.split(",")]
    name = ", ".join(filter(None, parts)) if len(parts) > 1 else _invert(name, language)
    return Heading(
        name,
        "," in name,
        generation,
        fuller_form[1] if fuller_form else "",
        dates[1].replace(" - ", "-").replace("–", "-") if dates else "",
    )


def _invert(name: str, language: str) -> str:
    if cited := forms.split_initials(name):
        return ", ".join(cited)
    if formal := _PATRONYMIC_LAST.fullmatch(name):
        return ", ".join(formal.groups())
    if language in _SURNAME_FIRST or not (forms.could_be_full_name(name) and _is_alphabetic(name)):
        return name
    from nameparser import parse

    parsed = parse(name)
    middle = [word for word in parsed.middle.split() if not forms.is_initials(word)]
    if not (parsed.given and parsed.family) or (language in _TWO_SURNAMES and middle):
        return name
    if parsed.suffix or parsed.nickname:
        # What nameparser takes for a suffix or a nickname may really be the surname.
        return name
    # A capitalised prefix stays with the surname; a small one follows the forenames.
    moved = parsed.family_particles if parsed.family_particles.islower() else ""
    surname = parsed.family_base if moved else parsed.family
    return (
        f"{surname}, {' '.join(filter(None, (parsed.title, parsed.given, parsed.middle, moved)))}"
    )


def _is_alphabetic(name: str) -> bool:
    """Return whether the name's script has upper and lower case, as Latin and Cyrillic do.

    Names in other scripts follow other customs, so they are not inverted.
    """
    return name.lower() != name.upper()

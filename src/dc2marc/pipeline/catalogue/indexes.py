"""Chooses a catalogue's index names, from the presets in indexes.toml and the user's own."""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from dc2marc.dc.text.spelling import suggestion
from dc2marc.errors import UsageError

_DEFAULT_PRESET = "koha"
_INDEX = r"(?:[\w.-]+(?: *==?| +(?:all|adj|exact))?)?"  # a name, and perhaps a relation


class CatalogueProfile(NamedTuple):
    """How a catalogue is searched, and where its records hold its own number."""

    indexes: dict[str, str]  # by fact, such as `doi`; an empty one is not searched
    number_fields: tuple[str, ...]  # such as `999$c` or `001`


def choose_profile(address: str, choices: Iterable[str]) -> CatalogueProfile:
    """Return the profile for the values of --catalogue-index. A wrong one raises UsageError.

    Each choice is a preset's name or FACT=INDEX. Without a preset, the address suggests one.
    """
    presets = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    suggested = (name for name, p in presets.items() if "path" in p and p["path"] in address)
    preset = presets[next(suggested, _DEFAULT_PRESET)]
    own = {}
    for choice in choices:
        name, is_index, index = (part.strip() for part in choice.partition("="))
        name, known = name.lower(), preset["indexes"] if is_index else presets
        if name not in known:
            what = "fact to look up" if is_index else "preset of catalogue indexes"
            raise UsageError(f"{name!r} is no {what}{suggestion(name, known)}")
        if not re.fullmatch(_INDEX, index):
            raise UsageError(f"{index!r} is no CQL index; write one like {name}=dc.identifier")
        if is_index:
            own[name] = index
        else:
            preset = presets[name]
    indexes = preset["indexes"] | own
    if not any(index for fact, index in indexes.items() if fact != "author"):
        raise UsageError("no index is left in which to search the catalogue")
    return CatalogueProfile(indexes, tuple(preset["number_fields"]))

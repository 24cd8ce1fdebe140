"""Compiles the sections of a crosswalk that say how an input is read."""

import re

from dc2marc.crosswalk.load.layers import Layers
from dc2marc.crosswalk.rules.rule import compile_pattern
from dc2marc.crosswalk.rules.terms import Terms
from dc2marc.dc.description import LOCAL, Origin, Statement
from dc2marc.dc.read_rules import Genre, ReadRules
from dc2marc.dc.text.spelling import key
from dc2marc.dc.vocabulary import DCMI_TYPES

JSON_LD = "json-ld"


def compile_read_rules(layers: Layers, terms: Terms) -> ReadRules:
    """Compile `vocabularies`, `fallbacks`, `names`, `types` and `error-titles`.

    The refinements and schemes that these sections introduce are added to `terms`.
    """
    vocabularies = {
        vocabulary: {name: terms.declare(node) for name, node in names.mapping().items()}
        for vocabulary, names in layers.merged_by_entry("vocabularies").items()
    }
    names: dict[str, Statement] = {}
    json_ld: dict[str, Statement] = {}
    order = [node.choice("vocabulary", vocabularies) for node in layers.last("fallbacks").items()]
    ranked = (
        (v, name, mapped)
        for v in dict.fromkeys([*order, *vocabularies])
        for name, mapped in vocabularies[v].items()
    )
    for rank, (vocabulary, name, mapped) in enumerate(ranked, start=1):
        mapped = mapped.replace(origin=Origin(vocabulary, rank=rank))
        if vocabulary == JSON_LD:
            json_ld[name] = mapped
        else:
            names.setdefault(name.lower(), mapped)
    for name, node in layers.merged("names").items():
        names[name.lower()] = terms.declare(node).replace(origin=Origin(LOCAL))
    error_titles = (
        compile_pattern(node, flags=re.I) for node in layers.last("error-titles").items()
    )
    return ReadRules(names, json_ld, frozenset(order), _genres(layers), tuple(error_titles))


def _genres(layers: Layers) -> dict[str, Genre]:
    genres = {}
    entries = layers.merged("types")
    # An overlay's entries come last, so that its words replace those of the bundled genres.
    for name in sorted(entries, key=lambda name: layers.defining_layer("types", name)):
        node = entries[name]
        keys = node.mapping(["is", "broader", "words"])
        if "is" not in keys:
            raise node.error(f"{name!r} needs its DCMI type, as in `is: Text`")
        broader = keys["broader"].text() if "broader" in keys else ""
        genre = Genre(name, keys["is"].choice("DCMI type", DCMI_TYPES), broader)
        for word in (name, *(keys["words"].texts() if "words" in keys else ())):
            genres[key(word)] = genre
    return genres

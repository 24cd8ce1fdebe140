"""Recognise licences and standard rights statements, by their addresses and by their names."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from dc2marc.dc.tables import sections, word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words

_CC_ADDRESS = lazy_pattern(
    r"(?:https?://)?(?:www\.)?creativecommons\.org/"
    r"(?:licen[cs]es/(?P<conditions>by(?:-(?:nc|nd|sa)){0,2})|publicdomain/(?P<tool>zero|mark))"
    r"(?![\w-])(?:/(?P<version>[1-4]\.[015])(?:/(?P<port>[a-z]{2}|igo|scotland)\b)?)?/?",
    re.I,
)
_ANY_ADDRESS = lazy_pattern(r"(?:https?://|www\.|creativecommons\.org/)\S+")
_NAMES_CREATIVE_COMMONS = lazy_pattern(r"\bcc|creative ?commons?")
_CONDITION_NAMES = {
    "by": "Attribution",
    "nc": "NonCommercial",
    "nd": "NoDerivatives",
    "sa": "ShareAlike",
}
_UNPORTED_NAMES = {"4.0": "International", "3.0": "Unported"}


class Licence(NamedTuple):
    """A licence or a standard rights statement. It has no address if its version is not known."""

    name: str
    address: str = ""
    code: str = ""  # its short name at Creative Commons, such as `CC BY-NC 4.0`

    def includes(self, other: "Licence") -> bool:
        """Return whether `other` is the same licence, perhaps without its version or its port."""
        return self == other or bool(other.code and self.code.startswith(other.code + " "))


def licence_address(text: str) -> str:
    """Return the first address of a Creative Commons licence in the text, or ""."""
    found = _CC_ADDRESS.search(text)
    return found[0] if found else ""


def licence_name(text: str) -> str:
    """Return a name such as `CC BY-NC 4.0` if the text links to exactly one licence, or else ""."""
    codes = {_from_address(found).code for found in _CC_ADDRESS.finditer(text)}
    return codes.pop() if len(codes) == 1 else ""


def find_licence(text: str) -> Licence | None:
    """Return the licence that a text names or links to, or None if it has none or several."""
    found = _linked_licences(text) or _named_licences(text)
    # Publishers add to a licence that CC0 applies to the data in the work.
    found[1:] = [licence for licence in found[1:] if not licence.code.startswith("CC0")]
    return next((one for one in found if all(map(one.includes, found))), None)


def is_only_licence(text: str) -> bool:
    """Return whether the text says nothing more than which licence applies."""
    plain = _plain(text)
    rest = _cc_name().sub(" ", plain) if _may_name_cc(plain) else plain
    return not _name_key(rest) or _name_key(plain) in _others_by_name()


def _linked_licences(text: str) -> list[Licence]:
    if "/" not in text:
        return []
    if (address := _CC_ADDRESS.fullmatch(text)) and address["conditions"]:
        return [_from_address(address)]  # the usual case, which needs no other pattern
    return [
        *map(_from_address, _CC_ADDRESS.finditer(text)),
        *[licence for pattern, licence in _others_by_address() if pattern.search(text)],
    ]


def _named_licences(text: str) -> list[Licence]:
    plain = _plain(text)
    if other := _others_by_name().get(_name_key(plain)):
        return [other]
    if not _may_name_cc(plain):
        return []
    is_cc = _NAMES_CREATIVE_COMMONS.search(plain)
    # "Attribution" is also a common word, and a part of the names of other licences.
    return [
        _from_name(found)
        for found in _cc_name().finditer(plain)
        if found["code"]
        or (is_cc and _NAMES_CREATIVE_COMMONS.search(plain[: found.start()][-50:]))
        or (found["version"] and "data" not in plain[: found.start()][-50:])
        or (found["conditions"] and (is_cc or found[0] == plain))
    ]


def _may_name_cc(plain: str) -> bool:
    """Tell whether a `_plain` text has a word with which the slow pattern `_cc_name` can start."""
    starts = ("cc by", "creative commons by", *sections("licences")["conditions"]["by"])
    return any(map(plain.replace(" ", "").__contains__, map(key, starts)))


def _from_address(found: re.Match[str]) -> Licence:
    if tool := found["tool"]:
        return _others_by_name()["cc0" if tool.lower() == "zero" else "pdm"]
    conditions = found["conditions"].lower().split("-")
    return _creative_commons(conditions, found["version"] or "", (found["port"] or "").lower())


def _from_name(found: re.Match[str]) -> Licence:
    stated = _conditions_in(found[0])
    version = f"{float(found['version'].replace(' ', '.'))}" if found["version"] else ""
    port = _ports().get(key(found["port"] or ""), "")
    licence = _creative_commons(["by", *stated], version, "" if version == "4.0" else port)
    # A word that we do not know after an old version may name a port, which has its own address.
    next_word = found.string[found.end() :].split()[:1]
    is_port_unsure = not port and (version == "2.1" or (version < "4" and _name_key(*next_word)))
    # If the text gives a condition outside the name, the name is probably incomplete.
    is_sound = stated == _conditions_in(found.string) and not {"nd", "sa"} <= {*stated}
    return licence if is_sound and not is_port_unsure else licence._replace(address="")


def _conditions_in(plain: str) -> list[str]:
    return [code for code, pattern in _conditions().items() if pattern.search(plain)]


def _creative_commons(conditions: list[str], version: str, port: str) -> Licence:
    name = "Creative Commons " + "-".join(map(_CONDITION_NAMES.__getitem__, conditions))
    code = f"CC {'-'.join(conditions)} {version} {port}".strip().upper()
    if not version:
        return Licence(f"{name} ({code})", code=code)
    if version != "4.0":
        name = name.replace("NoDerivatives", "NoDerivs")
    port_names = sections("licences")["ports"].get(port, [port.upper()])
    place = port_names[0] or _UNPORTED_NAMES.get(version, "Generic")
    path = "/".join(filter(None, ["-".join(conditions), version, port]))
    return Licence(
        f"{name} {version} {place}", f"https://creativecommons.org/licenses/{path}/", code
    )


def _plain(text: str) -> str:
    """Return the words of a text without its addresses, so that `BY-4.0` becomes `by 4 0`."""
    return " ".join(words(_ANY_ADDRESS.sub(" ", text)))


def _name_key(plain: str = "") -> str:
    """Return a key for a licence's name, which ignores words such as "licensed under"."""
    filler = word_set("licences", "filler")
    return "".join(w for w in re.sub(r"\bv(?=[0-9])", "", plain).split() if w not in filler)


def _any_of(phrases: Iterable[str]) -> str:
    longest_first = sorted(phrases, key=len, reverse=True)
    return "|".join(" ?".join(words(phrase)) for phrase in longest_first)


@cache
def _cc_name() -> re.Pattern[str]:
    """Return the pattern for the name of a Creative Commons licence in a `_plain` text."""
    by, *others = sections("licences")["conditions"].values()
    condition = _any_of(phrase for phrases in others for phrase in phrases)
    ports = sections("licences")["ports"]
    port = _any_of([*ports, *[name for names in ports.values() for name in names]])
    return re.compile(
        rf"\b(?:(?P<code>(?:cc|creative commons) ?by)|{_any_of(by)})"
        rf"(?P<conditions>(?: ?(?:and |by )?(?:{condition})){{0,4}})"
        r"(?:(?: (?:international|public|licen[cs]e|version|v)){0,4}"
        r" ?v?(?P<version>[1-4] 0|2 [15]|4$))?"
        # A port's code may also be a word, such as "at" or "it", so it counts only at the end.
        rf"(?(version)(?: (?![a-z]{{2}} (?!england|scotland|licen))(?P<port>{port}))?)\b"
    )


@cache
def _conditions() -> dict[str, re.Pattern[str]]:
    _, *others = sections("licences")["conditions"].items()
    return {
        code: re.compile(rf"(?:\b|by|nc){code}(?:\b|nd|sa|[0-9])|{_any_of(phrases[1:])}")
        for code, phrases in others
    }


@cache
def _ports() -> dict[str, str]:
    ports = sections("licences")["ports"]
    return {key(name): port for port, names in ports.items() for name in (port, *names)}


@cache
def _others_by_name() -> dict[str, Licence]:
    return {
        _name_key(_plain(spelling)): Licence(name, row["address"], row.get("code", ""))
        for name, row in sections("licences")["others"].items()
        for spelling in (name, *row.get("names", ()))
    }


@cache
def _others_by_address() -> list[tuple[re.Pattern[str], Licence]]:
    patterns = []
    for name, row in sections("licences")["others"].items():
        own = re.escape(row["address"].partition("//")[2].removeprefix("www.").rstrip("/"))
        pattern = re.compile("|".join(filter(None, [own, row.get("found-at")])), re.I)
        patterns.append((pattern, Licence(name, row["address"], row.get("code", ""))))
    return patterns

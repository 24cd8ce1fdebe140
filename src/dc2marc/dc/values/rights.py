"""Work out what the text of one rights statement says: a licence, the access, or nothing."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from dc2marc.dc.description import Kind
from dc2marc.dc.names.forms import is_body
from dc2marc.dc.tables import sections, word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.licences import Licence, find_licence, is_only_licence

OPEN_ACCESS = "Open access"
EMBARGOED_ACCESS = "Embargoed access"

# Only the start of a longer statement is examined.
_MAX_CHARACTERS = 3000
_MAX_ACCESS_WORDS = 80
_MAX_NAME_WORDS = 10
_MAX_PARTICLE = 3
_ACCESS_VOCABULARY = lazy_pattern(r"\S*(?:eu-repo/semantics|access[-_]?rights?)/(\w+)/?", re.I)
_LABELLED_ACCESS = lazy_pattern(r"(?:access|availability)(?: \w+)? ?: ?(.+)", re.I)
_UNFILLED = lazy_pattern(r" ?(?:\[(?:year|yyyy|date)\]|\{\$\w+\}|##[\w.]+##)", re.I)
# The sign © is often lost, or is turned into another character by a wrong encoding.
_LOST_SIGN = lazy_pattern(r"(?:[c@?] ?)?(?=(?:19|20)[0-9]{2}(?: ?[-–] ?[0-9]{4})?,? [^\W\d])")
_NOTICE = lazy_pattern(r"©|\(c\)|copyright|all rights reserved", re.I)
# DSpace writes who accepted the licence, with an e-mail address, before the licence's text.
_GRANTED_BY = lazy_pattern(r"License granted by .{1,200}? on \S+ \(GMT\): ?")
_JUNK_PROSE = {
    "robots": "an instruction to search engines, not a rights statement",
    "metadata-terms": "terms for the metadata, not for the resource",
    "deposit-agreement": "the depositor's agreement with the repository",
}


class Rights(NamedTuple):
    """What a rights statement says."""

    wording: str = ""  # words to show, if the statement's own are a token or are damaged
    licence: Licence | None = None
    is_only_licence: bool = False
    access: Kind = Kind.NONE
    is_only_access: bool = False  # it gives no terms of use
    is_temporary: bool = False  # the access changes at some date
    why_junk: str = ""


def read_rights_text(text: str, *, is_about_access: bool = False) -> Rights:
    """Return what a rights statement says. `is_about_access` is for a value of accessRights."""
    if len(text) > _MAX_CHARACTERS:
        return _read(text[:_MAX_CHARACTERS], is_about_access)._replace(wording="")
    return _read(text, is_about_access)


def is_notice(text: str) -> bool:
    """Return whether the text has the sign or the words of a copyright notice."""
    return bool(_NOTICE.search(text))


def is_holder(text: str) -> bool:
    """Return whether the text is only the name of a firm or an institution, by its form."""
    parts = text.split()
    is_capitalised = all(not part.islower() or len(part) <= _MAX_PARTICLE for part in parts)
    if len(parts) > _MAX_NAME_WORDS or not is_capitalised or not (" & " in text or is_body(text)):
        return False
    plain = " ".join(words(text))
    return not (
        is_notice(text) or _prose("terms-of-use").search(plain) or _prose("no-name").search(plain)
    )


def holder_and_year(text: str) -> tuple[str, ...]:
    """Return the words of a copyright notice, without those that only mean "copyright"."""
    notice_words = word_set("rights", "notice")
    return tuple(word for word in words(text) if word not in notice_words)


@lru_cache(256)  # most records of a repository have the same few statements
def _read(text: str, is_about_access: bool) -> Rights:
    term = _ACCESS_VOCABULARY.fullmatch(text) or _LABELLED_ACCESS.fullmatch(text)
    spelling = key(term[1] if term else text)
    if (term or is_about_access) and spelling in _whole_values("open-if-about-access"):
        spelling = "open"
    if wording := _access_wordings().get(spelling):
        access = Kind.OPEN if wording == OPEN_ACCESS else Kind.RESTRICTED
        is_temporary = wording == EMBARGOED_ACCESS
        return Rights(wording, access=access, is_only_access=True, is_temporary=is_temporary)
    mended = _mended(text)
    plain = " ".join(words(mended))
    licence = find_licence(text)
    if licence and is_only_licence(text):
        return Rights(licence.name, licence, is_only_licence=True)
    if reason := _why_junk(mended, plain):
        return Rights(why_junk=reason)
    access = Kind.NONE if " " not in text else _access_in_prose(plain)
    gives_terms = licence or "©" in mended or _prose("terms-of-use").search(plain)
    return Rights(
        "" if mended == text else mended,
        licence,
        access=access,
        is_only_access=bool(access) and not gives_terms,
        is_temporary=bool(access and _prose("temporary").search(plain)),
    )


def _mended(text: str) -> str:
    """Remove what a template left in a statement, and restore a lost copyright sign."""
    text = _GRANTED_BY.sub("", _UNFILLED.sub("", text), count=1).lstrip(".,;: ")
    lost = _LOST_SIGN.match(text)
    if not lost or "©" in text or text[lost.end() :].split()[1].islower():
        return text
    return f"© {text[lost.end() :]}"


def _why_junk(text: str, plain: str) -> str:
    if key(text) in _whole_values("placeholders"):
        return "a placeholder, not a rights statement"
    if plain != "author" and all(word.isdigit() for word in holder_and_year(text)):
        return "a copyright notice that names no holder"
    if " " not in text and text.startswith(("info:", "#", "/", "./", "../")):
        return "a token or a relative address, which says nothing to a reader"
    return next((why for name, why in _JUNK_PROSE.items() if _prose(name).search(plain)), "")


def _access_in_prose(plain: str) -> Kind:
    """Return the access that prose states. In a long text, such a phrase is usually an aside."""
    start = " ".join(plain.split()[:_MAX_ACCESS_WORDS])
    for kind in (Kind.RESTRICTED, Kind.OPEN):
        if not (found := _prose(kind).search(start)):
            continue
        before = start[: found.start()].split()
        is_denied = before[-1:] == ["no"] or _prose("negation").search(
            " ".join([*before[-4:], found[0]])
        )
        is_about_use = kind == Kind.RESTRICTED and _prose("about-use").search(" ".join(before[-6:]))
        if not (is_denied or is_about_use):
            return kind
    return Kind.NONE


@cache
def _access_wordings() -> dict[str, str]:
    rows = sections("rights")["access"]
    return {key(phrase): wording for wording, phrases in rows.items() for phrase in phrases}


@cache
def _whole_values(name: str) -> frozenset[str]:
    return frozenset(map(key, sections("rights")["whole-values"][name]))


@cache
def _prose(name: str) -> re.Pattern[str]:
    return re.compile("|".join(sections("rights")["prose"][name]))

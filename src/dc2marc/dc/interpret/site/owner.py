"""Find the full name of a site that calls itself only by a domain or by initials, or not at all."""

from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.site.title_segments import split_at_separators
from dc2marc.dc.interpret.site.words import is_domain, is_section
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.platforms import is_software
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.addresses import host_of

_MAX_CANDIDATES = 10
_MAX_TEXT_LENGTH = 300
_MAX_NAME_WORDS = 8
_MAX_INITIALS = 6
_MIN_KEY_LENGTH = 4
_SECOND_LEVELS = frozenset(
    {"ac", "co", "com", "edu", "gc", "go", "gob", "gouv", "gov", "gv", "org"}
)
_NOTICE_START = lazy_pattern(r"(?i)^(?:copyright\b|\(c\)|by\b|of\b|[©\s\d,.:–—-])+")
_NAME_END = lazy_pattern(
    r"(?i),|(?<=\w{3})\. |\.? all rights|\.? alle Rechte| [12][0-9]{3}|(?<!\.\w)\.$"
)
_LOGO_WORD = lazy_pattern(
    r"(?i)^(?:logo|home)(?: of| for)?(?: the)?\W+|\W+(?:logo|home(?: ?page)?)$"
)


def is_short_form(name: str) -> bool:
    """Tell whether a site's name is only a domain or initials."""
    is_initials = name.isupper() and name.isalpha() and len(name) <= _MAX_INITIALS
    return is_initials or is_domain(name.lower())


def full_site_name(sheet: Worksheet, short_name: str = "") -> Statement | None:
    """Return the first name in the page that agrees with the site's short name, or else its host.

    Agreement is needed because a logo may be a sponsor's, and a notice a photographer's. If there
    is no short name, a notice may also agree with the logo.
    """
    addresses = [
        sheet.address,
        *(s.value for s in sheet.by_term("identifier") if s.scheme == "URL"),
        sheet.base,
    ]
    short_form = _main_label(short_name or host_of(next(filter(None, addresses), "")))
    logos = set() if short_name else {key(_name_in(s)) for s in sheet.by_term("site.image")}
    for source in _candidates(sheet):
        forms = {short_form, *(logos if source.refinement == "notice" else ())}
        if _is_full_name(name := _name_in(source)) and _agrees(name, forms):
            return Statement("site", name, origin=source.origin, derived=True)
    return None


def _main_label(domain: str) -> str:
    """Return the `key` of the label that tells whose domain it is, or "" for a host of blogs."""
    labels = domain.lower().split(".")
    own = [label for label in labels[:-1] if label not in _SECOND_LEVELS] or labels
    return "" if is_software(own[-1]) else key(own[-1])


def _name_in(source: Statement) -> str:
    """Return the name in a notice or a logo's text, without years, formulas and slogans."""
    text = source.value[:_MAX_TEXT_LENGTH]
    if source.element == "creator":
        return text
    if source.element == "rights" or source.refinement == "notice":
        text = _NOTICE_START.sub("", text)
    return _LOGO_WORD.sub("", _NAME_END.split(split_at_separators(text)[0], maxsplit=1)[0])


def _candidates(sheet: Worksheet) -> Iterator[Statement]:
    for term in ("site", "site.image", "site.segment", "rightsHolder", "rights", "site.notice"):
        yield from sheet.ranked(term)[:_MAX_CANDIDATES]
    yield from (s for s in sheet.by_term("creator")[:_MAX_CANDIDATES] if s.kind == Kind.BODY)


def _is_full_name(name: str) -> bool:
    parts = name.split()
    return (
        1 < len(parts) <= _MAX_NAME_WORDS
        and not (parts[0].islower() or parts[-1].islower() or is_software(name) or is_section(name))
        and not any(is_domain(part.lower()) for part in parts)
    )


def _agrees(name: str, short_forms: set[str]) -> bool:
    """Tell whether a short form is the name's initials, or a run of its words written as one."""
    initials = key("".join(word[0] for word in name.split() if not word.islower()))
    parts = words(name)
    runs = {"".join(parts[i:j]) for j in range(len(parts) + 1) for i in range(j)}
    forms = {run for run in runs if len(run) >= _MIN_KEY_LENGTH}
    return (len(initials) > 1 and initials in short_forms) or not forms.isdisjoint(short_forms)

"""Read degrees, the names of universities, and statements such as "Thesis (M.A.)--Yale, 1999"."""

import re
from functools import cache
from typing import NamedTuple

from dc2marc.dc.tables import sections
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern

_MAX_STATEMENT_LENGTH = 450
_MAX_SUMMARY_LENGTH = 3000
_WORDS_IN_SUMMARY = ("thesis", "dissert", " tes", "thèse", "mémoire", "arbeit", "proefschrift")
_MAX_NAME_WORDS = 12
# Every mention of a thesis has one of these stems. They spare most values the slower patterns.
_THESIS_STEM = lazy_pattern(
    r"th[eè]s[ei]|tes[ei]|diss|etd|mémoire|arb|schrift|habil|degree|fulfil|submitted|memoria|univers|monografia|tr[ae]ba"
    r"|doctorate|master|avhandling|oppgave|väitös|rozprawa|praca|диссерт"
)
_FURTHER_SENTENCE = lazy_pattern(r"[a-z0-9)]{2}[.;] [A-Z](?:[^.]*? [a-z]{4}){3}")
_YEAR = lazy_pattern(r"\b(?:1[6-9]|20)[0-9]{2}\b")
# A full stop ends a part of a name, unless it belongs to an initial or a short abbreviation.
_PART_BOUNDARY = lazy_pattern(
    r"(, |[;:()\[\]—]|--| [-–] (?=Univ|Fac|Dep|Inst)"
    r"|(?<=\w{3})(?<!Dept)(?<!Univ)\. |(?<=\w\.\w)\. )"
)
_WORDS_BEFORE_NAME = lazy_pattern(
    r".*(?:\b(?:to|at|of|from|by|the|d[ao]|à|na|pela|la|der|thesis|dissertation) |\bl['’]|^[-– ]+)"
)
_WORDS_AFTER_NAME = lazy_pattern(
    r" (?:in (?:partial|part|fulfil|candid|conform|accord)|for the|as |to |para |como |pour |zur "
    r"|en vue|ph\.? ?d|m\.[as]\b|master|doctoral|senior|honou?rs|thes[ei]s|dissertation|graduate "
    r"|electronic |(?:[io]n (?:\w+ )?)?[0-9]{4}).*",
    re.I,
)
# Universities with several campuses add the place after a comma.
_HAS_CAMPUSES = lazy_pattern(r"(?:The )?University of [A-Z]\w+(?: [A-Z]\w+)?|.* State University")
_CAMPUS = lazy_pattern(r"(?:St\. )?[A-Z][a-z]+(?:[ -][A-Z][a-z]+){0,2}(?<!ics)(?<!logy)(?<!ing)")
_DEGREE_IN_BRACKETS = lazy_pattern(r"[\w ]{4,40}\(((?:[^()]|\([^()]*\)){2,80})\)")
_BODY_AFTER_DASH = lazy_pattern(r"\) ?(?:--|[-–—]) ?([^\W\d][^,;]{2,80}?)(?:[,;]|\.?$)")
_ADVISOR = lazy_pattern(r"\b(?:Advis[eo]r|Supervisor)s?: ([^\d:]{5,120}?)(?:\. [0-9]|\.?$)")


class ThesisFacts(NamedTuple):
    """What a statement says about a thesis. A fact that it does not give is empty."""

    level: str = ""  # a genre, such as `doctoral thesis`
    degree: str = ""
    institution: str = ""
    department: str = ""
    year: str = ""
    says_more: bool = False  # the text goes on with a sentence about something else
    advisor: str = ""


@cached_if_short
def may_mention_thesis(text: str) -> bool:
    """Tell quickly whether a text is worth searching for the words of a thesis."""
    return bool(_THESIS_STEM.search(text.lower()))


@cached_if_short
def thesis_level(text: str) -> str:
    """Return the genre for the level that the text names, or "" if it names none or several."""
    levels = [name for name in sections("theses")["levels"] if _level(name).search(text)]
    return levels[0] if len(levels) == 1 else ""


@cached_if_short
def degree_in(text: str) -> str:
    """Return the first name of a degree in the text, in full or abbreviated, or else ""."""
    found = _degree().search(text)
    return found[0] if found else ""


@cached_if_short
def read_thesis_statement(text: str) -> ThesisFacts | None:
    """Return the facts in a statement that the item is a thesis, or None if it is not one."""
    if len(text) > _MAX_STATEMENT_LENGTH or not may_mention_thesis(text):
        return None
    if not _statement_opening().match(text):
        return None
    leading_degree = _degree().match(text)
    institution = university_in(text[leading_degree.end() :] if leading_degree else text)
    if not institution and (after_dash := _BODY_AFTER_DASH.search(text)):
        institution = "" if names_department(after_dash[1]) else after_dash[1]
    rest = text.replace(institution, "") if institution else text
    bracketed = _DEGREE_IN_BRACKETS.match(rest)
    if bracketed and (degree_in(bracketed[1]) or thesis_level(bracketed[1])):
        degree = bracketed[1][0].upper() + bracketed[1][1:]
    else:
        degree = degree_in(rest)
    says_more = bool(_FURTHER_SENTENCE.search(rest))
    departments = filter(names_department, _PART_BOUNDARY.split(rest))
    facts = ThesisFacts(
        thesis_level(degree) or thesis_level(rest),
        degree,
        institution,
        next((name.strip(" .") for name in departments), ""),
        max(_YEAR.findall(rest), default="") if institution or not says_more else "",
        says_more,
        advisor[1] if (advisor := _ADVISOR.search(text)) else "",
    )
    is_informative = facts.level or facts.degree or facts.institution or _ends_with_year(text)
    return facts if is_informative or len(text.split()) <= 3 else None


@cached_if_short
def university_in(text: str) -> str:
    """Return the name of the university in a text, without its place or its departments."""
    parts = _PART_BOUNDARY.split(text[:_MAX_STATEMENT_LENGTH])
    for position in range(0, len(parts), 2):
        part = parts[position].strip()
        if not (found := _words("bodies", "university").search(part)):
            continue
        before = _WORDS_BEFORE_NAME.match(part, 0, found.start())
        start = part[before.end() if before else 0 : found.end()]
        name = (start + _WORDS_AFTER_NAME.sub("", part[found.end() :])).strip(" .")
        if (name == found[0].strip(".") and name.isascii()) or len(name.split()) > _MAX_NAME_WORDS:
            continue
        separator, following = [*parts[position + 1 : position + 3], "", ""][:2]
        campus = following.rstrip("0123456789. ")
        if separator in (", ", "--") and _is_campus(name, campus):
            return f"{name}{separator}{campus}"
        return name
    return ""


def names_department(text: str) -> bool:
    """Tell whether a text begins with a word such as "Department" or "Faculty"."""
    return bool(_words("bodies", "department").match(text.lstrip()))


def names_keeper(text: str) -> bool:
    """Tell whether a name is that of a library, a repository or a press."""
    return bool(_words("bodies", "keeper").search(text))


def names_thesis_collection(text: str) -> bool:
    """Tell whether a name or an address has a word such as "Dissertations" or "ETD"."""
    return bool(_words("statements", "collection").search(text.replace("_", " ")))


def calls_itself_thesis(summary: str) -> bool:
    """Tell whether a summary has words such as "this dissertation"."""
    lowered = summary[:_MAX_SUMMARY_LENGTH].lower()
    has_word = any(word in lowered for word in _WORDS_IN_SUMMARY)
    return has_word and bool(_words("statements", "self-reference").search(lowered))


def _ends_with_year(text: str) -> bool:
    return text.count(" ") < _MAX_NAME_WORDS and bool(_YEAR.fullmatch(text.rstrip(".")[-4:]))


def _is_campus(university: str, text: str) -> bool:
    return bool(
        _HAS_CAMPUSES.fullmatch(university)
        and _CAMPUS.fullmatch(text)
        and not (_words("bodies", "department").search(text) or thesis_level(text))
    )


def _any_of(section: str, name: str) -> str:
    return f"(?:{'|'.join(sections('theses')[section][name])})"


@cache
def _words(section: str, name: str) -> re.Pattern[str]:
    return re.compile(rf"\b{_any_of(section, name)}(?!\w)", re.I)


@cache
def _level(name: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![\w.]){_any_of('levels', name)}", re.I)


@cache
def _degree() -> re.Pattern[str]:
    spelled, abbreviated = _any_of("degrees", "spelled"), _any_of("degrees", "abbreviated")
    # The last full stop belongs to "Ph.D." and does not belong to "PhD".
    return re.compile(
        rf"(?<![\w.])(?:{spelled}|(?=\w+\.\s?\w){abbreviated}\.?|{abbreviated})(?!\w)"
    )


@cache
def _statement_opening() -> re.Pattern[str]:
    thesis, qualifier, submitted, opening = (
        _any_of("statements", name) for name in ("thesis", "qualifier", "submitted", "opening")
    )
    return re.compile(
        rf"[\"“]?(?:(?:{qualifier} ){{0,4}}{thesis}(?: {qualifier}){{0,4}}"
        rf"(?:$| ?[(\[:;,.–—-]| {submitted}\b)|{opening})",
        re.I,
    )

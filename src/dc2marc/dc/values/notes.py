"""Recognise the kinds of note by their labels and their wording, which tables/notes.toml lists."""

import re
from functools import cache
from typing import NamedTuple

from dc2marc.dc.tables import named_alternatives, sections, word_set
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import by_spelling, key

_MAX_LABEL_LENGTH = 40
_MAX_WHOLE_LENGTH = 120
_MAX_SHORT_LENGTH = 250
_BEGINNING_LENGTH = 600  # the `starts` look no further than this
_MENTIONS_LENGTH = 300
_LANGUAGE_MARK = lazy_pattern(r"\[([a-z]{2}|[A-Z]{2}|(?i:eng|spa|cat|por|fre|ger|ita))\] ?(?=\S)")
# A heading that lost its line break, as in "Abstract We study" and "AbstractWe study".
_HEADING = lazy_pattern(
    r"\[?([^\W\d_][^\W\dA-Z]{1,15}|[^\W\da-z]{2,16}(?=\W))(\.? ?[-–—]+ |—|[.\]] ?| ?)(?=[\"“¿]?\w)"
)
# After these words, "Abstract" or "Summary" is a part of the first sentence.
_NAMED_ABSTRACT = lazy_pattern(
    r"Expressionis|Art\b|Algebra|Data|Interpret|Machine|Meaning|State\b|Syntax|Paint|Report|Statis"
)
_MIN_LENGTH_AFTER_HEADING = 100
# Publishers' feeds join a copyright notice to the start or the end of an abstract.
_MAX_NOTICE_LENGTH = 200
_MIN_ABSTRACT_LENGTH = 250
_NOTICE_AT_START = lazy_pattern(
    r"(?:Copyright )?© ?.{4,150}?(?:[a-z]{3}|[A-Z]{3}|B\.V|[0-9]{4}|\)|et al|Ltd|Inc)\."
    r"(?: Published by .{3,60}?(?:[a-z]{2}|B\.V)\.)?(?: All [Rr]ights [Rr]eserved\.)? ?(?=[A-Z])"
)
_NOTICE_AT_END = lazy_pattern(
    r"(?<=[.?!]) ?(?:(?:Crown )?Copyright )?(?:©|\([Cc]\)(?= ?[0-9]{4})).+"
)
_KEYWORDS_AT_END = lazy_pattern(
    r"(?<=[.?!]) ?(?:Key ?[Ww]ords?|KEY ?WORDS?|Palabras [Cc]laves?|Palavras-[Cc]haves?"
    r"|Kata [Kk]unci) ?: ?([^.:]{3,})\.?$"
)
# A text that goes on like this after the notice is all about rights.
_TERMS_OF_USE = lazy_pattern(r"licen[cs]e|permi[st]|posted here|rights|copyright|version", re.I)


class NoteKind(NamedTuple):
    """One kind of note, and what becomes of it. tables/notes.toml explains the fields."""

    name: str
    term: str = ""
    junk: str = ""
    is_loss: bool = True
    private: str = ""
    role: str = ""
    keeps_label: bool = False
    is_short: bool = False


@cache
def note_kind(name: str) -> NoteKind:
    """Return the kind of note that has this name in the table."""
    row = sections("notes")[name]
    return NoteKind(name, **{field: row[field] for field in NoteKind._fields if field in row})


def kind_of_refinement(refinement: str) -> NoteKind | None:
    """Return the kind of note in one of DSpace's fields, such as `description.degree`."""
    return _kinds_by("refinements").get(refinement)


@cached_if_short
def split_label(text: str) -> tuple[NoteKind | None, str]:
    """Return the kind that the text's label announces, and the text without that label."""
    colon = text.replace("：", ":", 1).find(":", 0, _MAX_LABEL_LENGTH)
    labels = _kinds_by("labels")
    kind = labels.get(key(text[:colon].replace("(s)", ""))) if colon > 0 else None
    if kind and not (kind.is_short and len(text) > _MAX_SHORT_LENGTH):
        return kind, text if kind.keeps_label else text[colon + 1 :].lstrip()
    heading = _HEADING.match(text)
    if heading and labels.get(key(heading[1])) == note_kind("summary"):
        rest = text[heading.end() :]
        is_separate = heading[2].strip() or (
            len(rest) >= _MIN_LENGTH_AFTER_HEADING
            and not (rest[0].islower() or _NAMED_ABSTRACT.match(rest))
            and not (heading[1].isupper() and rest.startswith(("OF ", "DE ", "DER ")))
        )
        if is_separate:
            return note_kind("summary"), rest
    return None, text


def split_language_mark(text: str) -> tuple[str, str]:
    """Split a mark such as `[en]` from the start of a text. Return the code and the rest."""
    found = _LANGUAGE_MARK.match(text) if text.startswith("[") else None
    return (found[1].lower(), text[found.end() :]) if found else ("", text)


def split_copyright(text: str) -> tuple[str, str]:
    """Split a copyright notice from an abstract. Return the abstract and the notice, if any."""
    if len(text) > _MIN_ABSTRACT_LENGTH and ("©" in text or "(c) " in text or "(C) " in text):
        if found := _NOTICE_AT_START.match(text):
            rest = text[found.end() :]
            if not _TERMS_OF_USE.search(rest, 0, _MAX_NOTICE_LENGTH):
                return rest, found[0].strip()
        start = max(len(text) - _MAX_NOTICE_LENGTH, _MIN_ABSTRACT_LENGTH)
        if found := _NOTICE_AT_END.search(text, start):
            return text[: found.start()], found[0].strip()
    return text, ""


def split_keywords(text: str) -> tuple[str, str]:
    """Split a labelled list of keywords from the end of an abstract. Return both parts."""
    start = max(len(text) - _MAX_SHORT_LENGTH, 0)
    found = _KEYWORDS_AT_END.search(text, start) if text.find(":", start) > 0 else None
    return (text[: found.start()], found[1]) if found else (text, "")


@cached_if_short
def kind_by_wording(text: str) -> NoteKind | None:
    """Return the kind of note that the whole text, or its beginning, leaves no doubt about."""
    lowered = text[:_BEGINNING_LENGTH].lower().lstrip('"“[')
    found = None
    if len(text) <= _MAX_WHOLE_LENGTH:
        found = _any_kind("whole").fullmatch(lowered.strip('.()]"” '))
    return _kind_of_match(found or _any_kind("starts").match(lowered))


@cached_if_short
def kind_by_mention(text: str) -> NoteKind | None:
    """Return the kind of note that some words near the beginning of the text suggest."""
    return _kind_of_match(_any_kind("mentions").search(text[:_MENTIONS_LENGTH].lower()))


def is_about_publication(text: str) -> bool:
    """Tell whether a short text has words about publishing or access, which a summary lacks."""
    return bool(_any_kind("remarks").search(text.lower()))


def is_placeholder(text: str) -> bool:
    """Tell whether a text only says that there is no summary. This compiles few patterns."""
    return len(text) <= _MAX_WHOLE_LENGTH and bool(
        _placeholder().fullmatch(text.lower().strip(".()[] "))
    )


def _kind_of_match(found: re.Match[str] | None) -> NoteKind | None:
    return note_kind(found.lastgroup) if found and found.lastgroup else None


@cache
def _kinds_by(sign: str) -> dict[str, NoteKind]:
    rows = {name: row[sign] for name, row in sections("notes").items() if sign in row}
    return {word: note_kind(name) for word, name in by_spelling(rows).items()}


@cache
def _placeholder() -> re.Pattern[str]:
    return re.compile("|".join(sections("notes")["placeholder"]["whole"]))


@cache
def _any_kind(sign: str) -> re.Pattern[str]:
    """Join the patterns of all kinds for one sign. Each group is named after its kind."""
    groups = named_alternatives("notes", sign)
    boundary = r"\b" if sign in ("mentions", "remarks") else ""
    item = f"(?:{'|'.join(sorted(word_set('notes', 'item')))})"
    return re.compile(f"{boundary}(?:{groups})".replace("<item>", item))

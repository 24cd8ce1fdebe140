"""Among descriptions that no label or set phrase gives away, tell the summaries by their form."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.content.types import stated_genres
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.tables import word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.degrees import names_department
from dc2marc.dc.values.notes import kind_by_mention, kind_by_wording

# Lengths are in bytes of UTF-8, which brings Chinese and Japanese nearer to other languages.
_ABSTRACT_LENGTH = 200  # a text of this length can be a real abstract
_MAX_FRAGMENT_LENGTH = 400
_MAX_FRAGMENT_SHARE = 0.45  # of the longest description; a translation is longer than this
_MAX_NAME_WORDS = 7
_MIN_NOTE_WORDS = 3
_MAX_TRUNCATED_LENGTH = 600
_LOWER_CASE_WORD = lazy_pattern(r"(?<![\w'’-])(?!with\b|from\b)[a-zà-ÿа-я]{4}")
_LABEL_AND_VALUE = lazy_pattern(r"[^\W\d][\w ]{2,30}: \S")
_DISCIPLINE_ENDING = ("ology", "onomics", "ysics", "atics", "istics", "etics", "litics")
_NO_MEANING = "a few words that are no summary, and mean nothing without a label"
_TRAILING_DOTS = lazy_pattern(r" \S*(?:\.\.\.|…)\W{0,2}$")


def choose_summaries(sheet: Worksheet) -> None:
    """Keep as summaries only the descriptions that can be one. The rest are notes, or junk."""
    stated = [
        s for s in sheet.by_terms(("description", "description.abstract")) if not s.is_fallback
    ]
    if len(stated) > 1:
        stated = _sort_by_mentions(sheet, stated)
    if len(stated) > 1:
        stated = _sort_fragments(sheet, stated)
    short = [s for s in stated if _length(s) < _ABSTRACT_LENGTH and not s.refinement]
    if short and sheet.is_record and is_text(sheet):
        sheet.set_aside(
            [s for s in short if _is_too_short(s.value) or _is_department(s.value)], _NO_MEANING
        )


def is_text(sheet: Worksheet) -> bool:
    """Tell whether the item is known to be a text. Other items may have very short captions."""
    return {genre.dcmi_type for genre in stated_genres(sheet)} == {"Text"}


def _length(statement: Statement) -> int:
    return len(statement.value.encode())


def _is_plainly_summary(statement: Statement) -> bool:
    if statement.refinement:
        return True
    kind = kind_by_wording(statement.value)
    return bool(kind and kind.name == "summary")


def _sort_by_mentions(sheet: Worksheet, stated: list[Statement]) -> list[Statement]:
    """Re-term the descriptions that mention a funder or a version, and return the others."""
    terms = {
        s: kind.term
        for s in stated
        if (kind := kind_by_mention(s.value)) and not _is_plainly_summary(s)
    }
    if not any(s.refinement or _length(s) >= _ABSTRACT_LENGTH for s in stated if s not in terms):
        terms.pop(max(stated, key=_length), None)  # nothing else could be the summary
    sheet.rewrite(terms, lambda s: [s.replace(refinement=terms[s].partition(".")[2])])
    return [s for s in stated if s not in terms]


def _sort_fragments(sheet: Worksheet, stated: list[Statement]) -> list[Statement]:
    """Take out what is much shorter than the longest description, and return the others."""
    longest = max(stated, key=_length)
    cut_short = [s for s in stated if _is_beginning_of(s.value, longest.value)]
    sheet.set_aside(cut_short, "only the beginning of a longer summary", is_loss=False)
    stated = [s for s in stated if s not in cut_short]
    limit = min(_MAX_FRAGMENT_LENGTH, _length(longest) * _MAX_FRAGMENT_SHARE)
    fragments = [
        s
        for s in stated
        if (_length(s) < limit or _is_name(s.value))
        and not (_is_plainly_summary(s) or _is_translation(s, longest))
    ]
    if fragments and fragments[0] is stated[0] and _can_be_caption(sheet, stated):
        del fragments[0]
    sheet.rewrite(fragments, lambda s: _as_note(sheet, s))
    return [s for s in stated if s not in fragments]


def _is_translation(short: Statement, longest: Statement) -> bool:
    languages = {short.language[:2], longest.language[:2]}
    return len(languages - {""}) == 2 and _length(short) >= _ABSTRACT_LENGTH / 2


def _can_be_caption(sheet: Worksheet, stated: list[Statement]) -> bool:
    """Tell whether the first description, however short, says what a picture or a file shows."""
    if any(s.refinement for s in stated) or _is_too_short(stated[0].value):
        return False
    if _is_name(stated[0].value) and stated[0].value.count(" ") < _MIN_NOTE_WORDS:
        return False
    return any(genre.dcmi_type != "Text" for genre in stated_genres(sheet))


def _is_beginning_of(text: str, longer: str) -> bool:
    if len(text) >= min(len(longer), _MAX_TRUNCATED_LENGTH) or text[:20] != longer[:20]:
        return False
    return key(longer).startswith(key(_TRAILING_DOTS.sub("", text)))


def _as_note(sheet: Worksheet, fragment: Statement) -> Iterator[Statement]:
    text = fragment.value
    if _LABEL_AND_VALUE.match(text) or not (
        _is_too_short(text) or _is_name(text) or _is_department(text)
    ):
        yield fragment.replace(refinement="note")
    else:
        sheet.note_junk(fragment, _NO_MEANING)


def _is_too_short(text: str) -> bool:
    is_written_with_spaces = len(text.encode()) < 2.5 * len(text)
    return is_written_with_spaces and text.count(" ") + 1 < _MIN_NOTE_WORDS


def _is_name(text: str) -> bool:
    """Tell whether a text is only a name, such as that of a person, a programme or a journal."""
    return (
        text[0].isupper()
        and text.count(" ") < _MAX_NAME_WORDS
        and not (_LOWER_CASE_WORD.search(text) or re.search("[0-9:]", text))
    )


def _is_department(text: str) -> bool:
    """Tell whether a text only names a department or a discipline, perhaps with a year."""
    name = text.rstrip("0123456789,. ")
    if not name or _LOWER_CASE_WORD.search(name) or name.count(" ") > 2 * _MAX_NAME_WORDS:
        return False
    last = name.rpartition(" ")[2].lower()
    is_discipline = last.endswith(_DISCIPLINE_ENDING) or last in word_set("notes", "disciplines")
    return (is_discipline and _is_name(name)) or names_department(name)

"""Among descriptions that no label or set phrase gives away, tell the summaries by their form."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.content.types import stated_genres
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.tables import word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.degrees import degree_in, names_department
from dc2marc.dc.values.notes import is_about_publication, kind_by_mention, kind_by_wording
from dc2marc.dc.vocabulary import SUMMARIES

# Lengths are those that `_length` gives.
_ABSTRACT_LENGTH = 200  # a text of this length can be a real abstract
_MAX_FRAGMENT_LENGTH = 400
_MAX_FRAGMENT_SHARE = 0.45  # of the longest description; a translation is longer than this
_MAX_NAME_WORDS = 7
_MIN_NOTE_WORDS = 3
_MAX_TRUNCATED_LENGTH = 600
_LOWER_CASE_WORD = lazy_pattern(r"(?<![\w'’-])(?!with\b|from\b)[a-zà-ÿа-я]{4}")
_LABEL_AND_VALUE = lazy_pattern(r"[^\W\d][\w ]{2,30}: ?\S")
_LABELLED_NUMBER = lazy_pattern(r"[^\W\d][\w ]{2,30}: ?(?:\w+ )?\S*[0-9]\S*(?: \S+){0,2}")
_PERSON_AND_POST = lazy_pattern(r"(?:\S+ ){2,4}(?:is (?:an?|the|currently) |teaches |works )")
_DISCIPLINE_ENDING = ("ology", "onomics", "ysics", "atics", "istics", "etics", "litics")
_NO_MEANING = "a few words that are no summary, and mean nothing without a label"
_KEYWORDS = lazy_pattern(r"[^\W\d][\w -]{2,35}(?:; [^\W\d][\w -]{2,35}){2,}")
_TRAILING_DOTS = lazy_pattern(r" \S*(?:\.\.\.|…)\W{0,2}$")


def choose_summaries(sheet: Worksheet) -> None:
    """Keep as summaries only the descriptions that can be one. The rest are notes, or junk."""
    stated = _candidates(sheet)
    if not stated or (len(stated) == 1 and _length(stated[0]) > _MAX_FRAGMENT_LENGTH):
        return
    dcmi_types = {genre.dcmi_type for genre in stated_genres(sheet)}
    # A picture or a data set may have a caption of a word or two. A text in a repository may not.
    is_text = sheet.is_record and dcmi_types == {"Text"}
    _sort_other_elements(sheet, is_text=is_text)
    _sort_by_mentions(sheet, is_text=is_text)
    if sheet.is_record:
        remarks = [s for s in _candidates(sheet) if _is_remark(sheet, s)]
        sheet.rewrite(remarks, lambda s: [s.replace(refinement="note")])
    _sort_fragments(sheet, has_caption=bool(dcmi_types - {"Text"}))
    if is_text:
        plain = [s for s in _candidates(sheet) if not s.refinement]
        scraps = [s for s in plain if _is_bare(s.value) or _LABELLED_NUMBER.fullmatch(s.value)]
        sheet.rewrite(scraps, lambda s: _as_note(sheet, s))


def _candidates(sheet: Worksheet) -> list[Statement]:
    return [s for s in sheet.by_terms(SUMMARIES) if not s.is_fallback]


def _sort_other_elements(sheet: Worksheet, *, is_text: bool) -> None:
    """Take out the descriptions that are a title, a name, a genre, keywords or a byline."""
    short = [s for s in _candidates(sheet) if len(s.value) < _ABSTRACT_LENGTH and not s.refinement]
    if not short:
        return
    said = sheet.keys("title", "creator", "publisher")
    names = {word for s in sheet.by_term("creator") for word in words(s.value)}

    def sort(s: Statement) -> Iterator[Statement]:
        if key(s.value) in said:
            sheet.note_junk(s, "only repeats the title or a name", is_loss=False)
        elif sheet.is_record and key(s.value) in sheet.read_rules.genres:
            yield s.replace(element="type")
        elif is_text and _KEYWORDS.fullmatch(s.value):
            yield s.replace(element="subject")
        elif _is_byline(s.value, names):
            yield s.replace(element="title", refinement="responsibility")
        else:
            yield s

    sheet.rewrite(short, sort)


def _is_byline(text: str, names: set[str]) -> bool:
    """Tell whether a text is "by" and the names of the creators, with nothing else."""
    if text[:3].lower() != "by " or not names:
        return False
    return all(word in names or word in ("by", "and") or len(word) == 1 for word in words(text))


def _length(statement: Statement) -> int:
    """Count characters, but bytes for Chinese and Japanese, which say more in each character."""
    text = statement.value
    return len(text) if _is_written_with_spaces(text) else len(text.encode())


def _is_written_with_spaces(text: str) -> bool:
    return len(text.encode()) < 2.5 * len(text)


def _is_plainly_summary(statement: Statement) -> bool:
    if statement.refinement:
        return True
    kind = kind_by_wording(statement.value)
    return bool(kind and kind.name == "summary")


def _sort_by_mentions(sheet: Worksheet, *, is_text: bool) -> None:
    """Re-term the descriptions that mention a funder or a version, if a summary is left."""
    stated = _candidates(sheet)
    if len(stated) < 2 and not (stated and is_text):
        return
    kinds = {
        s: kind for s in stated if (kind := kind_by_mention(s.value)) and not _is_plainly_summary(s)
    }
    longest = max(stated, key=_length)
    if longest in kinds and not any(
        s.refinement or _length(s) >= _ABSTRACT_LENGTH for s in stated if s not in kinds
    ):
        is_short_note = kinds[longest].name == "note" and _length(longest) < _MAX_FRAGMENT_LENGTH
        if not (is_text and is_short_note):
            del kinds[longest]
    sheet.rewrite(kinds, lambda s: [s.replace(refinement=kinds[s].term.partition(".")[2])])


def _is_remark(sheet: Worksheet, s: Statement) -> bool:
    """Tell whether a short text is about the item's publication or author, and not its content."""
    if _length(s) >= _ABSTRACT_LENGTH or _is_plainly_summary(s):
        return False
    if is_about_publication(s.value):
        return True
    person = _PERSON_AND_POST.match(s.value)
    authors = (set(words(author.value)) for author in sheet.by_term("creator"))
    return bool(person) and any(len(a.intersection(words(s.value)[:4])) > 1 for a in authors)


def _sort_fragments(sheet: Worksheet, *, has_caption: bool) -> None:
    """Take out bare names, and what is much shorter than the longest description."""
    if len(stated := _candidates(sheet)) < 2:
        return
    longest = max(stated, key=_length)
    cut_short = [s for s in stated if _is_beginning_of(s.value, longest.value)]
    sheet.set_aside(cut_short, "only the beginning of a longer summary", is_loss=False)
    stated = _candidates(sheet)
    limit = min(_MAX_FRAGMENT_LENGTH, _length(longest) * _MAX_FRAGMENT_SHARE)
    fragments = [
        s
        for s in stated
        if (_length(s) < limit or _is_name(s.value) or _is_department(s.value))
        and not (_is_plainly_summary(s) or _is_translation(s, longest))
    ]
    if has_caption and fragments[:1] == stated[:1] and _can_be_caption(stated):
        del fragments[0]
    sheet.rewrite(fragments, lambda s: _as_note(sheet, s))


def _is_translation(short: Statement, longest: Statement) -> bool:
    languages = {short.language[:2], longest.language[:2]}
    return len(languages - {""}) == 2 and _length(short) >= _ABSTRACT_LENGTH / 2


def _can_be_caption(stated: list[Statement]) -> bool:
    """Tell whether the first description, however short, may say what a picture shows."""
    first = stated[0].value
    is_short_name = _is_name(first) and first.count(" ") < _MIN_NOTE_WORDS
    return not (is_short_name or _is_too_short(first) or any(s.refinement for s in stated))


def _is_beginning_of(text: str, longer: str) -> bool:
    if len(text) >= min(len(longer), _MAX_TRUNCATED_LENGTH) or text[:20] != longer[:20]:
        return False
    return key(longer).startswith(key(_TRAILING_DOTS.sub("", text)))


def _as_note(sheet: Worksheet, fragment: Statement) -> Iterator[Statement]:
    text = fragment.value
    if _LABEL_AND_VALUE.match(text) or not _is_bare(text) or _is_degree(text):
        yield fragment.replace(refinement="note")
    else:
        sheet.note_junk(fragment, _NO_MEANING)


def _is_degree(text: str) -> bool:
    return " " in text and bool(degree := degree_in(text)) and text.startswith(degree)


def _is_bare(text: str) -> bool:
    """Tell whether a text is only a word or two, or a name."""
    return _is_too_short(text) or _is_name(text) or _is_department(text)


def _is_too_short(text: str) -> bool:
    return _is_written_with_spaces(text) and text.count(" ") + 1 < _MIN_NOTE_WORDS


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
    if not name or name.count(" ") > 2 * _MAX_NAME_WORDS or _LOWER_CASE_WORD.search(name):
        return False
    last = name.rpartition(" ")[2].lower()
    is_discipline = last.endswith(_DISCIPLINE_ENDING) or last in word_set("notes", "disciplines")
    return (is_discipline and _is_name(name)) or names_department(name)

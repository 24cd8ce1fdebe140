"""Set aside what describes the site and not the item."""

import re
from functools import cache

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.content.site_words import is_home_address, name_keys, phrases, stems
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.tables import sections
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, main_script, words

_SUMMARIES = ("description", "description.abstract")
_NAMES = ("site", "site.holder", "host.title")
_DATELINE = lazy_pattern(r".{0,60}?\) ?[-–—:]")
_ACRONYM = lazy_pattern(r"\b[A-Z]{3,}\b")
_MAX_LABELS = 50
_MAX_WORDS_BEFORE_NAME = 6
_MAX_BLURB_LENGTH = 400
_MAX_SLOGAN_LENGTH = 160
_MAX_COMPARED = 10
_MIN_KEYWORDS_TO_JUDGE = 5
_NUMBERING_WORDS = frozenset({"vol", "volume", "issue", "no", "number", "pp", "pages", "by", "and"})


def leave_out_examples(sheet: Worksheet) -> None:
    """Leave out the META elements that a page shows as examples of how to write metadata."""
    if examples := {s.origin.text for s in sheet.by_term("heading.example")}:
        sheet.leave_out(
            [s for s in sheet.statements if not s.is_fallback and s.origin.text in examples],
            "an example in the text of the page",
        )


def set_aside_site_values(sheet: Worksheet) -> None:
    """Set aside a page's descriptions, keywords and rights that are about its site."""
    if sheet.is_record:
        return
    names = name_keys(sheet) | sheet.keys("publisher")
    sheet.set_aside(
        [s for s in sheet.by_term("rights") if key(s.value) in names],
        "only the name of the site or the publisher",
    )
    if sheet.by_term("title") and not _is_home_page(sheet):
        _set_aside_blurbs(sheet)
        _set_aside_site_keywords(sheet)


def _is_home_page(sheet: Worksheet) -> bool:
    """Tell whether the site itself is the item.

    The address that a page states is not enough, because some give the home page on every page.
    """
    title = key(sheet.by_term("title")[0].value)
    if title in sheet.site_keys or title in phrases("titles", "front-page"):
        return True
    return is_home_address(sheet) and (
        bool(sheet.address) or any(name in title for name in sheet.site_keys if name)
    )


def _is_scholarly(sheet: Worksheet) -> bool:
    return any(
        s.element in ("host", "thesis") or s.scheme in ("DOI", "Handle") for s in sheet.statements
    )


def _topic(sheet: Worksheet) -> frozenset[str]:
    """Return the stems of the page's titles, without those of the site's name."""
    titles = " ".join(s.value for s in sheet.by_element("title")[:_MAX_COMPARED])
    return stems(titles) - stems(" ".join(sheet.site_names[:_MAX_COMPARED]))


def _set_aside_blurbs(sheet: Worksheet) -> None:
    sheet.rewrite(_fallback_summaries(sheet), lambda s: [_without_site_at_end(sheet, s)])
    if not (short := [s for s in sheet.by_terms(_SUMMARIES) if len(s.value) <= _MAX_BLURB_LENGTH]):
        return
    topic = _topic(sheet)
    labels = sheet.by_terms((*_NAMES, "publisher", "site.section", "creator", "title"))
    label_texts = {text for s in labels[:_MAX_LABELS] for text in (s.value, s.origin.text)}
    label_words = _NUMBERING_WORDS.union(*map(words, label_texts))
    site_descriptions = sheet.keys("site.description")
    for s in short[:_MAX_COMPARED]:
        if key(s.value) in site_descriptions or _is_blurb(sheet, s, topic):
            sheet.set_aside([s], "describes the site, not this item")
        elif all(word in label_words or word.isdigit() for word in words(s.value)):
            sheet.set_aside([s], "only repeats the title or the site's name", is_loss=False)


def _is_blurb(sheet: Worksheet, description: Statement, topic: frozenset[str]) -> bool:
    """Tell whether a description is about the site. One with a word of the title is not."""
    if description.refinement or description.origin.vocabulary == "omeka":
        return False
    if description.origin.name == "description" and (
        "description-is-site" in sheet.platform.habits
        or any(s.origin.vocabulary == "omeka" for s in sheet.statements)
    ):
        return True
    if not topic.isdisjoint(stems(description.value)):
        return False
    text = _spaced(description.value)
    if _opens_with_site_name(sheet, description) or any(p in text for p in _blurb_phrases()):
        return True
    # A slogan shows itself beside another description that does fit the title.
    return (
        len(description.value) <= _MAX_SLOGAN_LENGTH
        and not (description.is_fallback or _is_scholarly(sheet))
        and key(description.value) not in {key(s.value) for s in _fallback_summaries(sheet)}
        and any(
            len(topic & stems(other.value)) > 1
            and main_script(other.value) == main_script(description.value)
            for other in _fallback_summaries(sheet)
        )
    )


@cache
def _blurb_phrases() -> list[str]:
    return [*map(_spaced, sections("sites")["descriptions"]["site-wide"])]


def _spaced(text: str) -> str:
    """Return the `words` of a text with a space around each, so that `in` finds whole words."""
    return f" {' '.join(words(text))} "


def _opens_with_site_name(sheet: Worksheet, description: Statement) -> bool:
    """Tell whether the first words name the site, other than in a dateline: `SKERRY (Post) -`."""
    if _DATELINE.match(text := description.value):
        return False
    # A cataloguer's own summary may well start with the publisher, who made the item.
    terms = (*_NAMES, "publisher") if description.is_fallback else _NAMES
    names = [s.value for s in sheet.by_terms(terms)[:_MAX_COMPARED]]
    names += [word for word in _ACRONYM.findall(text) if key(word) in sheet.site_keys]
    return any(
        text.startswith(name) or 0 <= _position(name, text) <= _MAX_WORDS_BEFORE_NAME
        for name in names
    )


def _position(phrase: str, text: str) -> int:
    """Return how many words of the text come before the phrase, or -1 if it is not there."""
    before, found, _ = _spaced(text).partition(_spaced(phrase))
    return len(before.split()) if found else -1


def _without_site_at_end(sheet: Worksheet, description: Statement) -> Statement:
    """Remove an end such as ` | Harbour Post` from a description."""
    text, bar, end = description.value.rpartition(" | ")
    names = (
        sheet.by_terms((*_NAMES, "publisher"))[:_MAX_COMPARED]
        if bar and len(end) < len(text)
        else []
    )
    is_site = any(_position(name.value, end) >= 0 for name in names)
    return description.with_value(text) if is_site else description


def _fallback_summaries(sheet: Worksheet) -> list[Statement]:
    return [s for s in sheet.by_terms(_SUMMARIES) if s.is_fallback][:_MAX_COMPARED]


def _set_aside_site_keywords(sheet: Worksheet) -> None:
    """Set aside the site's name as a keyword, and lists that were written for the whole site."""
    if not (subjects := [s for s in sheet.by_term("subject") if not s.scheme]):
        return
    names = name_keys(sheet)
    title = key(sheet.by_term("title")[0].value)
    unwanted = {s for s in subjects if key(s.value) in names and key(s.value) not in title}
    is_scholarly = _is_scholarly(sheet)
    lists: dict[str, list[Statement]] = {}
    for s in subjects:
        # Only these are often the same on every page; tags and citation_keywords are the item's.
        if s.origin.vocabulary in ("html", "json-ld") or not (s.is_fallback or is_scholarly):
            lists.setdefault(s.origin.name, []).append(s)
    markers = names | phrases("keywords", "site-wide")
    for keywords in [*lists.values()][:_MAX_COMPARED]:
        unwanted.update(_site_wide(sheet, keywords, markers, is_scholarly=is_scholarly))
    sheet.set_aside(
        [s for s in subjects if s in unwanted], "a keyword of the site, not of this item"
    )


def _site_wide(
    sheet: Worksheet, keywords: list[Statement], markers: set[str], *, is_scholarly: bool
) -> list[Statement]:
    """Return the keywords of one list that are the site's.

    A marker is the site's name or a word like `news`. The more markers a list has, the less else is
    needed to show that it is the site's. A keyword that is in the title or a summary always stays.
    """
    # Earlier steps may have removed a marker, so look at the list as the page wrote it.
    written = {key(k) for text in {s.origin.text for s in keywords} for k in re.split("[,;]", text)}
    sites = [_spaced(s.origin.text) for s in sheet.by_term("site")[:_MAX_COMPARED]]
    # A name or an acronym may be only a part of what the site calls itself.
    names = [
        s.value for s in keywords if s.value.isupper() or (" " in s.value and s.value.istitle())
    ]
    markers = markers | {
        key(name) for name in names if any(_spaced(name) in site for site in sites)
    }
    marks = len(written & markers)
    is_fallback = keywords[0].is_fallback
    if is_fallback:
        marks += len(written & phrases("titles", "sections")) // 2
    has_enough_to_judge = (
        len(keywords) >= _MIN_KEYWORDS_TO_JUDGE and not is_scholarly and sheet.by_terms(_SUMMARIES)
    )
    if not (marks or (is_fallback and has_enough_to_judge)):
        return []
    off_topic = _off_topic(sheet, keywords)
    if marks > 1 or (is_fallback and len(off_topic) == len(keywords)):
        return off_topic
    return [s for s in off_topic if key(s.value) in markers]


def _off_topic(sheet: Worksheet, keywords: list[Statement]) -> list[Statement]:
    """Return the keywords that share no word with the title or a summary, or only the site's."""
    texts = {s.value for s in sheet.by_terms(("title", *_SUMMARIES))[:_MAX_COMPARED]}
    sites = {s.origin.text for s in sheet.by_term("site")[:_MAX_COMPARED]}
    topic = set().union(*map(stems, texts)).difference(*map(stems, sites))
    in_text = set().union(*map(words, texts)).difference(*map(words, sites))
    return [
        s
        for s in keywords
        if topic.isdisjoint(stems(s.value)) and not in_text.issuperset(words(s.value))
    ]

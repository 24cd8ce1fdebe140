"""Set aside the keywords that a site gives on all its pages, or uses to file them."""

import re

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.site.words import (
    hinted_stems,
    is_scholarly,
    is_section,
    name_keys,
    phrases,
    spaced,
    stems,
)
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, main_script, words
from dc2marc.dc.vocabulary import SUMMARIES

_TOKEN = lazy_pattern(r"[a-z]+_[a-z0-9_-]+")  # such as cat_local-news
_MAX_COMPARED = 10
_MIN_JUDGED_BY_HEAD = 5
_MIN_JUDGED_BY_TEXT = 3
# A cataloguer's subjects need not use the words of the text, so only a long list is in doubt.
_MIN_STATED_JUDGED_BY_TEXT = 15


def set_aside_site_keywords(sheet: Worksheet, *, doubts_dublin_core: bool) -> None:
    """Set aside the site's own words as keywords, and lists that were written for the site.

    Set `doubts_dublin_core` if the page's Dublin Core title or description was the site's.
    """
    if not (subjects := [s for s in sheet.by_term("subject") if not s.scheme]):
        return
    judge = _KeywordJudge(sheet, doubts_dublin_core=doubts_dublin_core)
    unwanted = {*filter(judge.is_word_of_site, subjects)}
    lists: dict[str, list[Statement]] = {}
    for s in subjects:
        # Only these are often the same on every page; tags and citation_keywords are the item's.
        if s.origin.vocabulary in ("html", "json-ld") or not (s.is_fallback or judge.is_scholarly):
            lists.setdefault(s.origin.name, []).append(s)
    compared = [*lists.values()][:_MAX_COMPARED]
    doubted = [judge.site_wide(keywords) for keywords in compared]
    # A template may add the site's words to the item's own, which a second list gives alone.
    own = {
        key(s.value)
        for keywords, suspects in zip(compared, doubted, strict=True)
        if not suspects and keywords[0].origin.name.lower() == "news_keywords"
        for s in keywords
    }
    unwanted.update(s for suspects in doubted for s in suspects if key(s.value) not in own)
    sheet.set_aside(
        [s for s in subjects if s in unwanted], "a keyword of the site, not of this item"
    )


class _KeywordJudge:
    """Compares keywords with what a page says of its item, and with what it says of its site."""

    def __init__(self, sheet: Worksheet, *, doubts_dublin_core: bool) -> None:
        self._doubts_dublin_core = doubts_dublin_core
        self.is_scholarly = is_scholarly(sheet)
        self._names = name_keys(sheet)
        self._title = key(sheet.by_term("title")[0].value)
        self._texts = {s.value for s in sheet.by_terms(("title", *SUMMARIES))[:_MAX_COMPARED]}
        self._has_summary = bool(sheet.by_terms(SUMMARIES))
        sites = sheet.by_term("site")[:_MAX_COMPARED]
        self._site_texts = {s.origin.text for s in sites}
        self._site_names = [spaced(s.value) for s in sites if key(s.value)]
        self._software = [spaced(s.value) for s in sheet.by_term("generator")[:_MAX_COMPARED]]
        self._in_text, self._not_in_text = hinted_stems(sheet)

    def is_word_of_site(self, keyword: Statement) -> bool:
        """Tell whether a keyword is the site's name, a section, or a token of its software."""
        if key(text := keyword.value) in self._title:
            return False
        if key(text) in self._names:
            return True
        if self.is_scholarly:
            return False
        is_suspect = (
            _TOKEN.fullmatch(text)
            or any(software.startswith(spaced(text)) for software in self._software)
            or (
                keyword.is_fallback
                and (
                    is_section(text)
                    or _is_kind_of_news(text)
                    or any(name in spaced(text) for name in self._site_names)
                )
            )
        )
        return bool(is_suspect) and not any(key(text) in key(own) for own in self._texts)

    def site_wide(self, keywords: list[Statement]) -> list[Statement]:
        """Return the keywords of one list that are the site's.

        The more markers a list has, the less else is needed to show that it is the site's. A
        keyword with a word of the title or of a summary always stays.
        """
        markers = self._markers(keywords)
        # Earlier steps may have removed a marker, so look at the list as the page wrote it.
        written = {k for text in {s.origin.text for s in keywords} for k in re.split("[,;]", text)}
        keys = {*map(key, written)}
        marks = len(keys & markers)
        if keywords[0].is_fallback:
            marks += len(keys & phrases("titles", "sections")) // 2
            marks += sum(map(_is_kind_of_news, written)) // 2
        if not marks and len(keywords) < _MIN_JUDGED_BY_TEXT:
            return []
        off_topic = self._off_topic(keywords)
        if marks > 1 or (len(off_topic) == len(keywords) and self._is_doubted(keywords, marks)):
            return off_topic
        return self._not_borne_out(keywords, off_topic) or [
            s for s in off_topic if key(s.value) in markers
        ]

    def _is_doubted(self, keywords: list[Statement], marks: int) -> bool:
        """Tell whether a list is the site's, given that none of its keywords is on the topic."""
        if keywords[0].is_fallback:
            return marks > 0
        is_one_meta = len({s.origin.place for s in keywords}) == 1
        in_text = sum(not self._in_text.isdisjoint(stems(s.value)) for s in keywords)
        return self._doubts_dublin_core and is_one_meta and 2 * in_text < len(keywords)

    def _markers(self, keywords: list[Statement]) -> set[str]:
        """Return the keys that mark a list as the site's: its names, and words like `news`."""
        sites = [*map(spaced, self._site_texts)]
        # A name or an acronym may be only a part of what the site calls itself.
        parts = {
            key(text)
            for text in (s.value for s in keywords)
            if (text.isupper() or (" " in text and text.istitle()))
            and any(spaced(text) in site for site in sites)
        }
        return self._names | parts | phrases("keywords", "site-wide") | phrases("keywords", "news")

    def _off_topic(self, keywords: list[Statement]) -> list[Statement]:
        """Return the keywords that share no word with a title or a summary, or only the site's."""
        topic = set().union(*map(stems, self._texts)).difference(*map(stems, self._site_texts))
        own = set().union(*map(words, self._texts)).difference(*map(words, self._site_texts))
        return [
            s
            for s in keywords
            if topic.isdisjoint(stems(s.value)) and not own.issuperset(words(s.value))
        ]

    def _not_borne_out(
        self, keywords: list[Statement], off_topic: list[Statement]
    ) -> list[Statement]:
        """Return the keywords off the topic, if the running text too lacks most of the list."""
        is_fallback = keywords[0].is_fallback
        fewest = _MIN_JUDGED_BY_TEXT if is_fallback else _MIN_STATED_JUDGED_BY_TEXT
        if len(keywords) < fewest or (
            self.is_scholarly and self._may_be_authors(keywords, off_topic)
        ):
            return []
        absent = [s for s in off_topic if not self._not_in_text.isdisjoint(stems(s.value))]
        if 3 * len(absent) > 2 * len(keywords):
            return off_topic
        is_unconfirmed = len(off_topic) == len(keywords) and not any(
            self._in_text >= stems(s.value) for s in keywords if stems(s.value)
        )
        can_judge = (
            self._has_summary and not self.is_scholarly and len(keywords) >= _MIN_JUDGED_BY_HEAD
        )
        return off_topic if is_unconfirmed and can_judge and (is_fallback or self._in_text) else []

    def _may_be_authors(self, keywords: list[Statement], off_topic: list[Statement]) -> bool:
        """Tell whether a list may be an author's keywords, which may be in a second language."""
        return (
            len(keywords) < _MIN_JUDGED_BY_HEAD
            or len(off_topic) < len(keywords)
            or main_script(keywords[0].value) != main_script(self._title)
        )


def _is_kind_of_news(keyword: str) -> bool:
    """Tell whether a keyword is a rubric such as `science news` or `noticias de Lima`."""
    parts = words(keyword)
    news = phrases("keywords", "news")
    return len(parts) > 1 and (parts[-1] in news or parts[0] in news - {"news"})

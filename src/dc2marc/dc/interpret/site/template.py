"""Set aside what describes the site and not the item."""

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.site.keywords import set_aside_site_keywords
from dc2marc.dc.interpret.site.title_segments import split_at_separators
from dc2marc.dc.interpret.site.words import (
    MAX_BLURB_LENGTH,
    has_phrase,
    hinted_stems,
    is_domain,
    is_home_address,
    is_sample,
    is_scholarly,
    name_keys,
    phrases,
    spaced,
    spaced_phrases,
    stems,
)
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, main_script, words
from dc2marc.dc.vocabulary import SUMMARIES

_NAMES = ("site", "site.holder", "host.title")
_TERMS_WITH_SAMPLES = frozenset({"creator", "description", "publisher", "subject"})
# WordPress's editors write these into a post, and plugins copy them into its description.
_SHORTCODE = lazy_pattern(
    r"\[caption [^\[\]]*+\][^\[\]]*+\[/caption\]"
    r"|\[/?(?:(?:vc|et_pb|fusion|av)_|gallery |embed\b)[^\[\]]*+(?:\]|$)"
)
_DATELINE = lazy_pattern(r".{0,60}?\) ?[-–—:]")
_ACRONYM = lazy_pattern(r"\b[A-Z]{3,}\b")
_MAX_LABELS = 50
_MAX_WORDS_BEFORE_NAME = 6
_MAX_SLOGAN_LENGTH = 160
_MAX_COMPARED = 10
_MAX_STEMS_OF_TEMPLATE = 4
_MIN_STEMS_JUDGED_BY_TEXT = 3
_NUMBERING_WORDS = frozenset({"vol", "volume", "issue", "no", "number", "pp", "pages", "by", "and"})
_SALES_MARK = lazy_pattern("[✓✔✅☑☎✆★⭐➤➜►▶]")
_LAST_SENTENCE = lazy_pattern(r"(?<=[.!?…]) \W*((?:[^.!?]|\.(?=\w)){5,80})\W*$")
_MAX_END_SEARCHED = 100


def leave_out_examples(sheet: Worksheet) -> None:
    """Leave out a page's examples of how to write metadata, and its template's sample values."""
    if sheet.is_record:
        return
    sheet.set_aside(
        [s for s in sheet.by_terms(_TERMS_WITH_SAMPLES) if is_sample(s.value)],
        "a sample value of the site's template",
    )
    if examples := {s.origin.text for s in sheet.by_term("heading.example")}:
        sheet.leave_out(
            [s for s in sheet.statements if not s.is_fallback and s.origin.text in examples],
            "an example in the text of the page",
        )


def set_aside_site_date(sheet: Worksheet) -> None:
    """Set aside the date that came with the site's title, if the page gives the item's own."""
    if sheet.is_record or not any(s.is_fallback for s in sheet.by_term("date.issued")):
        return
    stated = [s for s in sheet.by_terms(("date", "date.created")) if not s.is_fallback]
    if stated and sheet.by_term("title") and _has_replaced_stated_title(sheet):
        sheet.set_aside(stated, "may be the date of the site; the page gives that of the item")


def set_aside_site_values(sheet: Worksheet) -> None:
    """Set aside a page's descriptions, keywords and rights that are about its site."""
    if sheet.is_record:
        return
    if rights := sheet.by_term("rights"):
        names = name_keys(sheet) | sheet.keys("publisher")
        sheet.set_aside(
            [s for s in rights if names.issuperset(map(key, split_at_separators(s.value)[::2]))],
            "only the name of the site or the publisher",
        )
    if sheet.by_term("title") and not _is_home_page(sheet):
        # A template that gives the site's title or blurb as Dublin Core gives its keywords too.
        is_site_wide = _has_replaced_stated_title(sheet)
        blurbs = _set_aside_blurbs(sheet, is_site_wide=is_site_wide)
        is_site_wide = is_site_wide or not all(s.is_fallback for s in blurbs)
        set_aside_site_keywords(sheet, doubts_dublin_core=is_site_wide)


def _has_replaced_stated_title(sheet: Worksheet) -> bool:
    """Tell whether the page has a Dublin Core title that proved not to be the item's."""
    return (
        sheet.by_term("title")[0].is_fallback
        and any(
            entry.statement.term == "title"
            and entry.statement.value
            and not entry.statement.value.endswith(("...", "…"))  # it was only cut short
            and not entry.statement.is_fallback
            for entry in sheet.left_out
        )
        and not is_scholarly(sheet)
    )


def _is_home_page(sheet: Worksheet) -> bool:
    """Tell whether the site itself is the item.

    The address that a page states is not enough, because some give the home page on every page.
    """
    title = key(sheet.by_term("title")[0].value)
    if title in sheet.site_keys or title in phrases("titles", "front-page"):
        return True
    if not is_home_address(sheet):
        return False
    names = sheet.by_terms(("site", "creator", "publisher"))[:_MAX_COMPARED]
    own = stems(sheet.by_term("title")[0].value)
    return (
        bool(sheet.address)
        or any(name in title for name in sheet.site_keys if name)
        or any(own and own <= stems(name.value) for name in names)
    )


def _topic(sheet: Worksheet) -> frozenset[str]:
    """Return the stems of the page's titles, without those of the site's name."""
    titles = " ".join(s.value for s in sheet.by_element("title")[:_MAX_COMPARED])
    return stems(titles) - stems(" ".join(sheet.site_names[:_MAX_COMPARED]))


def _set_aside_blurbs(sheet: Worksheet, *, is_site_wide: bool) -> list[Statement]:
    """Set aside the descriptions that are no summary of the item. Return those about the site.

    Set `is_site_wide` if other Dublin Core on the page is known to describe the site.
    """
    sheet.rewrite(
        sheet.by_terms(SUMMARIES)[:_MAX_COMPARED], lambda s: [_without_template(sheet, s)]
    )
    if not (short := [s for s in sheet.by_terms(SUMMARIES) if len(s.value) <= MAX_BLURB_LENGTH]):
        return []
    topic = _topic(sheet)
    labels = sheet.by_terms(
        (*_NAMES, "publisher", "site.section", "site.segment", "creator", "title")
    )
    label_texts = {text for s in labels[:_MAX_LABELS] for text in (s.value, s.origin.text)}
    label_words = _NUMBERING_WORDS.union(*map(words, label_texts))
    site_descriptions = sheet.keys("site.description")
    blurbs = []
    for s in short[:_MAX_COMPARED]:
        is_of_template = is_site_wide and not s.is_fallback and topic.isdisjoint(stems(s.value))
        if is_of_template or key(s.value) in site_descriptions or _is_blurb(sheet, s, topic):
            sheet.set_aside([s], "describes the site, not this item")
            blurbs.append(s)
        elif not s.value.isascii() and len(_SALES_MARK.findall(s.value)) > 1:
            sheet.set_aside([s], "an advertisement, not a summary")
        elif _only_repeats(sheet, s, label_words):
            sheet.set_aside([s], "only repeats the title or the site's name", is_loss=False)
    return blurbs


def _only_repeats(sheet: Worksheet, description: Statement, label_words: frozenset[str]) -> bool:
    """Tell whether a description adds nothing to the title and the names, or only a formula.

    A formula is a few words around the title and the site's name: `Read ... on the site of ...`.
    """
    text = description.value.replace(", Published on ", " ")  # as Digital Commons writes a date
    others = [w for w in words(text) if w not in label_words and not w.isdigit()]
    if not others or len(stems(" ".join(others))) > _MAX_STEMS_OF_TEMPLATE:
        return not others
    before, title, after = spaced(description.value).partition(
        spaced(sheet.by_term("title")[0].value)
    )
    names = sheet.by_terms((*_NAMES, "site.segment"))[:_MAX_COMPARED]
    return bool(title) and any(spaced(name.value) in f"{before} {after}" for name in names)


def _is_blurb(sheet: Worksheet, description: Statement, topic: frozenset[str]) -> bool:
    """Tell whether a description is about the site, and not about the item."""
    if description.refinement or description.origin.vocabulary == "omeka":
        return False
    if description.origin.name == "description" and (
        "description-is-site" in sheet.platform.habits
        or "omeka" in sheet.keys("site.software")
        or any(s.origin.vocabulary == "omeka" for s in sheet.statements)
    ):
        return True
    if _is_foreign_to_text(sheet, description, topic):
        return True
    if not topic.isdisjoint(stems(description.value)):
        return False
    text = description.value
    if _opens_with_site_name(sheet, description) or has_phrase(text, "descriptions", "site-wide"):
        return True
    # A slogan shows itself beside another description that does fit the title.
    return (
        len(description.value) <= _MAX_SLOGAN_LENGTH
        and not (description.is_fallback or is_scholarly(sheet))
        and key(description.value) not in {key(s.value) for s in _fallback_summaries(sheet)}
        and any(
            len(topic & stems(other.value)) > 1
            and main_script(other.value) == main_script(description.value)
            for other in _fallback_summaries(sheet)
        )
    )


def _is_foreign_to_text(sheet: Worksheet, description: Statement, topic: frozenset[str]) -> bool:
    """Tell whether the title and the running text bear out too little of a description.

    An item's own description is nearly always taken from its text. A translated abstract is not,
    and one that is cut short was made for this page.
    """
    is_stated_abstract = not description.is_fallback and is_scholarly(sheet)
    own = stems(description.value)
    if is_stated_abstract or description.value.endswith(("...", "…")) or len(own & topic) > 1:
        return False
    absent = len((own - topic) & hinted_stems(sheet)[1])
    if own & topic or not description.is_fallback:
        return absent >= 2 * _MIN_STEMS_JUDGED_BY_TEXT and 3 * absent >= 2 * len(own)
    return absent >= _MIN_STEMS_JUDGED_BY_TEXT and 2 * absent >= len(own)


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
    before, found, _ = spaced(text).partition(spaced(phrase))
    return len(before.split()) if found else -1


def _without_template(sheet: Worksheet, description: Statement) -> Statement:
    """Remove the words that a template puts before and after a description."""
    if "[" in description.value:
        plain = " ".join(_SHORTCODE.sub(" ", description.value).split())
        description = description.with_value(plain or description.value)
    return _without_invitation(
        _without_site_at_end(sheet, _without_site_at_start(sheet, description))
    )


def _without_invitation(description: Statement) -> Statement:
    """Remove a last sentence such as `Read more at the Harbour Post.`"""
    text = description.value
    if len(text) > MAX_BLURB_LENGTH:
        return description
    last = _LAST_SENTENCE.search(text, max(len(text) - _MAX_END_SEARCHED, 0))
    if last and spaced(last[1]).startswith(spaced_phrases("descriptions", "invitations")):
        return description.with_value(text[: last.start()])
    return description


def _without_site_at_start(sheet: Worksheet, description: Statement) -> Statement:
    """Remove a start such as `Harbour Post - News - Tides`, which repeats the title element."""
    title = sheet.by_term("title")[0].value
    before, _, rest = description.value.partition(f"{title} ")
    is_trail = before.endswith((" - ", " | ", " – ")) and rest[:1].isupper()
    first = split_at_separators(before)[0] if is_trail else ""
    if is_trail and (is_domain(first) or key(first) in name_keys(sheet)):
        return description.with_value(rest)
    return description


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
    return [s for s in sheet.by_terms(SUMMARIES) if s.is_fallback][:_MAX_COMPARED]

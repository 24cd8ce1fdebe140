"""Tells which words of a page's descriptions and keywords are also in its running text.

A description or a list of keywords that the text does not bear out was written for the whole site.
"""

import html
from collections.abc import Iterator, Sequence
from unicodedata import normalize

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.site.words import MAX_BLURB_LENGTH, stems
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.readers.html.body.fragments import BodyValue

_MAX_BYTES = 80_000
_MAX_VALUES = 10
_MAX_LIST_LENGTH = 2_000
_MIN_RUN_LENGTH = 80  # a shorter run of text is more often a link or a label
_MIN_PROSE_BYTES = 1_000
_MIN_TEXT_LENGTH = 300  # a shorter text proves nothing by lacking a word
_MAX_TEXT_LENGTH = 10_000  # a longer one has most common words by chance
_MIN_COMMAS = 2
# A part whose end is missing runs to the end of the markup, so that no search is repeated.
_NOT_TEXT = lazy_pattern(
    rb"(?i)<(?:(script|style|svg|nav|footer|select)\b(?:[^<]++|<(?!/\1))*+|!--(?s:.*?)(?:-->|\Z)"
    rb"|/?(?:[abi]|em|strong|span)\b[^<>]*+>)"
)
_RUN = lazy_pattern(rb">\s*+([^<>]++)")
_ACCENT = lazy_pattern("[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u3099\u309a]+")


def compare_with_text(page: bytes, start: int, head: Sequence[Statement]) -> Iterator[BodyValue]:
    """Yield the `stems` in doubt that the text after `start` has, and those that it lacks."""
    if doubtful := _doubtful_stems(head):
        text = _running_text(page[start : start + _MAX_BYTES])
        found = {stem for stem in doubtful if stem in text}
        yield BodyValue("words in text", " ".join(sorted(found)))
        if len(text) >= _MIN_TEXT_LENGTH:
            yield BodyValue("words not in text", " ".join(sorted(doubtful - found)))


def _doubtful_stems(head: Sequence[Statement]) -> set[str]:
    """Return the stems of the short descriptions and the lists that the title does not bear out."""
    texts = [s.value for s in head if s.term == "description" and len(s.value) <= MAX_BLURB_LENGTH]
    lists = [s.value for s in head if s.term == "subject" and s.value.count(",") >= _MIN_COMMAS]
    if not (texts or lists):
        return set()
    # The shortest title is the least likely to hold the site's name.
    titles = [s.value for s in head if s.term == "title" and s.value.strip()]
    topic = stems(min(titles, key=len, default="")[:_MAX_LIST_LENGTH])
    doubtful: set[str] = set()
    for own in map(stems, texts[:_MAX_VALUES]):
        doubtful |= own if len(own & topic) < 2 else set()
    for own in (stems(text[:_MAX_LIST_LENGTH]) for text in lists[:_MAX_VALUES]):
        doubtful |= own if 3 * len(own & topic) < len(own) else set()
    return doubtful


def _running_text(markup: bytes) -> str:
    """Return the first long runs of text, in lower case and without accents, as `stems` are.

    If they are too few, as on the page of a picture, return all the text.
    """
    runs = _RUN.findall(_NOT_TEXT.sub(b"", markup))
    joined = _joined(runs, _MIN_RUN_LENGTH)
    if len(joined) < _MIN_PROSE_BYTES:
        joined = _joined(runs)
    text = html.unescape(joined.decode(errors="ignore")[:_MAX_TEXT_LENGTH])
    if not text.isascii():
        text = normalize("NFC", _ACCENT.sub("", normalize("NFKD", text)))
    return text.casefold()


def _joined(runs: list[bytes], min_length: int = 0) -> bytes:
    """Join the runs that are long enough after their white space is collapsed."""
    collapsed = [b" ".join(run.split()) for run in runs if len(run) >= min_length]
    return b" ".join([run for run in collapsed if len(run) >= min_length])

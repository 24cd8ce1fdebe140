"""Finds where the body of a page says more about the authors that its head names.

A publishing system may write a page's editor into the author's META, or list the authors in the
order of its database. The text that readers see is right more often.
"""

import html
from collections.abc import Iterator, Sequence

from dc2marc.dc.description import Statement
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.relators import role_in_words
from dc2marc.readers.html.body.fragments import BodyValue

_MAX_MENTIONS = 5
_MAX_LABEL_BYTES = 200
_MAX_AUTHORS = 50
_MAX_BYTES_PER_AUTHOR = 60
_TAG = lazy_pattern(r"<[^<>]*+>")
_DIGIT = lazy_pattern(r"[0-9]")


def credits_of(page: bytes, head: Sequence[Statement]) -> Iterator[BodyValue]:
    """Yield a byline that gives the head's only author another role, or its authors a new order."""
    creators = [s for s in head if s.element == "creator" and s.is_fallback and s.value]
    names = [*dict.fromkeys(s.value.strip() for s in creators if s.term == "creator")]
    if not 0 < len(names) <= _MAX_AUTHORS or (start := page.find(b"<body")) < 0:
        return
    if len(names) == 1:
        text = _other_role(page, start, names[0])
    else:
        text = _other_order(page, start, [name.partition(",")[0] for name in names])
    if text:
        yield BodyValue("byline", text, "read from the credits in the page's text")


def _other_role(page: bytes, start: int, name: str) -> str:
    """Return a credit such as `Editor: Ann Roe`, if the body never shows the name without one."""
    credit, wanted = "", name.encode(errors="replace")
    for _ in range(_MAX_MENTIONS):
        if (start := page.find(wanted, start + 1)) < 0:
            return credit
        markup = page[max(start - _MAX_LABEL_BYTES, 0) : start].decode(errors="ignore")
        before = html.unescape(_TAG.sub(" ", markup)).rstrip()
        label = before.split()[-1].strip(":：([（【") if before.endswith((":", "：")) else ""
        if role_in_words(label) not in ("editor", "photographer", "translator"):
            break
        credit = f"{label}: {name}"
    return ""


def _other_order(page: bytes, start: int, names: list[str]) -> str:
    """Return the first text that names the first author, if it lists them all in another order."""
    if (found := page.find(names[0].encode(errors="replace"), start)) < 0:
        return ""
    run = page[page.rfind(b">", 0, found) + 1 : page.find(b"<", found)].strip()
    if len(run) > _MAX_BYTES_PER_AUTHOR * len(names):
        return ""
    text = html.unescape(run.decode(errors="replace"))
    places = [text.find(name) for name in names]
    # A text with a year is a citation, perhaps of another work by the same authors.
    return "" if -1 in places or places == sorted(places) or _DIGIT.search(text) else text

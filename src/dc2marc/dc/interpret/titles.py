"""The title, without the site's name that pages attach to it."""

import re
from itertools import combinations

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.spelling import key, words
from dc2marc.errors import InputError

_SEPARATOR = re.compile(r"( ?\| ?|(?: (?:[-–—·•»«›>~/]|--|::|//))+ )")
_BLANK_TITLES = frozenset({"untitled", "untitleddocument", "untitledpage", "notitle", "newpage1"})
_FRONT_PAGES = frozenset(
    {"home", "homepage", "index", "welcome", "accueil", "inicio", "startseite"}
)
_CODE = re.compile(r"[A-Za-z]*[-_.]?[0-9][-_.0-9]*")
_DOMAIN = re.compile(r"[\w.-]+\.(com|org|net|edu|gov|info|at|ch|de|es|eu|fr|it|nl|uk)", re.I)
_MOST_SEGMENTS = 8
_MOST_RIVALS = 10


def choose_title(sheet: Worksheet) -> None:
    """Leave the title first, followed by the other titles of the same source."""
    if not sheet.find("title") and (others := sheet.find("title.alternative")):
        sheet.put_first(others[0]._replace(refinement=""), instead_of=others[0])
    judge = _Judge(sheet)
    sheet.rewrite(lambda s: s.term == "title", lambda s: [s._replace(value=judge.trimmed(s))])
    sheet.leave_out(
        lambda s: s.is_fallback and s.term == "title" and key(s.value) in _BLANK_TITLES, "blank"
    )
    if not all(judge.is_useless(s.value) for s in sheet.find("title")):
        sheet.leave_out(
            lambda s: s.term == "title" and judge.is_useless(s.value),
            "the site's name or a blank, not this page's title",
        )
    if not (titles := sheet.find("title")):
        return
    title = _best(titles)
    if not sheet.is_record:
        _refuse_error_page(sheet, title.value)
    sheet.leave_out(
        lambda s: s.term == "title" and s.origin.rank != title.origin.rank,
        f"{title.origin.name} is preferred",
    )
    sheet.put_first(title, instead_of=title)
    sheet.leave_out(
        lambda s: s.element == "title" and s is not title and _repeats(s, title),
        "the title again",
        is_loss=False,
    )


def _best(titles: list[Statement]) -> Statement:
    """Among the titles of the most trusted source, the first that another source confirms."""
    if titles[0].is_fallback and _CODE.fullmatch(titles[0].value):
        return next((s for s in titles if " " in s.value), titles[0])
    confirmed = {key(s.value) for s in titles if s.is_fallback}
    rivals = [s for s in titles if s.origin.rank == titles[0].origin.rank][:_MOST_RIVALS]
    plain = [s for s in rivals if not any(s.value.endswith(f": {r.value}") for r in rivals)]
    return max(plain, key=lambda s: key(s.value) in confirmed)


def _repeats(other: Statement, title: Statement) -> bool:
    """The same, or with the site's name in front: `Harbour Archive: Tides`."""
    is_prefixed = not other.refinement and other.value.endswith(f": {title.value}")
    return is_prefixed or key(other.value) == key(title.value)


def _refuse_error_page(sheet: Worksheet, title: str) -> None:
    has_author = any(s.origin.vocabulary != "html" for s in sheet.find("creator"))
    opening = _SEPARATOR.split(title)[0]
    if not has_author and any(
        p.fullmatch(t) for p in sheet.reading.error_titles for t in (title, opening)
    ):
        raise InputError(f"an error page, titled {title!r}")


class _Judge:
    """Tells the page's title from the site's name, by what else the page says."""

    def __init__(self, sheet: Worksheet) -> None:
        self._sites = sheet.site_keys | {key(s.value) for s in sheet.find("host.title")}
        self._site_names = {key(name) for name in sheet.site_names}
        self._site_words = [words(name) for name in sheet.site_names]
        self._publishers = {key(s.value) for s in sheet.find("publisher")}
        fallbacks = [s for s in sheet.find("title", "heading") if s.is_fallback]
        self._shown = {key(s.value) for s in fallbacks} - self._sites - self._publishers
        for title in fallbacks:
            first, *rest = re.split(r" ?\| ?", title.value)
            if rest and key(first) in self._shown and key(rest[-1]) not in self._shown:
                self._sites.add(key(rest[-1]))

    def is_useless(self, title: str) -> bool:
        return key(title) in self._sites | self._publishers | _BLANK_TITLES | _FRONT_PAGES

    def trimmed(self, title: Statement) -> str:
        # Even indexes hold the segments, odd ones the separators between them.
        pieces = _SEPARATOR.split(title.value)
        if not 1 < len(pieces) < 2 * _MOST_SEGMENTS:
            return title.value
        # People write dashes in real titles; bars and the <title> element are the template's.
        is_template = title.origin.vocabulary == "html" or " | " in title.value
        is_signed = is_template or title.origin.vocabulary == "open-graph"
        sites = self._sites if is_signed else self._site_names
        while len(pieces) > 1 and (
            key(pieces[-1]) in {"", *sites} or (is_template and self._begins_site(pieces[-1]))
        ):
            del pieces[-2:]
        while len(pieces) > 1 and key(pieces[0]) in {"", *sites}:
            del pieces[:2]
        if not is_template:
            return "".join(pieces) or title.value
        if len(pieces) > 1 and self._is_owner(pieces[0], pieces[-1]):
            del pieces[:2]
        elif len(pieces) > 1 and self._is_owner(pieces[-1], pieces[0]):
            del pieces[-2:]
        return self._shown_part(pieces) or "".join(pieces) or title.value

    def _begins_site(self, segment: str) -> bool:
        short = words(segment)
        return any(short and site[: len(short)] == short for site in self._site_words)

    def _is_owner(self, segment: str, other_end: str) -> bool:
        is_publisher = key(segment) in self._publishers and not _DOMAIN.fullmatch(other_end)
        return is_publisher or bool(_DOMAIN.fullmatch(segment))

    def _shown_part(self, pieces: list[str]) -> str:
        """The longest run of segments that the page also shows as a heading or another title."""
        longest_segment = max(map(len, pieces))
        runs = []
        for start, end in combinations(range(0, len(pieces) + 2, 2), 2):
            run = "".join(pieces[start : end - 1])
            is_whole = start == 0 and end > len(pieces)
            # A short heading may be the site's logo.
            is_likely = len(run) >= longest_segment or (start == 0 and "|" in pieces[1])
            if not is_whole and is_likely and key(run) in self._shown:
                runs.append(run)
        return max(runs, key=len, default="")

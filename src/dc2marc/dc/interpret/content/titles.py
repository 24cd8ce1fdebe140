"""Choose the title, and remove the site's name that pages often attach to it."""

import re
from functools import cached_property
from itertools import combinations

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.errors import InputError

_SEPARATOR = lazy_pattern(r"( ?\| ?|(?: (?:[-–—·•»«›>~/]|--|::|//))+ )")
_SEPARATOR_CHARACTER = lazy_pattern("[-|–—·•»«›>~/:]")  # much faster to search for than _SEPARATOR
_BLANK_TITLES = frozenset({"untitled", "untitleddocument", "untitledpage", "notitle", "newpage1"})
_FRONT_PAGES = frozenset(
    {"home", "homepage", "index", "welcome", "accueil", "inicio", "startseite"}
)
_CODE = lazy_pattern(r"[A-Za-z]*[-_.]?[0-9][-_.0-9]*")
_DOMAIN = lazy_pattern(r"[\w.-]+\.(com|org|net|edu|gov|info|at|ch|de|es|eu|fr|it|nl|uk)", re.I)
_MAX_SEGMENTS = 8
_MAX_CANDIDATES = 10


def choose_title(sheet: Worksheet) -> None:
    """Put the best title first, and keep only the other titles from the same source.

    Raise InputError if the title shows that the page is an error page.
    """
    if not sheet.ranked("title") and (others := sheet.ranked("title.alternative")):
        sheet.put_first(others[0].replace(refinement=""), instead_of=others[0])
    site_filter = _SiteNameFilter(sheet)
    sheet.rewrite(
        sheet.by_term("title"), lambda s: [s.with_value(site_filter.without_site_name(s))]
    )
    if generic := [s for s in sheet.by_term("title") if site_filter.is_generic(s.value)]:
        blank = [s for s in generic if s.is_fallback and key(s.value) in _BLANK_TITLES]
        sheet.leave_out(blank, "blank")
        if len(generic) - len(blank) < len(sheet.by_term("title")):
            sheet.leave_out(
                [s for s in sheet.by_term("title") if site_filter.is_generic(s.value)],
                "the site's name or a blank, not this page's title",
            )
    if not (titles := sheet.ranked("title")):
        return
    title = _best(titles)
    if not sheet.is_record:
        _refuse_error_page(sheet, title.value)
    sheet.leave_out(
        [s for s in sheet.by_term("title") if s.origin.rank != title.origin.rank],
        f"{title.origin.name} is preferred",
    )
    sheet.put_first(title, instead_of=title)
    sheet.leave_out(
        [s for s in sheet.by_element("title") if s is not title and _repeats(s, title)],
        "the title again",
        is_loss=False,
    )


def _best(titles: list[Statement]) -> Statement:
    """Return the best title of the most trusted source, preferring one that a fallback confirms."""
    if titles[0].is_fallback and _CODE.fullmatch(titles[0].value):
        return next((s for s in titles if " " in s.value), titles[0])
    if len(titles) == 1 or titles[1].origin.rank != titles[0].origin.rank:
        return titles[0]
    confirmed = {key(s.value) for s in titles if s.is_fallback}
    candidates = [s for s in titles if s.origin.rank == titles[0].origin.rank][:_MAX_CANDIDATES]
    plain = [s for s in candidates if not any(s.value.endswith(f": {r.value}") for r in candidates)]
    return max(plain, key=lambda s: key(s.value) in confirmed)


def _repeats(other: Statement, title: Statement) -> bool:
    """Return whether `other` repeats the title, perhaps with a prefix: `Harbour Trust: Tides`."""
    is_prefixed = not other.refinement and other.value.endswith(f": {title.value}")
    return is_prefixed or key(other.value) == key(title.value)


def _refuse_error_page(sheet: Worksheet, title: str) -> None:
    """Raise InputError if the title is that of an error page, unless metadata names a creator."""
    if any(s.origin.vocabulary != "html" for s in sheet.by_term("creator")):
        return
    for text in {title, _segments(title)[0]}:
        if any(pattern.fullmatch(text) for pattern in sheet.read_rules.error_titles):
            raise InputError(f"an error page, titled {title!r}")


def _segments(title: str) -> list[str]:
    """Split a title at its separators. Even indexes hold segments, and odd ones hold separators."""
    return _SEPARATOR.split(title) if _SEPARATOR_CHARACTER.search(title) else [title]


class _SiteNameFilter:
    """Tells the page's title from the site's name, by comparing it with the rest of the page."""

    def __init__(self, sheet: Worksheet) -> None:
        self._site_names = [*dict.fromkeys(sheet.site_names)][:_MAX_CANDIDATES]
        self._hosts_and_sites = sheet.site_keys | sheet.keys("host.title")
        self._sites = set(self._hosts_and_sites)
        self._publishers = sheet.keys("publisher")
        self._fallbacks = [
            s for s in sheet.by_term("title") + sheet.by_term("heading") if s.is_fallback
        ]
        # If the first part of `Tides | Harbour` is also a heading, the last part names the site.
        for first, *_, last in [s.value.split("|") for s in self._fallbacks if "|" in s.value]:
            if key(first) in self._other_titles and key(last) not in self._other_titles:
                self._sites.add(key(last))
        self._generic = self._sites | self._publishers | _BLANK_TITLES | _FRONT_PAGES
        self._sites.add("")  # a segment with no words

    @cached_property
    def _other_titles(self) -> set[str]:
        """The keys of the headings and fallback titles that name no site, host or publisher."""
        return {key(s.value) for s in self._fallbacks} - self._hosts_and_sites - self._publishers

    def is_generic(self, title: str) -> bool:
        """Return whether the title only names the site or publisher, or is a word like `Home`."""
        return key(title) in self._generic

    def without_site_name(self, title: Statement) -> str:
        """Return the title without the segments at either end that name the site or publisher."""
        pieces = _segments(title.value)
        if not 1 < len(pieces) < 2 * _MAX_SEGMENTS:
            return title.value
        # A dash may be part of a real title. A bar, or any separator in the <title> element,
        # usually comes from the site's template.
        is_template = title.origin.vocabulary == "html" or " | " in title.value
        may_name_site = is_template or title.origin.vocabulary == "open-graph"
        sites = self._sites if may_name_site else {"", *map(key, self._site_names)}
        while len(pieces) > 1 and (
            key(pieces[-1]) in sites or (is_template and self._is_start_of_site_name(pieces[-1]))
        ):
            del pieces[-2:]
        while len(pieces) > 1 and key(pieces[0]) in sites:
            del pieces[:2]
        if not is_template or len(pieces) == 1:
            return "".join(pieces) or title.value
        if self._is_publisher_or_domain(pieces[0], pieces[-1]):
            del pieces[:2]
        elif self._is_publisher_or_domain(pieces[-1], pieces[0]):
            del pieces[-2:]
        return self._confirmed_part(pieces) or "".join(pieces) or title.value

    def _is_start_of_site_name(self, segment: str) -> bool:
        short = words(segment)
        return any(short and site[: len(short)] == short for site in map(words, self._site_names))

    def _is_publisher_or_domain(self, segment: str, other_end: str) -> bool:
        is_publisher = key(segment) in self._publishers and not _DOMAIN.fullmatch(other_end)
        return is_publisher or bool(_DOMAIN.fullmatch(segment))

    def _confirmed_part(self, pieces: list[str]) -> str:
        """Return the longest run of segments that is also a heading or another title, or ""."""
        longest_segment = max(map(len, pieces))
        runs = []
        for start, end in combinations(range(0, len(pieces) + 2, 2), 2):
            run = "".join(pieces[start : end - 1])
            is_whole = start == 0 and end > len(pieces)
            # A short heading may be the site's logo.
            is_likely = len(run) >= longest_segment or (start == 0 and "|" in pieces[1])
            if not is_whole and is_likely and key(run) in self._other_titles:
                runs.append(run)
        return max(runs, key=len, default="")

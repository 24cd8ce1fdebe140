"""Split a page's title into its own words and the segments that the site's template added."""

from itertools import combinations
from typing import NamedTuple

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.site.words import (
    has_site_word,
    is_domain,
    is_home_address,
    is_section,
    phrases,
    stems,
)
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words

_FIRST_IDEOGRAPH = "\u3040"
_IDEOGRAPH = f"[{_FIRST_IDEOGRAPH}-\u30ff\u3400-\u9fff\uac00-\ud7af]"
# Chinese and Japanese put no spaces around a separator. A doubled dash there starts a subtitle.
_TIGHT = "(?:_|--|(?<![-–—])[-–—－](?![-–—]))"
_LOOSE = " ?[|｜│¦]+ ?|(?: (?:[-–—―−·•∙»«›‹<>~/_→]|--|::|//|>>))+ "
_SEPARATOR = lazy_pattern(
    rf"({_LOOSE}|(?<={_IDEOGRAPH}){_TIGHT}(?! )|(?<! ){_TIGHT}(?={_IDEOGRAPH}))"
)
# The ideographs are slow to compile and to search for, so most titles do without them.
_LOOSE_SEPARATOR = lazy_pattern(f"({_LOOSE})")
_SEPARATOR_CHARACTER = lazy_pattern("[-|｜│¦–—―−－·•∙»«›‹<>~/_→:]")  # much faster to search for
# An author may write a dash or a slash in a title, but only a template writes these.
_TEMPLATE_SEPARATOR = lazy_pattern("[|｜│¦·•∙»«›‹_]|::")
_TRAIL_SEPARATORS = ("»", "›", "::")
_COLON = lazy_pattern(" ?: |：")
_MAX_SEGMENTS = 8
_MAX_WITNESSES = 40
_MAX_NAME_WORDS = 5


class SplitTitle(NamedTuple):
    """A page's own title, and the segments that stood before and after it."""

    title: str
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    guess: str = ""  # set if nothing else on the page confirms the split


def split_at_separators(title: str) -> list[str]:
    """Split a title at its separators. Even indexes hold segments, and odd ones hold separators."""
    if not _SEPARATOR_CHARACTER.search(title):
        return [title]
    is_alphabetic = title.isascii() or max(title) < _FIRST_IDEOGRAPH
    return (_LOOSE_SEPARATOR if is_alphabetic else _SEPARATOR).split(title)


class TitleSplitter:
    """Tells the page's title from the site's name, by comparing it with the rest of the page."""

    def __init__(self, sheet: Worksheet, site_names: list[str], site_keys: set[str]) -> None:
        self._site_names = [*map(words, site_names)]
        self._stated_sites = {"", *map(key, site_names)}  # "" is a segment with no words
        self._sites = site_keys | sheet.keys("host.title") | {""}
        self._sections = sheet.keys("site.section")
        self._publishers = sheet.keys("publisher")
        titles = sheet.by_term("title")[:_MAX_WITNESSES]
        headings = sheet.by_term("heading")[:_MAX_WITNESSES]
        self._window_titles = [s.value for s in titles if s.origin.vocabulary == "html"]
        not_titles = self._sites | self._publishers | sheet.keys("site.logo")
        self._witnesses = {key(s.value) for s in titles + headings if s.is_fallback} - not_titles
        self._main_headings = {key(s.value) for s in headings if s.origin.name == "<h1>"}
        self._subheadings = {key(s.value) for s in headings} - self._main_headings
        self._is_home_page = is_home_address(sheet) and not sheet.by_term("date.issued")
        self._stated = {key(s.value) for s in titles if not s.is_fallback} - not_titles

    def split(self, statement: Statement) -> SplitTitle:
        """Return the title without the segments at either end that name the site or a section."""
        pieces = split_at_separators(statement.value)
        if len(pieces) >= 2 * _MAX_SEGMENTS:
            return SplitTitle(statement.value)
        segments = pieces[::2]
        is_template = (
            statement.origin.vocabulary in ("html", "other-meta")
            or statement.value in self._window_titles
            or any(" - " in t and statement.value.startswith(t) for t in self._window_titles)
            or " | " in statement.value
            or (len(segments) > 1 and self._is_own_domain(segments[-1]))
        )
        first, last = self._without_site(segments, statement, is_template=is_template)
        guess = ""
        if is_template and first < last:
            if confirmed := self._confirmed_run(pieces, first, last):
                first, last = confirmed
            elif self._may_guess(statement, pieces, first, last) and (
                likely := self._likely_run(pieces, first, last)
            ) != (first, last):
                first, last = likely
                guess = "the rest of the page's title looks like the site's name"
        title = "".join(pieces[2 * first : 2 * last + 1])
        before, after = tuple(segments[:first]), tuple(segments[last + 1 :])
        if name := self._name_of_home_page(title, (*before, *after)):
            return SplitTitle(name)
        if is_template or statement.is_fallback or self._window_titles:
            title = self._without_site_at_colon(title, is_template=is_template)
        return (
            SplitTitle(title, before, after, guess) if key(title) else SplitTitle(statement.value)
        )

    def _is_own_domain(self, segment: str) -> bool:
        return is_domain(segment) and key(segment) in self._sites

    def _name_of_home_page(self, title: str, cut_off: tuple[str, ...]) -> str:
        """Return the site's name if the rest of the title is `Home`, or a home page's slogan."""
        if key(title) in phrases("titles", "front-page"):
            return next(filter(key, cut_off), "")
        if self._is_home_page and key(title) not in self._main_headings | self._stated:
            return next((part for part in cut_off if key(part) and key(part) in self._sites), "")
        return ""

    def _without_site(
        self, segments: list[str], statement: Statement, *, is_template: bool
    ) -> tuple[int, int]:
        """Return the first and the last segment that remain without the site's known names."""
        is_loose = is_template or statement.origin.vocabulary == "open-graph"
        sites = self._sites if is_loose else self._stated_sites

        def is_site(index: int) -> bool:
            segment = segments[index]
            return key(segment) in sites or (is_template and self._resembles_site(segment))

        first, last = 0, len(segments) - 1
        while first < last and is_site(last):
            last -= 1
        while first < last and (is_site(first) or segments[first] == segments[first + 1]):
            first += 1
        if not is_template:
            return first, last
        # A slogan may follow the site's name.
        last = next((i - 1 for i in range(first + 1, last) if key(segments[i]) in sites), last)
        if first < last and self._is_publisher_or_domain(segments[first], segments[last]):
            first += 1
        elif first < last and self._is_publisher_or_domain(segments[last], segments[first]):
            last -= 1
        while first < last and self._is_section(segments[last]):
            last -= 1
        while 0 < first < last and self._is_section(segments[first]):
            first += 1
        return first, last

    def _resembles_site(self, segment: str) -> bool:
        """Tell whether a segment is the start of the site's name, or that name and one word."""
        own = words(segment)
        return key(segment) not in self._main_headings and any(
            own == site[: len(own)] or site in (own[:-1], own[1:])
            for site in self._site_names
            if site
        )

    def _is_section(self, segment: str) -> bool:
        is_named = key(segment) in self._sections or is_section(segment)
        return is_named and key(segment) not in self._main_headings

    def _is_publisher_or_domain(self, segment: str, other_end: str) -> bool:
        return is_domain(segment) or (key(segment) in self._publishers and not is_domain(other_end))

    def _confirmed_run(self, pieces: list[str], first: int, last: int) -> tuple[int, int] | None:
        """Return the longest run of segments that is also a heading or another title."""
        whole = key("".join(pieces[2 * first : 2 * last + 1]))
        longest_segment = max(map(len, pieces[2 * first : 2 * last + 1]))
        runs = {}
        for start, stop in combinations(range(first, last + 2), 2):
            run = "".join(pieces[2 * start : 2 * stop - 1])
            if key(run) == whole:
                if whole in self._main_headings and "|" not in run:
                    return first, last
                continue
            is_likely = self._can_be_title(pieces, start, stop, len(run) >= longest_segment)
            if is_likely and key(run) in self._witnesses:
                runs[start, stop - 1] = (1, len(run))
            elif key(run) in self._stated:
                # After a bar, DC.title may be the site's name, so a heading counts for more.
                is_after_bar = start > 0 and _TEMPLATE_SEPARATOR.search(pieces[2 * start - 1])
                runs[start, stop - 1] = (0 if is_after_bar else 2, len(run))
        return max(runs, key=runs.__getitem__, default=None)

    def _can_be_title(self, pieces: list[str], start: int, stop: int, is_longest: bool) -> bool:
        """Tell whether a heading that equals these segments is the item's, and not a logo."""
        run = "".join(pieces[2 * start : 2 * stop - 1])
        if start == 0:
            is_before_site = any(
                looks_like_name(p) or has_site_word(p) for p in (pieces[2 * stop], pieces[-1])
            )
            is_main = key(run) not in self._subheadings and (len(words(run)) > 2 or is_before_site)
            return is_longest or is_main or bool(_TEMPLATE_SEPARATOR.search(pieces[2 * stop - 1]))
        if 2 * stop < len(pieces):
            return is_longest
        is_after_site = (
            has_site_word(pieces[0]) or pieces[2 * start - 1].strip() in _TRAIL_SEPARATORS
        )
        return is_after_site or (is_longest and not (has_site_word(run) and looks_like_name(run)))

    def _may_guess(self, title: Statement, pieces: list[str], first: int, last: int) -> bool:
        """Tell whether what is left of a title is likely to hold more of the site's template.

        It is if a template's separator is left, or if no site's name was found in a fallback.
        """
        if title.origin.vocabulary not in ("html", "open-graph"):
            return title.value in self._window_titles and " | " in "".join(
                pieces[2 * first : 2 * last]
            )
        inner = "".join(pieces[2 * first + 1 : 2 * last : 2])
        if _TEMPLATE_SEPARATOR.search(inner):
            return " " in inner or not title.value.isascii()  # the bar in P(A|B) separates nothing
        is_unchanged = 2 * (last - first) + 1 == len(pieces)
        return is_unchanged and (title.origin.vocabulary == "html" or not self._site_names)

    def _likely_run(self, pieces: list[str], first: int, last: int) -> tuple[int, int]:
        """Return the segments that are most likely the title, judged by their form alone."""
        cuts = [i for i in range(first, last) if _TEMPLATE_SEPARATOR.search(pieces[2 * i + 1])]
        if cuts:
            runs = [*zip([first, *(i + 1 for i in cuts)], [*cuts, last], strict=True)]
            lengths = [len("".join(pieces[2 * a : 2 * b + 1])) for a, b in runs]
            # Most sites put the title first, but a trail such as `Site » Title` ends with it.
            is_trail = pieces[2 * cuts[0] + 1].strip() in _TRAIL_SEPARATORS
            end = pieces[2 * last]
            is_last = lengths[-1] > lengths[0] * (1 if is_trail else 2) and not (
                looks_like_name(end) or has_site_word(end)
            )
            return runs[-1] if is_last else runs[0]
        rest, end = "".join(pieces[2 * first : 2 * last - 1]), pieces[2 * last]
        is_site = (
            looks_like_name(end)
            and len(stems(rest)) > 2
            and len(rest) > 1.5 * len(end)
            and "/" not in pieces[2 * last - 1]
        )
        return (first, last - 1) if is_site else (first, last)

    def _without_site_at_colon(self, title: str, *, is_template: bool) -> str:
        """Remove the site's name from `Site: Title` and from `Title : Site`.

        A colon is common within titles, so one at the start goes only if a heading confirms it.
        """
        if len(parts := _COLON.split(title)) < 2:
            return title
        rest = _COLON.split(title, maxsplit=1)[1]
        if key(rest) in self._witnesses and self._names_site(parts[0]):
            return rest
        if is_template and key(parts[-1]) in self._sites - {""}:
            return title.removesuffix(parts[-1]).rstrip(" :：")
        return title

    def _names_site(self, text: str) -> bool:
        ends = [p[-1] for p in map(split_at_separators, self._window_titles) if len(p) > 1]
        return (
            key(text) in self._sites
            or key(text.rpartition(" ")[0]) in self._sites - {""}  # with `Ltd` or the like
            or has_site_word(text)
            or self._is_section(text)
            or any(key(end).startswith(key(text)) for end in ends)
        )


def looks_like_name(segment: str) -> bool:
    """Tell whether a segment has the form of a site's name: a few capitalised words, no number."""
    parts = segment.split()
    return (
        0 < len(parts) <= _MAX_NAME_WORDS
        and not any(part.strip("().,").isdigit() for part in parts)
        and not any(part.islower() for part in (parts[0], parts[-1]) if not is_domain(part))
        and key(segment) not in phrases("titles", "front-page")
    )

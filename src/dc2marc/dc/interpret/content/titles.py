"""Choose the title, by weighing the titles that the input gives against each other."""

from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.site.title_segments import split_at_separators
from dc2marc.dc.interpret.site.words import (
    has_site_word,
    is_domain,
    is_home_address,
    is_section,
    name_keys,
    phrases,
    stems,
)
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import without_full_stop
from dc2marc.dc.text.spelling import key, main_script, words
from dc2marc.dc.vocabulary import NAMING
from dc2marc.errors import InputError

_CODE = lazy_pattern(r"[A-Za-z]*[-_.]?[0-9][-_.0-9]*")
_LABEL = lazy_pattern(r"(?i)(?:alternat(?:iv)?e|other|variant|cover|caption|running) title ?: ?")
_SUBTITLE_LABEL = lazy_pattern(r"(?i)sub-?title ?: ?|: ?")
# What is left of ISBD punctuation or of a footnote, and a full stop that follows another mark.
_STRAY_END = lazy_pattern(r"(?: [/=:;.]|[,;:]|(?<=[?!])\.|(?<=\w\.)\.|(?<=[a-z]{3}\W)\*)$")
_RESPONSIBILITY = lazy_pattern(
    r"\[?(?:\w+ed (?:and \w+ed )?by|by|par|por|von|hrsg\.|a cura di)\]? "
)
_STRAY_ENDINGS = frozenset("/=:;,.*")
_ELLIPSES = ("...", "…")
_MAX_CANDIDATES = 10
_MAX_HEADING_LENGTH = 250
_NOT_OWN_TITLE = "the site's name or a blank, not this page's title"


def choose_title(sheet: Worksheet) -> None:
    """Put the best title first, and keep only the other titles from the same source.

    Raise InputError if the title shows that the page is an error page.
    """
    stated = [s for s in sheet.by_term("title") if not s.is_fallback]
    if len(stated) > 1 or (stated and stated[0].value[-1] in _STRAY_ENDINGS):
        sheet.rewrite(stated, lambda s: _tidied(s, is_first=s is stated[0]))
    if not stated:
        _promote_alternative(sheet)
    if len(sheet.by_term("title")) > 1 or not sheet.is_record:
        _leave_out_generic_titles(sheet)
    if not sheet.is_record:
        _set_aside_outvoted_titles(sheet)
    if not (titles := sheet.ranked("title")):
        return
    title = _best(sheet, titles)
    if not sheet.is_record:
        _refuse_error_page(sheet, title.value)
    sheet.leave_out(
        [s for s in sheet.by_term("title") if s.origin.rank != title.origin.rank],
        f"{title.origin.name} is preferred",
    )
    chosen, title = title, _without_responsibility(sheet, title)
    sheet.put_first(title, instead_of=chosen)
    sheet.leave_out(
        [s for s in sheet.by_element("title") if s is not title and _repeats(s, title)],
        "the title again",
        is_loss=False,
    )


def _tidied(title: Statement, *, is_first: bool) -> Iterator[Statement]:
    """Remove stray marks, and read the label of a further title."""
    text = _STRAY_END.sub("", title.value) or title.value
    for pattern, refinement in ((_LABEL, "alternative"), (_SUBTITLE_LABEL, "subtitle")):
        if not is_first and (label := pattern.match(text)) and text[label.end() :]:
            yield title.replace(refinement=refinement, value=text[label.end() :])
            return
    yield title.with_value(text)


def _promote_alternative(sheet: Worksheet) -> None:
    """Make the first alternative title the title, unless a fallback gives a different one."""
    if others := sheet.ranked("title.alternative"):
        fallbacks = sheet.keys("title")
        if not fallbacks or key(others[0].value) in fallbacks:
            sheet.put_first(others[0].replace(refinement=""), instead_of=others[0])


def _leave_out_generic_titles(sheet: Worksheet) -> None:
    """Leave out the titles that only name the site or are a word like `Home`, if another is left.

    If none is left, the page's only main heading takes their place.
    """
    blank = phrases("titles", "blank")
    sheet.leave_out(
        [s for s in sheet.by_term("title") if s.is_fallback and key(s.value) in blank], "blank"
    )
    names = name_keys(sheet) | sheet.keys("publisher")
    front_page = phrases("titles", "front-page")
    views = frozenset() if sheet.is_record else phrases("titles", "views")

    def is_generic(s: Statement) -> bool:
        name = key(s.value)
        return (
            name in names
            or name in blank
            or name in front_page
            or name in views
            or is_domain(s.value)
        )

    titles = sheet.by_term("title")
    generic = [*filter(is_generic, titles)]
    if len(generic) == len(titles) and not is_home_address(sheet):
        headings = [s for s in sheet.by_term("heading") if not is_generic(s)]
        if any(key(s.value) in views for s in titles):
            # The item's heading may stand below that of its section.
            headings = [s for s in headings if not is_section(s.value)]
            level = min((s.origin.name for s in headings), default="")
        else:
            level = "<h1>"
        headings = [s for s in headings if s.origin.name == level]
        if titles and len(headings) == 1 and len(headings[0].value) < _MAX_HEADING_LENGTH:
            guess = "the page's titles name only the site, so its heading is taken"
            sheet.add(headings[0].replace(element="title", guess=guess))
    if len(generic) < len(sheet.by_term("title")):
        sheet.leave_out(generic, _NOT_OWN_TITLE)
    elif any(key(s.value) in names for s in generic):  # a home page is called by the site's name
        sheet.leave_out([s for s in generic if key(s.value) not in names], _NOT_OWN_TITLE)


def _set_aside_outvoted_titles(sheet: Worksheet) -> None:
    """Set aside a Dublin Core title that is the template's, because the page agrees on another.

    The heading and the title element must agree. So must Open Graph or JSON-LD, unless the Dublin
    Core title looks like a site's name or starts with it. An article is exempt, because its other
    title is more likely a translation.
    """
    stated = [s for s in sheet.by_term("title") if not s.is_fallback]
    fallbacks = [s for s in sheet.ranked("title") if s.is_fallback]
    if not (stated and fallbacks):
        return
    has_third_witness = fallbacks[0].origin.vocabulary in ("json-ld", "open-graph")
    starts_with_site = key(split_at_separators(stated[0].value)[0]) in sheet.site_keys
    is_label = has_site_word(stated[0].value) or is_section(stated[0].value)
    if not (has_third_witness or starts_with_site or is_label):
        return
    agreed = fallbacks[0].value
    in_window = {key(s.value) for s in fallbacks if s.origin.vocabulary == "html"}
    if key(agreed) in in_window & sheet.keys("heading") and not sheet.by_element("host"):
        own = stems(agreed)
        weight = 2 if starts_with_site else 3  # a slogan often shares a word with the site's pages
        if all(
            weight * len(own & stems(s.value)) < min(len(own), len(stems(s.value)))
            and main_script(s.value) == main_script(agreed)
            for s in stated[:_MAX_CANDIDATES]
        ):
            sheet.leave_out(
                stated, "the page's heading and its other titles agree on another title"
            )


def _best(sheet: Worksheet, titles: list[Statement]) -> Statement:
    """Return the best title of the most trusted source, preferring one that a fallback confirms."""
    if titles[0].is_fallback and _CODE.fullmatch(titles[0].value):
        return next((s for s in titles if " " in s.value), titles[0])
    if not sheet.is_record and titles[0].value.endswith(_ELLIPSES):
        start = key(titles[0].value)
        longer = (s for s in titles if key(s.value).startswith(start) and key(s.value) != start)
        if whole := next((s for s in longer if key(s.value) in sheet.keys("heading")), None):
            return whole
    if len(titles) == 1 or titles[1].origin.rank != titles[0].origin.rank:
        return titles[0]
    candidates = [s for s in titles if s.origin.rank == titles[0].origin.rank][:_MAX_CANDIDATES]
    plain = [s for s in candidates if not any(s.value.endswith(f": {r.value}") for r in candidates)]
    # The title element often holds a short title, so it confirms only one that is not much shorter.
    confirmed = sheet.keys("heading") | {
        key(s.value)
        for s in titles
        if s.is_fallback and (s.origin.name != "<title>" or 2 * len(s.value) > len(plain[0].value))
    }
    best = max(plain, key=lambda s: key(s.value) in confirmed)
    # A record may give the title both without its subtitle and with it.
    return next((s for s in plain if _adds_subtitle(s, best)), best)


def _without_responsibility(sheet: Worksheet, title: Statement) -> Statement:
    """Move the end of `Tides / by Ann Roe` to `title.responsibility`, if it names the maker."""
    proper, slash, rest = title.value.partition(" / ")
    if not slash or title.origin.vocabulary == "html":
        return title
    names = [set(words(s.value)) for s in sheet.by_terms(NAMING)[:_MAX_CANDIDATES]]
    if not (_RESPONSIBILITY.match(rest) or any(len(name & {*words(rest)}) > 1 for name in names)):
        return title
    sheet.add(title.replace(refinement="responsibility", value=rest))
    return title.with_value(without_full_stop(proper))


def _adds_subtitle(longer: Statement, shorter: Statement) -> bool:
    return longer.value.startswith((f"{shorter.value}: ", f"{shorter.value} : "))


def _repeats(other: Statement, title: Statement) -> bool:
    """Return whether `other` repeats the title or its start, or has a prefix: `Trust: Tides`."""
    is_prefixed = not other.refinement and other.value.endswith(f": {title.value}")
    is_start = not other.refinement and _adds_subtitle(title, other)
    return is_prefixed or is_start or key(other.value) == key(title.value)


def _refuse_error_page(sheet: Worksheet, title: str) -> None:
    """Raise InputError if the title is that of an error page, unless metadata names a creator."""
    if any(
        s.origin.vocabulary not in ("html", "other-meta", "body") for s in sheet.by_term("creator")
    ):
        return
    for text in {title, split_at_separators(title)[0]}:
        if any(pattern.fullmatch(text) for pattern in sheet.read_rules.error_titles):
            raise InputError(f"an error page, titled {title!r}")

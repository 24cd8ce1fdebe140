"""Find the site's true names, and take them off the page's titles."""

from collections.abc import Iterator

from dc2marc.dc.description import Origin, Statement
from dc2marc.dc.interpret.site.title_segments import (
    SplitTitle,
    TitleSplitter,
    looks_like_name,
    split_at_separators,
)
from dc2marc.dc.interpret.site.words import (
    has_phrase,
    has_site_word,
    is_domain,
    is_scholarly,
    is_section,
)
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.platforms import is_software
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.addresses import host_of

_SCHOLARLY_VOCABULARIES = ("highwire", "eprints", "bepress")
_MAX_NAMES = 10
_MAX_NAME_WORDS = 9
_MIN_KEY_LENGTH = 3  # a shorter name may be in a host name by chance
_MIN_WORDS_OF_TITLE_AS_SITE = 6


def separate_site_from_titles(sheet: Worksheet) -> None:
    """Cut the site's name off each title, and leave as `site` only the site's true names.

    A name that was cut off becomes a `site`, or the `host.title` of an article.
    """
    if sheet.is_record:
        return
    hosts = {host_of(s.value) for s in sheet.by_term("identifier") if s.scheme == "URL"}
    hosts = hosts | {host_of(sheet.address)} if sheet.address else hosts
    _add_name_before_colon(sheet)
    _reduce_to_names(sheet)
    stated = [s.value for s in sheet.ranked("site", "site.application")[:_MAX_NAMES]]
    labels = [label for n in (*stated, *hosts) if " " not in n for label in n.split(".")[:-1]]
    known = {key(name) for name in (*stated, *hosts)} | sheet.keys("site.account", "site.logo")
    splitter = TitleSplitter(sheet, stated, known | {key(x) for x in labels if len(x) > 3})
    splits = {s: splitter.split(s) for s in sheet.by_term("title")}
    sheet.rewrite(splits, lambda s: [_shortened(s, splits[s])])
    window = next((s for s in splits if s.origin.name == "<title>"), None)
    # In a logo or a notice, a slogan may follow the name.
    marks = [split_at_separators(s.value)[0] for s in sheet.by_terms(("site.image", "site.notice"))]
    evidence = {*map(key, (*hosts, *marks)), *sheet.keys("site.account", "site.logo", "publisher")}
    cut_off = _site_among(splits[window], evidence, has_host=bool(hosts)) if window else ""
    segments = [*splits[window].before, *splits[window].after] if window else []
    _keep_true_names(sheet, segments, evidence, cut_off)
    if window:
        for segment in filter(key, segments):
            sheet.add(Statement("site", segment, "segment", origin=window.origin, derived=True))
    if window and cut_off:
        _add_name_from_title(sheet, window, cut_off, splits[window])
    _set_aside_false_publishers(sheet)
    _set_aside_address_as_publisher(sheet)
    _set_aside_site_builders(sheet)
    _leave_out_journal_as_title(sheet)


def _add_name_before_colon(sheet: Worksheet) -> None:
    """Take the start of `Shore Notes: Tides` for the site's name, as blogs write their titles.

    The start must be the page's only main heading, and Open Graph must give the rest as the title.
    """
    titles = sheet.by_term("title")
    window = next((s for s in titles if s.origin.name == "<title>" and ": " in s.value), None)
    if not window or sheet.by_term("site"):
        return
    name, _, rest = window.value.partition(": ")
    headings = {key(s.value) for s in sheet.by_term("heading") if s.origin.name == "<h1>"}
    if headings == {key(name)} and any(
        s.origin.vocabulary == "open-graph" and key(s.value) == key(rest) for s in titles
    ):
        guess = "taken from the title element"
        sheet.add(Statement("site", name, guess=guess, origin=window.origin, derived=True))


def _leave_out_journal_as_title(sheet: Worksheet) -> None:
    """Leave out a title that is the journal's name, before the journal is taken for the item."""
    journals = sheet.keys("host.title")
    if journals and sheet.keys("title") - journals:
        named = [s for s in sheet.by_term("title") if key(s.value) in journals]
        if not any(s.origin.vocabulary in _SCHOLARLY_VOCABULARIES for s in named):
            sheet.leave_out(named, "the journal's name, not this page's title")


def _shortened(title: Statement, split: SplitTitle) -> Statement:
    return (
        title if split.title == title.value else title.replace(value=split.title, guess=split.guess)
    )


def _reduce_to_names(sheet: Worksheet) -> None:
    """Split a site's name from its slogan, and leave out a page's title that stands in for it."""
    titles = sheet.keys("title")

    def names(site: Statement) -> Iterator[Statement]:
        if key(site.value) in titles and len(words(site.value)) >= _MIN_WORDS_OF_TITLE_AS_SITE:
            sheet.note_left_out(site, "the page's title, not the site's name")
            return
        segments = [part for part in split_at_separators(site.value)[::2] if key(part)]
        name, *others = [part for part in segments if not is_section(part)] or [site.value]
        if len(name.split()) > _MAX_NAME_WORDS:
            name = name.partition(". ")[0].partition(": ")[0]
        is_name = len(name.split()) <= _MAX_NAME_WORDS
        yield site.with_value(name) if is_name else site.replace(refinement="description")
        for other in others[:_MAX_NAMES]:
            yield site.replace(refinement="description", value=other)

    sheet.rewrite(sheet.by_terms(("site", "site.application")), names)


def _is_confirmed(name: str, evidence: set[str]) -> bool:
    """Tell whether a name, or its initials, is in a host name or another mark of the site."""
    initials = "".join(word[0] for word in name.split() if not word.islower())
    forms = {key(name), key(name.removeprefix("The ")), key(initials)}
    return any(
        len(form) >= _MIN_KEY_LENGTH and form in known for form in forms for known in evidence
    )


def _site_among(split: SplitTitle, evidence: set[str], *, has_host: bool) -> str:
    """Return the segment of the title element that names the site, or "" if none clearly does."""
    outermost_first = [
        part
        for part in (*reversed(split.after), *split.before)
        if key(part) and not is_section(part)
    ]
    names = [part for part in outermost_first if len(part.split()) <= _MAX_NAME_WORDS]
    if confirmed := [name for name in names if _is_confirmed(name, evidence)]:
        return confirmed[0]
    # A subtitle looks like a name too, so a guess is not enough. A name in a script that a host
    # name cannot show gets the benefit of the doubt.
    outermost = outermost_first[0] if outermost_first else ""
    if has_site_word(outermost) and looks_like_name(outermost):
        return outermost
    is_doubtful = split.guess and (split.before or (has_host and outermost.isascii()))
    return outermost if looks_like_name(outermost) and not is_doubtful else ""


def _keep_true_names(
    sheet: Worksheet, segments: list[str], evidence: set[str], cut_off: str
) -> None:
    """Leave out the stated names that are software or a section, and accept confirmed ones."""
    in_title = {*map(key, segments)}
    sheet.rewrite(
        [
            s
            for s in sheet.by_term("site.application")
            if key(s.value) in in_title or _is_confirmed(s.value, evidence)
        ],
        lambda s: [s.replace(refinement="")],
    )
    # In `Tides | Nature | Harbour Trust`, the name in the middle is that of a section.
    inner = {key(s) for s in segments if cut_off and key(s) not in key(cut_off)}

    def is_part_of_site(name: str) -> bool:
        is_inner = key(name) in inner and looks_like_name(cut_off)
        return (is_inner or is_section(name)) and not _is_confirmed(name, evidence)

    sheet.rewrite(
        [s for s in sheet.by_term("site") if is_part_of_site(s.value)],
        lambda s: [s.replace(refinement="section")],
    )
    sheet.rewrite(
        [s for s in sheet.by_term("site") if is_software(s.value)],
        lambda s: [s.replace(refinement="application")],
    )


def _add_name_from_title(sheet: Worksheet, window: Statement, name: str, split: SplitTitle) -> None:
    if is_software(name) or key(name) in {key(split.title), *sheet.keys("site.section")}:
        return
    if " " in name and key(name) in sheet.keys("creator") and not has_site_word(name):
        return  # some sites put the author's name there
    guess = "taken from the title element"
    if split.after[-1:] == (name,) and _is_article_without_journal(sheet, name):
        sheet.add(window.replace(element="host", refinement="title", value=name, guess=guess))
    # A stated name is trusted more, unless it is only a domain.
    stated = sheet.ranked("site")
    is_better = stated and is_domain(stated[0].value) and not is_domain(name)
    rank = (
        stated[0].origin.rank - 1 if is_better else max([s.origin.rank for s in (window, *stated)])
    )
    origin = Origin(window.origin.vocabulary, "<title>", name, window.origin.place, rank)
    # A repository or a journal's site holds the item, but is not its publisher.
    refinement = "holder" if _is_repository(sheet) else ""
    sheet.add(Statement("site", name, refinement, guess=guess, origin=origin, derived=True))


def _is_article_without_journal(sheet: Worksheet, name: str) -> bool:
    """Tell whether the page is an article with a DOI, and `name` can be the journal that it lacks.

    The page must state a publisher of another name, because a repository has none, or itself.
    """
    types = [s for s in sheet.by_term("type") if not s.is_fallback] or sheet.by_term("site.page")
    publishers = {key(s.value) for s in sheet.by_term("publisher") if not s.is_fallback}
    return (
        not sheet.by_term("host.title")
        and any(s.scheme == "DOI" for s in sheet.by_term("identifier"))
        and any("article" in key(s.value) for s in types)
        and bool(publishers)
        and not (is_domain(name) or key(name) in publishers or _is_repository(sheet))
    )


def _is_repository(sheet: Worksheet) -> bool:
    """Tell whether the site runs a repository's or a journal's software, or writes its META."""
    return sheet.platform.name not in ("", "omeka") or any(
        s.origin.vocabulary in _SCHOLARLY_VOCABULARIES for s in sheet.by_term("title")
    )


def _set_aside_site_builders(sheet: Worksheet) -> None:
    """Set aside a web design firm that is named as author or publisher, except on its own site."""
    firms = [
        s
        for s in sheet.by_terms(("creator", "publisher"))[:_MAX_NAMES]
        if has_phrase(s.value, "bylines", "site-builders")
    ]
    if firms:
        hosts = [host_of(s.value) for s in sheet.by_term("identifier") if s.scheme == "URL"]
        own = {*map(key, (*hosts, host_of(sheet.address))), *sheet.keys("site", "site.segment")}
        sheet.set_aside(
            [s for s in firms if not _is_confirmed(s.value, own)], "the firm that built the site"
        )


def _set_aside_address_as_publisher(sheet: Worksheet) -> None:
    """Set aside `harbourpost.org` and `@harbourpost` if the site calls itself `Harbour Post`."""
    short = [s for s in sheet.by_term("publisher") if is_domain(s.value) or s.value[0] == "@"]
    if short and not is_scholarly(sheet):
        names = {key(s.value) for s in sheet.ranked("site")[:1] if " " in s.value}
        sheet.set_aside(
            [s for s in short if key(s.value.removeprefix("www.").partition(".")[0]) in names],
            "the site's address; its name is taken",
            is_loss=False,
        )


def _set_aside_false_publishers(sheet: Worksheet) -> None:
    """Set aside a publisher that is a section of the site, or the abbreviation of the journal."""
    publishers = sheet.by_term("publisher")
    true_names = sheet.keys("site")
    sections = sheet.keys("site.section") - true_names
    sheet.set_aside(
        [s for s in publishers if key(s.value) in sections],
        "a section of the site, not a publisher",
    )
    # One word, such as `BMJ`, may be the abbreviation and also the publisher's name.
    abbreviations = sheet.keys("site.abbreviation") - sheet.keys("host.title")
    sheet.set_aside(
        [s for s in sheet.by_term("publisher") if key(s.value) in abbreviations and " " in s.value],
        "the abbreviation of the journal, not a publisher",
    )

"""Describe the host: the journal or book that contains the resource."""

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.links.levels import Level, level_of
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.citations import CitedIdentifiers, has_authors, is_same_name
from dc2marc.dc.values.citations.numbering import (
    Numbering,
    find_numbering,
    is_article_number,
    leading_numbering,
    page_range,
)
from dc2marc.dc.values.citations.word_lists import has_word, word_pattern
from dc2marc.dc.values.identifiers import bare_issn, is_valid_issn

IN_HOST = "the host entry says this"
_TERMS_THAT_NAME_A_HOST = ("relation.isPartOf", "source")
_TERMS_WITH_SCRAPS = (*_TERMS_THAT_NAME_A_HOST, "relation", "relation.series", "identifier")
_MAX_NAME_CHARACTERS = 250
_MAX_SCRAP_CHARACTERS = 60
# Digital Commons numbers the articles of a journal so.
_ISSUE_IN_ADDRESS = lazy_pattern(r"/vol([0-9]+)/iss([0-9]+)/[0-9]+/?$")
_NUMBER_LABEL = lazy_pattern(r"(?i)^(?:vol(?:ume)?|no|nr|issue|pp?)\b\.? ?(?=[0-9])")
_PLAIN_SCRAP = lazy_pattern(r"[0-9]+ ?\([0-9]|[^\W\d]{3,}\.? [0-9]{4}$")  # "3(2)", "May 2011"
_NO_PAGES = lazy_pattern(r"[0-9]\.[0-9]+\.[0-9]|[0-9] (?:f|pp?|pages)\b")
_NO_NUMBER = lazy_pattern(r"(?i)0+(?:-0+)?|n/?a|none|null|-+")


def complete_host(sheet: Worksheet) -> None:
    """Collect the host's title, numbering, ISSN and ISBN under the element `host`."""
    if sheet.by_element("host"):
        _drop_false_host(sheet)
        _join_pages(sheet)
        _clean_numbers(sheet)
    _read_issns_without_hyphen(sheet)
    has_texts = any(not s.scheme for s in sheet.by_terms(_TERMS_WITH_SCRAPS))
    if has_texts and not sheet.by_term("host.title"):
        _find_name(sheet)
    if titles := sheet.ranked("host.title"):
        _collect_scraps(sheet, titles[0].value)
        _mark_repeats(sheet, titles[0].value)
    _move_standard_numbers(sheet)
    _infer_article(sheet)


def add_to_host(
    sheet: Worksheet, source: Statement, name: str, numbering: Numbering, guess: str = ""
) -> None:
    """Add the parts of the host that it still lacks, as concluded from `source`."""
    parts = {"title": name, **numbering._asdict()}
    # Citations and META names count in different ways: "Nature 574:7776" gives a volume and issue.
    taken = {s.value for s in sheet.by_terms(("host.volume", "host.issue"))}
    if sheet.by_terms(("host.pages", "host.firstPage", "host.articleNumber")):
        parts["pages"] = parts["articleNumber"] = ""
    for refinement, value in parts.items():
        is_new = refinement == "date" or value not in taken
        if value and is_new and not sheet.by_term(f"host.{refinement}"):
            sheet.add(
                Statement(
                    "host", value, refinement, guess=guess, origin=source.origin, derived=True
                )
            )


def add_numbers_to_host(sheet: Worksheet, source: Statement, cited: CitedIdentifiers) -> None:
    """Give the host the ISSN and ISBN of a citation, unless the record has its own."""
    stated = {s.scheme for s in sheet.by_terms(("identifier", "host.issn", "host.isbn"))}
    for scheme, value in (("ISSN", cited.issn), ("ISBN", cited.isbn)):
        if value and scheme not in stated:
            refinement = scheme.lower()
            sheet.add(
                Statement("host", value, refinement, scheme, origin=source.origin, derived=True)
            )


def has_issn(sheet: Worksheet) -> bool:
    """Tell whether any statement gives an ISSN."""
    return any(s.scheme == "ISSN" for s in sheet.statements)


def is_periodical(name: str) -> bool:
    """Tell whether a name has a word such as "journal" or "proceedings"."""
    return has_word("journal", name) or has_word("proceedings", name)


def is_in_title(sheet: Worksheet, name: str) -> bool:
    """Tell whether the item's title begins with this name, as that of a whole issue does."""
    return any(title.startswith(key(name)) for title in sheet.keys("title"))


def possible_names(sheet: Worksheet) -> list[Statement]:
    """Return the values that may be the bare name of a host."""
    texts = [
        s
        for s in sheet.by_terms(_TERMS_WITH_SCRAPS)
        if not (s.scheme or s.label) and len(s.value) <= _MAX_NAME_CHARACTERS
    ]
    others = sheet.keys("title", "creator") if texts else set()
    return [s for s in texts if may_be_name(s.value) and key(s.value) not in others]


@cached_if_short
def may_be_name(text: str, *, is_host: bool = False) -> bool:
    """Tell whether a text can be a host's bare name. `is_host` says that its place suggests one."""
    if (is_host or is_periodical(text)) and ":" not in text.partition(" ")[0]:
        # The name of a meeting may end with its year.
        run = find_numbering(text)
        is_numbered = run and (run.numbering.locators or not has_word("proceedings", text))
        is_more = ";" in text or "ISSN" in text or word_pattern("other-work").match(text)
        return not (is_numbered or is_more or has_authors(text))
    return (
        not any(character.isdigit() or character in "_;" for character in text)
        and not text.islower()
        and ":" not in text.partition(" ")[0][:-1]  # a prefix, as in "reponame:"
        and not word_pattern("no-work").fullmatch(text)
        and not word_pattern("other-work").match(text)
        and not has_word("collection", text)
        and not has_word("institution", text)
    )


def _drop_false_host(sheet: Worksheet) -> None:
    """Set aside a host that is the item itself, or that a template gives to a thesis."""
    titles = sheet.by_term("host.title")
    if titles and level_of(sheet) is Level.THESIS and not sheet.by_term("host.volume"):
        sheet.set_aside(sheet.by_element("host"), "a thesis has no host")
    elif not sheet.by_terms(("host.volume", "host.issue", "host.pages", "host.firstPage")):
        own = sheet.keys("title")
        itself = [s for s in titles if key(s.value) in own]
        sheet.set_aside(itself, "the item's own title, not a host", is_loss=False)


def _join_pages(sheet: Worksheet) -> None:
    ends = [*sheet.ranked("host.firstPage")[:1], *sheet.ranked("host.lastPage")[:1]]
    if ends and ends[0].refinement == "firstPage":
        pages = "-".join(dict.fromkeys(end.value for end in ends))
        sheet.add(ends[0].replace(refinement="pages", value=pages))
        terms = "host.firstPage", "host.lastPage"
        sheet.leave_out(sheet.by_terms(terms), "joined into host.pages", is_loss=False)


def _clean_numbers(sheet: Worksheet) -> None:
    """Remove labels and placeholders, and tell the number of an article from a page."""
    terms = "host.volume", "host.issue", "host.pages"
    placeholders = [s for s in sheet.by_terms(terms) if _NO_NUMBER.fullmatch(s.value)]
    sheet.leave_out(placeholders, "stands for no number", is_loss=False)
    volumes = sheet.keys("host.volume")
    # A supplement is often given twice: as a part of the volume, and as the issue.
    supplements = [s for s in sheet.by_term("host.issue") if s.value[0].isalpha()]
    repeats = [s for s in supplements if any(volume.endswith(key(s.value)) for volume in volumes)]
    sheet.leave_out(repeats, "the volume says this", is_loss=False)
    not_pages = [s for s in sheet.by_term("host.pages") if _NO_PAGES.search(s.value)]
    sheet.set_aside(not_pages, "not a page or a range of pages")

    def clean(s: Statement) -> list[Statement]:
        s = s.with_value(_NUMBER_LABEL.sub("", s.value))
        is_article = s.refinement == "pages" and is_article_number(s.value)
        return [s.replace(refinement="articleNumber") if is_article else s]

    sheet.rewrite(sheet.by_terms(terms), clean)


def _find_name(sheet: Worksheet) -> None:
    """Take a bare name as the host's title if the rest of the record shows that it is one."""
    if level_of(sheet).stands_alone and not sheet.by_element("host"):
        return
    names = possible_names(sheet)
    if any(not s.is_fallback for s in sheet.by_element("host")):
        names = [s for s in sheet.ranked(*_TERMS_THAT_NAME_A_HOST) if not s.scheme] or names
        if len(names) == 1:
            add_to_host(sheet, names[0], names[0].value, Numbering())
            return
    if level_of(sheet).stands_alone:
        return
    if name := _name_beside_number(sheet):
        add_to_host(sheet, name, name.value, Numbering())
        return
    periodicals = [s for s in names if is_periodical(s.value)]
    names = periodicals or [s for s in names if s.element != "identifier"]
    if not (names and all(is_same_name(s.value, names[0].value) for s in names)):
        return
    name = max(names, key=lambda s: (len(s.value), not s.value.isupper()))
    addresses = (_ISSUE_IN_ADDRESS.search(s.value) for s in sheet.by_term("identifier"))
    if numbers := next(filter(None, addresses), None):
        add_to_host(sheet, name, name.value, Numbering(*numbers.groups()))
    elif _is_host_name(sheet, name):
        add_to_host(sheet, name, name.value, Numbering(), "the only name of a possible host")


def _name_beside_number(sheet: Worksheet) -> Statement | None:
    """Return the only text in a part's `source`, if an ISBN or ISSN stands there too."""
    sources = sheet.by_term("source")
    texts = [s for s in sources if not s.scheme]
    if len(texts) != 1 or not any(s.scheme in ("ISBN", "ISSN") for s in sources):
        return None
    text = texts[0].value
    is_other = key(text) in sheet.keys("title", "publisher") or has_authors(text)
    is_name = any(map(str.isalpha, text)) and not (is_other or leading_numbering(text))
    is_part = level_of(sheet) is Level.PART
    return texts[0] if is_part and is_name and len(text) <= _MAX_NAME_CHARACTERS else None


def _is_host_name(sheet: Worksheet, name: Statement) -> bool:
    is_part = level_of(sheet) is Level.PART
    if not is_periodical(name.value) and (
        "source-is-collection" in sheet.platform.habits
        or key(name.value) in sheet.keys("publisher")
        or has_word("holdings", name.value)
    ):
        return False
    if is_in_title(sheet, name.value) and not is_part:
        return False
    is_numbered = bool(sheet.by_term("host.volume")) or any(n.volume for _, n in _scraps(sheet))
    signs = is_part + is_periodical(name.value) + is_numbered + has_issn(sheet)
    signs += is_part and any(s.scheme == "ISBN" for s in sheet.statements)
    has_doi = sheet.is_record and any(s.scheme == "DOI" for s in sheet.statements)
    is_declared = name.refinement == "isPartOf" or "source-is-host" in sheet.platform.habits
    return signs + (is_declared or (is_part and has_doi)) > 1


def _scraps(sheet: Worksheet) -> list[tuple[Statement, Numbering]]:
    """Return the values that hold nothing but numbering, such as "Vol. 3 no. 2" or "May 2011"."""
    found = []
    for s in sheet.by_terms(_TERMS_WITH_SCRAPS):
        if not s.scheme and len(s.value) <= _MAX_SCRAP_CHARACTERS:
            text = f"{s.value} {s.label}".rstrip(" .;")
            run = leading_numbering(text)
            if run and run.end >= len(text.rstrip(")")):
                found += [(s, run.numbering)] if run.is_labelled or _PLAIN_SCRAP.match(text) else []
    return found


def _collect_scraps(sheet: Worksheet, name: str) -> None:
    scraps = _scraps(sheet)
    scraps += [
        (s, Numbering(pages=pages))
        for s in sheet.by_terms(("format", "format.extent", "relation", "source"))
        if not s.scheme and len(s.value) <= _MAX_SCRAP_CHARACTERS and (pages := page_range(s.value))
    ]
    for statement, numbering in scraps:
        add_to_host(sheet, statement, name, numbering)
    sheet.set_aside([*dict.fromkeys(s for s, _ in scraps)], IN_HOST, is_loss=False)


def _mark_repeats(sheet: Worksheet, name: str) -> None:
    """Mark or set aside the values that name the host again, with or without its numbering."""
    wanted = key(name)
    texts = [s for s in sheet.by_terms(_TERMS_WITH_SCRAPS) if not s.scheme]
    same = [s for s in texts if s.term in _TERMS_THAT_NAME_A_HOST and key(s.value) == wanted]
    sheet.rewrite(same, lambda s: [s.replace(kind=Kind.HOST)])
    again = [
        s
        for s in texts
        if s not in same
        and len(s.value) <= _MAX_NAME_CHARACTERS
        and not (s.label and key(s.value) != wanted)
        and (key(s.value).startswith(wanted) or is_same_name(s.value, name) or _is_parallel(s))
    ]
    sheet.set_aside(again, IN_HOST, is_loss=False)


def _is_parallel(s: Statement) -> bool:
    """Tell whether a value is the name of the host in another language or wording."""
    return s.term in ("source", "relation") and is_periodical(s.value) and may_be_name(s.value)


def _move_standard_numbers(sheet: Worksheet) -> None:
    """Give the host the ISBN or ISSN that the source gives as if it were the item's.

    Otherwise a catalogue would overlay the host's record with this one.
    """
    has_host = any(key(s.value) not in sheet.keys("title") for s in sheet.by_term("host.title"))
    numbers = [s for s in sheet.by_terms(_TERMS_WITH_SCRAPS) if s.scheme in ("ISBN", "ISSN")]
    if not numbers:
        return
    level = level_of(sheet)
    is_in_series = bool(sheet.by_term("relation.series"))
    has_author = bool(sheet.by_term("creator"))
    if has_host or level is Level.PART:
        sheet.set_aside([s for s in numbers if s.kind], "the host's number, and not a valid one")
        sheet.rewrite(
            [s for s in numbers if not s.kind],
            lambda s: [s.replace(element="host", refinement=s.scheme.lower())],
        )
    elif level.stands_alone or (level is Level.UNKNOWN and (is_in_series or has_author)):
        issns = [
            s
            for s in numbers
            if s.scheme == "ISSN" and (level.stands_alone or s.term != "relation.isPartOf")
        ]
        sheet.set_aside(issns, "the ISSN of a series or a journal, not of this item")


def _infer_article(sheet: Worksheet) -> None:
    """Take an item of no known genre for an article if PubMed has it, even without a host."""
    indexed = [
        s for s in sheet.by_term("identifier") if s.scheme == "PMID" or "/pubmed/" in s.value
    ]
    if indexed and level_of(sheet) is Level.UNKNOWN:
        guess = "PubMed indexes it"
        sheet.add(
            Statement("genre", "article", guess=guess, origin=indexed[0].origin, derived=True)
        )


def _read_issns_without_hyphen(sheet: Worksheet) -> None:
    """Recognise an article's ISSN in the form `0000006X`, which comes with imports from Scopus."""
    numbers = [s for s in sheet.by_term("identifier") if len(s.value) == 8 and not s.scheme]
    # One local number in eleven passes the check by chance, so a journal must be named too.
    if numbers and sheet.is_record and (sheet.by_term("host.title") or possible_names(sheet)):
        sheet.rewrite(
            [s for s in numbers if is_valid_issn(s.value) and level_of(sheet) is Level.PART],
            lambda s: [s.replace(value=bare_issn(s.value), scheme="ISSN")],
        )

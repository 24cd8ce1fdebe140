"""Take a citation or a source line apart, to find the journal or book that it names.

The libraries for this job, such as GROBID and AnyStyle, need a server or a trained model, because
they know nothing about the cited work. We know its title, and so where the host's name begins.
"""

import re
from collections.abc import Collection, Iterable
from functools import cache
from typing import NamedTuple

from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.citations.numbering import (
    YEAR,
    Numbering,
    find_numbering,
    labelled_pages,
    leading_numbering,
    page_range,
)
from dc2marc.dc.values.citations.word_lists import any_of, has_word, word_pattern
from dc2marc.dc.values.identifiers import bare_doi, is_valid_isbn, is_valid_issn

MAX_CITATION_CHARACTERS = 3000  # room for a long list of authors
_MAX_DESCRIPTION_CHARACTERS = 500
_MAX_NAME_WORDS = 30
_MIN_PARTIAL_TITLE_WORDS = 4
_MAX_ARTICLE_PAGES = 200

_WORD = lazy_pattern(r"[^\W_]+")
_IDENTIFIER = lazy_pattern(
    r"(?:\bdoi\b[:. ]*)?(?:https?://(?:dx\.)?doi\.org\.?/(?:doi:)?|\b)"
    r"(?P<doi>10\.[0-9]{4,9}/[^\s⟩]+)"
    r"|(?:\b(?:doi|url)\b[:. ]*)?(?:https?://|www\.)\S+"
    r"|\b(?:e-?)?isbn(?:-1[03])?[: ]*(?P<isbn>[0-9][0-9-]{8,15}[0-9X])"
    r"|(?P<label>\b(?:[ep]-?|print |online )?issn(?: ?\(\w+\))?[: ]*)?"
    r"(?<![\w-])(?P<issn>[0-9]{4}-[0-9]{3}[0-9X])(?![\w-])(?: ?\((?:print|online|electronic)\))?"
    r"|⟨(?!10\.)[^⟩]{0,60}⟩",
    re.I,
)
# The fast path: each of those has one of these, and this pattern is several times as fast.
_SIGN_OF_IDENTIFIER = lazy_pattern(r"/|⟨|-(?<=[0-9]{4}-)[0-9]{3}|\.(?<=[Ww]{3}\.)|b[Nn]|B[Nn]")
_SIGN_OF_CITATION = lazy_pattern(rf"{YEAR.pattern}|ISSN|[0-9] ?\([0-9]+\)[,:] ?[0-9]+-[0-9]+\.?$")
_LEFTOVER = lazy_pattern(r"\\text(?:bf|it)|[{}⟨⟩]|\( *\)|< *>|\[[^\[\]0-9]{0,200}\]")
# "Roe, A.", "Roe AB,", "A. B. Roe,", "ROE, Ann" or "et al."
_AUTHORS = lazy_pattern(
    r"^[^\W\d][\w'’-]+(?: [\w'’-]+)?, (?:[A-Z]\.|[A-Z]{1,3}[,;& ])"
    r"|^[A-Z][a-zß-ž'’-]+ [A-Z]{1,3}, [^\W\d]+ [A-Z]{1,3}\b"
    r"|^(?:[A-Z]\.[ -]?){1,3}[A-Z][a-z]+(?:,| and| &) [A-Z]"
    r"|^[A-ZÀ-Ý]{3,}(?: [A-ZÀ-Ý]+)?, [A-Z][a-z]+(?: \w+){0,3}[.;] [^\W\d]|\bet al\b"
)
_YEAR_THEN_TITLE = lazy_pattern(r"[ (](?:1[89]|20)[0-9]{2}[a-z]?\)?[.,:]? ['\"“‘«]?\w+ \w+ \w+")
_QUOTED_TITLE = lazy_pattern(r"(?<=[.,:)] )[\"“«][^\"“”«»]{10,500}[\"”»]")
_QUOTED_AFTER_SENTENCE = lazy_pattern(r'\. "([^"]{10,300})"\.')
_FIRST_AUTHOR = lazy_pattern(r"(?P<name>[^\W\d][\w'’-]+)(?:,? [A-Z. ]{1,5})?(?:,? et al\.?,?|\.) ")
_YEAR_IN_NAME = lazy_pattern(r"\((?:19|20)[0-9]{2}\) \w|[.,] (?:19|20)[0-9]{2}[.;]")
# A full stop after a short or capitalised word may belong to an abbreviation.
_END_OF_TITLE = lazy_pattern(r"(?: [a-zß-ÿ-]{3,40}\.|[?!])[\"”’]? |[\"”»][.,]? ")
_END_OF_SENTENCE = lazy_pattern(r"(?<=[\w)]{3})(?<!Proc)(?<!Conf)(?<!Int)(?<!Symp)\. ")
_IMPRINT = lazy_pattern(r"^[A-Z][\w .,]{2,30} ?: [A-Z]|\b(?:Press|Verlag|Publishers?|Publishing)$")
_PLACE_AT_END = lazy_pattern(r"(?:, [A-ZÀ-Ý][\w.]*(?: [A-ZÀ-Ý][\w.]*){0,2}){1,3}$")
_LEADING_YEAR = lazy_pattern(r"\(?((?:19|20)[0-9]{2})(?:\)[.,:]?|[.,]) (?=[^\W\d]{2})(?![Vv]ol|pp)")
_EDITED_BY = lazy_pattern(r", (?:[Ee]dited by|[Ee]ds?\.(?: by)?) [A-Z]")
# Hungarian, and sometimes German, put the label after the number.
_NUMBER_THEN_LABEL = lazy_pattern(r"\b([0-9]{1,3})\. (évf\.|szám\b|Jg\.|Jahrgang\b)")
_VOLUME_DOT_ISSUE = lazy_pattern(r" \b([0-9]{1,4})\.([0-9]{1,2})(?= \([0-9]{4}\))")  # MLA
# The Bluebook, which law reviews follow: "88 Orm L. Rev. 1201 (2010)".
_VOLUME_BEFORE_NAME = lazy_pattern(
    r"(?:^|(?<=[,.] ))([0-9]{1,3}) ([A-Z][^\d,;:()]{3,70}) ([0-9]{1,4}(?:-[0-9]{1,4})?)"
    r" \(((?:18|19|20)[0-9]{2})\)\.?$"
)
# The end of the title, with its quotation marks or a sign such as "(®)".
_LEADING_MARKS = lazy_pattern(r"^(?:[^\w(\[¿¡]|\([^\w()]*\))+")
_SUPPLIER_AT_END = lazy_pattern(r"\. [^\d.:]{2,60}: ?$")  # "Shores, 3. Orm: Retrieved from ..."
_MEETING_LINE = lazy_pattern(
    r"(?P<name>.{4,300}?), (?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) "
    r"(?P<year>[0-9]{4}), [^\d,]{2,40}, [^\d.,]{2,40}(?:\.|$)"
)
_EDGES = " .,;:/–-\"'“”‘’«»"


class Citation(NamedTuple):
    """What a citation says about the host of the work that it cites."""

    name: str = ""
    numbering: Numbering = Numbering()
    # The wording shows that this is a host: by "In:", or by labels such as "vol." and "pp.".
    is_explicit: bool = False


class CitedIdentifiers(NamedTuple):
    """The identifiers that stood in a citation, and the text that is left without them."""

    text: str
    doi: str = ""
    issn: str = ""
    isbn: str = ""


def looks_like_citation(text: str, titles: Iterable[str] = ()) -> bool:
    """Tell whether a text is a citation or a source line, and not a sentence about something.

    `titles` are those of the item, which its own citation repeats.
    """
    if len(text) > _MAX_DESCRIPTION_CHARACTERS or not _SIGN_OF_CITATION.search(text):
        return False
    cited = take_identifiers(text)
    text = cited.text
    rest = after_title(text, titles)
    if rest is None and has_authors(text):
        rest = after_any_title(text)
    citation = read_host(text if rest is None else rest)
    is_placed = citation.numbering.locators > (0 if rest and citation.is_explicit else 1)
    is_whole_name = bool(citation.name) and not _is_sentence(citation.name)
    return is_whole_name and (is_placed or bool(cited.issn and not _is_sentence(text)))


@cached_if_short
def take_identifiers(text: str) -> CitedIdentifiers:
    """Take the identifiers, addresses and closing remarks out of a citation."""
    found: dict[str, str] = {}

    def take(match: re.Match[str]) -> str:
        if doi := match["doi"]:
            doi = doi.rstrip(".,;>]")
            found.setdefault("doi", bare_doi(doi[:-1] if doi.count(")") > doi.count("(") else doi))
        elif match["isbn"] and is_valid_isbn(match["isbn"]):
            found.setdefault("isbn", match["isbn"])
        elif issn := match["issn"]:
            if not match["label"] and (_could_be_pages(issn) or not is_valid_issn(issn)):
                return match[0]
            if is_valid_issn(issn):
                found.setdefault("issn", issn)
        return ">" * (match[0].count(">") > match[0].count("<"))  # an address in angle brackets

    if _SIGN_OF_IDENTIFIER.search(text):
        text = _IDENTIFIER.sub(take, text)
    text = _LEFTOVER.sub("", text)
    text = " ".join(text.split()).replace(" ,", ",").replace(" . ", ". ")
    text = _VOLUME_DOT_ISSUE.sub(lambda m: f" {m[1]}({m[2]})", text)
    if text.endswith((")", ").")):
        text = _VOLUME_BEFORE_NAME.sub(r"\2, vol. \1 (\4), p. \3", text)
    return CitedIdentifiers(_NUMBER_THEN_LABEL.sub(lambda m: f"{m[2]} {m[1]}", text), **found)


def after_title(text: str, titles: Iterable[str]) -> str | None:
    """Return what follows one of the titles in a citation, or None if none is there.

    A long title is also found if only its first and last words agree, because formulas and
    quotation marks are often written in different ways.
    """
    folded = " ".join(("", *words(text), ""))
    for title in titles:
        whole = words(title)
        main = words(title.partition(":")[0])
        size = _MIN_PARTIAL_TITLE_WORDS
        if (end := _end_of(whole, folded)) < 0 and len(whole) > size:
            start = _end_of(whole[:size], folded)
            end = _end_of(whole[1 - size :], folded, start) if start >= 0 else -1
        if end < 0 and len(whole) > 2 * size and (start := _end_of(whole[:-size], folded)) >= 0:
            end = _end_of(whole[-1:], folded, start)
        is_main_only = end < 0 and len(main) >= size
        if is_main_only:
            end = _end_of(main, folded)
        if end >= 0:
            rest = _without_words(text, folded.count(" ", 0, end))
            # Otherwise the words are only a part of a longer title or name.
            is_short = len(whole) < size
            if not re.match(r" ?[:\w]" if is_main_only or is_short else r" (?!in\b)[a-z]", rest):
                return rest
    return None


def after_any_title(text: str) -> str:
    """Return the host and numbering at the end of a citation whose title we do not know, or ""."""
    if quoted := _QUOTED_TITLE.search(text):
        return text[quoted.end() :]
    year = _YEAR_THEN_TITLE.search(text)
    body = text[year.end() :] if year else text
    run = find_numbering(body)
    ends = [*_END_OF_TITLE.finditer(body, 0, max(run.start - 3, 0))] if run else []
    return body[ends[-1].end() :] if ends else ""


def after_first_author(text: str, surnames: Collection[str]) -> str:
    """Return the host of a short citation that has no title: "Roe et al. Shores 3, 1-9", or ""."""
    found = _FIRST_AUTHOR.match(text)
    if not found or key(found["name"]) not in surnames:
        return ""
    rest = text[found.end() :]
    name = read_host(rest).name
    return rest if name and not _END_OF_TITLE.search(name) and len(name.split()) < 12 else ""


@cached_if_short
def has_authors(text: str) -> bool:
    """Tell a full citation, which names authors and a title, from a line that names only a host."""
    return bool(_AUTHORS.search(text) or _QUOTED_TITLE.search(text) or _has_year_then_title(text))


@cached_if_short
def read_host(text: str) -> Citation:
    """Read the part of a citation that follows the title, or a line that names only the host."""
    if closing := word_pattern("closing").search(text):
        text = _SUPPLIER_AT_END.sub(".", text[: closing.start()])
    text = text.rpartition(" // ")[2]  # ISBD and GOST put this mark before the host
    text = _LEADING_MARKS.sub("", text).rstrip(" ,;:([")
    year = ""
    if found := _LEADING_YEAR.match(text):
        year, text = found[1], text[found.end() :]
    lead_in = _lead_in().match(text)
    text = text[lead_in.end() :] if lead_in else text
    is_book = lead_in or _EDITED_BY.search(text)
    citation = read_source_line(text) or (_read_book(text) if is_book else _read_journal(text))
    numbering = citation.numbering._replace(date=citation.numbering.date or year)
    return Citation(_clean_name(citation.name), numbering, citation.is_explicit)


def is_same_name(one: str, other: str) -> bool:
    """Tell whether two names of a journal agree, though one may be abbreviated or cut short."""
    short, full = sorted((words(one), words(other)), key=lambda name: len("".join(name)))
    short, full = short[short[:1] == ("the",) :], full[full[:1] == ("the",) :]
    if not (short and full) or short[0][0] != full[0][0]:
        return False
    if len(short) == 1 and short[0] != full[0]:
        initials = "".join(word[0] for word in full if len(word) > 3)
        return len(short[0]) > 2 and initials.startswith(short[0])
    remaining = iter(full)
    return all(any(w.startswith(part) for w in remaining) for part in short if part != "and")


@cached_if_short
def read_source_line(text: str) -> Citation | None:
    """Read the form of OJS and DSpace: `Journal; Vol. 4 No. 2 (2011): Title of issue; 5-9`."""
    name, *parts = (part.strip() for part in text.split(";"))
    if not parts or re.search(r"[0-9]{4}(?: \w{3,9}(?: [0-9]{1,2})?)?$|[0-9][,)]", name):
        return None
    last = leading_numbering(parts[-1])
    is_whole = bool(last and last.end == len(parts[-1]))
    if len(parts) > 2 and (run := find_numbering(text)) and not run.is_labelled:
        return None  # every number stands between semicolons
    issue = parts[0].partition(": ")[0]
    run = leading_numbering(issue)
    if not run and (inner := find_numbering(parts[0])) and inner.is_labelled and is_whole:
        run = inner  # the title of the issue holds its numbering
    if not (run or (is_whole and len(parts) > 1)):
        return None
    numbering = run.numbering if run else Numbering()
    if len(parts) > 1 and last and is_whole:
        place = leading_numbering(f"p. {parts[-1]}") or last
        numbering = numbering._replace(
            pages=place.numbering.pages, articleNumber=place.numbering.articleNumber
        )
    return Citation(_clean_name(name), numbering, bool(run and run.is_labelled) or len(parts) > 1)


def read_meeting_line(text: str) -> Citation | None:
    """Read the form of HAL: `Shore Days, Jun 2017, Paris, France. pp.12-24`."""
    if not (found := _MEETING_LINE.match(text)) or has_authors(found["name"]):
        return None
    numbering = Numbering(date=found["year"], pages=labelled_pages(text[found.end() :]))
    return Citation(_clean_name(found["name"]), numbering, is_explicit=True)


def _read_journal(text: str) -> Citation:
    run = find_numbering(text)
    if not run:
        is_name = not (_IMPRINT.search(text.rstrip(".")) or re.search("[,.] [0-9]", text))
        return Citation(text if is_name else "")
    name, numbering = text[: run.start].rstrip(" ,;:(["), run.numbering
    if not (numbering.volume or numbering.issue) and _IMPRINT.search(name.rstrip(".")):
        return Citation()
    # ABNT puts the place after a journal's name, and most styles put it after that of a meeting.
    place = _PLACE_AT_END.search(name)
    is_meeting = place and place[0].count(",") > 1 and not has_word("proceedings", place[0])
    if place and (
        re.search(r", [vn]\. ?[0-9]+, [np]\. ", text)
        or (is_meeting and has_word("proceedings", name))
    ):
        name = name[: place.start()]
    if not numbering.pages and (pages := labelled_pages(text[run.end :])):
        numbering = numbering._replace(pages=pages)
    return Citation(name, numbering, run.is_labelled)


def _read_book(text: str) -> Citation:
    """Read what follows "In:", which is a book with its editors and imprint, or a journal."""
    if quoted := _QUOTED_AFTER_SENTENCE.search(text):  # ISO 690 in plain text, for italics
        text = f"{quoted[1]}. {text[quoted.end() :]}"
    if editors := _editors().match(text):
        text = text[editors.end() :].lstrip(_EDGES)
    journal = _read_journal(text)
    is_numbered = journal.numbering.issue or journal.numbering.locators > 1
    if is_numbered and not (editors or has_word("edited-by", journal.name)):
        return journal._replace(is_explicit=True)
    ends = _END_OF_SENTENCE.search(text), _end_of_book_title().search(text)
    run = find_numbering(text)
    end = min([run.start if run else len(text), *(found.start() for found in ends if found)])
    ranges = (page_range(part.strip()) for part in re.split(r"[,.:] ", text[end:]))
    pages = labelled_pages(text) or next((r for r in ranges if r and not YEAR.match(r)), "")
    # The year of a meeting or an edition is often the last word of the title.
    if run and end == run.start and text[end - 2 : end - 1].isalpha() and YEAR.match(text, end):
        end += 4
    return Citation(text[:end], Numbering(pages=pages), is_explicit=True)


@cached_if_short
def _clean_name(name: str) -> str:
    """Return the name without the punctuation around it, or "" if it cannot be that of a host."""
    if len(name.split()) > _MAX_NAME_WORDS or has_word("no-host", name) or _AUTHORS.search(name):
        return ""
    if _YEAR_IN_NAME.search(name) or word_pattern("other-work").match(name):
        return ""
    name = _without_abbreviation(name.rstrip(" ,;:([–-"))
    is_abbreviated = name.endswith(".") and ". " in name and len(name.split()[-1]) < 9
    name = name.strip(_EDGES) + "." * is_abbreviated
    if name.count("(") > name.count(")"):
        name = name.rpartition("(")[0].strip(_EDGES)
    return name if len(key(name)) > 1 and any(map(str.isalpha, name)) else ""


def _without_abbreviation(name: str) -> str:
    """Keep the full name if a citation tool has written its abbreviation before or after it."""
    parts = name.split()
    for cut in range(2, len(parts) - 1):
        one, other = " ".join(parts[:cut]), " ".join(parts[cut:])
        if parts[cut][0] == name[0] and is_same_name(one, other):
            return max(one, other, key=len)
    return name


def _could_be_pages(issn: str) -> bool:
    first, _, last = issn.partition("-")
    return last.isdigit() and 0 < int(last) - int(first) < _MAX_ARTICLE_PAGES and first[0] != "0"


def _has_year_then_title(text: str) -> bool:
    found = _YEAR_THEN_TITLE.search(text)
    if not found or ";" in text or not ("," in text[: found.start()] or found[0][0] == "("):
        return False
    run = leading_numbering(text[found.start() :])
    return not (run and run.numbering.locators) and not text[: found.start()].strip()[-1:].isdigit()


def _is_sentence(name: str) -> bool:
    return bool(re.search(r"(?i)^(?:this|the \w+ (?:is|was))\b|\b(?:is|was|were|has|been)\b", name))


def _end_of(phrase: tuple[str, ...], folded: str, start: int = 0) -> int:
    """Return where a phrase ends in the folded words of a text, or -1 if it is not there."""
    wanted = " ".join(("", *phrase, ""))
    position = folded.find(wanted, max(start - len(wanted), 0)) if phrase else -1
    return position + len(wanted) - 1 if position >= 0 else -1


def _without_words(text: str, count: int) -> str:
    """Return the text without its first `count` words, as `words` counts them."""
    for found in _WORD.finditer(text):
        count -= 1 if found[0].isascii() else len(words(found[0]))
        if count <= 0:
            return text[found.end() :]
    return ""


@cache
def _lead_in() -> re.Pattern[str]:
    without_colon = "(?-i:[Ii]n|Dans) (?!vi[tv]|practice)"  # "In Vitro" is a journal
    return re.compile(rf"{any_of('lead-in')}\b:? |{any_of('in')} ?: ?|{without_colon}", re.I)


@cache
def _editors() -> re.Pattern[str]:
    mark = any_of("editors")
    after_names = rf"\({mark}\.?\)|, {mark}\.(?=[,:]| [^:]{{30}})(?! by)"
    return re.compile(rf".{{3,300}}?(?:{after_names})", re.I)


@cache
def _end_of_book_title() -> re.Pattern[str]:
    return re.compile(
        rf"[,./(] ?{any_of('edited-by')}(?!\w)|[,(] ?{any_of('pages')}\.? ?[0-9]"
        rf"|, [0-9]{{1,2}}(?:st|nd|rd|th)?(?: ?[-–.,]| {any_of('month')}\b)|, {any_of('month')}\b",
        re.I,
    )

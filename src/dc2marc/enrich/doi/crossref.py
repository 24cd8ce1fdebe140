"""Read Crossref's JSON for one work."""

import re
from datetime import date
from pathlib import Path

from dc2marc.dc.description import Kind, Statement, ValuePart
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import plain_text
from dc2marc.dc.values.identifiers import orcid_in
from dc2marc.dc.values.rights import read_rights_text
from dc2marc.enrich.doi.json_values import members_of, object_of, objects_of, text_of, texts_of
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import listed, listed_term
from dc2marc.sources.doi.cache import JsonObject

_TABLES = Path(__file__).with_suffix(".toml")
_PARTS = ("article", "chapter", "conference paper")
_NUMBERING = ("volume", "issue", "page", "article-number")
_DATES = ("issued", "published", "posted", "approved")  # the best first

# Crossref puts each tag on a line of its own, also in the middle of `CO<sub>2</sub>,`.
_INDENTATION = lazy_pattern(
    r"(?<=\S)\s*\n\s*(?=<(?:\w+:)?su[bp]>)|(?<=>)\s*\n\s*(?=[-‐,.;:)\]/?])|(?<=[-‐(\[/])\s*\n\s*(?=<)"
)
_HEADING = lazy_pattern(r"<((?:\w+:)?title)\b[^<>]*>(?P<text>.{0,200}?)</\1>", re.S)
_ONLY_A_LABEL = ("", "abstract", "summary")


def read_work(work: JsonObject, today: date) -> DescriptionBuilder:
    """Read the `message` of a reply. A licence that begins after `today` is left out."""
    genre = _genre(work)
    with DescriptionBuilder() as builder:
        _add(builder, work, "DOI", Statement("identifier", scheme="DOI"))
        _read_titles(builder, work)
        _read_names(builder, work, is_part=genre in _PARTS)
        builder.add("type", Statement("type"), genre)
        _add(builder, work, "publisher", Statement("publisher"))
        _add(builder, work, "publisher-location", Statement("publisher", refinement="place"))
        if key := next((key for key in _DATES if _date(work.get(key))), ""):
            builder.add(key, Statement("date", refinement="issued"), _date(work[key]))
        _add(builder, work, "language", Statement("language"))
        abstract = _abstract(text_of(work.get("abstract")))
        builder.add("abstract", Statement("description", refinement="abstract"), abstract)
        _read_licences(builder, work, today)
        if genre in _PARTS:
            _read_host(builder, work)
        else:
            _read_whole(builder, work, genre)
    return builder


def _genre(work: JsonObject) -> str:
    subtype, main_type = (
        listed("types", text_of(work.get(k)), _TABLES) for k in ("subtype", "type")
    )
    return subtype or main_type


def _add(builder: DescriptionBuilder, work: JsonObject, key: str, term: Statement | None) -> None:
    for text in texts_of(work.get(key)):
        builder.add(key, term, _unindented(text))


def _unindented(markup: str) -> str:
    """Remove the white space that only lays out the tags. `interpret` removes the tags."""
    return _INDENTATION.sub("", markup) if "<" in markup else markup


def _read_titles(builder: DescriptionBuilder, work: JsonObject) -> None:
    """Read the first title with its subtitle. Further ones are the same in other languages."""
    titles = [*map(_unindented, texts_of(work.get("title")))]
    subtitles = [*map(_unindented, texts_of(work.get("subtitle")))]
    for title in titles[:1]:
        builder.add("title", Statement("title"), title)
    for subtitle in subtitles[:1]:
        builder.add("subtitle", Statement("title", refinement="subtitle"), subtitle)
    other = Statement("title", refinement="alternative")
    for place, title in enumerate(titles[1:], start=1):
        builder.add("title", other, ": ".join([title, *subtitles[place : place + 1]]))
    _add(builder, work, "original-title", other)


def _read_names(builder: DescriptionBuilder, work: JsonObject, *, is_part: bool) -> None:
    for role in ("author", "editor", "translator"):
        for name in map(_name, objects_of(work.get(role))):
            if role == "author":
                builder.add(role, name, name.value)
            elif role == "editor" and is_part:
                builder.leave_out(role, name.value, "an editor of the host", is_loss=False)
            else:
                builder.add(role, name.replace(element="contributor", roles=(role,)), name.value)


def _name(agent: JsonObject) -> Statement:
    body, family, given, suffix = (
        text_of(agent.get(key)) for key in ("name", "family", "given", "suffix")
    )
    if body and not family:
        parts = (ValuePart("name", body),)
        return Statement("creator", body, kind=Kind.BODY, stated_kind=Kind.BODY, parts=parts)
    orcid = orcid_in(text_of(agent.get("ORCID")))
    if not (family and given):  # publishers put a whole name, or a group's, in `family`
        return Statement("creator", family or given, orcid=orcid)
    named = ValuePart("family", family), ValuePart("given", given), ValuePart("title", suffix)
    return Statement(
        "creator",
        ", ".join(part.text for part in named if part.text),
        kind=Kind.PERSON,
        stated_kind=Kind.PERSON,
        orcid=orcid,
        parts=tuple(part for part in named if part.text),
    )


def _date(value: object) -> str:
    """Return `{"date-parts": [[2011, 6]]}` as `2011-06`. An unknown date has null for its year."""
    first = next(iter(members_of(object_of(value).get("date-parts"))), None)
    return "-".join(part.zfill(2) for part in texts_of(first))


def _abstract(markup: str) -> str:
    """Drop the heading `Abstract`, and put a colon after the heading of each section."""

    def as_label(heading: re.Match[str]) -> str:
        text = plain_text(heading["text"]).rstrip(" .:")
        return " " if text.lower() in _ONLY_A_LABEL else f" {text}: "

    return _HEADING.sub(as_label, _unindented(markup))


def _read_licences(builder: DescriptionBuilder, work: JsonObject, today: date) -> None:
    """Read the public licences of the published version.

    The other entries are terms for text mining, for a manuscript, or for a publisher's whole site.
    """
    addresses = (
        text_of(licence.get("URL"))
        for licence in objects_of(work.get("license"))
        if licence.get("content-version") in ("vor", "unspecified", None)
        and _date(licence.get("start")) <= today.isoformat()
    )
    for address in dict.fromkeys(addresses):
        if address and read_rights_text(address).licence:
            builder.add("license", Statement("rights", refinement="license"), address)


def _read_host(builder: DescriptionBuilder, work: JsonObject) -> None:
    # A book in a series has two titles, and that of the series comes first.
    titles = texts_of(work.get("container-title"))
    is_in_series = len(titles) > 1 and bool(work.get("ISBN") or work.get("isbn-type"))
    if titles:
        title = titles[-1] if is_in_series else titles[0]
        builder.add("container-title", Statement("host", refinement="title"), title)
    for key in _NUMBERING:
        is_repeat = key == "page" and work.get(key) == work.get("article-number")
        if not (is_repeat or (is_in_series and key == "volume")):
            _add(builder, work, key, listed_term("numbering", key, _TABLES))
    if work.get("volume"):  # an article may be online a year or more before its issue
        of_issue = object_of(work.get("journal-issue")).get("published-print")
        printed = _date(of_issue) or _date(work.get("published-print"))
        builder.add("published-print", Statement("host", refinement="date"), printed[:4])
    for scheme in ("ISBN",) if is_in_series else ("ISBN", "ISSN"):
        for number in _numbers(work, scheme)[:1]:
            builder.add(scheme, Statement("host", refinement=scheme.lower()), number)


def _read_whole(builder: DescriptionBuilder, work: JsonObject, genre: str) -> None:
    """Read what belongs to a work that has no host."""
    in_print = _numbers_of_type(work, "ISBN", "print")
    for isbn in _numbers(work, "ISBN"):
        term = Statement("relation", refinement="hasFormat") if isbn in in_print else None
        builder.add("ISBN", (term or Statement("identifier")).replace(scheme="ISBN"), isbn)
    if genre == "periodical":
        _add(builder, work, "ISSN", Statement("identifier", scheme="ISSN"))
    elif genre == "thesis":
        _add(builder, work, "degree", Statement("thesis", refinement="degree"))
        for institution in objects_of(work.get("institution"))[:1]:
            name = text_of(institution.get("name"))
            builder.add("institution", Statement("thesis", refinement="institution"), name)
    elif genre in ("book", "report"):
        _add(builder, work, "container-title", Statement("relation", refinement="series"))


def _numbers(work: JsonObject, scheme: str) -> list[str]:
    """Return the ISBNs or the ISSNs, with those of the online version first."""
    typed = (_numbers_of_type(work, scheme, medium) for medium in ("electronic", "print"))
    return [*dict.fromkeys(n for numbers in (*typed, texts_of(work.get(scheme))) for n in numbers)]


def _numbers_of_type(work: JsonObject, scheme: str, medium: str) -> list[str]:
    entries = objects_of(work.get(f"{scheme.lower()}-type"))
    return texts_of([entry.get("value") for entry in entries if entry.get("type") == medium])

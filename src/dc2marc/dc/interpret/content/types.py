"""Choose the resource's DCMI type, and its genre, such as thesis."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.read_rules import Genre
from dc2marc.dc.tables import table
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.dates import read_date
from dc2marc.dc.vocabulary import DCMI_TYPES, GENRE_SCHEMES

_DCMI_TYPES = {key(name): name for name in DCMI_TYPES}
_NAMESPACE = lazy_pattern(
    r"^(https?://\S+[/#]|info:\S+/|dcmitype:|dctype:|doc-type:|status-type:)", re.I
)
_COAR_CODE = lazy_pattern(r"c_[0-9a-z]{4,8}|[0-9A-Z]{4}-[0-9A-Z]{4}")
_WORD_BOUNDARY = lazy_pattern(r"[ ._/-]+|(?<=[a-z])(?=[A-Z])")
_BEFORE_CAPITAL = lazy_pattern("(?<=[a-z])(?=[A-Z])")
# Thesauri name genres in the plural: "Stereographs", "Glass plate negatives".
_THESAURUS_TERM = lazy_pattern(r"(?:[A-Za-z][a-z-]+ ){0,3}[A-Za-z][a-z-]+(?<![isu])(?<!ic)s")
_TITLE_OF_DATA = lazy_pattern(
    r"(?:replication |research |raw )?data(?: ?sets?)? (?:from|for):", re.I
)
_BROAD_TYPES = ("Image", "Collection")
_SERIAL_GENRES = ("periodical", "newspaper", "newsletter", "yearbook")
_PART_GENRES = ("article", "chapter", "conference paper")
_SPOKEN_GENRES = ("interview", "lecture", "oral history", "presentation", "speech")
# These genres are texts only if nothing shows another medium.
_GENRES_OF_ANY_MEDIUM = (*_SPOKEN_GENRES, "poster")
_TYPES_OF_RECORDINGS = {"audio": "Sound", "video": "MovingImage"}
_ALTERNATIVES = lazy_pattern(r" ?/ ")


class _Phrase(NamedTuple):
    """One type, as the input words it."""

    keys: tuple[str, ...]  # under which to look for its genre, the best first
    dcmi_type: Genre | None  # what it is if it has no genre


def choose_types(sheet: Worksheet) -> None:
    """Derive DCMI types and genres from the stated types, and put the most specific type first."""
    _correct_type_of_data(sheet)
    sheet.rewrite(sheet.by_element("type"), lambda s: _read_type(sheet, s))
    _choose_genres(sheet)
    _correct_assumed_text(sheet)
    _choose_dcmi_type(sheet)
    _recognise_spoken_recording(sheet)


def stated_genres(sheet: Worksheet) -> set[Genre]:
    """Return the genres and DCMI types that the types name, for steps before `choose_types`."""
    return {genre for s in sheet.by_element("type") for genre in _genres_in(sheet, s)}


def _correct_type_of_data(sheet: Worksheet) -> None:
    """Make `Data from: ...` a data set, although it is often given the type of its article."""
    titles = [s for s in sheet.by_term("title") if _TITLE_OF_DATA.match(s.value)]
    if not titles or any(genre.name != "article" for genre in stated_genres(sheet)):
        return
    sheet.set_aside(sheet.by_element("type"), "the type of the article that the data belong to")
    guess = "the title says that these are the data of another work"
    sheet.add(Statement("type", "Dataset", origin=titles[0].origin, derived=True, guess=guess))


def _choose_genres(sheet: Worksheet) -> None:
    genres = {s.value for s in sheet.by_term("genre")}
    if not genres and (hints := sheet.ranked("thesis.degree", "thesis.institution")):
        sheet.add(Statement("genre", "thesis", origin=hints[0].origin, derived=True))
    if any(genre.endswith(" thesis") for genre in genres):
        plain = [s for s in sheet.by_term("genre") if s.value == "thesis"]
        sheet.leave_out(plain, "a narrower genre is known")
    if serials := [s for s in sheet.by_term("genre") if s.value in _SERIAL_GENRES]:
        has_author = bool(sheet.by_term("creator") and sheet.by_term("description.abstract"))
        if has_author or sheet.by_term("host.pages") or not genres.isdisjoint(_PART_GENRES):
            sheet.leave_out(serials, "the type of the host, not of the item")
        elif _is_whole_run(sheet):
            sheet.add(serials[0].replace(value="serial"))


def _is_whole_run(sheet: Worksheet) -> bool:
    """Tell a periodical as a whole from one of its issues."""
    if sheet.by_terms(("host.title", "host.volume", "host.issue")):
        return False
    dates = [date for s in sheet.ranked("date", "date.issued") if (date := read_date(s.value))]
    if dates:
        return any(date.form in ("open", "range") for date in dates)
    return bool(sheet.by_term("accrualPeriodicity")) or any(
        s.scheme == "ISSN" for s in sheet.by_term("identifier")
    )


def _correct_assumed_text(sheet: Worksheet) -> None:
    """Let another type, or the files of a recording, replace a Text that was only assumed."""
    origins = [s.origin for s in sheet.by_term("genre") if s.value in _GENRES_OF_ANY_MEDIUM]
    is_default = "text-is-default-type" in sheet.platform.habits and not sheet.by_term("genre")
    if not (sheet.is_record and (origins or is_default)):
        return
    types = [s for s in sheet.by_term("type") if s.scheme == "DCMIType"]
    assumed = [
        s
        for s in types
        if s.value == "Text" and (is_default or (s.derived and s.origin in origins))
    ]
    if any(s.value not in ("Text", "Collection", "Event") for s in types):
        sheet.leave_out([s for s in assumed if s.derived], "another type names the medium")
        return
    files = [s for s in sheet.by_term("format") if s.scheme == "IMT"]
    media = {_TYPES_OF_RECORDINGS.get(s.value.partition("/")[0]) for s in files}
    if assumed and len(media) == 1 and (medium := media.pop()):
        sheet.set_aside(assumed, "the files are recordings, not texts")
        guess = "every file of the item is a recording"
        sheet.add(assumed[0].replace(value=medium, derived=True, guess=guess))


def _choose_dcmi_type(sheet: Worksheet) -> None:
    sheet.keep_most_trusted([s for s in sheet.statements if s.scheme == "DCMIType"])
    types = [s for s in sheet.ranked("type") if s.scheme == "DCMIType"]
    if best := min(types, key=lambda s: (s.value in _BROAD_TYPES, s.derived), default=None):
        sheet.put_first(best, instead_of=best)
    stated = {s.value for s in types if not s.derived}
    sheet.leave_out(
        [s for s in types if s.derived and s is not best and s.value in stated], "said before"
    )


def _recognise_spoken_recording(sheet: Worksheet) -> None:
    if spoken := [s for s in sheet.by_term("genre") if s.value in _SPOKEN_GENRES]:
        best = next((s.value for s in sheet.by_term("type") if s.scheme == "DCMIType"), "")
        if best == "Sound":
            sheet.add(spoken[0].replace(value="spoken recording"))


def _read_type(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Yield the genres and DCMI types that a type implies, and the type itself if it is a genre."""
    if not statement.refinement and (dcmi_types := _only_dcmi_types(statement.value)):
        for name in dcmi_types:
            yield statement.replace(value=name, scheme="DCMIType")
        return
    genres = _genres_in(sheet, statement)
    if statement.is_fallback:
        sheet.note_left_out(statement, "only helps to find the DCMI type")
    elif _is_genre_term(sheet, statement, genres):
        yield statement
    elif readable := _in_plain_words(statement):
        reason = "the leader or a genre term says this" if genres else "not a genre"
        sheet.note_junk(readable, reason, is_loss=not genres)
    else:
        sheet.note_left_out(statement, "a version or a code, not a word for a type")
    origin = statement.origin
    for genre in genres:
        for name in (genre.name, genre.broader):
            if name and name not in DCMI_TYPES:
                yield Statement("genre", name, origin=origin, derived=True)
        name, kind = genre.dcmi_type, Kind.INFERRED
        yield Statement("type", name, scheme="DCMIType", kind=kind, origin=origin, derived=True)


@cached_if_short
def _only_dcmi_types(text: str) -> tuple[str, ...]:
    """Return the DCMI types that a value lists, unless it lists anything else."""
    names = tuple(_DCMI_TYPES.get(key(_label(item)), "") for item in split_list(text, ",;"))
    return names if all(names) else ()


def _genres_in(sheet: Worksheet, statement: Statement) -> list[Genre]:
    known = sheet.read_rules.genres
    if whole := known.get(key(statement.value)):
        genres = [whole]
    else:
        found = [_genre(phrase, known) for phrase in _phrases_in(statement.value)]
        genres = [*dict.fromkeys(filter(None, found))]
    if statement.refinement and "type-is-section" in sheet.platform.habits:
        # A journal's section "Theses" or "Books" holds articles about them.
        return [genre for genre in genres if "article" in (genre.name, genre.broader)]
    return genres


def _is_genre_term(sheet: Worksheet, statement: Statement, genres: list[Genre]) -> bool:
    """Tell whether a type is a thesaurus term that says more than our own genres do."""
    if statement.scheme in GENRE_SCHEMES:
        return "/" not in statement.value
    is_plain = sheet.is_record and not (genres or statement.refinement or statement.scheme)
    return (
        is_plain
        and bool(_THESAURUS_TERM.fullmatch(statement.value))
        and not statement.value.lower().endswith(("others", "items", "materials", "resources"))
        and "type-is-section" not in sheet.platform.habits
    )


@cached_if_short
def _label(text: str) -> str:
    """Return a type without its namespace, and a COAR code as its label."""
    name = _NAMESPACE.sub("", text)
    return table("types", "coar").get(name, name) if _COAR_CODE.fullmatch(name) else name


def _in_plain_words(statement: Statement) -> Statement | None:
    """Return the type in words: `info:eu-repo/semantics/bookPart` becomes `book part`."""
    name = _label(statement.value)
    if name == statement.value:
        is_misdeclared = statement.scheme in ("DCMIType", "URI")
        return statement.replace(scheme="") if is_misdeclared else statement
    if not name.replace(" ", "").isalpha() or name.endswith("Version"):
        return None
    return statement.replace(value=_BEFORE_CAPITAL.sub(" ", name).lower(), scheme="")


def _genre(phrase: _Phrase, genres: Mapping[str, Genre]) -> Genre | None:
    for candidate in phrase.keys:
        if genre := genres.get(candidate):
            return genre
    return phrase.dcmi_type


@cached_if_short
def _phrases_in(text: str) -> tuple[_Phrase, ...]:
    """Split a value into the types that it lists. The result is the same for all crosswalks."""
    labels = map(_label, split_list(text, ",;"))
    return tuple(_phrase(part) for label in labels for part in _ALTERNATIVES.split(label))


def _phrase(text: str) -> _Phrase:
    """Try the whole phrase for a genre, and then its last words, as in `NewsArticle`."""
    words = _WORD_BOUNDARY.split(re.sub(r"\(.*", "", text).strip("[] "))
    # In "Thesis - Open Access" and "Article de revue", the noun comes first.
    first = words[0] if re.match(r"\w+ (?:[-–:]|(?:d[aeiou]l?|en|in|to|on)\b)", text) else ""
    candidates = map(key, (text, "".join(words), first, "".join(words[-2:]), words[-1]))
    keys = dict.fromkeys(form for one in candidates for form in (one, one.removesuffix("s")))
    # The 1997 drafts refined a type with dots: Image.Graphic, Text.Serial.
    broad = _DCMI_TYPES.get(key(text.partition(".")[0]))
    return _Phrase(tuple(keys), Genre(broad, broad) if broad else None)

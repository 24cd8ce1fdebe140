"""Read MARC 21 authority records, in any form that dc2marc reads."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.values.subjects import without_full_stop
from dc2marc.enrich.authorities import vocabularies
from dc2marc.enrich.authorities.authority import Authority, HeadingKind, Subfields, label_of
from dc2marc.enrich.authorities.formats.source import AuthorityFile, FileProblem
from dc2marc.enrich.authorities.vocabularies import AuthorityId, identify, identify_in
from dc2marc.errors import InputError
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.record import DataField, Record

# By the last two digits of a tag.
KINDS_BY_TAG = {
    "00": HeadingKind.PERSON,
    "10": HeadingKind.BODY,
    "11": HeadingKind.MEETING,
    "30": HeadingKind.TITLE,
    "47": HeadingKind.EVENT,
    "48": HeadingKind.PERIOD,
    "50": HeadingKind.TOPIC,
    "51": HeadingKind.PLACE,
    "55": HeadingKind.GENRE,
    **dict.fromkeys(("80", "81", "82", "85"), HeadingKind.SUBDIVISION),
}
MAX_CITATIONS = 30
MAX_CITATION_CHARACTERS = 400

_NAMES = (HeadingKind.PERSON, HeadingKind.BODY, HeadingKind.MEETING)
_NOT_IN_A_HEADING = "iw0123456789"
_DEPRECATED = ("d", "o", "s", "x")  # leader/05
_REFERENCES = ("b", "c", "e", "g")  # 008/09: the record only leads to other headings
_MARC_KEY = lazy_pattern(r"(1[0-9]{2})([^$]{0,2}?) ?(\$.+)")
_YEAR = lazy_pattern("[0-9]{4}")


class MarcHeading(NamedTuple):
    """What the 1XX field says. The kind is unknown for a heading that is never linked to."""

    kind: HeadingKind
    indicator: str
    subfields: Subfields


def read(file: AuthorityFile) -> Iterator[Authority]:
    """Yield the authority of each record that establishes a heading, or that deprecates one."""

    def note(finding: Finding) -> None:
        if finding.kind == "cut-off":
            raise InputError(finding.message)
        file.on_problem(FileProblem(file.name, finding.message, finding.is_loss))

    parsed = None
    for parsed in RecordReader(file.stream, file.encoding or "", report=note):
        try:
            yield from _AuthorityRecord(_whole_record(parsed)).authority(file)
        except InputError as error:
            file.report(parsed.place(), str(error))
    if parsed and parsed.is_lost and any("cut off" in found.message for found in parsed.findings):
        raise InputError(f"the file is cut off in record {parsed.number}")


def _whole_record(parsed: ParsedRecord) -> Record:
    """Return the authority record. Raise InputError if it is none, or if it has lost any text."""
    losses = [found.message for found in parsed.findings if found.is_loss or parsed.is_lost]
    if losses or not parsed.record:
        raise InputError(losses[0] if losses else "it cannot be read")
    if parsed.record.leader[6:7] != "z":
        raise InputError("it is not a MARC 21 authority record, which has z at leader/06")
    return parsed.record


def parse_marc_key(text: str) -> MarcHeading | None:
    """Read a heading as id.loc.gov writes it in one text: `1001 $aRoe, Ann,$d1901-1990`."""
    if not (found := _MARC_KEY.fullmatch(text)):
        return None
    return _heading(found[1], found[2], re.findall(r"\$(.)([^$]*)", found[3]))


def _heading(tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> MarcHeading:
    kind, kept = KINDS_BY_TAG.get(tag[1:], HeadingKind.UNKNOWN), _heading_subfields(subfields)
    if any(code == "t" for code, _ in kept):
        kind = HeadingKind.UNKNOWN  # a work under its author's name
    return MarcHeading(kind, indicators[:1].strip() if kind in _NAMES else "", kept)


def _heading_subfields(subfields: Iterable[tuple[str, str]]) -> Subfields:
    cleaned = ((c, one_line(text)) for c, text in subfields if c not in _NOT_IN_A_HEADING)
    kept = [(code, text) for code, text in cleaned if text]
    if kept:
        # A catalogue that made the record from a bibliographic field may have left its punctuation.
        code, text = kept[-1]
        is_closed = text[-2:-1].isdigit() or text.endswith(").")
        kept[-1] = code, (without_full_stop(text) if is_closed else text).rstrip(", ") or text
    return tuple(kept)


class _AuthorityRecord:
    """Takes from one MARC record what an `Authority` holds."""

    def __init__(self, record: Record) -> None:
        self._is_deprecated = record.leader[5] in _DEPRECATED
        self._control: dict[str, str] = {}
        self._fields: dict[str, list[DataField]] = {}  # by the first digit of the tag
        for field in record.fields:
            if isinstance(field, DataField):
                self._fields.setdefault(field.tag[0], []).append(field)
            else:
                self._control[field.tag] = field.data

    def authority(self, file: AuthorityFile) -> Iterator[Authority]:
        """Yield the authority, unless the record is of a sort that is never linked to."""
        if not (main := self._fields.get("1")):
            raise InputError("it has no heading in 1XX")
        heading = _heading(main[0].tag, main[0].indicators, main[0].subfields)
        fixed = self._control.get("008", "")
        if not (heading.kind and heading.subfields) or fixed[9:10] in _REFERENCES:
            return
        own, is_copy = self._id(file)
        is_person = heading.kind == HeadingKind.PERSON
        yield Authority(
            own.id,
            own.vocabulary,
            label_of(heading.subfields),
            heading.kind,
            heading.subfields,
            self._variants(heading.kind, own.vocabulary),
            heading.indicator,
            self._citations() if is_person else (),
            self._identifiers(),
            born=self._year("f") if is_person else 0,
            died=self._year("g") if is_person else 0,
            is_undifferentiated=is_person and fixed[32:33] == "b",
            is_deprecated=self._is_deprecated,
            successors=self._successors(own) if self._is_deprecated else (),
            language=next((code for code in self._values("040", "b") if code != "eng"), ""),
            is_copy=is_copy,
        )

    def _values(self, tag: str, code: str) -> list[str]:
        fields = self._fields.get(tag[0], ())
        return [value for field in fields if field.tag == tag for value in field.values(code)]

    def _id(self, file: AuthorityFile) -> tuple[AuthorityId, bool]:
        """Return the record's id, and whether the record is a catalogue's copy of another."""
        number, source = self._control.get("001", "").strip(), self._control.get("003", "").strip()
        for written in (number, f"({source}){number}"):
            if (own := identify(written)).vocabulary:
                return own, False
        for tag in ("010", "016", "024", "035"):
            for original in map(identify, self._values(tag, "a")):
                if original.vocabulary:
                    return original, source not in ("DLC", "OCoLC") and bool(number)
        if not number:
            raise InputError("it has no control number in 001")
        stated = next(iter(self._values("040", "f")), "").strip()
        # A record that follows LCSH's rules but has no LC number is not in LCSH.
        is_usable = stated and stated not in (vocabularies.LCSH, vocabularies.LC_NAMES)
        vocabulary = stated if is_usable and not file.named_vocabulary else file.vocabulary
        if vocabulary == vocabularies.FAST:
            vocabulary = vocabularies.LOCAL  # a bare number would be taken for one of FAST's
        return identify_in(vocabulary, number, source), False

    def _variants(self, kind: HeadingKind, vocabulary: str) -> tuple[str, ...]:
        fields = self._fields.get("4", [])
        if kind == HeadingKind.PERSON:
            fields = [field for field in fields if field.tag == "400"]
        elif kind == HeadingKind.PLACE and vocabulary == vocabularies.FAST:
            # FAST writes `Maine--Ormby`. The usual form, `Ormby (Me.)`, is that of its source.
            fields = fields + [f for f in self._fields.get("7", ()) if f.indicators[1:] == "0"]
        headings = (
            _heading_subfields(field.subfields) for field in fields if not field.values("t")
        )
        return tuple(dict.fromkeys(filter(None, map(label_of, headings))))

    def _citations(self) -> tuple[str, ...]:
        fields = [f for f in self._fields.get("6", ()) if f.tag in ("670", "672")]
        texts = (" ".join(text for code, text in f.subfields if code in "ab") for f in fields)
        return shortened_citations(texts)

    def _identifiers(self) -> tuple[str, ...]:
        cancelled = map(identify, self._values("010", "z") + self._values("016", "z"))
        found = [old.id for old in cancelled if old.vocabulary]
        for field in self._fields.get("0", ()):
            registry = "".join(field.values("2")[:1]).strip().lower()
            for code, text in field.subfields if field.tag == "024" else ():
                if code in "a01" and "://" in text:
                    found += filter(vocabularies.is_registered, [identify(text).id])
                elif code == "a" and registry in vocabularies.REGISTRIES:
                    found.append(vocabularies.registered_id(registry, text))
        return tuple(dict.fromkeys(found))

    def _year(self, code: str) -> int:
        found = _YEAR.match("".join(self._values("046", code)[:1]))
        return int(found[0]) if found else 0

    def _successors(self, own: AuthorityId) -> tuple[str, ...]:
        """Return the ids in the note on the deletion or in FAST's links, or else the headings."""
        notes = " ".join(text for code in "ia0" for text in self._values("682", code))
        links = (identify(text) for f in self._fields.get("7", ()) for text in f.values("0"))
        ids = (*ids_in_note(notes), *(it.id for it in links if it.vocabulary == own.vocabulary))
        others = tuple(dict.fromkeys(other for other in ids if other != own.id))
        return others or tuple(one_line(text) for text in self._values("682", "a"))


def ids_in_note(note: str) -> list[str]:
    """Return the ids that a note on a deletion names, as in `covered by Weirs (DLC)sh 99000001`."""
    written = re.findall(r"\b(?:[a-z]{1,2} *[0-9]{8,10}|fst[0-9]+)\b", note)
    return [found.id for found in map(identify, written) if found.vocabulary]


def shortened_citations(texts: Iterable[str]) -> tuple[str, ...]:
    """Return as much of a person's citations as the index keeps."""
    cleaned = (one_line(text)[:MAX_CITATION_CHARACTERS] for text in texts)
    return tuple(dict.fromkeys(filter(None, cleaned)))[:MAX_CITATIONS]

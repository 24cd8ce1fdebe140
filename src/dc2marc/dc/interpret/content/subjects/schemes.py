"""Recognise a subject's scheme by its prefix, address or form, and split numbers from captions."""

import re
from functools import cached_property

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.tables import table, word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.subjects import is_placeholder
from dc2marc.dc.vocabulary import scheme_name

_CLASS_NUMBERS = {
    "DDC": r"[0-9]{3}(?:[./'][0-9./']*[0-9])?",
    "LCC": r"[A-Z]{1,3}(?: ?[0-9][-0-9.]*(?: ?\.?[A-Z][0-9]+)*(?: [0-9]{4})?)?",
    "UDC": r"[0-9(\[]\S*",
}
_PREFIX = lazy_pattern(
    r"info:(?:eu-repo/classification/)?(?!eu-repo)(?P<info>[^/]{1,40})/(?=.)"
    r"|(?P<label>ddc|dewey(?=:? ?[0-9])|lcc|lcsh|udc|udk|удк|cdu|(?-i:MeSH|MESH|mesh(?=:\S)|FOS))"
    r"(?: ?:(?!:) ?(?=.)| (?=[0-9]))",
    re.I,
)
_PREFIX_SCHEMES = {"udk": "UDC", "удк": "UDC", "cdu": "UDC"}
_KNOWN_SCHEMES = (*_CLASS_NUMBERS, "LCSH", "MeSH")
_ADDRESS_AT_END = lazy_pattern(r"(?:^| [\[(<]?)(https?://[^\s\[\]()<>]+)[\])>]?$")
_THESAURUS_ADDRESSES = {
    "id.loc.gov/authorities/subjects/": "LCSH",
    "id.loc.gov/authorities/sh": "LCSH",
    "id.nlm.nih.gov/mesh/": "MeSH",
    "id.worldcat.org/fast/": "FAST",
    "vocab.getty.edu/aat/": "AAT",
    "id.loc.gov/vocabulary/graphicMaterials/": "TGM",
}
_LEVEL_SIGN = lazy_pattern(r" ?:: ?| >>? ")
_COLON_BETWEEN_LEVELS = lazy_pattern(r"(?<=[a-zA-Z]):(?=[A-Z])")
# HAL writes `[SDV.BID]Life Sciences [q-bio]/Biodiversity`.
_HAL_DOMAIN = lazy_pattern(r"\[[A-Z]{3,5}(?:\.[-A-Z_.]+)?\] ?(?=[A-Z])")
_HAL_ARCHIVE = lazy_pattern(r" \[[-\w.]+\]")
_LC_CLASS = lazy_pattern(r"([A-HJ-NP-VZ][A-Z]?)([0-9]{1,4}(?:\.[0-9]+)?)? ([A-Z][a-z].*)")
_DEWEY_CLASS = lazy_pattern(r"[0-9]{3}(?:\.[0-9]+)? (?:- )?([A-Z]\w+)")
# The code of a scheme that MARC has no field for: the Australian fields of research, or JEL.
_CODE_BEFORE_CAPTION = lazy_pattern(
    r"(?:[0-9]{6}|0[0-9]{3}|0[0-9]|[345][0-9][01][0-9]|[0-9]{2}[A-Z][0-9]{2}) (?:- )?(?=[A-Z][a-z])"
    r"|(?:JEL: .{0,300})?\b[A-Z][0-9]{1,2} - (?=[A-Z][a-z])"
)
_CODE_AFTER_CAPTION = lazy_pattern(r": [0-9]{3}$")


class SchemeReader:
    """Reads the subjects of one description that follow a classification or a thesaurus."""

    def __init__(self, sheet: Worksheet) -> None:
        self._sheet = sheet

    def read(self, subject: Statement) -> list[Statement]:
        """Return the class number and the heading in a subject, or [] if it shows no scheme."""
        read = _with_prefix_read(_with_address_read(subject))
        read = self._lowest_level(read)
        if read.scheme not in _KNOWN_SCHEMES:
            read = self._with_class_read(read)
        if read.scheme in _CLASS_NUMBERS:
            return _split_number_and_caption(read)
        return [] if read is subject else [read]

    def _lowest_level(self, subject: Statement) -> Statement:
        """Return the most specific level of a path such as `Science > Botany`."""
        levels = [*filter(None, _levels(subject))]
        if len(levels) < 2 or "--" in subject.value:
            return subject.with_value(levels[0]) if len(levels) == 1 else subject
        while len(levels) > 1 and is_placeholder(levels[-1]):
            levels.pop()
        self._sheet.note_junk(subject, "the most specific level is kept", is_loss=False)
        is_dewey = words(levels[0])[:1] in (("ddc",), ("dewey",))
        return subject.replace(
            value=_CODE_AFTER_CAPTION.sub("", levels[-1]),
            scheme="DDC" if is_dewey else subject.scheme,
        )

    def _with_class_read(self, subject: Statement) -> Statement:
        """Recognise a class number that stands before its caption."""
        text = subject.value
        if (found := _LC_CLASS.fullmatch(text)) and (_is_lc_caption(text) or self._uses_lcc):
            # EPrints pads its numbers with zeros, as in RA0421.
            number = (found[2] or "").lstrip("0")
            return subject.replace(value=f"{found[1]}{number} {found[3]}", scheme="LCC")
        dewey = _DEWEY_CLASS.match(text)
        if dewey and key(dewey[1]) in word_set("subjects", "dewey-captions"):
            return subject.replace(scheme="DDC", guess="a Dewey number, going by its caption")
        code = _CODE_BEFORE_CAPTION.match(text)
        return subject.with_value(text[code.end() :]) if code else subject

    @cached_property
    def _uses_lcc(self) -> bool:
        """Whether the subjects are LC classes, so that `T Cells` cannot be among them."""
        values = [s.value for s in self._sheet.by_element("subject") if not s.is_fallback]
        is_likely = self._sheet.platform.name == "eprints" or any(map(_is_lc_caption, values))
        return is_likely and bool(values) and all(map(_LC_CLASS.match, values))


def has_lc_class(caption: str, letters: str) -> bool:
    """Return whether a caption starts as that of the LC class with these letters does."""
    first_word = "".join(words(caption)[:1])
    return letters in table("subjects", "lc-classes").get(first_word, "").split()


def _is_lc_caption(text: str) -> bool:
    found = _LC_CLASS.fullmatch(text)
    return bool(found and has_lc_class(found[3], found[1]))


def _levels(subject: Statement) -> list[str]:
    text = subject.value
    if domain := _HAL_DOMAIN.match(text):
        return [level.strip() for level in _HAL_ARCHIVE.sub("", text[domain.end() :]).split("/")]
    if subject.scheme and subject.scheme not in _KNOWN_SCHEMES:
        text = _COLON_BETWEEN_LEVELS.sub("::", text)
    levels = _LEVEL_SIGN.split(text)
    # In `std::vector` and `p > 0.05` the signs mean something else.
    return levels if all(not level[:1].islower() for level in levels) else [text]


def _with_address_read(subject: Statement) -> Statement:
    """Move the address of an authority record into `uri`, from `Cats [http://...]` or a link."""
    text, address = subject.value, subject.uri
    if "://" in text and (found := _ADDRESS_AT_END.search(text)) and found.start():
        text, address = text[: found.start()], found[1]
    elif subject.label == text and _ADDRESS_AT_END.match(subject.origin.text):
        address = subject.origin.text
    scheme = next((s for start, s in _THESAURUS_ADDRESSES.items() if start in address), "")
    if text == subject.value and not scheme:
        return subject
    return subject.replace(value=text, uri=address, scheme=scheme or subject.scheme)


def _with_prefix_read(subject: Statement) -> Statement:
    """Turn a prefix such as `info:mesh/` or `ddc:` into the scheme."""
    if not (found := _PREFIX.match(subject.value)):
        return subject
    name, text = found["info"] or found["label"], subject.value[found.end() :]
    scheme = _PREFIX_SCHEMES.get(name.lower()) or scheme_name(name)
    if scheme == "LCSH" and re.fullmatch(_CLASS_NUMBERS["LCC"], text):
        return subject  # a class under the wrong prefix
    if scheme in _KNOWN_SCHEMES:
        return subject.replace(value=text, scheme=scheme)
    # A code is nothing without its prefix, but words are a keyword.
    return subject.with_value(text) if re.search(r"^\D*[^\W\d_]{4}\D*$", text[:200]) else subject


def _split_number_and_caption(subject: Statement) -> list[Statement]:
    """Split `620 Engineering` into a class number and a keyword. Either may be missing."""
    found = re.fullmatch(rf"({_CLASS_NUMBERS[subject.scheme]})(?:[ :|–-]+(.+))?", subject.value)
    caption = found[2] if found else subject.value
    keywords = (
        [subject.replace(value=caption.removesuffix(" (General)"), scheme="", guess="")]
        if caption
        else []
    )
    return [subject.with_value(found[1]), *keywords] if found else keywords

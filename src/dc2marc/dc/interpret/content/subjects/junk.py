"""Set aside subjects that do not say what the resource is about."""

import re

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.content.subjects.schemes import has_lc_class
from dc2marc.dc.interpret.worksheet import RANK, Worksheet
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.subjects import is_in_list, is_placeholder
from dc2marc.dc.vocabulary import SUMMARIES

_CLASSIFICATIONS = ("DDC", "LCC", "UDC")
_TYPE = "the type of the resource, not a subject"
_CLASS_CODE = "a number, or a code of a classification that has no field"
_CODE = (
    r"[0-9]{2}[A-Z-](?:[0-9]{2}|xx|XX)"  # Mathematics Subject Classification
    r"|[0-9]{2}\.[0-9]{2}\.[-+A-Za-z]{1,2}"  # PACS
    r"|[A-K]\.[0-9m](?:\.[0-9m]{1,2})?"  # ACM
    r"|[A-Z]{1,3}[0-9]{1,4}(?:\.[0-9]+)?-[0-9]{2}[0-9.]*"  # a range of LC classes
)
# One code or several, in a value that has no word besides a label.
_CODES = lazy_pattern(rf"(?<![\w.-])(?:{_CODE})(?![\w-])")
_CODE_LABELS = lazy_pattern(r"(?i)\b(?:primary|secondary|classifications?|codes?|class|numbers?)\b")
_LABELLED_CODE = lazy_pattern(
    r"info:|lcsh:|(?:jel|msc|pacs|ams|acm|rvk|bk|udc|ddc)(?:[0-9]{4})?\b\D{0,20}[0-9]", re.I
)
_LONG_WORD = lazy_pattern(r"[^\W\d_]{4}")
# A JEL code looks like vitamin B12, so it counts only beside another code.
_POSSIBLE_CODE = lazy_pattern(r"[A-Z](?: ?[0-9]{2,3})?|[A-Z]{1,2} [0-9][0-9.]*|[0-9]+ [A-Z]")
_NUMBER = lazy_pattern(r"(?![12][0-9]{3} ?[-–/] ?[0-9]{2,4}$|9/11$)[\W\d_]+")
# Pure gives the path of each of its terms, which begins with /dk/atira/.
_IDENTIFIER = lazy_pattern(
    r"(?:https?://|www\.|urn:|/dk/atira/|10\.[0-9]{4,9}/)\S+|[\w.+-]+@[\w-]+\.[\w.]+"
    r"|(?:doi|pmid|pmcid|pmc|isbn|e?issn|arxiv|hdl|orcid|grant)[: ]{0,2}(?:PMC)?[0-9]{2}\S*",
    re.I,
)
# This is matched against a `key`.
_THESIS_TYPE = lazy_pattern(
    r"(?:doctoral|masters?|bachelors?|honou?rs|phd|msc?|ma|senior|undergraduate)"
    r"(?:thes[ie]s|dissertations?)|(?:thesis|tesis|tese|dissertacao|these)(?:de)?"
    r"(?:phd|msc?|ma|masters?|doctoral(?:es)?|doctora(?:do|t)|doutorado|mestrado|maestria)"
)
_JOURNAL = lazy_pattern(r"(?:[A-Z]\w+ ){0,2}Journal of [A-Z]")
_MAX_WORDS = 25
_MAX_CHARACTERS = 300
_MIN_TITLE_WORDS = 4
_NAMING_TERMS = ("creator", "publisher", "host.title")


def set_aside_titles(sheet: Worksheet, subjects: list[Statement]) -> list[Statement]:
    """Set aside the subjects that repeat a long title, and return the others."""
    if not (long := [s for s in subjects if s.value.count(" ") >= _MIN_TITLE_WORDS]):
        return subjects
    titles = {key(text) for s in sheet.by_term("title") for text in (s.value, s.origin.text)}
    repeats = [s for s in long if key(s.value) in titles and not s.scheme]
    sheet.set_aside(repeats, "only repeats the title", is_loss=False)
    return sheet.by_element("subject") if repeats else subjects


def set_aside_names(sheet: Worksheet) -> None:
    """Set aside keywords that name an author, the publisher or the journal."""
    keywords = [s for s in sheet.by_element("subject") if not (s.scheme or s.kind)]
    names = [s.value for term in _NAMING_TERMS for s in sheet.by_term(term)]
    # The fast path: in any order of its words, a name has a key of the same length.
    lengths = {len(key(name)) for name in names}
    candidates = [s for s in keywords if len(key(s.value)) in lengths or "Journal of " in s.value]
    if candidates:
        named = _only_naming(sheet, candidates, names)
        sheet.set_aside(named, "only names the author, the publisher or the journal", is_loss=False)


def _only_naming(sheet: Worksheet, keywords: list[Statement], names: list[str]) -> list[Statement]:
    """Return the keywords that are names, unless the title has them or a picture may show them."""
    spellings = {*map(_in_any_order, names)}
    named = [s for s in keywords if _in_any_order(s.value) in spellings or _JOURNAL.match(s.value)]
    if not named or any("Image" in s.value for s in sheet.by_term("type")):
        return []
    in_title = {word for s in sheet.by_element("title") for word in words(s.value)}
    # A journal called "Hydrology" has articles on hydrology.
    topics = {key(s.value) for s in sheet.by_term("host.title") if " " not in s.value}
    return [
        s
        for s in named
        if not in_title.issuperset(words(s.value)) and (s.is_fallback or key(s.value) not in topics)
    ]


def set_aside_junk(sheet: Worksheet) -> None:
    """Set aside codes, identifiers, types, placeholders and repeats."""
    subjects = [s for s in sheet.by_element("subject") if s.scheme not in _CLASSIFICATIONS]
    junk: dict[str, list[Statement]] = {}
    for subject in subjects:
        if reason := _why_junk(subject):
            junk.setdefault(reason, []).append(subject)
    if len(subjects) == 1 and is_in_list(subjects[0].value, "types-if-alone"):
        junk.setdefault(_TYPE, []).extend(s for s in subjects if not s.scheme)
    codes = _doubtful_codes(subjects, has_other_codes=_CLASS_CODE in junk)
    if codes and not _are_named_in_text(sheet, codes):
        junk[_CLASS_CODE] = [*dict.fromkeys(junk.get(_CLASS_CODE, []) + codes)]
    for reason, statements in junk.items():
        sheet.set_aside(statements, reason)
    _leave_out_repeats(sheet)


def _in_any_order(name: str) -> str:
    return " ".join(sorted(map(key, name.replace(",", " ").split())))


def _why_junk(subject: Statement) -> str:
    text = subject.value
    if is_placeholder(text) and not subject.scheme:
        return "a placeholder, not a subject"
    if len(text) > _MAX_CHARACTERS or (text.count(" ") > _MAX_WORDS and "--" not in text):
        return "too long for a subject"
    if not subject.scheme and (is_in_list(text, "types") or _THESIS_TYPE.fullmatch(key(text))):
        return _TYPE
    if text.replace(" ", "").isalpha():
        return ""
    if _IDENTIFIER.fullmatch(text):
        return "an identifier, not a subject"
    return _CLASS_CODE if _is_code(text) else ""


@cached_if_short
def _is_code(text: str) -> bool:
    if _NUMBER.fullmatch(text) or (" " not in text and _LABELLED_CODE.match(text)):
        return True
    has_code = _CODES.search(text) or _LABELLED_CODE.match(text)
    return bool(has_code) and not _LONG_WORD.search(_CODE_LABELS.sub("", text)[4:])


def _doubtful_codes(subjects: list[Statement], *, has_other_codes: bool) -> list[Statement]:
    """Return the short values that their neighbours show to be codes."""
    short = [s for s in subjects if len(s.value) < 12 and not s.value[1:2].islower()]
    codes = [s for s in short if _POSSIBLE_CODE.fullmatch(s.value)]
    numbered = [s for s in codes if len(s.value) > 1]
    if numbered and (has_other_codes or len(numbered) > 1):
        return codes
    # An LC class is often given beside its caption: "Botany", "QK".
    letters = {s.value for s in short if len(s.value) <= 2 and s.value.isupper()}
    classes = {c for c in letters if any(has_lc_class(s.value, c) for s in subjects[:50])}
    return [s for s in short if s.value in classes]


def _are_named_in_text(sheet: Worksheet, codes: list[Statement]) -> bool:
    """Tell whether the title or a summary uses one of the values, such as `C60` or `B12`."""
    texts = [s.value for s in sheet.by_terms(("title", *SUMMARIES))]
    used = {word for text in texts for word in words(text.partition("JEL")[0])}
    return any(len(s.value) > 2 and key(s.value) in used for s in codes)


def _leave_out_repeats(sheet: Worksheet) -> None:
    """Of subjects that differ only in spelling or scheme, keep the most trusted and controlled."""
    groups: dict[tuple[object, ...], list[Statement]] = {}
    for s in sheet.by_element("subject"):
        # `key` ignores the signs that tell C from C++, and 5.1 from 51.
        text = s.value if s.scheme in _CLASSIFICATIONS else key(s.value)
        groups.setdefault((text, s.value.count("+"), "#" in s.value), []).append(s)
    repeats = []
    for group in groups.values():
        if len(group) > 1:
            kept = min(group, key=lambda s: (RANK(s), not s.scheme))
            # A fallback is left for the step that chooses between whole sources.
            same_source = [s for s in group if RANK(s) == RANK(kept)]
            repeats += [s for s in same_source if not s.scheme and s is not kept]
    sheet.leave_out(repeats, "said before", is_loss=False)

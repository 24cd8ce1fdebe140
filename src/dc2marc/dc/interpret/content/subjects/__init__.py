"""Make one statement for each subject, with its scheme and its kind."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.content.subjects.junk import (
    set_aside_junk,
    set_aside_names,
    set_aside_titles,
)
from dc2marc.dc.interpret.content.subjects.schemes import SchemeReader
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values import subjects
from dc2marc.dc.values.places import is_place, is_well_known_place
from dc2marc.dc.vocabulary import SCHEMES

# The fast path: most subjects are a few words, with nothing to split or to recognise.
_PLAIN_WORDS = lazy_pattern(r"(?![A-Z]{1,2} [A-Z])[^\W\d_]+(?:(?:[ '’-]| & )[^\W\d_]+)*")
_LANGUAGE_TAG = lazy_pattern(r"\[([a-z]{2})\] (?=.)")
_FIELD_LABEL = lazy_pattern(
    r"(?:key ?words?|subjects?|tags|palabras claves?|palavras[- ]chaves?|mots[- ]cl[eé]f?s"
    r"|schlag(?:worte|wörter)|parole chiave|kata kunci|ключевые слова) ?: ?(?=.)|name=(?=.)",
    re.I,
)
# A bar after a class number only starts its caption, as in `570 | Biology`.
_BAR_AFTER_CLASS = lazy_pattern(r"(?<=::[0-9]{3}) \|")
_OTHER_SEPARATOR = lazy_pattern(r">>>|[•·] | //? ")
_CODE_AT_END = lazy_pattern(r" \((?:[A-Z]{3,5} ?:? )?0[0-9]{3}\)$")
_LICENCE_TOKEN = lazy_pattern(r"cc-(?:by(?:-(?:nc|nd|sa)){0,2}|zero)(?:-[0-9.]+)?|cc0(?:-1\.0)?")
_THESAURI = ("FAST", "LCSH")


def read_subjects(sheet: Worksheet) -> None:
    """Split lists of subjects, recognise their schemes, and set aside what is not a subject."""
    if not (statements := sheet.by_element("subject")):
        return
    statements = set_aside_titles(sheet, statements)
    sheet.rewrite([s for s in statements if s.parts and not s.kind], _with_kind_of_main_heading)
    whole = [s for s in statements if not s.parts]
    if composite := [s for s in whole if s.scheme or s.label or not _is_plain(s)]:
        stated = [s for s in sheet.by_term("subject") if not s.is_fallback and not s.scheme]
        # If each subject has a statement of its own, a comma is probably part of a heading.
        is_itemised = any("," not in s.value and ";" not in s.value for s in stated)
        schemes = SchemeReader(sheet)
        sheet.rewrite(composite, lambda s: _read(s, schemes, is_itemised=is_itemised))
    # Some data repositories give the licence as a subject.
    licences = [s for s in sheet.by_term("subject") if _LICENCE_TOKEN.fullmatch(s.value)]
    sheet.rewrite(licences, lambda s: [s.replace(element="rights", scheme="")])
    set_aside_names(sheet)
    set_aside_junk(sheet)
    if not sheet.is_record:
        _prefer_full_list(sheet)


def _with_kind_of_main_heading(subject: Statement) -> list[Statement]:
    kinds = {"place": Kind.PLACE, "period": Kind.PERIOD}
    return [subject.replace(kind=kinds.get(subject.parts[0].type, Kind.NONE))]


def _prefer_full_list(sheet: Worksheet) -> None:
    """Let an article's citation_keywords stand if Dublin Core gives only some of them."""
    listed = {key(s.value) for s in sheet.by_term("subject") if s.origin.vocabulary == "highwire"}
    stated = [s for s in sheet.by_term("subject") if not s.is_fallback]
    if {key(s.value) for s in stated} < listed and not any(s.scheme for s in stated):
        sheet.leave_out(stated, "the page gives it again in a longer list", is_loss=False)


def _is_plain(subject: Statement) -> bool:
    return bool(_PLAIN_WORDS.fullmatch(subject.value))


def _read(subject: Statement, schemes: SchemeReader, *, is_itemised: bool) -> Iterator[Statement]:
    subject = _without_labels(subject)
    items = split_list(_OTHER_SEPARATOR.sub(";", _BAR_AFTER_CLASS.sub("", subject.value)), ";；|؛")
    if ">>>" not in subject.value and len(items) > 1:
        is_itemised = True
    for item in map(subject.with_value, items or [subject.value]):
        if not (item.scheme or item.label) and _is_plain(item):
            yield item
            continue
        if recognised := schemes.read(item):
            found = recognised
        elif item.scheme in SCHEMES:
            found = [item]
        else:
            found = _split_keywords(item, is_itemised=is_itemised, is_whole=len(items) == 1)
        for one in found:
            yield from _headings(one)


def _without_labels(subject: Statement) -> Statement:
    """Remove `[pt]`, `Keywords:` and Pure's `name=` from the start of a value."""
    if tag := _LANGUAGE_TAG.match(subject.value):
        subject = subject.replace(value=subject.value[tag.end() :], language=tag[1])
    label = _FIELD_LABEL.match(subject.value)
    return subject.with_value(subject.value[label.end() :]) if label else subject


def _split_keywords(subject: Statement, *, is_itemised: bool, is_whole: bool) -> list[Statement]:
    is_comma_list = is_whole and subject.origin.vocabulary == "html"
    keywords = subjects.split_keywords(
        subject.value, is_itemised=is_itemised and not is_comma_list, is_comma_list=is_comma_list
    )
    return [subject.with_value(keyword) for keyword in keywords] or [subject]


def _headings(subject: Statement) -> Iterator[Statement]:
    """Yield the subject without stray punctuation, and with its kind."""
    if subject.scheme in ("DDC", "LCC", "UDC") or (not subject.scheme and _is_plain(subject)):
        yield subject
        return
    text = _CODE_AT_END.sub("", subject.value).lstrip("#").strip(" ,:")
    # The hyphen of an open date must not be taken for a part of the dashes that follow it.
    text = subjects.without_full_stop(text.replace("‐‐", "--").replace("---", "- --"))
    if text.startswith(('"', "“")) and text.endswith(('"', "”")):
        text = text[1:-1]
    for heading in subjects.mesh_headings(text or subject.value, is_mesh=subject.scheme == "MeSH"):
        heading = _with_campus_in_name(heading)
        yield subject.replace(value=heading, kind=subject.kind or _kind(heading, subject.scheme))


def _with_campus_in_name(heading: str) -> str:
    """Keep `University of Orm--Skerry` whole, because the dashes there mark no subdivision."""
    if not (heading.startswith("University of ") and "--" in heading):
        return heading
    university, campus, *others = subjects.subdivisions_of(heading)
    is_campus = is_place(campus.removeprefix("St. ").partition(". ")[0]) or campus[:3] == "St."
    return "--".join([f"{university}–{campus}", *others]) if is_campus else heading


def _kind(heading: str, scheme: str) -> Kind:
    if scheme == "MeSH":
        is_geographic = is_well_known_place(subjects.subdivisions_of(heading)[0])
        return Kind.PLACE if is_geographic else Kind.NONE
    if scheme in SCHEMES and scheme not in _THESAURI:
        return Kind.NONE
    return subjects.kind_of_heading(heading, is_controlled=scheme in _THESAURI)

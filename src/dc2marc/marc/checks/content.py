"""Checks the content of the data fields of a MARC 21 bibliographic record."""

import re
import unicodedata
from collections.abc import Callable, Iterator

from dc2marc.marc.charsets.marks import normalize
from dc2marc.marc.checks.codes import check_code
from dc2marc.marc.findings import Finding, error, quoted, warning
from dc2marc.marc.record import DataField, Record

# Which indicator counts the characters that filing skips.
_NON_FILING = {
    **dict.fromkeys(("130", "630", "730", "740"), 0),
    **dict.fromkeys(("222", "240", "242", "243", "245", "440", "830"), 1),
}
# Which indicator says, by a 7, that $2 names the source.
_SOURCE_IN_2 = {
    **dict.fromkeys(("016", "024", "052", "856"), 0),
    **dict.fromkeys(("041", "047", "048", "072", "377", "600", "610", "611", "630"), 1),
    **dict.fromkeys(("647", "648", "650", "651", "655", "656", "657", "688"), 1),
}
# Unicode calls them letters, but filing skips them
_ALIF_AND_AYN = "\u02bc\u02bb\u02be\u02bf"
_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:\S+")
_ISBN = re.compile("[0-9][0-9-]*[0-9Xx]")


def check_content(record: Record) -> Iterator[Finding]:
    """Check non-filing counts, sources in $2, ISBNs, ISSNs, codes, titles and URIs."""
    for field in record.fields:
        if isinstance(field, DataField) and len(field.indicators) == 2:
            if field.tag in _NON_FILING:
                yield from _check_non_filing(field, field.indicators[_NON_FILING[field.tag]])
            if field.tag in _SOURCE_IN_2 and field.indicators[_SOURCE_IN_2[field.tag]] == "7":
                yield from _check_source(field)
            if check := _BY_TAG.get(field.tag):
                yield from check(field)


def _check_non_filing(field: DataField, indicator: str) -> Iterator[Finding]:
    if indicator not in "123456789" or not field.values("a"):
        return
    title, count = field.values("a")[0], int(indicator)
    # The standard counts a diacritic as a character, but records in NFC often count letters.
    spellings = (normalize("NFD", title), normalize("NFC", title))
    if any(_starts_word(spelling, count) for spelling in spellings):
        return
    rest = spellings[1][count:]
    outcome = f"it files under {quoted(rest, 20)}" if rest else "nothing is left to file under"
    message = f"the non-filing count of {quoted(title, 30)} is {count}, so {outcome}"
    yield warning("non-filing", message, field.tag)


def _starts_word(title: str, index: int) -> bool:
    if index >= len(title) or title[index].isspace():
        return False
    # Arabic and Hebrew join the article to its word.
    is_joined = unicodedata.bidirectional(title[index]) in ("R", "AL")
    return is_joined or title[index - 1] in _ALIF_AND_AYN or not title[index - 1].isalnum()


def _check_source(field: DataField) -> Iterator[Finding]:
    if not field.values("2"):
        yield error("source-missing", "the indicator 7 calls for a source in $2", field.tag)


def _check_isbn(field: DataField) -> Iterator[Finding]:
    from stdnum import isbn

    for value in field.values("a"):
        number = _ISBN.match(value.strip())
        if not (number and isbn.is_valid(number[0])):
            yield error("number", f"{quoted(value)} is no valid ISBN; it belongs in $z", field.tag)


def _check_issn(field: DataField) -> Iterator[Finding]:
    from stdnum import issn

    for value in field.values("a"):
        if not issn.is_valid(value.strip()[:9]):
            yield error("number", f"{quoted(value)} is no valid ISSN; it belongs in $y", field.tag)


def _check_languages(field: DataField) -> Iterator[Finding]:
    for code, value in field.subfields if field.indicators[1] != "7" else ():
        if not code.isalpha() or not value:
            continue
        languages = re.findall("...", value) if len(value) % 3 == 0 else [value]
        faults = [f for one in languages for f in check_code("language", one, f"${code}", "041")]
        if len(languages) > 1 and not faults:
            yield warning(
                "obsolete", f"${code} {quoted(value)} runs codes together; give each its own", "041"
            )
        yield from faults[:1]


def _check_areas(field: DataField) -> Iterator[Finding]:
    for value in field.values("a"):
        yield from check_code("geographic area", value, "$a", field.tag)


def _check_title(field: DataField) -> Iterator[Finding]:
    if not field.values("a") and not field.values("k"):
        yield error("subfield-missing", "there is no title in $a, nor a form in $k", field.tag)


def _check_address(field: DataField) -> Iterator[Finding]:
    for value in field.values("u"):
        if not _URI.fullmatch(value.strip()):
            yield error("address", f"$u {quoted(value)} is no URI", field.tag)


_BY_TAG: dict[str, Callable[[DataField], Iterator[Finding]]] = {
    "020": _check_isbn,
    "022": _check_issn,
    "041": _check_languages,
    "043": _check_areas,
    "245": _check_title,
    "856": _check_address,
}

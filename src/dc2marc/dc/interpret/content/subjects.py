"""Split lists of subjects, and split class numbers from their captions."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.vocabulary import SCHEMES

_CLASS_NUMBERS = {
    "DDC": r"[0-9]{3}(?:[./'][0-9./']*[0-9])?",
    "LCC": r"[A-Z]{1,3}(?: ?[0-9][-0-9.]*(?: ?\.?[A-Z][0-9]+)*(?: [0-9]{4})?)?",
    "UDC": r"[0-9(\[]\S*",
}
_ONE_HEADING = lazy_pattern(r"--|, [0-9]{4}-([0-9]{4})?\.?$")
_SERIAL_COMMA = lazy_pattern(r", (and|or|&) [^,]*$")
# As in 2,4-D and 20,000 leagues.
_COMMA_IN_NUMBER = lazy_pattern(r",(?<![0-9]{4},)(?<=[0-9],)(?=[0-9](?![0-9])|[0-9]{3}(?![0-9]))")
_MAX_HEADING_PARTS = 5  # parts between commas


def read_subjects(sheet: Worksheet) -> None:
    """Make one statement for each subject, and for each class number and its caption."""
    if not (subjects := sheet.by_element("subject")):
        return
    stated = [s for s in sheet.by_term("subject") if not s.is_fallback and not s.scheme]
    # If the page gives each subject a statement of its own, a comma is probably part of a heading.
    is_itemised = any("," not in s.value and ";" not in s.value for s in stated)

    def split(subject: Statement) -> Iterator[Statement]:
        items = split_list(subject.value, ";；|")
        if len(items) == 1 and subject.scheme not in SCHEMES:
            items = _split_at_commas(items[0], is_itemised=is_itemised)
        return (subject.with_value(item) for item in items)

    sheet.rewrite(subjects, split)
    sheet.rewrite(
        [s for s in sheet.by_element("subject") if s.scheme in _CLASS_NUMBERS],
        _split_number_and_caption,
    )


def _split_at_commas(text: str, *, is_itemised: bool) -> list[str]:
    """Split a list of keywords at its commas, but keep a heading that contains commas whole."""
    # Hide the commas in numbers as line breaks while splitting. A cleaned value has no line breaks.
    listed = split_list(_COMMA_IN_NUMBER.sub("\n", text), ",，、،")
    items = [item.replace("\n", ",") for item in listed]
    if len(items) > _MAX_HEADING_PARTS:
        is_list = "--" not in text
    elif _ONE_HEADING.search(text) or _SERIAL_COMMA.search(text):
        is_list = False
    elif len(items) == 2 and ", " in text:
        # "Tides, Atmospheric" and "Skerry, Orkney" are one heading each.
        is_list = not is_itemised and any(item[0].islower() for item in items)
    else:
        is_list = len(items) > 3 or not is_itemised
    return items if is_list else [text]


def _split_number_and_caption(subject: Statement) -> Iterator[Statement]:
    """Split `620 Engineering` into a class number and a keyword. Either may be missing."""
    label = rf"(?:(?i:{subject.scheme})[: ]+)?"
    found = re.fullmatch(
        rf"{label}({_CLASS_NUMBERS[subject.scheme]})(?:[ :–-]+(.+))?", subject.value
    )
    if found:
        yield subject.with_value(found[1])
    if caption := found[2] if found else subject.value:
        yield subject.replace(value=caption, scheme="")

"""Lists of subjects in one value."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names.shape import LIFE_DATES
from dc2marc.dc.text import split_list
from dc2marc.dc.vocabulary import SCHEMES


def split_subjects(sheet: Worksheet) -> None:
    subjects = sheet.find("subject")
    # A page that gives each subject a statement of its own means its commas.
    is_itemised = any(
        not s.scheme and not re.search("[,;]", s.value) for s in subjects if not s.is_fallback
    )

    def split(subject: Statement) -> Iterator[Statement]:
        items = split_list(subject.value, ";；|")
        if len(items) == 1 and subject.scheme not in SCHEMES:
            listed = split_list(items[0], ",，、،")
            if _is_list(items[0], listed, is_itemised=is_itemised):
                items = listed
        return (subject._replace(value=item) for item in items)

    sheet.rewrite(lambda s: s.element == "subject", split)


def _is_list(text: str, items: list[str], *, is_itemised: bool) -> bool:
    if (
        "--" in text
        or (LIFE_DATES.search(text) and len(items) <= 3)
        or re.search(r", (and|or|&) |[0-9],[0-9]", text)
    ):
        return False
    if len(items) != 2 or ", " not in text:
        return len(items) > 3 or not is_itemised
    # "Tides, Atmospheric" and "Skerry, Orkney" are one heading each.
    return not is_itemised and any(item[0].islower() for item in items)

"""Makes one record of a compound object, whose pages CONTENTdm exports as rows of their own.

Nothing in the export links a page to its object. The pages stand just before the object's row,
whose file name ends in `.cpd`, and so do unrelated items. So a row counts as a page only if its
title or its lack of a description shows that it is one.
"""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import replace

from dc2marc.dc.description import Description, LeftOut, Origin, Statement
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key
from dc2marc.errors import InputError
from dc2marc.readers.input import Input, failed_input, loaded_input

# How far back the pages of an object are looked for.
_MAX_WAITING_ROWS = 5_000
_MAX_WAITING_CHARACTERS = 20_000_000

_NUMBERED = (
    r"(?:page|pages|pg|p|leaf|folio|side|seite|página)[ ._-]*\[?(?:[0-9]+[a-z]?|[ivxlc]+)\]?"
)
_SIDE = (
    r"(?:(?:inside|outside) )?(?:front|back|rear)(?: (?:cover|side|matter))?"
    r"|cover|recto|verso|reverse|obverse|spine|title page|blank(?: page)?|transcript(?:ion)?"
)
_PAGE_LABEL = lazy_pattern(rf"\W*(?:{_NUMBERED}|{_SIDE})\W*", re.I)
_ENDS_IN_PAGE_LABEL = lazy_pattern(rf"(?:[ _,(-]{_NUMBERED}|(?:[_,(]|[ ]-) ?(?:{_SIDE}))\W*$", re.I)
_FILE_NAME = lazy_pattern(r"[^\s]*(?:_|[0-9]{3})[^\s]*|.*\.(?:jp2|jpe?g|pdf|png|tiff?)", re.I)


def join_pages(records: Iterator[Input]) -> Iterator[Input]:
    """Yield the items and the compound objects. An object reports the pages that it stands for."""
    waiting: deque[Input] = deque()
    size = 0
    try:
        for record in records:
            if (whole := record.description) and _is_compound(whole):
                pages = _take_pages(waiting, whole)
                yield from map(_alone, waiting)
                yield loaded_input(record.name, _with_pages(whole, pages))
                waiting, size = deque(), 0
                continue
            waiting.append(record)
            size += _size(record)
            while len(waiting) > _MAX_WAITING_ROWS or size > _MAX_WAITING_CHARACTERS:
                size -= _size(waiting[0])
                yield _alone(waiting.popleft())
    except InputError:
        yield from map(_alone, waiting)
        raise
    yield from map(_alone, waiting)


def _is_compound(row: Description) -> bool:
    return any(
        key(left.statement.origin.name) in ("contentdmfilename", "contentdmfilepath")
        and left.statement.value.lower().endswith(".cpd")
        for left in row.left_out
    )


def _take_pages(waiting: deque[Input], whole: Description) -> list[Input]:
    """Remove the object's pages from the end of the waiting rows, and return them."""
    pages: deque[Input] = deque()
    while waiting and (row := waiting[-1].description) and _may_be_page(row, whole):
        pages.appendleft(waiting.pop())
    # A row with a title of its own that stands before the first evident page is an item.
    is_evident = [_is_titled_as_page(row, whole) for page in pages if (row := page.description)]
    for _ in range(is_evident.index(True) if any(is_evident) else 0):
        waiting.append(pages.popleft())
    return list(pages)


def _may_be_page(row: Description, whole: Description) -> bool:
    title = _title(row)
    if _PAGE_LABEL.fullmatch(title) or _ENDS_IN_PAGE_LABEL.search(title) or title == _title(whole):
        return True
    if _is_described(row):
        return False
    return _is_described(whole) or _is_titled_as_page(row, whole)


def _is_titled_as_page(row: Description, whole: Description) -> bool:
    title = _title(row)
    return title in ("", _title(whole)) or bool(
        _PAGE_LABEL.fullmatch(title)
        or _ENDS_IN_PAGE_LABEL.search(title)
        or _FILE_NAME.fullmatch(title)
    )


def _is_described(row: Description) -> bool:
    """Tell whether a row says more than the title and the link, which every page has."""
    return any(s.element not in ("title", "identifier") for s in row.statements)


def _with_pages(whole: Description, pages: list[Input]) -> Description:
    """Report each page, with whatever it says that the object does not."""
    said = {s.value for s in _all_values(whole)}
    after = len(whole.statements) + len(whole.left_out)
    reported = []
    for place, page in enumerate(pages, start=after):
        values = _all_values(page.description) if page.description else []
        text = "; ".join(one_line(s.value) for s in values if s.value not in said)
        origin = Origin("other", page.name, text, place)
        statement = Statement(page.name, text, origin=origin)
        reported.append(LeftOut(statement, "a page of this compound object"))
    return replace(whole, left_out=(*whole.left_out, *reported))


def _alone(record: Input) -> Input:
    """Return a row that belongs to no object, or a failure if it can only be a page."""
    row = record.description
    if row and _PAGE_LABEL.fullmatch(_title(row)) and not _is_described(row):
        cause = f"{_title(row)!r} is a page, but the row of its compound object does not follow it"
        return failed_input(record.name, cause)
    return record


def _all_values(row: Description) -> list[Statement]:
    return [*row.statements, *(left.statement for left in row.left_out if left.is_loss)]


def _title(row: Description) -> str:
    return next((one_line(s.value) for s in row.statements if s.term == "title"), "")


def _size(record: Input) -> int:
    return sum(len(s.value) for s in _all_values(record.description)) if record.description else 0

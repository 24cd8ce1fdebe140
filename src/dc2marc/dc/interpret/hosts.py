"""The journal or book that holds the resource."""

from dc2marc.dc.description import Kind
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.spelling import key

_WHOLES = ("relation.isPartOf", "source")


def complete_host(sheet: Worksheet) -> None:
    """Gather what is said of it under the element `host`."""
    if not (said := sheet.by_element("host")):
        return
    wholes = [s for s in sheet.ranked(*_WHOLES) if not s.scheme]
    has_details = not all(s.is_fallback for s in said)
    if has_details and len(wholes) == 1 and not sheet.ranked("host.title"):
        sheet.add(wholes[0].replace(element="host", refinement="title", derived=True))
    hosts = {key(s.value) for s in sheet.ranked("host.title")[:1]}
    sheet.rewrite(
        [s for s in sheet.by_terms(_WHOLES) if key(s.value) in hosts],
        lambda s: [s.replace(kind=Kind.HOST)],
    )
    if hosts - sheet.keys("title"):
        # As the item's own, the host's number would make a catalogue overlay the host's record.
        sheet.rewrite(
            [s for s in sheet.by_term("identifier") if s.scheme in ("ISBN", "ISSN") and not s.kind],
            lambda s: [s.replace(element="host", refinement=s.scheme.lower())],
        )
    _join_pages(sheet)


def _join_pages(sheet: Worksheet) -> None:
    ends = [*sheet.ranked("host.firstPage")[:1], *sheet.ranked("host.lastPage")[:1]]
    if ends and ends[0].refinement == "firstPage":
        pages = "-".join(dict.fromkeys(end.value for end in ends))
        sheet.add(ends[0].replace(refinement="pages", value=pages))
        terms = "host.firstPage", "host.lastPage"
        sheet.leave_out(sheet.by_terms(terms), "joined into host.pages", is_loss=False)

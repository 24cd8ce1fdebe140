"""Describe the host: the journal or book that contains the resource."""

from dc2marc.dc.description import Kind
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.spelling import key

_TERMS_THAT_NAME_A_HOST = ("relation.isPartOf", "source")


def complete_host(sheet: Worksheet) -> None:
    """Collect the host's title, ISSN, ISBN and page range under the element `host`."""
    if not (host_statements := sheet.by_element("host")):
        return
    candidates = [s for s in sheet.ranked(*_TERMS_THAT_NAME_A_HOST) if not s.scheme]
    has_details = not all(s.is_fallback for s in host_statements)
    if has_details and len(candidates) == 1 and not sheet.ranked("host.title"):
        sheet.add(candidates[0].replace(element="host", refinement="title", derived=True))
    hosts = {key(s.value) for s in sheet.ranked("host.title")[:1]}
    sheet.rewrite(
        [s for s in sheet.by_terms(_TERMS_THAT_NAME_A_HOST) if key(s.value) in hosts],
        lambda s: [s.replace(kind=Kind.HOST)],
    )
    if hosts - sheet.keys("title"):
        # The ISBN or ISSN is the host's. If it were recorded as the item's own, a catalogue would
        # overlay the host's record with this one.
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

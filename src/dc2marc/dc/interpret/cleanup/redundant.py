"""The last steps: leave out fallbacks that are not needed, and repeated statements."""

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import RANK, Worksheet
from dc2marc.dc.text.spelling import key
from dc2marc.dc.vocabulary import HINTS

# Refinements that count as their element when statements are compared.
_EQUIVALENT_TERMS = {"description.abstract": "description", "rights.license": "rights"}
# These elements have steps of their own that choose between sources.
_ELEMENTS_CHOSEN_EARLIER = frozenset({"title", "language", "creator", "date", "type"})


def drop_unneeded_fallbacks(sheet: Worksheet) -> None:
    """Keep, for each term, only the statements of the most trusted source that gives it.

    Also leave out the hints, and the fallbacks that only repeat the title or a name.
    """
    hints = [s for s in sheet.statements if s.element in HINTS]
    sheet.leave_out(hints, "only helps to judge titles and names")
    title_and_site = sheet.site_keys | sheet.keys("title")
    repetitive = dict.fromkeys(
        [s for s in sheet.by_element("description") if key(s.value) in title_and_site]
    )
    sheet.leave_out(
        [s for s in repetitive if s.is_fallback], "only repeats the title or the site's name"
    )
    if keywords := [s for s in sheet.by_element("subject") if s.is_fallback]:
        not_subjects = sheet.site_keys | sheet.keys("creator", "host.title")
        sheet.leave_out(
            [s for s in keywords if key(s.value) in not_subjects],
            "a keyword that only names the author, the journal or the site",
        )
    groups: dict[object, list[Statement]] = {}
    for s in sheet.statements:
        if (
            s.element not in _ELEMENTS_CHOSEN_EARLIER
            and s.kind != Kind.ADDRESS
            and s not in repetitive
        ):
            scheme = s.scheme if s.term == "identifier" else ""
            group_key = _EQUIVALENT_TERMS.get(s.term, s.term), scheme, s.roles
            groups.setdefault(group_key, []).append(s)
    _keep_most_trusted_in_each(sheet, [group for group in groups.values() if len(group) > 1])


def _keep_most_trusted_in_each(sheet: Worksheet, groups: list[list[Statement]]) -> None:
    outranked_by = {}
    for group in groups:
        best = min(reversed(group), key=RANK).origin
        outranked_by.update({s: best for s in group if s.origin.rank > best.rank})
    if outranked_by:
        for statement in sheet.statements:
            if statement in outranked_by:
                sheet.note_left_out(statement, f"{outranked_by[statement].name} is preferred")
        sheet.replace_all([s for s in sheet.statements if s not in outranked_by])


def drop_repeats(sheet: Worksheet) -> None:
    """Leave out each statement that says the same as an earlier one."""
    first: dict[object, Statement] = {}
    repeats = []
    for s in sheet.statements:
        term = _EQUIVALENT_TERMS.get(s.term, s.term)
        # Case matters in an address, and nowhere else.
        text = s.value if s.scheme == "URL" else s.value.casefold()
        comparable = term, text, "" if s.element == "date" else s.scheme, s.roles, s.orcid
        if first.setdefault(comparable, s) is not s:
            repeats.append(s)
    sheet.leave_out(repeats, "said before", is_loss=False)

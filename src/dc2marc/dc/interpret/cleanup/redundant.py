"""The last steps: leave out fallbacks that are not needed, and repeated statements."""

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import RANK, Worksheet
from dc2marc.dc.text.spelling import key
from dc2marc.dc.vocabulary import HINTS, SUMMARIES

# Refinements that count as their element when statements are compared.
_EQUIVALENT_TERMS = {"description.abstract": "description", "rights.license": "rights"}
# These elements have steps of their own that choose between sources.
_ELEMENTS_CHOSEN_EARLIER = frozenset({"title", "language", "creator", "date", "type"})
_MAX_SUMMARIES_COMPARED = 12
_MIN_SUMMARY_LENGTH = 30  # a shorter text may start another by chance


def drop_unneeded_fallbacks(sheet: Worksheet) -> None:
    """Keep, for each term, only the statements of the most trusted source that gives it.

    Also leave out the hints, and the fallbacks that only repeat the title or a name.
    """
    hints = [s for s in sheet.statements if s.element in HINTS]
    sheet.leave_out(hints, "only helps to judge titles and names")
    title_and_site = sheet.site_keys | sheet.keys("title")
    repetitive = [s for s in sheet.by_element("description") if key(s.value) in title_and_site]
    sheet.set_aside(repetitive, "only repeats the title or the site's name", is_loss=False)
    if keywords := [s for s in sheet.by_element("subject") if s.is_fallback]:
        not_subjects = sheet.site_keys | sheet.keys("creator", "host.title")
        sheet.leave_out(
            [s for s in keywords if key(s.value) in not_subjects],
            "a keyword that only names the author, the journal or the site",
        )
    sheet.rewrite(sheet.by_terms(SUMMARIES), _tidied)
    if any(map(RANK, sheet.statements)):  # most records have no fallbacks
        _set_aside_shortened_summaries(sheet, is_fallback=True)
        _keep_most_trusted_in_each(sheet, _rival_groups(sheet))
    _set_aside_shortened_summaries(sheet, is_fallback=False)


def _rival_groups(sheet: Worksheet) -> list[list[Statement]]:
    """Return each group of statements that answer the same question."""
    groups: dict[object, list[Statement]] = {}
    for s in sheet.statements:
        if s.element not in _ELEMENTS_CHOSEN_EARLIER and s.kind != Kind.ADDRESS:
            scheme = s.scheme if s.term == "identifier" else ""
            # A notice of copyright does not replace the licence that another source names.
            scheme = "licence" if s.element == "rights" and s.uri else scheme
            group_key = _EQUIVALENT_TERMS.get(s.term, s.term), scheme, s.roles
            groups.setdefault(group_key, []).append(s)
    return [group for group in groups.values() if len(group) > 1]


def _tidied(summary: Statement) -> list[Statement]:
    """Remove a separator from the start of a summary, and halve one that is written twice."""
    summary = summary.with_value(summary.value.lstrip(",،;:| ") or summary.value)
    middle = len(summary.value) // 2
    half = summary.value[:middle]
    is_doubled = middle >= _MIN_SUMMARY_LENGTH and summary.value.endswith(f" {half}")
    return [summary.with_value(half) if is_doubled else summary]


def _set_aside_shortened_summaries(sheet: Worksheet, *, is_fallback: bool) -> None:
    """Set aside a summary that is another one again, or only its start.

    Fallbacks are compared before the most trusted is chosen, so that a full one is not lost.
    """
    summaries = [s for s in sheet.by_terms(SUMMARIES) if s.is_fallback == is_fallback]
    if not 1 < len(summaries) <= _MAX_SUMMARIES_COMPARED:
        return
    kept: list[str] = []
    shortened = []
    for s in sorted(summaries, key=lambda s: (-len(key(s.value)), s.origin.rank, not s.refinement)):
        text = key(s.value)
        is_cut = not is_fallback or s.value.endswith(("...", "…", "[…]")) or s.value[-1].isalnum()
        if is_cut and any(
            text == full or (len(text) >= _MIN_SUMMARY_LENGTH and full.startswith(text))
            for full in kept
        ):
            shortened.append(s)
        else:
            kept.append(text)
    sheet.set_aside(shortened, "the summary again, or its start", is_loss=False)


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

"""Choose the publisher."""

from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names.contacts import split_contacts


def choose_publisher(sheet: Worksheet) -> None:
    """Split contact details from each publisher. If there is none, use the site's name."""

    def split_off_contacts(statement: Statement) -> Iterator[Statement]:
        name, contacts = split_contacts(statement.value)
        if name:
            yield statement.with_value(name)
        if statement.is_fallback and not name:
            sheet.note_left_out(statement, "not a name")
        elif not statement.is_fallback:
            yield from (
                statement.replace(refinement=refinement, value=text)
                for refinement, text in contacts
            )

    sheet.rewrite(sheet.by_term("publisher"), split_off_contacts)
    # The site's name is not used for an article, a thesis or anything with a DOI, because the site
    # may only host it.
    if (
        sheet.site_names
        and not sheet.by_term("publisher")
        and not any(s.element in ("host", "thesis") or s.scheme == "DOI" for s in sheet.statements)
    ):
        site = next(s for s in sheet.ranked("site") if s.value == sheet.site_names[0])
        sheet.add(site.replace(element="publisher", kind=Kind.INFERRED, derived=True))

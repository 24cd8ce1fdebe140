"""The names in creator, contributor and publisher, apart from all that is not a name."""

from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.identifiers import orcid_in
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names import shape
from dc2marc.dc.names.contacts import part_contacts
from dc2marc.dc.names.lists import Name, find_names, is_notice
from dc2marc.dc.names.shape import BODY, PERSON
from dc2marc.dc.relators import CREATIVE_ROLES
from dc2marc.dc.spelling import key
from dc2marc.dc.vocabulary import CONTACTS

_NAMING = ("creator", "contributor")
_LONGEST_NAME = 250


def read_names(sheet: Worksheet) -> None:
    """Leave one statement for each name, with its kind, role and ORCID iD."""
    publishers = {key(s.value) for s in sheet.find("publisher")}
    sheet.rewrite(lambda s: s.term in _NAMING, lambda s: _names_in(sheet, s, publishers))
    _attach_orcids(sheet)
    sheet.leave_out(
        lambda s: s.element in _NAMING and s.refinement in CONTACTS,
        "contact details or an affiliation, not a name",
    )


def _names_in(sheet: Worksheet, statement: Statement, publishers: set[str]) -> Iterator[Statement]:
    text, contacts = part_contacts(statement.value)
    for sort, detail in contacts:
        yield statement._replace(refinement=sort, value=detail)
    if is_notice(text):
        sheet.note_left_out(statement, "a notice or a credit, not a name")
        return
    is_whole = statement.kind not in ("", PERSON) and ";" not in text
    names = [Name(text)] if text and is_whole else find_names(text)
    if not names and text:
        yield statement._replace(refinement="orcid")
    if not text and not statement.is_fallback:
        sheet.warnings.append(f"{statement.origin.name} holds contact details and no name")
    for name in names:
        if name.remark:
            yield statement._replace(refinement="affiliation", value=name.remark)
        is_publisher = statement.is_fallback and BODY in (statement.kind, name.kind)
        is_site = key(name.text) in sheet.site_keys or (
            is_publisher and key(name.text) in publishers
        )
        if reason := _why_no_name(name.text, statement, is_site=is_site):
            sheet.note_left_out(statement._replace(value=name.text), reason)
        else:
            yield _as_statement(name, statement, is_site=is_site)


def _why_no_name(text: str, statement: Statement, *, is_site: bool) -> str:
    if is_site and statement.is_fallback and statement.kind != PERSON:
        return "only the site's name"
    if len(text) > _LONGEST_NAME or not key(text):
        return "not a name"
    if shape.is_account(text) and not is_site and statement.kind != BODY:
        return "a login or a placeholder, not a name"
    return ""


def _as_statement(name: Name, statement: Statement, *, is_site: bool) -> Statement:
    kind = statement.kind or name.kind
    if kind == PERSON and name.kind != PERSON:
        # Forms ask for a person whatever is typed into them.
        is_plausible = shape.could_be_personal(shape.bare_name(name.text).replace(",", ""))
        is_mononym = " " not in name.text and "," not in name.text and name.text.isascii()
        if not is_plausible or (is_mononym and statement.is_fallback):
            kind = name.kind
    elif not kind and is_site and not shape.could_be_full_name(name.text):
        kind = BODY
    roles = statement.roles or ((name.role,) if name.role else ())
    element = statement.element
    if roles:
        element = "contributor" if CREATIVE_ROLES.isdisjoint(roles) else "creator"
    if roles == ("photographer",):
        element = statement.element  # the creator of a photograph, a contributor to a book
    orcid = name.orcid or orcid_in(statement.orcid)
    return statement._replace(element=element, value=name.text, kind=kind, roles=roles, orcid=orcid)


def _attach_orcids(sheet: Worksheet) -> None:
    """An iD belongs to the name before it in the same vocabulary."""
    kept: list[Statement] = []
    last_name: dict[str, int] = {}
    for statement in sheet.statements:
        vocabulary = statement.origin.vocabulary
        if statement.element in _NAMING and statement.refinement == "orcid":
            owner, orcid = last_name.pop(vocabulary, None), orcid_in(statement.value)
            if owner is None or not orcid:
                sheet.note_left_out(statement, "not a valid ORCID iD that follows a name")
            else:
                kept[owner] = kept[owner]._replace(orcid=orcid, kind=PERSON)
            continue
        if statement.term in _NAMING:
            last_name[vocabulary] = len(kept)
        kept.append(statement)
    sheet.statements = kept


def choose_publisher(sheet: Worksheet) -> None:
    def part(statement: Statement) -> Iterator[Statement]:
        name, contacts = part_contacts(statement.value)
        if name:
            yield statement._replace(value=name)
        if statement.is_fallback and not name:
            sheet.note_left_out(statement, "not a name")
        elif not statement.is_fallback:
            yield from (statement._replace(refinement=sort, value=text) for sort, text in contacts)

    sheet.rewrite(lambda s: s.term == "publisher", part)
    # A site that holds a journal's article or a thesis need not be its publisher.
    is_hosted = any(s.element in ("host", "thesis") or s.scheme == "DOI" for s in sheet.statements)
    if sheet.site_names and not is_hosted and not sheet.find("publisher"):
        site = next(s for s in sheet.find("site") if s.value == sheet.site_names[0])
        sheet.statements.append(site._replace(element="publisher", kind="inferred", derived=True))

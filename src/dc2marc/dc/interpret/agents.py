"""The names in creator, contributor and publisher, apart from all that is not a name."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.identifiers import ORCID, orcid_in
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names import shape
from dc2marc.dc.names.contacts import part_contacts
from dc2marc.dc.names.lists import Name, find_names, is_notice
from dc2marc.dc.names.shape import BODY, PERSON
from dc2marc.dc.names.structured import part_structured
from dc2marc.dc.relators import CREATIVE_ROLES
from dc2marc.dc.spelling import key
from dc2marc.dc.vocabulary import AGENTS, CONTACTS, NAMING

_LONGEST_NAME = 250
_BYLINE_VOCABULARIES = ("json-ld", "open-graph", "html")
_FUNDING_PROSE = re.compile(r"\b(?:[Ff]unded|funding|[Ss]upported|received|grants?|thanks?)\b")


def read_names(sheet: Worksheet) -> None:
    """Leave one statement for each name, with its kind and role."""
    sheet.rewrite(lambda s: s.term in AGENTS, _without_labels)
    sheet.rewrite(
        lambda s: {"sponsor", "funder"} & set(s.roles) and _FUNDING_PROSE.search(s.value),
        lambda s: [s._replace(element="description", refinement="sponsorship", roles=())],
    )
    sheet.rewrite(
        lambda s: s.term in NAMING and ORCID.fullmatch(s.value),
        lambda s: [s._replace(refinement="orcid")],
    )
    publishers = {key(s.value) for s in sheet.find("publisher")}
    sheet.rewrite(lambda s: s.term in NAMING, lambda s: _names_in(sheet, s, publishers))
    sheet.leave_out(
        lambda s: s.element in NAMING and s.refinement in CONTACTS,
        "contact details or an affiliation, not a name",
    )


def _without_labels(statement: Statement) -> Iterator[Statement]:
    name, kind, rest = part_structured(statement.value) or (statement.value, "", "")
    yield statement._replace(
        value=name, kind=kind or statement.kind, stated_kind=kind or statement.stated_kind
    )
    if rest:
        yield statement._replace(value=rest, refinement="address")


def _names_in(sheet: Worksheet, statement: Statement, publishers: set[str]) -> Iterator[Statement]:
    text, contacts = part_contacts(statement.value)
    for sort, detail in contacts:
        yield statement._replace(refinement=sort, value=detail)
    if not text:
        if not statement.is_fallback:
            sheet.warnings.append(f"{statement.origin.name} holds contact details and no name")
        return
    if is_notice(text):
        sheet.note_left_out(statement, "a notice or a credit, not a name")
        return
    is_whole = statement.kind not in ("", PERSON) and ";" not in text
    is_byline = statement.origin.vocabulary in _BYLINE_VOCABULARIES
    listed = [] if is_whole else find_names(text, in_direct_order=is_byline)
    for name in listed or [Name(text)]:
        if name.remark:
            yield statement._replace(refinement="affiliation", value=name.remark)
        is_fallback_body = statement.is_fallback and BODY in (statement.kind, name.kind)
        is_site = key(name.text) in sheet.site_keys or (
            is_fallback_body and key(name.text) in publishers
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
        is_plausible = shape.could_be_personal(shape.part_generation(name.text)[0].replace(",", ""))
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

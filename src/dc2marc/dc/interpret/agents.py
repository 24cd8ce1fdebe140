"""The names in creator, contributor and publisher, apart from all that is not a name."""

from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names import shape
from dc2marc.dc.names.contacts import split_contacts
from dc2marc.dc.names.lists import Name, find_names, is_notice
from dc2marc.dc.names.structured import split_structured
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import ORCID, orcid_in
from dc2marc.dc.values.relators import CREATIVE_ROLES
from dc2marc.dc.vocabulary import AGENTS, CONTACTS, NAMING

_LONGEST_NAME = 250
_BYLINE_VOCABULARIES = ("json-ld", "open-graph", "html")
_CONTACT_TERMS = frozenset(f"{element}.{sort}" for element in NAMING for sort in CONTACTS)
_FUNDING_PROSE = lazy_pattern(r"\b(?:[Ff]unded|funding|[Ss]upported|received|grants?|thanks?)\b")


def read_names(sheet: Worksheet) -> None:
    """Leave one statement for each name, with its kind and role."""
    labelled = [s for s in sheet.by_terms(AGENTS) if "=" in s.value or ":" in s.value]
    sheet.rewrite(labelled, _without_labels)
    sheet.rewrite(
        [s for s in sheet.statements if s.roles and _is_funding_prose(s)],
        lambda s: [s.replace(element="description", refinement="sponsorship", roles=())],
    )
    publishers = sheet.keys("publisher")
    sheet.rewrite(sheet.by_terms(NAMING), lambda s: _names_in(sheet, s, publishers))
    sheet.leave_out(sheet.by_terms(_CONTACT_TERMS), "contact details or an affiliation, not a name")


def _is_funding_prose(statement: Statement) -> bool:
    is_funder = "sponsor" in statement.roles or "funder" in statement.roles
    return is_funder and bool(_FUNDING_PROSE.search(statement.value))


def _without_labels(statement: Statement) -> Iterator[Statement]:
    name, kind, rest = split_structured(statement.value) or (statement.value, Kind.NONE, "")
    yield statement.replace(
        value=name, kind=kind or statement.kind, stated_kind=kind or statement.stated_kind
    )
    if rest:
        yield statement.replace(value=rest, refinement="address")


def _names_in(sheet: Worksheet, statement: Statement, publishers: set[str]) -> Iterator[Statement]:
    if "000" in statement.value and ORCID.fullmatch(statement.value):
        yield statement.replace(refinement="orcid")
        return
    text, contacts = split_contacts(statement.value)
    for sort, detail in contacts:
        yield statement.replace(refinement=sort, value=detail)
    if not text:
        if not statement.is_fallback:
            sheet.warnings.append(f"{statement.origin.name} holds contact details and no name")
        return
    if is_notice(text):
        sheet.note_left_out(statement, "a notice or a credit, not a name")
        return
    is_whole = statement.kind not in (Kind.NONE, Kind.PERSON) and ";" not in text
    is_byline = statement.origin.vocabulary in _BYLINE_VOCABULARIES
    listed = [] if is_whole else find_names(text, in_direct_order=is_byline)
    for name in listed or [Name(text)]:
        if name.remark:
            yield statement.replace(refinement="affiliation", value=name.remark)
        is_fallback_body = statement.is_fallback and Kind.BODY in (statement.kind, name.kind)
        is_site = key(name.text) in sheet.site_keys or (
            is_fallback_body and key(name.text) in publishers
        )
        if reason := _why_no_name(name.text, statement, is_site=is_site):
            sheet.note_left_out(statement.with_value(name.text), reason)
        else:
            yield _as_statement(name, statement, is_site=is_site)


def _why_no_name(text: str, statement: Statement, *, is_site: bool) -> str:
    if is_site and statement.is_fallback and statement.kind != Kind.PERSON:
        return "only the site's name"
    if len(text) > _LONGEST_NAME or not key(text):
        return "not a name"
    if shape.is_account(text) and not is_site and statement.kind != Kind.BODY:
        return "a login or a placeholder, not a name"
    return ""


def _as_statement(name: Name, statement: Statement, *, is_site: bool) -> Statement:
    kind = statement.kind or name.kind
    if kind == Kind.PERSON and name.kind != Kind.PERSON:
        # Forms ask for a person whatever is typed into them.
        is_plausible = shape.could_be_personal(
            shape.split_generation(name.text)[0].replace(",", "")
        )
        is_mononym = " " not in name.text and "," not in name.text and name.text.isascii()
        if not is_plausible or (is_mononym and statement.is_fallback):
            kind = name.kind
    elif not kind and is_site and not shape.could_be_full_name(name.text):
        kind = Kind.BODY
    roles = statement.roles or ((name.role,) if name.role else ())
    element = statement.element
    if roles:
        element = "contributor" if CREATIVE_ROLES.isdisjoint(roles) else "creator"
    if roles == ("photographer",):
        element = statement.element  # the creator of a photograph, a contributor to a book
    orcid = name.orcid or orcid_in(statement.orcid)
    return statement.replace(element=element, value=name.text, kind=kind, roles=roles, orcid=orcid)


def choose_publisher(sheet: Worksheet) -> None:
    def part(statement: Statement) -> Iterator[Statement]:
        name, contacts = split_contacts(statement.value)
        if name:
            yield statement.with_value(name)
        if statement.is_fallback and not name:
            sheet.note_left_out(statement, "not a name")
        elif not statement.is_fallback:
            yield from (statement.replace(refinement=sort, value=text) for sort, text in contacts)

    sheet.rewrite(sheet.by_term("publisher"), part)
    # A site that holds a journal's article or a thesis need not be its publisher.
    if (
        sheet.site_names
        and not sheet.by_term("publisher")
        and not any(s.element in ("host", "thesis") or s.scheme == "DOI" for s in sheet.statements)
    ):
        site = next(s for s in sheet.ranked("site") if s.value == sheet.site_names[0])
        sheet.add(site.replace(element="publisher", kind=Kind.INFERRED, derived=True))

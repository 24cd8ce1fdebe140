"""Turn the values of creator, contributor and publisher into names and their details."""

from collections.abc import Iterator
from itertools import groupby

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names import forms
from dc2marc.dc.names.contacts import split_contacts, split_structured
from dc2marc.dc.names.kinds import (
    is_job_title,
    is_town_in_region,
    is_town_with_postal_code,
    judge_name,
)
from dc2marc.dc.names.lexicon import uses_of
from dc2marc.dc.names.lists import Name, find_names, is_notice
from dc2marc.dc.platforms import is_software
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import ORCID, orcid_in
from dc2marc.dc.values.relators import CREATIVE_ROLES
from dc2marc.dc.vocabulary import AGENTS, CONTACTS, NAMING

_MAX_NAME_LENGTH = 250
_KINDS_OF_PERSON = (Kind.NONE, Kind.PERSON)  # what a person's name may be marked as
_BYLINE_VOCABULARIES = ("json-ld", "open-graph", "html", "body")
_CONTACT_TERMS = frozenset(
    f"{element}.{refinement}" for element in NAMING for refinement in CONTACTS
)
_ENDS_IN_DOMAIN = lazy_pattern(r"(?:^| [-–|] )[\w-]{2,}(?:\.[\w-]+)*\.[a-z]{2,4}$")
# A photographer is the creator of a photograph but a contributor to a book. With such a role, a
# name keeps the element that the input gave.
_ROLES_OF_EITHER = frozenset(
    {"correspondent", "interviewee", "photographer", "reporter", "researcher", "speaker"}
)
_FUNDING_WORDS = lazy_pattern(r"\b(?:[Ff]unded|funding|[Ss]upported|received|grants?|thanks?)\b")
# HAL gives the grants of France and of the European Union as contributors.
_GRANT = lazy_pattern(r"\A(?:ANR-[0-9]{2}-|European Project: )")


def read_names(sheet: Worksheet) -> None:
    """Make one statement for each creator or contributor, with its kind and role.

    Contact details, affiliations, notices and logins are left out.
    """
    labelled = [
        s for s in sheet.by_terms(AGENTS) if ("=" in s.value or ":" in s.value) and not s.parts
    ]
    sheet.rewrite(labelled, _without_labels)
    sheet.rewrite(
        [
            s
            for s in sheet.statements
            if (s.roles or s.term == "contributor") and _is_funding_note(s)
        ],
        lambda s: [s.replace(element="description", refinement="sponsorship", roles=())],
    )
    sheet.rewrite(sheet.by_terms(NAMING), lambda s: _names_in(sheet, s))
    _drop_site_as_author(sheet)
    sheet.leave_out(sheet.by_terms(_CONTACT_TERMS), "contact details or an affiliation, not a name")


def _drop_site_as_author(sheet: Worksheet) -> None:
    """Leave out a fallback that gives the site's name, unless it is plainly the only author.

    Templates fill in the site's name where no author is known. But an agency that is named as the
    author of its own page, when nobody else is, does answer for that page.
    """
    fallbacks = [s for s in sheet.by_terms(NAMING) if s.is_fallback and s.kind != Kind.PERSON]
    if not fallbacks:
        return
    publishers = sheet.keys("publisher")
    own = [
        s
        for s in fallbacks
        if (key(s.value) in sheet.site_keys or (s.kind == Kind.BODY and key(s.value) in publishers))
        and (s.kind or judge_name(s.value) != (Kind.PERSON, ""))
    ]
    if {*own} >= {*sheet.by_term("creator")}:
        own = [s for s in own if not _is_plainly_body(s)]
    sheet.leave_out(own, "only the site's name")


def _is_plainly_body(statement: Statement) -> bool:
    """Return whether the name is an acronym, or a body in the page's structured data."""
    is_structured = statement.origin.vocabulary == "json-ld" and statement.kind == Kind.BODY
    return is_structured or statement.value.isupper()


def _is_funding_note(statement: Statement) -> bool:
    is_funder = "sponsor" in statement.roles or "funder" in statement.roles
    pattern = _FUNDING_WORDS if is_funder else _GRANT
    return not statement.parts and bool(pattern.search(statement.value))


def _without_labels(statement: Statement) -> Iterator[Statement]:
    """Split a value such as `personalName=Roe, Ann; address=Skerry` into name and address."""
    name, kind, rest = split_structured(statement.value) or (statement.value, Kind.NONE, "")
    yield statement.replace(
        value=name, kind=kind or statement.kind, stated_kind=kind or statement.stated_kind
    )
    if rest:
        yield statement.replace(value=rest, refinement="address")


def _names_in(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Yield a statement for each name in the value, and for each detail that is not a name."""
    if statement.parts:
        if forms.is_placeholder(statement.value):
            sheet.note_left_out(statement, "a placeholder, not a name")
        else:
            yield _as_statement(Name(statement.value, statement.kind), statement, is_site=False)
    elif statement.kind in _KINDS_OF_PERSON and forms.is_plainly_personal(statement.value):
        is_site = key(statement.value) in sheet.site_keys
        yield _as_statement(Name(statement.value, Kind.PERSON), statement, is_site=is_site)
    elif "000" in statement.value and ORCID.fullmatch(statement.value):
        yield statement.replace(refinement="orcid")
    else:
        yield from _names_in_text(sheet, statement)


def _names_in_text(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    text, contacts = split_contacts(statement.value)
    if text.endswith(" ."):
        text = f"{text[:-2]}."
    for refinement, detail in contacts:
        yield statement.replace(refinement=refinement, value=detail)
    if not text:
        if not statement.is_fallback:
            sheet.warnings.append(f"{statement.origin.name} holds contact details and no name")
        return
    if is_notice(text):
        sheet.note_left_out(statement, "a notice or a credit, not a name")
        return
    is_one_name = statement.kind not in _KINDS_OF_PERSON and ";" not in text
    # After a bar, a page's template gives the site's slogan or its second name.
    whole = Name(text.partition(" | ")[0] if statement.is_fallback else text)
    is_byline = statement.origin.vocabulary in _BYLINE_VOCABULARIES
    has_one_author = ";" in text and "affiliation-follows-name" in sheet.platform.habits
    listed = (
        []
        if is_one_name
        else find_names(text, in_direct_order=is_byline, has_one_author=has_one_author)
    )
    for name in listed or [whole]:
        if name.remark:
            yield statement.replace(refinement="affiliation", value=name.remark)
        is_site = key(name.text) in sheet.site_keys
        if reason := _why_not_a_name(name.text, statement, is_site=is_site):
            sheet.note_left_out(statement.with_value(name.text), reason)
        elif reason := _why_junk(name, statement):
            sheet.note_junk(statement.with_value(name.text), reason)
        else:
            yield _as_statement(name, statement, is_site=is_site)


def _why_not_a_name(text: str, statement: Statement, *, is_site: bool) -> str:
    """Return the reason to leave the text out, or "" if it is acceptable as a name."""
    if len(text) > _MAX_NAME_LENGTH or not key(text) or (len(text) == 1 and text.isascii()):
        return "not a name"
    if forms.is_account(text) and not is_site and statement.kind != Kind.BODY:
        return "a login or a placeholder, not a name"
    return ""


def _why_junk(name: Name, statement: Statement) -> str:
    """Return the reason why a cataloguer would not take the text for a name, or else ""."""
    text = name.text
    # An author's initials may spell a state, so that form counts only for a plain contributor.
    may_be_town = statement.term == "contributor" and not (statement.roles or name.roles)
    if not statement.kind and (
        is_town_in_region(text) or (may_be_town and is_town_with_postal_code(text))
    ):
        return "a place, not a name"
    if name.kind == Kind.PERSON:
        return ""
    if "." in text and _ENDS_IN_DOMAIN.search(text):
        return "a web site's domain, not a name"
    if is_software(text) and not uses_of(text).is_given:
        return "the site's software, not a name"
    return "a job title, not a name" if is_job_title(text) else ""


def _as_statement(name: Name, statement: Statement, *, is_site: bool) -> Statement:
    """Return the statement for one name, with its kind decided and the element for its role."""
    kind = statement.kind or name.kind
    if kind == Kind.PERSON and name.kind != Kind.PERSON:
        # A site may mark every author as a person, whatever was typed into its form. So check that
        # the name could be a person's.
        is_plausible = forms.could_be_personal(
            forms.split_generation(name.text)[0].replace(",", "")
        )
        is_mononym = " " not in name.text and "," not in name.text and name.text.isascii()
        if statement.origin.vocabulary in _BYLINE_VOCABULARIES:
            is_plausible = is_plausible and judge_name(name.text).kind != Kind.BODY
        if not is_plausible or (is_mononym and statement.is_fallback):
            kind = name.kind
    elif kind == Kind.BODY and name.kind == Kind.MEETING:
        kind = Kind.MEETING
    elif not kind and is_site and not _reads_as_full_name(name.text):
        kind = Kind.BODY
    roles = statement.roles or name.roles
    element = statement.element
    if not _ROLES_OF_EITHER.issuperset(roles):
        element = "contributor" if CREATIVE_ROLES.isdisjoint(roles) else "creator"
    elif name.roles == ("photographer",) and statement.is_fallback:
        element = "contributor"  # a page's byline credits the picture beside the text
    orcid = name.orcid or orcid_in(statement.orcid)
    return statement.replace(element=element, value=name.text, kind=kind, roles=roles, orcid=orcid)


def _reads_as_full_name(text: str) -> bool:
    return forms.could_be_full_name(text) and judge_name(text).kind == Kind.PERSON


_ORCID_TERMS = tuple(f"{element}.orcid" for element in NAMING)


def attach_orcids(sheet: Worksheet) -> None:
    """Attach each ORCID iD that is a statement of its own to the name that it belongs to.

    A single iD belongs to the name before it. Several iDs in a row belong, in order, to the names
    before them, if there are just as many names.
    """
    if not sheet.by_terms(_ORCID_TERMS):
        return
    statements = list(sheet.statements)
    indexes = [i for i, s in enumerate(statements) if s.term in NAMING or _is_orcid(s)]
    indexes.sort(key=lambda i: statements[i].origin.vocabulary)
    for _, of_vocabulary in groupby(indexes, key=lambda i: statements[i].origin.vocabulary):
        names: list[int] = []
        for is_orcid, run in groupby(of_vocabulary, key=lambda i: _is_orcid(statements[i])):
            if is_orcid:
                for index, orcid in _pair_with_names(sheet, [statements[i] for i in run], names):
                    statements[index] = statements[index].replace(orcid=orcid, kind=Kind.PERSON)
            else:
                names = list(run)
                if statements[names[-1]].kind in (Kind.BODY, Kind.MEETING):
                    names = []  # only a person has an iD
    sheet.replace_all([s for s in statements if not _is_orcid(s)])


def _is_orcid(statement: Statement) -> bool:
    return statement.term in _ORCID_TERMS


def _pair_with_names(
    sheet: Worksheet, orcids: list[Statement], names: list[int]
) -> Iterator[tuple[int, str]]:
    """Yield the index of a name and its iD, for each valid iD whose owner is clear."""
    owners = names[-1:] if len(orcids) == 1 else names
    for position, statement in enumerate(orcids):
        if len(owners) != len(orcids):
            sheet.note_left_out(statement, "it is not clear whose ORCID iD this is")
        elif orcid := orcid_in(statement.value):
            yield owners[position], orcid
        else:
            sheet.note_left_out(statement, "not a valid ORCID iD")

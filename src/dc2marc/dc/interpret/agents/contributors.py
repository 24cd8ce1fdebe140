"""Tell what the contributors without a role are.

Plain Dublin Core has no element for an affiliation, a field of study or an advisor, so repositories
and journals write all of them as contributors.
"""

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names import forms
from dc2marc.dc.names.kinds import is_discipline, is_place, judge_name
from dc2marc.dc.names.lexicon import uses_of
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import words
from dc2marc.dc.values.addresses import host_of
from dc2marc.dc.vocabulary import NAMING

_FOOTNOTE_NUMBER = lazy_pattern(r"[0-9]{1,2} ?(?=[A-Z][a-z])")
_PROCEEDINGS_OF = lazy_pattern(r"(?i)^proceedings of (?:the )?")
_MIN_COMMAS_OF_ADDRESS = 2
_MIN_COINED_LENGTH = 6  # a shorter label may be the initials of an institution


def is_thesis(sheet: Worksheet) -> bool:
    """Return whether the resource is a thesis of any level."""
    return any(s.value.endswith("thesis") for s in sheet.by_term("genre"))


def is_article(sheet: Worksheet) -> bool:
    """Return whether the resource is a text with a DOI or a host, and no thesis or book."""
    is_other_work = any(s.value.endswith(("thesis", "book")) for s in sheet.ranked("genre")) or any(
        s.value != "Text" for s in sheet.ranked("type") if s.scheme == "DCMIType"
    )
    has_doi = any(s.scheme == "DOI" for s in sheet.ranked("identifier"))
    return bool(has_doi or sheet.ranked("host.title")) and not is_other_work


def set_aside_non_names(sheet: Worksheet) -> None:
    """Set aside the contributors that are fields of study, repositories, affiliations or places."""
    unexplained = [
        s for s in sheet.by_term("contributor") if not (s.roles or s.stated_kind or s.parts)
    ]
    impersonal = [s for s in unexplained if s.kind != Kind.PERSON]
    if not impersonal:
        return
    disciplines = [s for s in impersonal if is_discipline(s.value)]
    sheet.set_aside(disciplines, "a field of study, not a name")
    holders = _repositories(sheet, [s for s in impersonal if s not in disciplines])
    sheet.set_aside([*holders], "the repository that holds the item, not a contributor to it")
    unexplained = [s for s in unexplained if s not in holders]
    impersonal = [s for s in impersonal if s not in holders]
    if is_thesis(sheet) or not _has_personal_author(sheet):
        return
    is_paper = is_article(sheet) or any(s.value == "article" for s in sheet.by_term("genre"))
    affiliations = {
        s for s in impersonal if s not in disciplines and _is_affiliation(s, is_paper=is_paper)
    }
    sheet.set_aside([s for s in impersonal if s in affiliations], "an author's affiliation")
    places = [
        s
        for s in unexplained
        if s not in disciplines and s not in affiliations and is_place(s.value)
    ]
    # Towns are named after people, so the name of a town alone is thin evidence.
    sheet.set_aside(
        [s for s in places if affiliations or s.kind != Kind.PERSON], "a place, not a name"
    )


def _repositories(sheet: Worksheet, bodies: list[Statement]) -> dict[Statement, None]:
    """Return, in order, the names that a word or the item's address shows to be a repository's."""
    if not sheet.is_record:
        return {}
    addresses = [s.value for s in sheet.by_term("identifier") if s.kind == Kind.ADDRESS]
    # In kelpbase.library.example.org, only the first label can be the repository's own name.
    label, *domain = host_of(addresses[0]).split(".") if addresses else [""]
    is_coined = len(domain) > 1 and len(label) >= _MIN_COINED_LENGTH and not any(uses_of(label))
    return dict.fromkeys(
        s
        for s in bodies
        if forms.has_word(s.value, "repositories") or (is_coined and label in words(s.value))
    )


def _has_personal_author(sheet: Worksheet) -> bool:
    return any(
        (s.kind or judge_name(s.value).kind) == Kind.PERSON for s in sheet.by_term("creator")
    )


def _is_affiliation(statement: Statement, *, is_paper: bool) -> bool:
    """Return whether the value names a workplace, on an article or in the form of an address."""
    name = statement.value
    number = _FOOTNOTE_NUMBER.match(name)
    if not forms.has_word(name[number.end() :] if number else name, "affiliations"):
        return False
    is_address = name.count(",") >= _MIN_COMMAS_OF_ADDRESS and (
        "@" in statement.origin.text or is_place(name.rpartition(",")[2])
    )
    return is_paper or is_address or bool(number)


def infer_advisor(sheet: Worksheet) -> None:
    """Give the role of advisor to the only person who contributed to a thesis.

    Where there are several, nothing tells the advisor from the committee, so they get no role.
    """
    persons = [s for s in sheet.by_term("contributor") if s.kind == Kind.PERSON]
    if len(persons) == 1 and not persons[0].roles and sheet.by_term("creator") and is_thesis(sheet):
        guess = "taken for the advisor, because no other person contributed to this thesis"
        sheet.rewrite(persons, lambda s: [s.replace(roles=("thesis advisor",), guess=guess)])


def infer_editors(sheet: Worksheet) -> None:
    """Give the role of editor to the persons who contributed to a chapter or a conference paper.

    Repositories export the editors of the whole volume in that way. If bodies contributed too, the
    element has other uses there, and nobody gets the role.
    """
    others = sheet.by_term("contributor")
    if not (others and sheet.is_record and sheet.by_term("creator")):
        return
    is_in_volume = any(s.value in ("chapter", "conference paper") for s in sheet.by_term("genre"))
    has_bodies = any(s.statement.element == "contributor" for s in sheet.junk)
    if (
        is_in_volume
        and not has_bodies
        and all(s.kind == Kind.PERSON and not s.roles for s in others)
    ):
        guess = "taken for an editor of the volume that contains this work"
        sheet.rewrite(others, lambda s: [s.replace(roles=("editor",), guess=guess)])


def add_meeting(sheet: Worksheet) -> None:
    """Name the conference at which a paper was given, if a field for conferences names one."""
    for title in sheet.by_term("host.title"):
        if "conference" not in title.origin.name.lower():
            continue
        name = _PROCEEDINGS_OF.sub("", title.value)
        is_known = any(s.kind == Kind.MEETING for s in sheet.by_terms(NAMING))
        # The field may hold the title of the proceedings instead.
        if forms.has_word_for_meeting(name) and "proceedings" not in words(name) and not is_known:
            meeting = title.replace(element="contributor", refinement="", value=name)
            sheet.add(meeting.replace(kind=Kind.MEETING, derived=True))

"""Reads the XML export of Digital Commons (bepress), which OAI-PMH offers as `document-export`."""

import re
from collections.abc import Iterator
from pathlib import Path

from dc2marc.dc.description import Kind, Statement, ValuePart
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.degrees import university_in
from dc2marc.dc.values.relators import role_in_words
from dc2marc.errors import InputError
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import listed, listed_term, own_term
from dc2marc.readers.xml.tree import XmlNode

VOCABULARY = "digital-commons"
_TABLES = Path(__file__).with_suffix(".toml")
_ISSUE_IN_PATH = re.compile(r"/vol([0-9]+)/iss([0-9]+)/")
_LINE_END = re.compile(r"</p>|<br\s*/?>", re.I)
_TAG = re.compile(r"<[^<>]*>")
_AFTER_ROLE = re.compile(r"\s[-–]\s|:\s")
_NAME_PARTS = ("lname", "fname", "mname", "suffix")


def read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read one <document>. Raise InputError if the repository has withdrawn it."""
    if node.child_text("withdrawn") or node.child_text("state") == "withdrawn":
        raise InputError("the repository has withdrawn this item")
    path = node.child_text("submission-path") or node.child_text("coverpage-url")
    is_journal = bool(_ISSUE_IN_PATH.search(path) if path else node.child_text("fpage"))
    values = list(_values(node))
    with DescriptionBuilder(VOCABULARY) as builder:
        for name, value in values:
            if own := own_term(read_rules, name):
                builder.add(name, own, value.text(" "))
            elif name == "author":
                _read_author(builder, value)
            elif name == "publication-title" and is_journal:
                builder.add(name, Statement("host", refinement="title"), value.text(" "))
            else:
                _read_value(builder, name, value)
        if issue := _ISSUE_IN_PATH.search(path):
            builder.add("submission-path", Statement("host", refinement="volume"), issue[1])
            builder.add("submission-path", Statement("host", refinement="issue"), issue[2])
        _infer_grantor(builder, [value for name, value in values if name == "author"])
    return builder


def _values(node: XmlNode) -> Iterator[tuple[str, XmlNode]]:
    """Yield each value with its name, also from lists such as <keywords> and from custom fields."""
    for child in node.children:
        if child.local == "field":
            yield from ((child.attribute("name"), value) for value in child.children or [child])
        elif child.children and all(f"{item.local}s" == child.local for item in child.children):
            yield from _values(child)
        else:
            yield child.local, child


def _read_value(builder: DescriptionBuilder, name: str, node: XmlNode) -> None:
    text = node.text(" ").strip()
    # A site numbers the fields that it repeats: advisor1, advisor2.
    unnumbered = name.rstrip("0123456789")
    if reason := listed("housekeeping", name, _TABLES):
        builder.leave_out(name, text, reason, is_loss=False)
    elif not (term := listed_term("fields", unnumbered, _TABLES)):
        builder.add(name, None, text)
    elif term.element == "contributor":
        _read_contributors(builder, name, term, text)
    elif term.element == "identifier":
        builder.add(name, term, text.replace("&amp;", "&"))  # the export escapes addresses twice
    else:
        builder.add(name, term.replace(language=node.attribute("locale").replace("_", "-")), text)


def _read_contributors(builder: DescriptionBuilder, name: str, term: Statement, html: str) -> None:
    """Read a field with a name on each line, perhaps after a role: `Committee Chair - Ann Roe`."""
    for line in _LINE_END.split(html):
        text = " ".join(_TAG.sub("", line).split())
        label, *rest = _AFTER_ROLE.split(text, maxsplit=1)
        if role := rest and (listed("roles", label, _TABLES) or role_in_words(label)):
            builder.add(name, term.replace(roles=(role,)), rest[0])
        else:
            builder.add(name, term, text)


def _read_author(builder: DescriptionBuilder, author: XmlNode) -> None:
    details = _details(author)
    family, first, middle, suffix = (details.pop(part, "") for part in _NAME_PARTS)
    given = f"{first} {middle}".strip()
    if family and given:
        parts = ValuePart("family", family), ValuePart("given", given), ValuePart("title", suffix)
        person = Statement(
            "creator",
            kind=Kind.PERSON,
            stated_kind=Kind.PERSON,
            orcid=details.pop("orcid", ""),
            parts=tuple(part for part in parts if part.text),
        )
        builder.add("author", person, ", ".join(part.text for part in person.parts))
    elif family or given:
        # Depositors also put the name of a body into one of these fields.
        builder.add("author", Statement("creator"), f"{family}{given} {suffix}".strip())
    elif name := details.pop("name", "") or details.pop("institution", ""):
        body = Statement("creator", kind=Kind.BODY, stated_kind=Kind.BODY)
        builder.add("author", body.replace(parts=(ValuePart("name", name),)), name)
    for name, text in details.items():
        builder.leave_out(name, text, "contact details or an affiliation, not a name")


def _details(author: XmlNode) -> dict[str, str]:
    """Return an author's details by name. Of those given in several languages, take the first."""
    details: dict[str, str] = {}
    for name, node in _values(author):
        details.setdefault(name, node.text(" ").strip())
    return details


def _infer_grantor(builder: DescriptionBuilder, authors: list[XmlNode]) -> None:
    """Take the author's university for the grantor of a degree, unless a field names one."""
    terms = {statement.term for statement in builder.statements}
    if "thesis.degree" not in terms or "thesis.institution" in terms:
        return
    institutions = {university_in(_details(author).get("institution", "")) for author in authors}
    if len(institutions) == 1:
        grantor = Statement("thesis", "", "institution", guess="the university of the author")
        builder.add("institution", grantor, institutions.pop())

"""ORCID iDs that stand in statements of their own."""

from collections.abc import Iterator
from itertools import groupby

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.values.identifiers import orcid_in
from dc2marc.dc.vocabulary import NAMING

_ORCID_TERMS = tuple(f"{element}.orcid" for element in NAMING)


def attach_orcids(sheet: Worksheet) -> None:
    """An iD belongs to the name before it, and a run of iDs to a run of as many names."""
    if not sheet.by_terms(_ORCID_TERMS):
        return
    statements = list(sheet.statements)
    naming = [i for i, s in enumerate(statements) if s.term in NAMING or _is_orcid(s)]
    naming.sort(key=lambda i: statements[i].origin.vocabulary)
    for _, of_vocabulary in groupby(naming, key=lambda i: statements[i].origin.vocabulary):
        names: list[int] = []
        for is_orcid, run in groupby(of_vocabulary, key=lambda i: _is_orcid(statements[i])):
            if is_orcid:
                for index, orcid in _owners(sheet, [statements[i] for i in run], names):
                    statements[index] = statements[index].replace(orcid=orcid, kind=Kind.PERSON)
            else:
                names = list(run)
    sheet.replace_all([s for s in statements if not _is_orcid(s)])


def _is_orcid(statement: Statement) -> bool:
    return statement.term in _ORCID_TERMS


def _owners(
    sheet: Worksheet, orcids: list[Statement], names: list[int]
) -> Iterator[tuple[int, str]]:
    """Each iD that has an owner, after the index of that name."""
    owners = names[-1:] if len(orcids) == 1 else names
    for turn, statement in enumerate(orcids):
        if len(owners) != len(orcids):
            sheet.note_left_out(statement, "it is not clear whose ORCID iD this is")
        elif orcid := orcid_in(statement.value):
            yield owners[turn], orcid
        else:
            sheet.note_left_out(statement, "not a valid ORCID iD")

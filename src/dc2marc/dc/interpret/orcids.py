"""ORCID iDs that stand in statements of their own."""

from itertools import groupby

from dc2marc.dc.description import Statement
from dc2marc.dc.identifiers import orcid_in
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names.shape import PERSON
from dc2marc.dc.vocabulary import NAMING


def attach_orcids(sheet: Worksheet) -> None:
    """An iD belongs to the name before it, and a run of iDs to a run of as many names."""
    statements = sheet.statements
    naming = [i for i, s in enumerate(statements) if s.term in NAMING or _is_orcid(s)]
    naming.sort(key=lambda i: statements[i].origin.vocabulary)
    for _, of_vocabulary in groupby(naming, key=lambda i: statements[i].origin.vocabulary):
        names: list[int] = []
        for is_orcid, run in groupby(of_vocabulary, key=lambda i: _is_orcid(statements[i])):
            if is_orcid:
                _attach(sheet, [statements[i] for i in run], names)
            else:
                names = list(run)
    sheet.statements = [s for s in statements if not _is_orcid(s)]


def _is_orcid(statement: Statement) -> bool:
    return statement.element in NAMING and statement.refinement == "orcid"


def _attach(sheet: Worksheet, orcids: list[Statement], names: list[int]) -> None:
    owners = names[-1:] if len(orcids) == 1 else names
    for turn, statement in enumerate(orcids):
        if len(owners) != len(orcids):
            sheet.note_left_out(statement, "it is not clear whose ORCID iD this is")
        elif orcid := orcid_in(statement.value):
            owner = sheet.statements[owners[turn]]
            sheet.statements[owners[turn]] = owner._replace(orcid=orcid, kind=PERSON)
        else:
            sheet.note_left_out(statement, "not a valid ORCID iD")

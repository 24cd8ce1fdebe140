import pickle
from dataclasses import fields

import pytest

from dc2marc.crosswalk.rules.rule import KINDS, NONE
from dc2marc.dc.description import Kind, Origin, Statement

FIELDS = [field.name for field in fields(Statement) if field.init]


def field_values(statement):
    return {name: getattr(statement, name) for name in FIELDS}


@pytest.mark.parametrize("name", FIELDS)
def test_replace_changes_one_field_of_a_copy(name):
    before = {each: f"old {each}" for each in FIELDS} | {"origin": Origin(name="old")}
    statement = Statement(**before)
    new = Origin(name="new") if name == "origin" else "new"
    assert field_values(statement.replace(**{name: new})) == before | {name: new}
    assert field_values(statement) == before


def test_replace_updates_the_fields_that_follow_from_others():
    statement = Statement("date", "1997")
    copy = statement.replace(refinement="issued", origin=Origin("html", rank=1))
    assert (statement.term, statement.is_fallback) == ("date", False)
    assert (copy.term, copy.is_fallback) == ("date.issued", True)


@pytest.mark.parametrize("name", ["valeu", "term", "is_fallback"])
def test_replace_refuses_a_name_that_cannot_be_set(name):
    with pytest.raises(TypeError, match=name):
        Statement("title", "Tides").replace(**{name: "Winds"})


def test_a_statement_is_equal_only_to_itself():
    statement = Statement("title", "Tides")
    assert len({statement, statement, statement.replace()}) == 2


def test_a_statement_survives_pickling():
    statement = Statement("creator", "Roe, Ann", kind=Kind.PERSON, origin=Origin("html", rank=2))
    copy = pickle.loads(pickle.dumps(statement))
    assert field_values(copy) == field_values(statement)
    assert (copy.term, copy.is_fallback) == ("creator", True)


def test_kinds_are_the_words_that_crosswalks_use():
    assert {kind or NONE for kind in Kind} == set(KINDS)
    assert f"{Kind.PERSON}" == "person"

from dataclasses import astuple, replace

import pytest

from dc2marc.collection.harvest.stored_inputs import dump_input, load_input
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.dc.description import Description, Kind, LeftOut, Origin, Statement, ValuePart
from dc2marc.pipeline.result import Conversion, Result
from dc2marc.readers.input import Document

READ_RULES = Crosswalk().read_rules


def stored_and_loaded(content):
    stored = dump_input(Conversion(Result(source="a", status="converted"), content=content))
    return load_input("a", stored, "17", READ_RULES)


@pytest.mark.parametrize("data", [b"<p>\xff\n\x00", b"", "<p>\udcff\n"])
def test_page_comes_back_as_it_was(data):
    document = Document(data, "https://example.org/", "text/html", "cp1251", ("cut off",))
    loaded = stored_and_loaded(document)
    assert (loaded.content, loaded.visit.identity) == (document, "17")


def test_record_comes_back_as_it_was():
    name = Statement(
        "contributor",
        "Roe, Ann",
        roles=("advisor",),
        kind=Kind.PERSON,
        stated_kind=Kind.PERSON,
        parts=(ValuePart("family", "Roe"), ValuePart("given", "Ann")),
        origin=Origin("mods", "name", " Roe ", 3),
    )
    left = LeftOut(Statement("shelf", "A 17"), "not mapped", is_loss=False)
    record = Description((name,), source_id="oai:x:1", left_out=(left,), warnings=("odd",))
    loaded = stored_and_loaded(record).content
    assert astuple(loaded) == astuple(replace(record, identity="17"))
    assert loaded.statements[0].kind is Kind.PERSON
    assert loaded.statements[0].parts[0].text == "Roe"

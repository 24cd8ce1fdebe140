"""A repository's own MARC, from a saved response or a harvest."""

import pymarc
import pytest

from dc2marc import Converter
from dc2marc.marc.writer import FORMS
from tests.support.files import oai, oai_record, only, results, titles
from tests.support.formats import SLIM, marc
from tests.support.judges import yaz_complaints
from tests.support.pages import fields, unused
from tests.support.repository import Repository

NUMBERS = '<controlfield tag="001">17</controlfield><controlfield tag="003">XxOrm</controlfield>'


def response(*records, identifier="oai:example.org:{}"):
    return oai(*(oai_record(identifier.format(n), metadata=r) for n, r in enumerate(records)))


NUMBER = only(oai(oai_record("oai:example.org:0"))).record.control_number


def test_only_the_numbering_changes(tmp_path):
    (tmp_path / "saved.xml").write_text(response(marc("tides  &amp; EELS", NUMBERS, status="c")))
    (result,) = Converter("rda", settings={"agency": "XxU"}).convert(tmp_path)
    assert (result.record.leader, result.warnings) == ("00000nam a2200000 i 4500", ())
    assert fields(result, "") == [
        f"001 {NUMBER}",
        "003 XxU",
        f"035 __ $a (XxU){NUMBER}",
        "035 __ $a (XxOrm)17",
        "245 00 $a tides  & EELS.",
    ]


def test_two_repositories_with_the_same_001():
    a, b = (only(response(marc("Tides"), identifier=f"oai:{h}.org:1")) for h in "ab")
    assert a.record.control_number != b.record.control_number
    assert fields(a, "035") + fields(b, "035") == ["035 __ $a (a.org)1", "035 __ $a (b.org)1"]


def test_003_without_a_001_is_reported():
    result = only(response(marc("Tides", '<controlfield tag="003">XxOrm</controlfield>')))
    assert (fields(result, "0"), unused(result)) == ([f"001 {NUMBER}"], ["XxOrm"])


def test_leader_that_says_deleted_is_a_deletion(tmp_path):
    (tmp_path / "saved.xml").write_text(response(marc("Tides", status="d")))
    (counted,), (written,) = (Converter().convert(tmp_path, deleted=d) for d in (False, True))
    assert (counted.status, counted.record) == ("deleted", None)
    assert (written.record.leader[5], written.record.control_number) == ("d", NUMBER)


def test_repairs_are_reported():
    field = '<datafield tag="245" ind1="00"><subfield code="a">Tides</subfield></datafield>'
    result = only(response(f"<collection {SLIM}><record>{field}</record></collection>"))
    assert (result.record.leader[5:8], fields(result, "245")) == ("nam", ["245 0_ $a Tides"])
    said = " ".join(result.warnings)
    assert all(part in said for part in ("245: the indicators", "no leader", "leader/06 is blank"))


def test_record_of_another_format_or_with_no_fields_fails_alone():
    authority = marc("Roe", tag="100").replace("nam", "nz ")
    bare = f"<record {SLIM}><leader>00000nam a2200000 i 4500</leader></record>"
    found = titles(results(response(marc("Marées", tag="200"), authority, bare, marc("Tides"))))
    assert found[0].startswith("the record is in UNIMARC, but the crosswalk makes MARC 21 bibl")
    assert found[1].startswith("the record is in MARC 21 authority")
    assert found[2:] == ["the record is lost: it has no fields", "Tides"]


def test_unimarc_keeps_its_003():
    link = '<controlfield tag="003">https://example.org/1</controlfield>'
    result = only(response(marc("Marées", link, tag="200")), using="unimarc")
    assert fields(result, "") == [f"001 {NUMBER}", "003 https://example.org/1", "200 00 $a Marées."]


def test_oai_marc():
    result = only(
        response(
            '<oai_marc status="c" type="e" level="m" encLvl="3" catForm="a">'
            '<fixfield id="007">"aj  "</fixfield><varfield id="500" i1="" i2=" ">'
            '<subfield label="a">Folded.</subfield></varfield></oai_marc>'
        )
    )
    assert (result.record.leader, result.warnings) == ("00000nem a22000003a 4500", ())
    assert fields(result, "007", "5") == ["007 aj  ", "500 __ $a Folded."]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_from_a_harvest(dc2marc, server, form):
    repository = Repository(server, size=2)
    repository.formats = {"marcxml": marc}
    done = dc2marc("--oai", repository.url, "--oai-prefix", "marcxml", "-t", form)
    assert (done.stderr, done.stdout.count(b"(example.org)1")) == ("2 records written\n", 2)


def test_workers_give_the_same_valid_records(dc2marc, tmp_path):
    (tmp_path / "saved.xml").write_text(response(*(marc(f"Tides {n}") for n in range(600))))
    alone, shared = (dc2marc("saved.xml", "-j", jobs).stdout for jobs in (1, 2))
    assert (alone == shared, len(list(pymarc.MARCReader(alone)))) == (True, 600)
    assert yaz_complaints(alone) == []


def test_own_output_in_a_directory_is_not_converted(dc2marc, tmp_path):
    (tmp_path / "saved.xml").write_text(response(marc("Tides")))
    said = [dc2marc(".", "-o", "out.xml").stderr for _ in range(2)]
    assert said[1] == "1 record written, 1 other file skipped (.xml)\n"
    assert "dc2marc recode" in dc2marc("out.xml").stderr


def test_explain(dc2marc):
    shown = dc2marc("explain", "-", stdin=response(marc("Tides")).encode()).stdout.decode()
    passed, written = shown.split("Passed through")[1].split("Written for every record")
    assert ("245 00 $a Tides." in passed, f"001 {NUMBER}" in written) == (True, True)

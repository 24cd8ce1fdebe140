"""A new format is one module and one row. This module is the trial reader of both sorts."""

import gzip
import subprocess
import sys

import pytest

from dc2marc.dc.description import Statement
from dc2marc.errors import InputError
from dc2marc.readers import registry
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import plain_term
from dc2marc.readers.oai import read_response
from dc2marc.readers.registry import FileFormat, XmlFormat
from dc2marc.sources.entries import OtherFile
from dc2marc.sources.local.paths import local_entries
from tests.support.files import DC, converted, crosswalk, oai, oai_record, only, results, titles

NAMESPACE = 'xmlns="http://www.tei-c.org/ns/1.0"'


def recognises(file):
    return file.head_text.startswith("SHELF LIST")


def read_file(file):
    _, *lines = file.text.lines()
    for number, line in enumerate(lines, start=2):
        with DescriptionBuilder() as builder:
            builder.add("line", Statement("title", ""), line.strip())
        yield builder.to_input(f"line {number}")


def read_record(node, read_rules):
    if node.attribute("broken"):
        raise InputError("a broken record")
    with DescriptionBuilder() as builder:
        for child in node.children:
            builder.add(child.name, plain_term(child.local), child.text())
    return builder


@pytest.fixture
def registered(monkeypatch):
    files = [FileFormat(__name__, signature=rb"@prefix "), FileFormat(__name__)]
    xml = XmlFormat("TEI", __name__, ("TEI",), r"tei-c\.org|^$")
    monkeypatch.setattr(registry, "FILE_FORMATS", [*files, *registry.FILE_FORMATS])
    monkeypatch.setattr(registry, "XML_FORMATS", [xml, *registry.XML_FORMATS])


def tei(title, attributes=NAMESPACE, more=""):
    return f"<TEI {attributes}><title>{title}</title>{more}</TEI>"


def in_directory(directory):
    rules = crosswalk().read_rules
    files = local_entries(directory, "", rules, None)
    return [found for file in files for found in file.inputs(rules, None)]


@pytest.mark.usefixtures("registered")
def test_new_kind_of_file_is_decompressed_decoded_and_named():
    data = gzip.compress("SHELF LIST\nTides\nMarées\n".encode("cp1252"))
    found = results(data, name="shelf.gz")
    assert titles(found) == ["Tides", "Marées"]
    assert [result.source for result in found] == ["shelf.gz, line 2", "shelf.gz, line 3"]
    assert ["no encoding is declared" in str(result.warnings) for result in found] == [False, True]


@pytest.mark.parametrize("text", ["@prefix a: <b> .\nTides\n", tei("Tides")])
def test_row_takes_precedence_over_refusal_by_name(text, request):
    assert only(text).error.startswith(("RDF in Turtle", "TEI, not Dublin Core"))
    request.getfixturevalue("registered")
    assert titles(results(text)) == ["Tides"]


@pytest.mark.usefixtures("registered")
@pytest.mark.parametrize(
    "text",
    [
        tei("A") + tei("B"),
        f"<teiCorpus {NAMESPACE}><note>By us</note>{tei('A', '')}{tei('B', '')}</teiCorpus>",
        f"<export><record><id>1</id>{tei('A', '')}</record>{tei('B', '')}</export>",
        tei("A", more=f"<part {DC}><dc:title>Part</dc:title></part>{tei('Inner')}") + tei("B"),
        tei("A", more="<text><body>Words</body></text>") + tei("B"),
        oai(oai_record("a", metadata=tei("A")), oai_record("b", metadata=f"<x>{tei('B')}</x>")),
    ],
)
def test_new_xml_format_is_found_wherever_its_records_are(text, tmp_path):
    assert titles(results(text)) == ["A", "B"]
    (tmp_path / "records.xml").write_text(text)
    assert titles(converted(in_directory(tmp_path))) == ["A", "B"]


@pytest.mark.usefixtures("registered")
def test_element_of_the_same_name_in_another_namespace_is_no_record(tmp_path):
    (tmp_path / "a.xml").write_text(tei("A"))
    (tmp_path / "b.xml").write_text(tei("B", 'xmlns="http://example.org/other"'))
    record, other = in_directory(tmp_path)
    assert (record.name, other) == (str(tmp_path / "a.xml"), OtherFile(".xml"))


@pytest.mark.usefixtures("registered")
def test_new_xml_format_is_harvested():
    text = oai(oai_record("oai:example.org:1", metadata=f"<x>{tei('A')}{tei('B')}</x>"))
    (record,) = read_response(text.encode(), crosswalk().read_rules).records
    assert titles(converted([record])) == ["A"]
    assert record.description.source_id == "oai:example.org:1"
    assert record.description.warnings == ("it holds 2 records, and only the first is read",)


@pytest.mark.usefixtures("registered")
def test_damage_in_a_new_xml_format_is_reported_and_costs_no_other_record():
    broken = tei("A", 'broken="yes"')
    found = results(f"<all>{broken}{tei('B&odd;C')}<TEI><title>C")
    assert titles(found)[:2] == ["a broken record", "B&odd;C"]
    assert "the entity &odd; is not expanded" in str(found[1].warnings)
    assert found[2].error.startswith("cut off")
    assert only("<TEI><title>C</title>").error.startswith("cut off")


def test_formats_of_a_repository_are_ranked_by_prefix_or_else_by_namespace():
    offered = [
        ("ore", "http://www.w3.org/2005/Atom"),
        ("oai_dc", "http://www.openarchives.org/OAI/2.0/oai_dc/"),
        ("QDC", "http://www.openarchives.org/OAI/2.0/oai_dc/"),
        ("theses", "http://www.ndltd.org/standards/metadata/etdms/1.0/"),
        ("dim", ""),
    ]
    ranks = [registry.richness(*pair) for pair in offered]
    assert ranks[0] == 0
    assert ranks == sorted(set(ranks))


def test_web_page_loads_no_reader_of_records(tmp_path):
    (tmp_path / "page.html").write_text("<html><title>Tides</title></html>")
    command = [sys.executable, "-v", "-m", "dc2marc", tmp_path / "page.html"]
    log = subprocess.run(command, capture_output=True, check=True).stderr.decode()
    assert "import 'dc2marc.readers.html'" in log
    rows = [*registry.FILE_FORMATS, *registry.XML_FORMATS]
    assert [row.module for row in rows if f"import '{row.module}'" in log] == []

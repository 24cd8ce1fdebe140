import pytest
from lxml import etree, html

from dc2marc.crosswalk.export.apply import export_record
from dc2marc.crosswalk.export.table import load_table
from dc2marc.errors import CrosswalkError
from tests.marc.records import GOOD_008, REC, UNIMARC_LABEL, record, title, write

TABLE = load_table()
DC = "{http://purl.org/dc/elements/1.1/}"


def elements(*lines, **options):
    found = export_record(record(*lines, **options), TABLE).elements
    return [f"{name}: {value}" for name, value in found]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("245 14$aThe tides :$ba guide /$cIda Marsh.", ["title: The tides : a guide"]),
        ("880 10$6245-01$aОтлив", ["title: Отлив"]),
        ("100 1_$aMarsh, Ida J.,$eauthor.", ["contributor: Marsh, Ida J."]),
        ("650 _0$aTides$zSkerry Sound$vTables.$0(X)1", ["subject: Tides--Skerry Sound--Tables"]),
        ("650 _0$aTides.$x$zSkerry", ["subject: Tides--Skerry"]),
        ("653 __$aebb$aflow", ["subject: ebb", "subject: flow"]),
        ("520 __$aHigh water, daily.", ["description: High water, daily."]),
        ("541 1_$aA gift.", ["description: A gift."]),
        ("541 0_$aA private gift.", []),
        ("583 1_$aRebound$xbadly", ["description: Rebound"]),
        ("260 __$aSkerry :$bPort Press,$c1931.", ["publisher: Skerry : Port Press", "date: 1931"]),
        ("264 _3$bThe printer", []),
        (f"008 {GOOD_008}", ["date: 2019", "language: eng"]),
        (f"008 {GOOD_008.replace('2019', '19uu').replace('eng', '|||')}", []),
        (f"008 20{GOOD_008.replace('s2019', '92019')}", []),
        ("020 __$a0306406152 (pbk.)$z123", ["identifier: 0306406152"]),
        (
            "856 40$uhttps://example.org/$qtext/html",
            ["format: text/html", "identifier: https://example.org/"],
        ),
        ("856 42$uhttps://example.org/$qtext/html", ["relation: https://example.org/"]),
        ("786 0_$nA logbook", ["source: A logbook"]),
        (
            "773 0_$tPort papers$ohttps://example.org/p/",
            ["relation: Port papers", "relation: https://example.org/p/"],
        ),
        ("752 __$aNorway$dSkerry.", ["coverage: Norway--Skerry"]),
        ("540 __$aCC BY 4.0", ["rights: CC BY 4.0"]),
    ],
)
def test_bundled_table(line, expected):
    assert [one for one in elements(line) if one != "type: Text"] == expected


def test_type_comes_from_the_leader_and_for_computer_files_from_008():
    data = f"008 {GOOD_008[:26]}a{GOOD_008[27:]}"
    assert "type: Dataset" in elements(data, leader="00000nmm a2200000   4500")
    assert "type: Dataset" not in elements(data)
    kinds = elements("245 00$aEbb", leader="00000nkc a2200000   4500")[1:]
    assert kinds == ["type: StillImage", "type: Collection"]


@pytest.mark.parametrize("count", [1, 3])
def test_oai_dc(dc2marc, count):
    text = "Ebb & </dc:title> \x1b"
    done = dc2marc("export", "-", stdin=write(record(title(text), "949 __$ax")) * count)
    root = etree.fromstring(done.stdout)
    assert [one.text for one in root.iter(f"{DC}title")] == [text[:-1] + "\ufffd"] * count
    assert len(list(root.iter("{http://www.openarchives.org/OAI/2.0/oai_dc/}dc"))) == count
    assert f"gave no element: 949 ({count})" in done.stderr
    assert "became U+FFFD" in done.stderr


def test_meta_elements(dc2marc, tmp_path):
    text = '"><script>é'
    dc2marc("export", "-", "-o", "head.html", stdin=write(record(title(text))))
    page = html.fromstring((tmp_path / "head.html").read_text(encoding="utf-8"))
    found = [(meta.get("name"), meta.get("content")) for meta in page.iter("meta")]
    assert found == [("DC.title", text), ("DC.type", "Text")]


def test_other_formats_are_refused_and_the_rest_is_done(dc2marc):
    done = dc2marc("export", "-", stdin=write(record("200 1_$aEbb", leader=UNIMARC_LABEL)) + REC)
    assert "record 1, byte 0: not exported" in done.stderr
    assert (done.returncode, done.stdout.count(b"<dc:title>")) == (1, 1)


def test_edited_copy(dc2marc, tmp_path):
    table = dc2marc("export", "--show-table").stdout
    (tmp_path / "own.yaml").write_bytes(table.replace(b"  contributor:", b"  creator:"))
    done = dc2marc("export", "-", "-c", "own.yaml", stdin=write(record("100 1_$aMarsh, Ida")))
    assert b"<dc:creator>Marsh, Ida</dc:creator>" in done.stdout


def test_mistake_in_a_copy_is_a_wrong_call(dc2marc, tmp_path):
    (tmp_path / "own.yaml").write_text("version: 1\nelements:\n  titel:\n    - from: 245\n")
    done = dc2marc("export", "-", "-c", "own.yaml", stdin=REC)
    assert (done.returncode, done.stdout) == (2, b"")
    assert "own.yaml, line 3: unknown key 'titel'; did you mean 'title'?" in done.stderr


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("subfields: a", "needs `from:`"),
        ("from: 24", "is no tag"),
        ("from: 599-500", "is no tag"),
        ("from: leader/24", "is no tag"),
        ("{from: 245, except: 246}", "not among the tags"),
        ("{from: 245, subfields: $a}", "no list of codes"),
        ("{from: 650, subfields: a, subdivisions: x}", "not among the `subfields`"),
        ("{from: 245, indicators: 1}", "not two indicators"),
        ("{from: 008/06, subfields: a}", "not for the leader or a control field"),
        ("{from: 245, each: maybe}", "unknown value"),
        ("{from: 245, matching: '('}", "not a regular expression"),
    ],
)
def test_mistakes_give_their_line(tmp_path, rule, cause):
    file = tmp_path / "own.yaml"
    file.write_text(f"version: 1\nelements:\n  title:\n    - {rule}\n")
    with pytest.raises(CrosswalkError, match=f"line 4: .*{cause}"):
        load_table(file)


@pytest.mark.parametrize("first_line", ["", "version: 2"])
def test_version_is_required(tmp_path, first_line):
    file = tmp_path / "own.yaml"
    file.write_text(f"{first_line}\nelements: {{title: {{from: 245}}}}")
    with pytest.raises(CrosswalkError, match="version"):
        load_table(file)

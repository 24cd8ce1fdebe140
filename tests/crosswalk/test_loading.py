"""What a catalogue needs of the records, so that loading them again does no harm."""

import re

import pytest

from dc2marc import Converter
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.errors import CrosswalkError
from tests.support.pages import ROOT, SAMPLES, TITLE, convert, fields, page, rda, values

ADDRESS = "https://example.org/7"
MARC = """<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000   4500</leader>
<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Tides.</subfield></datafield></record>"""


def converted(crosswalk, *elements, address=ADDRESS, **settings):
    settings = {name.replace("_", "-"): value for name, value in settings.items()}
    converter = Converter(crosswalk, settings=settings)
    return converter.convert_html(page(TITLE, *elements), address=address)


def number(result):
    return result.record.get_fields("001")[0].data


def harvested(tmp_path, record):
    path = tmp_path / "response.xml"
    path.write_text(
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>'
        f"<record>{record}</record></ListRecords></OAI-PMH>"
    )
    settings = {"agency": "XxU", "library": "MAIN"}
    (result,) = Converter("koha", settings=settings).convert(path, deleted=True)
    return result


def test_the_barcode_is_the_control_number_and_fits_koha():
    first, edited = (converted("koha", ("DC.subject", s), library="MAIN") for s in ("Kelp", "Orm"))
    assert values(first, "952", "p") == values(edited, "952", "p") == [number(first)]
    assert len(number(first)) <= 20


def test_a_deletion_is_hidden_and_has_no_item(tmp_path):
    header = '<header status="deleted"><identifier>oai:example.org:7</identifier></header>'
    result = harvested(tmp_path, header)
    assert result.record.leader[5] == "d"
    assert fields(result, "035", "9") == [f"035 __ $a (XxU){number(result)}", "942 __ $n 1"]
    assert fields(converted("koha"), "9") == ["942 __ $c CF"]


def test_a_repositorys_own_marc_gets_neither_an_item_nor_the_mark_of_a_deletion(tmp_path):
    header = "<header><identifier>oai:example.org:7</identifier></header>"
    result = harvested(tmp_path, f"{header}<metadata>{MARC}</metadata>")
    assert fields(result, "035", "9") == [f"035 __ $a (XxU){number(result)}"]


@pytest.mark.parametrize(("proxy", "room"), [("", 255), ("https://p.example.org/?url=", 228)])
def test_a_link_that_koha_would_cut_is_only_in_856(proxy, room):
    fitting, long = (
        converted("koha", address=ADDRESS.ljust(length, "7"), library="MAIN", proxy=proxy)
        for length in (room, room + 1)
    )
    assert ([*map(len, values(fitting, "952", "u"))], fitting.warnings) == ([255], ())
    assert fields(long, "952") == [f"952 __ $a MAIN $b MAIN $p {number(long)} $y CF"]
    assert [*map(len, values(long, "856", "u"))] == [256]
    assert "only in 856" in long.warnings[0]


def test_a_barcode_that_koha_would_cut(tmp_path):
    (path := tmp_path / "books.csv").write_text(f"Title,Barcode\nA,{'B' * 20}\nC,{'D' * 21}\n")
    fitting, long = Converter("koha", settings={"library": "MAIN"}).convert(path)
    assert fitting.warnings == ()
    assert long.warnings == ("a barcode has more than the 20 characters that Koha can hold",)


@pytest.mark.parametrize("crosswalk", ["lc", "rda", "koha", "unimarc"])
def test_035_comes_with_an_agency_and_040_never_lacks_it(crosswalk):
    result = converted(crosswalk, agency="XxU")
    assert values(result, "035") == [f"(XxU){number(result)}"]
    assert Crosswalk(crosswalk, {"agency": "XxU"}).warnings == []
    assert fields(converted(crosswalk), "035", "040") == []
    for settings in {}, {"agency": ""}:
        assert len(Crosswalk(crosswalk, settings).warnings) == (crosswalk != "lc")


def test_the_missing_agency_is_told_once_for_the_run(dc2marc):
    assert dc2marc(SAMPLES, "-c", "koha").stderr.count("warning: no agency is set") == 1
    assert dc2marc(SAMPLES, "-c", "koha", "-q").stderr == ""


def test_an_overlay_with_its_own_035_is_not_warned(crosswalk_file):
    own = 'rules:\n  system-number: {to: "035 __ $a(XxU)dc{id}"}'
    assert Crosswalk(crosswalk_file(own, extends="rda")).warnings == []


@pytest.mark.parametrize("crosswalk", ["lc", "unimarc", "usmarc-1997"])
def test_a_proxy_that_is_no_address_is_told_and_not_used(crosswalk):
    assert values(converted(crosswalk, proxy="proxy.example.org"), "856", "u") == [ADDRESS]
    for proxy, is_told in ("proxy.example.org", True), ("https://p.example.org/?q={url}", False):
        assert any("proxy" in w for w in Crosswalk(crosswalk, {"proxy": proxy}).warnings) == is_told


@pytest.mark.parametrize(
    ("keys", "message"),
    [("if: title", "can test only settings"), ('to: "500 __ $aA"', "takes no `to`")],
)
def test_a_warning_for_the_run_cannot_depend_on_a_record(crosswalk_file, keys, message):
    with pytest.raises(CrosswalkError, match=message):
        Crosswalk(crosswalk_file(f"rules:\n  mine:\n    warn-once: Careful\n    {keys}"))


@pytest.mark.parametrize("date", ["4/1/08", "12/1/20", "Michaelmas term"])
def test_an_unreadable_date_is_a_note(date):
    assert fields(convert(TITLE, ("DC.date", date)), "260", "500") == [f"500 __ $a Date: {date}"]


def test_no_constant_words_fill_result_lists_or_match_searches():
    record = " ".join(fields(rda(TITLE, ("DC.date", "1997"), address=ADDRESS), *"12345678"))
    assert "264 _1 $c 1997." in record
    assert not re.search("metadata|machine|publi|identified", record)
    assert fields(rda(TITLE), "264") == []


def test_settings_bring_the_constant_words_back_or_change_them():
    result = converted("rda", not_identified="yes", note_in_588="yes", link_text="Lire en ligne")
    assert fields(result, "264", "856") == [
        "264 _1 $a [Place of publication not identified] : $b [publisher not identified], "
        "$c [date of publication not identified]",
        f"856 40 $u {ADDRESS} $y Lire en ligne",
    ]
    assert "converted by machine" in values(result, "588")[0]
    assert fields(converted("rda", link_text=""), "856") == [f"856 40 $u {ADDRESS}"]


def test_the_manuals_overlay_for_undecided_names(tmp_path):
    manual = (ROOT / "docs/load.md").read_text("utf-8")
    (path := tmp_path / "mine.yaml").write_text(re.findall("```yaml(.*?)```", manual, re.S)[0])
    names = ("DC.creator", "Roe, Ann"), ("DC.creator", "Zorvex")
    assert [field[:3] for field in fields(converted("koha", *names), "1", "7")] == ["100", "720"]
    assert fields(converted(path, *names), "7") == ["700 0_ $a Zorvex."]

import pytest

from tests.support.files import only, results, said, titles
from tests.support.judges import marclint_complaints
from tests.support.pages import as_iso2709, fields, unused, values

TEMPLATE = """\
Template-Type: DOCUMENT
Handle: skerry-1
TITLE: Soundings
URI-v1: <URL:http://example.org/soundings>
Author-Name-v1: Roe, Ann
Author-Email-v1: ann@example.org
Author-Name-v2:
Description: Depths off
\tthe north pier.
Subject-Descriptor-Scheme-v2: LCSH
Subject-Descriptor-v1: 551.46
Subject-Descriptor-v2: Harbors
Subject-Descriptor-Scheme-v1: DDC
Relation-Type-v1: IsPartOf
Relation-Target-v1: Pier papers
Record-Created-Date: Mon, 03 Mar 1997 10:00:00 +0000
"""
MCF = r"""; made by hand
begin-headers:
MCFVersion: 0.95
name: "Skerry pages"
end-headers:

unit: "http://example.org/piers"
NAME: "Piers; \"old\"" ; a comment
parent: #"sea.mco" #"lost.mco"
default_genl_x: 12
colour: "blue"

unit: "sea.mco"
name: "The sea"
"""


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_template(ending):
    result = only(TEMPLATE.replace("\n", ending))
    assert result.source == "file, skerry-1"
    assert fields(result, "082", "1", "245", "520", "650", "773", "856") == [
        "082 04 $a 551.46",
        "100 1_ $a Roe, Ann, $e author. $4 aut",
        "245 10 $a Soundings.",
        "520 __ $a Depths off the north pier.",
        "650 _0 $a Harbors",
        "773 0_ $t Pier papers",
        "856 40 $u http://example.org/soundings $y View online",
    ]
    assert unused(result) == ["skerry-1", "ann@example.org"]
    assert "1997" not in repr(result.record)
    assert marclint_complaints(as_iso2709(result)) == []


def test_every_type_of_template():
    kinds = {"SERVICE": "m", "DATASET": "m", "SOFTWARE": "m", "IMAGE": "k", "VIDEO": "g"}
    kinds |= dict.fromkeys(["FAQ", "MAILARCHIVE", "USENET", "PROJECT", "TRAINMAT"], "a")
    kinds |= {"SOUND": "i"}
    outcomes = results("".join(f"Template-Type: {kind}\nTitle: Tides\n" for kind in kinds))
    assert [result.record.leader[6] for result in outcomes] == list(kinds.values())
    assert len({result.record.control_number for result in outcomes}) == len(kinds)


def test_dublin_core_template():
    text = "Template-Type: DUBLINCORE\nTitle: Tides\nCreator-Name-v1: Blue Harbour\n"
    result = only(text + "Creator-Type-v1: Organization\nDate-v1: 1997\nSubject-v1: Sea")
    assert values(result, "110") + values(result, "653") == ["Blue Harbour,", "Sea"]
    assert values(result, "264", "c") == ["1997."]


def test_person_or_body_needs_a_page():
    body = "Template-Type: ORGANIZATION\nName: Pier Trust\nURI: http://example.org/\n\n"
    assert titles(results(body + "Template-Type: USER\nName: Ann Roe")) == [
        "Pier Trust",
        "it describes a person, and gives no page to catalogue",
    ]


def test_stray_line_is_reported_and_a_crosswalk_maps_attributes(crosswalk_file):
    mine = crosswalk_file("names: {Requirements: description}")
    result = only("Template: FAQ\nTitle: Tides\nand more\nRequirements-v3: A boat", using=mine)
    assert (unused(result), values(result, "520")) == (["and more"], ["A boat"])


def test_mcf():
    assert said(MCF) == [
        [
            ("identifier", "http://example.org/piers"),
            ("title", 'Piers; "old"'),
            ("relation.isPartOf", "The sea"),
        ]
    ]
    assert unused(only(MCF)) == ["lost.mco", "blue"]


def test_mcf_without_units():
    assert only("begin-headers:\nend-headers:\n").error == "an MCF file that describes no resource"


@pytest.mark.parametrize(
    "opening",
    [
        "Template-type : SERVICE\nHandle : b",
        "\ufeffTemplate Type:SERVICE\nHandle: b",
        "\n  TEMPLATE_TYPE: SERVICE\nHandle: b",
        "Template-Type:\nHandle: b",
        "\nHandle: b\nTemplate-Type: SERVICE",
    ],
)
def test_template_is_not_merged_into_the_one_before(opening):
    outcomes = results(
        f"Template-Type: DOCUMENT\nHandle: a\nTitle: Tides\n{opening}\nTitle : Winds"
    )
    assert titles(outcomes) == ["Tides", "Winds"]
    assert [result.source for result in outcomes] == ["file, a", "file, b"]

"""Better bundled rules must never take a statement away from a user's overlay."""

import pytest

from dc2marc import Converter, CrosswalkError
from tests.support.pages import TITLE, convert, fields, meta, page, rda, unused

TOKEN = ("DC.type", "NonPeerReviewed")
THESIS = ("DC.type", "Thesis")
SUBDIVIDED = ("DC.subject", "Tides--History")


def with_overlay(path, *elements):
    return Converter(path).convert_html(page(TITLE, *elements))


def test_lc_writes_junk_and_rda_reports_it():
    assert fields(convert(TITLE, TOKEN), "655") == ["655 _7 $a NonPeerReviewed $2 local"]
    assert unused(convert(TITLE, TOKEN)) == []
    result = rda(TITLE, TOKEN)
    assert fields(result, "655") == []
    assert result.unused == (("DC.type", "NonPeerReviewed", "not a genre"),)


@pytest.mark.parametrize(
    "rule", ['mine: {from: type, to: "590 __ $a{value}"}', 'mine: {to: "590 __ $a{type}"}']
)
@pytest.mark.parametrize(("choice", "expected"), [("", 1), ("junk: leave-out\n", 0)])
def test_overlay_sees_junk_unless_it_says_otherwise(crosswalk_file, rule, choice, expected):
    result = with_overlay(crosswalk_file(f"{choice}rules:\n  {rule}", "rda"), TOKEN)
    assert fields(result, "590") == ["590 __ $a NonPeerReviewed"] * expected
    assert len(result.unused) == 1 - expected


def test_overlay_can_give_junk_back_to_the_bundled_rules(crosswalk_file):
    result = with_overlay(crosswalk_file("junk: keep", "rda"), TOKEN)
    assert fields(result, "655") == ["655 _4 $a NonPeerReviewed"]


def test_page_with_only_junk_still_has_dublin_core():
    assert fields(rda("<title>Tides</title>", TOKEN), "042") == ["042 __ $a dc"]


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("{}", ["650 _4 $a Tides $x History"]),
        ("{subject: drop}", []),
        ('{subject: {from: subject, to: "690 __ $a{value}"}}', ["690 __ $a Tides--History"]),
        ('{mine: {from: subject, to: "690 __ $a{value}"}}', ["690 __ $a Tides--History"]),
    ],
)
def test_special_case_goes_with_its_general_rule(crosswalk_file, rules, expected):
    result = with_overlay(crosswalk_file(f"rules: {rules}", "rda"), SUBDIVIDED)
    assert fields(result, "6") == expected


def test_overlay_that_dropped_the_types_gets_no_genre(crosswalk_file):
    assert fields(rda(TITLE, THESIS), "655") == ["655 _7 $a Academic theses. $2 lcgft"]
    overlay = crosswalk_file("rules: {type: drop, type-dcmi: drop}", "rda")
    assert fields(with_overlay(overlay, THESIS), "655") == []


def test_special_case_of_an_unknown_rule_is_a_mistake(crosswalk_file):
    overlay = crosswalk_file("rules:\n  mine: {case-of: subjcet, from: subject, to: nothing}")
    with pytest.raises(CrosswalkError, match=r"line 4: .*did you mean 'subject'"):
        Converter(overlay)


@pytest.mark.parametrize("name", ["uri", "access", "generator"])
def test_overlay_keeps_its_own_value_of_a_newer_name(crosswalk_file, name):
    text = f'values: {{{name}: Ours}}\nrules:\n  mine: {{to: "590 __ $a{{{name}}}"}}'
    licence = meta("DC.rights", "https://creativecommons.org/licenses/by/4.0/")
    result = with_overlay(crosswalk_file(text, "rda"), licence)
    assert fields(result, "590") == ["590 __ $a Ours"]
    assert "Ours" not in str(fields(result, "540", "856"))


@pytest.mark.parametrize(
    ("term", "value"), [("description.degree", "Ph.D."), ("format.pages", "12")]
)
def test_overlay_still_gets_its_own_refinement(crosswalk_file, term, value):
    overlay = crosswalk_file(f'rules:\n  mine: {{from: {term}, to: "590 __ $a{{value}}"}}', "rda")
    assert fields(with_overlay(overlay, (f"DC.{term}", value)), "590") == [f"590 __ $a {value}"]


def test_what_the_user_maps_by_name_is_never_junk(crosswalk_file):
    overlay = crosswalk_file("names: {shelfmark: identifier}", "rda")
    assert fields(with_overlay(overlay, ("shelfmark", "67")), "024") == ["024 8_ $a 67"]

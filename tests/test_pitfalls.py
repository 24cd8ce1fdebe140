"""Faults that users report in other converters, as far as a web page can show them."""

import pytest

from tests.support.pages import TITLE, convert, fields, fixed, rda, unused, values

both_crosswalks = pytest.mark.parametrize("crosswalk", ["lc", "rda"])


@both_crosswalks
@pytest.mark.parametrize(
    ("kind", "leader", "form_at"),
    [("StillImage", "km", 29), ("Dataset", "mm", 23), ("Collection", "pc", 23)],
)
def test_fixed_fields_follow_the_type(crosswalk, kind, leader, form_at):
    result = convert(
        TITLE, ("DC.type", kind), ("DC.date", "1931"), ("DC.language", "en"), crosswalk=crosswalk
    )
    assert result.record.leader[6:8] == leader
    assert (fixed(result, 6, 10), fixed(result, form_at, form_at), fixed(result, 35, 37)) == (
        "s1931",
        "o",
        "eng",
    )
    assert (len(result.record.leader), len(fixed(result, 0, 99))) == (24, 40)


@pytest.mark.parametrize(
    ("dates", "year"),
    [
        ([("DC.date", "2021-03-04T09:10:11Z")] * 2 + [("DC.date", "1987")], "1987"),
        ([("DCTERMS.available", "2015-01-02"), ("DCTERMS.issued", "1850")], "1850"),
    ],
)
def test_deposit_date_is_not_the_publication_date(dates, year):
    assert (fixed(rda(TITLE, *dates), 7, 10), values(rda(TITLE, *dates), "264", "c")) == (
        year,
        [f"{year}."],
    )
    assert values(convert(TITLE, *dates), "260", "c") == [year]


def test_one_main_entry_and_a_field_for_each_advisor():
    result = rda(
        TITLE,
        ("DC.creator", "Roe, Ann"),
        ("DC.creator", "Poe, Ben"),
        ("dc.contributor.advisor", "Moe, Cy||Loe, Di"),
    )
    assert fields(result, "1", "245", "7") == [
        "100 1_ $a Roe, Ann, $e author. $4 aut",
        "245 10 $a Tides.",
        "700 1_ $a Poe, Ben, $e author. $4 aut",
        "700 1_ $a Moe, Cy, $e degree supervisor. $4 dgs",
        "700 1_ $a Loe, Di, $e degree supervisor. $4 dgs",
    ]


@both_crosswalks
def test_thumbnail_is_not_the_main_link(crosswalk):
    item = "https://example.org/item/a%3A12"
    result = convert(
        TITLE,
        ("DC.identifier", "box7-12"),
        ("DC.identifier", f"{item}/thumb.jpg"),
        ("DC.identifier", item),
        ("DC.identifier.thumbnail", "https://example.org/t/12.png"),
        crosswalk=crosswalk,
    )
    assert fields(result, "024", "856") == [
        *(["024 8_ $a box7-12"] if crosswalk == "lc" else []),
        f"856 40 $u {item}" + (" $y View online" if crosswalk == "rda" else ""),
        f"856 42 $3 Thumbnail $u {item}/thumb.jpg",
        "856 42 $3 Thumbnail $u https://example.org/t/12.png",
    ]


@both_crosswalks
@pytest.mark.parametrize(
    ("value", "code"), [("en_US", "eng"), ("deu", "ger"), ("FRE ", "fre"), ("other", "und")]
)
def test_language_values_that_are_not_marc_codes(crosswalk, value, code):
    result = convert(
        TITLE, ("DC.language", value), crosswalk=crosswalk, address="https://a.example/"
    )
    assert fixed(result, 35, 37) == code
    assert bool(result.warnings) == (value == "other")


def test_markup_and_line_breaks_in_an_abstract():
    result = rda(TITLE, ("DC.description", "<p>One.</p>\n<p>Two: p < 0.05</p>"))
    assert fields(result, "520") == ["520 __ $a One. Two: p < 0.05"]


@pytest.mark.parametrize(
    ("title", "language", "count"),
    [("The owl", "en", "4"), ("L'eau", "fr", "2"), ("Die casting", "en", "0")],
)
def test_nonfiling_count(title, language, count):
    assert fields(rda(("DC.title", title), ("DC.language", language)), "245") == [
        f"245 0{count} $a {title}."
    ]


def test_changed_title_keeps_the_control_number():
    before, after = (
        rda(("DC.title", title), address="https://example.org/7") for title in ("Tids", "Tides")
    )
    assert before.record.control_number == after.record.control_number


def test_creator_holds_two_people_or_no_name():
    result = rda(
        TITLE,
        ("DC.Creator.PersonalName", "Ann Roe; Ben Poe"),
        ("dcterms.creator", "web@example.org"),
        address="https://example.org/tides",
    )
    assert (values(result, "100"), values(result, "700")) == (["Roe, Ann,"], ["Poe, Ben,"])
    assert unused(result) == ["web@example.org"]
    assert result.warnings == ("dcterms.creator holds contact details and no name",)


def test_qualified_names_are_kept_and_other_tags_are_not_dublin_core():
    elements = (
        ("DC.Creator.PersonalName", "Ann Roe"),
        TITLE,
        ("twitter.title", "Tweet"),
        ("description", "Plain"),
    )
    assert fields(convert(*elements, fallback=False), *"257") == [
        "245 00 $a Tides.",
        "720 __ $a Ann Roe $e author",
    ]
    assert not convert(*elements[2:]).has_dublin_core

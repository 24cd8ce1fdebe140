"""Which of the titles that an input gives is the item's own."""

import pytest

from tests.support.pages import rda, values

KELP = "Kelp beds of the sound"
SITE = ("og:site_name", "Harbour Post")


def window(text):
    return f"<title>{text}</title>"


def titles(*elements):
    result = rda(*elements)
    proper = " ".join(value for code in "ab" for value in values(result, "245", code))
    return [proper.rstrip("./ "), *values(result, "246")]


@pytest.mark.parametrize(
    "elements",
    [
        [window(f"{KELP} | Coast | Harbour Post")],
        [window(f"Harbour Post » Coast » {KELP}")],
        [window(f"{KELP} - Harbour Post")],
        [window(f"{KELP} | Harbour Post - all the news from the northern isles"), SITE],
        [window(f"{KELP} — Skerry - the best place for all who love the sea"), f"<h1>{KELP}</h1>"],
        [window(f"Harbour Post Mobile :: {KELP}"), SITE],
        [window(f"Harbour Post: {KELP}"), SITE, f"<h1>{KELP}</h1>"],
        [window(f"{KELP} : Harbour Post"), SITE],
        [window("Harbour Post"), SITE, f"<h1>{KELP}</h1>"],
        [
            window(f"The Old Harbour Trust - {KELP}"),
            '<h1><a href="/">The Old Harbour Trust</a></h1>',
        ],
        [window(f"Skerry Repository: {KELP}"), f"<h1>{KELP}</h1>"],
        [window(f"{KELP} | The Skerry Island Council"), "<h1>The Skerry Island Council</h1>"],
        [window(f"University of the Northern Isles | {KELP}"), f"<h1>{KELP}</h1>"],
        [window(KELP), ("DC.title", "Skerry Council website"), f"<h1>{KELP}</h1>"],
        [window(KELP), ("DC.title", "www.skerry.org")],
        [window(KELP), ("DC.title", "Press releases"), ("og:title", KELP), f"<h1>{KELP}</h1>"],
        [window("Search results"), ("DC.title", KELP), "<h1>Search results</h1>"],
        [window(f"{KELP} | Shores"), ("DC.title.alternative", KELP)],
        [("DC.title", f"{KELP} /")],
        [("DC.title", f"{KELP} ."), ("DC.title", KELP.upper())],
    ],
)
def test_own_title(elements):
    assert titles(*elements) == [KELP]


@pytest.mark.parametrize("separator", ["_", "-", "｜", "－"])
def test_chinese_title_without_spaces(separator):
    text = separator.join(["海带养殖的历史", "海洋", "北港日报"])
    assert titles(window(text), "<h1>海带养殖的历史</h1>") == ["海带养殖的历史"]


@pytest.mark.parametrize(
    "text",
    ["Kelp beds of the sound - Part 2", "Skerry - Ronay", "海带——北港的历史", "ASP.NET", "P(A|B)"],
)
def test_title_that_is_whole(text):
    assert titles(window(text)) == [text]


def test_short_title_in_the_title_element_does_not_win():
    assert titles(window("KB 7"), ("DC.title", KELP), ("DC.title", "KB 7")) == [KELP, "KB 7"]


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ("Alternate Title: Weed", ["Kelp", "Weed"]),
        ("Subtitle: a survey", ["Kelp : a survey"]),
        ("Kelp: a survey", ["Kelp : a survey"]),
    ],
)
def test_second_title(second, expected):
    assert titles(("DC.title", "Kelp"), ("DC.title", second)) == expected


@pytest.mark.parametrize(
    ("rest", "expected"),
    [("edited by Per Voss", ["edited by Per Voss."]), ("Ann Roe", ["Ann Roe."]), ("Wrack", [])],
)
def test_statement_of_responsibility(rest, expected):
    result = rda(("DC.title", f"Kelp / {rest}"), ("DC.creator", "Roe, Ann"))
    assert values(result, "245", "c") == expected


@pytest.mark.parametrize("stated", ['"Eel ladders"', "« Les anguilles »", '"Eels" or "elvers"'])
def test_quotation_marks_of_a_short_title_are_kept(stated):
    assert values(rda(("DC.title", stated)), "245") == [f"{stated}."]


def test_full_stop_before_the_responsibility_is_removed():
    result = rda(("DC.title", "Eel ladders. / by Ann Roe"), ("DC.creator", "Roe, Ann"))
    assert values(result, "245", "a") == ["Eel ladders /"]

import pytest

from tests.support.pages import fields, meta, rda

SPANISH = ("DC.language", "es")
TRANSLATED = ["245 04 $a Los bosques de algas.", "246 31 $a Kelp beds"]


@pytest.mark.parametrize(
    "titles",
    [
        [
            meta("DC.title", "The kelp beds", lang="en"),
            meta("DC.title", "Los bosques de algas", lang="es"),
        ],
        [("DC.title", "Los bosques de algas"), meta("DC.title", "The kelp beds", lang="en")],
        [("DC.title", "[en] The kelp beds"), ("DC.title", "[es] Los bosques de algas")],
        [("DC.title", "The kelp beds"), ("DC.title", "Los bosques de algas")],
        [
            ("DC.title", "The kelp beds"),
            meta("DC.title.alternative", "Los bosques de algas", lang="es"),
        ],
    ],
)
def test_title_in_the_language_of_the_work_comes_first(titles):
    assert fields(rda(SPANISH, *titles), "24") == TRANSLATED


def test_highwire_gives_the_original_title():
    original = ("citation_title", "Los bosques de algas y sus peces")
    result = rda(SPANISH, ("DC.title", "The kelp beds"), original)
    assert fields(result, "24") == ["245 04 $a Los bosques de algas y sus peces.", TRANSLATED[1]]


def test_variant_in_the_same_language_is_no_parallel_title():
    result = rda(SPANISH, ("DC.title", "Los bosques de algas"), ("DC.title.alternative", "Algas"))
    assert fields(result, "246") == ["246 3_ $a Algas"]


def test_bracketed_word_is_no_language_mark():
    assert fields(rda(("DC.title", "[Map] of Skerry")), "245") == ["245 00 $a [Map] of Skerry."]


@pytest.mark.parametrize(
    ("title", "language", "count"),
    [
        ("A study of kelp", "ger", "2"),
        ("As we may think", "por", "0"),
        ("Die Welt der Algen", "", "4"),
        ("Die casting in Skerry", "eng", "0"),
        ("Les algues", "eng; fre", "4"),
        ("De novo assembly", "dut", "0"),
        ("A harbour", "zxx", "2"),
    ],
)
def test_nonfiling_characters_go_by_the_language_of_the_title(title, language, count):
    (field,) = fields(rda(("DC.title", title), ("DC.language", language)), "245")
    assert field[5] == count

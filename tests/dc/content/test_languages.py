import pytest

from dc2marc import Converter
from dc2marc.dc.values.languages import language_code
from tests.support.pages import TITLE, convert, fields, fixed, meta, rda, values


@pytest.mark.parametrize(
    ("code", "spellings"),
    [
        (
            "eng",
            [
                "en",
                "EN",
                "en_US",
                "en-au",
                "eng,",
                "English",
                "ENGLISH",
                "anglais",
                "en_GB.UTF-8",
                "English (UK)",
            ],
        ),
        ("ger", ["de", "deu", "ger", "Deutsch", "de-CH-1996"]),
        ("fre", ["ISO639-2 fre", "Français", "http://id.loc.gov/vocabulary/iso639-2/fre"]),
        ("chi", ["zh-Hant-TW", "cmn", "中文"]),
        ("heb", ["he", "iw"]),
        ("nor", ["no"]),
        ("", ["other", "xx", "jp", "x-default", "langC", "n/a", "123"]),
    ],
)
def test_language_codes(code, spellings):
    assert {spelling: language_code(spelling) for spelling in spellings} == dict.fromkeys(
        spellings, code
    )


@pytest.mark.parametrize("text", ["en;fr", "en, fr", "English and French", "engfre", "eng fre"])
def test_several_languages_in_one_value(text):
    assert fields(rda(TITLE, ("DC.language", text)), "041") == ["041 __ $a eng $a fre"]


def test_programming_language_is_no_language():
    result = convert(TITLE, ("DC.language", "(SCHEME=Computer) Ada"))
    assert (fixed(result, 35, 37), values(result, "538")) == ("und", ["Programming language: Ada"])


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Die Gezeiten und ihre Folgen für die Schifffahrt zwischen den Inseln", "ger"),
        ("The tides of the northern harbour and their effects", "eng"),
    ],
)
def test_text_settles_a_dispute_with_the_templates_english(title, expected):
    result = Converter().convert_html(
        f'<html lang="de">{meta("DC.title", title)}{meta("DC.language", "en")}'
    )
    assert fixed(result, 35, 37) == expected

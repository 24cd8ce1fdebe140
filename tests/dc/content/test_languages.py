import pytest

from dc2marc import Converter
from dc2marc.dc.values.languages import language_code
from tests.support.pages import TITLE, convert, fields, fixed, meta, rda, unused, values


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
        ("gre", ["Greek", "Greek, Modern (1453-)"]),
        ("grc", ["Greek (Ancient)", "Greek, Ancient (to 1453)"]),
        ("ang", ["Old English", "English, Old (ca. 450-1100)"]),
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


ENGLISH = "We counted the eels that pass the nine weirs of the river, and found fewer than before."
SPANISH = "Contamos las anguilas que pasan por las presas del río, y hay menos que en el pasado."
SPANISH_TITLE = "Las anguilas y las presas del río"


def language(*elements):
    return fixed(rda(*elements), 35, 37)


@pytest.mark.parametrize(
    ("titles", "summaries", "expected"),
    [
        (["Eel ladders"], [ENGLISH], "eng"),
        (["Eel ladders"], [], "und"),
        ([SPANISH_TITLE], [ENGLISH], "spa"),
        ([SPANISH_TITLE], [ENGLISH, SPANISH], "spa"),
        (["Quelques anguilles de Skerry"], [ENGLISH], "und"),
        (["Угри"], [ENGLISH], "und"),
        (["The eels of the river"], [SPANISH], "und"),
        (["The eels of the river"], [ENGLISH, SPANISH], "eng"),
        (["The eels of the river", SPANISH_TITLE], [ENGLISH, SPANISH], "und"),
    ],
)
def test_language_of_a_work_that_states_none(titles, summaries, expected):
    elements = [("DC.title", t) for t in titles] + [("DC.description", s) for s in summaries]
    assert language(*elements) == expected


@pytest.mark.parametrize(
    ("stated", "title", "summary", "expected"),
    [
        (("DC.language", "en_US"), SPANISH_TITLE, SPANISH, "spa"),
        (("DC.language", "en_US"), SPANISH_TITLE, ENGLISH, "eng"),
        (("DC.language", "en_US"), "The eels of the river", SPANISH, "eng"),
        (("DC.language", "ru"), "The eels of the river", ENGLISH, "rus"),
        (("og:locale", "fr_FR"), "The eels of the river", ENGLISH, "eng"),
        (("og:locale", "fr_FR"), "The Lord of the Weirs", "", "fre"),
        (("og:locale", "gl_ES"), SPANISH_TITLE, SPANISH, "glg"),
    ],
)
def test_only_a_plain_default_is_overruled(stated, title, summary, expected):
    assert language(stated, ("DC.title", title), ("DC.description", summary)) == expected


@pytest.mark.parametrize(("kind", "expected"), [("Photograph", "zxx"), ("Sound", "und")])
def test_description_of_a_picture_or_a_recording_is_not_its_language(kind, expected):
    assert language(TITLE, ("DC.description", ENGLISH), ("DC.type", kind)) == expected


@pytest.mark.parametrize(
    ("note", "expected"), [("12 pages, in French", "fre"), ("Abstract in French.", "eng")]
)
def test_note_on_the_language(note, expected):
    assert language(("DC.title", "The eels of the river"), ("DC.description", note)) == expected


@pytest.mark.parametrize("junk", ["other", "NA", "n/a", "not set", "1033", "${lang}_x", "GE"])
def test_token_makes_no_note(junk):
    result = rda(TITLE, ("DC.language", junk))
    assert (fields(result, "041", "546"), unused(result)) == ([], [junk])


def test_sentence_about_the_language_is_a_note_and_gives_the_code():
    result = rda(TITLE, ("DC.language", "Text in German with English summaries"))
    assert fixed(result, 35, 37) == "ger"
    assert values(result, "546")[0].startswith("Text in German with English summaries")


def test_one_language_stated_in_three_ways_is_coded_once():
    ways = [("DC.language", way) for way in ("Turkish", "tur", 'tr scheme="ISO639-1"')]
    assert fields(rda(TITLE, *ways), "041", "546") == ["041 __ $a tur"]

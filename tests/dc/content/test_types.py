import pytest

from dc2marc.dc.tables import table
from tests.support.files import oai, oai_record, only
from tests.support.pages import TITLE, convert, fields, fixed, meta, rda, unused, values


@pytest.mark.parametrize(
    ("types", "leader", "content"),
    [
        (["Research article"], "aa", "text"),
        (["info:eu-repo/semantics/doctoralThesis"], "am", "text"),
        (["http://purl.org/dc/dcmitype/Dataset"], "mm", "computer dataset"),
        (["research data"], "mm", "computer dataset"),
        (["Data management plan"], "am", "text"),
        (["software"], "mm", "computer program"),
        (["Aerial photographs"], "km", "still image"),
        (["Map"], "em", "cartographic image"),
        (["Text,Image"], "am", "text"),
        (["Image", "Moving Image"], "gm", "two-dimensional moving image"),
        (["Collection"], "pc", "unspecified"),
        (["Collection", "Sound"], "ic", "sounds"),
    ],
)
def test_types(types, leader, content):
    result = rda(TITLE, *(("DC.type", value) for value in types))
    assert (result.record.leader[6:8], values(result, "336")) == (leader, [content])


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("info:eu-repo/semantics/bookPart", ["book part"]),
        ("doc-type:masterThesis", ["master thesis"]),
        ("http://purl.org/coar/resource_type/c_6501", ["journal article"]),
        ("info:eu-repo/semantics/publishedVersion", []),
    ],
)
def test_type_from_a_vocabulary_is_written_in_words(value, expected):
    result = convert(TITLE, ("DC.type", value))
    assert (values(result, "655"), unused(result)) == (expected, [] if expected else [value])


def test_every_coar_code_gives_what_its_label_gives():
    def type_fields(stated):
        result = rda(TITLE, ("DC.type", stated))
        return result.record.leader, fields(result, "008", "336", "502", "655")

    for code, label in table("types", "coar").items():
        assert type_fields(f"http://purl.org/coar/resource_type/{code}") == type_fields(label)
    assert type_fields("http://purl.org/coar/resource_type/c_12ce")[0][6] == "g"


@pytest.mark.parametrize(
    ("types", "expected"),
    [
        (["Text", "Other", "PeerReviewed", "published version", "application/pdf"], []),
        (["Text.Serial.Journal"], []),
        (["Image", "Photographs"], ["_7 $a Photographs. $2 lcgft"]),
        (["Thesis - Open Access", "Doctoral"], ["_7 $a Academic theses. $2 lcgft"]),
        (["Rapport technique / Technical Report"], ["_7 $a Technical reports. $2 lcgft"]),
        (["Dataset"], ["_7 $a Data sets. $2 lcgft"]),
        (["Working Paper"], ["_4 $a Working papers."]),
        (["glass plate negatives"], ["_4 $a Glass plate negatives"]),
    ],
)
def test_655_holds_only_real_genres(types, expected):
    result = only(oai(oai_record("a", "".join(f"<dc:type>{t}</dc:type>" for t in types))))
    assert fields(result, "655") == [f"655 {field}" for field in expected]


def test_genre_from_a_thesaurus_keeps_its_source():
    result = rda(TITLE, meta("DC.type", "daguerreotypes", scheme="AAT"))
    assert fields(result, "655") == ["655 _7 $a daguerreotypes $2 aat"]


def test_section_of_a_journal_is_no_genre():
    result = rda(TITLE, ("DC.Type.articleType", "Theses"))
    assert fields(result, "502", "655") == []


def test_narrower_genre_still_counts_as_the_broader_one(crosswalk_file):
    overlay = crosswalk_file('rules:\n  mine: {if: genre = report, to: "590 __ $aReport"}', "rda")
    assert values(convert(TITLE, ("DC.type", "Preprint"), crosswalk=overlay), "590") == ["Report"]


@pytest.mark.parametrize(
    ("date", "level", "dates"),
    [
        ("1997-", "s", "c19979999"),
        ("1901-1910", "s", "d19011910"),
        ("1924-03-20", "m", "s1924    "),
    ],
)
def test_periodical_is_a_serial_but_one_issue_is_not(date, level, dates):
    result = rda(TITLE, ("DC.type", "Periodical"), ("DC.date", date))
    assert (result.record.leader[7], fixed(result, 6, 14)) == (level, dates)

"""What depositors and repositories do to titles, names, notes, rights, subjects and dates."""

import pytest

from tests.support.pages import fields, values
from tests.support.records import ABSTRACT, record


@pytest.mark.parametrize(
    ("stated", "title"),
    [
        ('" Tides of the Orm "', "$a Tides of the Orm."),
        ('"Tides" and "weirs"', '$a "Tides" and "weirs"'),
        ("Tides :A survey , with maps", "$a Tides : $b A survey, with maps."),
        ("Tides†", "$a Tides."),
        ("Tides and . . .", "$a Tides and ..."),
        ("Tides [electronic resource] : a survey", "$a Tides : $b a survey."),
        ("Replication data for: Tides", "$a Replication data for: Tides."),
    ],
)
def test_punctuation_of_a_title(stated, title):
    (field,) = fields(record(title=stated), "245")
    assert field[7:].rstrip(".") == title.rstrip(".")


@pytest.mark.parametrize(
    ("stated", "headings"),
    [
        ("Red Cross", ["710 Red Cross,"]),
        ("陳偉文", ["700 陳偉文,"]),
        ("Roe, ON", ["700 Roe, O. N.,"]),
        ("Ben Poe.", ["700 Poe, Ben,"]),
        ("ОРМОВА ЛЕНА БОРИСОВНА", ["700 Ормова, Лена Борисовна,"]),
        ("Poe, Ben [Orm Univ., Skerry (Wales)]", ["700 Poe, Ben,"]),
        ("Poe, Ben [Orm Univ.] (ORCID:0000000218250097)", ["700 Poe, Ben,"]),
        ("Orm University Archives", ["710 Orm University Archives,"]),
        ("Orm University KelpBaseX Archives", []),
        ("Orm University Repository", []),
        ("Berlin, Germany", []),
        ("ARRAY(0x7f70ab)", []),
    ],
)
def test_contributor(stated, headings):
    result = record(contributor=stated, identifier="https://kelpbasex.example.org/1")
    found = [f"{tag} {name}" for tag in ("700", "710", "720") for name in values(result, tag, "a")]
    assert found == headings


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("Full text of this article is not available in the repository.", "500"),
        ("Texto completo no disponible", "500"),
        ("Click on the DOI link to access the article.", "500"),
        ("Senior project submitted to the Division of Science of Orm College.", "500"),
        ("Orm Experiment Station contribution no. 11-123", "500"),
        ("Ann Roe is a professor of biology at the University of Orm.", "500"),
        ("Volltext nur im Campusnetz verfügbar", "506"),
        ("Compares three engines for full-text search in old newspapers.", "520"),
        ("The Orm is a river whose weirs stop eels.", "520"),
    ],
)
def test_short_description(text, tag):
    result = record(type="Article", creator="Roe, Ann", description=text)
    assert [field[:3] for field in fields(result, "500", "506", "520")] == [tag]


def test_degree_of_a_work_that_is_no_thesis_is_a_note():
    result = record(type="Conference Poster", description=[ABSTRACT, "B.A. (Bachelor of Arts)"])
    assert fields(result, "50") == ["500 __ $a B.A. (Bachelor of Arts)"]


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("Roe & Poe", ["542"]),
        ("Orm University Press", ["542"]),
        ("Courtesy of Orm University", ["540"]),
        ("I have transferred the copyright to the publisher", []),
        ("Disponible uniquement sur le campus", ["506"]),
        ("Nur für Angehörige der Universität zugänglich", ["506"]),
        ("Alleen toegankelijk voor medewerkers", ["506"]),
        ("Disponible solo para fines educativos", ["540"]),
    ],
)
def test_rights(text, tags):
    assert [field[:3] for field in fields(record(rights=text), "506", "54")] == tags


@pytest.mark.parametrize(
    ("stated", "keywords"),
    [
        ("Tide mills, Eel weirs", ["Tide mills", "Eel weirs"]),
        ("Folk songs, Old Norse", ["Folk songs, Old Norse"]),
        (["C60", "C70"], ["C60", "C70"]),
        (["D12", "Q22"], []),
    ],
)
def test_keywords(stated, keywords):
    assert values(record(title="Films of C60", subject=stated), "653", "a") == keywords


@pytest.mark.parametrize(
    ("address", "year"),
    [
        ("https://example.org/cgi/viewcontent.cgi?article=1000", "2015."),
        ("http://hdl.handle.net/1234/5", "[2015?]"),
    ],
)
def test_lone_timestamp_is_read_by_the_platform(address, year):
    assert values(record(date="2015-04-22T19:26:17Z", identifier=address), "264", "c") == [year]


def test_thesis_statement_that_begins_with_the_institution():
    notes = ["Orm University. Dept. of Weirs. Thesis. 1970. M.S.", "Library copy bound with: Eels."]
    result = record(title="Tides and weirs.", creator="Roe, Ann", type="Thesis", description=notes)
    assert fields(result, "245", "50", "520") == [
        "245 10 $a Tides and weirs / $c Ann Roe.",
        "500 __ $a Library copy bound with: Eels.",
        "502 __ $b M.S. $c Orm University $d 1970.",
    ]


def test_subdivision_after_a_name_that_no_list_has():
    result = record(subject="Ormsby, Tarn, Criticism and interpretation.")
    (field,) = fields(result, "6")
    assert field.endswith("$a Ormsby, Tarn $x Criticism and interpretation")


def test_identifiers_of_a_data_package():
    own = ["doi:10.5555/a", "urn:urn:nbn:de:1-2"]
    result = record(type="Dataset", identifier=own, relation=["doi:10.5555/a/1", "doi:10.5555/b"])
    assert values(result, "024", "a") == ["10.5555/a", "urn:nbn:de:1-2"]
    assert values(result, "787", "o") == ["doi:10.5555/b"]


@pytest.mark.parametrize(
    ("title", "stated", "level"),
    [
        ("Data from: Tides of the Orm", "Article", "mm"),
        ("Replication data for: Tides of the Orm", [], "mm"),
        ("Data from: Tides of the Orm", "Sound", "im"),
        ("Data from the Orm tide gauge", "Article", "aa"),
    ],
)
def test_data_of_an_article_are_a_data_set(title, stated, level):
    assert record(title=title, type=stated).record.leader[6:8] == level


@pytest.mark.parametrize(("last", "units"), [("Library", ["Library,"]), ("Denver, Colorado", [])])
def test_place_after_a_body_is_no_subordinate_unit(last, units):
    assert values(record(contributor=f"Orm University. {last}"), "710", "b") == units


def test_related_pubmed_number_is_a_link_to_another_work():
    (field,) = fields(record(relation="PMID:24749626"), "500", "787")
    assert field.startswith("787")


@pytest.mark.parametrize(
    ("kind", "stated", "kept"),
    [
        ("Thesis", ["University of Orm", "Faculty of Law", "Skerry College"], 1),
        ("Thesis", ["Universidade de Orm", "Brasil", "UFO", "Instituto de Artes"], 1),
        ("Article", ["University of Orm", "Department of Weirs"], 1),
        ("Article", ["University of Orm", "Institute of Physics"], 2),
        ("Report", ["Orm University Press", "Department of Health"], 2),
    ],
)
def test_details_of_a_university_are_no_publishers(kind, stated, kept):
    (field,) = fields(record(type=kind, publisher=stated), "264")
    assert [name for name in stated if f"$b {name}" in field] == stated[:kept]


@pytest.mark.parametrize(
    ("types", "formats", "content"),
    [
        (["Lecture", "Video"], [], "two-dimensional moving image"),
        (["Lecture"], ["video/mp4"], "two-dimensional moving image"),
        (["Lecture"], ["video/mp4", "application/pdf"], "text"),
        (["Oral history"], ["audio/mpeg"], "spoken word"),
        (["Oral history", "Text"], ["audio/mpeg"], "text"),
        (["Thesis"], ["audio/mpeg"], "text"),
        (["Recording, musical"], [], "performed music"),
        (["Recording, acoustical"], [], "sounds"),
        (["poster"], [], "text"),
        (["Posters", "Image"], [], "still image"),
    ],
)
def test_medium_of_a_genre(types, formats, content):
    assert values(record(type=types, format=formats), "336", "a") == [content]


def test_recorded_lecture_has_both_genres():
    result = record(type=["Lecture", "Sound"])
    assert sorted(values(result, "655", "a")) == ["Lectures.", "Sound recordings."]


def test_default_type_of_digital_commons_yields_to_a_recording():
    address = "https://example.org/cgi/viewcontent.cgi?article=1"
    result = record(type="text", format="audio/mpeg", identifier=address)
    assert values(result, "336", "a") == ["sounds"]


@pytest.mark.parametrize(
    ("stated", "genre"),
    [("poster", "Posters."), ("Conference Paper/ Talk", "Conference papers and proceedings.")],
)
def test_genre(stated, genre):
    assert values(record(type=stated), "655", "a") == [genre]


@pytest.mark.parametrize(
    ("stated", "headings"),
    [
        ("Boston, MA", []),
        ("Jackson, MA", ["Jackson, M. A., $e contributor."]),
        ("Roe, Ann/Poe, Ben", ["Roe, Ann, $e contributor.", "Poe, Ben, $e contributor."]),
        ("Donated by Ann Roe", ["Roe, Ann, $e donor."]),
        ("Transcribed by Ann Roe", ["Roe, Ann, $e transcriber."]),
        ("Roe, Ann (professor directing thesis)", ["Roe, Ann, $e degree supervisor."]),
        ("ANR-15-CE23-0001,TIDE,Marées(2015)", []),
    ],
)
def test_contributor_with_role(stated, headings):
    found = fields(record(contributor=stated), "700", "710", "720")
    assert [field[10:].partition(" $4")[0] for field in found] == headings


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("Presented on March 4, 2019 at 3:00 p.m. in the Weir Building.", "500"),
        ("Presented on March 4, 2019, this talk surveys the weirs.", "520"),
        ("Scale 1:125,000", "500"),
        ("Relief shown by contours.", "500"),
        ("Ann Roe, Major Professor; Ben Poe, Committee Member.", "500"),
        ("If you are the author of this work and wish to have it removed, write to us.", "500"),
        ("The library has determined that this item is in the public domain.", "540"),
        ("Tides / Ann Roe -- Kelp / Ben Poe", "505"),
    ],
)
def test_note_that_is_no_summary(text, tag):
    assert [field[:3] for field in fields(record(description=text), "50", "52", "54")] == [tag]


def test_keywords_at_the_end_of_an_abstract_are_subjects():
    result = record(description=f"{ABSTRACT} Keywords: eels, fish ladders.", subject="Eels")
    assert values(result, "520", "a") == [ABSTRACT]
    assert sorted(map(str.lower, values(result, "653", "a"))) == ["eels", "fish ladders"]


def test_subjects_of_pure():
    result = record(subject=["/dk/atira/pure/subjectarea/asjc/1900/1910", "name=Oceanography"])
    assert values(result, "653", "a") == ["Oceanography"]


@pytest.mark.parametrize(
    ("elements", "host"),
    [
        (
            {"description": "88 Orm L. Rev. 1201 (2010)"},
            "$t Orm L. Rev. $g Vol. 88 (2010), p. 1201",
        ),
        (
            {
                "type": "Conference papers",
                "source": "Shore Days, Jun 2017, Paris, France. pp.12-24",
            },
            "$t Shore Days $g (2017), p. 12-24",
        ),
    ],
)
def test_host_in_the_styles_of_law_reviews_and_hal(elements, host):
    assert [field[7:] for field in fields(record(**elements), "773")] == [host]


def test_advisor_within_a_thesis_statement():
    note = "University of Orm Ph.D. dissertation. May 2014. Advisor: Ann B. Roe. 1 computer file."
    assert fields(record(description=note), "700") == [
        "700 1_ $a Roe, Ann B., $e degree supervisor. $4 dgs"
    ]


def test_file_with_the_handle_of_the_item_is_its_full_text():
    file = "http://example.org/bitstream/1234/5/1/tides.pdf"
    result = record(identifier="http://hdl.handle.net/1234/5", description=file)
    assert f"856 40 $3 Full text $u {file}" in fields(result, "856")

import pytest

from tests.support.pages import TITLE, convert, fields, meta, rda, values


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("tides; law, maritime", ["tides", "law, maritime"]),
        ("tides, kelp, storms,", ["tides", "kelp", "storms"]),
        ("tides,kelp", ["tides", "kelp"]),
        ("oars, boats, Regatta 2016", ["oars", "boats", "Regatta 2016"]),
        ("oars,2019,2,4-D", ["oars", "2,4-D", "2019"]),
        ("Tides, Atmospheric", ["Tides, Atmospheric"]),
        ("Tides, Kelp, and Storms", ["Tides, Kelp, and Storms"]),
        ("Roe, Ann, 1901-1980", ["Roe, Ann, 1901-1980"]),
        ("kelp (brown, large), tides, storms", ["kelp (brown, large)", "tides", "storms"]),
    ],
)
def test_subject_lists(value, expected):
    assert values(convert(TITLE, ("DC.subject", value)), "653") == expected


def test_lcsh_subdivisions():
    heading = "Harbors, Tidal -- Law and legislation--Wales--19th century--Maps"
    assert fields(rda(TITLE, ("DC.subject.lcsh", heading)), "65") == [
        "650 _0 $a Harbors, Tidal $x Law and legislation $z Wales $y 19th century $v Maps"
    ]


@pytest.mark.parametrize(
    ("scheme", "value", "expected"),
    [
        ("DDC", "ddc:551.46", ["082 04 $a 551.46"]),
        ("DDC", "620 Engineering", ["082 04 $a 620", "653 __ $a Engineering"]),
        ("DDC", "Social sciences", ["653 __ $a Social sciences"]),
        ("LCC", "GC301 .R64 1997", ["050 _4 $a GC301 .R64 1997"]),
        ("LCC", "GC Oceanography", ["050 _4 $a GC", "653 __ $a Oceanography"]),
        ("LCC", "Science", ["653 __ $a Science"]),
    ],
)
def test_only_class_numbers_go_in_class_fields(scheme, value, expected):
    result = convert(TITLE, meta("DC.subject", value, scheme=scheme))
    assert fields(result, "05", "08", "65") == expected


def subject_fields(*subjects, others=()):
    stated = [("DC.subject", s) if not s.startswith("<") else s for s in subjects]
    return fields(rda(TITLE, *stated, *others), "05", "08", "60", "61", "650", "651", "653")


def keywords(*subjects, others=()):
    return [field.removeprefix("653 __ $a ") for field in subject_fields(*subjects, others=others)]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("Enguias. Açudes. Escadas de peixes.", ["Enguias", "Açudes", "Escadas de peixes"]),
        ("Brasil. Enguias. Rio S. Francisco.", ["Brasil", "Enguias", "Rio S. Francisco"]),
        ("eels, weirs.>>>anguilas, presas.", ["eels", "weirs", "anguilas", "presas"]),
        ("Eels|Weirs, Tidal", ["Eels", "Weirs, Tidal"]),
        ("Anguilles - Barrages - Moulins", ["Anguilles", "Barrages", "Moulins"]),
        ("Keywords: eels • weirs", ["eels", "weirs"]),
        ("[pt] ENGUIAS", ["ENGUIAS"]),
        ("Earth Science > Oceans > Kelp, Giant", ["Kelp, Giant"]),
        ("FIELDS::Botany::Other", ["Botany"]),
        ("[SDV.BID]Life Sciences [q-bio]/Biodiversity", ["Biodiversity"]),
        ("060205 Marine Ecology", ["Marine Ecology"]),
        ("Q22 - Fishery", ["Fishery"]),
        (
            "a, b1, kelp, eels, Ann Roe, Jr., and weirs",
            ["a", "b1", "kelp", "eels", "Ann Roe, Jr.", "weirs"],
        ),
    ],
)
def test_lists_in_other_styles(value, expected):
    assert keywords(value) == expected


@pytest.mark.parametrize(
    "value",
    [
        "Wales. Office of Weirs. Eel Unit",
        "Bible. Psalms. Selections",
        "St. Orm vs. Mt. Skerry Inc.",
        "Orm, Battle of, 1801",
        "Orm War, 1801-1830, Eel fishers",
        "Physics - Tides",
        "std::vector",
        "T Cells",
        "CD44 Antigens",
        "100 Years War",
        "diagnosis/therapy",
        "Turkey",
        "Education (India)",
        "Skerry Theatre (Denver, Colo.)",
        "B12",
        "Mesh: refinement",
        "Dewey: life",
        "R",
        "H5N1",
        "COVID-19",
        "1939-1945",
        "Open Access",
        "JEL classification",
    ],
)
def test_keyword_that_stays_as_it_is(value):
    assert keywords(value) == [value]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("info:mesh/Eels, Electric", ["650 _2 $a Eels, Electric"]),
        ("MESH: Kenya", ["651 _2 $a Kenya"]),
        (
            meta("DC.subject", "*Eels/genetics/*physiology", scheme="MeSH"),
            ["650 _2 $a Eels $x genetics", "650 _2 $a Eels $x physiology"],
        ),
        (meta("DC.subject", "HIV/AIDS", scheme="MeSH"), ["650 _2 $a HIV/AIDS"]),
        ("Eels/growth & development", ["650 _4 $a Eels $x growth & development"]),
        ("info:eu-repo/classification/ddc/597.4", ["082 04 $a 597.4"]),
        ("info:eu-repo/classification/local/Weirs", ["653 __ $a Weirs"]),
        ("DDC::500 | Naturwissenschaften::590 | Tiere", ["082 04 $a 590", "653 __ $a Tiere"]),
        ("590 Animals (Zoology)", ["082 04 $a 590", "653 __ $a Animals (Zoology)"]),
        ("УДК 597.5", ["080 __ $a 597.5"]),
        (
            "SH Aquaculture. Fisheries. Angling",
            ["050 _4 $a SH", "653 __ $a Aquaculture. Fisheries. Angling"],
        ),
        (
            "Eels [http://id.loc.gov/authorities/subjects/sh00000001]",
            ["650 _0 $a Eels $0 http://id.loc.gov/authorities/subjects/sh00000001"],
        ),
        (
            "Eels (http://id.worldcat.org/fast/1)",
            ["650 _7 $a Eels $2 fast $0 http://id.worldcat.org/fast/1"],
        ),
    ],
)
def test_schemes(value, expected):
    assert subject_fields(value) == expected


def test_one_known_lc_class_shows_what_the_others_are():
    assert subject_fields("QL Zoology", "GC0300 Tidal currents")[:2] == [
        "050 _4 $a QL",
        "050 _4 $a GC300",
    ]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("Roe, Ann, 1901-1980--Diaries.", "600 14 $a Roe, Ann, $d 1901-1980 $v Diaries"),
        ("Roe, Ann, 1948---Diaries", "600 14 $a Roe, Ann, $d 1948- $v Diaries"),
        (
            "Roe, Ann, Criticism and interpretation.",
            "600 14 $a Roe, Ann $x Criticism and interpretation",
        ),
        ("Art, Christian--History", "650 _4 $a Art, Christian $x History"),
        ("Steel, Structural--Fatigue", "650 _4 $a Steel, Structural $x Fatigue"),
        ("Poetry, Japanese, 1868-1912", "653 __ $a Poetry, Japanese, 1868-1912"),
        ("Paris, France, 1900-1950", "653 __ $a Paris, France, 1900-1950"),
        ("Scotland--History", "651 _4 $a Scotland $x History"),
        ("Ormby (Colo.)", "651 _4 $a Ormby (Colo.)"),
        ("Lincoln--Assassination", "650 _4 $a Lincoln $x Assassination"),
        ("Piers - Ontario - Toronto", "650 _4 $a Piers $z Ontario $z Toronto"),
        ("Eels--Orm River--Reading", "650 _4 $a Eels $z Orm River $x Reading"),
        ("Orm Eel Society--History", "610 24 $a Orm Eel Society $x History"),
        ("University of Orm--Toronto--History", "610 24 $a University of Orm–Toronto $x History"),
        ("Church and state--Wales", "650 _4 $a Church and state $z Wales"),
    ],
)
def test_kinds_of_heading(value, expected):
    assert subject_fields(value) == [expected]


@pytest.mark.parametrize(
    "value",
    [
        "35B06",
        "Primary 55P47",
        "03.65.Ud",
        "H.5.2",
        "TA1-2040",
        "JEL: Q22",
        "info:eu-repo/classification/cti/7",
        "4711",
        "pmid:12345678",
        "https://example.org/terms/4",
        "Research Article",
        "Thesis (PhD)",
        "Uncategorized",
        "Ida Tarn",
        "Orm Press",
        "Journal of Weirs",
    ],
)
def test_what_is_not_a_subject_is_kept_only_by_lc(value):
    names = ("DC.creator", "Tarn, Ida"), ("DC.publisher", "Orm Press")
    assert keywords(value, "Eels", others=names) == ["Eels"]
    assert value in values(convert(TITLE, ("DC.subject", value), *names), "653")


@pytest.mark.parametrize(
    ("subjects", "expected"),
    [
        (["Q22", "Q25", "Eels"], ["Eels"]),
        (["Zoology", "QL"], ["Zoology"]),
        (["Research"], []),
        (["Research", "Eels"], ["Research", "Eels"]),
        (["Eel ladders", "eel-ladders.", "C", "C++", "C#"], ["Eel ladders", "C", "C++", "C#"]),
        (["Eels", "info:mesh/Eels"], ["650 _2 $a Eels"]),
    ],
)
def test_subjects_are_judged_by_their_neighbours(subjects, expected):
    assert keywords(*subjects) == expected


def test_licence_among_the_subjects_is_a_rights_statement():
    result = rda(TITLE, ("DC.subject", "cc-by-sa"))
    assert fields(result, "540", "653") == [
        "540 __ $a Creative Commons Attribution-ShareAlike (CC BY-SA)"
    ]


def test_title_is_not_a_subject():
    title = "Eels - a survey of the weirs - part one"
    assert values(rda(("DC.title", title), ("DC.subject", title)), "653") == []


def test_longer_list_of_the_same_keywords_is_preferred():
    listed = [("citation_keywords", "eels"), ("citation_keywords", "weirs")]
    assert keywords("weirs", others=listed) == ["eels", "weirs"]
    assert keywords("mills", others=listed) == ["mills"]


def test_author_is_a_subject_if_the_title_names_her():
    result = rda(
        ("DC.title", "Ida Tarn at sea"), ("DC.creator", "Tarn, Ida"), ("DC.subject", "Ida Tarn")
    )
    assert values(result, "653") == ["Ida Tarn"]

"""Recognising a thesis, and its degree, grantor and year."""

import pytest

from dc2marc.dc.values.degrees import read_thesis_statement
from tests.support.pages import TITLE, fields, rda, values
from tests.support.records import ABSTRACT, record

DOCTORAL, MASTERS, BACHELORS = "doctoral thesis", "master's thesis", "bachelor's thesis"


@pytest.mark.parametrize(
    ("text", "facts"),
    [
        (
            "Thesis (Ph. D.)--University of Skerry, Dept. of Tides, 1999.",
            (DOCTORAL, "Ph. D.", "University of Skerry", "1999"),
        ),
        (
            "Thesis (M.A.)--University of Skerry, Northport, 1971",
            (MASTERS, "M.A.", "University of Skerry, Northport", "1971"),
        ),
        (
            "Thesis (MSc (Botany))--Skerry University, 2008.",
            (MASTERS, "MSc (Botany)", "Skerry University", "2008"),
        ),
        ("Thesis (B.S.)--Ormtech, 1950.", (BACHELORS, "B.S.", "Ormtech", "1950")),
        (
            "Thesis: S.M., Orm Institute of Technology, Department of Tides, 2014.",
            (MASTERS, "S.M.", "Orm Institute of Technology", "2014"),
        ),
        (
            "A thesis submitted to the Faculty of Science of the University of the Orm in "
            "partial fulfilment of the requirements for the degree of Doctor of Philosophy",
            (DOCTORAL, "Doctor of Philosophy", "University of the Orm", ""),
        ),
        (
            "Submitted in partial fulfillment of the requirements for the degree of Master of "
            "Arts at St. Olaf's College, May 2003",
            (MASTERS, "Master of Arts", "St. Olaf's College", "2003"),
        ),
        (
            "University of Skerry Ph.D. dissertation. May 2010.",
            (DOCTORAL, "Ph.D.", "University of Skerry", "2010"),
        ),
        (
            "Dissertação (mestrado) - Universidade Federal do Orme, Centro de Marés, 2010",
            (MASTERS, "Mestrado", "Universidade Federal do Orme", "2010"),
        ),
        (
            "Tese de doutoramento em Biologia apresentada à Faculdade de Ciências da "
            "Universidade do Orme",
            (DOCTORAL, "", "Universidade do Orme", ""),
        ),
        (
            "Tesis doctoral inédita leída en la Universidad Autónoma de Orma, Facultad de "
            "Ciencias. Fecha de lectura: 3-4-2012",
            (DOCTORAL, "", "Universidad Autónoma de Orma", "2012"),
        ),
        (
            "Thèse de doctorat, Université de l'Orme, 2005",
            (DOCTORAL, "", "Université de l'Orme", "2005"),
        ),
        (
            "Dissertation, Technische Universität Ormstadt, 2016",
            ("", "", "Technische Universität Ormstadt", "2016"),
        ),
        (
            "Ph. D. University of Skerry--Northport 2008.",
            (DOCTORAL, "Ph. D.", "University of Skerry--Northport", "2008"),
        ),
        ("Ormstadt, Univ., Diss., 2005", ("", "", "", "2005")),
        ("Master's thesis", (MASTERS, "", "", "")),
    ],
)
def test_thesis_statement(text, facts):
    read = read_thesis_statement(text)
    assert (read.level, read.degree, read.institution, read.year) == facts


@pytest.mark.parametrize(
    "text",
    [
        "This thesis examines the University of Skerry.",
        "Doctoral thesis on the eels of the Orm.",
        "Dissertation sur la nature du feu",
        "Thesis: that eels climb better by night than by day.",
        "Synthesis, structure and uses of kelp at Skerry University",
        "Hypothesis: eels at Skerry University climb by night.",
    ],
)
def test_text_that_only_mentions_a_thesis(text):
    assert read_thesis_statement(text) is None


def test_statement_becomes_a_structured_note():
    text = "Thesis (M.S.)--University of Skerry, 1970."
    result = record(description=(text, ABSTRACT), date="2012")
    assert fields(result, "50") == ["502 __ $b M.S. $c University of Skerry $d 1970."]
    assert values(result, "520") == [ABSTRACT]
    assert values(record(description=text, using="lc"), "502") == [text]


@pytest.mark.parametrize(
    ("elements", "degree"),
    [
        ({"description": "Degree: Doctor of Philosophy"}, "Doctor of Philosophy"),
        ({"description": "Master of Science"}, "Master of Science"),
        ({"description": "MSW", "type": "Thesis"}, "MSW"),
        ({"description": ("Doctoral", "Ph.D."), "type": "Thesis"}, "Ph.D."),
        ({"description": "Masters", "type": "Thesis"}, "Master's thesis"),
        ({"type": "Thesis (PhD)"}, "PhD"),
        ({"type": "Dissertação"}, "Master's thesis"),
        ({"source": "Doctoral Dissertations", "type": "text"}, "Doctoral thesis"),
        ({"identifier": "Roe, Ann (2009) Tides. MPhil thesis, University of Skerry."}, "MPhil"),
    ],
)
def test_degree(elements, degree):
    result = record(date="2009", **elements)
    assert values(result, "502", "b") == [degree]
    assert not fields(result, "520")


@pytest.mark.parametrize(
    "elements",
    [
        {"description": "MS"},
        {"description": "Grado: 5"},
        {"description": "Grantor: Ben Poe"},
        {"description": "This thesis is about eels."},
        {"description": "PhD thesis, University of Skerry", "type": "Dataset"},
        {"source": "Theses and Dissertations", "type": "Article"},
        {"relation": "The Ninety-five Theses"},
    ],
)
def test_too_little_evidence_of_a_thesis(elements):
    assert not fields(record(**elements), "502")


def test_summary_counts_with_other_evidence():
    text = "This dissertation is about eels."
    result = record(description=text, identifier="https://example.org/etd/4")
    assert fields(result, "502")
    assert values(result, "520") == [text]


@pytest.mark.parametrize(
    ("elements", "grantors"),
    [
        ({"publisher": "University of Skerry. Department of Tides"}, ["University of Skerry"]),
        ({"publisher": "Northport : Skerry State University"}, ["Skerry State University"]),
        ({"contributor": "Universidade do Orme"}, ["Universidade do Orme"]),
        ({"publisher": ("Orm University Libraries", "Skerry College")}, ["Skerry College"]),
        ({"publisher": "ScholarWorks@Skerry University"}, []),
        ({"publisher": "Skerry University Press"}, []),
        ({"publisher": "College of Engineering"}, []),
        ({"contributor": "Poe, Ben (Tides, Orm University)"}, []),
        ({"contributor": "Orm University", "publisher": "Skerry University"}, []),
    ],
)
def test_grantor(elements, grantors):
    assert values(record(type="Thesis", date="2009", **elements), "502", "c") == grantors


@pytest.mark.parametrize(
    "landing_page",
    [
        ("DC.relation", "https://example.org/12/"),
        '<link rel="canonical" href="https://example.org/12/">',
    ],
)
def test_eprints_thesis(landing_page):
    result = rda(
        TITLE,
        landing_page,
        ("DC.identifier", "https://example.org/12/1/tides.pdf"),
        ("DC.identifier", "Roe, Ann (2009) Tides. PhD thesis, USK Press."),
        ("DC.type", "Thesis"),
        ("DC.date", "2009"),
        ("eprints.thesis_type", "phd"),
        ("eprints.institution", "University of Skerry"),
    )
    assert fields(result, "02", "50", "7") == [
        "502 __ $b PhD $c University of Skerry $d 2009.",
        "710 2_ $a University of Skerry, $e degree granting institution. $4 dgg",
    ]
    assert values(result, "856", "u") == [
        "https://example.org/12/",
        "https://example.org/12/1/tides.pdf",
    ]

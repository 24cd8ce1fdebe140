"""How the JSON of each agency is read."""

import pytest

from tests.support.doi import (
    ABSTRACT,
    ARTICLE,
    CC_BY,
    DATA_DOI,
    DATASET,
    ORCID,
    SKELETON,
    filled,
    from_doi,
    work,
)
from tests.support.pages import fields, values

ISBNS = [
    {"type": "print", "value": "9780000000002"},
    {"type": "electronic", "value": "9780000000019"},
]
ODD_VALUES = None, 7, "text", [None, 7, [], {"name": [], "date-parts": [{}]}], {"title": {}}


@pytest.fixture
def crossref(doi_services):
    def convert(**changes):
        doi_services.crossref(work({key.replace("_", "-"): v for key, v in changes.items()}))
        return from_doi()

    return convert


def test_markup_is_removed(crossref):
    formula = "<mml:math><mml:msup><mml:mi>x</mml:mi><mml:mn>2</mml:mn></mml:msup></mml:math>"
    section = "<jats:sec>\n <jats:title>{}</jats:title>\n <jats:p>{}</jats:p>\n</jats:sec>".format
    result = crossref(
        title=[f"CO\n  <sub>2</sub>\n  in\n  <i>Fucus</i>\n  , and {formula} &amp; more"],
        abstract="<jats:title>ABSTRACT</jats:title>"
        + section("Aim", "Ebb.")
        + section("End", "No."),
    )
    assert values(result, "245") == ["CO₂ in Fucus, and x² & more."]
    assert values(result, "520") == ["Aim: Ebb. End: No."]


@pytest.mark.parametrize(
    "licence",
    [
        {"URL": CC_BY, "content-version": "tdm"},
        {"URL": CC_BY, "content-version": "am"},
        {"URL": CC_BY, "content-version": "vor", "start": {"date-parts": [[2026, 1, 2]]}},
        {"URL": "https://press.example/terms", "content-version": "vor"},
    ],
)
def test_other_terms_are_no_licence(crossref, licence):
    assert not fields(crossref(license=[licence]), "540")


def test_names_of_each_sort(crossref):
    authors = [{"given": "Cy", "family": "Roe", "suffix": "Jr."}, {"name": "Weir Watch"}]
    assert fields(crossref(author=authors, editor=ARTICLE["author"]), "1", "70", "71") == [
        "100 1_ $a Roe, Cy, $c Jr., $e author. $4 aut",
        "710 2_ $a Weir Watch, $e author. $4 aut",
    ]


def test_a_chapter_is_in_its_book_and_not_in_the_series(crossref):
    titles = ["Notes on Water", "Weirs"]
    result = crossref(type="book-chapter", container_title=titles, isbn_type=ISBNS, issue=None)
    assert fields(result, "020", "773") == ["773 0_ $t Weirs $g (2011), p. 5-9 $z 9780000000019"]


def test_a_book_has_its_editors_and_its_online_isbn(crossref):
    result = crossref(type="edited-book", author=[], editor=ARTICLE["author"][1:], isbn_type=ISBNS)
    assert fields(result, "020", "700", "773") == [
        "020 __ $a 9780000000019",
        "700 1_ $a Orm, Bo, $e editor. $4 edt",
    ]


def test_a_thesis_is_dated_by_its_approval(crossref):
    result = crossref(
        type="dissertation",
        issued={"date-parts": [[None]]},
        approved={"date-parts": [[2020, 5, 25]]},
        degree=["PhD"],
        institution=[{"name": "Skerry University"}],
    )
    assert fields(result, "502", "773") == ["502 __ $b PhD $c Skerry University $d 2020."]


def test_datacite_fills_a_page(doi_services):
    result = filled(("DC.title", "Gauge readings from Skerry"), ("DC.identifier", DATA_DOI))
    assert result.record.leader[6] == "m"
    assert fields(result, "100", "653", "710") == [
        f"100 1_ $a Roe, Ann, $e author. $4 aut $1 {ORCID}",
        "653 __ $a tide gauges",
        "710 2_ $a Weir Watch, $e author. $4 aut",
    ]
    assert (values(result, "520"), values(result, "540", "u")) == ([ABSTRACT], [CC_BY])
    assert not doi_services.asked("/works/")


@pytest.mark.parametrize(
    "host",
    [
        {"container": {"type": "Journal", "title": "Weirs", "volume": "4"}},
        {
            "relatedItems": [
                {"relationType": "IsPublishedIn", "titles": [{"title": "Weirs"}], "volume": "4"}
            ]
        },
    ],
)
def test_datacite_names_a_host(doi_services, host):
    types, publisher = {"resourceTypeGeneral": "JournalArticle"}, {"name": "Orm Books"}
    doi_services.datacite(types=types, publisher=publisher, **host)
    result = from_doi(DATA_DOI)
    assert fields(result, "773") == ["773 0_ $t Weirs $g Vol. 4 (2019)"]
    assert values(result, "264", "b") == ["Orm Books,"]


def test_a_page_gets_both_ends_of_datacites_pages(doi_services):
    host = {"type": "Journal", "title": "Weirs", "firstPage": "5", "lastPage": "9"}
    doi_services.datacite(types={"resourceTypeGeneral": "JournalArticle"}, container=host)
    result = filled(("DC.title", "Gauge readings from Skerry"), ("DC.identifier", DATA_DOI))
    assert fields(result, "773") == ["773 0_ $t Weirs $g (2019), p. 5-9"]


def test_a_host_without_a_name_is_not_added(doi_services):
    doi_services.crossref(work({"container-title": []}))
    assert not fields(filled(*SKELETON), "773")


@pytest.mark.parametrize("odd", ODD_VALUES)
def test_values_of_the_wrong_type_do_no_harm(doi_services, odd):
    doi_services.crossref(work({key: odd for key in ARTICLE if key not in ("DOI", "type")}))
    doi_services.datacite(**{key: odd for key in (*DATASET, "relatedItems") if key != "doi"})
    assert [from_doi().status, from_doi(DATA_DOI).status] == ["converted", "converted"]

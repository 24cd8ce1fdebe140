"""Only the item's own DOI is asked about, and only a record of the same work is used."""

import pytest

from tests.support.doi import DOI, SKELETON, TITLE, filled, work
from tests.support.pages import fields, rda

OWN_DOI = "DC.identifier", DOI
AUTHOR = "DC.creator", "Orm, B."


@pytest.mark.parametrize(
    ("own", "registered", "more"),
    [
        ("TIDES OF THE SKERRY ÉSTUARY.", "Tides of the <i>Skerry</i> estuary", ()),
        (f"{TITLE}: a survey", TITLE, ()),
        (TITLE, f"{TITLE}: a survey", ()),
        ("Tides of the Skerry est…", TITLE, ()),
        ("Tides", "Tides: a survey", (AUTHOR,)),
        ("Tides of the Skerry estaury", TITLE, (AUTHOR,)),
    ],
)
def test_titles_that_agree(doi_services, own, registered, more):
    doi_services.crossref(work({"title": [registered]}))
    assert fields(filled(("DC.title", own), OWN_DOI, *more), "773")


@pytest.mark.parametrize(
    ("own", "changes", "more"),
    [
        (TITLE, {"title": ["Journal of Weirs"], "type": "journal"}, ()),
        (TITLE, {"title": []}, ()),
        (TITLE, {"type": "book"}, (("DC.type", "chapter"),)),
        (f"Correction: {TITLE}", {}, (AUTHOR,)),
        (f"{TITLE}, part II", {"title": [f"{TITLE}, part I"]}, (AUTHOR,)),
        (f"{TITLE}: winter", {"subtitle": ["summer"]}, (AUTHOR,)),
        (f"{TITLE}: a reply", {}, (("DC.creator", "Roe, Cy"),)),
        ("Weirs: a history", {"title": ["Weirs"]}, ()),
        ("Gauges", {}, (("DC.title.alternative", TITLE),)),
    ],
)
def test_another_work_gives_nothing(doi_services, own, changes, more):
    doi_services.crossref(work(changes))
    source = ("DC.title", own), OWN_DOI, *more
    result = filled(*source)
    assert result.record == rda(*source).record
    assert "another work" in result.warnings[-1]
    assert not result.is_provisional


def test_the_doi_of_a_related_work_is_not_asked_about(doi_services):
    filled(("DC.title", TITLE), ("DC.relation.references", DOI), ("DC.relation.isPartOf", DOI))
    assert not doi_services.server.requests


def test_the_own_doi_is_found_after_that_of_the_book(doi_services):
    doi_services.crossref(work({"title": ["Weirs"], "type": "book"}), doi="10.5555/book")
    result = filled(("DC.identifier", "10.5555/book"), *SKELETON)
    assert fields(result, "773")
    assert not result.warnings

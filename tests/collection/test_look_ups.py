"""A collection's settings for DOIs, authorities and the catalogue."""

import shutil

import pytest

from dc2marc.collection.records.common_values import accept_candidate, remove_replacement
from dc2marc.collection.records.editing import leave_out
from dc2marc.errors import UsageError
from tests.collection.cataloguer import complete
from tests.support import doi
from tests.support.catalogue import catalogued, marcxml, sru_hits
from tests.support.server import respond

WITH_DOI = f"<d:identifier>doi:{doi.DOI}</d:identifier>"
THEIRS = catalogued("77", "245 10 $aGulls.", "856 40 $uhttps://example.org/items/2")


def test_doi_fills_stored_records_and_an_outage_makes_none_poorer(ann, repository, doi_services):
    repository.change(4, doi.TITLE, WITH_DOI)
    ann.harvest()
    number = ann.details(4).listed.control_number
    ann.set(doi=True)
    (host,) = ann.lines("773", number=4)
    assert "Journal of Weirs" in host
    assert (ann.details(4).listed.control_number, ann.reasons(4)) == (number, [])
    shutil.rmtree(doi_services.cache_directory)
    doi_services.crossref(respond("", 503))
    ann.set(crosswalk_settings={"agency": "YyU"})
    assert ann.lines("003", "773", number=4) == ["003 XxU", host]
    doi_services.crossref(doi.work())
    ann.harvest()
    assert ann.lines("003", "773", number=4) == ["003 YyU", host]


def test_doi_whose_page_refuses_us_gives_a_record(ann, doi_services):
    doi_services.server.at(f"/{doi.DOI}", respond("", 403))
    ann.set(doi=True)
    ann.add("pages", f"https://doi.org/{doi.DOI}")
    assert ann.harvest() == []
    assert ann.titles() == [doi.TITLE]


def test_accepted_heading_is_linked_throughout(ann, repository, dc2marc, tmp_path):
    def load(*headings):
        records = (
            catalogued(
                f"n{number}", "003 XxU", f"100 1_ {heading}", leader="00000nz  a2200000n  4500"
            )
            for number, heading in enumerate(headings)
        )
        (tmp_path / "names.xml").write_text(
            f"<collection>{''.join(map(marcxml, records))}</collection>"
        )
        assert dc2marc("authorities", "add", "own.authorities", "names.xml").returncode == 0

    load("$aQuennell, Tobias")
    ann.set(authorities=str(tmp_path / "own.authorities"))
    assert ann.reasons() == []
    load("$aMarwick, Isolde,$d1931-2004")
    assert (ann.map(), ann.reasons()) == (3, ["heading"])
    (candidate,) = ann.details().candidates
    accepted = accept_candidate(ann.collection, candidate)
    repository.change(4, "Seals", complete(4))
    ann.harvest()
    for number in (1, 4):
        (heading,) = ann.lines("100", number=number)
        assert ("$d 1931-2004" in heading, "$0" in heading, ann.reasons(number)) == (True, True, [])
    remove_replacement(ann.collection, accepted)
    ann.map()
    assert ann.reasons() == ["heading"]


def test_missing_index_is_refused(ann, tmp_path):
    with pytest.raises(UsageError, match="missing"):
        ann.set(authorities=str(tmp_path / "missing.authorities"))


def test_match_in_the_catalogue_needs_review_and_is_not_asked_for_twice(ann, repository, server):
    ann.set(catalogue=server.at("/sru", sru_hits(marcxml(THEIRS))))
    (row,) = ann.rows(needs_review=True)
    assert "the catalogue has it as record 77" in row.open_reasons[0].text
    requests = len(server.requests)
    ann.set(skip_duplicates=True)
    assert (ann.titles(status="left-out"), len(server.requests)) == (["Gulls"], requests)
    leave_out(ann.collection, row.number, is_left_out=False)
    ann.set(crosswalk_settings={"agency": "YyU"})
    assert len(ann.deliver()) == 3


def test_cataloguers_choice_to_leave_out_outlasts_the_option(ann, repository, server):
    ann.set(catalogue=server.at("/sru", sru_hits(marcxml(THEIRS))))
    leave_out(ann.collection, 2)
    ann.set(skip_duplicates=True)
    ann.set(skip_duplicates=False)
    assert ann.titles(status="left-out") == ["Gulls"]
    ann.set(skip_duplicates=True)
    leave_out(ann.collection, 2, is_left_out=False)
    ann.set(crosswalk_settings={"agency": "YyU"})
    assert ann.titles(status="left-out") == []


def test_catalogue_that_is_down_costs_no_record_and_is_asked_again(ann, repository, server):
    ann.set(catalogue=server.at("/sru", respond("", 404)), holds_back=True)
    assert (ann.reasons(2), len(ann.deliver())) == (["unchecked"], 3)
    server.at("/sru", sru_hits(marcxml(THEIRS)))
    ann.harvest()
    assert (ann.reasons(1), ann.reasons(2)) == ([], ["catalogue"])
    server.at("/sru", respond("", 404))
    repository.change(2, "Gulls", complete(2, date="1998"))
    ann.harvest()
    assert ann.reasons(2) == ["catalogue", "unchecked"]


def test_catalogue_from_the_workbench_is_guarded(ann, repository, server):
    requests = len(server.requests)
    ann.set(catalogue=server.at("/sru", sru_hits()), catalogue_allowed_hosts=())
    assert (ann.reasons(), len(server.requests)) == (["unchecked"], requests)

"""Datestamps, deletions and resumption tokens, while a collection changes."""

import time

import pytest

from dc2marc.collection.deliveries import Export
from dc2marc.collection.file import Collection
from dc2marc.collection.records.editing import mark_all_seen
from dc2marc.collection.records.listing import Selection
from tests.web.oai.feeds import TITLES, Harvester, Papers, error_in, items_in, text_in
from tests.web.running import limited

LONG_AGO, SINCE = "2025-01-01T00:00:00Z", "2025-01-02"


@pytest.fixture
def old(papers):
    papers.date_back(*[LONG_AGO] * len(TITLES))
    return papers


def wait_for_mapping(feed, papers):
    while feed.client.service.background.state(papers.file, "map"):
        time.sleep(0.02)


def test_a_datestamp_moves_only_when_the_record_changes(old, feed):
    old.change_upstream(0, TITLES[0])
    with Collection(old.file) as collection:
        export = Export(collection)
        export.choose_changes()
        assert len(list(export.encoded("mrc", "utf-8"))) == 5
        export.confirm()
    assert feed.titles(from_=SINCE) == []
    old.change_upstream(1, "Elvers")
    old.correct(2, "Wrack")
    assert feed.titles(from_=SINCE) == ["Elvers", "Wrack"]
    assert [item.record.leader[5] for item in feed.items()] == list("nnncc")


def test_a_deletion_persists_until_the_record_comes_back(old, feed):
    identifiers = [item.identifier for item in feed.items()]
    old.change_upstream(0, None)
    old.leave_out(1)
    old.harvest()
    deleted = [(item.identifier, item.title) for item in feed.items(from_=SINCE)]
    assert deleted == [(identifiers[0], None), (identifiers[1], None)]
    one = feed.ask("GetRecord", identifier=identifiers[0], metadataPrefix="oai_dc")
    assert [item.metadata for item in items_in(one)] == [None]
    old.change_upstream(0, TITLES[0])
    old.leave_out(1, is_left_out=False)
    back = [(item.identifier, item.title) for item in feed.items(from_=SINCE)]
    assert back == list(zip(identifiers[:2], TITLES[:2], strict=True))


def test_a_held_record_is_deleted_only_if_it_was_offered(old, feed):
    old.set(holds_back=True)
    old.change_upstream(9, "Without an author", more="")
    old.leave_out(5)
    old.leave_out(5, is_left_out=False)
    assert feed.titles(from_=SINCE) == []
    with Collection(old.file) as collection:
        identity = collection.value("SELECT identity FROM records WHERE is_held")
    unknown = feed.ask("GetRecord", identifier=f"oai:dc2marc:{identity}", metadataPrefix="marc21")
    assert error_in(unknown) == "idDoesNotExist"

    with Collection(old.file) as collection:
        assert mark_all_seen(collection, Selection()) == 1
    assert feed.titles(from_=SINCE) == ["Without an author"]
    old.correct(0, "Tides", tag="300")  # whose indicators must be blank
    assert feed.titles(from_=SINCE) == ["Without an author", None]


def test_a_deleted_record_that_comes_back_held_keeps_its_datestamp(papers, feed):
    papers.set(holds_back=True)
    papers.change_upstream(0, None)
    papers.date_back(*[LONG_AGO] * len(TITLES))
    papers.change_upstream(0, "Without an author", more="")
    assert feed.titles(until=SINCE) == [*TITLES[1:], None]


def test_a_token_survives_a_restart_and_a_harvest(papers, tmp_path):
    with limited(collections=tmp_path, feed_records=2) as client:
        first = next(Harvester(client).pages())
    assert [item.title for item in items_in(first)] == ["Tides", "Eels"]
    papers.change_upstream(0, "Neap tides")  # it has been sent
    papers.change_upstream(2, None)  # it would have been next
    papers.change_upstream(7, "Skerries", more="")
    with limited(collections=tmp_path, feed_records=2) as client:
        for _ in range(2):  # a client may send a token again
            rest = Harvester(client).titles(resumptionToken=text_in(first, "resumptionToken"))
            assert rest == ["Terns", "Weirs", "Neap tides", None, "Skerries"]


def test_a_record_that_leaves_the_period_of_a_list_is_in_the_next_one(old, feed):
    token = text_in(next(feed.pages(until=SINCE)), "resumptionToken")
    old.correct(2, "Wrack")
    assert feed.titles(resumptionToken=token) == ["Terns", "Weirs"]
    assert feed.titles(from_=SINCE) == ["Wrack"]


def test_a_collection_that_is_made_again_keeps_identifiers_and_refuses_tokens(papers, server, feed):
    identifiers = [item.identifier for item in feed.items()]
    token = text_in(next(feed.pages()), "resumptionToken")
    papers.file.unlink()
    Papers(papers.file, server)
    assert error_in(feed.ask("ListRecords", resumptionToken=token)) == "badResumptionToken"
    assert [item.identifier for item in feed.items()] == identifiers


def test_records_follow_a_crosswalk_file_while_only_the_server_runs(
    tmp_path, server, feed, crosswalk_file, caplog
):
    papers = Papers(tmp_path / "papers.collection", server, crosswalk=str(crosswalk_file("")))
    papers.date_back(*[LONG_AGO] * len(TITLES))
    assert feed.titles() == list(TITLES)
    assert feed.client.service.background.state(papers.file, "map") is None

    crosswalk_file("rules: [")
    for _ in range(2):
        assert feed.titles(until=SINCE) == list(TITLES)
        wait_for_mapping(feed, papers)
    assert "offers its records as they last were" in caplog.text

    crosswalk_file('rules: {ours: {to: "590 __ $aOurs"}}')
    feed.items()
    wait_for_mapping(feed, papers)
    notes = [item.record.get_fields("590")[0].values("a") for item in feed.items(from_=SINCE)]
    assert notes == [["Ours"]] * len(TITLES)

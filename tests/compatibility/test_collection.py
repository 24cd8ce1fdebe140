"""A collection of format version 1 opens whole. The files stand for what users have stored."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from dc2marc.collection import feed
from dc2marc.collection.deliveries import Export, read_deliveries, waiting_counts
from dc2marc.collection.file import Collection
from dc2marc.collection.records.common_values import commonest
from dc2marc.collection.records.edited_files import take_correction
from dc2marc.collection.records.editing import undo_correction
from dc2marc.collection.sources import read_sources
from tests.collection.cataloguer import Cataloguer, complete, edited
from tests.support import authorities
from tests.support.catalogue import catalogued, marcxml, sru_hits
from tests.support.repository import Repository
from tests.support.server import respond

FROZEN = Path(__file__).with_name("collection-1")
FIRST_SERVER = "http://127.0.0.1:41379"  # where its sources were when it was made
HOLDS_RECORDS = ("INSERT INTO versions", "INSERT INTO corrections")
TITLES = ["The tides", "Gulls", "Kelp", "Seals", "Marées du détroit", "Creels", "Weirs"]


@pytest.fixture
def ann(server, tmp_path, monkeypatch):
    """The collection, with the index and the catalogue that its settings name."""
    monkeypatch.chdir(tmp_path)
    names = (
        authorities.record(
            "n99000002", "010 __ $an 99000002", "100 1_ $aMarwick, Isolde,$d1931-2004"
        ),
        authorities.record("n99000003", "010 __ $an 99000003", "100 1_ $aQuennell, Tobias,$d1950-"),
    )
    authorities.add(tmp_path / "names.authorities", "".join(names))
    theirs = catalogued("77", "245 10 $aGulls.", "856 40 $uhttps://example.org/items/2")
    server.at("/sru", sru_hits(marcxml(theirs)))
    # The sources move to this test's server, but the stored MARC records stay as they are.
    dump = "\n".join(
        line if line.startswith(HOLDS_RECORDS) else line.replace(FIRST_SERVER, server.url)
        for line in (FROZEN / "collection.sql").read_text("utf-8").splitlines()
    )
    with closing(sqlite3.connect("old.collection")) as database:
        database.executescript(dump)
        database.execute("PRAGMA journal_mode = WAL")
    with Collection(Path("old.collection")) as collection:
        yield Cataloguer(collection)


def assert_work_is_kept(ann):
    assert ann.titles() == TITLES
    assert ann.lines("245", "500", "590") == [
        "245 14 $a The tides.",
        "500 __ $a Signed by the author.",
        "590 __ $a Skerry Library copy.",
    ]
    assert ann.lines("650", number=6) == ["650 _0 $a Lobster traps."]
    assert "500 __ $a Not yet delivered." in ann.lines("500", number=7)
    heading, imprint = ann.lines("100", "264", number=2)
    assert (f"$0 {authorities.NAMES}n99000002" in heading, "Skerry Press" in imprint) == (
        True,
        True,
    )
    assert [ann.reasons(n) for n in (1, 2, 5)] == [["conflict"], ["catalogue"], ["link", "heading"]]
    assert [reason.kind for reason, seen in ann.details(5).listed.reasons.items() if seen] == [
        "date"
    ]
    assert (ann.titles(status="left-out"), ann.titles(status="withdrawn")) == (["Kelp"], ["Seals"])


def test_it_is_listed_and_searched(ann):
    assert_work_is_kept(ann)
    kinds = [source.kind for source in read_sources(ann.collection).values()]
    assert kinds == ["repository", "upload", "pages"]
    assert [ann.titles(search=text) for text in ("maree", "lobster")] == [[TITLES[4]], ["Creels"]]
    assert ann.titles(reason="conflict") == ["The tides"]
    assert commonest(ann.collection, "publisher")[0][0] == "Skerry Press"
    assert [each.id for each in ann.details(5).candidates] == [f"{authorities.NAMES}n99000003"]
    assert waiting_counts(ann.collection) == {"new": 0, "changed": 1, "withdrawn": 0}
    offered = feed.find_item(ann.collection, "736808afe0f6446b")
    assert offered.record.fields == ann.details().record.fields


def test_deliveries_are_written_again_byte_for_byte(ann):
    ann.set(crosswalk_settings={"agency": "YyU"})
    assert [delivery.number for delivery in read_deliveries(ann.collection)] == [2, 1]
    for number in (1, 2):
        export = Export(ann.collection)
        export.choose_delivery(number)
        written = b"".join(record.data for record in export.encoded("mrc", "utf-8"))
        assert written == (FROZEN / f"delivery-{number}.mrc").read_bytes()


def test_it_is_mapped_again_and_keeps_every_correction(ann, server):
    numbers = [row.control_number for row in ann.rows()]
    ann.set(crosswalk_settings={"agency": "YyU"})
    assert [ann.lines("003", number=n) for n in (1, 2, 5, 6, 7)] == [["003 YyU"]] * 5
    assert [row.control_number for row in ann.rows()] == numbers
    assert [request.path for request in server.requests if "/sru" not in request.path] == []
    assert_work_is_kept(ann)


def test_work_goes_on_from_where_it_was(ann, server):
    repository = Repository(server)
    repository.now = "2026-01-03T12:00:00Z"
    repository.change(8, "Terns", complete(8))
    server.at("/weirs", respond(status=304))
    assert ann.harvest() == []
    assert ann.titles() == [*TITLES, "Terns"]
    assert ("n", "Terns") in ann.deliver()
    gulls = ann.export(delivery=2)[3]
    assert take_correction(ann.collection, edited(gulls, add=["591 __ $aMine."])) == "corrected"
    assert ann.lines("591", number=2) == ["591 __ $a Mine."]
    undo_correction(ann.collection, 1, ann.details().listed.revision)
    assert ann.lines("245", "500") == ["245 10 $a Neap tides.", "500 __ $a Signed by the author."]

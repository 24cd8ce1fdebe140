"""Listing, making, deleting and restoring collections."""

import sqlite3
from contextlib import closing

import pytest

from dc2marc.collection.file import Collection
from tests.web.collections.calling import COLLECTIONS, Routes
from tests.web.review.collections_on_disk import item, upload
from tests.web.running import limited, problem


@pytest.fixture
def directory(tmp_path):
    return tmp_path / "data" / "collections"


@pytest.fixture
def client(directory):
    with limited(collections=directory, in_use_seconds=0.1) as running:
        yield running


def listed(client, part="collections"):
    return client.get(COLLECTIONS).json()[part]


def test_the_directory_is_made_for_the_first_collection(client, directory):
    assert listed(client) == []
    assert not directory.parent.exists()
    theses = Routes.create(client, "Thèses & essais (2026)", agency="XxU")
    assert [path.name for path in directory.iterdir()] == ["Thèses & essais (2026).collection"]
    form = theses("GET", "settings")["form"]
    assert (form["crosswalk"], form["settings"]) == ("rda", {"agency": "XxU"})


def test_a_name_never_becomes_a_path(client, directory, tmp_path):
    names = ["", "..", "../up", "a/b", "a\\b", "C:d", ".hidden", "end.", "NUL", "com1.x", "x" * 61]
    for name in names:
        assert "name" in problem(client.post(COLLECTIONS, json={"name": name}), 400)
    Routes.create(client).file.rename(directory.parent / "outside.collection")
    for name in ("..%2Foutside", "..%5Coutside", "%2E%2E", "outside"):
        problem(client.get(f"{COLLECTIONS}/{name}"), 404)
    assert [path.name for path in tmp_path.rglob("*.collection")] == ["outside.collection"]


def test_names_that_only_differ_in_case_are_the_same(client):
    Routes.create(client, "Theses")
    assert "already" in problem(client.post(COLLECTIONS, json={"name": "THESES"}), 409)


def test_a_damaged_or_newer_file_is_listed_as_such_and_can_be_deleted(client, directory):
    upload(Routes.create(client, "Good").file, "a.xml", item(1, "Tides", date=None))
    with closing(sqlite3.connect(Routes.create(client, "Newer").file)) as database:
        database.execute("PRAGMA user_version = 99")
    (directory / "Junk.collection").write_text("not a database " * 100)
    whole = (directory / "Good.collection").read_bytes()
    (directory / "Torn.collection").write_bytes(whole[:8192] + bytes(len(whole) - 8192))
    good, junk, newer, torn = listed(client)
    assert (good["records"], good["needs_review"], good["waiting"]["new"]) == (1, 1, 1)
    assert "not a database" in junk["error"]
    assert "needs a newer dc2marc" in newer["error"]
    assert "malformed" in torn["error"]
    assert str(directory) not in client.get(COLLECTIONS).text
    for name in ("Junk", "Newer", "Torn"):
        Routes(client, name)("DELETE")
    assert [status["name"] for status in listed(client)] == ["Good"]


def test_a_deletion_is_undone_after_a_restart_even_if_the_name_is_taken(directory):
    with limited(collections=directory) as client:
        theses = Routes.create(client)
        upload(theses.file, "a.xml", item(1, "Tides"))
        key = theses("DELETE")["key"]
        assert [path.name for path in directory.iterdir()] == ["deleted"]
        assert Routes.create(client)("GET")["records"] == 0
    with limited(collections=directory) as client:
        assert [(d["key"], d["name"]) for d in listed(client, "deleted")] == [(key, "Theses")]
        assert client.post(f"{COLLECTIONS}/.deleted/{key}").json() == {"name": "Theses (2)"}
        assert Routes(client, "Theses (2)")("GET")["records"] == 1
        problem(client.post(f"{COLLECTIONS}/.deleted/{key}"), 404)
    with Collection(directory / "Theses (2).collection") as collection:
        assert collection.value("PRAGMA journal_mode") == "wal"


def test_changes_that_a_killed_process_left_in_the_wal_survive_a_deletion(client, directory):
    with Collection(Routes.create(client, "Open").file) as collection:
        with collection.writing():
            collection.set_property("note", "only in the log")
        for ending in ("", "-wal"):
            data = (directory / f"Open.collection{ending}").read_bytes()
            (directory / f"Killed.collection{ending}").write_bytes(data)
    client.post(f"{COLLECTIONS}/.deleted/{Routes(client, 'Killed')('DELETE')['key']}")
    with Collection(directory / "Killed.collection") as collection:
        assert collection.property("note") == "only in the log"


def test_a_collection_that_another_program_has_open_is_not_deleted(client):
    theses = Routes.create(client)
    with Collection(theses.file) as collection:
        assert "is in use" in problem(theses.send("DELETE"), 409)
        assert collection.value("PRAGMA journal_mode") == "wal"
    key = theses("DELETE")["key"]
    assert client.delete(f"{COLLECTIONS}/.deleted/{key}").ok
    assert list(client.service.collections.path.rglob("*.collection*")) == []

"""Harvests and mappings in their own processes, and the schedule."""

import threading
import time

import psutil
import pytest

from dc2marc.collection.file import Collection
from dc2marc.collection.harvest.log import HarvestLog, harvest_lock, is_harvesting, read_harvests
from dc2marc.collection.settings import change_settings
from tests.support.repository import Repository
from tests.web.collections.calling import Routes, eventually
from tests.web.review.collections_on_disk import item, stored_fields, upload
from tests.web.running import command, limited


@pytest.fixture
def stalling(server):
    """A repository of six records that holds back its second page until the test ends."""
    repository, released = Repository(server, 6), threading.Event()
    repository.is_stalled = threading.Event()

    def stall(_handler):
        repository.is_stalled.set()
        released.wait(120)

    repository.faults[2] = stall
    yield repository
    released.set()


def start_and_stall(routes, repository):
    routes.add("repository", repository.url, prefix="oai_dc")
    routes("POST", "harvest", {})
    assert repository.is_stalled.wait(120)


def change(routes, **settings):
    with Collection(routes.file) as collection:
        change_settings(collection, **settings)


def test_a_cancelled_harvest_keeps_what_it_fetched_and_the_next_goes_on(theses, stalling):
    start_and_stall(theses, stalling)
    eventually(lambda: theses("GET")["pending"] == 3)
    assert theses("GET")["harvest"] == "running"
    theses("DELETE", "harvest")
    status = theses.settled()
    assert (status["records"], status["last_harvest"]["finished"]) == (3, None)
    assert status["error"] is None
    assert theses.harvest()["records"] == 6


def test_further_harvests_wait_and_deleting_stops_one(stalling):
    with limited(["127.0.0.1"], collection_workers=1) as client:
        first, second = Routes.create(client, "First"), Routes.create(client, "Second")
        start_and_stall(first, stalling)
        second("POST", "sources/uploads", b"Title\nTides\n", name="list.csv")
        second("POST", "harvest", {})
        assert second("GET")["harvest"] == "waiting"
        first("DELETE")
        assert second.settled()["records"] == 1


def test_a_harvest_dies_with_a_server_that_is_killed(tmp_path, stalling):
    with command("--collections", tmp_path, "--allow-fetch", "127.0.0.1", log=[]) as client:
        start_and_stall(Routes.create(client), stalling)
        with Collection(tmp_path / "Theses.collection") as collection:
            assert is_harvesting(collection)
            psutil.Process(client.process.pid).kill()
            eventually(lambda: not is_harvesting(collection))
            assert read_harvests(collection)[0].finished is None


def test_a_harvest_from_the_command_line_is_shown(theses):
    with Collection(theses.file) as collection, harvest_lock(collection):
        HarvestLog(collection)
        assert theses("GET")["harvest"] == "elsewhere"
    assert theses("GET")["harvest"] is None


def test_a_harvest_over_the_memory_limit_is_stopped_and_told(stalling):
    with limited(["127.0.0.1"], collection_worker_bytes=2**20) as client:
        theses = Routes.create(client)
        theses.add("repository", stalling.url)
        status = theses.harvest()
    assert status["error"] == "stopped at the limit of 1 MiB of memory"
    assert status["has_harvest_failed"]


def test_a_pattern_that_never_finishes_is_stopped_and_told():
    with limited(stuck_seconds=2) as client:
        theses = Routes.create(client)
        upload(theses.file, "a.xml", item(1, f"{'a' * 60}!"))
        rule = "{from: title, matches: '^(a+)+$', to: nothing}"
        change(theses, overlay=f"version: 1\nrules:\n  slow: {rule}")
        theses("POST", "mapping")
        assert "never finishes" in theses.settled()["error"]


def test_opening_follows_a_changed_crosswalk_file_or_tells_its_mistake(theses, crosswalk_file):
    path = crosswalk_file("", "rda")
    change(theses, crosswalk=str(path))
    upload(theses.file, "a.xml", item(1, "Tides"))
    crosswalk_file("rules: {ours: {ot: x}}", "rda")
    theses("POST", "mapping")
    assert theses.settled()["error"].startswith("mine.yaml, line 3: unknown key 'ot'")
    assert str(path.parent) not in theses.client.get("workbench/collections").text
    assert theses("GET", "settings")["form"]["crosswalk"] == "mine.yaml"
    crosswalk_file('rules: {ours: {to: "590 __ $aOurs"}}', "rda")
    theses("POST", "mapping")
    assert theses.settled()["error"] is None
    assert stored_fields(theses.file, 1, "590") == ["590 __ $a Ours"]


def test_a_server_harvests_what_is_due_unasked(tmp_path, server):
    with limited(["127.0.0.1"], collections=tmp_path, schedule_seconds=0.1) as client:
        (tmp_path / "Damaged.collection").write_text("not a database " * 100)
        theses, unscheduled = Routes.create(client), Routes.create(client, "Other")
        for routes in (theses, unscheduled):
            routes.add("repository", Repository(server, 2).url)
        change(theses, harvest_hours=24)
        eventually(lambda: theses("GET")["records"] == 2)
        assert theses.settled()["last_harvest"]["number"] == 1
        assert unscheduled("GET")["last_harvest"] is None
    with limited(collections=tmp_path) as client:
        due = Routes(client, "Theses")("GET", "sources")["next_harvest"]
        assert 23 < (due - time.time()) / 3600 <= 24


def test_a_scheduled_harvest_that_fails_waits_for_its_next_turn(crosswalk_file, monkeypatch):
    with limited() as client:
        client.service.schedule.stop()
        theses = Routes.create(client)
        theses("POST", "sources/uploads", b"Title\nTides\n", name="list.csv")
        change(theses, crosswalk=str(crosswalk_file("")), harvest_hours=1)
        crosswalk_file("rules: {ours: {ot: x}}")
        client.service.schedule.harvest_due(now := time.time())
        assert "unknown key" in theses.settled()["error"]
        started = []
        monkeypatch.setattr(client.service.background, "harvest", started.append)
        client.service.schedule.harvest_due(now + 3000)
        assert started == []
        client.service.schedule.harvest_due(now + 4200)
        assert started == [theses.file]

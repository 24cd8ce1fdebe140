"""The limits, the cache and the failures of the DOI services."""

import json
import pickle
import threading
import time

import pytest

from dc2marc import UsageError
from dc2marc.sources.doi import cache, pacing, service
from dc2marc.sources.doi.agencies import Agencies, UnknownDoiError
from dc2marc.sources.doi.service import ServiceDownError
from dc2marc.sources.doi.settings import DoiSettings
from dc2marc.sources.http import client
from dc2marc.sources.http.options import FetchOptions
from tests.support.doi import DATA_DOI, DATASET, DOI, SKELETON, TITLE, as_json, filled, work
from tests.support.pages import rda
from tests.support.server import hang_up, respond

HOUR, DAY = 3600, 86_400


class Clock:
    """Stands in for the module `time`. Only sleeping moves it."""

    gmtime, strftime = time.gmtime, time.strftime

    def __init__(self):
        self.now = 1_767_225_600.0  # 2026-01-01

    def time(self):
        return self.now

    def sleep(self, seconds):
        self.now += seconds


@pytest.fixture
def clock(monkeypatch):
    stand_in = Clock()
    for module in (cache, client, pacing, service):
        monkeypatch.setattr(module, "time", stand_in)
    return stand_in


def new_run(**options):
    return Agencies(DoiSettings(), FetchOptions(**options))


def seconds_for(clock, services, path, answer, **options):
    """Return how long two look-ups take, in two runs that share only the cache directory."""
    start = clock.now
    for suffix in "ab":
        services.server.at(path + suffix, answer)
        new_run(**options).look_up(path.split("/", 2)[2] + suffix)
    return pytest.approx(clock.now - start, abs=1e-3)


def test_the_stated_rate_is_kept(doi_services, clock):
    answer = work(X_Rate_Limit_Limit=4, X_Rate_Limit_Interval="10s")
    assert seconds_for(clock, doi_services, f"/works/{DOI}", answer) == 2.5


def test_delay_applies(doi_services, clock):
    assert seconds_for(clock, doi_services, f"/works/{DOI}", work(), delay=7) == 7


@pytest.mark.parametrize(("contact", "pause"), [("", 0.6), ("ann@example.org", 0.3)])
def test_datacite_allows_more_with_a_contact(doi_services, clock, monkeypatch, contact, pause):
    monkeypatch.setenv("DC2MARC_CONTACT", contact)
    answer = respond(json.dumps({"data": {"attributes": DATASET}}))
    assert seconds_for(clock, doi_services, f"/dois/{DATA_DOI}", answer) == pause
    agent = doi_services.asked("/dois/")[0].headers["User-Agent"]
    assert agent.endswith("; mailto:ann@example.org)" if contact else "converter)")


def test_the_users_headers_are_not_sent(doi_services):
    new_run(headers={"Authorization": "secret"}).look_up(DOI)
    assert [r.headers["Authorization"] for r in doi_services.server.requests] == [None, None]


def test_a_short_retry_after_is_waited_for(doi_services, clock):
    doi_services.crossref(respond(status=429, Retry_After=20), work())
    start = clock.now
    assert new_run().look_up(DOI).agency == "Crossref"
    assert clock.now - start == 20


def test_a_long_retry_after_holds_for_later_runs(doi_services, clock):
    doi_services.crossref(respond(status=429, Retry_After=HOUR), work())
    for _ in range(2):
        with pytest.raises(ServiceDownError, match="a wait of 3,600 seconds"):
            new_run().look_up(DOI)
    assert len(doi_services.asked()) == 1
    clock.sleep(HOUR)
    assert new_run().look_up(DOI)


def test_a_failing_service_is_left_alone_until_the_next_run(doi_services, clock):
    doi_services.crossref(respond(status=403))
    run = new_run()
    for _ in range(5):
        with pytest.raises(ServiceDownError):
            pickle.loads(pickle.dumps(run)).look_up(DOI)
    assert len(doi_services.asked()) == pacing.MAX_FAILURES
    assert run.look_up(DATA_DOI)
    doi_services.crossref(work())
    clock.sleep(1)
    assert new_run().look_up(DOI)


@pytest.mark.parametrize(
    "answer", [hang_up, respond(status=503), respond("<html>Sign in"), as_json({"message": "no"})]
)
def test_a_service_that_is_down_gives_the_plain_record(doi_services, clock, answer):
    doi_services.crossref(answer)
    result = filled(*SKELETON)
    assert result.record == rda(*SKELETON).record
    assert result.warnings[0].startswith("not filled from its DOI: Crossref is not available")
    assert result.is_provisional
    doi_services.crossref(work())
    assert not filled(*SKELETON).is_provisional


def test_a_reply_is_cached_until_it_expires(doi_services, clock):
    for days, requests in ((0, 1), (29, 1), (2, 2)):
        clock.sleep(days * DAY)
        new_run().look_up(DOI.upper() if days else DOI)
        assert len(doi_services.asked()) == requests


@pytest.mark.parametrize(
    ("status", "warning"), [(503, "so its reply of 2026-01-01 is used"), (404, "")]
)
def test_an_expired_reply_is_better_than_none(doi_services, clock, status, warning):
    new_run().look_up(DOI)
    clock.sleep(99 * DAY)
    doi_services.crossref(respond(status=status))
    found = new_run().look_up(DOI)
    assert found.content["title"] == [TITLE]
    assert found.warning.rpartition("), ")[2] == warning


def test_an_unknown_doi_is_cached_briefly(doi_services, clock):
    doi_services.crossref(respond("Resource not found.", 404), work())
    for _ in range(2):
        with pytest.raises(UnknownDoiError):
            new_run().look_up(DOI)
    clock.sleep(HOUR + 1)
    assert new_run().look_up(DOI)


@pytest.mark.parametrize("text", ["{", "[]", '{"version": 2, "fetched": 0, "content": {}}'])
def test_unusable_files_in_the_cache_are_replaced(doi_services, text):
    new_run().look_up(DOI)
    for file in doi_services.cache_directory.rglob("*.json"):
        file.write_text(text)
    assert new_run().look_up(DOI).content["title"] == [TITLE]
    assert len(doi_services.asked()) == 2


def test_another_agency_is_not_asked(doi_services):
    doi_services.server.at("/ra/10.5555", as_json([{"DOI": "10.5555", "RA": "mEDRA"}]))
    with pytest.raises(UnknownDoiError, match="registered with mEDRA"):
        new_run().look_up(DOI)
    assert not doi_services.asked()


@pytest.mark.parametrize("answer", [hang_up, as_json([{"status": "DOI does not exist"}])])
def test_both_are_asked_if_the_agency_is_not_known(doi_services, clock, answer):
    doi_services.server.at("/ra/10.5072", answer)
    assert new_run().look_up(DATA_DOI).agency == "DataCite"


@pytest.mark.parametrize(
    ("doi", "path"),
    [("10.5555/a?b#<c>", "10.5555/a%3Fb%23%3Cc%3E"), ("10.5555/..", "10.5555%2F..")],
)
def test_a_doi_is_escaped(doi_services, doi, path):
    doi_services.crossref(work(), doi=path)
    assert new_run().look_up(doi)


def test_only_allowed_hosts_are_asked(doi_services, clock):
    with pytest.raises(ServiceDownError, match="not a public host"):
        new_run(allowed_hosts=()).look_up(DOI)
    assert not doi_services.server.requests


@pytest.mark.parametrize(
    ("variable", "value"),
    [("CONTACT", "Ann Roe"), ("CROSSREF_URL", "127.0.0.1"), ("CACHE_DIR", __file__)],
)
def test_a_wrong_setting_is_named(doi_services, monkeypatch, variable, value):
    monkeypatch.setenv(f"DC2MARC_{variable}", value)
    with pytest.raises(UsageError, match=f"DC2MARC_{variable}"):
        new_run()


def test_workers_take_turns(doi_services, dc2marc, tmp_path):
    busy, overlaps, answer = threading.Lock(), [], work()

    def one_at_a_time(handler):
        if busy.acquire(blocking=False):
            time.sleep(0.003)  # only makes an overlap likely, if the workers allow one
            busy.release()
        else:
            overlaps.append(handler.path)
        answer(handler)

    dois = [f"10.5555/{number % 100}" for number in range(200)]
    for doi in dois:
        doi_services.crossref(one_at_a_time, doi=doi)
    rows = "".join(f"{TITLE},{doi}\n" for doi in dois)
    (tmp_path / "list.csv").write_text(f"dc.title,dc.identifier\n{rows}")
    done = dc2marc("list.csv", "--doi", "-j", "3", "-t", "text")
    assert done.stdout.count(b"Journal of Weirs") == 200
    assert (overlaps, len(doi_services.asked())) == ([], 100)

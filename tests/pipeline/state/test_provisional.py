"""A service that is down never makes a stored record poorer."""

import shutil

import pytest

from dc2marc import Converter
from tests.support.doi import DOI, SKELETON, TITLE, work
from tests.support.pages import fields, page, values
from tests.support.repository import Repository
from tests.support.server import respond

DOWN = respond(status=403)


@pytest.fixture
def run(doi_services, tmp_path):
    """Convert with a state file and an empty cache, while Crossref gives this answer."""

    def convert(answer, *sources, **harvest):
        shutil.rmtree(doi_services.cache_directory)
        doi_services.crossref(answer)
        return list(Converter("rda", doi=True).convert(*sources, state=tmp_path / "s", **harvest))

    return convert


def publish(server, *more, version="1", path="/page"):
    """Serve a page that answers 304 to a request for the same version."""

    def answer(handler):
        is_same = handler.headers["If-None-Match"] == version
        whole = respond(page(*SKELETON, *more), ETag=version)
        (respond(status=304) if is_same else whole)(handler)

    return server.at(path, answer)


def test_a_provisional_page_is_tried_again_and_then_left_alone(run, server):
    url = publish(server)
    (first,) = run(DOWN, url)
    assert (first.record.leader[5], first.is_provisional) == ("n", True)
    assert [result.status for result in run(DOWN, url)] == ["unchanged"]
    (second,) = run(work(), url)
    assert (second.record.leader[5], second.is_provisional) == ("c", False)
    assert fields(second, "773")
    (third,) = run(DOWN, url)
    assert (third.status, third.warnings) == ("unchanged", ())


def test_a_change_waits_until_the_service_is_back(run, server):
    run(work(), publish(server))
    url = publish(server, ("DC.subject", "weirs"), version="2")
    (held,) = run(DOWN, url)
    assert (held.status, held.record, held.is_provisional) == ("unchanged", None, True)
    assert held.warnings[-1] == "the earlier record stands until a later run"
    (result,) = run(work(), url)
    assert values(result, "653") == ["weirs"]
    assert fields(result, "773")


def test_a_record_is_not_sent_again_if_the_service_has_nothing(run, server):
    url = publish(server)
    run(DOWN, url)
    assert [result.status for result in run(respond(status=404), url)] == ["unchanged"]


def test_a_file_keeps_its_record(run, tmp_path):
    (file := tmp_path / "page.html").write_text(page(*SKELETON))
    statuses = [result.status for answer in (work(), DOWN, work()) for result in run(answer, file)]
    assert statuses == ["converted", "unchanged", "unchanged"]


def test_a_repository_is_asked_again_until_its_records_are_filled(run, server):
    repository = Repository(server)
    repository.items[1] = TITLE, "2020-01-01T00:00:00Z", f"<d:identifier>{DOI}</d:identifier>"
    run(DOWN, oai=repository.url)
    (result,) = run(work(), oai=repository.url)
    assert fields(result, "773")
    assert run(work(), oai=repository.url) == []


def test_the_agency_alone_does_not_replace_a_record_made_with_the_page(run, server):
    publish(server, path=f"/{DOI}")
    run(work(), DOI)
    server.at(f"/{DOI}", DOWN)
    (result,) = run(work(), DOI)
    assert "the earlier record stands" in result.error


def test_a_page_that_opens_later_keeps_the_number_and_replaces_the_record(run, server):
    (first,) = run(work(), DOI)
    (changed,) = run(work({"volume": "5"}), DOI)
    publish(server, ("DC.identifier", "hdl:1234/5"), path=f"/{DOI}")
    (last,) = run(work(), DOI)
    assert len({result.record.control_number for result in (first, changed, last)}) == 1
    assert fields(last, "042")

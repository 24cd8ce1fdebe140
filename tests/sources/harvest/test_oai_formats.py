"""Harvests in the richer formats, `--oai-prefix best`, and the hint about them."""

import pytest

from dc2marc import Converter
from tests.support.formats import FORMATS
from tests.support.outcomes import records
from tests.support.pages import values
from tests.support.repository import Repository
from tests.support.server import respond


@pytest.fixture
def repository(server):
    return Repository(server, size=4)


def offer(repository, *prefixes):
    repository.formats = {prefix: FORMATS.get(prefix) for prefix in prefixes}


def prefixes(repository):
    return [r["metadataPrefix"] for r in repository.requests if "metadataPrefix" in r]


@pytest.fixture
def night(repository, tmp_path):
    def run(**options):
        found = Converter("rda").convert(oai=repository.url, state=tmp_path / "s", **options)
        written = [result for result in found if result.status != "unchanged"]
        assert [result.error for result in written if not result.record] == []
        return [
            (r.record.leader[5], values(r, "245")[0].rstrip("."), r.record.control_number)
            for r in written
        ]

    return run


@pytest.mark.parametrize("prefix", FORMATS)
def test_each_format_keeps_the_numbers_of_oai_dc_through_changes(repository, night, prefix):
    offer(repository, prefix, "ead")
    numbers = [number for _, _, number in night()]
    repository.items = {n: (f"Item {n} in full", "2020-01-01T00:00:00Z") for n in range(4)}
    assert night(oai_prefix="best") == [("c", f"Item {n} in full", numbers[n]) for n in range(4)]
    assert prefixes(repository) == ["oai_dc", prefix]
    repository.change(1, None)
    repository.change(2, "Item 2 in full, corrected")
    assert night(oai_prefix="best", deleted=True) == [
        ("d", "[Deleted record]", numbers[1]),
        ("c", "Item 2 in full, corrected", numbers[2]),
    ]
    del repository.items[3]
    assert night(oai_prefix="best", withdraw_missing=50) == [("d", "[Deleted record]", numbers[3])]


def test_state_keeps_the_first_choice_until_another_is_named(repository, night):
    offer(repository, "marc21", "mods")
    night(oai_prefix="best")
    offer(repository, "marc21", "mods", "xoai")
    assert night(oai_prefix="best") == []
    night(oai_prefix="xoai")
    night(oai_prefix="best")
    assert prefixes(repository) == ["mods", "mods", "xoai", "xoai"]


def test_best_says_what_it_chose_and_later_what_else_is_offered(dc2marc, repository):
    def said():
        return dc2marc("--oai", repository.url, "--oai-prefix", "best", "--state", "s").stderr

    offer(repository, "mods")
    assert said().splitlines()[1:] == ["4 records written"]
    offer(repository, "mods", "xoai")
    assert "--oai-prefix xoai may give fuller records" in said()
    offer(repository, "xoai")
    assert "cannotDisseminateFormat" in said()


def test_best_never_falls_back_to_a_poorer_format(dc2marc, repository):
    repository.faults[1] = respond(status=403)
    done = dc2marc("--oai", repository.url, "--oai-prefix", "best")
    assert (done.returncode, prefixes(repository)) == (1, [])
    assert "its formats cannot be listed" in done.stderr


def test_hint_is_given_once_with_a_state_file(dc2marc, repository):
    offer(repository, "mods")
    said = [dc2marc("--oai", repository.url, "--state", "s").stderr for _ in range(2)]
    assert ["--oai-prefix mods may give" in text for text in said] == [True, False]
    assert set(prefixes(repository)) == {"oai_dc"}


@pytest.mark.parametrize("options", [["-q"], ["--oai-prefix", "oai_dc"]])
def test_no_hint_is_asked_for(dc2marc, repository, options):
    offer(repository, "mods")
    assert "mods" not in dc2marc("--oai", repository.url, *options).stderr
    assert {request["verb"] for request in repository.requests} == {"ListRecords"}


def test_hint_costs_one_request_and_never_fails(dc2marc, repository):
    repository.sets = {"a": ("A", {0}), "b": ("B", {1})}
    repository.faults[2] = respond(status=503, Retry_After=1)
    done = dc2marc("--oai", repository.url, "--oai-set", "a", "--oai-set", "b")
    assert (done.returncode, done.stderr, len(records(done.stdout))) == (
        0,
        "2 records written\n",
        2,
    )
    assert [request["verb"] for request in repository.requests].count("ListMetadataFormats") == 1


def test_list_marks_the_formats(dc2marc, repository):
    offer(repository, "ead", "mods")
    lines = dc2marc("--oai", repository.url, "--list").stdout.decode().splitlines()
    assert lines[4:7] == [
        "  oai_dc  read      http://www.openarchives.org/OAI/2.0/oai_dc/",
        "  ead     not read",
        "  mods    best",
    ]

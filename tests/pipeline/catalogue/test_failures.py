"""Catalogues that fail, and options that are wrong."""

from urllib.parse import parse_qs, urlsplit

import pytest

from dc2marc import CatalogueFindings, Converter, UsageError
from dc2marc.pipeline.catalogue import check
from dc2marc.sources import sru
from tests.support.catalogue import catalogued, marcxml, sru_hits, sru_refusal
from tests.support.pages import page
from tests.support.server import hang_up, respond

TIDES = page(("DC.title", "Tides"), ("DC.identifier", "doi:10.5555/tides.7"))
DUPLICATE = marcxml(catalogued("1", "245 10 $aTides", "024 7_ $a10.5555/tides.7"))


@pytest.fixture(autouse=True)
def _no_retries(monkeypatch):
    monkeypatch.setattr(sru, "PAUSES", ())


def results(url, count, **options):
    converter = Converter(catalogue=url, skip_duplicates=True, **options)
    return [converter.convert_html(TIDES) for _ in range(count)]


def queries(server):
    return [parse_qs(urlsplit(request.path).query)["query"][0] for request in server.requests]


@pytest.mark.parametrize(
    ("answer", "requests"),
    [
        (hang_up, check.MAX_FAILURES),
        (respond(status=503), check.MAX_FAILURES),
        (respond("<html><p>Please sign in</p></html>"), check.MAX_FAILURES),
        (sru_refusal(2), check.MAX_FAILURES),
        (sru_refusal(235), 1),
        (respond(status=401), 1),
    ],
)
def test_catalogue_that_is_down_costs_no_record_and_is_left_alone(server, answer, requests):
    found = results(server.at("/sru", answer), 6)
    assert all(result.record and result.catalogue.unchecked for result in found)
    assert len(server.requests) == requests
    cause, rest = (warning for result in found for warning in result.warnings)
    assert "no search is possible" in cause
    assert "not checked for duplicates" in rest


def test_catalogue_is_asked_again_after_its_rest(server, monkeypatch):
    monkeypatch.setattr(check, "REST_SECONDS", 0)
    found = results(server.at("/sru", *[hang_up] * check.MAX_FAILURES, sru_hits()), 4)
    assert found[-1].catalogue == CatalogueFindings()


def test_failures_count_only_in_a_row(server):
    one_good_record = [sru_hits()] * 3
    url = server.at("/sru", *[hang_up, hang_up, *one_good_record] * 2)
    assert [bool(r.catalogue.unchecked) for r in results(url, 6)] == [True, True, False] * 2


def test_failed_search_does_not_stop_the_others(server):
    (result,) = results(server.at("/sru", sru_refusal(48), sru_hits(DUPLICATE)), 1)
    assert result.status == "duplicate"
    assert result.catalogue.unchecked == ("the search by number failed: SRU diagnostic 48 (Sorry)",)


def test_unsupported_index_is_not_searched_again(server):
    results(server.at("/sru", sru_hits(), sru_refusal(16), sru_hits()), 3)
    assert sum("dc.identifier" in query for query in queries(server)) == 1


def test_hits_that_are_not_read_are_not_taken_for_no_match(server):
    other = marcxml(catalogued("1", "245 10 $aKelp"))
    (result,) = results(server.at("/sru", sru_hits(*[other] * sru.MAX_HITS, total=900)), 1)
    assert "the search by DOI has more than 50 hits" in result.catalogue.unchecked


@pytest.mark.parametrize(
    ("path", "choices", "expected"),
    [
        ("/biblios", [], 'dc.identifier = "10.5555/tides.7"'),
        ("/view/sru/XXU", [], 'alma.digital_object_identifier = "10.5555/tides.7"'),
        ("/view/sru/XXU", ["koha"], 'dc.identifier = "10.5555/tides.7"'),
        ("/sru", ["doi=local.doi==", "alma"], 'local.doi== "10.5555/tides.7"'),
        ("/sru", ["DOI=local.doi all"], 'local.doi all "10.5555/tides.7"'),
    ],
)
def test_choice_of_index(server, path, choices, expected):
    results(server.at(path, sru_hits()), 1, catalogue_index=choices)
    assert queries(server)[1] == expected


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"catalogue_index": "kohha"}, "did you mean 'koha'"),
        ({"catalogue_index": "issn=dc.issn"}, "no fact to look up"),
        ({"catalogue_index": "doi=a or b"}, "no CQL index"),
        ({"catalogue_index": ["zebra", "title="]}, "no index is left"),
        ({"catalogue": None, "skip_duplicates": True}, "go with --catalogue"),
        ({"catalogue": ""}, "must be like"),
        ({"catalogue": "ann:sesame@example.org/sru"}, "must be like"),
        ({"catalogue": "https://ann:sesame/1@example.org/sru"}, "write / as %2F"),
        ({"catalogue": "https://ann:17/sesame@example.org/sru"}, "write / as %2F"),
    ],
)
def test_wrong_option(options, message):
    with pytest.raises(UsageError, match=message) as raised:
        Converter(**{"catalogue": "https://example.org/sru", **options})
    assert "sesame" not in str(raised.value)

import tracemalloc
from urllib.parse import quote

import pytest

from dc2marc import Converter
from dc2marc.readers.limits import MAX_PAGE_BYTES
from dc2marc.sources.harvest import oai_client, targets
from dc2marc.sources.harvest.targets import Period
from tests.support.judges import marclint_complaints
from tests.support.outcomes import harvest, records, titles
from tests.support.repository import (
    DAYS,
    SECONDS,
    Repository,
    envelope,
    error,
    listing,
    record,
    xml,
)
from tests.support.server import respond


def oai(url, **options):
    return harvest(targets.Repository(url, **options))


def items(*numbers):
    return [f"Item {number}" for number in numbers]


def test_every_page_with_tokens_that_need_escaping(server):
    repository = Repository(server, size=7)
    assert oai(repository.url) == items(*range(7))
    assert len(repository.requests) == 3


@pytest.mark.parametrize("last_token", ["", " \n ", None])
def test_empty_token_ends_the_list(server, last_token):
    pages = listing(record(1, "A"), token="\n t1 "), listing(record(2, "B"), token=last_token)
    assert oai(server.at("/oai", *map(xml, pages))) == ["A", "B"]
    assert [request.path for request in server.requests][1:] == [
        "/oai?verb=ListRecords&resumptionToken=t1"
    ]


def test_set_and_prefix_from_options_or_a_pasted_request(server):
    repository = Repository(server, size=1)
    oai(repository.url, prefix="oai_qdc", set_name="a:b")
    oai(f"{repository.url}?site=x&verb=ListRecords&metadataPrefix=oai_qdc&set=a:b")
    expected = {"verb": "ListRecords", "metadataPrefix": "oai_qdc", "set": "a:b"}
    assert repository.requests == [expected, {"site": "x", **expected}]


@pytest.mark.parametrize(
    ("granularity", "period", "sent"),
    [
        (SECONDS, ("2019-01-01", "2021-01-01"), ("2019-01-01", "2021-01-01")),
        (
            SECONDS,
            ("2019-01-01T10:00+02:00", "2021-01-01"),
            ("2019-01-01T08:00:00Z", "2021-01-01T23:59:59Z"),
        ),
        (DAYS, ("2019-01-01T10:00:00Z", "2021-01-01"), ("2019-01-01", "2021-01-01")),
    ],
)
def test_dates_in_the_servers_granularity(server, granularity, period, sent):
    repository = Repository(server, size=1, granularity=granularity)
    assert oai(repository.url, period=Period(*period)) == items(0)
    assert (repository.requests[-1]["from"], repository.requests[-1]["until"]) == sent


@pytest.mark.parametrize("status", [200, 404, 422])
def test_no_matches_is_success(dc2marc, server, tmp_path, status):
    done = dc2marc(
        "--oai", server.at("/oai", xml(error("noRecordsMatch"), status)), "-o", "out.mrc"
    )
    assert (done.returncode, (tmp_path / "out.mrc").read_bytes()) == (0, b"")


def test_flow_control(server, pauses):
    answers = respond(status=503, Retry_After=300), xml(listing(record(1, "A")), Retry_After=60)
    assert oai(server.at("/oai", *answers)) == ["A"]
    assert pauses == [300]


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (xml(error("badResumptionToken"), 422), "badResumptionToken"),
        (xml(listing(record(1, "A"), token="t1")), "lead in a circle"),
        (xml(listing(record(1, "A"), token="t2")), "lead in a circle"),
        (xml(listing(token="t1")), "lead in a circle"),
        (respond(envelope(listing(record(2, "B"), token="t2"))[:-70]), "cut off"),
        (respond("<html><body>Sign in</body></html>"), "OAI-PMH"),
        (respond(), ""),
        (xml("<Identify/>"), "no answer to ListRecords"),
        (xml(error("noRecordsMatch")), "noRecordsMatch"),
        (xml(listing()), "an empty list"),
        (respond(status=403), "HTTP 403"),
        (respond(status=500), "HTTP 500"),
    ],
)
def test_broken_list_keeps_what_arrived_and_says_it_is_incomplete(server, answer, cause):
    *arrived, failure = oai(server.at("/oai", xml(listing(record(1, "A"), token="t1")), answer))
    assert arrived == ["A"]
    assert cause in failure
    assert failure.endswith("the harvest is incomplete after 1 record (use --state to resume)")


def test_one_token_for_every_page_is_no_loop(server):
    pages = [listing(record(n, f"Item {n}"), token="next" if n < 2 else "") for n in range(3)]
    assert oai(server.at("/oai", *map(xml, pages))) == items(0, 1, 2)


def test_wrong_address_is_not_an_empty_repository(dc2marc, server):
    done = dc2marc("--oai", server.at("/oai", respond("<html><body>Sign in</body></html>")))
    assert done.returncode == 1
    assert "OAI-PMH" in done.stderr


def test_faults_in_a_page_cost_no_record(server):
    header_only = "<record><header><identifier>oai:example.org:9</identifier></header></record>"
    body = envelope(listing(record(1, "A\x03 &amp; B"), header_only, record(2, "C &amp; D")))
    first, missing, second = oai(server.at("/oai", respond(f"<b>Notice</b>: x<br>\n{body}\nslow")))
    assert (first, second) == ("A & B", "C & D")
    assert "metadata" in missing


@pytest.mark.parametrize("crosswalk", ["lc", "rda"])
def test_deleted_records_are_counted_and_written_on_request(dc2marc, server, crosswalk):
    repository = Repository(server, size=2)
    arguments = "--oai", repository.url, "-c", crosswalk
    numbers = [number for *_, number in records(dc2marc(*arguments).stdout)]
    repository.change(1, None)
    done = dc2marc(*arguments)
    assert (titles(done.stdout), done.returncode) == (items(0), 0)
    assert "1 deleted (not written without --deleted)" in done.stderr
    data = dc2marc(*arguments, "--deleted").stdout
    assert records(data) == [("n", "Item 0", numbers[0]), ("d", "[Deleted record]", numbers[1])]
    assert marclint_complaints(data) == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-q"], "Name a SOURCE"),
        (["--oai", "repository"], "no web address"),
        (["x.html", "--list"], "--list goes with --oai"),
        (["x.html", "--oai-set", "a"], "go with --oai"),
        (["x.html", "--from", "2020-01-01"], "go with --oai or --sitemap"),
        (["--oai", "http://127.0.0.1/", "--from", "1/2/2020"], "is no date"),
        (
            ["--oai", "http://127.0.0.1/", "--from", "2021-01-01", "--until", "2020-01-01"],
            "before it starts",
        ),
    ],
)
def test_wrong_call(dc2marc, arguments, message):
    done = dc2marc(*arguments)
    assert done.returncode == 2
    assert message in done.stderr


def test_list_shorter_than_announced_draws_a_warning(dc2marc, server):
    body = f'<ListRecords>{record(1, "A")}<resumptionToken completeListSize="500"/></ListRecords>'
    done = dc2marc("--oai", server.at("/oai", xml(body)))
    assert "the list ended after 1 of the 500 records announced" in done.stderr


def test_rda_names_the_record_that_was_converted(dc2marc, server):
    done = dc2marc("--oai", Repository(server, size=1).url, "-c", "rda", "-t", "text")
    assert b"$k oai:example.org:0" in done.stdout


def test_answer_to_another_verb_is_refused(server):
    other = "<Identify><description><ListRecords/></description></Identify>"
    assert oai(server.at("/oai", xml(other))) == ["the response is no answer to ListRecords"]


def test_pasted_request_is_harvested_to_its_end(server):
    repository = Repository(server, size=7)
    request = f"{repository.url}?verb=ListRecords"
    assert len(list(Converter().convert(f"{request}&metadataPrefix=oai_dc"))) == 7
    token = quote(repository.requests[1]["resumptionToken"], safe="")
    results = Converter().convert(f"{request}&resumptionToken={token}")
    assert [result.source for result in results] == [f"oai:example.org:{n}" for n in range(3, 7)]


@pytest.mark.parametrize(("size", "goes_on"), [(3, False), (4, True)])
def test_request_in_a_url_list_says_that_the_list_goes_on(server, tmp_path, size, goes_on):
    (tmp_path / "urls.txt").write_text(f"{Repository(server, size).url}?verb=ListRecords")
    found = harvest(targets.UrlList(str(tmp_path / "urls.txt")))
    assert found[:3] == items(0, 1, 2)
    assert ["only a part of the list" in text for text in found[3:]] == [True] * goes_on


def test_query_of_the_base_url_is_kept_as_it_is(server):
    oai(f"{Repository(server, size=4).url}?oai&a=b/c&verb=Identify")
    assert [r.path.partition("verb=ListRecords")[0] for r in server.requests] == [
        "/oai?oai&a=b/c&"
    ] * 2


SETS = {"col_7": ("Doctoral theses", {0}), "maps:old": ("Old maps", ()), "papers": ("Papers", ())}


@pytest.mark.parametrize(
    ("typed", "nearest"), [("paprs", "papers (Papers)"), ("Theses", "col_7 (Doctoral theses)")]
)
def test_mistyped_set_names_the_nearest(server, typed, nearest):
    repository = Repository(server, size=1)
    repository.sets = SETS
    (failure,) = oai(repository.url, set_name=typed)
    assert f"no set {typed!r}; the nearest: {nearest}" in failure


@pytest.mark.parametrize("spec", ["papers", "maps"])
def test_empty_set_is_no_mistake(server, spec):
    repository = Repository(server, size=1)
    repository.sets = SETS
    assert oai(repository.url, set_name=spec) == []


def test_list_shows_formats_and_sets(dc2marc, server):
    repository = Repository(server)
    repository.sets = SETS
    done = dc2marc("--oai", repository.url, "--oai", server.url, "--list")
    assert done.stdout.decode().splitlines() == [
        f"Skerry Papers ({repository.url})",
        "Deletions are reported.",
        "",
        "Formats, for --oai-prefix:",
        "  oai_dc  best  http://www.openarchives.org/OAI/2.0/oai_dc/",
        "",
        "Sets, for --oai-set:",
        "  col_7     Doctoral theses",
        "  maps:old  Old maps",
        "  papers    Papers",
    ]
    assert (done.returncode, done.stderr) == (1, f"{server.url}: failed: HTTP 404 Not Found\n")


def unpaged(count, padding):
    ending = f"<!--{'x' * padding}--></record>"
    return envelope(listing(*(record(n, "A").replace("</record>", ending) for n in range(count))))


def test_response_may_be_larger_than_a_page(server):
    url = server.at("/oai", respond(unpaged(33, MAX_PAGE_BYTES // 32) + "Out of time"))
    warnings = [result.warnings for result in Converter().convert(oai=url)]
    assert len(warnings) == 33
    assert [*filter(None, warnings)] == [
        ("the server put a notice outside the XML: 'Out of time'",)
    ]


def test_response_is_read_in_flat_memory(server, monkeypatch):
    monkeypatch.setattr(oai_client, "_IN_MEMORY_BYTES", 1)
    monkeypatch.setattr("dc2marc.readers.oai._MARGIN", 10_000)
    body = unpaged(100, 40_000).encode()
    converter, url = Converter(), server.at("/oai", xml(listing(record(1, "A"))), respond(body))
    list(converter.convert(oai=url))  # loads the modules
    tracemalloc.start()
    try:
        count = sum(bool(result.record) for result in converter.convert(oai=url))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert count == 100
    assert peak < len(body) / 2


def test_long_response_that_is_cut_off_gives_its_whole_records(server, monkeypatch):
    monkeypatch.setattr(oai_client, "_RECORDS_READ_AHEAD", 2)
    body = envelope(listing(*(record(n, f"Item {n}") for n in range(5))))
    *arrived, failure = oai(server.at("/oai", respond(body[: body.index("Item 4")] + "</OAI-PMH>")))
    assert arrived == items(0, 1, 2, 3)
    assert "incomplete after 4 records" in failure

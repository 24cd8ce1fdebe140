"""What counts as a change, and which changes may not replace a record."""

import json
import sqlite3
from contextlib import closing
from dataclasses import fields, replace
from hashlib import sha256
from pathlib import Path

import pytest

from dc2marc.dc.description import Description, LeftOut, Origin, Statement
from dc2marc.marc.record import Record
from dc2marc.pipeline.result import Conversion, Result
from dc2marc.pipeline.state.changes import state_update
from tests.support.outcomes import titled
from tests.support.pages import meta, page
from tests.support.repository import DAYS, SECONDS, Repository
from tests.support.server import respond

TITLE = Statement("title", "Tides")


def digest(description):
    result = Result(source="a", status="converted", record=Record("", ()))
    return state_update(Conversion(result, description)).digest


def another(value):
    return not value if isinstance(value, bool) else ("x",) if isinstance(value, tuple) else "x"


@pytest.mark.parametrize("name", [f.name for f in fields(Statement) if f.init])
def test_every_field_of_a_statement_counts_also_in_junk(name):
    value = Origin("html", rank=3) if name == "origin" else another(getattr(TITLE, name))
    changed = TITLE.replace(**{name: value})
    assert digest(Description((changed,))) != digest(Description((TITLE,)))
    junk = [Description((), junk=(LeftOut(s, "junk"),)) for s in (TITLE, changed)]
    assert digest(junk[0]) != digest(junk[1])


def test_place_in_the_page_and_warnings_do_not_count():
    moved = Description((TITLE.replace(origin=Origin(name="dc.Title", text=" Tides", place=7)),))
    assert digest(replace(moved, warnings=("a doubt",))) == digest(Description((TITLE,)))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (meta("DC.creator.personalName", "Kelp, A."), meta("DC.creator.corporateName", "Kelp, A.")),
        (meta("DC.title", "Die Flut", lang="en"), meta("DC.title", "Die Flut", lang="de")),
    ],
)
def test_corrected_kind_or_language_is_a_change(night, server, before, after):
    url = server.at("/", *(respond(page(("DC.date", "1997"), m)) for m in (before, after)))
    night(url)
    night(url)
    assert [result.record.leader[5] for result in night.results] == ["c"]
    assert night(url) == []


@pytest.mark.parametrize("granularity", [SECONDS, DAYS])
def test_record_that_is_indexed_late_arrives_and_repeats_are_dropped(night, server, granularity):
    repository = Repository(server, size=2, granularity=granularity)
    repository.now = "2026-01-10T12:00:00Z"
    night(oai=repository.url, deleted=True)
    repository.items[0] = None, "2026-01-08T11:00:00Z"
    repository.items[5] = "Late", "2026-01-08T11:00:00Z"
    assert night(oai=repository.url, deleted=True) == [("d", "[Deleted record]"), ("n", "Late")]
    for deleted in (True, False, True):
        assert night(oai=repository.url, deleted=deleted) == []
        assert [result.status for result in night.results] == ["unchanged"] * 2


@pytest.mark.parametrize(
    ("period", "sent"),
    [
        ({"start": "2025-12-31"}, ("2025-12-31", None)),
        ({"start": "2019-01-01"}, ("2025-12-29T12:00:00Z", None)),
        ({"start": "2019-01-01", "end": "2021-01-01"}, ("2019-01-01", "2021-01-01")),
    ],
)
def test_overlap_stays_within_the_period(night, server, period, sent):
    repository = Repository(server, size=1)
    night(oai=repository.url, **period)
    night(oai=repository.url, **period)
    assert (repository.requests[-1]["from"], repository.requests[-1].get("until")) == sent


def dated(title, modified):
    def answer(handler):
        is_asked = "If-Modified-Since" in handler.headers
        (respond(status=304) if is_asked else titled(title, Last_Modified=modified))(handler)

    return answer


def test_condition_goes_only_to_the_address_that_it_came_from(night, server):
    server.at("/new", dated("New", "Thu, 01 Jan 2026 00:00:00 GMT"))
    server.at("/old", dated("Old", "Sat, 01 Jan 2000 00:00:00 GMT"))
    doi = server.at("/doi", *(respond(status=302, Location=to) for to in ("/new", "/new", "/old")))
    assert [night(doi), night(doi), night(doi)] == [[("n", "New")], [], [("c", "Old")]]
    assert [r.path for r in server.requests if "If-Modified-Since" in r.headers] == ["/new"]


ARTICLE = {
    "citation_title": "The tides of Skerry Sound",
    "citation_author": "Marwick, Isolde",
    "citation_publication_date": "1997",
    "citation_abstract": "How the water rises and falls in the sound.",
    "citation_keywords": "Tides",
}


def article(*without, **changed):
    return respond(page(*(item for item in (ARTICLE | changed).items() if item[0] not in without)))


@pytest.mark.parametrize(
    "notice",
    [
        "<title>Skerry Papers</title><p>We are moving our shelves this week.",
        "<title>The tides of Skerry Sound</title><p>We are moving our shelves this week.",
        page(("DC.title", "Skerry Papers"), ("DC.publisher", "Skerry Harbour Trust")),
    ],
)
def test_far_poorer_page_replaces_no_record(night, server, notice):
    url = server.at("/", article(), respond(notice), respond(notice), article())
    night(url)
    for _ in range(2):
        assert night(url) == []
        assert "so the earlier record stands" in night.said
    assert (night(url), night.said) == ([], "")


@pytest.mark.parametrize(
    "edited",
    [
        article("citation_abstract", "citation_keywords"),
        article("citation_author"),
        article(citation_title="Ebb and flow"),
        article("citation_abstract", citation_title="Ebb and flow"),
        article("citation_author", citation_title="Ebb and flow"),
        titled("Ebb and flow", ("DC.creator", "Marwick, Isolde"), ("DC.date", "1997")),
    ],
)
def test_honest_edit_is_written(night, server, edited):
    url = server.at("/", article(), edited)
    night(url)
    assert [status for status, _ in night(url)] == ["c"]


def test_page_with_only_a_title_can_change_it(night, server):
    url = server.at("/", *(respond(f"<title>{t}</title><p>A poem.") for t in ("Tides", "Kelp")))
    assert (night(url), night(url)) == ([("n", "Tides")], [("c", "Kelp")])


def test_poorer_page_and_record_can_be_accepted(night, server, tmp_path):
    repository = Repository(server)
    more = "<d:creator>Roe, Ann</d:creator><d:date>1997</d:date><d:subject>Kelp</d:subject>"
    repository.change(1, "Kelp forests", more)
    url = server.at("/", article(), respond("<title>Ebb</title><p>A poem."))
    night(url, oai=repository.url)
    repository.change(1, "Retracted")
    repository.now = "2026-03-01T00:00:00Z"
    assert night(url, oai=repository.url) == []
    accept = tmp_path / "s.db-accept"
    assert night.said.count(str(accept)) == 2
    accept.write_text(f"{url} \r\noai:example.org:1\r\nmistyped\r\n", "utf-16")
    assert night(url, oai=repository.url) == [("c", "Ebb"), ("c", "Retracted")]
    assert (night.said, accept.exists()) == ("no refused record is called 'mistyped'", False)
    assert (night(url, oai=repository.url), night.said) == ([], "")


@pytest.fixture
def old_state(tmp_path, server):
    dump = Path(__file__).with_name("state-1.sql").read_text("utf-8")
    with closing(sqlite3.connect(tmp_path / "s.db")) as database:
        database.executescript(dump.replace("http://example.org", server.url))


@pytest.mark.usefixtures("old_state")
def test_old_digest_is_replaced_so_that_the_next_correction_counts(night, server):
    repository = Repository(server, size=3)
    assert night(oai=repository.url, withdraw_missing=10) == [("n", "Item 2")]
    repository.change(0, "Item 0", "<d:creator>Roe, Ann</d:creator>")
    assert night(oai=repository.url, withdraw_missing=10) == [("c", "Item 0")]


@pytest.mark.usefixtures("old_state")
def test_page_of_an_old_state_is_fetched_in_full_and_keeps_its_dublin_core(night, server):
    night(server.at("/page", respond("<title>Skerry Papers</title><p>A poem.")))
    assert "has lost its Dublin Core" in night.said
    assert "If-None-Match" not in server.requests[0].headers


@pytest.mark.usefixtures("old_state")
@pytest.mark.parametrize(("etag", "written"), [('"1"', [("c", "Ebb")]), ('"2"', [])])
def test_old_page_without_dublin_core_is_not_replaced_by_a_bare_one(
    night, server, tmp_path, etag, written
):
    url = server.at("/page", respond("<title>Ebb</title><p>A poem.", ETag=etag))
    with closing(sqlite3.connect(tmp_path / "s.db")) as database, database:
        database.execute("DELETE FROM waiting")
        database.execute("UPDATE visits SET had_dublin_core = 0")
        database.execute("INSERT INTO resources SELECT identity, url, 'earlier' FROM visits")
    assert night(url) == written
    assert ("nothing but the title 'Ebb'" in night.said) == (not written)


@pytest.mark.usefixtures("old_state")
@pytest.mark.parametrize("title", ["The tides of the northern islands", "Minutes | Skerry Trust"])
def test_old_page_that_was_always_bare_is_not_refused(night, server, tmp_path, title):
    url = server.at("/page", respond(f"<title>{title}</title><p>A poem."))
    hashed = [("title", title, "", (), ""), ("identifier", url, "URL", (), "")]
    old_digest = sha256(json.dumps(hashed).encode()).hexdigest()[:32]
    with closing(sqlite3.connect(tmp_path / "s.db")) as database, database:
        database.execute("UPDATE visits SET had_dublin_core = 0")
        database.execute("INSERT INTO resources SELECT identity, url, ? FROM visits", [old_digest])
    night(url)
    assert night.said == ""

"""Looking at addresses, adding sources, and what a harvest leaves to the user."""

import pytest

from dc2marc.collection.file import Collection
from dc2marc.collection.sources import CollectionSource, add_source, read_sources
from tests.support.pages import TITLE, page
from tests.support.repository import Repository, envelope, listing, record, xml
from tests.support.server import respond
from tests.web.collections.calling import records_in
from tests.web.running import problem

SITEMAP = "<urlset><url><loc>/a</loc></url><url><loc>/b</loc></url></urlset>"
FEED = "<rss><channel><item><link>/a</link></item></channel></rss>"
RDF = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
xmlns:dc="http://purl.org/dc/elements/1.1/"><rdf:Description><dc:title>Tides</dc:title>
</rdf:Description></rdf:RDF>"""


def probe(theses, address):
    return theses("POST", "sources/probe", {"address": address})


@pytest.mark.parametrize(
    ("path", "body", "kind", "size"),
    [
        ("/report", page(TITLE), "page", 0),
        ("/about-oai", page(TITLE), "page", 0),
        ("/words?verb=go", page(TITLE), "page", 0),
        ("/map", SITEMAP, "sitemap", 2),
        ("/robots.txt", "Sitemap: /map\n", "index", 1),
        ("/news", FEED, "feed", 1),
        ("/list.csv", "Title,Creator\nTides,Ann Roe\nKelp,Tam Sule\n", "file", 2),
        ("/one.rdf", RDF, "file", 1),
        ("/saved.xml", envelope(listing(record(1, "Tides"))), "file", 1),
    ],
    ids=lambda value: str(value)[:12],
)
def test_an_address_is_told_by_its_content(theses, server, path, body, kind, size):
    server.at(path.partition("?")[0], respond(body))
    found = probe(theses, server.url + path)
    assert (found["kind"], found["size"]) == (kind, size)


@pytest.mark.parametrize(
    "without_verb", [xml('<error code="badVerb"/>'), respond(status=400), respond(page(TITLE))]
)
def test_a_repository_is_found_however_it_answers_no_verb(theses, server, without_verb):
    repository = Repository(server)
    server.answers["/oai"].insert(0, without_verb)
    found = probe(theses, repository.url)
    assert (found["kind"], found["title"]) == ("repository", "Skerry Papers")


def test_a_pasted_request_gives_the_repository_with_its_choices(theses, server):
    repository = Repository(server, 9)
    repository.sets = {"a": ("Annals", [0]), "b:1": ("Books", [4, 5, 6, 7])}
    repository.formats = {"marc21": None, "qdc": None, "ore": None}
    found = probe(theses, f"{repository.url}?verb=ListRecords&metadataPrefix=oai_dc&set=b:1")
    assert (found["address"], found["prefix"], found["sets"]) == (repository.url, "oai_dc", ["b:1"])
    assert found["best_prefix"] == "qdc"
    assert [f["prefix"] for f in found["formats"] if not f["is_read"]] == ["ore"]
    sets = theses("POST", "sources/sets", {"address": repository.url})["sets"]
    assert sets == [["a", "Annals"], ["b:1", "Books"]]
    source = {"kind": "repository", "addresses": [repository.url], "sets": ["b:1"]}
    samples = theses("POST", "sources/samples", source)["results"]
    assert [sample["title"] for sample in samples] == ["Item 4", "Item 5", "Item 6"]
    assert theses("GET")["sources"] == 0


def test_every_fetch_keeps_the_guard(theses, server):
    server.at("/a", respond(page(TITLE)))
    unallowed = f"http://localhost:{server.server_port}/a"
    for route in ("probe", "sets"):
        response = theses.send("POST", f"sources/{route}", {"address": unallowed})
        assert "not a public host" in problem(response, 403)
    source = {"kind": "pages", "addresses": [unallowed]}
    (sample,) = theses("POST", "sources/samples", source)["results"]
    assert "not a public host" in sample["error"]
    theses.add("pages", unallowed)
    with Collection(theses.file) as collection:
        assert read_sources(collection)[1].allowed_hosts == ("127.0.0.1",)
        # This one was added while the server still allowed the host.
        earlier = CollectionSource("sitemap", (unallowed,), allowed_hosts=("localhost",))
        add_source(collection, earlier)
    theses.harvest()
    assert ["not a public host" in found["message"] for found in theses.problems()] == [True] * 2
    assert server.requests == []


def test_the_browser_cannot_name_a_file_of_the_server(theses, tmp_path):
    (file := tmp_path / "list.csv").write_text("Title\nTides\n")
    kinds = ("path", "url-list", "upload", "pages", "sitemap", "repository")
    for route in ("sources", "sources/samples"):
        for source in (
            {"kind": k, "addresses": [a]} for k in kinds for a in (str(file), file.as_uri())
        ):
            problem(theses.send("POST", route, source), 400)
    assert theses("GET")["sources"] == 0


def test_passwords_headers_and_paths_of_the_command_line_are_not_shown(theses, server, tmp_path):
    (tmp_path / "pages").mkdir()
    (tmp_path / "pages" / "empty.csv").write_text("a,b\n1,2\n")
    address = server.url.replace("://", "://ann:hunter2@") + "/gone"
    with Collection(theses.file) as collection:
        add_source(collection, CollectionSource("path", (str(tmp_path / "pages" / "empty.csv"),)))
        add_source(collection, CollectionSource("pages", (address,), headers={"Key": "sesame"}))
    theses.harvest()
    assert [found["name"] for found in theses.problems()] == ["empty.csv", f"{server.url}/gone"]
    shown = "".join(
        theses.send("GET", route).text for route in ("sources", "harvests/1", "settings")
    )
    assert [secret for secret in ("hunter2", "sesame", str(tmp_path)) if secret in shown] == []


def test_a_file_is_replaced_only_on_request_and_read_without_the_other_sources(theses, server):
    theses.add("pages", server.at("/a", respond(page(TITLE))))
    number = theses("POST", "sources/uploads", b"Title\nTides\nKelp\n", name="a.csv")["number"]
    problem(theses.send("POST", "sources/uploads", b"Title\nGulls\n", name="a.csv"), 409)
    assert theses.harvest(sources=[number])["records"] == 2
    assert server.requests == []
    theses("POST", "sources/uploads", b"Title\nGulls\n", name="a.csv", replace="true")
    assert theses.harvest(sources=[number])["records"] == 1
    theses("DELETE", f"sources/{number}")
    assert theses.settled()["records"] == 0
    problem(theses.send("DELETE", f"sources/{number}"), 404)


def test_many_missing_records_are_withdrawn_only_on_request(theses, server):
    repository = Repository(server, 4)
    theses.add("repository", repository.url)
    assert theses.save({"withdraw_missing": 10}).ok
    theses.harvest()
    repository.items = {0: repository.items[0]}
    assert theses.harvest()["records"] == 4
    (found,) = theses.problems()
    assert found["message"].endswith("3 of its 4 records are missing")
    assert theses.harvest(withdraw_missing=found["missing_percent"])["records"] == 1


def test_a_poorer_version_is_taken_only_on_request(theses, server):
    rich = page(TITLE, ("DC.creator", "Ann Roe"), ("DC.date", "1997"), ("DC.subject", "Kelp"))
    address = server.at("/a", respond(rich), respond(page("<title>Harbour news</title>")))
    theses.add("pages", address)
    theses.harvest()
    theses.harvest()
    (refused,) = theses("GET", "sources")["refused"]
    assert refused["name"] == address
    assert theses.problems()[0]["message"].endswith("so the earlier record stands")
    assert b"Tides" in theses.download("export")
    theses("POST", "refused", {"keys": [refused["key"]]})
    theses.settled()
    (taken,) = records_in(theses.download("export"))
    assert taken.get_fields("245")[0].values("a") == ["Harbour news."]
    assert theses("GET", "sources")["refused"] == []


def test_adding_a_source_again_does_not_lose_its_headers(theses):
    source = CollectionSource("pages", ("https://example.org/a",), headers={"X-Key": "kelp"})
    with Collection(theses.file) as collection:
        add_source(collection, source)
        response = theses.send("POST", "sources", {"kind": "pages", "addresses": source.places})
        assert "headers" in problem(response, 409)
        assert read_sources(collection) == {1: source}

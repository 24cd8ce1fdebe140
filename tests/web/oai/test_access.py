"""Who gets which feed, and at what address."""

import pytest

from tests.web.oai.feeds import TITLES, Harvester, Papers, text_in
from tests.web.oai.rules import checked
from tests.web.running import limited, problem

PROXIED = {"X-Forwarded-For": "192.0.2.7"}
IDENTIFY = {"verb": "Identify"}


def test_from_elsewhere_a_private_feed_looks_like_none(papers, feed):
    def answer():
        response = feed.client.get("oai/papers", params=IDENTIFY, headers=PROXIED)
        return problem(response, 404)

    private = answer()
    papers.file.write_bytes(b"damaged")
    assert answer() == private
    assert "cannot be opened" in problem(feed.client.get("oai/papers", params=IDENTIFY), 422)
    papers.file.unlink()
    assert answer() == private


def test_a_server_that_others_can_reach_offers_only_feeds_that_are_on(papers, tmp_path):
    with limited(collections=tmp_path, password="a long enough password") as client:
        client.service.is_reachable_from_elsewhere = True
        problem(client.get("oai/papers", params=IDENTIFY), 404)
        papers.set(has_public_feed=True)
        assert Harvester(client).titles() == list(TITLES)
        checked(client.post("oai/papers", data=IDENTIFY, headers=PROXIED), IDENTIFY)


def test_another_site_cannot_make_a_browser_ask(papers, feed):
    origin = {"Origin": "https://example.org"}
    problem(feed.client.post("oai/papers", data=IDENTIFY, headers=origin), 403)


def test_asking_changes_nothing(papers, feed):
    before = papers.file.read_bytes()
    assert feed.titles() == list(TITLES)
    problem(feed.client.delete("oai/papers"), 405)
    problem(feed.client.post("oai/papers", data={"verb": "x" * 40_000}), 413)
    assert papers.file.read_bytes() == before


@pytest.mark.parametrize(
    ("headers", "root"),
    [
        (
            {"X-Forwarded-Host": "marc.example.org, inner", "X-Forwarded-Proto": "https"},
            "https://marc.example.org",
        ),
        (
            {"Forwarded": 'for=192.0.2.7;Host="marc.example.org:8443";proto=https'},
            "https://marc.example.org:8443",
        ),
        (
            {"Host": "localhost", "X-Forwarded-Prefix": "/tools/marc/"},
            "http://localhost/tools/marc",
        ),
        ({"Host": "localhost", "X-Forwarded-Host": "<no host>"}, "http://localhost"),
    ],
)
def test_the_base_url_is_the_one_that_the_client_used(papers, feed, headers, root):
    papers.set(has_public_feed=True)
    identify = Harvester(feed.client, headers=headers).ask("Identify")
    assert text_in(identify, "baseURL") == text_in(identify, "request") == f"{root}/oai/papers"


def test_a_name_with_other_characters_and_a_final_slash(tmp_path, server, feed):
    Papers(tmp_path / "R&D ø.collection", server)
    identify = Harvester(feed.client, "R%26D%20%C3%B8/").ask("Identify")
    assert text_in(identify, "repositoryName") == "R&D ø"
    assert text_in(identify, "baseURL") == f"{feed.client.url}oai/R%26D%20%C3%B8"

"""--withdraw-missing finds what has vanished, and nothing else."""

import time
from functools import partial
from types import SimpleNamespace

import pytest

from dc2marc.pipeline.state import members
from tests.support.outcomes import titled
from tests.support.repository import Repository, listing, record, xml
from tests.support.server import respond, serving

DELETION = "d", "[Deleted record]"


@pytest.fixture
def repository(server, night):
    repository = Repository(server, size=10)
    repository.compare = partial(night, oai=repository.url, withdraw_missing=10)
    return repository


def test_vanished_record_is_withdrawn_once_and_can_come_back(night, repository):
    night(oai=repository.url)
    number, item = night.numbers[4], repository.items.pop(4)
    assert night(oai=repository.url, deleted=True) == []
    assert (repository.compare(), night.numbers) == ([DELETION], [number])
    assert repository.compare() == []
    repository.items[4] = item
    assert (repository.compare(), night.numbers) == ([("n", "Item 4")], [number])


def test_far_shorter_list_is_believed_only_when_the_user_says_so(night, repository):
    repository.compare()
    repository.items = dict(list(repository.items.items())[:6])
    for _ in range(2):
        assert repository.compare() == []
        assert "4 of its 10 records are missing" in night.said
    assert night.said.endswith("--withdraw-missing 40")
    assert repository.compare(withdraw_missing=40) == [DELETION] * 4
    repository.items = {}
    assert repository.compare(withdraw_missing=100) == []
    assert "suddenly empty" in night.said


def test_incomplete_or_resumed_list_withdraws_nothing(night, repository):
    repository.compare()
    del repository.items[0]
    repository.faults[len(repository.requests) + 3] = respond(status=403)
    assert repository.compare(withdraw_missing=100) == []
    assert "not read to its end" in night.said
    assert repository.compare(withdraw_missing=100) == []
    assert "it was resumed" in night.said
    assert repository.compare() == [DELETION]


def test_list_limited_by_dates_withdraws_nothing(night, repository):
    repository.compare(end="2021-01-01")
    repository.change(3, "Corrected after the period")
    assert repository.compare(end="2021-01-01") == []
    assert "limited by dates" in night.said


def test_list_shorter_than_announced_withdraws_nothing(night, server):
    both = listing(record(1, "A"), record(2, "B"))
    short = f'<ListRecords>{record(1, "A")}<resumptionToken completeListSize="2"/></ListRecords>'
    url = server.at("/oai", xml(both), xml(short))
    night(oai=url)
    assert night(oai=url, withdraw_missing=100) == []


def test_record_that_fails_is_still_there(night, server):
    bare = "<record><header><identifier>oai:example.org:2</identifier></header></record>"
    answers = (xml(listing(record(1, "A"), second)) for second in (record(2, "B"), bare))
    url = server.at("/oai", *answers)
    night(oai=url)
    assert night(oai=url, withdraw_missing=100) == []


def test_record_stays_while_any_set_holds_it(night, repository):
    a, b = {0, 1, 2, 3}, {3, 4, 5}
    repository.sets = {"a": ("A", a), "b": ("B", b)}
    compare = partial(repository.compare, oai_set=["a", "b"])
    compare()
    number = night.numbers[3]
    a.remove(3)
    assert compare(oai_set="a") == []
    a.remove(2), b.add(2)
    repository.faults[len(repository.requests) + 2] = respond(status=403)
    assert compare() == []
    assert "may have moved" in night.said
    assert compare() == []
    b.remove(3)
    assert (compare(), night.numbers) == ([DELETION], [number])


class Site:
    def __init__(self, server, size):
        self._server = server
        self.urls = [self.publish(n) for n in range(size)]
        self.sitemap = server.at("/sitemap.xml", self._sitemap)

    def publish(self, number):
        def answer(handler):
            is_same = handler.headers["If-None-Match"] == '"1"'
            (respond(status=304) if is_same else titled(f"Page {number}", ETag='"1"'))(handler)

        return self._server.at(f"/{number}", answer)

    def _sitemap(self, handler):
        entry = "<url><loc>{}</loc><lastmod>2020-01-01T10:00:00Z</lastmod></url>".format
        respond(f"<urlset>{''.join(map(entry, self.urls))}</urlset>")(handler)


@pytest.fixture
def site(server, night):
    site = Site(server, 5)
    site.compare = partial(night, sitemap=site.sitemap, withdraw_missing=100)
    site.compare()
    site.numbers = night.numbers
    return site


def test_page_that_leaves_its_sitemap_and_comes_back_twice(night, site):
    for _ in range(2):
        url = site.urls.pop()
        assert (site.compare(), night.numbers) == ([DELETION], site.numbers[-1:])
        site.urls.append(url)
        assert (night(sitemap=site.sitemap), night.numbers) == (
            [("n", "Page 4")],
            site.numbers[-1:],
        )


def test_410_withdraws_at_once_and_404_when_it_lasts(night, site, server):
    for number, status in {0: 410, 1: 404}.items():
        server.at(f"/{number}", respond(status=status))
    assert (site.compare(), night.numbers) == ([DELETION], site.numbers[:1])
    assert "1 missing page is not withdrawn yet" in night.said
    site.publish(1)
    assert site.compare() == []
    server.at("/1", respond(status=404))
    assert [site.compare(), site.compare(), site.compare()] == [[], [DELETION], []]


@pytest.mark.parametrize("status", [404, 410])
def test_whole_site_is_given_a_week_also_behind_a_resolver(
    night, server, tmp_path, monkeypatch, status
):
    with serving() as small:
        targets = [*Site(server, 6).urls, *Site(small, 2).urls]
        urls = [
            server.at(f"/doi/{n}", respond(status=302, Location=url))
            for n, url in enumerate(targets)
        ]
        (tmp_path / "urls.txt").write_text("\n".join(urls))
        compare = partial(night, urls=tmp_path / "urls.txt", withdraw_missing=100)
        compare()
        for number in range(2):
            small.at(f"/{number}", respond(status=status))
        assert [compare(), compare(), compare()] == [[], [], []]
        later = time.time() + members.OUTAGE_DAYS * 24 * 3600
        monkeypatch.setattr(members, "time", SimpleNamespace(time=lambda: later))
        assert compare() == [DELETION] * 2


def test_part_of_an_index_that_fails_withdraws_nothing(night, server):
    parts = [
        server.at(f"/{n}.txt", respond(server.at(f"/{n}", titled(n))), respond(status=status))
        for n, status in {"A": 200, "B": 404}.items()
    ]
    server.answers["/A.txt"].pop()
    body = "".join(f"<sitemap><loc>{url}</loc></sitemap>" for url in parts)
    index = server.at("/index.xml", respond(f"<sitemapindex>{body}</sitemapindex>"))
    night(sitemap=index)
    assert night(sitemap=index, withdraw_missing=100) == []
    assert "B.txt could not be read in full" in night.said


def test_page_that_moves_and_keeps_its_doi_is_not_withdrawn(night, site, server):
    paper = titled("Paper", ("DC.identifier", "doi:10.5555/1"))
    site.urls.append(server.at("/before", paper))
    site.compare()
    site.urls[-1] = server.at("/after", paper)
    assert site.compare() == [("c", "Paper")]
    site.urls.pop()
    assert site.compare() == [DELETION]


def test_leaving_a_feed_or_the_command_line_proves_nothing(night, server):
    a, b, c, d = (server.at(f"/{name}", titled(name)) for name in "ABCD")
    feed = "<rss><channel><item><link>{}</link></item></channel></rss>".format
    url = server.at("/feed", respond(feed(a)), respond(feed(b)))
    night(c, sitemap=url)
    assert night(d, sitemap=url, withdraw_missing=100) == [("n", "D"), ("n", "B")]


@pytest.mark.parametrize("policy", ["no", "transient", "persistent"])
def test_warning_if_the_repository_may_not_report_deletions(dc2marc, repository, policy):
    repository.deleted_record = policy
    done = dc2marc("--oai", repository.url, "--deleted")
    assert done.returncode == 0
    assert ("--withdraw-missing" in done.stderr) == (policy != "persistent")

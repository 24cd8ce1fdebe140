"""A list that changes or ends while it is read must neither lose nor withdraw a record."""

from datetime import date
from urllib.parse import parse_qsl, urlsplit

import pytest

from dc2marc import UsageError
from tests.support.outcomes import titled
from tests.support.pages import page
from tests.support.repository import envelope, error, record
from tests.support.server import respond


class OffsetRepository:
    """Its tokens are offsets that never expire. `before_page` may change it, or answer instead."""

    def __init__(self, server):
        self.url = server.at("/oai", self._answer)
        self.numbers = list(range(8))
        self.now = "2026-01-01T12:00:00Z"
        self.before_page = lambda offset: None
        self.announced = lambda: len(self.numbers)

    def _answer(self, handler):
        arguments = dict(parse_qsl(urlsplit(handler.path).query))
        offset = int(arguments.get("resumptionToken", 0))
        if answer := self.before_page(offset):
            return answer(handler)
        found = "".join(record(n, f"Item {n}") for n in self.numbers[offset : offset + 4])
        token = offset + 4 if offset + 4 < len(self.numbers) else ""
        end = f'<resumptionToken completeListSize="{self.announced()}">{token}</resumptionToken>'
        body = f"<ListRecords>{found}{end}</ListRecords>"
        if "from" in arguments:
            body = error("noRecordsMatch")
        return respond(envelope(body, self.now))(handler)


@pytest.mark.parametrize(("moves", "has_size"), [(False, True), (True, True), (True, False)])
def test_record_that_slips_past_a_token_is_not_withdrawn(night, server, moves, has_size):
    repository = OffsetRepository(server)
    if not has_size:
        repository.announced = str
    night(oai=repository.url)

    def shift(offset):
        if offset:
            repository.numbers = [*range(1, 8), *[0] * moves]

    repository.before_page = shift
    assert night(oai=repository.url, withdraw_missing=100) == []
    assert "nothing is withdrawn" in night.said


def test_short_list_is_asked_for_again(night, server):
    repository = OffsetRepository(server)
    repository.numbers, repository.announced = [0, 1], lambda: 3
    assert len(night(oai=repository.url)) == 2
    assert night.said.endswith("2 of the 3 records announced; the next run asks again")
    repository.numbers.append(2)
    assert night(oai=repository.url) == [("n", "Item 2")]


def test_repository_that_always_overcounts_is_not_read_in_full_for_ever(night, server):
    repository = OffsetRepository(server)
    repository.announced = lambda: 9
    seen = []
    for _ in range(4):
        night(oai=repository.url)
        seen.append(sum(result.status != "notice" for result in night.results))
    assert seen == [8, 8, 8, 0]


def test_list_that_is_resumed_a_day_later_is_asked_for_again(night, server):
    repository = OffsetRepository(server)
    repository.before_page = lambda offset: offset and respond(status=403)
    night(oai=repository.url)
    repository.before_page, repository.now = lambda offset: None, "2026-01-02T12:00:00Z"
    del repository.numbers[0]
    assert ("n", "Item 4") not in night(oai=repository.url)
    assert night(oai=repository.url) == [("n", "Item 4")]


def test_empty_part_of_an_index_withdraws_nothing(night, server):
    a, b = (f"<urlset><loc>{server.at(f'/{n}', titled(n))}</loc></urlset>" for n in "AB")
    parts = server.at("/a.xml", respond(a)), server.at("/b.xml", respond(b), respond("<urlset/>"))
    body = "".join(f"<loc>{url}</loc>" for url in parts)
    index = server.at("/index.xml", respond(f"<sitemapindex>{body}</sitemapindex>"))
    assert len(night(sitemap=index)) == 2
    assert night(sitemap=index, withdraw_missing=100) == []
    assert "b.xml lists no pages" in night.said


def test_home_page_with_an_author_does_not_replace_a_paper(night, server):
    paper = page(("citation_title", "On tides"), ("citation_author", "Roe, Ann"))
    home = page("<title>Welcome</title>", ("author", "Poe, Bo"), ("description", "Our papers."))
    url = server.at("/paper", respond(paper), respond(home))
    night(url)
    assert night(url) == []
    assert "it has lost its citation tags" in night.said


def test_page_whose_doi_changes_names_its_earlier_record(night, server):
    url = server.at("/p", *(titled("Tides", ("DC.identifier", f"doi:10.5555/{n}")) for n in "12"))
    night(url)
    (earlier,) = night.numbers
    assert night(url) == [("n", "Tides")]
    assert earlier.removeprefix("dc") in night.results[0].warnings[-1]


@pytest.mark.parametrize("option", [{"start": date(2026, 1, 1)}, {"withdraw_missing": True}])
def test_option_of_the_wrong_type(night, server, option):
    with pytest.raises(UsageError):
        night(oai=server.url, **option)

"""The SRU client, against answers that Zebra does not give."""

from html import escape

import pytest

from dc2marc.errors import InputError
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.sru import CatalogueDownError, SruAddress, SruClient, any_of
from tests.support.catalogue import (
    catalogued,
    diagnostic,
    marcxml,
    sru_hits,
    sru_refusal,
    sru_response,
)
from tests.support.server import respond

ONE, TWO = (marcxml(catalogued(number, "245 10 $aTidés")) for number in "12")


def search(url, **options):
    return SruClient(SruAddress(url), FetchOptions(**options)).search("tides")


def test_terms_are_quoted():
    assert any_of("dc.title", ['a "b"\\', "c*?^", "c*?^"]) == (
        r'dc.title = "a \"b\"\\" or dc.title = "c\*\?\^"'
    )


def test_short_pages_are_followed_and_records_may_be_escaped_or_damaged(server):
    damaged = ONE.replace("Tid", "T\x1bid")
    hits = search(server.at("/sru", sru_hits(damaged, total=2), sru_hits(escape(TWO), total=2)))
    assert [record.control_number for record in hits.records] == ["1", "2"]
    assert [record.fields[-1].values("a") for record in hits.records] == [["Tidés"]] * 2
    assert hits.is_complete
    assert "startRecord=2" in server.requests[1].path


def test_out_of_range_for_an_empty_result_is_no_error(server):
    assert search(server.at("/sru", sru_refusal(61))) == ((), True)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (sru_hits(total=2), "only 0 of 2 records"),
        (sru_hits("<dc><title>Tides</title></dc>"), "not MARCXML"),
        (sru_hits(""), "not MARCXML"),
        (sru_hits(diagnostic(67)), "diagnostic 67"),
        (sru_refusal(10, status=400), "diagnostic 10"),
        (sru_response(""), "does not say how many"),
        (respond("<searchRetrieveResponse><numberOfRecords>0</numberOfRecords>"), "not SRU"),
        (respond(b""), "not SRU"),
    ],
)
def test_unusable_answer_is_never_an_empty_result(server, answer, message):
    with pytest.raises(InputError, match=message):
        search(server.at("/sru", answer))


def test_pasted_request_keeps_only_its_own_parameters(server):
    search(server.at("/sru", sru_hits()) + "?operation=explain&version=1.1&key=a%26b&query=x")
    assert server.requests[0].path.startswith(
        "/sru?version=1.1&recordSchema=marcxml&key=a%26b&operation=searchRetrieve&query=tides&"
    )


def test_redirect_does_not_show_a_password(server):
    url = server.at("/sru", respond(status=302, Location="/moved?x-password=sesame"))
    with pytest.raises(CatalogueDownError, match=r"HTTP 404 Not Found at \S+/moved$"):
        search(url)


def test_guard_applies(server):
    url = server.at("/sru", sru_hits())
    with pytest.raises(CatalogueDownError, match="not a public host"):
        search(url, allowed_hosts=())
    assert server.requests == []
    assert search(url, allowed_hosts=("127.0.0.1",)).is_complete

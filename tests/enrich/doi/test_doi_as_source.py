import pytest

from dc2marc import Converter
from tests.support.doi import DOI, SKELETON, TITLE, from_doi
from tests.support.pages import fields, page, rda, values
from tests.support.server import hang_up, respond

USELESS_PAGES = {
    "refusal": respond(status=403),
    "bot check": respond(page("<title>Just a moment...</title>")),
    "other page": respond(page("<title>Choose your institution</title>")),
    "its book": respond(page(("DC.title", "Weirs"), ("DC.identifier", "10.5555/book"))),
    "no metadata": respond(page()),
    "file": respond(b"%PDF-1.7", Content_Type="application/pdf"),
}


def publish(services, answer):
    landing_page = services.server.at("/landing", answer)
    services.server.at(f"/{DOI}", respond(status=302, Location=landing_page))


@pytest.mark.parametrize("source", [DOI, f"doi:{DOI}", f"https://doi.org/{DOI}"])
def test_the_page_comes_first(doi_services, source):
    publish(doi_services, respond(page(*SKELETON, ("DC.publisher", "Orm Books"))))
    result = from_doi(source)
    assert values(result, "264", "b") == ["Orm Books,"]
    assert fields(result, "773")
    assert not result.warnings


@pytest.mark.parametrize("answer", USELESS_PAGES.values(), ids=USELESS_PAGES)
def test_the_agency_stands_in_for_a_useless_page(doi_services, answer):
    publish(doi_services, answer)
    result = from_doi(DOI)
    assert values(result, "245") == [f"{TITLE}."]
    assert result.record.control_number == rda(*SKELETON).record.control_number
    assert not fields(result, "042")
    assert result.warnings[0].startswith("made from Crossref alone")


def test_a_page_without_its_doi_is_filled_and_keeps_its_number(doi_services):
    publish(doi_services, respond(page(("DC.title", TITLE))))
    (plain,) = Converter("rda").convert(f"https://doi.org/{DOI}")
    result = from_doi()
    assert values(result, "024") == [DOI]
    assert result.record.control_number == plain.record.control_number


def test_a_list_of_dois(doi_services, tmp_path):
    (tmp_path / "dois.txt").write_text(f"{DOI}\n10.5555/none\n")
    known, unknown = Converter(doi=True).convert(urls=tmp_path / "dois.txt")
    assert values(known, "245") == [f"{TITLE}."]
    assert unknown.error == "HTTP 404 Not Found; and 10.5555/none is not known to Crossref"


def test_a_login_page_is_no_record_while_the_service_is_down(doi_services):
    publish(doi_services, USELESS_PAGES["other page"])
    doi_services.crossref(hang_up)
    assert "Crossref is not available" in from_doi().error


def test_a_bare_doi_needs_the_option(doi_services):
    (result,) = Converter().convert(DOI)
    assert result.error == "no such file; to convert a DOI, add --doi"
    assert not doi_services.server.requests


def test_a_file_of_that_name_wins(doi_services, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "10.5555").mkdir()
    (tmp_path / DOI).write_text(page(("DC.title", "Saved")))
    assert values(from_doi(), "245") == ["Saved."]
    assert not doi_services.server.requests

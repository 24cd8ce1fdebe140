import pytest

from dc2marc import Converter
from dc2marc.marc.brief import BriefRecord, brief_record
from tests.support.pages import page

FULL = page(
    ("DC.title", "Tides of Skerry Sound"),
    ("DC.creator", "Marwick, Isolde J."),
    ("DC.creator", "Quennell, Tobias"),
    ("DC.date", "1997-03-01"),
    ("DC.identifier", "doi:10.5555/Tides.7"),
    ("DC.identifier", "ISBN 978-0-306-40615-7"),
    ("DC.relation", "https://example.org/other"),
)


@pytest.mark.parametrize("crosswalk", ["rda", "koha", "unimarc"])
def test_facts_are_the_same_in_every_dialect(crosswalk):
    record = Converter(crosswalk).convert_html(FULL, address="https://example.org/tides").record
    brief = brief_record(record)
    assert brief._replace(links=()) == BriefRecord(
        "Tides of Skerry Sound",
        ("Marwick, Isolde J.", "Quennell, Tobias"),
        "1997",
        (),
        ("10.5555/tides.7",),
        ("9780306406157",),
    )
    assert "https://example.org/tides" in brief.links
    assert "https://example.org/other" not in brief.links


@pytest.mark.parametrize("crosswalk", ["rda", "unimarc"])
def test_subtitle_follows_a_colon(crosswalk):
    record = Converter(crosswalk).convert_html(page(("DC.title", "Tides: a survey"))).record
    assert brief_record(record).title == "Tides : a survey"


@pytest.mark.parametrize("query", ["url=", "qurl={url}&site=1"])
def test_link_is_the_same_behind_a_proxy(query):
    converter = Converter("rda", settings={"proxy": f"https://proxy.example.org/login?{query}"})
    record = converter.convert_html(FULL, address="https://example.org/?a=1&b=%20").record
    assert "https://example.org/?a=1&b=%20" in brief_record(record).links


def test_missing_facts_are_empty():
    record = Converter("rda").convert_html(page(("DC.title", "Tides"))).record
    assert brief_record(record) == BriefRecord("Tides", (), "", (), (), ())

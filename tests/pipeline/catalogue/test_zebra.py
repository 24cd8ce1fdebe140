"""The test catalogue itself, on which other tests rely."""

from dc2marc import Converter
from dc2marc.pipeline.result import with_status
from tests.support.pages import page
from tests.support.zebra import running_zebra


def converted(title, name):
    html = page(
        ("DC.title", title),
        ("DC.creator", "Märwick, Isolde"),
        ("DC.identifier", f"doi:10.5555/{name}"),
    )
    return Converter("rda").convert_html(html, address=f"https://example.org/{name}").record


def test_records_are_found_replaced_and_deleted(tmp_path):
    tides, kelp = converted("Tide tables", "tides"), converted("Kelp", "kelp")
    with running_zebra(tmp_path, login=("ann", "sesame")) as zebra:
        zebra.load([tides, kelp])
        assert zebra.find(author="Märwick") == sorted([tides.control_number, kelp.control_number])
        assert zebra.find(title="tide tables", author="Isolde") == [tides.control_number]
        assert zebra.find(doi="10.5555/kelp") == [kelp.control_number]

        never_loaded = with_status(converted("Gulls", "gulls"), "d")
        zebra.load([converted("Ebb tables", "tides"), never_loaded, with_status(kelp, "d")])
        assert zebra.find(author="Märwick") == zebra.find(title="ebb") == [tides.control_number]
        assert zebra.find(title="tide") == zebra.find(doi="10.5555/kelp") == []

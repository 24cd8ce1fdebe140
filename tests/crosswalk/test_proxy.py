"""The setting `proxy` goes before every link to the resource, and before no other."""

import pytest

from dc2marc import Converter
from dc2marc.marc.record import DataField
from tests.support.pages import TITLE, page, values

PROXY = "https://proxy.example.org/login?url="
ADDRESS = "https://example.org/7"
TO_THE_RESOURCE = {
    "https://example.org/old/7": ("DC.identifier", "https://example.org/old/7"),
    "https://doi.org/10.5555/7": ("DC.identifier", "doi:10.5555/7"),
    "https://hdl.handle.net/0000/7": ("DC.identifier", "hdl:0000/7"),
    "https://example.org/7.pdf": ("citation_pdf_url", "https://example.org/7.pdf"),
}
OTHERS = (
    ("DC.relation", "https://example.net/about"),
    ("DC.rights", "https://creativecommons.org/licenses/by/4.0/"),
    ("DC.identifier", "ftp://example.org/7.txt"),
)


def converted(*elements, crosswalk="rda", address=ADDRESS, **settings):
    converter = Converter(crosswalk, settings={"proxy": PROXY, **settings})
    return converter.convert_html(page(TITLE, *elements), address=address)


@pytest.mark.parametrize("crosswalk", ["lc", "rda", "koha", "unimarc"])
def test_which_links_get_the_prefix(crosswalk):
    record = converted(*TO_THE_RESOURCE.values(), *OTHERS, crosswalk=crosswalk).record
    texts = [s.value for f in record.fields if isinstance(f, DataField) for s in f.subfields]
    proxied = {text.removeprefix(PROXY) for text in texts if text.startswith(PROXY)}
    assert proxied == {ADDRESS, *TO_THE_RESOURCE}


def test_the_item_gets_it_and_the_number_stays():
    proxied, plain = (converted(crosswalk="koha", library="M", proxy=p) for p in (PROXY, ""))
    assert values(proxied, "952", "u") == [PROXY + ADDRESS]
    assert values(plain, "952", "u") == [ADDRESS]
    assert proxied.record.get_fields("001") == plain.record.get_fields("001")


def test_a_link_gets_it_only_once():
    assert values(converted(address=PROXY + ADDRESS), "856", "u") == [PROXY + ADDRESS]


def test_an_encoded_link():
    result = converted(address=ADDRESS + "?a=1&b=2", proxy="https://p.example.org/?qurl={url}&x")
    assert values(result, "856", "u") == [
        "https://p.example.org/?qurl=https%3A%2F%2Fexample.org%2F7%3Fa%3D1%26b%3D2&x"
    ]


def test_an_overlay_that_adds_the_prefix_itself(crosswalk_file):
    template = "856 40 $u{settings.proxy}{value}"
    rule = f'{{from: identifier, kind: address, scheme: URL, to: "{template}"}}'
    mine = crosswalk_file(f"settings: {{proxy: x}}\nrules:\n  address: {rule}", extends="rda")
    assert values(converted(crosswalk=mine), "856", "u") == [PROXY + ADDRESS]

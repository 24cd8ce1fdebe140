import pytest

from dc2marc import Converter
from tests.support.pages import values

HEADING = "<h1>Kelp beds of the north</h1>"
LONG_TEXT = "<p>The kelp grows well in cold water.</p>" * 300
SIGNATURE = '<p itemprop="author"><b itemprop="name">Ida Tarn</b></p>'


def convert(body, head=""):
    page = f"<html><head><title>Kelp beds of the north</title>{head}</head><body>{body}"
    return Converter("rda").convert_html(page)


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (LONG_TEXT + SIGNATURE, ["Tarn, Ida,"]),
        (f"{LONG_TEXT}<figure>{SIGNATURE}</figure>", []),
        (f"{LONG_TEXT}<article>{SIGNATURE}</article>", []),
        (f'{LONG_TEXT}<div id="comments">{LONG_TEXT}{SIGNATURE}</div>', []),
        ('<p itemprop="author">Photo: <b itemprop="name">Ida Tarn</b></p>', []),
        (f'<div>{SIGNATURE}<h3>Ida <a href="/follow"><img></a></h3></div>', ["Tarn, Ida,"]),
        ("<p><i>Von Ida Tarn</i></p>", ["Tarn, Ida,"]),
        ("<p>By Night Train</p>", []),
        (f"{LONG_TEXT[:1000]}<p>By Ida Tarn</p>", []),
    ],
)
def test_signatures_and_bylines_without_a_class(markup, expected):
    assert values(convert(HEADING + markup), "100") == expected

import pytest

from dc2marc import Converter
from tests.support.pages import meta, values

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


@pytest.mark.parametrize(
    ("body", "main", "added"),
    [
        ("<p>Editor: <b>Ida Tarn</b></p>", [], ["editor."]),
        ("<p>By Ida Tarn</p><p>Photo: Ida Tarn</p>", ["author."], []),
        ("<p>Contact: Ida Tarn</p>", ["author."], []),
    ],
)
def test_a_credit_corrects_the_role_of_the_author_in_the_head(body, main, added):
    result = convert(body, meta("author", "Ida Tarn"))
    assert (values(result, "100", "e"), values(result, "700", "e")) == (main, added)


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("Per VOSS, Ann ROE &amp; Ida TARN", "Voss, Per,"),
        ("Per VOSS, Ann ROE &amp; Ida TARN 2016", "Tarn, Ida,"),
        ("Per VOSS &amp; Ida TARN", "Tarn, Ida,"),
        ("Per VOSS, Eva LUND, Ann ROE, Ida TARN", "Voss, Per,"),
    ],
)
def test_the_authors_follow_the_order_of_a_byline_that_has_them_all(text, first):
    head = "".join(meta("citation_author", n) for n in ("TARN, Ida", "ROE, Ann", "VOSS, Per"))
    result = convert(f"{HEADING}<p>{text}</p>", head)
    assert (values(result, "100"), len(values(result, "700"))) == ([first], 2)

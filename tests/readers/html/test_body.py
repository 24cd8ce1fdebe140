"""What the body of a page adds to its head."""

import json
import random

import pytest

from dc2marc import Converter
from tests.support.pages import fields, fixed, meta, rda, values

CONVERTER = Converter("rda")
HEAD = "<title>Kelp beds of the sound</title>"
HEADING = "<h1>Kelp beds of the sound</h1>"
TEXT = f"<p>{'The kelp grows fast. ' * 40}</p>"
BY = "https://creativecommons.org/licenses/by/4.0/"


def convert(body, head=HEAD):
    return CONVERTER.convert_html(f"<html><head>{head}</head><body>{body}</body></html>")


def names(result):
    found = [name for tag in ("100", "110", "700", "710", "720") for name in values(result, tag)]
    return [" ".join(reversed(name.rstrip(",.").split(", "))) for name in found]


@pytest.mark.parametrize(
    "markup",
    [
        '<time datetime="2021-03-04T10:00">Thursday</time>',
        "<time>4 March 2021</time>",
        '<span class="post-date">Posted on March 4, 2021 at noon</span>',
        f'{TEXT}<span itemprop="datePublished" content="2021-03-04"></span>',
        f'{TEXT}<span property="dc:date" content="2021-03-04"></span>',
        f'{TEXT}<abbr class="published" title="2021-03-04">Thursday</abbr>',
        "<p>Updated <time>2023-01-02</time></p><p><time>2021-03-04</time></p>",
        "<aside><time>2023-01-02</time></aside><time>2021-03-04</time>",
    ],
)
def test_date_of_the_item(markup):
    assert fixed(convert(HEADING + markup), 7, 10) == "2021"


@pytest.mark.parametrize(
    "body",
    [
        f"<header><time>2021-03-04</time></header>{HEADING}",
        f"{HEADING}{TEXT}<time>2021-03-04</time>",
        f'{HEADING}<div id="comments"><time pubdate>2021-03-04</time></div>',
        f"{HEADING}<article><time pubdate>2021-03-04</time></article>",
        f'{HEADING}<div><time>2021-03-04</time><h3><a href="/storms">Storms</a></h3></div>',
        f'{HEADING}<time class="updated">2021-03-04</time>',
        f"{HEADING}<time>2021-03-04</time><time>2021-03-05</time><time>2021-03-06</time>",
        f"{HEADING}<!-- <time>2021-03-04</time> -->",
        f"<!-- {HEADING} --><time>2021-03-04</time>",
        "<h1>Storms</h1><time>2021-03-04</time>",
    ],
)
def test_date_of_something_else(body):
    assert fixed(convert(body), 7, 10) == "uuuu"


def test_the_head_is_preferred():
    body = f'{HEADING}<time>2021-03-04</time><a rel="author">Ann Roe</a>'
    result = convert(body, HEAD + meta("date", "2019") + meta("author", "Per Voss"))
    assert (fixed(result, 7, 10), names(result)) == ("2019", ["Per Voss"])


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (
            '<a rel="author" href="/a">Ann Roe</a> <a rel="author">Per Voss</a>',
            ["Ann Roe", "Per Voss"],
        ),
        ('<p itemprop="author"><b itemprop="name">Ann Roe</b>, Skerry Desk</p>', ["Ann Roe"]),
        (
            '<span class="author vcard">Skerry Desk <a class="url fn n">Ann Roe</a></span>',
            ["Ann Roe"],
        ),
        ('<p class="byline">By Ann Roe<br>Shore Editor</p>', ["Ann Roe"]),
        (f'{TEXT}<p class="byline">Von Ann Roe</p>', ["Ann Roe"]),
        (f'{TEXT}<p class="author">Ann Roe</p>', []),
        ('<p class="author">Photo: Ann Roe</p>', []),
        ('<p class="author">About the Author</p>', []),
        ('<a rel="author">aroe</a>', []),
        ('<ol class="comment-list"><li><a rel="author">Ann Roe</a></ol>', []),
        ('<figure><span class="author">Ann Roe</span></figure>', []),
    ],
)
def test_byline(markup, expected):
    assert names(convert(HEADING + markup)) == expected


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (f'<a rel="license" href="{BY}"><img></a><a href="{BY}" rel="noopener license">', [BY]),
        (
            f'<a rel="license" href="{BY}"></a><a rel="license" href="https://example.org/terms">',
            [],
        ),
        (f'<figure><a rel="license" href="{BY}">Photo</a></figure>', []),
        (f'<!-- <a rel="license" href="{BY}"> -->', []),
    ],
)
def test_licence_link(markup, expected):
    assert values(convert(HEADING + markup), "540", "u") == expected


def test_licence_in_a_journals_footer_may_be_that_of_its_metadata():
    head = HEAD + meta("citation_journal_title", "Shores")
    assert (
        fields(convert(f'<footer><a rel="license" href="{BY}">CC</a></footer>', head), "54") == []
    )


def test_language_from_the_text():
    text = "Die Taucher haben den Tang in neun Buchten gezählt  und gesehen, dass er wächst. "
    assert fixed(convert(f"<p>{text * 2}</p>", "<title>Tang</title>"), 35, 37) == "ger"


def omeka_classic(name, text):
    return (
        f'<div id="{name}" class="element"><h3>Beschriftung</h3>'
        f'<div class="element-text">{text}</div></div>'
    )


def test_omeka_classic():
    body = "".join(
        omeka_classic(*pair)
        for pair in [
            ("dublin-core-title", "Kelp cart"),
            ("dublin-core-creator", "Roe, Ann"),
            ("dublin-core-date", "1921"),
            ("dublin-core-description", "A pony pulls<br>a load."),
            ("item-citation", "Roe, Kelp cart, accessed today"),
        ]
    )
    head = "<title>Kelp cart · Shore Life</title>" + meta("description", "Pictures of old times.")
    result = convert(body, head)
    assert (values(result, "245"), names(result)) == (["Kelp cart."], ["Ann Roe"])
    assert (fixed(result, 7, 10), values(result, "520")) == ("1921", ["A pony pulls a load."])


OMEKA_S = '<dl><dt>{}</dt><dd class="value"><span class="value-content">{}</span></dd></dl>'


def test_omeka_s():
    assert names(convert(OMEKA_S.format("Creator", "Roe, Ann"))) == ["Ann Roe"]


def test_omeka_page_of_several_items():
    body = OMEKA_S.format("Title", "Cart") + OMEKA_S.format("Title", "Boat")
    assert values(convert(body), "245") == ["Kelp beds of the sound."]


def test_meta_shown_as_an_example():
    result = convert(
        f"{HEADING}<pre>{meta('DC.title', 'Map')}\n{meta('DC.creator', 'Roe, A.')}</pre>"
    )
    assert (values(result, "245"), names(result)) == (["Kelp beds of the sound."], [])


def test_journal_and_doi_in_json_ld():
    journal = {"@type": "Periodical", "name": "Shores"}
    volume = {"@type": "PublicationVolume", "volumeNumber": 4, "isPartOf": journal}
    article = {"@type": "ScholarlyArticle", "isPartOf": volume, "identifier": "doi:10.5555/k.1"}
    result = convert("", f'{HEAD}<script type="application/ld+json">{json.dumps(article)}</script>')
    assert (values(result, "773", "t"), values(result, "024")) == (["Shores"], ["10.5555/k.1"])


def test_new_witnesses_keep_the_control_number():
    head = HEAD + meta("twitter:title", "Kelp") + meta("twitter:description", "It grows.")
    bodies = f'{HEADING}<a rel="author">Ann Roe</a>', omeka_classic("dublin-core-title", "Cart")
    numbers = {convert(body, head).record.control_number for body in bodies}
    assert numbers == {convert("").record.control_number}


def test_damaged_bodies_are_converted():
    pieces = [
        *(HEADING, "<h1>", "</h1>", "<!--", "-->", "<script>", "</body></html>", "<", '"', "\0"),
        *('<time datetime="">', '<a rel="author">', '<p class="byline">', "<br>", "By", "<h2>"),
        *('<div class="element-text">', "<h3>", '<a href="/">', 'rel="license"', "<b>" * 300),
    ]
    for seed in range(300):
        body = "".join(random.Random(seed).choices(pieces, k=12))
        assert convert(body).status == "converted", body


@pytest.mark.parametrize(
    ("heading", "date"),
    [("How eels climb the Skerry weirs", ["2019."]), ("Other news of the weirs", [])],
)
def test_heading_that_rewords_the_title(heading, date):
    body = f'<h1>{heading}</h1><time datetime="2019-05-04">4 May</time>'
    result = rda("<title>Eels climb ladders at Skerry weirs</title>", body)
    assert values(result, "264", "c") == date

"""The parser must find in an excerpt just what it finds in the whole page."""

import random
from pathlib import Path

import pytest
from lxml import etree

from dc2marc.readers.html.excerpt import excerpt
from dc2marc.readers.html.scan import CAN_EXCERPT, parse

pytestmark = pytest.mark.skipif(
    not CAN_EXCERPT or etree.LIBXML_VERSION < (2, 14),
    reason="needs excerpts, and a libxml2 that tokenizes as the HTML Standard does",
)

META = '<meta name="DC.title" content="Tides">'
NOTABLE = (
    "meta link base script style title textarea iframe noembed noframes xmp h1 h2 svg template"
)
INLINE = "a b i u em span font small div g path use br img wbr embed input noscript select x-tag é"
RARE = (
    "html head body plaintext p ul li dl dd table tr td th form h3 center hr option frameset pre "
    "fieldset caption menu blockquote math metadata scripts h10 param area isindex"
)
ATTRIBUTES = [
    *(' name="DC.title"', " content='Tides'", " lang=de", " NAME = DC.date", ' rel="canonical"'),
    *(' type="application/ld+json"', " type='application/LD&#x2B;JSON'", " type=ld&plus;json"),
    *(' type="text/javascript"', " async", ' href="?a="', ' class="a "', " href=a/", "\n", "/"),
    *(f" title='{META}'", ' title="><meta name=in-value>"', " x='>'", ' x="\'"', ' x="<!--"'),
    *(' x="></script>"', ' x="><script>"', ' x=a"b', ' "', " '", " =", " x=", " <meta", "\v"),
]
LOOSE = [
    *(
        "Tides",
        " ",
        "\n",
        "\r\n",
        "é",
        "&amp;",
        "&",
        "&am",
        "p;",
        "<",
        ">",
        '"',
        "'",
        "=",
        "-",
        "/",
    ),
    *("<!--", "-->", "--!>", "<!-->", "<!--->", "<!-- -->", "<!DOCTYPE html>", "<?php", "?>", "</"),
    *("<![CDATA[", "]]>", "</>", "<3", "<!", "<script>", "</script>", "</script", META, META),
]


class Soup:
    """Markup with a set share of damage."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.damage = self.random.choice([0, 0.05, 0.2, 0.5])

    def page(self):
        return "".join(self.node(0) for _ in range(self.random.randint(1, 12))).encode()

    def node(self, depth):
        if depth > 3 or self.random.random() < 0.35:
            return self.random.choice(LOOSE if self.random.random() < 0.5 else ["Tides", META])
        names = self.random.choices([NOTABLE, INLINE, RARE], [4 / (depth + 1), 3, 1 / (depth + 1)])
        name = self.random.choice(names[0].split())
        content = "".join(self.node(depth + 1) for _ in range(self.random.randint(0, 3)))
        if self.is_damaged():
            return self.random.choice([self.tag(name) + content, content + self.tag(f"/{name}")])
        return (
            self.tag(name) + content + (self.tag(f"/{name}") if self.is_damaged() else f"</{name}>")
        )

    def tag(self, name):
        attributes = self.random.choices(ATTRIBUTES, k=self.random.randint(0, 2))
        end = self.random.choice(["/>", " />", ""]) if self.is_damaged() else ">"
        return f"<{name.upper() if self.is_damaged() else name}{''.join(attributes)}{end}"

    def is_damaged(self):
        return self.random.random() < self.damage


def test_generated_pages():
    pages = [Soup(seed).page() for seed in range(8000)]
    cut = [(page, short) for page in pages if (short := excerpt(page)) != page]
    assert len(cut) > len(pages) / 3
    for page, short in cut:
        assert parse(short) == parse(page), page


@pytest.mark.parametrize("path", sorted(Path("samples").glob("*.html")), ids=str)
def test_samples(path):
    page = path.read_bytes().decode(errors="replace").encode()
    assert len(excerpt(page)) < len(page)
    assert parse(excerpt(page)) == parse(page)


@pytest.mark.parametrize(
    ("markup", "count"),
    [
        (f"<body><table><tr><td>{META}", 1),
        (f"<body></body></html>{META}", 1),
        (f"<svg><g>{META}</g></svg>", 1),
        (f"<script/>{META}", 1),
        (f"<p>1 < 2 {META}", 1),
        (f'<a title="><!--">{META}-->', 1),
        (f"<!-- {META} -->", 0),
        (f"<textarea>{META}</textarea>", 0),
        (f"<script>'{META}'</script>", 0),
        (f"<script><!--<script></script>{META}--></script>", 0),
        (f"<a title='>{META}'>", 0),
    ],
)
def test_meta_counts_only_where_it_is_markup(markup, count):
    page = f"<p>Skerry Sound</p>{markup}".encode()
    assert b"Skerry" not in excerpt(page)
    assert len(parse(excerpt(page))) == count


@pytest.mark.parametrize(
    "page",
    [
        b"<div><h1>Tides</div>and more</h1>",
        b"<h1><div>Tides</h1>and more</div></h1>",
        b"<a><h1><a><a></a></a>Tides</h1>",
        b"<p><h1><p></p>Tides</h1><h2>Kelp<ul></ul>beds</h2>",
        b"<g><svg></g><title>Tides</title></svg>",
        b"<p><html lang=de>",
        b"<html lang=de></html><html lang=fr>",
        b"<plaintext><title>Tides</title>",
    ],
)
def test_markup_whose_reading_depends_on_its_surroundings(page):
    assert parse(excerpt(page)) == parse(page)

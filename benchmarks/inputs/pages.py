"""Web pages. The proportions of the invented ones were taken from real pages with Dublin Core."""

import json
import math
from collections.abc import Iterable, Iterator
from html import escape
from itertools import cycle
from pathlib import Path
from random import Random

from benchmarks.inputs import boilerplate
from benchmarks.inputs.boilerplate import Stock
from benchmarks.inputs.works import Work, works

MEAN_BYTES = 109_000
_BYTES_OF_METADATA = 4_500
_SHARE_WITH_META_IN_BODY = 0.12


def copied_pages(directory: Path) -> Iterator[bytes]:
    """Repeat the directory's pages in a cycle, so that a page is not followed by its own copy."""
    return cycle(path.read_bytes() for path in pages_in(directory))


def pages_in(directory: Path) -> list[Path]:
    return sorted(directory.rglob("*.html"))


def invented_pages() -> Iterator[bytes]:
    random = Random("pages")
    scripts, styles = Stock(boilerplate.script), Stock(boilerplate.style)
    menus, sections = Stock(boilerplate.menu), Stock(boilerplate.section)
    for work in works():
        # Most pages are smaller than the mean, and a few are many times larger.
        length = random.lognormvariate(math.log(MEAN_BYTES - _BYTES_OF_METADATA) - 0.5, 1)
        head = [*_dublin_core(work), *_other_metadata(work, random)]
        head += styles.draw(random, 0.05 * length) + scripts.draw(random, 0.06 * length)
        body = ["<nav>\n", *menus.draw(random, 0.30 * length), "</nav>\n<main>\n"]
        body += sections.draw(random, 0.50 * length)
        if random.random() < _SHARE_WITH_META_IN_BODY:
            body.append(_meta("DC.coverage", work.place))
        body += ["</main>\n", *scripts.draw(random, 0.09 * length)]
        yield _page(work, head, body)


def small_page(work: Work) -> bytes:
    return _page(work, _dublin_core(work), [f"<p>{escape(work.abstract)}</p>\n"])


def write_directory(directory: Path, pages: Iterable[bytes]) -> Path:
    directory.mkdir()
    for number, page in enumerate(pages):
        (directory / f"{number:07}.html").write_bytes(page)
    return directory


def _page(work: Work, head: Iterable[str], body: Iterable[str]) -> bytes:
    title = escape(work.title)
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        f"<title>{title} | {escape(work.publisher)}</title>\n{''.join(head)}</head>\n"
        f"<body>\n<h1>{title}</h1>\n{''.join(body)}</body>\n</html>\n"
    ).encode()


def _dublin_core(work: Work) -> Iterator[str]:
    yield '<link rel="schema.DC" href="http://purl.org/dc/elements/1.1/">\n'
    for element, values in work.dublin_core().items():
        yield from (_meta(f"DC.{element}", value) for value in values)


def _other_metadata(work: Work, random: Random) -> Iterator[str]:
    yield f'<link rel="canonical" href="{work.url}">\n'
    yield _meta("viewport", "width=device-width, initial-scale=1")
    yield _meta("generator", "Repository 7.6")
    yield _meta("robots", "index, follow")
    yield _meta("description", work.abstract[:160])
    yield _meta("keywords", ", ".join(work.subjects))
    yield _meta("theme-color", "#1f4e79")
    yield _meta("twitter:card", "summary")
    yield _meta("twitter:title", work.title)
    for share, syntax in ((0.6, _open_graph), (0.3, _citation), (0.2, _json_ld)):
        if random.random() < share:
            yield from syntax(work)


def _open_graph(work: Work) -> Iterator[str]:
    properties = {
        "title": work.title,
        "type": "article",
        "url": work.url,
        "image": f"{work.url}/cover.jpg",
        "description": work.abstract[:200],
        "site_name": work.publisher,
    }
    for key, value in properties.items():
        yield _meta(f"og:{key}", value, attribute="property")


def _citation(work: Work) -> Iterator[str]:
    yield _meta("citation_title", work.title)
    for creator in work.creators:
        yield _meta("citation_author", creator)
        yield _meta("citation_author_institution", work.publisher)
    yield _meta("citation_publication_date", f"{work.issued:%Y/%m/%d}")
    yield _meta("citation_journal_title", f"{work.place} Studies")
    yield _meta("citation_volume", str(work.issued.year - 1989))
    yield _meta("citation_issue", str(work.issued.month))
    yield _meta("citation_doi", work.doi)
    yield _meta("citation_language", work.language)
    yield _meta("citation_pdf_url", f"{work.url}/text.pdf")


def _json_ld(work: Work) -> Iterator[str]:
    article = {
        "@context": "https://schema.org",
        "@type": "ScholarlyArticle",
        "headline": work.title,
        "author": [{"@type": "Person", "name": creator} for creator in work.creators],
        "publisher": {"@type": "Organization", "name": work.publisher},
        "datePublished": work.issued.isoformat(),
        "description": work.abstract,
        "url": work.url,
    }
    yield f'<script type="application/ld+json">{json.dumps(article, indent=2)}</script>\n'


def _meta(name: str, content: str, attribute: str = "name") -> str:
    return f'<meta {attribute}="{name}" content="{escape(content)}">\n'

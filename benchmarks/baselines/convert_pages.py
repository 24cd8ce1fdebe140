"""Saved pages to simple MARC records, with extruct and pymarc.

python convert_pages.py FILE_OR_DIRECTORY > records.mrc
"""

import sys
from pathlib import Path

import extruct
from pymarc import MARCWriter, Record
from simple_marc import simple_record

REFINEMENTS = {"abstract": "description", "created": "date", "issued": "date"}
FALLBACKS = {
    "og:title": "title",
    "og:description": "description",
    "og:url": "identifier",
    "headline": "title",
    "datePublished": "date",
}


def describe(html: bytes) -> dict[str, list[str]]:
    data = extruct.extract(html, syntaxes=["dublincore", "opengraph", "json-ld"], errors="ignore")
    elements: dict[str, list[str]] = {}
    for dublin_core in data.get("dublincore", ()):
        for meta in (*dublin_core["elements"], *dublin_core["terms"]):
            term, content = meta["URI"].rpartition("/")[2], meta.get("content", "").strip()
            if content:
                elements.setdefault(REFINEMENTS.get(term, term), []).append(content)
    others = [pair for graph in data.get("opengraph", ()) for pair in graph["properties"]]
    for node in data.get("json-ld", ()):
        others += node.items() if isinstance(node, dict) else ()
    for key, value in others:
        if key in FALLBACKS and FALLBACKS[key] not in elements and isinstance(value, str):
            elements[FALLBACKS[key]] = [value]
    return elements


def record_for(control_number: str, html: bytes) -> Record:
    return simple_record(control_number, describe(html))


def main(source: Path) -> None:
    writer = MARCWriter(sys.stdout.buffer)
    for file in [source] if source.is_file() else sorted(source.glob("**/*.html")):
        writer.write(record_for(file.name, file.read_bytes()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))

"""Saved pages to simple MARC records, with extruct and pymarc.

python convert_pages.py FILE_OR_DIRECTORY > records.mrc
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import extruct
from pymarc import Field, Indicators, MARCWriter, Record, Subfield

# Tag, indicators and subfield code, after the Library of Congress's crosswalk for simple DC.
PLACES = {
    "identifier": "0248 a",
    "title": "24500a",
    "publisher": "260  b",
    "date": "260  c",
    "coverage": "500  a",
    "description": "520  a",
    "rights": "540  a",
    "language": "546  a",
    "subject": "653  a",
    "type": "655 7a",
    "creator": "720  a",
    "contributor": "720  a",
    "source": "7860 n",
    "relation": "7870 n",
    "format": "856  q",
}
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


def fields(control_number: str, elements: dict[str, list[str]]) -> Iterator[Field]:
    year = next((date[:4] for date in elements.get("date", ()) if date[:4].isdigit()), "uuuu")
    yield Field("001", data=control_number)
    yield Field("008", data=f"260101s{year:4}    xx".ljust(35) + "und d")
    for element, place in PLACES.items():
        values = elements.get(element, [])
        for value in values[:1] if element == "title" else values:
            yield Field(place[:3], Indicators(*place[3:5]), [Subfield(place[5], value)])


def record_for(control_number: str, html: bytes) -> Record:
    record = Record(leader="00000nam a22000005u 4500")
    record.add_field(*fields(control_number, describe(html)))
    return record


def main(source: Path) -> None:
    writer = MARCWriter(sys.stdout.buffer)
    for file in [source] if source.is_file() else sorted(source.glob("**/*.html")):
        writer.write(record_for(file.name, file.read_bytes()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))

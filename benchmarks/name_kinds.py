"""Measure how well dc2marc tells persons, bodies and meetings apart, on a file of name authorities.

    python -m benchmarks.name_kinds AUTHORITIES.mrc[.gz] [--half 0|1] [--errors]

Each 100, 110 and 111 without a title is put in direct order and converted as the only creator of a
record. The tag is the right answer. `--half` takes one half of the headings, by a checksum, so that
word lists can be tuned on one half and judged on the other.
"""

import argparse
import gzip
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from html import escape
from pathlib import Path

import pymarc

from dc2marc import Converter

TAGS = ("100", "110", "111")


def headings(path: Path, half: int | None) -> Iterator[pymarc.Field]:
    """Yield the name headings of a file in ISO 2709, which may be compressed."""
    with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as file:
        for record in filter(None, pymarc.MARCReader(file)):
            for field in record.get_fields(*TAGS):
                if "t" not in field and half in (None, zlib.crc32(field["a"].encode()) % 2):
                    yield field


def in_direct_order(field: pymarc.Field, *, is_bare: bool) -> str:
    """Return a heading as a page would give it.

    A person is $a with the forenames first, and $d in brackets. A body or a meeting is the whole
    heading. A bare name has no dates and nothing in brackets, and a bare meeting is only $a.
    """
    if field.tag == "100":
        surname, _, forenames = field["a"].rstrip(", ").partition(", ")
        name = f"{forenames} {surname}".strip()
        return name if is_bare or "d" not in field else f"{name} ({field['d'].rstrip(',.')})"
    if not is_bare:
        return field.value()
    return re.sub(r" ?\([^()]*\)", "", " ".join(field.get_subfields("a", "b")))


def tag_given(converter: Converter, name: str) -> str:
    """Return 100, 110 or 111 for the name, or "none" if it went to 720 or was left out."""
    page = f'<title>A</title><meta name="DC.creator" content="{escape(name)}">'
    result = converter.convert_html(page)
    return next((field.tag for field in result.record.fields if field.tag in TAGS), "none")


def main() -> None:
    """Print the share of right and of undecided names, with dates and qualifiers and without."""
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("file", type=Path)
    parser.add_argument("--half", type=int, choices=(0, 1))
    parser.add_argument("--errors", action="store_true", help="list the bare names that fail")
    options = parser.parse_args()
    converter, fields = Converter("rda"), [*headings(options.file, options.half)]
    for is_bare in (False, True):
        counts: Counter[tuple[str, str]] = Counter()
        for field in fields:
            name = in_direct_order(field, is_bare=is_bare)
            given = tag_given(converter, name)
            counts[field.tag, given] += 1
            if options.errors and is_bare and given != field.tag:
                print(field.tag, given, name)
        right = sum(counts[tag, tag] for tag in TAGS)
        undecided = sum(counts[tag, "none"] for tag in TAGS)
        print(
            f"{'Bare names' if is_bare else 'With dates and qualifiers'}: {len(fields)} headings,",
            f"{right / max(len(fields) - undecided, 1):.1%} right where decided,",
            f"{undecided / max(len(fields), 1):.1%} undecided",
        )
        for tag in TAGS:
            print(f"  {tag}:", *(f"{counts[tag, given]} as {given};" for given in (*TAGS, "none")))


if __name__ == "__main__":
    main()

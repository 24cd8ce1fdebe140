"""Making small pages, and reading the records that they give."""

import io
from functools import cache
from html import escape
from pathlib import Path

from dc2marc import Converter, RecordWriter
from dc2marc.marc.text import format_field

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "samples"


def meta(name, content, **attributes):
    others = "".join(f' {key}="{escape(value)}"' for key, value in attributes.items())
    return f'<meta name="{name}" content="{escape(content)}"{others}>'


TITLE = meta("DC.title", "Tides")


def page(*elements):
    """Each element is markup, or a pair of a META name and its content."""
    markup = (e if isinstance(e, str) else meta(*e) for e in elements)
    return f"<html><head>{''.join(markup)}</head><body></body></html>"


@cache
def _converter(crosswalk, fallback):
    return Converter(crosswalk, fallback=fallback)


def convert(*elements, crosswalk="lc", address=None, fallback=True):
    return _converter(crosswalk, fallback).convert_html(page(*elements), address=address)


def rda(*elements, **options):
    return convert(*elements, crosswalk="rda", **options)


def fields(result, *tags):
    """In the tagged form. A tag may be cut short: `7` stands for 7XX."""
    assert result.record, result.error
    return [format_field(field) for field in result.record.fields if field.tag.startswith(tags)]


def values(result, tag, code="a"):
    return [value for field in result.record.get_fields(tag) for value in field.values(code)]


def fixed(result, first, last):
    return result.record.get_fields("008")[0].data[first : last + 1]


def unused(result):
    return [statement.value for statement in result.unused]


def as_iso2709(result):
    stream = io.BytesIO()
    with RecordWriter(stream) as writer:
        writer.write(result.record)
    return stream.getvalue()

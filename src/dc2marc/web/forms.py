"""What each output form is called on the web."""

from typing import NamedTuple


class Form(NamedTuple):
    label: str
    media_type: str
    extension: str


FORMS = {
    "mrc": Form("MARC (ISO 2709)", "application/marc", "mrc"),  # RFC 2220
    "xml": Form("MARCXML", "application/marcxml+xml", "xml"),  # RFC 6207
    "json": Form("MARC-in-JSON", "application/json", "json"),
    "jsonl": Form("JSON Lines", "application/x-ndjson", "jsonl"),
    "mrk": Form("MarcEdit text", "text/plain; charset=utf-8", "mrk"),
    "text": Form("Tagged view", "text/plain; charset=utf-8", "txt"),
}

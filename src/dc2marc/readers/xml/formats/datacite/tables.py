"""Looks names up in tables.toml."""

from functools import partial
from pathlib import Path

from dc2marc.readers.field_names import listed, listed_term

_FILE = Path(__file__).with_suffix(".toml")

text_for = partial(listed, file=_FILE)
term_for = partial(listed_term, file=_FILE)

"""The index of the words in each record."""

import re

from dc2marc.collection.file import Collection
from dc2marc.dc.values.addresses import escape_stray_bytes
from dc2marc.marc.record import DataField, Record

MAX_SEARCH_WORDS = 20
_FEWEST_PREFIX_CHARACTERS = 3  # a shorter start would match a large part of all words
# Thai, Japanese and Chinese put no spaces between words, so each character is indexed alone.
_UNSPACED = "[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]"


def index_record(collection: Collection, number: int, record: Record, source: str) -> None:
    """Make a record findable by its number, its source's name, and the words of its fields."""
    fields = (field for field in record.fields if isinstance(field, DataField))
    values = dict.fromkeys(value for field in fields for _, value in field.subfields)
    text = "\n".join([record.control_number or "", source, *values])
    statement = "REPLACE INTO search (rowid, text) VALUES (?, ?)"
    collection.execute(statement, (number, _spaced(escape_stray_bytes(text))))


def match_expression(typed: str) -> str:
    """Return the FTS5 query for what a user has typed, or "" if that has no words.

    Every word must occur, at least as the start of a word. Words in quotes are a phrase.
    """
    terms = []
    for phrase, word in re.findall(r'"([^"]*)"|([^\s"]+)', typed.replace("\0", " ")):
        if re.search(r"[^\W_]", text := phrase or word):
            is_prefix = len(re.split(r"[\W_]", word)[-1]) >= _FEWEST_PREFIX_CHARACTERS
            terms.append(f'"{_spaced(escape_stray_bytes(text))}"{"*" * is_prefix}')
    return " ".join(terms[:MAX_SEARCH_WORDS])


def _spaced(text: str) -> str:
    return text if text.isascii() else re.sub(_UNSPACED, r" \g<0> ", text)

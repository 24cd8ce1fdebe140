"""How much one description may say. A paper can have 5,000 authors, each with four META."""

from dc2marc.errors import InputError

MAX_STATEMENTS = 100_000  # also once lists are split
MAX_VALUE_CHARACTERS = 1_000_000
MAX_CHARACTERS = 10_000_000


def require_few_statements(count: int) -> None:
    if count > MAX_STATEMENTS:
        raise InputError(f"more than the limit of {MAX_STATEMENTS:,} metadata values")

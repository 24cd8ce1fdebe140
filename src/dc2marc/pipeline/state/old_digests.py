"""What can be learned from a digest that release 0.1 stored.

It hashed only some fields of each statement, and it read many values differently. So a digest that
matches shows that the values are the same, and one that differs shows nothing.
"""

import json
from collections.abc import Iterable
from hashlib import sha256
from typing import NamedTuple, Self

from dc2marc.dc.description import COMPUTED, Description, Statement
from dc2marc.dc.text.plain import plain_text


class OldDigests(NamedTuple):
    """The digests that release 0.1 may have stored for the input that has just been read."""

    unchanged: str = ""  # it proves that the record is the same; empty if no digest could
    bare: tuple[str, ...] = ()  # each proves that the page had nothing but this title then, too

    @classmethod
    def of(cls, description: Description, *, is_bare: bool) -> Self:
        """Compute the digests. `is_bare` tells that the description has nothing but a title."""
        statements = description.statements
        unchanged = "" if any(map(_has_unhashed_fields, statements)) else _digest(statements)
        if not is_bare:
            return cls(unchanged)
        # That release detected no language, and left more of a site's name in a title.
        stated = [s for s in statements if (s.term, s.origin.vocabulary) != ("language", COMPUTED)]
        whole = (
            s.with_value(plain_text(s.origin.text)) if s.term == "title" else s for s in stated
        )
        return cls(unchanged, (_digest(stated), _digest(whole)))


def _has_unhashed_fields(statement: Statement) -> bool:
    return bool(statement.language or statement.stated_kind or statement.label or statement.uri)


def _digest(statements: Iterable[Statement]) -> str:
    values = [(s.term, s.value, s.scheme, s.roles, s.orcid) for s in statements]
    return sha256(json.dumps(values).encode()).hexdigest()[:32]

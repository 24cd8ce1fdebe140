"""Convert roles to the terms and codes of the MARC Code List for Relators."""

from functools import cache

from dc2marc.dc.tables import reverse_table, table
from dc2marc.dc.text.spelling import key

# The roles of those who are responsible for the work itself.
CREATIVE_ROLES = frozenset(
    {"architect", "artist", "author", "cartographer", "composer", "creator", "dissertant"}
)


def relator_code(role: str) -> str:
    """Return the code, such as `edt`, for a role's term, synonym, code or URI, or else ""."""
    return _codes().get(key(role.rpartition("/relators/")[2].removeprefix("marcrel:")), "")


def relator_term(role: str) -> str:
    """Return the term, such as `editor`, for a role's term, synonym, code or URI, or else ""."""
    return table("relators", "terms").get(relator_code(role), "")


@cache
def _codes() -> dict[str, str]:
    terms = table("relators", "terms")
    by_term = {key(term): code for code, term in terms.items()}
    return reverse_table("relators", "synonyms") | by_term | {code: code for code in terms}

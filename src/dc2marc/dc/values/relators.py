"""Convert roles to the terms and codes of the MARC Code List for Relators."""

from functools import cache

from dc2marc.dc.tables import reverse_table, table, word_set
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.spelling import key

# The roles of those who are responsible for the work itself.
CREATIVE_ROLES = frozenset(
    {"architect", "artist", "author", "cartographer", "composer", "creator", "dissertant"}
)
_CODE_LENGTH = 3
_ABBREVIATIONS = ("ed", "eds", "hg", "hgg", "ill", "org", "red", "tr")


def relator_code(role: str) -> str:
    """Return the code, such as `edt`, for a role's term, synonym, code or URI, or else ""."""
    return _codes().get(key(role.rpartition("/relators/")[2].removeprefix("marcrel:")), "")


@cached_if_short
def relator_term(role: str) -> str:
    """Return the term, such as `editor`, for a role's term, synonym, code or URI, or else ""."""
    return table("relators", "terms").get(relator_code(role), "")


@cached_if_short
def role_in_words(text: str) -> str:
    """Return the role that words beside a name give, such as `ed.` or `Translator`, or else "".

    Most codes also spell a name or an acronym (Ann, ARC), so a code counts only in lower case.
    """
    word = key(text)
    if word in word_set("relators", "uncoded"):
        return text.lower().rstrip(".")
    is_short = len(word) <= _CODE_LENGTH and word.isascii()
    if is_short and not (text.islower() or (text.istitle() and word in _ABBREVIATIONS)):
        return ""
    # As an abbreviation, "org." stands for organizador and not for the code of originator.
    return relator_term(reverse_table("relators", "synonyms").get(word, text))


@cache
def _codes() -> dict[str, str]:
    terms = table("relators", "terms")
    by_term = {key(term): code for code, term in terms.items()}
    return reverse_table("relators", "synonyms") | by_term | {code: code for code in terms}

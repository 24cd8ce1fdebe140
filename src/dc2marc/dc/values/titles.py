"""Split a title from its subtitle, and count its nonfiling characters."""

from dc2marc.dc.tables import table
from dc2marc.dc.text.patterns import lazy_pattern

_MAX_NONFILING = 9
_NO_ONE_LANGUAGE = ("", "mul", "zxx")
_LEADING_MARKS = lazy_pattern(r"[\s\"'“”„‘’«»(\[¿¡.…*-]*")
# Titles whose first word looks like an article but is not one, or is part of a name.
_NOT_ARTICLES = lazy_pattern(
    r"a (?:la|l'|priori|posteriori|cappella|to z|is|and|or|vs|&|b c)(?!\w)|an (?:de[mnr]|die|das) "
    r"|el (?:niño|nino|paso|salvador)\b|la (?:niña|nina|paz|plata|salle)\b|le (?:havre|mans)\b"
    r"|las (?:palmas|vegas)\b|los (?:alamos|angeles|ángeles)\b|lo (?:cual|que) |o que |den haag\b"
    r"|de (?:novo|facto|jure|profundis)\b|a coruña\b"
)
# A colon between digits is a time, a ratio or a verse, and has no space after it.
_SUBTITLE_SEPARATOR = lazy_pattern(r" ?: (?=\S)")
# These words are no title without what follows, as in "Data from: Tides".
_LEADS_TO_TITLE = lazy_pattern(
    r"(?i)(?:\w+ ){0,3}(?:data|data ?sets?|code|materials?) (?:for|from)"
)
_BRACKETS_AND_QUOTES = (("(", ")"), ("[", "]"), ("“", "”"), ("«", "»"))


def nonfiling_count(title: str, language: str) -> int:
    """Count the characters of an initial article and of the punctuation around it.

    Punctuation without an article is not counted (MARC 21, field 245).
    """
    text = title.lower().replace("’", "'")
    articles = table("languages", "articles")
    # Always try "the". English titles are common on pages in any language, and the word does not
    # begin titles in other languages.
    candidates = [
        "the",
        *articles.get("eng" if language in _NO_ONE_LANGUAGE else language, "").split(),
    ]
    for start in (0, _end_of_marks(text, 0)):
        if _NOT_ARTICLES.match(text, start):
            return 0
        for article in candidates:
            is_joined = article.endswith(("'", "-", "ل"))
            if text.startswith(article if is_joined else f"{article} ", start):
                count = _end_of_marks(text, start + len(article))
                return count if count < len(text) and count <= _MAX_NONFILING else 0
    return 0


def without_article(title: str, language: str) -> str:
    """Return the title without its initial article, for a field that has no non-filing count."""
    count = nonfiling_count(title, language)
    if not count or not title[:count].strip().replace("’", "'").rstrip("'-").isalpha():
        return title  # a quotation mark before the article would lose its partner
    return title[count].upper() + title[count + 1 :]


def split_title(title: str) -> tuple[str, str]:
    """Return the title proper and the other title information.

    The title is split at the first colon that is outside brackets and quotation marks.
    """
    for separator in _SUBTITLE_SEPARATOR.finditer(title):
        before = title[: separator.start()]
        is_enclosed = before.count('"') % 2 or any(
            before.count(a) > before.count(b) for a, b in _BRACKETS_AND_QUOTES
        )
        if before and not is_enclosed and not _LEADS_TO_TITLE.fullmatch(before):
            return before, title[separator.end() :]
    return title, ""


def _end_of_marks(text: str, start: int) -> int:
    marks = _LEADING_MARKS.match(text, start)
    return marks.end() if marks else start

"""The parts of a title, and the characters that filing passes over."""

from dc2marc.dc.tables import table
from dc2marc.dc.text.patterns import lazy_pattern

_MAX_NONFILING = 9
_OPENING = lazy_pattern(r"[\s\"'“”„‘’«»(\[¿¡.…*-]*")
# These begin like an article and are none.
_NOT_ARTICLES = lazy_pattern(
    r"a (?:la|l'|priori|posteriori|cappella|to z|is|and|or|vs|&|b c)(?!\w)|an (?:de[mnr]|die|das) "
    r"|el (?:niño|nino|paso|salvador)\b|la (?:niña|nina|paz|plata|salle)\b|le (?:havre|mans)\b"
    r"|las (?:palmas|vegas)\b|los (?:alamos|angeles|ángeles)\b|lo (?:cual|que) |o que |den haag\b"
)
# A colon between digits is a time, a ratio or a verse, and has no space after it.
_SUBTITLE_SIGN = lazy_pattern(r" ?: (?=\S)")
_PAIRS = (("(", ")"), ("[", "]"), ("“", "”"), ("«", "»"))


def nonfiling_count(title: str, language: str) -> int:
    """The initial article with the marks around it. Marks alone do not count (MARC 21, 245)."""
    text = title.lower().replace("’", "'")
    articles = table("languages", "articles")
    # English titles are common on pages in any language, and no language has another "the".
    candidates = ["the", *articles.get(language or "eng", "").split()]
    for start in (0, _end_of_marks(text, 0)):
        if _NOT_ARTICLES.match(text, start):
            return 0
        for article in candidates:
            is_joined = article.endswith(("'", "-", "ل"))
            if text.startswith(article if is_joined else f"{article} ", start):
                count = _end_of_marks(text, start + len(article))
                return count if count < len(text) and count <= _MAX_NONFILING else 0
    return 0


def split_title(title: str) -> tuple[str, str]:
    """The title proper and the other title information, parted at the first free colon."""
    for sign in _SUBTITLE_SIGN.finditer(title):
        before = title[: sign.start()]
        is_enclosed = before.count('"') % 2 or any(
            before.count(a) > before.count(b) for a, b in _PAIRS
        )
        if before and not is_enclosed:
            return before, title[sign.end() :]
    return title, ""


def _end_of_marks(text: str, start: int) -> int:
    marks = _OPENING.match(text, start)
    return marks.end() if marks else start

"""Recognise the words and forms by which a page speaks of its site."""

from functools import cache
from unicodedata import normalize

from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.tables import sections
from dc2marc.dc.text.cache import cached_per_description
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.addresses import address_key

MAX_BLURB_LENGTH = 400  # a longer description is taken to be the item's
_DOMAIN = lazy_pattern(
    r"(?:https?://|www\.)\S+|[\w-]+(?:\.[\w-]+)*\.(?:com|org|net|edu|gov|int|info|example|ar|at|au"
    r"|be|br|ca|ch|cl|cn|co|cz|de|dk|es|eu|fi|fr|gr|hu|id|ie|in|ir|it|jp|kr|mx|nl|no|nz|pl|pt|ro|ru"
    r"|se|tr|ua|uk|us|za)/?"
)
_HOME_ADDRESS = lazy_pattern(
    r"[^/?#]+(?:/[a-z]{2}(?:[-_][a-zA-Z]{2})?)?(?:/(?:index|home)(?:\.\w+)?)?"
)
_MAX_NAME_WORDS = 6
_MAX_SAMPLE_LENGTH = 70
_STEM_LENGTH = 5
_MIN_WORD_LENGTH = 4  # most shorter words are articles and prepositions
_FIRST_EAST_ASIAN_LETTER = "\u1100"


@cache
def phrases(group: str, name: str) -> frozenset[str]:
    """Return the `key` of each phrase in one list of tables/sites.toml."""
    return frozenset(map(key, sections("sites")[group][name]))


@cache
def spaced_phrases(group: str, name: str) -> tuple[str, ...]:
    """Return the `spaced` form of each phrase in one list of tables/sites.toml."""
    return tuple(map(spaced, sections("sites")[group][name]))


def has_phrase(text: str, group: str, name: str) -> bool:
    """Tell whether a text holds a phrase of one list of tables/sites.toml, as whole words."""
    return any(map(spaced(text).__contains__, spaced_phrases(group, name)))


def is_domain(text: str) -> bool:
    """Tell whether a text is only a domain name or an address. `ASP.NET` is not."""
    return "." in text and bool(_DOMAIN.fullmatch(text))


def is_section(text: str) -> bool:
    """Tell whether a text is the name of a usual part of a site, such as `News` or `Home`."""
    name = key(text)
    return name in phrases("titles", "sections") or name in phrases("titles", "front-page")


def is_sample(text: str) -> bool:
    """Tell whether a text is one that a template comes with, such as `Your name`."""
    return len(text) <= _MAX_SAMPLE_LENGTH and key(text) in phrases("samples", "values")


def has_site_word(text: str) -> bool:
    """Tell whether a text is short and has a word that is usual in the names of sites."""
    parts = words(text)
    return len(parts) <= _MAX_NAME_WORDS and not phrases("titles", "site-words").isdisjoint(parts)


def name_keys(sheet: Worksheet) -> set[str]:
    """Return the `key` of every name that the site, its software or its journal goes by."""
    return sheet.site_keys | sheet.keys(
        "site.application", "site.holder", "site.logo", "host.title"
    )


def is_scholarly(sheet: Worksheet) -> bool:
    """Tell whether the page is that of an article, a thesis or an item in a repository."""
    return any(
        s.element in ("host", "thesis") or s.scheme in ("DOI", "Handle") for s in sheet.statements
    )


def hinted_stems(sheet: Worksheet) -> tuple[set[str], set[str]]:
    """Return the stems that the reader found in the running text, and those that it did not."""
    found, missing = (
        {stem for s in sheet.by_term(term) for stem in s.value.split()}
        for term in ("paragraph.has", "paragraph.lacks")
    )
    return found, missing


def spaced(text: str) -> str:
    """Return the `words` of a text with a space around each, so that `in` finds whole words."""
    return f" {' '.join(words(text))} "


def is_home_address(sheet: Worksheet) -> bool:
    """Tell whether the page's own address is known, and is that of a site's home page."""
    links = [s.value for s in sheet.by_term("identifier") if s.scheme == "URL"]
    address = sheet.address or next(iter(links), "")
    return bool(address and _HOME_ADDRESS.fullmatch(address_key(address)))


@cached_per_description
def stems(text: str) -> frozenset[str]:
    """Return the starts of a text's longer words, to tell whether two texts share a topic.

    Chinese and Japanese have no spaces, so there each pair of characters counts as a word.
    """
    found: set[str] = set()
    for word in words(text):
        if not word.isascii() and max(word) >= _FIRST_EAST_ASIAN_LETTER:
            word = normalize("NFC", word)
            found.update(word[i : i + 2] for i in range(len(word) - 1))
        elif len(word) >= _MIN_WORD_LENGTH:
            found.add(word.removesuffix("s")[:_STEM_LENGTH])
    return frozenset(found) - phrases("topics", "common-stems")

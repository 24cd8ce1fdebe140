"""Rebuild the lexicon, which lists given names, surnames, places and common words.

    pip install faker==40.83.0 mimesis==22.2.0
    apt-get install wamerican-small wbritish-small
    python tools/build_lexicon.py /usr/share/dict/*-english-small

lexicon-notice.txt, beside the table, has the licences of these three sources.
"""

import json
import sys
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from importlib import import_module
from importlib.resources import files
from itertools import permutations
from pathlib import Path

from dc2marc.dc.names.lexicon import TABLE, Letter
from dc2marc.dc.text.spelling import key

Source = tuple[str, Iterable[str]]  # the letters to give, and the words that get them

# Other languages' lists of common words in Mimesis are mixed with names.
COMMON_WORD_LOCALES = ("de", "es", "fr", "it", "pt")
MIN_FOREIGN_WORD_LENGTH = 5  # a shorter word is too often a name in another language
MIN_RATIO_OF_MAIN_USE = 4


def strings_in(data: object) -> Iterator[str]:
    """Yield every string in nested lists, and in the values of dictionaries."""
    if isinstance(data, str):
        yield data
    elif isinstance(data, dict | list):
        for part in data.values() if isinstance(data, dict) else data:
            yield from strings_in(part)


def is_one_word(text: str) -> bool:
    """Return whether the text has only letters and marks. Indic scripts write vowels as marks."""
    return all(unicodedata.category(character)[0] in "LM" for character in text)


def personal_names(locale: str, given: Iterable[str], surnames: Iterable[str]) -> Iterator[Source]:
    """Yield the names of one word, marked as Spanish too if the locale is."""
    is_spanish = locale[:2] == "es"
    yield Letter.GIVEN + Letter.SPANISH_GIVEN * is_spanish, filter(is_one_word, given)
    yield Letter.SURNAME + Letter.SPANISH_SURNAME * is_spanish, filter(is_one_word, surnames)


def from_faker() -> Iterator[Source]:
    """Yield Faker's names. A locale that cites Wikipedia is skipped, because of its licence."""
    for module in Path(str(files("faker.providers.person"))).glob("*/__init__.py"):
        if "wikipedia.org" in module.read_text("utf-8"):
            continue
        locale = module.parent.name
        attributes = vars(import_module(f"faker.providers.person.{locale}").Provider)
        lists = {n: v for n, v in attributes.items() if isinstance(v, tuple | list | dict)}
        given, surnames = (
            [name for title in lists if title.startswith(start) for name in lists[title]]
            for start in (("first_name", "first_romanized"), ("last_name", "last_romanized"))
        )
        yield from personal_names(locale, strings_in(given), strings_in(surnames))


def from_mimesis() -> Iterator[Source]:
    """Yield the names, places and common words of Mimesis."""
    for path in Path(str(files("mimesis.datasets"))).glob("*/person.json"):
        locale, person = path.parent.name, json.loads(path.read_bytes())
        given, surnames = strings_in(person.get("names")), strings_in(person.get("surnames"))
        yield from personal_names(locale, given, surnames)
        if locale in COMMON_WORD_LOCALES or locale.startswith("en"):
            address = json.loads(path.with_name("address.json").read_bytes())
            for level in ("country", "state"):
                yield Letter.REGION, address.get(level, {}).get("name", [])
            yield Letter.TOWN, address.get("city", [])
        if locale in COMMON_WORD_LOCALES:
            common = json.loads(path.with_name("text.json").read_bytes())["words"]
            given_here = {*map(key, strings_in(person.get("names")))}
            long_enough = (word for word in common if len(word) >= MIN_FOREIGN_WORD_LENGTH)
            yield Letter.COMMON, (word for word in long_enough if key(word) not in given_here)


def main_uses(counts: Counter[str]) -> str:
    """Return a word's letters, given how many lists have it under each letter.

    Nearly any surname is a given name somewhere, and the reverse, so a much rarer use is dropped.
    """
    for rare, usual in permutations((Letter.GIVEN, Letter.SURNAME)):
        if counts[rare] * MIN_RATIO_OF_MAIN_USE <= counts[usual]:
            del counts[rare]
    return "".join(sorted(counts))


def main(english_lists: list[str]) -> None:
    """Write the table: one key on each line with its letters, in the order of the keys' bytes."""
    listed = " ".join(Path(path).read_text("utf-8") for path in english_lists)
    english = [w for w in listed.split() if w.isalpha() and w.islower()]
    letters: defaultdict[bytes, Counter[str]] = defaultdict(Counter)
    for marks, words in (*from_faker(), *from_mimesis(), (Letter.COMMON, english)):
        for word in {*filter(None, map(key, words))}:
            letters[word.encode()].update(marks)
    lines = (b"%s %s\n" % (word, main_uses(letters[word]).encode()) for word in letters)
    TABLE.write_bytes(b"".join(sorted(lines)))


if __name__ == "__main__":
    main(sys.argv[1:])

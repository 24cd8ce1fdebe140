"""Invented publications, from which pages, tables and MARC records are made."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count
from random import Random

WORDS = """
    the of and in for on with from between under a an its their early late northern southern
    coastal rural urban public annual regional comparative historical seasonal municipal tidal
    harbour estuary fishery railway archive parish school market labour trade climate sediment
    language memory migration policy health water energy soil forest island bridge survey study
    account evidence method model record change growth decline reform practice effect measure
    describes compares examines shows suggests follows records supports explains remains
""".split()  # noqa: SIM905
_SYLLABLES = """
    al an bar bel bri cor dal dor el fen gar hal il is jor kel lan lin lö mar mer nor né
    ol or pel quin ras ren ri sal sten søl tor ul val ver wick yar zan
""".split()  # noqa: SIM905
_BODIES = ("University of {}", "{} Institute", "{} Historical Society", "{} Press")
_KINDS = ("Text", "Article", "Thesis", "Book", "Technical Report", "Dataset")
_LANGUAGES = ("en", "en", "en", "en-GB", "en_US", "eng", "de", "fr", "es", "pt-BR")


@dataclass(frozen=True)
class Work:
    number: int
    title: str
    creators: list[str]
    subjects: list[str]
    abstract: str
    publisher: str
    place: str
    issued: date
    kind: str
    language: str

    @property
    def url(self) -> str:
        return f"https://repository.example.org/items/{self.number}"

    @property
    def doi(self) -> str:
        return f"10.5555/item.{self.number}"

    def dublin_core(self) -> dict[str, list[str]]:
        return {
            "title": [self.title],
            "creator": self.creators,
            "subject": self.subjects,
            "description": [self.abstract],
            "publisher": [self.publisher],
            "date": [self.issued.isoformat()],
            "type": [self.kind],
            "identifier": [self.url, f"doi:{self.doi}"],
            "language": [self.language],
            "rights": [f"© {self.issued.year} {self.publisher}"],
        }


def works() -> Iterator[Work]:
    """Yield the same endless series every time. Names seldom repeat, so caching gains little."""
    random = Random(2709)
    for number in count(1):
        place = name(random)
        yield Work(
            number=number,
            title=f"{phrase(random, 3, 11)} in {place}",
            creators=[f"{name(random)}, {name(random)}" for _ in range(random.randint(1, 5))],
            subjects=[phrase(random, 1, 3) for _ in range(random.randint(1, 6))],
            abstract=prose(random, sentences=random.randint(1, 6)),
            publisher=random.choice(_BODIES).format(name(random)),
            place=place,
            issued=date(1990, 1, 1) + timedelta(days=random.randrange(35 * 365)),
            kind=random.choice(_KINDS),
            language=random.choice(_LANGUAGES),
        )


def name(random: Random) -> str:
    return "".join(random.choices(_SYLLABLES, k=random.randint(2, 3))).capitalize()


def phrase(random: Random, fewest_words: int, most_words: int) -> str:
    return " ".join(random.choices(WORDS, k=random.randint(fewest_words, most_words))).capitalize()


def prose(random: Random, sentences: int) -> str:
    return " ".join(f"{phrase(random, 8, 22)}." for _ in range(sentences))

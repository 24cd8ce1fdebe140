"""Each fast path for common values must give the same result as the general code."""

import random
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from iso639 import Lang

from dc2marc.dc.names import contacts, lists
from dc2marc.dc.tables import table
from dc2marc.dc.text import cache
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values import addresses, dates, languages

NEVER = re.compile("(?!)")
ALWAYS = re.compile("")


def texts(*slots, count=3000):
    """One piece from each slot, and now and then a piece from any slot put in somewhere."""
    chance = random.Random(2709)
    choices = [slot.split("|") for slot in slots]
    for _ in range(count):
        pieces = [chance.choice(slot) for slot in choices]
        if chance.random() < 0.3:
            pieces.insert(chance.randrange(len(pieces)), chance.choice(chance.choice(choices)))
        yield " ".join("".join(pieces).split())


NAMES = (
    "||||By |von |Dr |Edited by |The ",
    "Roe|A.|Ann|O'Poe|Roe-Poe|Press|李|van|Harbour|Roe AB|Ångström|www|PO",
    " |, |, |. | and | y |@|: | [at] |.",
    "Ann|A.|A. B.|Ann B.|AB|Jr|Ltd|MA|editor|Trust|小明|Ann Poe|Box|example.org|Poe AB|Postfach",
    "||||| Jr|, Jr.| III|.| et al| GmbH| (Skerry)| 1901-1990| de",
)
ADDRESSES = (
    "http://|https://|https://|HTTP://|ftp://|",
    "www.example.org|example.org|Example.org|a:b@example.org|example.org:80|-|1.2|www.",
    "|/|/a/|/index.html|/INDEX.HTM|/a;jsessionid=1|/é|/[a]|//|/a b|/http://a@b",
    "||||?|?utm_source=a|?a=1|#a|#/a|b.pdf",
)
DATES = (
    "1970|1971|1999|2000|2024|2099|1400",
    "|-00|-01|-02|-02|-12|-13|-2",
    "|-00|-01|-28|-29|-31|-39|-",
    "|||T00:00|T23:59:59|T10:11:12.345| 10:11|T",
    "|||Z|+01:00|-0330|+05:45|-2000|-20:30",
)


def read_address(text):
    found = addresses.web_address(text)
    parts = addresses.host_of, addresses.path_of, addresses.address_key
    return found and [found, *(part(found) for part in parts)]


@pytest.mark.parametrize(
    ("read", "slots", "module", "fast_path", "stand_in"),
    [
        (lists.find_names, NAMES, lists, "_PLAIN", NEVER),
        (contacts.split_contacts, NAMES, contacts, "_SIGN_OF_CONTACT", ALWAYS),
        (read_address, ADDRESSES, addresses, "_SIMPLE_ADDRESS", NEVER),
        (dates.read_date, DATES, dates, "_W3C_DATE", NEVER),
    ],
)
def test_the_fast_path_agrees_with_the_general_code(
    monkeypatch, read, slots, module, fast_path, stand_in
):
    cache.clear_caches(keep_short=False)
    quick = {text: read(text) for text in texts(*slots)}
    monkeypatch.setattr(module, fast_path, stand_in)
    cache.clear_caches(keep_short=False)
    assert {text: read(text) for text in quick} == quick
    cache.clear_caches(keep_short=False)


@given(st.text(st.characters(max_codepoint=0x2FFF)))
def test_a_key_is_the_words_run_together(text):
    assert key(text) == "".join(words(text))


def test_the_common_languages_are_as_iso_639_has_them():
    for code, row in table("languages", "common").items():
        language = Lang(code)
        assert (code, row) == (language.pt2b, f"{language.pt1} {language.name}")
        assert languages.language_code(language.name) == code

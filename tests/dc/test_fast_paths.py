"""Each fast path for common values must give the same result as the general code."""

import random
import re
from dataclasses import astuple
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from iso639 import Lang

from dc2marc.dc import platforms
from dc2marc.dc.description import Description, Origin, Statement
from dc2marc.dc.interpret import interpret, interpret_in_steps
from dc2marc.dc.interpret.agents import names
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names import contacts, forms, headings, lexicon, lists
from dc2marc.dc.tables import table
from dc2marc.dc.text import cache, plain, spelling
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values import addresses, citations, dates, languages
from dc2marc.pipeline.groups import side_by_side
from tests.support.files import crosswalk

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


PERSONS = (
    "Roe|Roe|Roe-Poe|Ångström|Иванова|Paris|Press|Copyright|Unknown|To|Sir|A.|Seaverlag",
    ", ",
    "Ann|Ann|A.|A.B.|M.|M.D.|P. O.|All|Dr|Jr|Esq|Miss|France|Ohio|Jean-Luc|Name|A|Physics",
    "|||| B.| D.| Beth| Box| Rights Reserved| Ltd| Editor| Jr| And| M.D.| Congress| de",
)
CITATIONS = (
    "Shores, 3. |Shores (2011), |",
    "|doi:|ISBN |eisbn|ISSN |URL: |⟨|https://|WWW.|https://doi.org/",
    "10.5555/1|9780000000002|0000-006X|1001-1010|example.org|hal-1⟩|5-9",
    "|.| (print)",
)
SIGNS = (
    "|||https://example.org|oai:|DC.Type.|x",
    "/article/view/|/handle/1/|/id/eprint/|HAL:|articleType|DSpace|eprints.|example.org:a-|/12/",
    "1|1234|a|1/a.pdf||/thumbnail.jpg",
    "| DSpace| EPrints| https://hdl.handle.net/1",
)


def all_fields(description):
    accounted = [(astuple(s), *why) for s, *why in (*description.left_out, *description.junk)]
    return [*map(astuple, description.statements)], accounted, description.warnings


def interpreted(description):
    return interpret(description, crosswalk().read_rules, date(2026, 1, 1))


def read_person(text):
    sheet = Worksheet(Description((), is_record=True), None, None)
    sheet.add(Statement("contributor", text))
    names.read_names(sheet)
    found = [(s.term, s.value, s.kind, s.roles) for s in sheet.statements]
    return found, forms.kind_of(text), forms.name_key(text), headings.heading(text)


def read_platform(text):
    statements = [Statement("generator", line) for line in text.split()]
    return platforms.detect_platform(statements, "", "")


@pytest.mark.parametrize(
    ("read", "slots", "module", "fast_path", "stand_in"),
    [
        (lists.find_names, NAMES, lists, "_PLAIN", NEVER),
        (contacts.split_contacts, NAMES, contacts, "_SIGN_OF_CONTACT", ALWAYS),
        (read_person, PERSONS, forms, "_PLAIN_WORD", NEVER),
        (read_platform, SIGNS, platforms, "_first_sign", lambda: ALWAYS),
        (citations.take_identifiers, CITATIONS, citations, "_SIGN_OF_IDENTIFIER", ALWAYS),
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


def test_no_listed_word_makes_a_plain_name_mean_something_else(monkeypatch):
    listed = {word.title() for row in table("names", "words").values() for word in words(row)}
    patterns = "{}, Ann", "Roe, {}", "Roe, Ann {}"
    candidates = [pattern.format(word) for word in sorted(listed) for pattern in patterns]
    quick = {text: read_person(text) for text in candidates if forms.is_plainly_personal(text)}
    assert len(quick) > 1000
    monkeypatch.setattr(forms, "_PLAIN_WORD", NEVER)
    cache.clear_caches(keep_short=False)
    assert {text: read_person(text) for text in quick} == quick
    cache.clear_caches(keep_short=False)


def test_the_lexicon_has_the_words_at_the_edges_of_its_blocks():
    lines = lexicon.TABLE.read_bytes().splitlines()
    firsts = {*lexicon._blocks()[1]}
    edges = [lines[i + step] for i, line in enumerate(lines) if line in firsts for step in (-1, 0)]
    for word, letters in (line.decode().split() for line in edges):
        assert lexicon._letters_of(word) == letters
        assert not lexicon._letters_of(f"{word}0")


def records(count):
    chance = random.Random(2709)
    values = {
        "title": ["Tides", "Die Gezeiten und der Mond", "Data from: Tides", "Tides / by Ann Roe"],
        "creator": [*texts(*NAMES, count=30), *texts(*PERSONS, count=30)],
        "date": [*texts(*DATES, count=30)],
        "identifier": [*texts(*ADDRESSES, count=30), "0000-006X", "doi:10.5555/1"],
        "type": ["Text", "article", "Thesis - Open Access", "Image; Photographs"],
        "source": ["Journal of Shores; Vol. 4 No. 2 (2011); 5-9", "Orm Working Papers;12"],
        "subject": ["Eels, weirs, ladders", "Roe, Ann, 1901-1990", "Orm (Wales)--History"],
        "description": ["Thesis (M.A.)--University of Orm, 1999", "Peer reviewed", "12 p."],
    }
    for _ in range(count):
        said = [(name, chance.choice(values[name])) for name in chance.choices([*values], k=10)]
        statements = (Statement(*pair, origin=Origin(place=i)) for i, pair in enumerate(said))
        yield Description(tuple(statements), is_record=True)


def test_a_record_does_not_depend_on_those_before_it_or_beside_it():
    descriptions = [*records(150)]
    alone = []
    for description in descriptions:
        cache.clear_caches(keep_short=False)
        alone.append(interpreted(description))
    in_turn = [*map(interpreted, descriptions)]
    rules, today = crosswalk().read_rules, date(2026, 1, 1)
    together = side_by_side(interpret_in_steps(d, rules, today) for d in descriptions)
    assert [*map(all_fields, in_turn)] == [*map(all_fields, alone)]
    assert [*map(all_fields, together)] == [*map(all_fields, alone)]
    assert [d.identity for d in together] == [d.identity for d in alone]


def test_ascii_words_are_those_that_the_pattern_finds():
    for text in (f"A{chr(code)}b1 {chr(code)}" for code in range(128)):
        assert words(text) == tuple(spelling._WORD.findall(text.casefold()))


def test_no_invisible_character_is_printable_or_white_space():
    invisible = plain._INVISIBLE.findall("".join(map(chr, range(0x10000))))
    assert invisible
    assert not [c for c in invisible if c.isprintable() or c.isspace()]


@given(st.text(st.characters(max_codepoint=0x2FFF)))
def test_a_key_is_the_words_run_together(text):
    assert key(text) == "".join(words(text))


def test_the_common_languages_are_as_iso_639_has_them():
    for code, row in table("languages", "common").items():
        language = Lang(code)
        assert (code, row) == (language.pt2b, f"{language.pt1} {language.name}")
        assert languages.language_code(language.name) == code

"""Subjects, places, genres and bodies."""

import pytest

from dc2marc import Converter
from dc2marc.enrich.authorities.naco import naco_key
from tests.support.authorities import NAMES, SUBJECTS, add
from tests.support.pages import TITLE, fields, meta, page

TIDE_MILLS = f"650 _0 $a Tide mills $0 {SUBJECTS}sh99000001"


def lcsh(value):
    return meta("DC.subject", value, scheme="LCSH")


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        ("Müller, Jørgen, 1901-", "muller, jorgen 1901"),
        ("Mu\u0308ller", "muller"),
        ("O'Roe [sic] & Æsir", "oroe sic & aesir"),
        ("Ts\ufe20e\ufe21ntr Łódź", "tsentr lodz"),
        ("F♯ and C++", "f# and c++"),
        ("Приливы", "приливы"),
        ("किला", "किला"),
        ("Tide-mills -- Ormby, Maine.", "tide mills--ormby maine"),
    ],
)
def test_naco(heading, key):
    assert naco_key(heading) == key


@pytest.mark.parametrize(
    ("keyword", "field"),
    [
        ("tide-mills", TIDE_MILLS),
        ("TIDE MILLS", TIDE_MILLS),
        ("Sea mills", TIDE_MILLS),
        ("tide mill", TIDE_MILLS),
        ("Sea wheels", TIDE_MILLS),
        ("weir", f"650 _0 $a Weirs $0 {SUBJECTS}sh99000009"),
        ("mumps", f"650 _0 $a Mumps $0 {SUBJECTS}sh99000005"),
        ("Mercury (Planet)", f"651 _0 $a Mercury (Planet) $0 {SUBJECTS}sh99000004"),
        ("Scotland", f"651 _0 $a Scotland $0 {NAMES}n99000015"),
        ("Marwick family", f"600 30 $a Marwick family $0 {SUBJECTS}sh99000017"),
        (
            "Skerry Weir Institute",
            f"610 20 $a Skerry University. $b Department of Weirs $0 {NAMES}n99000010",
        ),
        (
            "Ormport (Me.)",
            "651 _7 $a Maine $z Ormport $2 fast $0 http://id.worldcat.org/fast/9900002",
        ),
        ("Noust building", "650 _7 $a Noust building $2 local $0 (XxU)77"),
    ],
)
def test_a_keyword_takes_the_authorised_form(link, keyword, field):
    result = link(("DC.subject", keyword))
    assert (fields(result, "6"), result.candidates) == ([field], ())


@pytest.mark.parametrize(
    ("keyword", "reason", "headings"),
    [
        ("Mercury", "several meanings", ["Mercury", "Mercury (Planet)"]),
        ("MUMPS", "acronym", ["Mumps", "MUMPS (Computer program language)"]),
        ("PET", "acronym", ["Pets"]),
        ("Turkey", "several meanings", ["Turkey", "Turkeys"]),
        ("Ormby", "may not be a place", ["Ormby"]),
        ("Fish traps", "several headings", ["Weirs", "Creels"]),
        ("Eel gear", "was split", ["Weirs", "Creels"]),
        ("depression", "plural", ["Depressions"]),
        ("Periodicals", "what the item is", ["Periodicals"]),
    ],
)
def test_an_ambiguous_term_stays_a_keyword(link, keyword, reason, headings):
    result = link(("DC.subject", keyword))
    assert fields(result, "6") == [f"653 __ $a {keyword}"]
    assert [candidate.heading for candidate in result.candidates] == headings
    assert all(reason in candidate.reason for candidate in result.candidates)


def test_a_country_is_not_a_plural_even_if_the_index_lacks_it(tmp_path):
    add(index := tmp_path / "i", "id,label\nsh99000007,Turkeys\n")
    result = Converter(authorities=index).convert_html(page(TITLE, ("DC.subject", "Turkey")))
    assert fields(result, "6") == ["653 __ $a Turkey"]


def test_a_word_is_linked_only_in_the_language_of_the_vocabulary(link):
    pain, mills = ("DC.subject", "Pain"), ("DC.subject", "Tide mills")
    assert fields(link(pain), "6") == [f"650 _0 $a Pain $0 {SUBJECTS}sh99000008"]
    assert fields(link(pain, mills, language="fr"), "6") == [TIDE_MILLS, "653 __ $a Pain"]
    assert fields(link(meta("DC.subject", "Pain", lang="fr")), "650") == []
    assert fields(link(pain, ("DC.subject", "blé dur")), "650") == []
    assert (
        fields(link(pain, title="Le prix et la qualité dans les villes", language=""), "650") == []
    )


def test_the_scheme_settles_what_is_meant(link):
    assert fields(link(lcsh("Mercury")), "6") == [f"650 _0 $a Mercury $0 {SUBJECTS}sh99000003"]
    assert fields(link(meta("DC.subject", "Tide mills", scheme="FAST")), "6") == [
        "650 _7 $a Tide mills $2 fast $0 http://id.worldcat.org/fast/9900001"
    ]
    assert fields(link(meta("DC.subject", "Mumps", scheme="MeSH")), "6") == ["650 _2 $a Mumps"]


@pytest.mark.parametrize(
    ("element", "field"),
    [
        (
            ("DC.subject", "tide mills -- repair -- sketchbooks"),
            f"650 _0 $a Tide mills $x Repair $v Sketchbooks $0 {SUBJECTS}sh99000002",
        ),
        (
            ("DC.subject", "Sea mills--Ormby--mooring--1901-1950--Sketchbooks"),
            "650 _0 $a Tide mills $z Ormby $x Mooring $y 1901-1950 $v Sketchbooks",
        ),
        (lcsh("Weirs--Upkeep--Maps"), "650 _0 $a Weirs $x Upkeep $v Maps"),
        (("DC.subject", "Weirs--Upkeep"), "650 _4 $a Weirs $x Upkeep"),
        (
            lcsh("Rendall, Thora Beth, 1901-1990--Sketchbooks"),
            "600 10 $a Rendall, T. B. $q (Thora Beth), $c Lady, $d 1901-1990 $v Sketchbooks",
        ),
    ],
)
def test_subdivisions_get_their_codes_and_a_part_gets_no_identifier(link, element, field):
    assert fields(link(element), "6") == [field]


def test_an_identifier_counts_only_if_the_words_agree(link):
    def linked(text, number):
        return link(("DC.subject", f"{text} [{SUBJECTS}{number}]"))

    assert fields(linked("Sea mills", "sh99000099"), "6") == [TIDE_MILLS]
    assert fields(linked("Sea wheels", "sh99000014"), "6") == [TIDE_MILLS]
    assert fields(linked("Tide mills--Ormby", "sh99000001"), "6") == [
        "650 _0 $a Tide mills $z Ormby"
    ]
    (candidate,) = linked("Lighthouses", "sh99000001").candidates
    assert (candidate.heading, candidate.reason) == (
        "Tide mills",
        "its identifier and its words disagree",
    )


def test_a_coverage_is_a_place(link):
    assert fields(link(("DC.coverage", "Turkey")), "6") == [f"651 _0 $a Turkey $0 {NAMES}n99000014"]
    assert fields(link(("DCTERMS.spatial", "Tide mills")), "650") == []


def test_genres(link):
    folder = "http://id.loc.gov/authorities/genreForms/"
    assert fields(link(("DC.type", "map")), "655") == [
        f"655 _7 $a Maps. $2 lcgft $0 {folder}gf99000003"
    ], "two rules write this term, but it stands only once"
    assert fields(link(("DC.type", "tide chart")), "655") == [
        f"655 _7 $a Tide charts. $2 lcgft $0 {folder}gf99000002"
    ]
    assert fields(link(("DC.type", "Doctoral thesis")), "655") == [
        f"655 _7 $a Academic theses. $2 lcgft $0 {folder}gf99000001"
    ]


@pytest.mark.parametrize(
    ("name", "field"),
    [
        (
            "Skerry Weir Institute",
            "110 2_ $a Skerry University. $b Department of Weirs, $e author. $4 aut "
            f"$0 {NAMES}n99000010",
        ),
        (
            "Kelp Forum (3rd : 2015 : Skerry)",
            "111 2_ $a Kelp Forum $n (3rd : $d 2015 : $c Skerry), $j author. $4 aut "
            f"$0 {NAMES}n99000013",
        ),
        ("Scotland", f"110 1_ $a Scotland, $e author. $4 aut $0 {NAMES}n99000015"),
    ],
)
def test_a_body_is_linked_by_a_whole_heading_or_variant(link, name, field):
    assert fields(link(("DC.creator", name)), "1", "7") == [field]


@pytest.mark.parametrize("name", ["SWI", "Tide Society", "Harbour Trust", "Department of Weirs"])
def test_a_body_is_not_linked_by_an_acronym_a_shared_form_or_a_part(link, name):
    (field,) = fields(link(("DC.creator", name)), "1", "7")
    assert name in field
    assert "$0" not in field


@pytest.mark.parametrize(
    ("label", "heading"),
    [
        ("Orm River (Me.)", "651 _0 $a Orm River (Me.)"),
        ("Orm Dam (Me.)", "651 _0 $a Orm Dam (Me.)"),
        ("Tidal mixing regions", "650 _0 $a Tidal mixing regions"),
        ("Marwick family", "600 30 $a Marwick family"),
        ("Weirs--1945---Maps", "650 _0 $a Weirs $y 1945- $v Maps"),
        ("Weirs--Norway--Maps", "650 _0 $a Weirs $z Norway $v Maps"),
    ],
)
def test_the_tag_is_judged_if_the_file_gives_only_a_label(tmp_path, label, heading):
    add(index := tmp_path / "i", f"id\tlabel\nsh99000001\t{label}\n")
    result = Converter(authorities=index).convert_html(page(TITLE, lcsh(label)))
    assert fields(result, "6") == [f"{heading} $0 {SUBJECTS}sh99000001"]

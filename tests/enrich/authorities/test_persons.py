"""A person is linked only on evidence."""

import pytest

from dc2marc.enrich.authorities.authority import Authority, HeadingKind, label_of
from dc2marc.enrich.authorities.labels import completed, parse_person
from tests.support.authorities import NAMES
from tests.support.pages import fields, meta

MARWICK = f"100 1_ $a Marwick, Isolde, $d 1950- $e author. $4 aut $0 {NAMES}n99000001"
CITED = "The tide tables of Skerry Sound: a guide"


def creator(name):
    return ("DC.creator", name)


def is_linked(result):
    return any("$0" in field for field in fields(result, "1", "600", "7"))


def test_a_name_alone_gives_only_candidates(link):
    result = link(creator("Isolde Marwick"))
    assert fields(result, "1") == ["100 1_ $a Marwick, Isolde, $e author. $4 aut"]
    assert [candidate[:4] for candidate in result.candidates] == [
        ("creator", "Isolde Marwick", "Marwick, Isolde, 1950-", f"{NAMES}n99000001"),
        ("creator", "Isolde Marwick", "Marwick, Isolde, 1801-1870", f"{NAMES}n99000002"),
    ]
    assert "Tide tables of Skerry Sound" in result.candidates[0].hint
    assert not is_linked(link(creator("Olaf Harcus"))), "even if the index has only one"


@pytest.mark.parametrize(
    ("name", "title", "others"),
    [
        ("Marwick, Isolde, 1950-", "Notes", []),
        ("Isolde Marwick", "Tide tables of Skerry Sound", []),
        ("Marwick, I.", "Tide tables of Skerry Sound: a guide", []),
        ("Isolde Marwick", CITED, []),
        ("Isolde Flett", "Eel weirs of the northern isles and their builders", []),
        ("Isolde Marwick", "Notes", [creator("Magnus Linklater")]),
    ],
)
def test_evidence(link, name, title, others):
    assert fields(link(creator(name), *others, title=title), "1") == [MARWICK]


def test_an_orcid_is_evidence_unless_the_name_is_another(link):
    orcid = "https://orcid.org/0000-0002-1825-0097"
    assert fields(link(creator(f"Marwick, I. ({orcid})")), "1") == [f"{MARWICK} $1 {orcid}"]
    assert not is_linked(link(creator(f"Roe, Ann ({orcid})")))
    other = "https://orcid.org/0000-0001-5109-3700"
    assert not is_linked(link(creator(f"Marwick, Isolde ({other})"), title=CITED))


@pytest.mark.parametrize(
    ("name", "title", "others"),
    [
        ("Marwick, Isolde, 1951-", CITED, []),
        ("Marwick, I., 1950-", "Notes", []),
        ("Ingrid Marwick", CITED, []),
        ("Isolde K. Marwick", CITED, []),
        ("Isolde Marwick", CITED, [("DC.date", "1955")]),
        ("Isolde Marwick", "Annual report", []),
        ("Isolde Marwick", "Tide tables of Ormsay Sound", []),
        ("Isolde Marwick", "Notes", [creator("M. Linklater")]),
        ("Isolde Marwick", "Notes", [creator("Mary Linklater")]),
        ("I. Marwick", "Notes", [creator("Magnus Linklater")]),
        ("Rendall, Tom, 1901-1990", "Notes", []),
        ("John Drever", "Kelp burning on Ormsay", []),
        ("Ann Scollay", "Salt pans of Ormsay", []),
    ],
)
def test_weak_or_contrary_evidence(link, name, title, others):
    assert not is_linked(link(creator(name), *others, title=title))


def test_an_undifferentiated_name_is_no_candidate(link):
    assert link(creator("John Drever")).candidates == ()


def test_the_heading_keeps_its_own_order_and_punctuation(link):
    names = creator("Olaf Harcus"), ("DC.contributor", "Rendall, Thora, 1901-1990")
    assert fields(link(*names, title="Clinker boat building"), "1", "7") == [
        f"100 1_ $a Harcus, Olaf $c (Boatbuilder), $e author. $4 aut $0 {NAMES}n99000004",
        "700 1_ $a Rendall, T. B. $q (Thora Beth), $c Lady, $d 1901-1990, $e contributor. $4 ctb "
        f"$0 {NAMES}n99000003",
    ]


def test_a_person_as_a_subject_needs_evidence_too(link):
    assert fields(link(("DC.subject", "Marwick, Isolde, 1801-1870")), "6") == [
        f"600 10 $a Marwick, Isolde, $d 1801-1870 $0 {NAMES}n99000002"
    ]
    assert not is_linked(link(("DC.subject", "Harcus, Olaf")))
    assert not is_linked(link(meta("DC.subject", "Marwick, Isolde, 1801-1870", scheme="FAST")))


@pytest.mark.parametrize(
    ("label", "subfields", "years"),
    [
        ("Roe, Ann", "$aRoe, Ann", (0, 0)),
        ("Roe, A. B. (Ann Beth), 1901-1990", "$aRoe, A. B.$q(Ann Beth),$d1901-1990", (1901, 1990)),
        ("Roe, Alan, Jr., 1901-", "$aRoe, Alan,$cJr.,$d1901-", (1901, 0)),
        ("Roe, A. (Alan), Sir, -1790", "$aRoe, A.$q(Alan),$cSir,$d-1790", (0, 1790)),
        ("Roe, Ann (Actress)", "$aRoe, Ann$c(Actress)", (0, 0)),
        ("Roe, Ann, b. 1850", "$aRoe, Ann,$db. 1850", (1850, 0)),
        ("Roe, Ann, active 1850-1860", "$aRoe, Ann,$dactive 1850-1860", (0, 0)),
        ("Roe, Ann, 1950 May 3-", "$aRoe, Ann,$d1950 May 3-", (1950, 0)),
        ("Orm II, King of Skerry, 901-950", "$aOrm$bII,$cKing of Skerry,$d901-950", (901, 950)),
    ],
)
def test_a_label_is_split_into_subfields(label, subfields, years):
    person = completed(Authority("1", "fast", label, HeadingKind.PERSON))
    assert "".join(f"${code}{text}" for code, text in person.subfields) == subfields
    assert label_of(person.subfields) == label
    assert parse_person(label)[2:] == years

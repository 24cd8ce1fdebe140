from datetime import date

import pytest

from dc2marc.dc.description import Description, Kind, Statement, ValuePart
from dc2marc.dc.interpret.agents.names import read_names
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.names import kinds, lexicon
from tests.support.pages import TITLE, fields, rda, unused

THESIS = ("DC.type", "Thesis")
ARTICLE = ("citation_journal_title", "Weir Studies")


def entries(*elements):
    """The name fields, without the role of a plain author or contributor."""
    found = fields(rda(TITLE, *elements), "1", "700", "71", "720")
    for usual in ("author. $4 aut", "contributor. $4 ctb"):
        found = [f.removesuffix(f" $e {usual}").removesuffix(f" $j {usual}") for f in found]
    return [field.rstrip(",") for field in found]


def test_the_table_is_sorted_and_searched_to_both_ends():
    lines = lexicon.TABLE.read_bytes().splitlines()
    assert lines == sorted(lines)
    for line in (*lines[::997], lines[-1]):
        word, letters = line.decode().split()
        assert sum(lexicon.uses_of(word)) == len(letters)
    assert not any(lexicon.uses_of("zzzqx"))


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("Ida Tarn", "100 1_ $a Tarn, Ida"),
        ("ida roe", "100 1_ $a Roe, Ida"),
        ("ANN MCROE", "100 1_ $a McRoe, Ann"),
        ("TARNLEY Ida", "100 1_ $a Tarnley, Ida"),
        ("Ida LE TARNLEY", "100 1_ $a Le Tarnley, Ida"),
        ("TARNLEY I. J.", "100 1_ $a Tarnley, I. J."),
        ("AYŞE İNCİLIK", "100 1_ $a İncilık, Ayşe"),
        ("Marco Olmedo R.", "100 1_ $a Olmedo R., Marco"),
        ("Olmedo R., Marco", "100 1_ $a Olmedo R., Marco"),
        ("Lucía Olmedo Pérez", "100 1_ $a Olmedo Pérez, Lucía"),
        ("Pereira Roe, Ana María", "100 1_ $a Pereira Roe, Ana María"),
        ("Paulo de Araujo Roe", "100 1_ $a Roe, Paulo de Araujo"),
        ("Paulo Tarnes Filho", "100 1_ $a Tarnes Filho, Paulo"),
        ("Zhang Haichao", "100 1_ $a Zhang, Haichao"),
        ("Haichao Zhang", "100 1_ $a Zhang, Haichao"),
        ("Nguyen Van Bien", "100 1_ $a Nguyen, Van Bien"),
        ("Kim Ba-da", "100 1_ $a Kim, Ba-da"),
        ("Abu Tarn, Siti Ormiza", "100 1_ $a Abu Tarn, Siti Ormiza"),
        ('Alan "Al" Roe', "100 1_ $a Roe, Alan"),
        ("Roe, Ann.", "100 1_ $a Roe, Ann"),
        ("Le Quotidien", "110 2_ $a Le Quotidien"),
        ("Smith J", "100 1_ $a Smith, J."),
        ("Иван Роев", "100 1_ $a Роев, Иван"),
        ("Роев Иван", "100 1_ $a Роев, Иван"),
        ("Ελένη Ροοπούλου", "100 1_ $a Ροοπούλου, Ελένη"),
        ("أحمد عبد البحر", "100 1_ $a عبد البحر, أحمد"),
        ("王潮生", "100 1_ $a 王潮生"),
        ("山田 潮", "100 1_ $a 山田, 潮"),
        ("김바다", "100 1_ $a 김바다"),
        ("Roe, Prof. Dr. Ann", "100 1_ $a Roe, Ann"),
        ("Roe, Ann D., Mrs.", "100 1_ $a Roe, Ann D."),
        ("Roe, Ann, Ph. D.", "100 1_ $a Roe, Ann"),
        ("Roe, R. M. D.", "100 1_ $a Roe, R. M. D."),
        ("Roe, Alan, Mrs., 1850-1910", "100 1_ $a Roe, Alan, $c Mrs., $d 1850-1910"),
        ("Sir Alan Roe", "100 1_ $a Roe, Alan, $c Sir"),
        ("Roe, S. -F.", "100 1_ $a Roe, S.-F."),
        ("Roe, Ann::virtual::12::600", "100 1_ $a Roe, Ann"),
        ("Ann Roe*", "100 1_ $a Roe, Ann"),
        ("Roe, R. Magnus (Robert Magnus)", "100 1_ $a Roe, R. Magnus $q (Robert Magnus)"),
        ("Roe, Ann, AUTHOR (University of Skerry)", "100 1_ $a Roe, Ann"),
        ("Roe, Ann (Department of Fish and Game)", "100 1_ $a Roe, Ann"),
        ("Roe, Ann (ARC)", "100 1_ $a Roe, Ann"),
        ("Roe, Ann; University of Skerry; Skerry", "100 1_ $a Roe, Ann"),
        ("Roe, Ann; UFSK", "100 1_ $a Roe, Ann"),
        ("Ann Roe - Harbour News", "100 1_ $a Roe, Ann"),
        ("Ann Roe, Director", "100 1_ $a Roe, Ann"),
        ("Service, Ann W.", "100 1_ $a Service, Ann W."),
        ("Souverein, P", "100 1_ $a Souverein, P."),
        ("Consortium, KelpAct", "110 2_ $a KelpAct Consortium"),
        ("Alan A. Roe (Firm)", "110 2_ $a Alan A. Roe (Firm)"),
        ("A. Roe & Sons", "110 2_ $a A. Roe & Sons"),
        ("Ann Roe Nursery and Seed Collection.", "110 2_ $a Ann Roe Nursery and Seed Collection"),
        (
            "Fisheries, Weirs and Harbours Ormland",
            "110 2_ $a Fisheries, Weirs and Harbours Ormland",
        ),
        ("Ormkirjasto, Ormbiblioteket", "110 2_ $a Ormkirjasto, Ormbiblioteket"),
        ("KSKY", "110 2_ $a KSKY"),
        ("Музей приливов", "110 2_ $a Музей приливов"),
        ("جامعة البحر", "110 2_ $a جامعة البحر"),
        ("바다대학교", "110 2_ $a 바다대학교"),
        ("Library of the Skerry Congress", "110 2_ $a Library of the Skerry Congress"),
        ("12th Conference on Kelp", "111 2_ $a Conference on Kelp $n (12th)"),
        ("Kelp Days (2015 : Skerry)", "111 2_ $a Kelp Days $d (2015 : $c Skerry)"),
    ],
)
def test_heading(value, expected):
    assert entries(("DC.creator", value)) == [expected]


@pytest.mark.parametrize(
    ("value", "roles"),
    [
        ("Herausgegeben von Ann Roe und Ben Poe", ["edt", "edt"]),
        ("Sous la direction de Ann Roe", ["edt"]),
        ("Ann Roe and Ben Poe (eds.)", ["edt", "edt"]),
        ("Ann Roe, Ben Poe (ill.)", ["aut", "ill"]),
        ("责任编辑：王潮生", ["edt"]),
        ("Orientador(a): Ann Roe", ["dgs"]),
        ("Roe, Ann, 1901-1980. Traducteur", ["trl"]),
        ("Skerry (Ariz.) (Recipient)", ["rcp"]),
        ("Roe, Ann (Book designer)", ["bkd"]),
    ],
)
def test_roles_in_words(value, roles):
    found = fields(
        rda(TITLE, ("DC.contributor" if "(a)" in value else "DC.creator", value)), "1", "7"
    )
    assert [field.rpartition("$4 ")[2] for field in found] == roles


@pytest.mark.parametrize(
    "value", ["Senior Science Editor", "Harbour.example.org", "WordPress", "Unknown photographer"]
)
def test_no_name_at_all(value):
    result = rda(TITLE, ("DC.creator", value))
    assert (fields(result, "1", "7"), unused(result)) == ([], [value])


@pytest.mark.parametrize(
    ("genre", "contributors", "kept"),
    [
        (THESIS, ["Operations Research", "Physics"], []),
        (THESIS, ["Poe, Ben"], ["700 1_ $a Poe, Ben, $e degree supervisor. $4 dgs"]),
        (THESIS, ["Poe, Ben", "Moe, Cy"], ["700 1_ $a Poe, Ben", "700 1_ $a Moe, Cy"]),
        (ARTICLE, ["2University of Skerry", "Ann Arbor"], []),
        (ARTICLE, ["Skerry Harbour Trust"], ["710 2_ $a Skerry Harbour Trust"]),
        (ARTICLE, ["Roe, A."], []),
        (("DC.type", "Report"), ["University of Skerry"], ["710 2_ $a University of Skerry"]),
    ],
)
def test_contributors_without_a_role(genre, contributors, kept):
    others = [("DC.contributor", name) for name in contributors]
    assert entries(genre, ("DC.creator", "Roe, Ann"), *others) == ["100 1_ $a Roe, Ann", *kept]


@pytest.mark.parametrize(
    ("name", "expected"),
    [("Ohio. Harbour Board", True), ("Skerry (Ariz.)", True), ("Ohio Harbour Board", False)],
)
def test_government(name, expected):
    assert kinds.is_government(name) is expected


@pytest.mark.parametrize(
    ("site", "others", "expected"),
    [
        ("Harbour News", [], []),
        ("KSKY", [], ["110 2_ $a KSKY"]),
        ("KSKY", [("byline", "Ann Roe")], ["100 1_ $a Roe, Ann"]),
        ("Ann Roe", [], ["100 1_ $a Roe, Ann"]),
    ],
)
def test_the_site_as_author(site, others, expected):
    assert entries(("og:site_name", site), ("author", site), *others) == expected


@pytest.mark.parametrize(
    ("name", "is_guess"),
    [("Ann Roe", False), ("Kelp Institute", False), ("Zorvath Quillon", True), ("KSKY", True)],
)
def test_thin_evidence_is_a_guess(name, is_guess):
    kind, guess = kinds.judge_name(name)
    assert kind
    assert bool(guess) is is_guess


def test_a_meeting_gets_no_orcid():
    assert entries(
        ("DC.contributor", "Kelp Forum (3rd : 2015)"), ("DC.contributor", "0000-0000-0000-001X")
    ) == ["711 2_ $a Kelp Forum $n (3rd : $d 2015)"]


def test_a_name_in_parts_is_not_read_again():
    def in_parts(name):
        return Statement("creator", name, kind=Kind.PERSON, parts=(ValuePart("family", name),))

    sheet = Worksheet(Description(()), None, date(2026, 1, 1))
    sheet.replace_all([in_parts("Roe and Poe (editor)"), in_parts("Unknown")])
    read_names(sheet)
    assert [(s.term, s.value, s.kind, s.roles) for s in sheet.statements] == [
        ("creator", "Roe and Poe (editor)", Kind.PERSON, ())
    ]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("Tarnley, IJ", "100 1_ $a Tarnley, I. J."),
        ("Tarnley, ON", "100 1_ $a Tarnley, O. N."),
        ("Tarnley, Ida J", "100 1_ $a Tarnley, Ida J."),
        ("Tarnley, I .", "100 1_ $a Tarnley, I."),
        ("Tarnley, IAN", "100 1_ $a Tarnley, IAN"),
        ("Li, YI", "100 1_ $a Li, YI"),
        ("To, Minh", "100 1_ $a To, Minh"),
        ("Tarnley, Jr., Per G.", "100 1_ $a Tarnley, Per G., $c Jr."),
        ("Tarnley III, Per", "100 1_ $a Tarnley, Per, $c III"),
        ("Tarn, I. van 't", "100 1_ $a Tarn, I. van 't"),
        ("Ida de La Tarne", "100 1_ $a La Tarne, Ida de"),
        ("Matt Blunder", "100 1_ $a Blunder, Matt"),
        ("Red Tarnley", "100 1_ $a Tarnley, Red"),
        ("Lincoln, Virginia", "100 1_ $a Lincoln, Virginia"),
        ("Zhong Yuan", "100 1_ $a Yuan, Zhong"),
        ("ТАРНОВА ЛЕНА БОРИСОВНА", "100 1_ $a Тарнова, Лена Борисовна"),
        ("გიორგი ბერიძე", "100 1_ $a ბერიძე, გიორგი"),
        ("डॉ. सुनीता वर्मा", "100 1_ $a वर्मा, सुनीता"),
        ("สมชาย ใจดี", "100 0_ $a สมชาย ใจดี"),
        ("ジョン・ターン", "100 1_ $a ターン, ジョン"),
        ("Tarnley, Ida (Faculty of Weirs) University of Skerry", "100 1_ $a Tarnley, Ida"),
        ("Tarnley, Ida (Faculty of Weirs", "100 1_ $a Tarnley, Ida"),
        ("Tarnley, Celia W. (Chemistry)", "100 1_ $a Tarnley, Celia W."),
        ("Ida Tarnley Staff Writer", "100 1_ $a Tarnley, Ida"),
        ("Ida Tarnley in Skerry", "100 1_ $a Tarnley, Ida"),
        ("Ida Tarnley For Skerryonline", "100 1_ $a Tarnley, Ida"),
        ("Red Cross", "110 2_ $a Red Cross"),
        ("Al Jazeera", "110 2_ $a Al Jazeera"),
        ("Scottish Heritage", "110 2_ $a Scottish Heritage"),
        ("Natural Wales", "110 2_ $a Natural Wales"),
        ("Sikeli yan jiu suo", "110 2_ $a Sikeli yan jiu suo"),
        ("海藻文庫", "110 2_ $a 海藻文庫"),
        ("กรมสาหร่าย", "110 2_ $a กรมสาหร่าย"),
        ("शैवाल विश्वविद्यालय", "110 2_ $a शैवाल विश्वविद्यालय"),
        ("Kelp Society. Annual Meeting", "110 2_ $a Kelp Society. $b Annual Meeting"),
        (
            "Ohio. Dept. of Fisheries. Eel Unit",
            "110 1_ $a Ohio. $b Dept. of Fisheries. $b Eel Unit",
        ),
        ("Skerry Univ. Library", "110 2_ $a Skerry Univ. Library"),
        ("Ida J. Tarn Foundation", "110 2_ $a Ida J. Tarn Foundation"),
        ("Ana B. Rojas Vega", "100 1_ $a Rojas Vega, Ana B."),
        ("Skerry Summer School on Kelp", "111 2_ $a Skerry Summer School on Kelp"),
        ("Recent Trends in Kelp", "720 __ $a Recent Trends in Kelp"),
        ("スケリー・ミュージック", "720 __ $a スケリー・ミュージック"),
    ],
)
def test_rarer_forms_and_other_scripts(value, expected):
    assert entries(("DC.creator", value)) == [expected]


@pytest.mark.parametrize("value", ["Hamburg, Germany", "Paris, France", "ARRAY(0x7f70a2)"])
def test_a_place_or_a_printed_list_is_no_name(value):
    assert entries(("DC.creator", value)) == []


def test_a_news_agency_after_the_reporter_is_a_second_name():
    found = entries(("author", "Ida Tarnley and Reuters"))
    assert found == ["100 1_ $a Tarnley, Ida", "710 2_ $a Reuters"]


def test_the_photographer_in_a_byline_is_no_main_entry():
    found = entries(("author", "Photo by Ida Tarnley"))
    assert found == ["700 1_ $a Tarnley, Ida, $e photographer. $4 pht"]


def test_an_undecided_name_that_is_also_the_publisher_is_a_body():
    assert entries(("DC.creator", "Kelpex")) == ["720 __ $a Kelpex"]
    assert entries(("DC.creator", "Kelpex"), ("DC.publisher", "Kelpex")) == ["110 2_ $a Kelpex"]


def test_a_slogan_is_not_part_of_the_name_of_a_body():
    author = '{"@type": "Organization", "name": "Weir Trust | All about weirs"}'
    script = (
        f'<script type="application/ld+json">{{"@type": "Article", "author": {author}}}</script>'
    )
    assert entries(script) == ["110 2_ $a Weir Trust"]

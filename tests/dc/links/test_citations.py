import random

import pytest

from dc2marc.dc.values.citations import looks_like_citation
from tests.support.pages import fields, values
from tests.support.records import record

JOURNAL = "773 0_ $t Skerry Studies $g Vol. 3, no. 2 (2011), p. 1-9"
BOOK = "773 0_ $t Shores of the north $g (2011), p. 1-9"
LINKING = "02", "088", "490", "524", "580", "7"


def kelp(**elements):
    return record(**{"title": "Kelp beds", "creator": "Roe, Ann"} | elements)


def links(**elements):
    return fields(kelp(**elements), *LINKING)


@pytest.mark.parametrize("element", ["identifier", "source", "relation"])
@pytest.mark.parametrize(
    "citation",
    [
        "Roe, A. (2011). Kelp beds. Skerry Studies, 3(2), 1-9.",
        'Roe, Ann. "Kelp Beds." Skerry Studies 3, no. 2 (Spring 2011): 1–9.',
        "Roe, A 2011, 'Kelp beds', Skerry Studies, vol. 3, no. 2, pp. 1-9.",
        "Roe A, Poe B. Kelp beds. Skerry Studies. 2011 Mar 4;3(2):1-9. Epub 2010 Dec 3.",
        'Roe, Ann. "Kelp Beds." Skerry Studies 3.2 (2011): 1-9. Web.',
        "ROE, Ann. Kelp beds. Skerry Studies, São Orm, v. 3, n. 2, p. 1-9, jan./jun. 2011. "
        "Disponível em: <http://example.org/a>. Acesso em: 3 mar. 2012.",
        "Roe, Ann (2011) Kelp beds. Skerry Studies, 3 (2). pp. 1-9.",
        "Roe, Ann (2011): Kelp beds. In: Skerry Studies, Jg. 3, H. 2, S. 1-9.",
        "Roe et al. Skerry Studies (2011) 3(2): 1-9",
        "Skerry Studies; Vol. 3 No. 2 (2011): Kelp beds; 1-9",
        "Skerry Studies; Том 3, № 2 (2011); 1-9",
        "Skerry Studies, Vol 3, Iss 2, Pp 1-9 (2011)",
        "Skerry Studies: 3 (2011) no. 2, pp. 1-9",
        "Skerry Studies, 2011, 3:2, s. 1-9",
        "ctx_ver=Z39.88-2004&rft.jtitle=Skerry+Studies&rft.volume=3&rft.issue=2"
        "&rft.spage=1&rft.epage=9&rft.date=2011",
    ],
)
def test_citation_of_an_article(element, citation):
    assert links(**{element: citation}) == [JOURNAL]
    assert kelp(**{element: citation}).record.leader[7] == "a"


@pytest.mark.parametrize(
    "citation",
    [
        "Roe, A. (2011). Kelp beds. In B. Poe (Ed.), Shores of the north (pp. 1-9). Ormby: Weir.",
        'Roe, Ann. "Kelp Beds." In Shores of the north, edited by Ben Poe, 1-9. Ormby: Weir, 2011.',
        "Roe, Ann (2011) Kelp beds. In: Poe, Ben (ed.) Shores of the north. Weir, Ormby, pp. 1-9.",
    ],
)
def test_citation_of_a_chapter(citation):
    assert links(identifier=citation) == [BOOK]


@pytest.mark.parametrize(
    ("line", "name", "numbers"),
    [
        ("Skerry Rev. D 90, 113008 (2014)", "Skerry Rev. D", ["Vol. 90", "article 113008"]),
        ("Orm. Z. 278 (2014), 979-985", "Orm. Z.", ["Vol. 278", "p. 979-985"]),
        ("Revista del Mar v.3 n.2 2014", "Revista del Mar", ["Vol. 3", "no. 2"]),
        ("2014, Weir J. 798, 38", "Weir J", ["Vol. 798", "p. 38"]),
        ("Journal of Weirs;Vol. 48, no 8", "Journal of Weirs", ["Vol. 48", "no. 8"]),
    ],
)
def test_source_line(line, name, numbers):
    result = kelp(relation=line)
    assert values(result, "773", "t") == [name]
    assert all(number in values(result, "773", "g")[0] for number in numbers)


def test_identifiers_in_a_citation_go_to_the_item_and_the_host():
    citation = "Roe, Ann (2011) Kelp beds. Skerry Studies, 3 (2). pp. 1-9. ISSN 0000-006X"
    citation += " (doi:10.5555/k(1))"
    assert links(identifier=citation) == [
        "024 7_ $a 10.5555/k(1) $2 doi",
        f"{JOURNAL} $x 0000-006X",
    ]


def test_ojs_repeats_its_line_in_each_language():
    assert links(
        identifier="https://example.org/index.php/ss/article/view/7",
        source=[
            "Skerry Studies; Vol. 3 No. 2 (2011); 1-9",
            "Estudios de Skerry; Vol. 3 Núm. 2 (2011); 1-9",
            "0000-006X",
            "10.5555/ss.v3i2",
        ],
        relation=[
            "https://example.org/index.php/ss/article/view/7/9",
            "/*ref*/Poe, B. (1999). Weirs of the north. Ormby: Weir.",
        ],
    ) == [f"{JOURNAL} $x 0000-006X"]


def test_scraps_make_one_host():
    scraps = {"relation": ["Skerry Studies", "Vol. 3 no. 2"], "format": "1 - 9"}
    assert links(**scraps, type="Article", date="2011") == [JOURNAL]


def test_digital_commons_journal_is_the_host_but_a_collection_is_not():
    file = "https://example.org/cgi/viewcontent.cgi?article=1&context=ss"
    article = kelp(identifier=["https://example.org/ss/vol3/iss2/4", file], source="Skerry")
    assert fields(article, "77", "78") == ["773 0_ $t Skerry $g Vol. 3, no. 2"]
    assert links(identifier=["https://example.org/bio/4", file], source="Biology") == []


@pytest.mark.parametrize("kind", ["Thesis", "Dataset", "Report", "Photograph"])
def test_a_work_that_stands_alone_has_no_host(kind):
    citation = "Roe, A. (2011). Kelp beds. Skerry Studies, 3(2), 1-9."
    assert links(type=kind, identifier=citation) == [f"524 __ $a {citation}"]


@pytest.mark.parametrize(
    ("element", "value"),
    [
        ("identifier", "docs: WR 18.2:S 71/2004"),
        ("identifier", "Roe, Ann (2011) Kelp beds. Ormby: Weir Press. 245 p."),
        ("identifier", "Roe, Ann (2011) Kelp beds. PhD thesis, University of Orm."),
        ("source", "Poe, B. (1990). Weirs of the north. Skerry Studies, 3(2), 1-9."),
        ("relation", "Roe papers, Box 3, Folder 12, 1990"),
    ],
)
def test_no_false_host(element, value):
    assert fields(kelp(**{element: value}), "773") == []


def test_data_does_not_take_the_host_of_its_article():
    citation = "Roe A (2011) Beds of kelp in the north. Skerry Studies 3(2): 1-9."
    title = "Data from: Beds of kelp in the north"
    assert links(identifier=citation, title=title) == [f"787 0_ $n {citation}"]


def test_citation_that_repeats_the_record_and_references_are_set_aside():
    references = [f"Poe, B. (199{n}). Weirs of the north. Shores, {n}(2), 1-9." for n in (1, 2, 3)]
    own = "Roe, Ann and Low, Cy (2011) Kelp beds. [Preprint]"
    assert links(identifier=[own, *references]) == []


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("Orm Research Memoranda;RM 0308", ["490 0_ $a Orm Research Memoranda ; $v RM 0308"]),
        ("Orm Working Paper No. 12", ["490 0_ $a Orm Working Paper ; $v No. 12"]),
        ("WP 2015-324", ["088 __ $a WP 2015-324"]),
        ("Workflow;14356", []),
    ],
)
def test_series(value, expected):
    assert links(type="Working Paper", relation=value) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Published in Skerry Studies 3(2): 1-9 (2011)", True),
        ("Roe, A. (2011). Kelp beds. Skerry Studies, 3(2), 1-9.", True),
        ("This photograph was taken in 1923 and is in vol. 3, p. 4.", False),
        ("Kelp was counted in 2011.", False),
    ],
)
def test_citation_is_told_from_a_sentence(text, expected):
    assert looks_like_citation(text, ["Kelp beds"]) is expected


def test_any_jumble_of_parts_gives_at_most_one_host():
    parts = "Roe, A.|Kelp beds|In:|(2011)|vol.|3|(2)|pp.|1-9|;|,|.|(|)|Journal|(Ed.)|doi:|May|é|“"
    chance = random.Random(1)
    for _ in range(300):
        texts = (" ".join(chance.choices(parts.split("|"), k=chance.randint(1, 12))) for _ in "123")
        result = kelp(**dict(zip(("identifier", "source", "relation"), texts, strict=True)))
        assert len(fields(result, "773")) <= 1


@pytest.mark.parametrize(
    "parts",
    [
        ["Journal: Skerry Studies ; Volume: 3 ; Year: 2011 ; Issue: 2 ; Pages: 1-9"],
        ["journal:Skerry Studies", "volume:3", "issue:2", "firstpage:1", "lastpage:9", "year:2011"],
        ["Roe А. Kelp beds / А. Roe // Skerry Studies. – 2011. – Т. 3, № 2. – С. 1-9."],
        ["Roe , A 2011 , ' Kelp beds ' , Skerry Studies , vol. 3 , no. 2 , pp. 1-9 ."],
        ["Skerry Studies; 3. évf. 2. szám (2011); 1-9"],
    ],
)
def test_labelled_and_national_forms(parts):
    assert links(relation=parts) == [JOURNAL]


@pytest.mark.parametrize("start", ["See also", "Supplement to:", "Reprinted from"])
def test_pointer_to_another_work_is_no_host(start):
    text = f"{start} Skerry Studies, vol. 3, no. 2"
    assert fields(kelp(relation=text), "500", *LINKING) == [f"500 __ $a Related to: {text}"]


def test_chapter_that_is_typed_as_its_book():
    citation = "Roe, A. (2011). Kelp beds. In Shores of the north (pp. 1-9). Ormby: Weir."
    assert links(type="Book", identifier=[citation, "9780000000002"]) == [
        f"{BOOK} $z 9780000000002"
    ]


@pytest.mark.parametrize(
    ("rest", "host"),
    [
        ("Skerry Journal, 3. Orm: Retrieved from: https://example.org/1", "$g Vol. 3 (2011)"),
        ("Skerry Journal 3.2 (2011): n. pag.", "$g Vol. 3, no. 2 (2011)"),
        ("Skerry Journal, 29C. pp. 1-9.", "$g Vol. 29C (2011), p. 1-9"),
        ("Skerry Journal, yr. 2011, vol. 3, iss. 2", "$g Vol. 3, no. 2 (2011)"),
        ("Skerry Journal. ISSN 0000-006X <https://example.org/1>", "$g (2011) $x 0000-006X"),
    ],
)
def test_what_surrounds_the_numbering_is_no_part_of_the_host(rest, host):
    result = kelp(type="Article", identifier=f"Roe, A. (2011). Kelp beds (®). {rest}")
    assert fields(result, "773", "524") == [f"773 0_ $t Skerry Journal {host}"]


@pytest.mark.parametrize(
    ("numbers", "hosts"),
    [
        (["3", "2", "1-9"], ["$t Skerry Studies $g Vol. 3, no. 2 (2011), p. 1-9"]),
        (["85 1-9"], ["$t Skerry Studies $g no. 85 (2011), p. 1-9"]),
        (["3", "2"], []),
        (["4391", "1234/4391"], []),
    ],
)
def test_citation_in_separate_values(numbers, hosts):
    result = kelp(type="Article", date="2011", identifier=["Skerry Studies", *numbers])
    assert fields(result, "773") == [f"773 0_ {host}" for host in hosts]


def test_source_beside_an_isbn_is_the_book_of_a_chapter():
    result = kelp(type="bookPart", date="2011", source=["Shores 1900-1950", "ISBN: 9780000000002"])
    assert fields(result, "77", "78") == ["773 0_ $t Shores 1900-1950 $g (2011) $z 9780000000002"]


def test_description_that_names_the_journal_and_its_issn():
    result = kelp(type="Article", date="2011", description="Skerry Studies; ISSN 0000-006X")
    assert fields(result, "520", "773") == ["773 0_ $t Skerry Studies $g (2011) $x 0000-006X"]

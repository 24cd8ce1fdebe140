import pytest

from tests.support.pages import TITLE, convert, fields, rda, unused, values
from tests.support.records import record

PAGE = "https://example.org/items/7"


@pytest.mark.parametrize(
    "value",
    [
        "fa",
        "Open Access",
        "reponame:Orm Digital",
        "Print #M102. Nurses. 1940",
        "Theses and Dissertations",
        "University of Orm Libraries",
        "October 2003",
        "https://example.org/",
    ],
)
@pytest.mark.parametrize("element", ["source", "relation"])
def test_value_that_names_no_work_is_reported(element, value):
    result = record(identifier=PAGE, **{element: value})
    assert (fields(result, "77", "78"), unused(result)) == ([], [value])


@pytest.mark.parametrize("value", ["Beowulf", "Library News of the North", "潮汐", "doi:10.5555/b"])
def test_another_work_stays(value):
    (field,) = fields(record(identifier=PAGE, source=value), "500", "786")
    assert field.endswith(value)


def test_lc_keeps_what_rda_sets_aside():
    result = convert(TITLE, ("DC.source", "fa"), ("DC.identifier", "67"))
    assert fields(result, "024", "786") == ["024 8_ $a 67", "786 0_ $n fa"]


def test_collection_that_holds_the_item():
    result = record(identifier=PAGE, source="Ida Tarn Collection")
    assert fields(result, "580", "77", "78") == ["580 __ $a Forms part of: Ida Tarn Collection."]


def test_item_and_its_journal_are_no_source():
    result = rda(
        TITLE,
        ("citation_journal_title", "Shores"),
        ("citation_issue", "0"),
        ("DC.Source", "Shores 2011"),
        ("DC.Source.URI", "https://example.org/index.php/shores"),
        ("DC.Identifier", "10.5555/s.4"),
        ("DC.Source", "https://doi.org/10.5555/s.4"),
    )
    assert fields(result, "77", "78") == ["773 0_ $t Shores"]


@pytest.mark.parametrize(("kind", "tag"), [("Article", "024"), ("Dataset", "787")])
def test_only_an_article_owns_the_doi_in_its_relation(kind, tag):
    result = record(identifier=PAGE, type=kind, relation="10.5555/a")
    assert [field[:3] for field in fields(result, "024", "787")] == [tag]


def test_openaire_identifiers():
    prefix = "info:eu-repo/semantics/altIdentifier"
    result = record(
        type="Article", relation=[f"{prefix}/doi/10.5555/a", f"{prefix}/eissn/0000-006X"]
    )
    assert fields(result, "02", "77", "78") == ["024 7_ $a 10.5555/a $2 doi", "773 0_ $x 0000-006X"]


def test_isbn_of_a_chapter_is_that_of_its_book():
    result = record(type="Book chapter", identifier="9780000000002")
    assert fields(result, "02", "77") == ["773 0_ $z 9780000000002"]


def test_pmid_is_given_once():
    result = rda(TITLE, ("citation_pmid", "12345678"), ("DC.identifier", "info:pmid/12345678"))
    assert values(result, "024") == ["PMID:12345678"]


def test_landing_page_in_a_relation_comes_before_file_and_publisher():
    result = record(
        type="Article",
        identifier="https://example.org/1/1/kelp.pdf",
        relation=["https://publisher.example/kelp", "https://example.org/1/"],
    )
    assert [field.split(" $y")[0] for field in fields(result, "856", "78")] == [
        "856 40 $u https://example.org/1/",
        "856 40 $3 Full text $u https://example.org/1/1/kelp.pdf",
        "856 42 $3 Related resource $u https://publisher.example/kelp",
    ]


def test_landing_page_is_known_by_the_number_of_the_record():
    result = record(relation=["https://example.org/1/", "https://example.org/5/"])
    assert fields(result, "856") == [
        "856 40 $u https://example.org/1/ $y View online",
        "856 42 $3 Related resource $u https://example.org/5/",
    ]


def test_no_link_is_given_twice():
    result = record(
        identifier=[
            "https://example.org/handle/1234/5",
            "http://hdl.handle.net/1234/5",
            "http://dx.doi.org/10.5555/a",
            "doi:10.5555/A",
        ]
    )
    assert values(result, "856", "u") == [
        "http://hdl.handle.net/1234/5",
        "https://doi.org/10.5555/a",
    ]


@pytest.mark.parametrize(("kind", "is_copy"), [("Text", True), ("Dataset", False)])
def test_document_as_source_is_a_copy_of_a_text(kind, is_copy):
    address = "https://home.example/roe/kelp.ps.gz"
    result = record(type=kind, identifier="https://example.org/1", source=address)
    assert (f"856 41 $3 Another copy $u {address}" in fields(result, "856")) == is_copy


def test_own_page_file_and_cover_beside_a_handle():
    page = "https://example.org/publication/1"
    cover = "https://example.org/covers/1.png"
    links = [page, "http://hdl.handle.net/1234/1", f"{page}/file/77", cover]
    assert sorted(fields(record(type="Article", identifier=links), "856")[1:]) == [
        f"856 40 $3 Full text $u {page}/file/77",
        f"856 40 $u {page} $y View at another address",
        f"856 42 $3 Thumbnail $u {cover}",
    ]


def test_series_of_working_papers_as_source():
    result = record(identifier=PAGE, source="Orm Working Paper Series")
    assert fields(result, "490", "500") == ["490 0_ $a Orm Working Paper Series"]

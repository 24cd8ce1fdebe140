"""--doi takes what the source lacks, and nothing else."""

import pytest

from dc2marc import Converter
from tests.support.doi import ABSTRACT, CC_BY, DOI, ORCID, SKELETON, TITLE, filled, work
from tests.support.pages import fields, fixed, page, rda, values

pytestmark = pytest.mark.usefixtures("doi_services")

HOST = "773 0_ $t Journal of Weirs $g Vol. 4, no. 2 (2011), p. 5-9 $x 0000-006X"


def test_a_skeleton_becomes_a_component_part():
    result = filled(*SKELETON)
    assert fields(result, "100", "700", "773") == [
        f"100 1_ $a Tor Vane, Ann, $e author. $4 aut $1 {ORCID}",
        "700 1_ $a Orm, Bo, $e author. $4 aut",
        HOST,
    ]
    assert result.record.leader[6:8] == "aa"
    assert values(result, "264", "b") == ["Skerry Press,"]
    assert values(result, "520") == [ABSTRACT]
    assert values(result, "540", "u") == [CC_BY]
    assert (result.warnings, result.unused, result.is_provisional) == ((), (), False)


def test_nothing_is_asked_without_the_option(doi_services):
    assert not fields(rda(*SKELETON), "773")
    assert not doi_services.server.requests


def test_stated_values_stand():
    stated = (
        *SKELETON,
        ("DC.creator", "Roe, Cy"),
        ("DC.publisher", "Orm Books"),
        ("DC.date", "2013-04-05"),
        ("DC.language", "fr"),
        ("DC.type", "article"),
        ("DC.description", "What the source itself says about the work."),
        ("DC.rights", "https://creativecommons.org/licenses/by-nd/3.0/"),
        ("citation_journal_title", "Estuary Notes"),
    )
    assert filled(*stated).record == rda(*stated).record


def test_a_stated_fallback_stands_too():
    result = filled(*SKELETON, ("citation_publisher", "Orm Books"), ("citation_date", "2012"))
    assert fields(result, "264")[0].endswith("$b Orm Books, $c 2012.")


def test_a_stand_in_date_and_a_guessed_language_give_way(doi_services):
    doi_services.crossref(work({"language": "sco"}))
    source = *SKELETON, ("DC.date.modified", "2024-03-01"), ("DC.description", ABSTRACT)
    assert (fixed(rda(*source), 7, 10), fixed(rda(*source), 35, 37)) == ("2024", "eng")
    result = filled(*source)
    assert (fixed(result, 7, 10), fixed(result, 35, 37)) == ("2011", "sco")
    assert not result.warnings
    assert not result.guesses


@pytest.mark.parametrize(
    ("host", "expected"),
    [
        ([("DC.identifier", "ISSN 0000-006X")], HOST),
        ([("citation_journal_title", "J. Weirs")], HOST.replace("Journal of", "J.")),
        (
            [("citation_journal_title", "Journal of Weirs"), ("citation_volume", "9")],
            "773 0_ $t Journal of Weirs $g Vol. 9 (2011)",
        ),
    ],
)
def test_a_host_is_completed_only_if_it_is_the_same(host, expected):
    result = filled(*SKELETON, *host)
    assert fields(result, "022", "773") == [expected]
    assert not result.unused


@pytest.mark.parametrize("own_type", ["preprint", "doctoral thesis", "Dataset"])
def test_another_version_gets_the_authors_but_not_the_imprint(own_type):
    result = filled(*SKELETON, ("DC.type", own_type))
    assert values(result, "100") == ["Tor Vane, Ann,"]
    assert not fields(result, "773", "540")
    assert "Skerry Press" not in str(fields(result, "264"))


@pytest.mark.parametrize(
    ("rights", "gets_licence"),
    [("© 2011 Ann Tor Vane", True), ("© 2011 Orm. All rights reserved.", False)],
)
def test_a_licence_never_contradicts_the_source(rights, gets_licence):
    assert (CC_BY in values(filled(*SKELETON, ("DC.rights", rights)), "540", "u")) is gets_licence


@pytest.mark.parametrize(
    ("teaser", "is_kept"), [(f"{ABSTRACT[:50]}...", False), ("Read about nine gauges here.", True)]
)
def test_a_page_description_is_no_abstract(teaser, is_kept):
    summaries = values(filled(*SKELETON, ("description", teaser)), "520")
    assert summaries == [teaser] * is_kept + [ABSTRACT]


def test_the_title_of_a_template_stays_rejected():
    source = ("DC.title", "Welcome to our site"), ("og:title", TITLE), ("citation_doi", DOI)
    result = filled(*source, f"<title>{TITLE}</title></head><body><h1>{TITLE}</h1>")
    assert fields(result, "245", "773") == [f"245 10 $a {TITLE}.", HOST]


@pytest.mark.parametrize("more", [(), (("DC.identifier", "hdl:1234/5"),)])
def test_the_control_number_is_the_same(more):
    numbers = {make(*SKELETON, *more).record.control_number for make in (filled, rda)}
    assert len(numbers) == 1


def test_only_dublin_core_gives_042():
    result = filled(("citation_title", TITLE), ("citation_doi", DOI))
    assert fields(result, "042", "773") == [HOST]
    assert result.is_from_fallbacks
    assert fields(filled(*SKELETON), "042")


def test_a_row_with_only_a_doi_is_filled(tmp_path):
    (tmp_path / "list.csv").write_text(f"dc.title,dc.identifier\n,{DOI}\n")
    (result,) = Converter("rda", doi=True).convert(tmp_path / "list.csv")
    assert fields(result, "245", "773") == [f"245 10 $a {TITLE}.", HOST]


def test_explain_names_where_each_value_came_from(dc2marc):
    source = page(*SKELETON, ("DC.creator", "Ann Tor Vane")).encode()
    lines = dc2marc("explain", "--doi", "-c", "rda", "-", stdin=source).stdout.decode().splitlines()
    origins = [line for line in lines if " = " in line and not line.startswith(" ")]
    assert origins[2:4] == [
        "DC.creator (parts, ORCID iD from Crossref) = Ann Tor Vane",
        "Crossref author = Orm, Bo",
    ]
    assert "Crossref container-title = Journal of Weirs" in origins

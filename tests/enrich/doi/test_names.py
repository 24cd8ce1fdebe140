import pytest

from tests.support.doi import ORCID, SKELETON, filled, work
from tests.support.pages import values

OTHER_ORCID = "https://orcid.org/0000-0001-5109-3700"


def names(*stated):
    """Return each heading, with its ORCID iD if it has one."""
    result = filled(*SKELETON, *(("DC.creator", name) for name in stated))
    headings = result.record.get_fields("100", "700")
    return [" ".join(field.values("a") + field.values("1")) for field in headings]


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        (["Ann Tor Vane"], [f"Tor Vane, Ann, {ORCID}", "Orm, Bo,"]),
        (["Tor Vane Ann"], [f"Tor Vane, Ann, {ORCID}", "Orm, Bo,"]),
        (["Orm, B.", "Tor Vane, A."], ["Orm, B.,", f"Tor Vane, A., {ORCID}"]),
        (["Vane, Ann Tor", "Orm, Bo"], [f"Vane, Ann Tor, {ORCID}", "Orm, Bo,"]),
        (["Tor Vane, Ada"], ["Tor Vane, Ada,"]),
        (["Orm, Bo", "Roe, Cy"], ["Orm, Bo,", "Roe, Cy,"]),
        ([f"Tor Vane, Ann {OTHER_ORCID}"], [f"Tor Vane, Ann, {OTHER_ORCID}"]),
    ],
)
def test_a_name_is_completed_only_for_the_same_person(doi_services, stated, expected):
    assert names(*stated) == expected


def test_initials_that_fit_two_authors_get_no_orcid(doi_services):
    authors = [{"given": "Bo", "family": "Orm", "ORCID": ORCID}, {"given": "Bea", "family": "Orm"}]
    doi_services.crossref(work({"author": authors}))
    assert names("Orm, B.") == ["Orm, B.,"]


def test_a_contributor_is_not_added_again_as_an_author(doi_services):
    result = filled(*SKELETON, ("DC.creator", "Tor Vane, Ann"), ("DC.contributor.editor", "Bo Orm"))
    assert values(result, "700") == ["Orm, Bo,"]

import pytest

from tests.support.pages import TITLE, convert

KELP = ("DC.title", "Kelp")
CANONICAL = '<link rel="canonical" href="https://example.org/t">'


def number(*elements, **options):
    return convert(*elements, **options).record.control_number


@pytest.mark.parametrize(
    ("elements", "expected"),
    [
        ([TITLE, ("DC.identifier", "hdl:0000/12")], "dc19567087d1f9e62f"),
        ([TITLE, ("DC.identifier", "doi:10.5555/1")], "dc56c66d5d052e172c"),
        ([TITLE, CANONICAL], "dcd5750ddd9cc1d0be"),
        ([TITLE, ("DC.identifier", "https://example.org/t")], "dc09fc36a057831376"),
        ([TITLE, ("DC.creator", "Roe, Ann")], "dc557c85bc3b627abc"),
    ],
)
def test_recipe_never_changes_for_catalogues_overlay_by_it(elements, expected):
    assert number(*elements) == expected


def test_same_resource():
    assert number(TITLE, ("DC.identifier", "doi:10.5555/AB")) == number(
        KELP, ("citation_doi", "10.5555/ab")
    )
    assert number(TITLE, CANONICAL) == number(
        KELP, address="http://www.example.org/t/?utm_source=x"
    )
    assert number(TITLE, ("DC.date.modified", "2001")) == number(
        TITLE, ("DC.date.modified", "2002")
    )


@pytest.mark.parametrize("crosswalk", ["lc", "rda", "usmarc-1997", "unimarc"])
@pytest.mark.parametrize("fallback", [True, False])
def test_options_do_not_change_it(crosswalk, fallback):
    elements = TITLE, CANONICAL
    assert number(*elements, crosswalk=crosswalk, fallback=fallback) == number(*elements)


@pytest.mark.parametrize(
    "shared",
    [
        ("DC.identifier", "https://example.org/copied-with-the-template"),
        ("DC.identifier", "ISSN 0000-006X"),
        ("DC.identifier", "1"),
        ("DC.identifier", "http://hdl.handle.net/123456789/5"),
        ("DC.identifier", "10.5555/issn.0000-006X"),
        '<link rel="canonical" href="https://example.org/">',
    ],
)
def test_pages_that_share_an_identifier_differ(shared):
    assert number(TITLE, shared) != number(KELP, shared)


def test_pages_that_share_a_title_differ():
    assert number(TITLE, address="https://example.org/?p=1") != number(
        TITLE, address="https://example.org/?p=2"
    )
    assert number(TITLE, ("DC.date", "2001")) != number(TITLE, ("DC.date", "2002"))

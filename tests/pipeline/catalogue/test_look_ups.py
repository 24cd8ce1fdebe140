"""Look-ups in a real Zebra, through the Python API."""

import pickle
from dataclasses import replace

import pytest

from dc2marc import CatalogueFindings, CatalogueMatch, Converter
from dc2marc.pipeline.catalogue.check import CatalogueCheck
from dc2marc.pipeline.result import Conversion, with_status
from dc2marc.pipeline.state.stored_results import dump_result, load_result
from dc2marc.sources.sru import MAX_HITS
from tests.support.catalogue import FILLS_EVERY_INDEX, catalogued
from tests.support.pages import page
from tests.support.repository import Repository
from tests.support.zebra import running_zebra

ADDRESS = "https://example.org/view.php?id=7&x=a*b"
ODD_DOI = '10.5555/(sici)0000-0000<7::tides>3.0.co;2-"^'
TIDES = page(
    ("DC.title", 'What are "tides"?: a survey'),
    ("DC.creator", "O'Märwick, Isolde"),
    ("DC.date", "1997"),
    ("DC.identifier", "doi:10.5555/tides.7"),
    ("DC.identifier", "ISBN 978-0-306-40615-7"),
)
TITLE, DOI = '245 10 $aWhat are "tides"?', "024 7_ $a10.5555/tides.7$2doi"
AUTHOR, YEAR = "100 1_ $aO'Märwick, I.", "260 __ $c1997"


def look_up(url, crosswalk="rda", **options):
    converter = Converter(crosswalk, settings={"agency": "XxU"}, catalogue=url, **options)
    return converter.convert_html(TIDES, address=ADDRESS)


@pytest.mark.parametrize("crosswalk", ["lc", "rda", "unimarc"])
def test_each_search_finds_its_record(zebra, crosswalk):
    zebra.load(
        [
            catalogued("1", TITLE, DOI),
            catalogued("2", TITLE, "856 40 $uhttps://doi.org/10.5555/tides.7"),
            catalogued("3", TITLE, "020 __ $a0-306-40615-2"),
            catalogued("4", TITLE, f"856 40 $u{ADDRESS.replace('https://', 'http://www.')}"),
            catalogued("5", TITLE, AUTHOR, YEAR),
            # The indexes find these too.
            catalogued("6", "245 10 $aErrata", "024 7_ $a10.5555/tides.7/2"),
            catalogued("7", "245 10 $aA chapter", "773 0_ $z9780306406157"),
        ]
    )
    result = look_up(zebra.url, crosswalk)
    assert {match.number: match[2:] for match in result.catalogue.matches} == {
        "1": (("DOI 10.5555/tides.7",), True),
        "2": (("DOI 10.5555/tides.7",), True),
        "3": (("ISBN 9780306406157",), True),
        "4": ((f"link {ADDRESS}",), True),
        "5": (("title, author and year",), False),
    }
    assert (result.status, result.warnings, result.catalogue.unchecked) == ("converted", (), ())
    assert load_result(dump_result(result)) == result


def test_characters_that_cql_reserves(zebra):
    record = catalogued("dc1", TITLE, f"024 7_ $a{ODD_DOI}")
    zebra.load([catalogued("1", "245 10 $aKelp", f"024 7_ $a{ODD_DOI}")])
    result = Converter().convert_html(TIDES)
    checked = CatalogueCheck(zebra.url).check(replace(result, record=record))
    assert checked.catalogue.is_duplicate
    assert checked.catalogue.unchecked == ()


def test_our_own_record_is_found_by_its_number_alone(zebra):
    ours = look_up(zebra.url)
    assert ours.catalogue == CatalogueFindings()
    number = f"035 __ $a(XxU){ours.record.control_number}"
    zebra.load([catalogued("99", "245 10 $aAn old title", number, "999 __ $c412")])
    assert look_up(zebra.url).catalogue == CatalogueFindings(own_number="412")


def test_only_an_identifier_match_is_left_out(zebra):
    zebra.load([catalogued("1", TITLE, AUTHOR, YEAR)])
    assert look_up(zebra.url, skip_duplicates=True).record
    zebra.load([catalogued("2", TITLE, DOI)])
    result = look_up(zebra.url, skip_duplicates=True)
    assert (result.status, result.record) == ("duplicate", None)
    assert "record 2" in result.error


def test_link_with_too_many_hits_is_searched_again_with_the_title(zebra):
    link = f"856 40 $u{ADDRESS}"
    others = [catalogued(f"a{n}", f"245 10 $aKelp {n}", link) for n in range(MAX_HITS + 5)]
    zebra.load([*others, catalogued("z", TITLE, link)])
    match = CatalogueMatch("z", 'What are "tides"?', (f"link {ADDRESS}",), True)
    assert look_up(zebra.url).catalogue == CatalogueFindings((match,))


def test_stock_zebra(tmp_path, server):
    with running_zebra(tmp_path, is_stock=True) as zebra:
        # The stock set-up does not read records as UTF-8.
        zebra.load([catalogued("1", TITLE, AUTHOR.replace("ä", "a"), DOI)])
        html = TIDES.replace("ä", "a")
        converter = Converter(catalogue=zebra.url)
        first, second = (converter.convert_html(html) for _ in range(2))
        with_preset = Converter(catalogue=zebra.url, catalogue_index="zebra").convert_html(html)
    for result in (first, second):
        assert result.catalogue.is_duplicate
        doi, isbn = result.catalogue.unchecked
        assert "diagnostic 16 (Unsupported index) for dc.identifier" in doi
        assert "--catalogue-index isbn=INDEX" in isbn
    assert (len(first.warnings), second.warnings) == (2, ())
    assert with_preset.catalogue.is_duplicate
    assert with_preset.catalogue.unchecked == with_preset.warnings == ()


def test_login(tmp_path, server, monkeypatch):
    netrc = tmp_path / "netrc"
    monkeypatch.setenv("NETRC", str(netrc))
    with running_zebra(tmp_path, login=("ann", "sés@me")) as zebra:
        zebra.load([catalogued("1", TITLE, DOI)])
        assert look_up(zebra.url.replace("//", "//ann:sés%40me@")).catalogue.is_duplicate
        for url in (
            zebra.url,
            zebra.url.replace("//", "//ann:mistyped@"),
            f"{zebra.url}?x-username=ann&x-password=mistyped",
        ):
            result = look_up(url, skip_duplicates=True)
            assert result.record
            assert "valid login" in result.catalogue.unchecked[0]
            assert "mistyped" not in repr(result)
    with running_zebra(tmp_path / "plain", login=("ann", "sesame")) as zebra:
        zebra.load([FILLS_EVERY_INDEX])
        netrc.write_text("machine 127.0.0.1 login ann password sesame")
        assert look_up(zebra.url).catalogue == CatalogueFindings()


def test_step_can_be_sent_to_a_worker_after_use(zebra):
    zebra.load([catalogued("1", TITLE, DOI)])
    step, conversion = CatalogueCheck(zebra.url), Conversion(Converter().convert_html(TIDES))
    checked = step(conversion)
    assert checked.result.catalogue.is_duplicate
    assert pickle.loads(pickle.dumps(step))(conversion) == checked


def test_state_keeps_what_was_left_out_or_unchecked(zebra, server, tmp_path):
    repository = Repository(server, size=1)
    repository.change(1, "Tides", "<d:identifier>doi:10.5555/tides.7</d:identifier>")
    duplicate = catalogued("1", TITLE, DOI)
    zebra.load([duplicate])

    def harvest(url):
        converter = Converter(catalogue=url, skip_duplicates=True)
        results = converter.convert(oai=repository.url, state=tmp_path / "state")
        return {r.source[-1]: r.status for r in results if r.catalogue}

    assert harvest(zebra.url) == {"0": "converted", "1": "duplicate"}
    assert harvest(zebra.url) == {"1": "duplicate"}
    zebra.load([with_status(duplicate, "d")])
    assert harvest(zebra.url) == {"1": "converted"}

    no_catalogue = f"{server.url}/sru"
    assert harvest(no_catalogue) == {}
    assert [request for request in server.requests if "/sru" in request.path] == []
    repository.change(2, "Kelp")
    assert harvest(no_catalogue) == {"2": "converted"}
    assert harvest(zebra.url) == {"2": "converted"}
    assert harvest(zebra.url) == {}

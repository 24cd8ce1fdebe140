import json
import re

import jsonschema
import pymarc
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from dc2marc import Converter, __version__
from dc2marc.crosswalk.advice import advise
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.load.layers import BUNDLED_DIRECTORY, READING, SECTIONS, bundled_files
from dc2marc.crosswalk.rules.rule import KINDS, RULE_KEYS
from dc2marc.crosswalk.rules.styles import STYLE_KEYS
from dc2marc.dc.vocabulary import ELEMENTS, SCHEMES
from tests.support.judges import marclint_complaints, yaz_complaints
from tests.support.pages import (
    SAMPLES,
    TITLE,
    as_iso2709,
    convert,
    fields,
    fixed,
    meta,
    rda,
    values,
)

NAMES = [name for name in bundled_files() if name != READING]
SCHEMA = json.loads((BUNDLED_DIRECTORY / "crosswalk.schema.json").read_text("utf-8"))


def sample(name, crosswalk, **settings):
    (result,) = Converter(crosswalk, settings=settings).convert(SAMPLES / name)
    return result


@pytest.mark.parametrize("name", NAMES)
def test_check_finds_nothing(name):
    assert [str(item) for item in advise(Crosswalk(name))] == []


@pytest.mark.parametrize("name", NAMES)
def test_outside_judges_accept_the_samples(name):
    data = b"".join(map(as_iso2709, Converter(name).convert(SAMPLES)))
    assert len([record for record in pymarc.MARCReader(data, force_utf8=True) if record]) == 3
    assert yaz_complaints(data) == []
    assert name == "unimarc" or marclint_complaints(data) == []


@pytest.mark.parametrize("path", bundled_files().values(), ids=bundled_files())
def test_schema_accepts(path):
    jsonschema.validate(yaml.safe_load(path.read_text("utf-8")), SCHEMA)


def test_schema_refuses_a_misspelt_key():
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"version": 1, "rules": {"a": {"form": "title"}}}, SCHEMA)


def test_schema_knows_what_the_loader_knows():
    rule = SCHEMA["$defs"]["rule"]["properties"]
    assert set(SCHEMA["properties"]) == set(SECTIONS)
    assert set(rule) == set(RULE_KEYS)
    assert set(SCHEMA["$defs"]["style"]["properties"]) == set(STYLE_KEYS)
    assert rule["kind"]["anyOf"][0]["enum"] == list(KINDS)


def test_rda_article():
    result = sample("kelp-article-today.html", "rda", agency="XxU")
    address = "https://example.org/shores/article/412"
    assert result.record.leader == "00000naa a22000003u 4500"
    assert fields(result, "006", "007", "02", "040", "1", "2", "3", "506", "540", "7", "8") == [
        "006 m     o  d        ",
        "007 cr |n|||||||||",
        "024 7_ $a 10.5555/shores.412 $2 doi",
        "040 __ $a XxU $b eng $c XxU",
        "100 1_ $a Okonkwo-Hale, Perpetua, $e author. $4 aut "
        "$1 https://orcid.org/0000-0000-0000-001X",
        "245 10 $a Kelp after the storm : $b a ten-year survey.",
        "264 _1 $b Skerry Harbour Trust, $c 2024.",
        "300 __ $a 1 online resource",
        "336 __ $a text $b txt $2 rdacontent",
        "337 __ $a computer $b c $2 rdamedia",
        "338 __ $a online resource $b cr $2 rdacarrier",
        "506 0_ $a Open access $f Unrestricted online access $2 star",
        "540 __ $a Creative Commons Attribution 4.0 International $f CC BY 4.0 $2 cc "
        "$u https://creativecommons.org/licenses/by/4.0/",
        "700 1_ $a Lugt, Anselm van der, $e author. $4 aut",
        "773 0_ $t Journal of Invented Shores $g Vol. 12, no. 3 (2024), p. 201-219 $x 0000-0000",
        f"856 40 $u {address} $y View online $7 0",
        "856 40 $u https://doi.org/10.5555/shores.412 $y View by DOI",
        f"856 40 $3 Full text $u {address}.pdf $7 0",
        f"884 __ $a dc2marc {__version__} $g 2026-01-01 $k {address} $q XxU",
    ]
    assert fields(result, "588") == []


def test_rda_thesis():
    result = rda(
        TITLE,
        ("DC.type", "PhD thesis"),
        ("DC.date", "2015"),
        ("citation_dissertation_institution", "USK"),
    )
    assert fields(result, "502") == ["502 __ $b PhD $c USK $d 2015."]
    assert fixed(result, 24, 27) == "m   "


def test_rda_computer_file_has_no_006():
    result = rda(TITLE, ("DC.type", "Software"))
    assert (fields(result, "006"), fixed(result, 26, 26)) == ([], "b")


@pytest.mark.parametrize(
    ("value", "indicators"),
    [
        ("info:eu-repo/semantics/openAccess", "0_"),
        ("embargoedAccess", "1_"),
        ("Not open access", "__"),
    ],
)
def test_rda_access(value, indicators):
    assert fields(rda(TITLE, ("DCTERMS.accessRights", value)), "506")[0][4:6] == indicators


def test_koha_makes_an_item_only_with_library_and_type():
    name = "tide-tables-1997.html"
    assert fields(sample(name, "koha"), "9") == ["942 __ $c CF"]
    assert fields(sample(name, "koha", library="MAIN", **{"item-type": "WEB"}), "9") == [
        "942 __ $c WEB",
        "952 __ $a MAIN $b MAIN $p dcddda6268a1e36d64 $u http://example.org/tides/ $y WEB",
    ]
    typeless = sample(name, "koha", library="MAIN", **{"item-type": ""})
    assert (fields(typeless, "9"), len(typeless.warnings)) == ([], 1)


def test_usmarc_1997():
    result = convert(
        TITLE,
        ("DC.author", "Roe, Ann"),
        ("DC.author", "(TYPE=Name.Personal) Poe, Ben"),
        ("DC.author", "(TYPE=Name.Corporate) Marea"),
        ("DC.subject", "(SCHEME=LCC) GC301"),
        ("DC.subject", "(SCHEME=Sears) Tides"),
        ("DC.date", "1997"),
        ("DC.date", "(TYPE=modified) 1997-03-19"),
        ("DC.coverage", "(TYPE=spatial) 59/3"),
        ("DC.rights", "(SCHEME=URL) http://example.org/terms"),
        ("description", "Not Dublin Core"),
        crosswalk="usmarc-1997",
    )
    assert fields(result, "005", "05", *"25678") == [
        "005 19970319000000.0",
        "050 14 $a GC301",
        "245 00 $a Tides.",
        "255 __ $c 59/3",
        "260 __ $c 1997",
        "650 _7 $a Tides $2 sears",
        "700 1_ $a Poe, Ben $e author",
        "710 2_ $a Marea $e author",
        "720 __ $a Roe, Ann $e author",
        "856 7_ $3 rights $u http://example.org/terms $2 http",
    ]


def test_unimarc():
    result = sample("harbour-at-dusk-rfc2731.html", "unimarc", country="FR", agency="Port")
    assert result.record.leader == "00000nkm  22000003n 450 "
    assert fields(result, "1", "200", "7", "8") == [
        "100 __ $a 20260101d1931    u  u0engy50      ba",
        "101 0_ $a fre",
        "135 __ $a crunu---uuuuu",
        "200 1_ $a Le port au crépuscule",
        "700 _1 $a Vasseur $b Ondine $f 1898-1974 $4 070",
        "801 _0 $a FR $b Port $c 20260101",
        "856 4_ $u https://example.org/photos/1931-044 $q image/jpeg $2 View online",
    ]


def test_unimarc_mandatory_fields_from_next_to_nothing():
    result = convert(("DC.subject", "приливы"), crosswalk="unimarc")
    assert {"001", "100", "101", "135", "200", "801"} <= {
        field.tag for field in result.record.fields
    }
    assert values(convert(("DC.title", "Приливы"), crosswalk="unimarc"), "100")[0][34:] == "ca"


TERMS = [
    f"DC.{term}"
    for element, refinements in ELEMENTS.items()
    for term in (element, *(f"{element}.{r}" for r in refinements))
]
PIECES = [
    *" ,;:.-/|()[]<>&$={}?'\"\n\x1f",
    "--",
    " and ",
    "By ",
    "Roe",
    "Ann",
    "A.",
    "é",
    "潮",
    "1997",
    "12",
    "en",
    "http://",
    "example.org",
    "@",
    "10.5555/1",
    "start=",
    "(TYPE=",
    "urn:isbn:",
    "Text",
]
statements = st.builds(
    meta,
    st.sampled_from(
        [*TERMS, *["DC.title", "DC.creator", "citation_author", "og:url", "og:site_name"] * 10]
    ),
    st.lists(st.sampled_from(PIECES), max_size=9).map("".join),
    scheme=st.sampled_from([""] * 30 + list(SCHEMES)),
)


@pytest.mark.parametrize("name", NAMES)
@given(st.lists(statements, min_size=3, max_size=25))
def test_any_statements_give_a_sound_record(name, elements):
    result = convert(("DC.subject", "x"), *elements, crosswalk=name)
    assert result.status == "converted", result.error
    record = pymarc.Record(as_iso2709(result), force_utf8=True)
    tags = [field.tag for field in record.fields]
    assert tags == sorted(tags)
    assert tags.count("200" if name == "unimarc" else "245") == tags.count("001") == 1
    assert all(value.strip() for field in record.fields for _, value in field.subfields)
    assert all(re.match(r"(https?|ftp)://\S+$", field["u"]) for field in record.get_fields("856"))


def test_rda_object_is_online_only_with_an_address():
    elements = TITLE, ("DC.type", "PhysicalObject"), ("DCTERMS.extent", "1 buoy")
    result = rda(*elements)
    assert fields(result, "006", "007", "300", "338") == [
        "300 __ $a 1 buoy",
        "338 __ $a object $b nr $2 rdacarrier",
    ]
    assert fixed(result, 29, 29) == " "
    assert values(rda(*elements, address="https://example.org/7"), "338") == ["online resource"]


def test_format_that_is_no_files_is_a_note():
    result = convert(TITLE, ("DC.format", "Scans, with drawings"), address="https://example.org/7")
    assert fields(result, "347", "500", "856") == [
        "500 __ $a Format: Scans, with drawings",
        "856 40 $u https://example.org/7",
    ]

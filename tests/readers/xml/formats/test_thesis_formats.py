import pytest

from dc2marc import Converter
from tests.support.files import DC, oai, oai_record, only, said
from tests.support.pages import fields, unused, values

ORCID = "https://orcid.org/0000-0002-1825-0097"
DISSERTATION = "502 __ $b Doctor of Philosophy $c University of Skerry $d 2021."


def etd_ms(version, dc, own):
    """`dc` and `own` are the prefixes of the Dublin Core elements and of ETD-MS's own."""
    namespace = f"http://www.ndltd.org/standards/metadata/etdms/{version}/"
    return (
        f'<{own}thesis xmlns="{namespace}" xmlns:e="{namespace}" {DC}><{dc}title>Tides</{dc}title>'
        f'<{dc}creator resource="{ORCID}">Roe, Ann</{dc}creator><{dc}date>2021</{dc}date>'
        f'<{dc}contributor role="advisor">Flett, Magnus</{dc}contributor>'
        f'<{dc}description role="note">Lacks the last leaf.</{dc}description>'
        f"<{own}degree><{own}name>Doctor of Philosophy</{own}name><{own}level>doctoral</{own}level>"
        f"<{own}discipline>Oceanography</{own}discipline>"
        f"<{own}grantor>University of Skerry</{own}grantor></{own}degree></{own}thesis>"
    )


def uketd(elements):
    return (
        f'<u:uketddc xmlns:u="https://example.org/uketd/" {DC}><dc:title>Tides</dc:title>'
        f"<dc:creator>Roe, Ann</dc:creator>{elements}</u:uketddc>"
    )


@pytest.mark.parametrize("over_oai", [False, True])
@pytest.mark.parametrize("form", [("1.0", "", ""), ("1.0", "e:", "e:"), ("1.1", "dc:", "")])
def test_etd_ms(form, over_oai):
    text = etd_ms(*form)
    result = only(oai(oai_record("oai:example.org:1", metadata=text)) if over_oai else text)
    assert fields(result, "042", "502", "520", "700") == [
        "042 __ $a dc",
        DISSERTATION,
        "700 1_ $a Flett, Magnus, $e degree supervisor. $4 dgs",
    ]
    assert values(result, "100", "1") == [ORCID]
    assert {("thesis.level", "doctoral"), ("thesis.discipline", "Oceanography")} < {*said(text)[0]}


def test_etd_ms_without_dublin_core_is_found_in_a_directory(tmp_path):
    (tmp_path / "thesis.xml").write_text(etd_ms("1.0", "", "").replace(DC, ""))
    assert [values(result, "245") for result in Converter().convert(tmp_path)] == [["Tides."]]


def test_uketd_dc():
    result = only(
        uketd(
            "<dcterms:issued>2021</dcterms:issued><t:advisor>Flett, Magnus</t:advisor>"
            f"<t:authoridentifier>{ORCID}</t:authoridentifier>"
            "<t:institution>University of Skerry</t:institution>"
            "<t:qualificationname>Doctor of Philosophy</t:qualificationname>"
            "<t:embargodate>2099-01-02</t:embargodate>"
            "<dc:identifier>https://files.example.net/tides.pdf</dc:identifier>"
            "<dcterms:isReferencedBy>https://example.org/3/</dcterms:isReferencedBy>"
            "<dcterms:license>https://example.org/license.txt</dcterms:license>"
            "<t:checksum>0f</t:checksum>"
        )
    )
    assert fields(result, "042", "502", "510", "540") == ["042 __ $a dc", DISSERTATION]
    assert (values(result, "100", "1"), values(result, "700", "1")) == ([ORCID], [])
    assert values(result, "506", "g") == ["20990102"]
    assert values(result, "856", "u")[0] == "https://example.org/3/"


def test_an_orcid_is_given_to_neither_of_two_authors():
    elements = f"<dc:creator>Poe, Ben</dc:creator><t:authoridentifier>{ORCID}</t:authoridentifier>"
    result = only(uketd(elements))
    assert ORCID not in "".join(fields(result, "100", "700"))
    assert unused(result) == [ORCID]


def test_malformed_address_as_a_source_costs_no_record():
    assert values(only(uketd("<dc:source>http://[x/a.pdf</dc:source>")), "245") == ["Tides."]

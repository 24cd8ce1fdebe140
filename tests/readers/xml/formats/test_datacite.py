import pytest

from tests.support.files import DC, inputs, oai, oai_record, only, results, said, titles
from tests.support.pages import fields, fixed, unused, values

ORCID = "0000-0002-1825-0097"
OPENAIRE = 'xmlns="http://namespace.openaire.eu/schema/oaire/" xmlns:datacite="urn:anything"'


def resource(elements="", kernel=4, general="Dataset", text=""):
    return (
        f'<resource xmlns="http://datacite.org/schema/kernel-{kernel}">'
        '<identifier identifierType="DOI">10.5555/tides</identifier>'
        "<titles><title>Tides</title></titles><publisher>Skerry Data</publisher>"
        "<publicationYear>2021</publicationYear>"
        f'<resourceType resourceTypeGeneral="{general}">{text}</resourceType>{elements}</resource>'
    )


def creator(name, name_type="", details=""):
    name = f'<creatorName nameType="{name_type}">{name}</creatorName>'
    return f"<creators><creator>{name}{details}</creator></creators>"


def contributor(role, name="Flett, Magnus"):
    name = f"<contributorName>{name}</contributorName>"
    return (
        f'<contributors><contributor contributorType="{role}">{name}</contributor></contributors>'
    )


@pytest.mark.parametrize(
    "text",
    [
        resource(),
        resource(kernel=3),
        oai(oai_record("oai:example.org:1", metadata=resource())),
        f"<oai_datacite><schemaVersion>4</schemaVersion><payload>{resource()}</payload></oai_datacite>",
        resource().encode("utf-16"),
    ],
)
def test_a_data_set(text):
    result = only(text)
    assert titles([result]) == ["Tides"]
    assert values(result, "024") == ["10.5555/tides"]
    assert values(result, "264", "b") == ["Skerry Data,"]
    assert values(result, "336") == ["computer dataset"]
    assert not fields(result, "042")


def test_a_name_keeps_its_parts_and_its_orcid():
    details = (
        "<givenName>Isolde</givenName><familyName>Marwick Roe</familyName>"
        f'<nameIdentifier nameIdentifierScheme="ORCID">{ORCID}</nameIdentifier>'
        "<affiliation>University of Skerry</affiliation>"
    )
    result = only(resource(creator("Isolde Marwick Roe", details=details)))
    assert values(result, "100") == ["Marwick Roe, Isolde,"]
    assert values(result, "100", "1") == [f"https://orcid.org/{ORCID}"]
    assert unused(result) == ["University of Skerry"]


def test_an_isni_is_no_orcid():
    isni = f'<nameIdentifier nameIdentifierScheme="ISNI">{ORCID}</nameIdentifier>'
    assert not values(only(resource(creator("Roe, Ann", details=isni))), "100", "1")


@pytest.mark.parametrize(
    ("name", "name_type", "tag"),
    [
        ("Magnus Flett", "Organizational", "110"),
        ("Roe, Ann", "Organizational", "100"),
        ("Skerry Marine Laboratory", "Personal", "110"),
    ],
)
def test_the_stated_kind_holds_unless_the_name_contradicts_it(name, name_type, tag):
    assert values(only(resource(creator(name, name_type))), tag) == [f"{name},"]


@pytest.mark.parametrize(
    ("role", "general", "terms"),
    [
        ("ContactPerson", "Dataset", []),
        ("HostingInstitution", "Dataset", ["host institution."]),
        ("Editor", "Book", ["editor."]),
        ("Supervisor", "Dissertation", ["degree supervisor."]),
        ("Supervisor", "Dataset", ["contributor."]),
        ("Other", "JournalArticle", ["contributor."]),
    ],
)
def test_a_contributor_is_no_author(role, general, terms):
    result = only(resource(contributor(role), general=general))
    assert values(result, "700", "e") == terms
    assert not fields(result, "1")


def test_a_typed_title_is_not_the_title_proper():
    others = '<title titleType="TranslatedTitle">Marées</title><title titleType="Other">Ebb</title>'
    result = only(resource().replace("<titles>", f"<titles>{others}"))
    assert titles([result]) == ["Tides"]
    assert sorted(values(result, "246")) == ["Ebb", "Marées"]


@pytest.mark.parametrize("date_type", ["Issued", "Submitted", "Updated", "Available", "Collected"])
def test_the_year_is_the_publication_year(date_type):
    result = only(resource(f'<dates><date dateType="{date_type}">2019-03-04</date></dates>'))
    assert fixed(result, 7, 10) == "2021"


def test_an_embargo_ends_when_the_item_is_available():
    rights = '<rightsList><rights rightsURI="info:eu-repo/semantics/embargoedAccess"/></rightsList>'
    result = only(resource(f'<dates><date dateType="Available">2099-01-02</date></dates>{rights}'))
    assert values(result, "506", "g") == ["20990102"]


def test_the_controlled_type_wins():
    assert not fields(only(resource(text="Thesis")), "502")
    assert fields(only(resource(general="Text", text="Thesis")), "502")
    assert values(only(resource(general="Image", text="Photo")), "655") == ["Photographs."]


def test_the_host_is_a_related_item():
    item = (
        '<relatedItems><relatedItem relationType="IsPublishedIn" relatedItemType="Journal">'
        '<relatedItemIdentifier relatedItemIdentifierType="ISSN">0378-5955</relatedItemIdentifier>'
        f"{creator('Poe, Ben')}<titles><title>Weir Studies</title></titles><volume>3</volume>"
        "<issue>2</issue><firstPage>5</firstPage><lastPage>9</lastPage></relatedItem></relatedItems>"
    )
    result = only(resource(item, general="JournalArticle"))
    assert fields(result, "1", "7", "022") == [
        "773 0_ $t Weir Studies $g Vol. 3, no. 2 (2021), p. 5-9 $x 0378-5955"
    ]


def test_a_related_doi_is_not_the_items_own():
    related = '<relatedIdentifier relationType="IsSupplementTo">10.5555/winds</relatedIdentifier>'
    result = only(resource(f"<relatedIdentifiers>{related}</relatedIdentifiers>"))
    assert values(result, "024") == ["10.5555/tides"]
    assert values(result, "787", "o") == ["10.5555/winds"]


def test_a_related_pmid_says_what_it_is():
    related = '<relatedIdentifier relatedIdentifierType="PMID">12345678</relatedIdentifier>'
    assert "PMID:12345678" in fields(only(resource(related)), "787")[0]


def polygon(*points):
    point = "<pointLongitude>{}</pointLongitude><pointLatitude>{}</pointLatitude>"
    corners = "".join(f"<polygonPoint>{point.format(*p)}</polygonPoint>" for p in points)
    return f"<geoLocationPolygon>{corners}</geoLocationPolygon>"


@pytest.mark.parametrize(
    ("shape", "coordinates"),
    [
        ("<geoLocationPoint>59.1 -3.2</geoLocationPoint>", ["(W 3.2°/N 59.1°)"]),
        ("<geoLocationBox>58 -4 60 -2</geoLocationBox>", ["(W 4°--W 2°/N 60°--N 58°)"]),
        (
            "<geoLocationPoint><pointLongitude>-3.2</pointLongitude>"
            "<pointLatitude>59.1</pointLatitude></geoLocationPoint>",
            ["(W 3.2°/N 59.1°)"],
        ),
        (polygon((9, 58), (11, 60), (10, 59)), ["(E 9°--E 11°/N 60°--N 58°)"]),
        (polygon((170, 5), (-170, 6), (175, 7)), []),
        (polygon(("east", 5)), []),
        (polygon(), []),
    ],
)
def test_coordinates(shape, coordinates):
    result = only(resource(f"<geoLocations><geoLocation>{shape}</geoLocation></geoLocations>"))
    assert values(result, "255", "c") == coordinates


def test_subjects_funding_sizes_and_rights():
    heading = "http://id.loc.gov/authorities/subjects/sh00000001"
    result = only(
        resource(
            '<subjects><subject schemeURI="http://id.loc.gov/authorities/subjects" '
            f'valueURI="{heading}">Eels</subject>'
            '<subject subjectScheme="dewey" classificationCode="551">Geology</subject></subjects>'
            "<fundingReferences><fundingReference><funderName>Orm Trust</funderName>"
            "<awardNumber>77</awardNumber></fundingReference></fundingReferences>"
            "<sizes><size>12 MB</size><size>4096</size></sizes><version>2.1</version>"
            '<rightsList><rights rightsURI="https://example.org/terms">Skerry licence</rights>'
            "</rightsList><colour>blue</colour>"
        )
    )
    assert values(result, "650", "0") == [heading]
    assert values(result, "082") == ["551"]
    assert values(result, "536") == ["Orm Trust, grant 77"]
    assert values(result, "347", "c") == ["12 MB"]
    assert values(result, "250") == ["Version 2.1."]
    assert fields(result, "540") == ["540 __ $a Skerry licence $u https://example.org/terms"]
    assert unused(result) == ["blue"]


def test_openaire():
    result = only(
        f"<resource {OPENAIRE} {DC}><datacite:titles><datacite:title>Tides</datacite:title>"
        '</datacite:titles><dc:language>nor</dc:language><datacite:date dateType="Issued">2011'
        '</datacite:date><resourceType uri="http://purl.org/coar/resource_type/c_6501">Artikkel'
        "</resourceType><citationTitle>Weir Studies</citationTitle><citationVolume>3"
        '</citationVolume><file objectType="fulltext">https://example.org/1.pdf</file></resource>'
    )
    assert fields(result, "042", "773") == ["773 0_ $t Weir Studies $g Vol. 3 (2011)"]
    assert fixed(result, 35, 37) == "nor"
    assert values(result, "856", "u") == ["https://example.org/1.pdf"]


def test_doab_puts_the_elements_into_oai_dc():
    elements = (
        '<datacite:title>Tides</datacite:title><datacite:contributor type="Editor">Roe, Ann'
        "</datacite:contributor><dc:date>2021-02-12T08:41:45Z</dc:date>"
        '<datacite:date type="Issued">2009</datacite:date><dc:format>image/jpeg</dc:format>'
        "<oaire:resourceType>book</oaire:resourceType><dc:relation>Weir Studies</dc:relation>"
        '<datacite:alternateIdentifier type="ISBN">9780306406157</datacite:alternateIdentifier>'
        "<dc:subject>thema::N History::NH Eels, weirs and mills</dc:subject>"
        "<dc:subject>P</dc:subject>"
        "<oapen:pages>264</oapen:pages><oapen:seriesnumber>7</oapen:seriesnumber>"
    )
    result = only(oai(oai_record("oai:example.org:1", elements)))
    assert fields(result, "020", "042", "300", "347", "490", "700") == [
        "020 __ $a 9780306406157",
        "042 __ $a dc",
        "300 __ $a 1 online resource (264 pages)",
        "490 0_ $a Weir Studies ; $v 7",
        "700 1_ $a Roe, Ann, $e editor. $4 edt",
    ]
    assert (titles([result]), fixed(result, 7, 10)) == (["Tides"], "2009")
    (record,) = said(oai(oai_record("oai:example.org:1", elements)))
    assert [value for term, value in record if term == "subject"] == ["Eels, weirs and mills"]


def test_a_record_past_the_limit_fails_alone(monkeypatch):
    monkeypatch.setattr("dc2marc.dc.description.MAX_STATEMENTS", 20)
    long = resource(f"<subjects>{'<subject>Eels</subject>' * 30}</subjects>")
    first, second = titles(results(f"<all>{long}{resource()}</all>"))
    assert "more than the limit" in first
    assert second == "Tides"


def test_an_unclosed_element_loses_no_other():
    (record,) = inputs(resource(creator("Roe, Ann")).replace("</publisher>", ""))
    description = record.load()
    assert {"creator", "date.issued", "publisher"} <= {s.term for s in description.statements}
    assert description.warnings == ("<publisher> is never closed",)

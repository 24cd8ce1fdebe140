"""MODS, from the file to the record."""

import pytest

from dc2marc.dc.description import ValuePart
from tests.support.files import inputs, oai, oai_record, only, results, said, titles
from tests.support.pages import fields, unused, values

NAMESPACE = 'xmlns="http://www.loc.gov/mods/v3"'
TITLE = "<titleInfo><title>Tides</title></titleInfo>"
ORCID = "0000-0002-1825-0097"
CORPORATE = 'type="corporate"'
DIVA = '<genre authority="diva" type="publicationTypeCode">{}</genre>'


def mods(elements="", title=TITLE, attributes=NAMESPACE):
    return f"<mods {attributes}>{title}{elements}</mods>"


def name(text, role="", attributes="", more=""):
    parts = text if text.startswith("<") else f"<namePart>{text}</namePart>"
    role = role and f"<role><roleTerm>{role}</roleTerm></role>"
    return f"<name {attributes}>{parts}{role}{more}</name>"


def person(family, given, role="", more=""):
    parts = f'<namePart type="given">{given}</namePart><namePart type="family">{family}</namePart>'
    return name(parts, role, 'type="personal"', more)


def fields_of(elements, *tags):
    return fields(only(mods(elements)), *tags)


@pytest.mark.parametrize(
    "text",
    [
        f"<modsCollection {NAMESPACE}>{mods() * 2}</modsCollection>",
        f"<modsCollection>{mods(attributes='') * 2}</modsCollection>",
        mods(attributes='xmlns="http://www.loc.gov/mods/"') * 2,
        "<m:mods><m:titleInfo><m:title>Tides</m:title></m:titleInfo></m:mods>" * 2,
        oai(oai_record("a", metadata=mods()), oai_record("b", metadata=mods())),
    ],
)
def test_records_are_found_with_any_namespace_and_are_not_dublin_core(text):
    found = results(text)
    assert titles(found) == ["Tides", "Tides"]
    assert fields(found[0], "042") == []


def test_empty_collection_is_not_said_to_be_in_a_format_that_we_do_not_read():
    assert only(f"<modsCollection {NAMESPACE}/>").error == "MODS with no record in it"


def test_other_encoding_and_damage_cost_no_whole_record():
    text = f"<modsCollection>{mods(title='<titleInfo><title>Marées & R</title></titleInfo>')}<mods>"
    whole, cut = results(text.encode("cp1252"))
    assert titles([whole]) == ["Marées & R"]
    assert cut.error.startswith("cut off")


def test_titles():
    title = (
        '<titleInfo type="translated" lang="eng"><title>Eels</title></titleInfo>'
        '<titleInfo lang="fre"><nonSort>L\'</nonSort><title>anguille :</title>'
        "<subTitle>une vie /</subTitle><partNumber>Tome 2</partNumber></titleInfo>"
        '<titleInfo><title type="alternative">Civelles</title></titleInfo>'
        '<language><languageTerm type="code">fre</languageTerm></language>'
        '<note type="statement of responsibility">par Ann Roe</note>'
    )
    assert fields(only(mods(title=title)), "24") == [
        "245 02 $a L'anguille. Tome 2 : $b une vie / $c par Ann Roe.",
        "246 31 $a Eels",
        "246 3_ $a Civelles",
    ]


def test_name_in_parts_is_not_parsed_again():
    more = (
        '<namePart type="date">1901-1980</namePart><namePart type="termsOfAddress">Dr.</namePart>'
        f'<nameIdentifier type="orcid">{ORCID}</nameIdentifier>'
    )
    assert fields_of(person("Bank of Orm", "Ann", "aut", more), "1") == [
        f"100 1_ $a Bank of Orm, Ann, $d 1901-1980, $e author. $4 aut $1 https://orcid.org/{ORCID}"
    ]


def test_isni_is_not_taken_for_an_orcid_id():
    isni = f'<nameIdentifier type="isni">{ORCID}</nameIdentifier>'
    assert "orcid" not in str(fields_of(person("Roe", "Ann", "aut", isni), ""))


@pytest.mark.parametrize(
    ("elements", "tags"),
    [
        (name("Roe, Ann") + name("Poe, Bo", "advisor"), ["100", "700"]),
        (name("Roe, Ann") + name("Poe, Bo", "author"), ["100", "700"]),
        (
            name("Roe, Ann") + "<recordInfo><recordOrigin>MARCXML</recordOrigin></recordInfo>",
            ["700"],
        ),
        (name("", "author") + name("Roe, Ann"), ["100"]),
    ],
)
def test_name_with_no_role_is_the_creator_only_if_no_other_can_be(elements, tags):
    found = fields_of(elements, "1", "7")
    assert [line[:3] for line in found] == tags
    assert ("Poe" in found[0]) == ("Poe, Bo</namePart><role><roleTerm>author" in elements)


def test_thesis_with_local_roles_and_a_degree_in_an_extension():
    result = only(
        mods(
            person("Roe", "Ann", "author")
            + person("Poe", "Bo", "professor directing thesis")
            + name("University of Orm", "degree granting institution", 'type="corporate"')
            + "<originInfo><dateIssued>2021</dateIssued></originInfo>"
            '<note displayLabel="filename">roe.pdf</note><note displayLabel="embargo">4</note>'
            '<note displayLabel="Contact e-mail">ann@example.org</note>'
            "<note>Ask bo@example.org for the data.</note>"
            '<note displayLabel="Date of Defense">May 3, 2021.</note>'
            '<note displayLabel="Keywords">eels, weirs, locks</note>'
            "<extension><etd:degree><etd:name>Master of Science</etd:name></etd:degree></extension>"
        )
    )
    assert fields(result, "5", "653", "700")[:2] == [
        "500 __ $a Date of Defense: May 3, 2021.",
        "502 __ $b Master of Science $c University of Orm $d 2021.",
    ]
    assert fields(result, "653") == ["653 __ $a eels", "653 __ $a weirs", "653 __ $a locks"]
    assert fields(result, "700") == ["700 1_ $a Poe, Bo, $e degree supervisor. $4 dgs"]
    assert "example.org" not in str(fields(result, ""))
    assert {"roe.pdf", "4", "ann@example.org"} <= {*unused(result)}


@pytest.mark.parametrize(
    "names",
    [
        name("<namePart>Orm University</namePart><namePart>Weirs</namePart>", "dgg", CORPORATE),
        name("Orm University", "dgg") + name("Arts", "college") + name("Weirs", "department"),
        name("Orm University", "Degree grantor") + name("Weirs", "college"),
    ],
)
def test_grantor_and_its_department(names):
    assert fields_of(f"<genre>thesis</genre>{names}", "710") == [
        "710 2_ $a Orm University, $e degree granting institution. $4 dgg",
        "710 2_ $a Orm University. $b Weirs.",
    ]


def test_diva_student_thesis():
    units = "<namePart>University of Orm</namePart><namePart>Weirs</namePart>"
    result = only(
        mods(
            DIVA.format("studentThesis")
            + '<genre authority="diva" type="publicationType" lang="nor">Oppgave</genre>'
            + person("Roe", "Ann", "aut", f"<description>orcid.org={ORCID}</description>")
            + person("Poe", "Bo", "mon")
            + name(units, "pbl", 'type="corporate"')
            + '<subject authority="hsv" xlink:href="1"><topic>Nature</topic>'
            "<topic>Fish</topic></subject>"
            "<physicalDescription><extent>73</extent></physicalDescription><note>QC 2021</note>"
        )
    )
    assert ORCID in fields(result, "100")[0]
    assert fields(result, "300", "500", "653", "700") == [
        "300 __ $a 1 online resource (73 pages)",
        "653 __ $a Fish",
        "700 1_ $a Poe, Bo, $e degree committee member. $4 dgc",
    ]
    assert "$c University of Orm" in fields(result, "502")[0]


def test_diva_names_an_authors_department_as_publisher():
    elements = DIVA.format("article") + name("University of Orm", "pbl", 'type="corporate"')
    assert "Orm" not in str(fields_of(elements, ""))


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        (
            '<dateIssued>c2011</dateIssued><dateIssued encoding="marc">2011</dateIssued>',
            "s2011    ",
        ),
        (
            '<dateIssued point="start">1900</dateIssued><dateIssued point="end">1922</dateIssued>',
            "m19001922",
        ),
        (
            '<dateIssued point="start">1900</dateIssued><dateIssued point="end">9999</dateIssued>',
            "m19009999",
        ),
        ('<dateCreated qualifier="approximate">1950</dateCreated>', "s1950    "),
        ("<edition>[Electronic ed.]</edition><dateIssued>2015</dateIssued>", "nuuuuuuuu"),
        (
            '<dateCaptured>2015</dateCaptured><dateOther type="defence">2014</dateOther>',
            "nuuuuuuuu",
        ),
    ],
)
def test_dates(dates, expected):
    record = only(mods(f"<originInfo>{dates}</originInfo>")).record
    assert record.get_fields("008")[0].data[6:15] == expected


def test_heading_keeps_its_subdivisions_and_keywords_stay_apart():
    terms = "<topic>Eels</topic><geographic>Norway</geographic><genre>Maps</genre>"
    heading = mods(f'<subject authority="lcsh">{terms}</subject>')
    (subject,) = [s for s in next(inputs(heading)).load().statements if s.element == "subject"]
    assert (subject.value, subject.scheme) == ("Eels--Norway--Maps", "LCSH")
    assert subject.parts == tuple(
        map(ValuePart, ("topic", "place", "form"), ("Eels", "Norway", "Maps"))
    )
    assert said(mods(f"<subject>{terms}</subject>"))[0][1:] == [
        ("subject", "Eels"),
        ("subject", "Norway"),
        ("type", "Maps"),
    ]


def test_name_as_a_subject_is_no_creator():
    subject = f'<subject authority="lcsh">{person("Roe", "Ann")}<topic>Travel</topic></subject>'
    (line,) = fields_of(subject, "1", "6", "7")
    assert line.startswith("600 10 $a Roe, Ann $x Travel")


def test_title_of_a_work_is_not_written_as_a_subdivision():
    work = person("Roe", "Ann") + "<titleInfo><title>Neaps</title></titleInfo>"
    result = only(mods(f'<subject authority="lcsh">{work}</subject>'))
    assert (fields(result, "6"), unused(result)) == (["600 10 $a Roe, Ann"], ["Neaps"])


def test_book_with_a_bibliography_is_not_a_bibliography():
    assert fields_of('<genre authority="marcgt">bibliography</genre>', "655") == []


def test_host_gives_its_numbering_and_none_of_its_names_or_identifiers():
    host = (
        '<relatedItem type="host"><titleInfo><title>Eel Review</title></titleInfo>'
        f'{person("Poe", "Bo", "editor")}<identifier type="issn">1234-5679</identifier>'
        '<identifier type="doi">10.5555/review</identifier></relatedItem>'
        '<part><detail type="volume"><caption>v.</caption><number>3</number></detail>'
        '<extent unit="pages"><start>5</start><end>9</end></extent></part>'
    )
    assert fields_of(host, "02", "1", "7", "856") == [
        "773 0_ $t Eel Review $g Vol. 3, p. 5-9 $x 1234-5679"
    ]


def test_series_with_its_number():
    series = "<titleInfo><title>Orm papers</title><partNumber>7</partNumber></titleInfo>"
    found = fields_of(f'<relatedItem type="series">{series}</relatedItem>', "490")
    assert found == ["490 0_ $a Orm papers ; $v 7"]


def test_addresses_and_identifiers():
    result = only(
        mods(
            '<identifier type="local">A7</identifier>'
            '<identifier type="doi" invalid="yes">10.5555/old</identifier><location>'
            '<url access="preview">https://example.org/small/7</url>'
            '<url access="raw object">https://example.org/get/7</url>'
            '<url note="iiif-manifest">https://example.org/iiif/7</url>'
            '<url usage="primary display">https://example.org/item/7</url></location>'
        )
    )
    assert sorted(fields(result, "02", "856")) == [
        "856 40 $3 Full text $u https://example.org/get/7",
        "856 40 $u https://example.org/item/7 $y View online",
        "856 42 $3 Thumbnail $u https://example.org/small/7",
    ]


def test_what_is_not_mapped_is_reported_and_a_crosswalk_can_map_it(tmp_path):
    text = mods("<location><shelfLocator>Box 4</shelfLocator></location><odd><x>5</x></odd>")
    assert unused(only(text)) == ["Box 4", "5"]
    overlay = tmp_path / "own.yaml"
    overlay.write_text(
        "version: 1\nextends: rda\nnames: {mods.location.shelfLocator: description.note}\n"
    )
    assert fields(only(text, using=str(overlay)), "500") == ["500 __ $a Box 4"]


def test_control_number_of_a_record_with_no_identifier_ignores_the_date_of_export():
    def number(elements):
        return only(mods(elements)).record.control_number

    changed = "<recordInfo><recordChangeDate>{}</recordChangeDate></recordInfo>"
    assert number(changed.format(2020)) == number(changed.format(2021))
    local = '<identifier type="local">{}</identifier>'
    assert number(local.format(1)) != number(local.format(2))


def test_records_without_titles_get_different_control_numbers():
    link = "<location><url>https://example.org/{}</url></location>"
    found = results(mods(link.format(1), title="") + mods(link.format(2), title=""))
    assert len({result.record.control_number for result in found}) == 2


@pytest.mark.parametrize(
    ("location", "carrier"),
    [("", "volume"), ("<location><url>https://example.org/7</url></location>", "online resource")],
)
def test_print_is_not_online_unless_it_has_a_link(location, carrier):
    result = only(
        "<mods><titleInfo><title>Tides</title></titleInfo><physicalDescription>"
        f'<form authority="marcform">print</form></physicalDescription>{location}</mods>'
    )
    assert values(result, "338") == [carrier]

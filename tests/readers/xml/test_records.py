import pytest

from dc2marc.readers.xml.rdf import MAX_RDF_NODES
from tests.support.files import DC, inputs, only, results, said, titles, zipped
from tests.support.pages import fields, fixed, unused, values

TITLE = "<dc:title>Tides</dc:title>"
WINDS = "<dc:title>Winds</dc:title>"


def rdf(nodes):
    return f'<rdf:RDF {DC} xml:base="https://example.org/">{nodes}</rdf:RDF>'


@pytest.mark.parametrize(
    "text",
    [
        f"<metadata {DC}>{TITLE}</metadata>",
        f"<oai_dc:dc>{TITLE}</oai_dc:dc>",
        f"<dc:dc>{TITLE}</dc:dc>",
        '<book xmlns:e="http://purl.org/dc/elements/1.0/"><e:Title>Tides</e:Title></book>',
        '<record xmlns="http://purl.org/dc/elements/1.1/"><title>Tides</title></record>',
        '<book xmlns="http://purl.org/dc/elements/1.1/"><title>Tides</title></book>',
        f"<article>{TITLE}</article>",
        "<simpledc><title>Tides</title></simpledc>",
        f"<book><titles>{TITLE}</titles></book>",
        rdf('<rdf:Description dc:title="Tides"/>'),
        rdf(f"<rdf:Bag><rdf:li><rdf:Description>{TITLE}</rdf:Description></rdf:li></rdf:Bag>"),
    ],
)
def test_one_record(text):
    assert said(text) == [[("title", "Tides")]]
    assert only(text).source == "file"


@pytest.mark.parametrize(
    "text",
    [
        f"<list><book>{TITLE}</book><book>{WINDS}</book></list>",
        f"<dc>{TITLE}</dc>\n<dc>{WINDS}</dc>",
        f"<sru><record><data><srw_dc:dc>{TITLE}</srw_dc:dc></data><position>1</position></record>"
        f"<record><data><srw_dc:dc>{WINDS}</srw_dc:dc></data></record></sru>",
        f"<metadata><dc:date>2020</dc:date><book>{TITLE}</book><book>{WINDS}</book></metadata>",
        f"<series>{WINDS}<book>{TITLE}</book></series>",
        rdf(f"<a:Book>{TITLE}</a:Book><a:Book>{WINDS}</a:Book>"),
    ],
)
def test_several_records(text):
    assert said(text) == [[("title", "Tides")], [("title", "Winds")]]
    assert results(text)[1].source == "file, record 2"


def test_groups_belong_to_their_record_and_untitled_records_to_none():
    group = "<authors><dc:creator>Roe, Ann</dc:creator></authors>"
    untitled = "<book><dc:date>1987</dc:date></book>"
    assert said(f"<list><book>{TITLE}{group}</book>{untitled}</list>") == [
        [("title", "Tides"), ("creator", "Roe, Ann")],
        [("date", "1987")],
    ]


def test_qualified_dublin_core():
    result = only(
        f'<qualifieddc {DC}><dc:title xml:lang="fr">La mer</dc:title>'
        '<dc:subject xsi:type="dcterms:LCSH">Tides</dc:subject>'
        "<dcterms:available>2015-01-02</dcterms:available><dcterms:issued>1850</dcterms:issued>"
        "<dcterms:abstract><p>10<sup>6</sup> tons.</p><p>Two.</p></dcterms:abstract>"
        "<dc:identifier>box7-12</dc:identifier>"
        "<dc:identifier.thumbnail>https://example.org/t.jpg</dc:identifier.thumbnail>"
        "<dc:identifier>https://example.org/a%3A12</dc:identifier>"
        "<dc:type>StillImage</dc:type><dc:language>FRE </dc:language>"
        "<marcrel:ILL>Poe, Ben</marcrel:ILL><my:shelf>A 12</my:shelf></qualifieddc>"
    )
    assert (result.record.leader[6], fixed(result, 6, 10), fixed(result, 35, 37)) == (
        *("k", "s1850", "fre"),
    )
    assert fields(result, "245", "520", "650", "700", "856") == [
        "245 03 $a La mer.",
        "520 3_ $a 10⁶ tons. Two.",
        "650 _0 $a Tides",
        "700 1_ $a Poe, Ben, $e illustrator. $4 ill",
        "856 40 $u https://example.org/a%3A12 $y View online",
        "856 42 $3 Thumbnail $u https://example.org/t.jpg",
    ]
    assert "A 12" in unused(result)


def test_crosswalk_maps_an_element_of_ones_own(crosswalk_file):
    mine = crosswalk_file('names: {"my:topic": subject}')
    assert values(only(f"<r>{TITLE}<my:topic>Sea</my:topic></r>", using=mine), "653") == ["Sea"]


def test_rdf_values_in_every_form():
    result = only(
        rdf(
            '<rdf:Description rdf:about="b/1">'
            '<dc:title><rdf:Alt><rdf:li xml:lang="en">Tides</rdf:li></rdf:Alt></dc:title>'
            "<dc:creator><rdf:Seq><rdf:li>Roe, Ann</rdf:li><rdf:li>Poe, Ben</rdf:li></rdf:Seq>"
            '</dc:creator><dc:creator rdf:resource="people/9"/>'
            '<dc:contributor rdf:nodeID="n"/><dc:subject rdf:parseType="Resource">'
            '<dcam:memberOf rdf:resource="http://purl.org/dc/terms/LCSH"/>'
            "<rdf:value>Harbors</rdf:value></dc:subject>"
            "<dc:subject><dcterms:DDC><rdf:value>551</rdf:value></dcterms:DDC></dc:subject>"
            '<dcterms:isPartOf><a:Set rdf:about="s"><dc:title>Sea papers</dc:title>'
            "<dc:date>1700</dc:date></a:Set></dcterms:isPartOf>"
            '<dc:language rdf:resource="http://id.loc.gov/vocabulary/iso639-2/ger"/>'
            '</rdf:Description><foaf:Person rdf:nodeID="n"><foaf:name>Di Loe</foaf:name>'
            '</foaf:Person><rdf:Description rdf:about="b/1"><dc:date>1987</dc:date>'
            "</rdf:Description>"
        )
    )
    assert values(result, "100") + values(result, "700") == ["Roe, Ann,", "Poe, Ben,", "Loe, Di,"]
    assert (values(result, "650"), values(result, "082")) == (["Harbors"], ["551"])
    assert (fixed(result, 7, 10), fixed(result, 35, 37)) == ("1987", "ger")
    assert values(result, "773", "t") == ["Sea papers"]
    assert values(result, "856", "u") == ["https://example.org/b/1"]
    assert unused(result) == ["https://example.org/people/9"]


@pytest.mark.parametrize(
    "link",
    [
        '<edm:aggregatedCHO rdf:resource="urn:x:1"/></ore:Aggregation>{}',
        "<edm:aggregatedCHO>{}</edm:aggregatedCHO></ore:Aggregation>",
    ],
)
def test_aggregation_gives_its_links_to_its_object(link):
    thing = f'<edm:ProvidedCHO rdf:about="urn:x:1">{TITLE}</edm:ProvidedCHO>'
    shown = '<edm:isShownAt rdf:resource="https://example.org/1"/>'
    result = only(rdf(f"<ore:Aggregation>{shown}{link.format(thing)}"))
    assert (titles([result]), values(result, "856", "u")) == (["Tides"], ["https://example.org/1"])


def test_rdf_of_more_nodes_than_are_held():
    nodes = f"<a:Book>{TITLE}</a:Book>" * (MAX_RDF_NODES + 1)
    assert len({source.name for source in inputs(rdf(nodes))}) == MAX_RDF_NODES + 1


def test_dspace_item():
    result = only(
        '<dublin_core><dcvalue element="title" qualifier="none">Tides</dcvalue>'
        '<dcvalue element="contributor" qualifier="author">Roe, Ann</dcvalue>'
        '<dcvalue element="description" qualifier="provenance">By a@example.org</dcvalue>'
        "</dublin_core>"
    )
    assert values(result, "100") == ["Roe, Ann,"]
    assert unused(result) == ["By a@example.org"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f'<mads xmlns="http://www.loc.gov/mads/v2"><extension>{TITLE}</extension></mads>', "MADS"),
        ('<collection xmlns="http://www.loc.gov/MARC21/slim"/>', "MARCXML, not Dublin Core; it"),
        ('<collection><record><datafield tag="245"/></record></collection>', "MARCXML"),
        ('<sru><r><m:mads xmlns:m="http://www.loc.gov/mads/v2"/></r></sru>', "MADS"),
        (f"<rss><channel><item>{TITLE}</item></channel></rss>", "a news feed"),
        ("<project><title>Tides</title></project>", "XML (<project>) with no Dublin Core"),
        ("00047nam a2200037   4500245000900000\x1e00\x1faCafe\x1e\x1d", "a MARC file, not"),
        ("TY  - JOUR\n", "RIS"),
    ],
)
def test_other_format_is_named(text, cause):
    assert only(text).error.startswith(cause)


def package(metadata):
    return f"<package><metadata {DC}>{metadata}</metadata></package>"


def epub(metadata, path="OPS/a b.opf"):
    container = (
        '<container><rootfiles><rootfile full-path="OPS/a%20b.opf"/></rootfiles></container>'
    )
    members = {"mimetype": "application/epub+zip", "META-INF/container.xml": container}
    return zipped(members | {path: package(metadata)})


def test_epub_3():
    book = epub(
        '<dc:title id="s">A study</dc:title>'
        '<meta refines="#s" property="title-type">subtitle</meta>'
        '<dc:title>Sea</dc:title><dc:title id="t">Tides</dc:title>'
        '<meta refines="#t" property="title-type">main</meta>'
        '<dc:creator id="a">Ana García Roe</dc:creator>'
        '<meta refines="#a" property="file-as">GARCIA ROE, ANA</meta>'
        '<meta refines="#a" property="role" scheme="marc:relators">trl</meta>'
        '<meta refines="#a" property="alternate-script">アナ</meta>'
        '<dc:subject id="h">Harbors</dc:subject><meta refines="#h" property="authority">LCSH</meta>'
        '<meta property="dcterms:issued">1987</meta>'
    )
    result = only(book, address="https://example.org/tides.epub")
    assert fields(result, "245", "650", "700") == [
        "245 00 $a Tides : $b A study.",
        "650 _0 $a Harbors",
        "700 1_ $a García Roe, Ana, $e translator. $4 trl",
    ]
    assert values(result, "856", "u") == ["https://example.org/tides.epub"]
    assert (fixed(result, 7, 10), unused(result)) == ("1987", ["アナ"])


def test_epub_2():
    result = only(
        package(
            f'{TITLE}<dc:creator opf:role="aut" opf:file-as="Roe, Ann">Ann Roe</dc:creator>'
            '<dc:contributor opf:role="bkp">bookmaker (5.1)</dc:contributor>'
            '<dc:date opf:event="modification">2020</dc:date>'
            '<dc:date opf:event="publication">1987</dc:date>'
            '<dc:identifier opf:scheme="ISBN">0306406152</dc:identifier>'
            '<meta name="cover" content="c"/>'
        )
    )
    assert fields(result, "020", "1", "7") == [
        "020 __ $a 0306406152",
        "100 1_ $a Roe, Ann, $e author. $4 aut",
    ]
    assert (fixed(result, 7, 10), unused(result)) == ("1987", ["bookmaker (5.1)", "c"])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (epub(TITLE, "elsewhere.opf"), "OPS/a b.opf: it is missing"),
        (epub(TITLE)[:-30], "a ZIP archive that is damaged"),
        (zipped({"a.txt": ""}), "unpack an archive"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), "save it as"),
    ],
    ids=range(4),
)
def test_bad_archive(data, cause):
    assert cause in only(data).error


@pytest.mark.parametrize("root", ["{}", "<all>{}</all>", "<all><dc:date>2020</dc:date>{}</all>"])
@pytest.mark.parametrize("sound", [TITLE, f"<oai_dc:dc>{TITLE}</oai_dc:dc>"])
def test_record_without_dublin_core_among_others_fails(root, sound):
    records = f"<record>{sound}</record>\n<record><title>Plain</title></record><record/>"
    outcomes = results(root.format(records))
    assert titles(outcomes) == ["Tides", "a <record> with no Dublin Core in it"]
    assert outcomes[1].source == "file, line 2"

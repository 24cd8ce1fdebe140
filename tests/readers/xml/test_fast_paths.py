"""Each short way of reading XML must give what the general way gives."""

import gzip
import pickle
from dataclasses import astuple, replace
from random import Random

import pytest

from dc2marc.errors import InputError
from dc2marc.readers.input import UnreadRecord
from dc2marc.readers.oai import OaiResponse
from dc2marc.readers.xml import payload
from dc2marc.readers.xml.documents import read_xml
from dc2marc.readers.xml.properties import Properties
from dc2marc.readers.xml.tokens import MAX_ATTRIBUTES
from dc2marc.readers.xml.tree import MAX_DEPTH, XmlParser
from dc2marc.readers.xml.well_formed import following_siblings
from tests.support.files import DC, OAI_DC, crosswalk, inputs, oai, oai_record

MODS = '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>{}</title></titleInfo></mods>'
MARC = '<record><leader>00000nam</leader><controlfield tag="001">{}</controlfield></record>'
VALUES = [
    "<dc:title>Tides of Sølby</dc:title>",
    '<dc:title xml:lang="da" type="alternative">Tidevand</dc:title>',
    "<dc:creator role='editor'>Roe, Ann</dc:creator>",
    '<dc:creator resource="https://orcid.org/0000-0002-1825-0097">Ulval, Jo</dc:creator>',
    '<dc:subject xsi:type="dcterms:LCSH">Tides</dc:subject>',
    '<dc:subject xmlns:s="http://www.w3.org/2001/XMLSchema-instance" s:type="DDC">551</dc:subject>',
    '<dc:subject xmlns:dc="urn:other" scheme="a &amp; b">Sea</dc:subject>',
    "<dc:description>One\r\ntwo &amp; <i>three</i> &#233;&#13;</dc:description>",
    "<dc:description> <![CDATA[a &amp; b\r\n]]> c<!-- d -->e</dc:description>",
    "<dc:date.created>2001-02-03T08:00:00Z</dc:date.created>",
    "<dc:date.created>2001</dc:date.created>",
    '<dc:relation resource="part/2"/>',
    "<dc:rights> </dc:rights>",
    "<title>Plain</title>",
    '<shelf xmlns="">B 12</shelf>',
    "<degree><level>PhD</level><title>Doctor</title></degree>",
    "<aggregatedCHO/>",
    "<mods/>",
    '<dcvalue element="title">Field</dcvalue>',
]
# Faults, and well-formed markup that a conforming parser reads in another way.
SURPRISES = [
    *["&", "<", ">", "]]>", "&nbsp;", "&own;", "&#0;", "&#0000000065;", "&#x1F600;", "\x0b", "\r"],
    *["\ud800", "<!--", "-->", "<!---->", "<![CDATA[", "<br>", "</p>", "<x:y/>", "<é·/>", "<?pi?>"],
    *["<record>", "</record>", "<record/>", "<header/>", "</metadata>", "</ListRecords>"],
    *["</OAI-PMH>", "<ListRecords><record/></ListRecords>"],
    "<?pi <b>?>",
    "<![CDATA[<b>c</b>]]>",
    "<![CDATA[</dc:title></oai_dc:dc></metadata>]]>",
    "<!-- <record> -->",
    "<resumptionToken>7</resumptionToken>",
    '<dc:type\r\n scheme="a">b</dc:type\r\n>',
    '<dc:type scheme="a\nb\tc">d</dc:type>',
    '<dc:type xmlns:dc="a&amp;b">c</dc:type>',
    '<!DOCTYPE a [<!ENTITY amp "and">]>',
    oai_record("inner"),
]


def document(random):
    """Return a list of records, in one of several forms, with some surprises in it."""

    def dublin_core():
        values = random.choice(["", "\n "]).join(random.sample(VALUES, random.randint(0, 4)))
        language = random.choice(["", "", ' xml:lang="fr"'])
        return f"<oai_dc:dc {OAI_DC} {DC}{language}>{VALUES[0]}{values}</oai_dc:dc>"

    def harvested():
        metadata = random.choice(
            [*[dublin_core()] * 5, MODS.format("A"), MARC.format(1), "<a/>", ""]
        )
        identifier = random.choice(["oai:example.org:1", "local 7", ""])
        return oai_record(identifier, "", metadata, random.choice([*[""] * 8, 'status="deleted"']))

    def mods():
        return MODS.format("B").replace(*random.choice([("", ""), ("", ""), ("loc.gov", "x.org")]))

    make = random.choice([harvested, harvested, dublin_core, mods])
    body = random.choice(["", "\n", "\r\n"]).join(make() for _ in range(6))
    for _ in range(random.choice([0, 1, 1, 2, 4])):
        place = body.find(">", random.randrange(len(body))) + random.choice([1, 1, 1, 1, 0, -2])
        body = body[:place] + random.choice(SURPRISES) + body[place:]
    text = oai(body) if make is harvested and random.random() < 0.8 else f"<list>{body}</list>"
    inherited = ' xml:lang="nb" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
    text = text.replace("<ListRecords", f"<ListRecords{inherited}", 1)
    text = text.replace("<list", f'<list xml:base="http://example.org/"{inherited}', 1)
    return text[: random.randrange(len(text))] if random.random() < 0.1 else text


def in_pieces(text, size):
    return [text[start : start + size] for start in range(0, len(text), size)]


def everything_in(records):
    """Return all that is known of each input, and the error that ended them."""
    seen = []
    try:
        for record in records:
            seen.append((record.name, as_plain_data(pickle.loads(pickle.dumps(record)))))
    except InputError as error:
        seen.append((type(error), str(error)))
    return seen


def as_plain_data(record):
    try:
        description = record.load()
    except InputError as error:
        return str(error)
    left_out = [(astuple(left.statement), *left[1:]) for left in description.left_out]
    rest = replace(description, statements=(), left_out=())
    return [*map(astuple, description.statements)], left_out, rest


def assert_same_as_general_way(monkeypatch, read):
    fast = read()
    with monkeypatch.context() as general:
        general.setattr(XmlParser, "next_sibling", lambda *_: None)
        general.setattr(Properties, "_term_of_text", lambda *_: None)
        general.setattr(payload, "_is_flat_wrapper", lambda _: False)
        assert fast == read()
    return fast


@pytest.mark.parametrize("seed", range(2))
def test_a_file_is_read_the_same(monkeypatch, seed):
    random, rules = Random(seed), crosswalk().read_rules
    for _ in range(100):
        pieces = in_pieces(document(random), random.choice([37, 700, 10**6]))
        assert_same_as_general_way(monkeypatch, lambda p=pieces: everything_in(read_xml(p, rules)))


def test_a_response_is_read_the_same(monkeypatch):
    def read(data):
        response = OaiResponse([data], crosswalk().read_rules)
        return everything_in(response.stream_records()), response.token, response.errors

    random = Random(3)
    for _ in range(100):
        data = document(random).encode(errors="replace")
        assert_same_as_general_way(monkeypatch, lambda data=data: read(data))


def shape(node):
    content = [part if isinstance(part, str) else shape(part) for part in node.content]
    assert all(child.parent is node for child in node.children)
    return repr(replace(node, parent=None, line=0, content=[])), content


@pytest.mark.parametrize("value", VALUES)
def test_lxml_builds_the_tolerant_parsers_tree(value):
    xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
    parser = XmlParser([f"<list {DC} {xsi}><a>{value}</a>\n<a>{value}</a></list>"])
    first = next(node for node in parser if node.name == "a")
    parser.drop(first)
    (second,) = following_siblings(parser, first)
    node = second.to_node(first.parent)
    assert (shape(node), node.line) == (shape(first), 2 + value.count("\n"))


def record(number, value=""):
    return oai_record(number, f"<dc:title>Tides</dc:title>{value}")


def left_unread(data):
    return [isinstance(found.content, UnreadRecord) for found in inputs(data)]


def test_a_fault_slows_only_its_own_record():
    records = [record(n, "<dc:publisher>AT&T</dc:publisher>" * (n == 2)) for n in range(5)]
    assert left_unread(oai(*records)) == [False, True, False, True, True]
    assert left_unread(f"<modsCollection>{MODS * 3}</modsCollection>") == [False, True, True]


def nested(depth):
    around = 5  # OAI-PMH, ListRecords, record, metadata, dc
    return "<a>" * (depth - around - 1) + "<a/>" + "</a>" * (depth - around - 1)


def with_attributes(count):
    return "<a " + " ".join(f'a{number}=""' for number in range(count)) + "/>"


@pytest.mark.parametrize(
    ("make", "limit"), [(nested, MAX_DEPTH), (with_attributes, MAX_ATTRIBUTES)]
)
def test_limits_hold_in_a_well_formed_record(monkeypatch, make, limit):
    data = oai("\n".join([record(1), record(2, make(limit)), record(3, make(limit + 1))]))
    *_, (_, cause) = assert_same_as_general_way(monkeypatch, lambda: everything_in(inputs(data)))
    assert cause.startswith("line 4: ")
    assert left_unread(data) == [False, True, False]


def test_no_entity_is_loaded_from_outside(tmp_path):
    (secret := tmp_path / "secret").write_text("hidden")
    doctype = f'<!DOCTYPE a [<!ENTITY own SYSTEM "{secret.as_uri()}">]>'
    value = "<dc:subject>&own;</dc:subject>"
    data = oai(record(1), record(2, value), record(3, doctype + value))
    for found in list(inputs(data.replace("<OAI-PMH", f"{doctype}<OAI-PMH")))[1:]:
        assert found.load().statements[1].value == "&own;"
        assert found.load().warnings == ("the entity &own; is not expanded",)


def test_damage_to_the_bytes_is_told_at_the_same_place(monkeypatch):
    """The file is read ahead to find a record's end, which must not move a warning or an error."""
    records = [record(n, f"<dc:rights>{'é ' * 9000}</dc:rights>") for n in range(50)]
    stray = oai(*records).encode().replace(b">45<", b">\xe945<")
    unclosed = oai(*records[:3], records[3].removesuffix("</record>"), "<resumptionToken/>")
    for data in (stray, gzip.compress(stray)[:-300], gzip.compress(unclosed.encode())[:-4]):
        seen = assert_same_as_general_way(monkeypatch, lambda d=data: everything_in(inputs(d)))
        assert "gzip" in str(seen[-1]) or "UTF-8" in str(seen)

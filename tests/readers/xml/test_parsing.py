import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from dc2marc.errors import InputError
from dc2marc.readers.xml.tree import MAX_DEPTH, XmlParser

TEXTS = st.text(st.sampled_from("a é<>&\"']-?!\n😀"), max_size=8)
NAMES = st.sampled_from(["a", "b-c", "é.d"])


def parse(text, size=10**9):
    parser = XmlParser(text[start : start + size] for start in range(0, len(text), size))
    list(parser)
    return parser.document


def element(name, attributes, text, is_cdata, children):
    made = etree.Element(name, attributes)
    made.text = etree.CDATA(text) if is_cdata and "]]>" not in text else text
    for child, tail in children:
        made.extend([child, etree.Comment("<a>"), etree.PI("b", "c>")])
        child.tail = tail
    return made


def elements(children):
    attributes = st.dictionaries(NAMES, TEXTS, max_size=2)
    return st.builds(element, NAMES, attributes, TEXTS, st.booleans(), children)


TREES = st.recursive(
    elements(st.just([])),
    lambda inner: elements(st.lists(st.tuples(inner, TEXTS), max_size=3)),
    max_leaves=6,
)


@given(TREES, st.integers(1, 40))
def test_sound_xml_is_read_as_lxml_reads_it_in_pieces_of_any_size(tree, size):
    text = etree.tostring(tree, encoding="unicode")
    expected = etree.fromstring(text).iter(etree.Element)
    (root,) = parse(text, size).children
    assert [(n.name, n.attributes, n.text()) for n in root.walk()] == [
        (e.tag, dict(e.attrib), e.xpath("string()")) for e in expected
    ]
    assert root.all_faults() == []


@pytest.mark.parametrize("size", [1, 1000])
@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("R&D & more", "R&D & more"),
        ("p < 0.05, a<b and <3", "p < 0.05, a<b and <3"),
        ("caf&eacute;&nbsp;", "café\xa0"),
        ("?a=1&copy=2", "?a=1&copy=2"),
        ("a\x0cb", "a b"),
        ("&#x110000;", "\ufffd"),
    ],
)
def test_what_is_no_markup_is_text(content, text, size):
    assert parse(f"<a>{content}</a>", size).text() == text


def test_value_without_its_end_tag_does_not_swallow_the_next():
    (root,) = parse("<r><title>Tides<creator>Roe</creator></i></r>").children
    assert [(n.name, n.text()) for n in root.children] == [("title", "Tides"), ("creator", "Roe")]
    assert root.all_faults() == ["</i> closes nothing", "<title> is never closed"]


def test_external_entities_and_dtds_are_not_loaded(tmp_path):
    (tmp_path / "secret").write_text("hidden")
    (tmp_path / "a.dtd").write_text('<!ENTITY d "hidden">')
    document = parse(
        f'<!DOCTYPE a SYSTEM "{(tmp_path / "a.dtd").as_uri()}" [<!ENTITY own "shown">'
        f'<!ENTITY s SYSTEM "{(tmp_path / "secret").as_uri()}">]><a>&own; &s; &d;</a>'
    )
    assert document.text() == "shown &s; &d;"
    assert document.all_faults() == [f"the entity &{name}; is not expanded" for name in "sd"]


def test_nested_entities_stay_small():
    nested = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    assert len(parse(f'<!DOCTYPE a [<!ENTITY e0 "ha">{nested}]><a>&e12;</a>').text()) <= 1000


def test_depth_is_limited():
    with pytest.raises(InputError, match=f"more than {MAX_DEPTH} deep"):
        parse("<a>" * 5000)


@pytest.mark.parametrize("size", [1, 7, 1000])
@pytest.mark.parametrize(("opening", "closing"), [("<!--", "-->"), ("<![CDATA[", "]]>")])
def test_stray_section_does_not_merge_elements_of_any_name(opening, closing, size):
    text = f"<r><b><t>A{opening}{opening}</t></b><b><t>B{closing}</t></b></r>"
    (root,) = parse(text, size).children
    assert [node.text() for node in root.children] == [f"A{opening}{opening}", f"B{closing}"]

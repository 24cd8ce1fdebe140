"""MARCXML, MARC-in-JSON and .mrk as other people write them."""

import pytest

from dc2marc.errors import RecordError
from tests.marc.records import LEADER, field, kinds, read, read_one, record, title_of, write

READABLE = ["xml", "json", "jsonl", "mrk"]


def xml(text):
    datafield = f'<datafield tag="245" ind1="0" ind2="0"><subfield code="a">{text}</subfield>'
    return f"<record><leader>{LEADER}</leader>{datafield}</datafield></record>\n"


def json(text):
    content = f'{{"ind1":"0","ind2":"0","subfields":[{{"a":"{text}"}}]}}'
    return f'{{"leader":"{LEADER}","fields":[{{"245":{content}}}]}}'


def titles(text, **options):
    return [title_of(r) if r.record else None for r in read(text.encode(), **options)]


@pytest.mark.parametrize("form", READABLE)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_files_as_editors_save_them(form, encoding, line_end):
    original = record("008 a  b ", "245 00$aMüller’s café ")
    data = write(original, form=form).decode().replace("\n", line_end).encode(encoding)
    parsed = read_one(data)
    assert parsed.record == original
    assert kinds(parsed) == (["charset"] if encoding == "cp1252" else [])


@pytest.mark.parametrize("form", READABLE)
def test_named_encoding_whose_bytes_look_like_markup(form):
    original = record("245 00$a表 ソ ボ")  # in Shift JIS they end in \ and {
    data = write(original, form=form).decode().encode("shift_jis")
    assert read_one(data, encoding="shift_jis").record == original


@pytest.mark.parametrize(("encoding", "expected"), [("koi8-r", []), ("utf-8", ["charset"])])
def test_xml_declaration_holds_unless_the_bytes_contradict_it(encoding, expected):
    parsed = read_one(f'<?xml version="1.0" encoding="KOI8-R"?>{xml("прилив")}'.encode(encoding))
    assert (title_of(parsed), kinds(parsed)) == ("прилив", expected)


def test_xml_with_prefixes_inside_an_oai_response():
    inner = xml("Ebb").replace("</", "\0").replace("<", "<m:").replace("\0", "</m:")
    deleted = '<record><header status="deleted"/></record>'
    live = f"<record><header/><metadata>{inner}</metadata></record>"
    found = []
    response = f'<OAI-PMH xmlns:m="urn:x">{deleted}{live}{live}</OAI-PMH>'
    assert titles(response, report=found.append) == ["Ebb", "Ebb"]
    assert found == []


@pytest.mark.parametrize(
    ("bad", "expected"),
    [
        (xml("A & B < C &eacute; &amp;"), "A & B < C é &"),
        (xml("A\x03 &#3; &amp; B"), "A\ufffd \ufffd & B"),
        (xml("<![CDATA[</record> &]]>"), "</record> &"),
        (xml("B").replace("</record>", ""), "B"),
        (xml("B").replace("<record>", ""), "B"),
        (xml("B").replace("</subfield>", "\n  "), "B"),
        (xml("B").replace("</datafield>", ""), "B"),
        (xml("B").replace('code="a"', "code=a"), "B"),
        (xml("Tides, <1990-1995> <i>B"), "Tides, <1990-1995> <i>B"),
        (xml("B <!-- open"), "B <!-- open"),
        (xml("B <![CDATA[ open"), "B <![CDATA[ open"),
        (xml("& B<!-- remark --><![CDATA[&amp;]]>"), "& B&amp;"),
        (xml("B").replace("<leader>", "<!--<leader>") + "<!-- remark -->", "B"),
        ("<record></record>", None),
        ("<record/>", None),
        ('<marc:record type="Bibliographic" />', None),
    ],
)
def test_one_bad_xml_record_does_not_stop_the_file(bad, expected):
    assert titles(f"<collection>{xml('A')}{bad}{xml('C')}</collection>") == ["A", expected, "C"]


def test_last_xml_record_needs_no_end_tag_in_a_file_that_is_whole():
    parsed = read_one(f"<collection>{xml('A')}</collection>".replace("</record>", "").encode())
    assert (title_of(parsed), kinds(parsed)) == ("A", ["xml"])


def test_message_shows_what_cannot_be_decoded_as_the_replacement_character():
    parsed = read_one(xml("A").replace('code="a"', 'code="&#3;"').encode())
    assert parsed.findings[1].message == "'\ufffd' is no subfield code; '\ufffdA' is kept as $?"


def test_markup_inside_a_subfield_is_not_dropped_in_silence():
    parsed = read_one(xml("H<sub>2</sub>O").encode())
    assert (title_of(parsed), kinds(parsed)) == ("H2O", ["not-marc"])


def test_character_that_xml_forbids_counts_as_a_loss():
    assert [f.kind for f in read_one(xml("A&#3;").encode()).findings if f.is_loss] == [
        "undecodable"
    ]


@pytest.mark.parametrize(
    ("written", "meant"),
    [(f"\n    {LEADER}\n  ", LEADER), (LEADER[5:], f"     {LEADER[5:]}"), (f"0{LEADER}", LEADER)],
)
def test_leader_that_is_indented_or_trimmed_keeps_its_codes(written, meant):
    parsed = read_one(xml("A").replace(LEADER, written).encode())
    assert (parsed.record.leader, kinds(parsed)) == (meant, ["leader-length"])


@pytest.mark.parametrize("form", READABLE)
def test_replacement_character_in_utf16_is_no_damage(form):
    original = record("245 00$aCaf\ufffd")
    parsed = read_one(write(original, form=form).decode().encode("utf-16"))
    assert (parsed.record, parsed.findings) == (original, [])


def test_xml_entities_are_not_expanded(tmp_path):
    (tmp_path / "private").write_text("hidden")
    doctype = (
        f'<!DOCTYPE c [<!ENTITY a SYSTEM "{(tmp_path / "private").as_uri()}"><!ENTITY b "x">]>'
    )
    assert titles(f"{doctype}<collection>{xml('&a;&b;')}</collection>") == ["&a;&b;"]


def test_xml_faults_name_their_line():
    _, second = read(f"<collection>\n{xml('A')}\n{xml('<b>')}</collection>".encode())
    assert second.place() == "record 2, line 4"
    assert "line 4: mismatched tag" in second.findings[0].message


def test_xml_parts_that_are_missing():
    text = '<record><datafield tag="42" ind2="1"><subfield>dc</subfield>stray</datafield></record>'
    parsed = read_one(text.encode())
    assert parsed.record.fields == (field("042 _1$?dc"),)
    faults = {"leader-missing", "bad-tag", "bad-indicators", "bad-subfield-code", "text-lost"}
    assert set(kinds(parsed)) == faults


@pytest.mark.parametrize("text", [f"<collection>{xml('A')}", f"[{json('A')},"])
def test_file_cut_off_between_records(text):
    found = []
    assert titles(text, report=found.append) == ["A"]
    assert [finding.kind for finding in found] == ["cut-off"]


@pytest.mark.parametrize("layout", ["[{},\n{},\n{}]", "{}\n{}\n{}\n", "{}{}{}"])
@pytest.mark.parametrize(
    "bad", [json("B")[:50], json('B"'), '{"title": "B"}', "7", '{"fields":' + "[" * 5000]
)
def test_one_bad_json_record_does_not_stop_the_file(layout, bad):
    found = []
    text = layout.format(json("A"), bad, json("C"))
    assert titles(text, report=found.append) == ["A", None, "C"]
    assert found == []


@pytest.mark.parametrize("member", ['"_id":"7"', '"n": 7, "_id": {"$oid": "7"}'])
def test_json_goes_on_at_a_record_that_begins_with_other_members(member):
    first, second, third = (f"{{{member},{json(text)[1:]}" for text in "ABC")
    text = "\n".join([first, second[:60], third])
    assert titles(text) == ["A", None, "C"]
    assert set(kinds(read_one(first.encode()))) == {"not-marc"}


def test_json_files_joined_with_their_byte_order_marks():
    assert titles(f"\ufeff{json('A')}\n\ufeff{json('B')}\n") == ["A", "B"]


def test_json_records_run_into_one_lose_nothing_in_silence():
    parsed = read_one(f"{json('A')[:-1]},{json('B')[1:]}".encode())
    assert (title_of(parsed), kinds(parsed)) == ("A", ["text-lost", "text-lost"])


def test_json_loses_nothing_to_a_repeated_key_or_a_number():
    text = json("A").replace('{"a":"A"}', '{"a":"A","a":"B","c":1931.50},{"d":null}')
    parsed = read_one(text.encode())
    assert parsed.record.fields == (field("245 00$aA$aB$c1931.50"),)
    assert kinds(parsed) == ["text-lost"]


@pytest.mark.parametrize(
    "text", [json("a\\u001fb"), f"=LDR  {LEADER}\n=245  00$aa{{1F}}b", "=245  00$aa\x1eb"]
)
def test_delimiter_in_a_value_forges_nothing(text):
    parsed = read_one(text.encode())
    assert parsed.record.fields == (field("245 00$aa b"),)
    assert "stray-delimiter" in kinds(parsed)


@pytest.mark.parametrize("coding", [" ", "a"])
@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("{Lstrok}{acute}od{acute}z", "Łódź"),
        ("Caf{eacute} {Scommab} {E2}a {C7}", "Café Ș á ß"),
        ("{llig}t{rlig}s {copy} {mdash} {frac12}", "t͡s © — ½"),
        ("{esc}(NMIR{esc}(B {esc}{dollar}1!0!{esc}(B", "мир 一"),
        ("{lcub}acute{rcub} {bsol} \\ {x} {part}", "{acute} \\ \\ {x} {part}"),
        ("Zoë {acute}e", "Zoë é"),
    ],
)
def test_mnemonics(written, meant, coding):
    assert titles(f"=LDR  00000nam {coding}2200000   4500\n=245  00$a{written}") == [meant]


def test_mrk_as_marcedit_writes_it():
    original = record("008 a b", "245 1_$aCafé {5}$b\\")
    assert write(original, form="mrk", charset="marc-8").decode().splitlines() == [
        "=LDR  00000nam  2200000   4500",
        "=008  a\\b",
        "=245  1\\$aCaf{acute}e {lcub}5{rcub}$b{bsol}",
        "",
    ]


def test_mrk_dollar_in_a_control_field_is_text():
    parsed = read_one(f"=LDR  {LEADER}\n=001  tide$7\n=008  00$tm".encode())
    assert parsed.record.control_number == "tide$7"
    assert (parsed.record.fields[1], parsed.findings) == (field("008 00$tm"), [])


def test_mrk_refuses_a_record_of_which_no_field_would_be_left():
    with pytest.raises(RecordError, match="its only tags are 000 or LDR"):
        write(record("000 a", "LDR b"), form="mrk")


def test_mrk_as_people_edit_it():
    leader = f"=LDR  {LEADER}"
    lines = [leader, "=245  00$aA long", "title", "", "=500  \\\\$aNote", "=5O  oops", leader]
    first, second, third = read("\n".join([*lines, "=245  00$aB", "", "=001  c", ""]).encode())
    assert first.record.fields == (field("245 00$aA long title"), field("500 __$aNote"))
    assert kinds(first) == ["wrapped-line", "field-lost"]
    assert (title_of(second), second.line) == ("B", 7)
    assert kinds(third) == ["leader-missing"]

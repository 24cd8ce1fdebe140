"""Faults that any form can have. yaz and pymarc judge the repaired records."""

import io
import json

import pymarc
import pytest

from dc2marc.marc.checks import check_parsed_record, check_record
from dc2marc.marc.recoding import Recoder
from tests.marc.records import (
    BLCMP_LEADER,
    GOOD_008,
    LEADER,
    field,
    general_data,
    kinds,
    raw,
    read,
    read_one,
    record,
    write,
)
from tests.support.judges import yaz_complaints, yaz_convert

FIXED, TITLE = f"008 {GOOD_008}", "245 00$aEbb."
each_form = pytest.mark.parametrize("form", ["mrc", "xml", "json", "mrk"])


def as_given(form, *lines, leader=LEADER):
    """Write the fields without the writer under test, which would repair some faults."""
    pairs = [(line[:3], line[4:]) for line in lines]
    if form == "mrc":
        fields = [(tag.encode(), text.replace("$", "\x1f").encode()) for tag, text in pairs]
        return raw(*fields, codes=leader[5:12].encode(), end=leader[20:].encode())
    if form == "mrk":
        return "".join(f"={tag}  {text}\n" for tag, text in [("LDR", leader), *pairs]).encode()
    other = pymarc.Record()
    other.leader = pymarc.Leader(leader)
    for tag, text in pairs:
        head, *parts = text.split("$")
        subfields = [pymarc.Subfield(part[0], part[1:]) for part in parts]
        other.add_field(
            pymarc.Field(tag, list(head), subfields) if parts else pymarc.Field(tag, data=text)
        )
    return pymarc.record_to_xml(other) if form == "xml" else other.as_json().encode()


def recoded(parsed):
    stream = io.BytesIO()
    Recoder(stream, "mrc").recode(parsed)
    return stream.getvalue()


def assert_others_read(data, *lines):
    expected = json.loads(as_given("json", *lines))["fields"]
    assert yaz_complaints(data) == []
    assert json.loads(yaz_convert(data, "-o", "json"))["fields"] == expected
    assert pymarc.Record(data).as_dict()["fields"] == expected


@each_form
@pytest.mark.parametrize("counts", ["44", "24", "23", "32", "12", "00", "99"])
def test_wrong_counts_in_the_leader_become_22(form, counts):
    parsed = read_one(as_given(form, FIXED, TITLE, leader=LEADER.replace("22", counts)))
    assert (kinds(parsed), parsed.record.leader[10:12]) == (["leader-counts"], "22")
    assert_others_read(recoded(parsed), FIXED, TITLE)


@pytest.mark.parametrize(
    ("form", "counts"), [("mrc", "44"), ("mrk", "44"), ("xml", "24"), ("json", "24")]
)
def test_text_in_lower_case_is_not_taken_for_a_long_code(form, counts):
    parsed = read_one(as_given(form, "245 00$aebb", leader=LEADER.replace("22", counts)))
    assert parsed.record.fields == (field("245 00$aebb"),)


def test_one_short_indicator_does_not_confirm_a_wrong_count():
    data = as_given("mrk", TITLE, "500 0$aNote", leader=LEADER.replace("22", "12"))
    assert read_one(data).record.fields == (field(TITLE), field("500 0_$aNote"))


@each_form
@pytest.mark.parametrize("stray", ["000 10$aRoe, A.", "000 draft"])
def test_stray_000_does_not_cut_the_record(form, stray):
    data = as_given("mrk", stray, TITLE)
    parsed = read_one(data if form == "mrk" else write(read_one(data).record, form=form))
    assert parsed.record.leader[5:12] == LEADER[5:12]
    assert parsed.record.fields == (field(stray), field(TITLE))
    assert ("000", "tag-undefined") in [(f.tag, f.kind) for f in check_parsed_record(parsed)]


def test_leader_tagged_000_still_starts_a_record():
    one = as_given("mrk", TITLE).replace(b"=LDR", b"=000")
    assert [parsed.record for parsed in read(one * 2)] == [record(TITLE)] * 2


@pytest.mark.parametrize(
    "data",
    [
        f'<record><controlfield tag="LDR">{LEADER}</controlfield>'
        '<controlfield tag="001">7</controlfield></record>',
        json.dumps({"fields": [{"000": LEADER}, {"001": "7"}]}),
    ],
)
def test_leader_written_as_a_field_is_the_leader(data):
    assert read_one(data.encode()).record == record("001 7")


@each_form
def test_control_fields_are_moved_to_the_front(form):
    parsed = read_one(as_given(form, "001 7", "650  0$aTides.", TITLE, FIXED))
    assert kinds(parsed) == ["control-field-order"]
    assert_others_read(recoded(parsed), "001 7", FIXED, "650  0$aTides.", TITLE)


@pytest.mark.parametrize("title", [TITLE, "245 00$aEbb\tand flow."])
def test_marcxml_is_always_written_with_control_fields_first(title):
    (judged,) = pymarc.parse_xml_to_array(io.BytesIO(write(record(title, FIXED), form="xml")))
    assert [each.tag for each in judged.fields] == ["008", "245"]


def test_each_blcmp_level_keeps_its_control_fields():
    levelled = record(TITLE, field(FIXED, "1"), field(TITLE, "1"), leader=BLCMP_LEADER)
    assert read_one(write(levelled, form="xml")).record.fields == levelled.fields


@each_form
@pytest.mark.parametrize("sign", "#^")
@pytest.mark.parametrize("coding", "a ")
def test_signs_for_blanks_give_one_finding_and_are_repaired(form, sign, coding):
    lines = ["001 a#1^", "007 cr |||||||||||", FIXED, TITLE, "650  0$aC#^2"]
    faulty = [line[:4] + line[4:].replace(" ", sign) for line in lines]
    leader = LEADER.replace("a22", f"{coding}22").replace(" ", sign)
    parsed = read_one(as_given(form, *faulty, leader=leader))
    (finding,) = check_parsed_record(parsed)
    assert finding.message.endswith("real blanks in the leader, 007, 008, 650")
    assert parsed.record.leader[5:12] == f"nam {coding}22"
    assert_others_read(recoded(parsed), *lines)


@each_form
def test_sign_in_an_indicator_alone_is_repaired(form):
    parsed = read_one(as_given(form, TITLE, "500 ##$aNo. #2"))
    assert_others_read(recoded(parsed), TITLE, "500   $aNo. #2")


@each_form
def test_signs_in_the_coded_subfields_of_unimarc_are_repaired(form):
    coded = general_data("50")
    lines = (f"100 ##$a{coded.replace(' ', '#')}", "200 1#$aC#")
    parsed = read_one(as_given(form, *lines, leader="00000nam##2200000###450#"))
    assert kinds(parsed) == ["blank-sign"]
    assert parsed.record.fields == (field(f"100 __$a{coded}"), field("200 1_$aC#"))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("538 __$aSystem.$5XxA$5XxB", []),
        ("363 01$81.1$82.1$a4", []),
        ("071 __$aTC1$cT$cU", []),
        ("538 __$aSystem.$aOther.", ["subfield-repeated"]),
    ],
)
def test_subfields_that_repeat(line, expected):
    findings = check_record(record(*sorted([FIXED, TITLE, line])))
    assert [finding.kind for finding in findings] == expected

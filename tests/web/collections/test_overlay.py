"""The form as a view of an overlay."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dc2marc import Converter, CrosswalkError
from dc2marc.dc.text.plain import one_line
from dc2marc.errors import UsageError
from dc2marc.marc.record import DataField, Subfield
from dc2marc.web.collections.overlay.form import read_form, start_overlay, with_form
from tests.support.pages import ROOT, TITLE, fields, page, unused

EMPTY = start_overlay("", "rda", {})
BY_HAND = """\
version: 1
extends: rda
# Ours.
settings:
    agency: XxU   # from the list

    # Ask Tam.
    proxy: ""
rules:
    shelf:
        from: subject
        to:
        - "099 __ $a{value}"  # as in 1997
fields: {520: {end: .}}
"""
TEXTS = st.text("ab $\\{}\"'#:-&*%[],é。\u2028", min_size=1).map(one_line).filter(bool)


def changed(text, **values):
    return with_form(text, read_form(text)._replace(**values))


def field(tag, *values, indicators="  "):
    return DataField(tag, indicators, tuple(map(Subfield, "abc", values)))


def converted(tmp_path, overlay, *elements):
    (tmp_path / "mine.yaml").write_text(overlay, "utf-8")
    return Converter(tmp_path / "mine.yaml").convert_html(page(TITLE, *elements))


@given(st.sampled_from([EMPTY, BY_HAND]), TEXTS, TEXTS)
def test_the_form_reads_back_what_it_wrote(start, one, other):
    values = {"settings": {"proxy": one}, "columns": {one: other}, "dropped_tags": ["020", "520"]}
    form = read_form(start)._replace(constants=[field("590", one, other)], **values)
    assert read_form(with_form(start, form)) == form


def test_constant_fields_arrive_exactly_as_typed(tmp_path):
    constants = [
        field("264", "Skerry", "Ours", indicators=" 1"),
        field("590", 'US$5 {value} {dollar} "so" it\'s #1: a\\b', "$b}"),
        field("650", "Tides--Maps", indicators=" 0"),
        field("710", "No full stop", indicators="2 "),
    ]
    record = converted(tmp_path, changed(EMPTY, constants=constants), ("DC.date", "1997")).record
    assert set(constants) <= set(record.fields)


def test_a_dropped_tag_is_reported_and_can_be_written_anew(tmp_path):
    overlay = changed(EMPTY, dropped_tags=["007", "100", "540"], constants=[field("540", "Ours")])
    result = converted(tmp_path, overlay, ("DC.creator", "Roe, Ann"), ("DC.rights", "Ask us first"))
    assert fields(result, "007", "1", "245", "5", "7") == ["245 00 $a Tides.", "540 __ $a Ours"]
    assert unused(result) == ["Roe, Ann", "Ask us first"]
    with pytest.raises(CrosswalkError, match="for a whole tag"):
        converted(tmp_path, f"{EMPTY}fields: {{264 _1: {{inherit: no}}}}")


def test_the_form_changes_only_its_own_lines():
    assert changed(BY_HAND) == BY_HAND
    settings = {"agency": "XxU", "proxy": "https://p/?u=", "headings": "no"}
    text = changed(BY_HAND, settings=settings, constants=[field("590", "Ours")])
    assert [line for line in BY_HAND.splitlines() if line not in text] == ['    proxy: ""']
    text = changed(changed(BY_HAND, dropped_tags=["520"]), dropped_tags=[])
    assert text.endswith("fields:\n  '520':\n    end: .\n")


def test_constants_that_were_made_conditional_by_hand_are_left_alone():
    text = changed(EMPTY, constants=[field("590", "Ours")]) + "    if: genre\n"
    assert read_form(text).constants is None
    assert changed(text, constants=[]) == text


def test_an_alias_that_would_break_is_refused():
    text = f"{EMPTY}settings:\n  agency: &us XxU\n  link-text: *us\n"
    with pytest.raises(UsageError, match="use Tune"):
        changed(text, settings={"agency": "YyU", "link-text": "XxU"})


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"dropped_tags": ["001"]}, "001 cannot be dropped"),
        ({"dropped_tags": ["6XX"]}, "three digits"),
        ({"constants": [field("008", "x")]}, "from 010 to 999"),
        ({"constants": [field("590", " ")]}, "590 has no text"),
        ({"constants": [field("590", "x", indicators="{}")]}, "an indicator"),
    ],
)
def test_a_wrong_value_is_named(values, cause):
    with pytest.raises(UsageError, match=cause):
        changed(EMPTY, **values)


def test_every_meaning_that_the_page_offers_for_a_column_is_a_term(tmp_path):
    script = ROOT / "src/dc2marc/web/static/js/collections/settings/columns.js"
    offered = script.read_text("utf-8").partition("const TERMS")[2].partition("};")[0]
    terms = re.findall(r'^  "?([^":]+)"?: ', offered, re.M)
    assert "identifier[DOI]" in terms
    overlay = changed(EMPTY, columns={f"c{n}": term for n, term in enumerate(terms)})
    editor = (f"c{terms.index('contributor.editor')}", "Roe, Ann")
    assert "$e editor" in fields(converted(tmp_path, overlay, editor), "700")[0]

from playwright.sync_api import expect

from tests.support.pages import SAMPLES
from tests.web.browsing import choose, download, editor, go_to, open_tide_tables, press, row

DRAFT = """\
version: 1
extends: lc
rules:
  collection:
    to: "710 2_ $aHarbour Studies Collection."
  authentication: drop
  title:
    from: title
    to: "245 00 $a{value}$h[online]"
"""


def test_an_edit_changes_the_record_and_works_on_the_command_line(tab, dc2marc, tmp_path):
    open_tide_tables(tab)
    go_to(tab, "Tune")
    expect(tab.locator("#changes")).to_have_text("the same as with lc")
    editor(tab).fill(DRAFT)
    expect(row(tab, "Record", "added")).to_contain_text("Harbour Studies Collection")
    expect(row(tab, "Record", "changed")).to_contain_text("[online]")
    expect(row(tab, "Record", "removed")).to_contain_text("042")

    name, yaml = download(tab, "Download YAML")
    (tmp_path / name).write_bytes(yaml)
    expected = dc2marc(SAMPLES / "tide-tables-1997.html", "-c", name).stdout
    assert b"Harbour Studies" in expected
    go_to(tab, "Convert")
    assert download(tab, "Download record")[1] == expected


def test_a_mistake_is_shown_at_its_line_and_the_record_stays(tab):
    go_to(tab, "Tune")
    editor(tab).fill(DRAFT)
    expect(row(tab, "Record", "added")).to_be_visible()
    editor(tab).fill(DRAFT.replace("from: title", "form: title"))
    expect(tab.locator("#draft-notices")).to_contain_text("Line 8 unknown key 'form'")
    expect(tab.locator("[data-mark=error]")).to_have_text("form: title")
    expect(row(tab, "Record", "added")).to_be_visible()
    press(tab, "Line 8")
    tab.keyboard.press("Shift+Home")
    tab.keyboard.type("    from: title")
    expect(tab.locator("#draft-notices")).to_have_text("No mistakes")


def test_a_crosswalk_pasted_from_windows_works_and_a_tab_is_told(tab):
    go_to(tab, "Tune")
    editor(tab).fill("\ufeff" + DRAFT.replace("\n", "\r\n"))
    expect(row(tab, "Record", "added")).to_contain_text("Harbour Studies Collection")
    editor(tab).fill(DRAFT.replace("    from", "\tfrom"))
    expect(tab.locator("#draft-notices")).to_contain_text("indent with spaces, not tabs")
    expect(tab.locator("[data-mark=error]")).to_have_text("from: title")


def test_advice_is_shown_at_its_line(tab):
    go_to(tab, "Tune")
    editor(tab).fill(DRAFT.replace("710 2_", "710 9_"))
    expect(tab.locator("[data-mark=warning]")).to_have_text("collection:")


def test_a_reload_keeps_the_edit_until_it_is_discarded(tab):
    go_to(tab, "Tune")
    editor(tab).fill(DRAFT)
    tab.reload()
    expect(editor(tab)).to_have_value(DRAFT)
    expect(row(tab, "Record", "added")).to_be_visible()
    press(tab, "Start again")
    press(tab, "Discard the edit")
    expect(tab.locator("#changes")).to_have_text("the same as with lc")


def test_a_second_tab_does_not_write_over_the_edit(tab):
    other = tab.context.new_page()
    other.goto(tab.url.replace("#convert", "#tune"))
    expect(editor(other)).to_be_visible()
    go_to(tab, "Tune")
    editor(tab).fill(DRAFT)
    expect(editor(other)).to_have_value(DRAFT)


def test_a_rule_and_the_settings_are_copied_into_the_edit(tab):
    choose(tab, "Crosswalk", "harbour.yaml")
    tab.get_by_label("agency").fill("XxU")
    open_tide_tables(tab)
    row(tab, "Record made", "590").click()
    press(tab, "Tune the rule ours")
    expect(tab.locator("#changes")).to_contain_text("compared with harbour.yaml")
    text = editor(tab).input_value()
    assert 'agency: "XxU"' in text
    assert 'rules:\n  ours:\n    to: "590 __ $aOurs"\n' in text
    row(tab, "Record", "590").click()
    press(tab, "Tune the rule ours")
    assert editor(tab).input_value() == text

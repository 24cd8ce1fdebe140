from playwright.sync_api import expect

from tests.web.browsing import choose, press
from tests.web.review.collections_on_disk import item, upload


def titles(tab):
    return tab.get_by_role("table", name="Records").get_by_role("link")


def expect_focus_on(tab, title):
    expect(tab.get_by_role("link", name=title)).to_be_focused()


def test_search_sort_and_filters_are_kept_in_the_address(visit):
    tab = visit("records")
    expect(tab.get_by_role("row").nth(1)).to_contain_text("The name “Primrose” is a guess")
    press(tab, "No date 60")
    expect(titles(tab).first).to_have_text("Note 00")
    press(tab, "Title")
    expect(tab.get_by_role("columnheader", name="Title")).to_have_attribute(
        "aria-sort", "ascending"
    )
    press(tab, "Title")
    expect(titles(tab).first).to_have_text("Note 59")
    tab.get_by_role("searchbox").fill("note/07")
    expect(titles(tab)).to_have_text(["Note 07"])
    tab.reload()
    expect(titles(tab)).to_have_text(["Note 07"])
    expect(tab.get_by_role("searchbox")).to_have_value("note/07")
    tab.go_back()
    expect(titles(tab).first).to_have_text("Note 59")
    choose(tab, "Source", "1")
    expect(tab.get_by_text("No record matches")).to_be_visible()
    press(tab, "Show all records")
    expect(titles(tab)).to_have_count(50)


def test_the_keys_cross_pages_and_skip_nothing(visit):
    tab = visit("records/reason=date")
    tab.get_by_role("link", name="Note 49").focus()
    for key, title in [("j", "50"), ("k", "49"), ("s", "50"), ("s", "51"), ("ArrowUp", "48")]:
        tab.keyboard.press(key)
        expect_focus_on(tab, f"Note {title}")
    expect(tab.get_by_role("button", name="No date 58")).to_be_visible()


def test_one_key_marks_a_record_and_opens_the_next(visit):
    tab = visit("records/review=true")
    tab.get_by_role("link", name="Note 48").click()
    heading = tab.locator(".record-editor h2")
    # The record that was marked has left the list, but K still leads back to it.
    for title, key in [("48", "s"), ("49", "k"), ("48", "j"), ("49", "s"), ("50", "Escape")]:
        expect(heading).to_have_text(f"Note {title}")
        expect(heading).to_be_focused()
        tab.keyboard.press(key)
    expect_focus_on(tab, "Note 50")
    expect(tab.get_by_role("button", name="Needs review 60")).to_be_visible()


def test_marking_all_is_confirmed(visit):
    tab = visit("records/reason=date")
    press(tab, "Mark all as seen")
    press(tab, "Cancel")
    press(tab, "Mark all as seen")
    dialog = tab.get_by_role("dialog", name="Mark 60 records as seen?")
    dialog.get_by_role("button", name="Mark as seen").click()
    expect(tab.get_by_text("Nothing here needs review")).to_be_visible()
    expect(tab.get_by_role("button", name="Needs review 2")).to_be_visible()


def test_a_harvest_does_not_move_the_rows_in_use(visit, path):
    tab = visit("records/order=title")
    tab.clock.install()
    tab.reload()
    tab.get_by_role("link", name="Note 03").focus()
    upload(path, "more.xml", item(900, "Anchors"))
    tab.clock.fast_forward(60_000)
    expect(tab.get_by_role("button", name="All 64")).to_be_visible()
    expect(titles(tab).first).to_have_text("Note 00")
    expect_focus_on(tab, "Note 03")
    press(tab, "The list has changed")
    expect(titles(tab).first).to_have_text("Anchors")

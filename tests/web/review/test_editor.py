import pytest
from playwright.sync_api import expect

from tests.web.browsing import go_to, press, row
from tests.web.review.collections_on_disk import AWKWARD, DUPLICATE, TIDES, stored, stored_fields
from tests.web.test_accessibility import assert_accessible

TITLE = "$aThe tide tables of Skerry."


def text_of(tab, tag):
    return tab.get_by_role("textbox", name=f"Field {tag}")


def group(tab, tag):
    return tab.locator(".edit-row").filter(has=text_of(tab, tag))


def save(tab):
    tab.keyboard.press("Control+s")
    expect(tab.get_by_text("Saved", exact=True)).to_be_visible()


def test_fields_are_added_moved_and_removed_by_keyboard(visit, path):
    tab = visit(f"records/{TIDES}")
    keys = tab.keyboard
    expect(tab.locator(".record-editor h2")).to_be_focused()
    keys.press("e")
    expect(text_of(tab, 245)).to_be_focused()
    keys.type("\n500  First.\n500  Second.")
    keys.press("Alt+ArrowUp")
    text_of(tab, 300).press("Alt+Delete")
    text_of(tab, 520).press("Alt+Delete")
    keys.press("Control+z")
    expect(text_of(tab, 520)).to_be_focused()
    save(tab)
    assert stored_fields(path, TIDES, "300", "500", "520") == [
        "500 __ $a Second.",
        "500 __ $a First.",
        "520 __ $a A table.",
    ]
    press(tab, "Restore 300")
    save(tab)
    assert stored_fields(path, TIDES, "300") == ["300 __ $a 1 online resource"]
    press(tab, "Undo last correction")
    expect(text_of(tab, 300)).to_have_count(0)
    press(tab, "Undo last correction")
    expect(text_of(tab, 500)).to_have_count(0)
    assert not stored(path, TIDES).listed.is_corrected


def test_awkward_text_survives_an_edit(visit, path):
    before = stored(path, AWKWARD).record
    tab = visit(f"records/{AWKWARD}")
    text_of(tab, 245).press("Control+End")
    tab.keyboard.insert_text("$b\x98The \x9cשלום  ")
    save(tab)
    text_of(tab, 245).press("Control+End")
    tab.keyboard.type("!")
    save(tab)
    (title,) = before.get_fields("245")
    assert "for $5 {dollar} a\\b" in title.subfields[0].value
    edited = title._replace(subfields=(*title.subfields, ("b", "\x98The \x9cשלום  !")))
    fields = tuple(edited if field == title else field for field in before.fields)
    assert stored(path, AWKWARD).record == before._replace(fields=fields)


def test_lines_from_marcedit_are_pasted_as_fields(visit, path):
    tab = visit(f"records/{TIDES}")
    text_of(tab, 245).evaluate(
        """(field, lines) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", lines);
            field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        "=650  \\0$aTides$zScotland.\r\n=500  \\\\$aOnly {dollar}5.\r\n",
    )
    save(tab)
    assert stored_fields(path, TIDES, "500", "650") == [
        "500 __ $a Only {dollar}5.",
        "650 _0 $a Tides $z Scotland.",
    ]


def test_codes_are_chosen_by_name(visit, path):
    tab = visit(f"records/{TIDES}")
    before = stored(path, TIDES).record.get_fields("008")[0].data
    press(tab, "Codes of 008")
    tab.get_by_label("Place of publication").fill("fr")
    press(tab, "Codes of LDR")
    tab.get_by_label("Encoding level").select_option("\\")
    save(tab)
    record = stored(path, TIDES).record
    assert record.get_fields("008")[0].data == f"{before[:15]}fr {before[18:]}"
    assert record.leader[17] == " "


def test_a_field_shows_its_statements_its_faults_and_its_original(visit):
    tab = visit(f"records/{TIDES}")
    row(tab, "Statements", "Skerry Press").click()
    expect(tab.locator(".edit-row.lit [name=tag]")).to_have_value("264")
    text_of(tab, 245).fill("$aOther$aTwice.")
    expect(group(tab, 245)).to_contain_text("$a occurs 2 times")
    expect(group(tab, 245)).to_contain_text("Corrected")
    text_of(tab, 245).hover()
    expect(tab.locator(".statement.lit")).to_contain_text("The tide tables")
    press(tab, "Restore 245")
    expect(text_of(tab, 245)).to_have_value(TITLE)
    expect(group(tab, 245)).not_to_contain_text("occurs")


def test_only_web_addresses_become_links(visit):
    tab = visit(f"records/{DUPLICATE}")
    links = tab.locator(".facts a")
    expect(links).to_have_attribute("href", "https://example.org/2")
    text_of(tab, 856).fill("$ujavascript:void(0)")
    save(tab)
    expect(links).to_have_count(0)
    go_to(tab, "Open “The tide tables of Skerry”")
    expect(links).to_have_attribute("href", "https://example.org/1")


def test_leaving_out_and_marking_keep_an_unsaved_edit(visit, path):
    tab = visit(f"records/{DUPLICATE}")
    text_of(tab, 264).fill("$bMine")
    press(tab, "Mark as seen")
    press(tab, "Mark as not seen")
    expect(tab.get_by_role("button", name="Mark as seen")).to_be_visible()
    press(tab, "Leave out")
    expect(tab.locator(".facts")).to_contain_text("Left out")
    press(tab, "Take back")
    expect(tab.locator(".facts")).to_contain_text("New")
    expect(text_of(tab, 264)).to_have_value("$bMine")
    assert stored(path, DUPLICATE).corrections == 0


def test_an_unsaved_edit_outlasts_another_tab_and_a_reload(visit, path):
    tab = visit(f"records/{TIDES}")
    text_of(tab, 520).fill("$aMine.")
    go_to(tab, "Common values")
    warnings = []
    tab.on("dialog", lambda dialog: (warnings.append(dialog.type), dialog.accept()))
    tab.reload()
    assert warnings == ["beforeunload"]
    tab.locator(".unsaved").get_by_role("link", name="The tide tables").click()
    expect(text_of(tab, 520)).to_have_value("$aMine.")
    save(tab)
    assert stored_fields(path, TIDES, "520") == ["520 __ $a Mine."]
    go_to(tab, "Back to the list")
    expect(tab.get_by_role("table")).to_be_visible()
    expect(tab.locator(".unsaved")).to_be_empty()


def test_two_people_do_not_overwrite_each_other(visit, path):
    mine, theirs = visit(f"records/{TIDES}"), visit(f"records/{TIDES}")
    text_of(mine, 245).fill("$aThe tides.")
    text_of(theirs, 520).fill("$aTheirs.")
    save(theirs)
    mine.keyboard.press("Control+Enter")
    expect(mine.get_by_role("list", name="Changes by others")).to_contain_text("$aTheirs.")
    assert stored_fields(path, TIDES, "245") == ["245 14 $a The tide tables of Skerry."]
    save(mine)
    assert stored_fields(path, TIDES, "245", "520") == ["245 14 $a The tides.", "520 __ $a Theirs."]


@pytest.mark.parametrize(("width", "scheme"), [(1440, "light"), (320, "dark")])
def test_the_three_views_pass_axe(visit, width, scheme):
    tab = visit("records/source=1")
    tab.set_viewport_size({"width": width, "height": 900})
    tab.emulate_media(color_scheme=scheme)
    expect(tab.get_by_role("row")).to_have_count(4)
    assert_accessible(tab)

    go_to(tab, "مد وجزر")
    row(tab, "Statements", "Primrose").click()
    press(tab, "Codes of LDR")
    text_of(tab, 300).press("Alt+Delete")
    text_of(tab, 245).fill("$aOther {dollar}$aTwice.")
    expect(group(tab, 245)).to_contain_text("occurs 2 times")
    tab.evaluate("scrollTo(0, 0)")
    assert_accessible(tab)

    go_to(tab, "Settle it for all records")
    press(tab, "Replace Primrose")
    assert_accessible(tab)

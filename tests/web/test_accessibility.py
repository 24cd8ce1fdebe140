import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.web.browsing import editor, go_to, open_tide_tables, press, row

RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]


def assert_accessible(tab):
    # axe would otherwise fetch the style sheets itself.
    found = Axe().run(tab, options={"runOnly": RULES, "preload": False})
    assert found.violations_count == 0, found.generate_report()
    assert "color-contrast" in [rule["id"] for rule in found.response["passes"]]
    assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize(("width", "scheme"), [(1440, "light"), (1440, "dark"), (320, "light")])
def test_every_view_passes_axe(tab, width, scheme):
    tab.set_viewport_size({"width": width, "height": 900})
    tab.emulate_media(color_scheme=scheme)
    for summary in tab.locator("#convert-view .sidebar summary").all():
        summary.click()
    assert_accessible(tab)

    open_tide_tables(tab)
    row(tab, "Record made", "Marwick").click()
    assert_accessible(tab)

    go_to(tab, "Tune")
    draft = "version: 1\nextends: lc\nsettings: {headings: yes}\n"
    editor(tab).fill(draft)
    row(tab, "Record", "added").first.click()
    editor(tab).fill(f"{draft}rule: # a slip")
    expect(tab.locator("[data-mark=error]")).to_be_visible()
    assert_accessible(tab)

    go_to(tab, "Inspect")
    press(tab, "Open a damaged sample")
    row(tab, "Tagged view", "The tide tables").click()
    assert_accessible(tab)


def tab_to(tab, target):
    for _ in range(60):
        tab.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    pytest.fail(f"the Tab key does not reach {target}")


def test_the_keyboard_is_enough(tab):
    keys = tab.keyboard

    def activate(role, name):
        tab_to(tab, tab.get_by_role(role, name=name))
        keys.press("Enter")

    activate("button", "tide-tables-1997.html")
    expect(row(tab, "Record made", "856")).to_be_visible()
    tab_to(tab, tab.get_by_role("listbox", name="Record made"))
    keys.press("End")
    expect(tab.locator("#statements .lit .name")).to_have_text(["DC.form", "DC.identifier"])
    chosen = row(tab, "Record made", "856").bounding_box()
    assert chosen["y"] + chosen["height"] <= tab.locator("#rules").bounding_box()["y"]

    activate("button", "Tune the rule address")
    expect(editor(tab)).to_be_focused()
    keys.press("Enter")
    keys.type("warn: see to the link")
    expect(tab.locator("#preview-notices")).to_contain_text("see to the link")

    activate("link", "Convert")
    with tab.expect_download():
        activate("button", "Download record")

    activate("link", "Inspect")
    activate("button", "Open a damaged sample")
    activate("button", "Next with findings")
    tab_to(tab, tab.get_by_role("listbox", name="Tagged view"))
    keys.press("ArrowDown")
    expect(tab.locator(".part.lit .name")).to_have_text("001")

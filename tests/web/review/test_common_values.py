from playwright.sync_api import expect

from tests.web.browsing import choose, press
from tests.web.review.collections_on_disk import (
    AWKWARD,
    DUPLICATE,
    TIDES,
    item,
    stored_fields,
    upload,
)


def values(tab):
    return tab.locator(".values > li > bdi")


def test_a_value_is_replaced_in_later_records_too_until_that_is_undone(visit, path):
    tab = visit("values")
    expect(values(tab)).to_have_text(["Skerry Press", "Skerry Pr."])
    press(tab, "Replace Skerry Pr.")
    tab.get_by_label("Replace it with").fill("Skerry Press")
    tab.keyboard.press("Enter")
    expect(values(tab)).to_have_text(["Skerry Press"])
    assert "$b Skerry Press," in stored_fields(path, DUPLICATE, "264")[0]
    upload(path, "more.xml", item(900, "Anchors", publisher="Skerry Pr."))
    assert "$b Skerry Press," in stored_fields(path, 64, "264")[0]
    press(tab, "Undo for Skerry Pr.")
    tab.get_by_role("link", name="2 records", exact=True).click()
    expect(tab.get_by_role("row")).to_have_count(3)
    expect(tab.get_by_role("button", name="Publisher: Skerry Pr.")).to_be_visible()


def test_a_value_is_removed_and_a_name_is_settled(visit, path):
    tab = visit("values/subject")
    press(tab, "Remove Tides")
    expect(tab.get_by_text("No record has a subject")).to_be_visible()
    assert stored_fields(path, TIDES, "650", "653") == []
    press(tab, "Names")
    expect(values(tab)).to_have_count(2)
    tab.get_by_role("searchbox").fill("prim")
    expect(values(tab)).to_have_text(["Primrose"])
    press(tab, "Replace Primrose")
    choose(tab, "It is", "person")
    press(tab, "Replace in 1 record")
    expect(tab.locator(".replacements")).to_contain_text("Name of a person")
    tab.get_by_role("navigation", name="Collection").get_by_role("link", name="Records").click()
    expect(tab.get_by_role("button", name="Needs review 61")).to_be_visible()
    assert stored_fields(path, AWKWARD, "100", "110")[0].startswith("100 0_ $a Primrose")

"""A cataloguer's first month and the next one, all in the browser."""

import re

from playwright.sync_api import expect

from tests.support.repository import Repository
from tests.web.browsing import choose, download, go_to, press
from tests.web.collections.calling import lines, records_in
from tests.web.running import command, host_of

PROXY = "https://proxy.example.org/login?url="
NOTE = 'Gift of "Tam" {1997}, worth $5'


def described(number, creator="Marwick, Edith", summary="A year of notes from the harbour."):
    return (
        f"<d:creator>{creator}</d:creator><d:date>1997</d:date><d:language>en</d:language>"
        f"<d:publisher>Skerry Pr.</d:publisher><d:description>{summary}</d:description>"
        f"<d:identifier>https://example.org/{number}</d:identifier>"
    )


def open_tab(tab, name):
    tab.get_by_role("navigation", name="Collection").get_by_role("link", name=name).click()


def titles(tab):
    return tab.get_by_role("table", name="Records").get_by_role("link")


def expect_at_rest(tab, records):
    expect(tab.locator(".collection-title")).to_contain_text(f"{records} recordsLast harvested")


def harvest_a_set_and_a_spreadsheet(tab, repository):
    press(tab, "New collection")
    tab.get_by_label("Name", exact=True).fill("Skerry theses")
    tab.get_by_label("Agency").fill("XxU")
    press(tab, "Create")
    tab.get_by_label("Address of a repository").fill(repository.url)
    press(tab, "Look at it")
    expect(tab.get_by_role("heading", name="An OAI-PMH repository: Skerry Papers")).to_be_visible()
    expect(tab.locator(".sample").first).to_contain_text("Minutes")
    tab.get_by_role("checkbox", name="Theses").check()
    expect(tab.locator(".sample").first).to_contain_text("Tdies")
    press(tab, "Add and harvest")
    expect_at_rest(tab, 5)
    table = {"name": "gifts.csv", "mimeType": "text/csv", "buffer": b"Naam,Jaar\nZeewier,2001\n"}
    tab.locator(".sources-tab input[type=file]").set_input_files(table)
    expect(tab.get_by_text("no column is headed Title")).to_be_visible()


def review_and_correct(tab):
    open_tab(tab, "Records")
    expect(titles(tab).first).to_have_text("Gulls")  # its author's name is a guess
    tab.get_by_role("searchbox").fill("tdies")
    expect(titles(tab)).to_have_text(["Tdies"])
    titles(tab).click()
    tab.get_by_role("textbox", name="Field 245").fill("$aTides.")
    tab.keyboard.press("Control+s")
    expect(tab.get_by_text("Saved", exact=True)).to_be_visible()
    open_tab(tab, "Records")
    tab.get_by_role("link", name="Test record").click()
    press(tab, "Leave out")
    expect(tab.locator(".facts")).to_contain_text("Left out")
    open_tab(tab, "Common values")
    press(tab, "Replace Skerry Pr.")
    tab.get_by_label("Replace it with").fill("Skerry Press")
    tab.keyboard.press("Enter")
    expect(tab.locator(".values > li > bdi")).to_have_text(["Skerry Press"])


def fill_in_the_settings(tab):
    open_tab(tab, "Settings")
    tab.get_by_label("Proxy prefix").fill(PROXY)
    press(tab, "Add a field")
    tab.keyboard.type("590")
    tab.get_by_label("Text of subfield 1").fill(NOTE)
    press(tab, "Paste from MarcEdit")
    tab.get_by_role("textbox", name="MarcEdit text").fill("=710  2\\$aHarbour Studies Collection.")
    press(tab, "Add the fields")
    expect(tab.get_by_text("1 field added")).to_be_visible()
    tab.get_by_label("Tags to drop").fill("884")
    choose(tab, "Meaning of Naam", "title")
    choose(tab, "Meaning of Jaar", "date.issued")
    expect(tab.get_by_role("region", name="Preview").locator(".removed")).to_contain_text("884")
    press(tab, "Save settings")
    expect_at_rest(tab, 6)


def by_title(data):
    return {record.get_fields("245")[0].values("a")[0]: record for record in records_in(data)}


def test_every_correction_outlasts_a_restart_and_a_changed_repository(
    browser_tab, server, tmp_path
):
    tab, repository = browser_tab, Repository(server)
    for number, title in enumerate(["Minutes", "Tdies", "Kelp", "Test record", "Gulls", "Seals"]):
        creator = {"creator": "Primrose"} if title == "Gulls" else {}
        repository.change(number, title, described(number, **creator))
    repository.sets = {"admin": ("Papers", [0]), "etd": ("Theses", range(1, 9))}
    options = ("--collections", tmp_path, "--allow-fetch", host_of(server), "--jobs", 1)

    with command(*options) as service:
        tab.goto(service.url)
        harvest_a_set_and_a_spreadsheet(tab, repository)
        review_and_correct(tab)
        fill_in_the_settings(tab)
        open_tab(tab, "Deliver")
        name, data = download(tab, "Download 5 changes")
        first = by_title(data)
        assert name == "Skerry theses-1.mrc"
        assert first.keys() == {"Tides.", "Kelp.", "Gulls.", "Seals.", "Zeewier."}
        expect(tab.get_by_role("button", name="Nothing to deliver")).to_be_visible()
        tab.goto("about:blank")

    repository.now = "2026-02-01T12:00:00Z"
    repository.change(1, "Tdies", described(1, summary="Now with a summary of the neap tides."))
    repository.change(3, "Test record", described(3, summary="Still only a test of the system."))
    repository.change(5, None)
    repository.change(6, "Terns", described(6))

    with command(*options) as service:
        tab.goto(service.url)
        go_to(tab, "Skerry theses")
        press(tab, "Harvest now")
        open_tab(tab, "Deliver")
        expect(tab.locator(".figures")).to_have_text("New1Changed1Withdrawn1")
        second = by_title(download(tab, "Download 3 changes")[1])
        everything = by_title(download(tab, re.compile("Download all"))[1])
        tab.goto("about:blank")

    assert {title: record.leader[5] for title, record in second.items()} == {
        "[Deleted record].": "d",
        "Tides.": "c",
        "Terns.": "n",
    }
    assert second["[Deleted record]."].control_number == first["Seals."].control_number
    assert lines(second["Tides."], "520") == ["520 __ $a Now with a summary of the neap tides."]
    for title, number in (("Tides.", 1), ("Terns.", 6)):
        record = second[title]
        assert record.get_fields("003")[0].data == "XxU"
        assert record.get_fields("264")[0].values("b") == ["Skerry Press,"]
        assert record.get_fields("590")[0].values("a") == [NOTE]
        assert lines(record, "710", "884") == ["710 2_ $a Harbour Studies Collection."]
        assert record.get_fields("856")[0].values("u") == [f"{PROXY}https://example.org/{number}"]
    assert everything.keys() == {"Tides.", "Kelp.", "Gulls.", "Terns.", "Zeewier."}

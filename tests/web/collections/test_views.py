"""The list of collections, and the tabs Sources, Settings and Deliver, in the browser."""

import threading
from urllib.parse import quote, unquote

import pytest
from playwright.sync_api import expect

from tests.support.pages import TITLE, page
from tests.support.repository import Repository
from tests.support.server import respond
from tests.web.browsing import choose, download, drop, editor, go_to, press, row
from tests.web.review.collections_on_disk import item, stored_fields, upload
from tests.web.running import limited
from tests.web.test_accessibility import assert_accessible


@pytest.fixture
def visit(browser_tab, theses):
    def visit(rest):
        browser_tab.goto(f"{theses.client.url}#collections/{quote(theses.name)}/{rest}")
        return browser_tab

    return visit


def confirm(tab, action):
    tab.get_by_role("dialog").get_by_role("button", name=action).click()


def assert_accessible_everywhere(tab):
    for width, scheme in ((320, "dark"), (1440, "light")):
        tab.set_viewport_size({"width": width, "height": 900})
        tab.emulate_media(color_scheme=scheme)
        assert_accessible(tab)


def test_a_collection_is_made_deleted_and_restored_by_keyboard(browser_tab, tmp_path):
    tab, keys = browser_tab, browser_tab.keyboard
    with limited(collections=tmp_path) as client:
        tab.goto(client.url)
        expect(tab.get_by_text("Correct a record once")).to_be_visible()
        assert_accessible_everywhere(tab)
        tab.get_by_role("button", name="New collection").press("Enter")
        keys.type("a/b\n")
        expect(tab.get_by_role("dialog")).to_contain_text("cannot hold '/'")
        assert_accessible_everywhere(tab)
        keys.press("Control+a")
        keys.type("Thèses\n")
        expect(tab.get_by_role("heading", name="Thèses")).to_be_focused()
        (tmp_path / "Junk.collection").write_text("not a database " * 100)
        go_to(tab, "Collections")
        tab.get_by_role("button", name="Delete Thèses").press("Enter")
        keys.press("Enter")  # the focus starts on Cancel
        expect(tab.get_by_role("button", name="Delete Thèses")).to_be_focused()
        keys.press("Enter")
        confirm(tab, "Delete")
        expect(tab.get_by_role("button", name="Undo")).to_be_focused()
        keys.press("Enter")
        expect(tab.get_by_role("link", name="Thèses")).to_be_visible()
        press(tab, "Delete Junk")
        confirm(tab, "Delete")
        tab.get_by_text("Deleted collections (1)").click()
        assert_accessible_everywhere(tab)
        press(tab, "Erase Junk")
        confirm(tab, "Erase")
        expect(tab.get_by_text("“Junk” is erased")).to_be_visible()
        tab.goto(f"{client.url}#collections/Junk/records")
        expect(tab.get_by_text("there is no collection “Junk”")).to_be_visible()
        tab.goto("about:blank")


def test_a_server_without_a_password_says_why_it_has_no_collections(browser_tab, named_service):
    browser_tab.goto(named_service.url)
    expect(browser_tab.get_by_text("DC2MARC_PASSWORD")).to_be_visible()
    go_to(browser_tab, "try a page")
    expect(browser_tab.get_by_role("button", name="Convert a sample")).to_be_visible()


def test_a_set_is_found_among_many_and_a_harvest_is_stopped_and_repeated(visit, server):
    repository, released = Repository(server, 9), threading.Event()
    repository.sets = {f"s{n}": (f"Série {n}", range(3, 9)) for n in range(60)}
    tab = visit("sources")
    tab.get_by_label("Address of a repository").fill(f"{repository.url}?verb=Identify")
    tab.keyboard.press("Enter")
    expect(tab.get_by_text("The first 50 of 60")).to_be_visible()
    tab.get_by_label("Find a set").fill("serie 57")
    tab.get_by_role("checkbox").check()
    tab.locator(".sample", has_text="Item 3").locator("summary").click()
    assert_accessible_everywhere(tab)

    answer = server.answers["/oai"][0]

    def stall_at_second_page(handler):
        if "resumptionToken" in handler.path:
            released.wait(120)
        answer(handler)

    server.at("/oai", stall_at_second_page)
    press(tab, "Add and harvest")
    expect(tab.locator(".work")).to_contain_text("3 to be made into records")
    assert_accessible(tab)
    press(tab, "Stop")
    expect(tab.locator(".collection-title")).to_contain_text("3 recordsLast harvest was stopped")
    released.set()
    press(tab, "Harvest now")
    expect(tab.get_by_role("region", name="Sources")).to_contain_text("s57 · oai_dc · 6 records")
    press(tab, "Remove")
    confirm(tab, "Remove")
    expect(tab.locator(".collection-title")).to_contain_text("0 records")


def test_several_pages_are_added_and_their_problems_are_shown(visit, server):
    rich = page(TITLE, ("DC.creator", "Ann Roe"), ("DC.date", "1997"), ("DC.subject", "Kelp"))
    tab = visit("sources")
    addresses = f"{server.at('/a', respond(rich))}, {server.url}/gone\n"
    tab.get_by_label("Address of a repository").fill(addresses)
    press(tab, "Look at it")
    expect(tab.locator(".found")).to_contain_text("404")
    press(tab, "Add and harvest")
    expect(tab.get_by_role("region", name="Harvests")).to_contain_text("/gone: HTTP 404")
    server.at("/a", respond(page("<title>Harbour news</title>")))
    press(tab, "Harvest now")
    expect(tab.get_by_text("1 poorer version not taken")).to_be_visible()
    assert_accessible_everywhere(tab)
    press(tab, "Accept")
    go_to(tab, "Records")
    expect(tab.get_by_role("link", name="Harbour news")).to_be_visible()


def test_missing_records_are_withdrawn_on_request_after_another_harvest(visit, theses, server):
    repository = Repository(server, 6)
    theses.add("repository", repository.url, prefix="oai_dc")
    assert theses.save({"withdraw_missing": 10}).ok
    theses.harvest()
    for number in list(repository.items)[:3]:
        del repository.items[number]
    theses.harvest()
    added = theses("POST", "sources/uploads", b"Title\nTides\n", name="list.csv")
    theses.harvest(sources=[added["number"]])
    tab = visit("sources")
    expect(tab.get_by_role("link", name="Sources")).to_have_text("Sources 1 failed")
    press(tab, "Withdraw them")
    confirm(tab, "Harvest and withdraw")
    expect(tab.locator(".collection-title")).to_contain_text("4 recordsLast harvested")
    expect(tab.get_by_role("link", name="Sources")).to_have_text("Sources")


def test_an_error_in_listing_the_sources_goes_once_they_are_listed(visit, theses):
    theses("POST", "sources/uploads", b"Title\nKelp\n", name="list.csv")
    tab = visit("deliver")
    tab.route("**/collections/*/sources", lambda route: route.fulfill(status=502))
    go_to(tab, "Sources")
    expect(tab.get_by_text("HTTP 502")).to_be_visible()
    tab.unroute("**/collections/*/sources")
    press(tab, "Harvest now")
    expect(tab.get_by_role("region", name="Sources")).to_contain_text("list.csv")
    expect(tab.get_by_text("HTTP 502")).to_have_count(0)


def test_the_masthead_breaks_no_word_on_a_phone(visit):
    tab = visit("deliver")
    tab.set_viewport_size({"width": 320, "height": 700})
    links = tab.locator(".masthead nav a")
    count_lines = """(link) => {
        const range = new Range();
        range.selectNodeContents(link);
        return range.getClientRects().length;
    }"""
    assert [link.evaluate(count_lines) for link in links.all()] == [1, 1, 1, 1]


def test_the_page_in_view_is_added_by_the_bookmarklet(visit, theses, server):
    address = server.at("/a", respond("<script>document.title = 'Made by script'</script>"))
    tab = visit("sources")
    link = tab.get_by_role("link", name="Send to dc2marc").get_attribute("href")
    tab.goto(address)
    with tab.context.expect_page() as opened:
        tab.evaluate(unquote(link.removeprefix("javascript:")))
    workbench = opened.value
    expect(row(workbench, "Record made", "245")).to_contain_text("Made by script")
    assert theses("GET")["sources"] == 0
    press(workbench, "Add to a collection")
    choose(workbench, "Collection", theses.name)
    confirm(workbench, "Add")
    go_to(workbench, "the table")
    expect(workbench.get_by_role("link", name="Made by script")).to_be_visible()
    assert address in stored_fields(theses.file, 1, "856")[0]


def test_a_dropped_file_replaces_one_of_its_name_only_if_that_is_confirmed(visit, theses):
    theses("POST", "sources/uploads", b"Title\nTides\n", name="list.csv")
    tab = visit("sources")
    expect(tab.get_by_role("region", name="Sources")).to_contain_text("list.csv")
    drop(tab, "list.csv", b"Title\nKelp\nGulls\n")
    confirm(tab, "Replace")
    expect(tab.get_by_role("region", name="Sources")).to_contain_text("2 records")


def test_settings_outlast_a_visit_elsewhere_and_go_to_tune_and_back(visit, theses):
    theses("POST", "sources/uploads", b"Title,Plank\nTides,A1\n", name="list.csv")
    theses.harvest()
    tab = visit("settings")
    tab.get_by_label("Agency").fill("")
    expect(tab.get_by_role("region", name="Preview")).to_contain_text("no agency is set")
    tab.get_by_label("Agency").fill("YyU")
    choose(tab, "Based on", "koha")
    tab.get_by_label("Hold back").check()
    expect(tab.get_by_text("it deletes each record that it already has")).to_be_visible()
    choose(tab, "Schedule", "168")
    press(tab, "Add a field")
    tab.get_by_text("More settings").click()
    expect(tab.get_by_label("Meaning of Plank")).to_be_visible()
    assert_accessible_everywhere(tab)
    go_to(tab, "Deliver")
    go_to(tab, "Settings")
    press(tab, "Save settings")
    expect(tab.get_by_text("Saved.")).to_be_visible()
    options = theses("GET", "settings")["options"]
    assert (options["holds_back"], options["harvest_hours"]) == (True, 168)

    go_to(tab, "edit it as YAML")
    expect(tab.locator("#changes")).to_have_text("the same as with the saved crosswalk")
    text = editor(tab).input_value()
    assert "extends: koha" in text
    editor(tab).fill(text.replace("YyU", "ZzU") + 'rules:\n  mine: {to: "599 __ $aBy hand"}\n')
    expect(row(tab, "Record", "added").last).to_contain_text("By hand")
    press(tab, "Save to the collection")
    expect(tab.get_by_text("Saved.")).to_be_visible()
    go_to(tab, "its settings")
    expect(tab.get_by_label("Agency")).to_have_value("ZzU")
    expect(tab.get_by_role("region", name="Preview")).to_contain_text("By hand")


def test_settings_that_somebody_else_has_changed_are_not_overwritten(visit, theses):
    tab = visit("settings")
    tab.get_by_label("Agency").fill("YyU")
    assert theses.save(dropped_tags=["884"]).ok
    press(tab, "Save settings")
    expect(tab.locator(".save-bar")).to_contain_text("changed elsewhere")
    press(tab, "Discard changes")
    expect(tab.get_by_label("Tags to drop")).to_have_value("884")


def test_a_download_is_edited_elsewhere_and_brought_back(visit, theses):
    upload(theses.file, "a.xml", item(1, "Tides"), item(2, "Kelp", date=None))
    assert theses.save({"holds_back": True}).ok
    theses.settled()
    tab = visit("deliver")
    expect(tab.get_by_text("Held back until reviewed: 1 record")).to_be_visible()
    choose(tab, "Form", "mrk")
    name, data = download(tab, "Download 1 change")
    assert download(tab, "Download again") == (name, data)
    drop(tab, name, data.replace(b"$aTides.", b"$aThe tides."))
    expect(tab.get_by_text(f"{name}: 1 record corrected")).to_be_visible()
    expect(tab.locator(".figures")).to_have_text("New0Changed1Withdrawn0")
    assert_accessible_everywhere(tab)

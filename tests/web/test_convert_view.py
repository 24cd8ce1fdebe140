import threading
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from tests.support.pages import SAMPLES, TITLE, page
from tests.support.server import respond
from tests.web.browsing import choose, download, drop, go_to, open_tide_tables, paste, press, row

PAGES = sorted(SAMPLES.glob("*.html"))


def test_pointing_at_a_field_lights_its_statement_and_rule(tab):
    open_tide_tables(tab)
    row(tab, "Record made", "650").hover()
    expect(tab.locator("#statements .lit")).to_have_count(1)
    expect(tab.locator("#statements .lit")).to_contain_text("Tides--Scotland")
    expect(tab.get_by_role("region", name="Rules")).to_contain_text("scheme: LCSH")
    row(tab, "Statements found", "DC.publisher").hover()
    expect(tab.locator("#fields .lit .tag")).to_have_text("260")
    expect(tab.locator("#result-notices")).to_contain_text("isolde@example.org")


@pytest.mark.parametrize(
    ("form", "charset"),
    [
        *((form, "utf-8") for form in ("mrc", "xml", "json", "jsonl", "mrk", "text")),
        ("mrc", "marc-8"),
    ],
)
def test_the_batch_equals_the_command_lines_bytes(tab, dc2marc, form, charset):
    tab.locator("#source-files").set_input_files(PAGES)
    choose(tab, "Crosswalk", "rda")
    choose(tab, "Form", form)
    choose(tab, "Character set", charset)
    tab.get_by_label("agency").fill("XxU")  # still being typed when the button is pressed
    options = ("-c", "rda", "--set", "agency=XxU", "-t", form, "--charset", charset)
    expected = dc2marc(*PAGES, *options).stdout
    assert b"XxU" in expected
    assert download(tab, "Download batch")[1] == expected


def test_one_record_of_a_dropped_file_is_downloaded(tab, dc2marc):
    open_tide_tables(tab)
    drop(tab, "dusk.html", PAGES[0].read_bytes())
    expect(tab.get_by_role("heading", name="Le port au crépuscule")).to_be_visible()
    expected = dc2marc(PAGES[0]).stdout
    assert download(tab, "Download record") == ("Le-port-au-crépuscule.mrc", expected)


def test_a_table_gives_a_record_for_each_row(tab, dc2marc, tmp_path):
    table = tmp_path / "list.csv"
    table.write_text("dc.title,dc.creator\nTides,Ann Roe\nKelp,Tam Sule\n")
    tab.locator("#source-files").set_input_files(table)
    row(tab, "Batch", "Kelp").click()
    expect(row(tab, "Statements found", "Sule")).to_be_visible()
    assert download(tab, "Download batch (2)")[1] == dc2marc("list.csv").stdout


def test_markup_in_a_title_stays_text(tab):
    note = "Ebb <script>alert(1)</script><img src=x onerror=alert(2)>"
    paste(tab, page(("DC.title", 'On <script> and ../"quotes"'), ("DC.description", note)))
    expect(row(tab, "Statements found", "DC.description")).to_contain_text(note)
    expect(row(tab, "Statements found", "DC.title")).to_contain_text("<script>")
    expect(row(tab, "Record made", "245")).to_contain_text("<script>")
    expect(tab.locator("#result-title")).to_contain_text("<script>")
    expect(row(tab, "Batch", "<script>")).to_be_visible()
    name, _ = download(tab, "Download record")
    assert not set(name.removesuffix(".mrc")) & set('<>/."')
    go_to(tab, "Tune")
    expect(row(tab, "Record", "245")).to_contain_text("<script>")
    assert tab.locator("main script, main img").count() == 0


def test_unseen_characters_are_spelt_out(tab):
    drop(tab, "ebb\u202elmth.html", page(TITLE, ("DC.subject", "Kelp\x1f$zforged\x1b[2J")).encode())
    expect(row(tab, "Statements found", "DC.subject")).to_contain_text("Kelp‹1F›$zforged‹1B›[2J")
    expect(tab.locator("#result-source")).to_have_text("ebb‹202E›lmth.html")
    expect(row(tab, "Record made", "Kelp").locator(".code")).to_have_text(["$a"])


def test_a_download_is_named_in_any_script(tab):
    for title, name in [
        ("ज्वार तालिका", "ज्वार-तालिका.mrc"),
        ("𠮷" * 90, "𠮷" * 50 + ".mrc"),
        ("« ? »", "untitled.mrc"),
    ]:
        drop(tab, "page.html", page(("DC.title", title)).encode())
        expect(tab.locator("#result-title")).to_contain_text(title)
        assert download(tab, "Download record")[0] == name


def test_an_encoding_can_be_insisted_on(tab, dc2marc, tmp_path):
    file = tmp_path / "прилив #1 & 100%.html"
    file.write_bytes(page('<meta charset="koi8-r">', ("DC.title", "Прилив")).encode("cp1251"))
    tab.get_by_text("If letters are misread").click()
    tab.get_by_label("Encoding of what you add").fill("cp1251")
    tab.locator("#source-files").set_input_files(file)
    expect(row(tab, "Record made", "245")).to_contain_text("Прилив")
    expect(tab.locator("#result-source")).to_have_text(file.name)
    assert download(tab, "Download batch")[1] == dc2marc(file, "--encoding", "cp1251").stdout


def test_a_file_past_the_limit_is_not_sent(tab, tmp_path):
    (tmp_path / "big.html").write_bytes(b" " * (16 * 2**20 + 1))
    tab.locator("#source-files").set_input_files(tmp_path / "big.html")
    expect(tab.locator("#result-notices")).to_contain_text("16 MiB; use the command line")


def test_pasted_text_is_not_decoded_by_what_it_declares(tab):
    paste(tab, page('<meta charset="koi8-r">', ("DC.title", "Marées")))
    expect(row(tab, "Record made", "245")).to_contain_text("Marées")
    expect(tab.locator("#result-notices")).to_be_empty()


def test_a_bad_address_does_not_cost_the_rest(tab, site, server, dc2marc):
    good = site.at("/good", respond(page(TITLE)))
    tab.get_by_label("Addresses").fill(f"{server.at('/', respond())}\n{site.url}/gone\n{good}")
    press(tab, "Fetch and convert")
    expect(tab.locator("#batch-status")).to_have_text("1 record, 2 failed")
    expect(tab.locator("#result-notices")).to_contain_text("not a public host")
    row(tab, "Batch", "/gone").click()
    expect(tab.locator("#result-notices")).to_contain_text("404")
    choose(tab, "Crosswalk", "rda")
    data = download(tab, "Download batch")[1]
    assert [request.path for request in site.requests].count("/good") == 1
    assert data == dc2marc(good, "-c", "rda").stdout


def test_a_long_batch_shows_progress_and_can_be_stopped(tab, site):
    released = threading.Event()
    quick = site.at("/quick", respond(page(TITLE)))
    tab.get_by_label("Addresses").fill(f"{quick}\n{site.at('/slow', lambda _: released.wait(60))}")
    press(tab, "Fetch and convert")
    expect(tab.locator("#batch-status")).to_have_text("Converting: 1 of 2")
    expect(tab.get_by_role("progressbar")).to_have_attribute("value", "1")
    press(tab, "Stop")
    released.set()
    expect(tab.locator("#batch-status")).to_have_text("1 record, 1 failed")
    press(tab, "Remove")
    expect(tab.locator("#batch-status")).to_have_text("0 records, 1 failed")
    press(tab, "Clear all")
    expect(tab.get_by_role("button", name="Convert the samples")).to_be_visible()


def test_a_wrong_setting_is_told_and_can_be_mended(tab):
    open_tide_tables(tab)
    for value, shown in (("perhaps", "headings is yes or no"), ("yes", "isolde@example.org")):
        tab.get_by_label("headings").fill(value)
        tab.keyboard.press("Enter")
        expect(tab.locator("#result-notices")).to_contain_text(shown)
    expect(row(tab, "Record made", "Marwick")).to_contain_text("100")


def use_bookmarklet(tab, address):
    script = unquote(tab.locator("#bookmarklet").get_attribute("href").removeprefix("javascript:"))
    tab.goto(address)
    with tab.context.expect_page() as opened:
        tab.evaluate(script)
    return opened.value


def test_the_bookmarklet_sends_the_page_as_it_is_seen(tab, server):
    # The service may not fetch from this server, and only a browser sees the title.
    address = server.at("/a?b=1+2", respond("<script>document.title = 'Made by script'</script>"))
    workbench = use_bookmarklet(tab, address)
    expect(row(workbench, "Record made", "245")).to_contain_text("Made by script")
    expect(row(workbench, "Record made", "856")).to_contain_text(address)


def test_the_bookmarklet_leaves_the_address_where_a_site_cuts_the_line(tab, server):
    address = server.at("/", respond(page(TITLE), Cross_Origin_Opener_Policy="same-origin"))
    expect(use_bookmarklet(tab, address).get_by_label("Addresses")).to_have_value(address)

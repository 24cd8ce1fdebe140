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
def test_a_download_equals_the_command_lines_bytes(tab, dc2marc, form, charset):
    tab.locator("#source-files").set_input_files(PAGES[0])
    choose(tab, "Crosswalk", "rda")
    choose(tab, "Form", form)
    choose(tab, "Character set", charset)
    tab.get_by_label("agency").fill("XxU")  # still being typed when the button is pressed
    options = ("-c", "rda", "--set", "agency=XxU", "-t", form, "--charset", charset)
    expected = dc2marc(PAGES[0], *options).stdout
    assert b"XxU" in expected
    assert download(tab, "Download record")[1] == expected


def test_one_record_of_a_dropped_file_is_downloaded(tab, dc2marc):
    open_tide_tables(tab)
    drop(tab, "dusk.html", PAGES[0].read_bytes())
    expect(tab.get_by_role("heading", name="Le port au crépuscule")).to_be_visible()
    expected = dc2marc(PAGES[0]).stdout
    assert download(tab, "Download record") == ("Le-port-au-crépuscule.mrc", expected)


def test_the_records_of_a_table_are_stepped_through(tab, dc2marc, tmp_path):
    table = tmp_path / "list.csv"
    table.write_text("dc.title,dc.creator\nTides,Ann Roe\nKelp,Tam Sule\na,b,c\n")
    tab.locator("#source-files").set_input_files(table)
    expect(tab.locator("#entry-count")).to_have_text("2 records, 1 not converted")
    press(tab, "Next")
    expect(row(tab, "Statements found", "Sule")).to_be_visible()
    assert b"Tides" not in download(tab, "Download record")[1]
    choose(tab, "Record of the file", "2")
    expect(tab.locator("#result-notices")).to_contain_text("3 cells under 2 headings")
    assert download(tab, "Download all 2") == ("list.mrc", dc2marc("list.csv").stdout)


def test_markup_in_a_title_stays_text(tab):
    note = "Ebb <script>alert(1)</script><img src=x onerror=alert(2)>"
    paste(tab, page(("DC.title", 'On <script> and ../"quotes"'), ("DC.description", note)))
    expect(row(tab, "Statements found", "DC.description")).to_contain_text(note)
    expect(row(tab, "Statements found", "DC.title")).to_contain_text("<script>")
    expect(row(tab, "Record made", "245")).to_contain_text("<script>")
    expect(tab.locator("#result-title")).to_contain_text("<script>")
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
    tab.get_by_label("Encoding of what you open").fill("cp1251")
    tab.locator("#source-files").set_input_files(file)
    expect(row(tab, "Record made", "245")).to_contain_text("Прилив")
    expect(tab.locator("#result-source")).to_have_text(file.name)
    assert download(tab, "Download record")[1] == dc2marc(file, "--encoding", "cp1251").stdout


def test_a_file_past_the_limit_is_not_sent(tab, tmp_path):
    (tmp_path / "big.html").write_bytes(b" " * (16 * 2**20 + 1))
    tab.locator("#source-files").set_input_files(tmp_path / "big.html")
    expect(tab.locator("#result-notices")).to_contain_text("16 MiB; use the command line")


def test_pasted_text_is_not_decoded_by_what_it_declares(tab):
    paste(tab, page('<meta charset="koi8-r">', ("DC.title", "Marées")))
    expect(row(tab, "Record made", "245")).to_contain_text("Marées")
    expect(tab.locator("#result-notices")).to_be_empty()


def fetch(tab, address):
    tab.get_by_label("Address of a page").fill(address)
    press(tab, "Fetch and convert")


def test_a_bad_address_is_told_and_a_good_one_is_fetched_once(tab, site, server, dc2marc):
    fetch(tab, server.at("/", respond()))
    expect(tab.locator("#result-notices")).to_contain_text("not a public host")
    fetch(tab, f"{site.url}/gone")
    expect(tab.locator("#result-notices")).to_contain_text("404")
    fetch(tab, good := site.at("/good", respond(page(TITLE))))
    expect(row(tab, "Record made", "245")).to_be_visible()
    choose(tab, "Crosswalk", "rda")
    data = download(tab, "Download record")[1]
    assert [request.path for request in site.requests].count("/good") == 1
    assert data == dc2marc(good, "-c", "rda").stdout


def test_a_slow_page_gives_way_to_the_next(tab, site):
    released = threading.Event()
    fetch(tab, site.at("/slow", lambda _: released.wait(60)))
    expect(tab.locator("#result-source")).to_have_text("Converting…")
    open_tide_tables(tab)
    released.set()
    assert download(tab, "Download record")[0].startswith("The-tide-tables")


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
    expect(use_bookmarklet(tab, address).get_by_label("Address of a page")).to_have_value(address)

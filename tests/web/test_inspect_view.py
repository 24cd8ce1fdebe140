import re

from playwright.sync_api import expect

from tests.support.pages import as_iso2709, convert
from tests.web.browsing import choose, download, drop, go_to, press, row
from tests.web.running import DAMAGED
from tests.web.test_accessibility import assert_accessible


def test_damage_is_found_mapped_and_repaired(tab, dc2marc):
    go_to(tab, "Inspect")
    drop(tab, "old.mrc", DAMAGED.read_bytes())
    expect(tab.locator("#record-findings")).to_contain_text("does not fit its field")
    expect(tab.locator(".part.directory mark")).to_have_count(1)
    row(tab, "Tagged view", "The tide tables").hover()
    expect(tab.locator(".part.lit .bytes")).to_have_text("14‡aThe tide tables of Skerry Sound.¶")
    expect(tab.locator(".directory-entry.lit")).to_have_text("245003000152")

    expected = dc2marc("recode", DAMAGED).stdout
    assert expected != DAMAGED.read_bytes()
    assert download(tab, "Download repaired") == ("old-repaired.mrc", expected)
    choose(tab, "Character set", "marc-8")
    expected = dc2marc("recode", DAMAGED, "--charset", "marc-8").stdout
    assert download(tab, "Download repaired")[1] == expected


def test_a_repaired_file_never_has_the_name_of_the_damaged_one(tab):
    go_to(tab, "Inspect")
    drop(tab, f"mare\u0301es{'s' * 90}.mrc", DAMAGED.read_bytes())  # decomposed, as macOS has it
    assert download(tab, "Download repaired")[0] == f"marées{'s' * 44}-repaired.mrc"


def test_findings_lead_to_their_records(tab):
    go_to(tab, "Inspect")
    press(tab, "Open a damaged sample")
    press(tab, "Next with findings")
    expect(tab.locator("#record-findings")).to_contain_text("the first indicator is 7")
    press(tab, "record-length")
    expect(tab.get_by_role("spinbutton", name="Record")).to_have_value("1")


def test_paging_through_a_long_file(tab):
    records = [as_iso2709(convert(("DC.title", f"Part {n} <script>"))) for n in range(1, 46)]
    go_to(tab, "Inspect")
    drop(tab, "long.mrc", b"".join(records))
    number = tab.get_by_role("spinbutton", name="Record")
    number.fill("40")
    number.press("Enter")
    expect(row(tab, "Tagged view", "Part 40 <script>")).to_be_visible()
    tab.get_by_role("button", name="Next", exact=True).click()
    expect(row(tab, "Tagged view", "Part 41")).to_be_visible()
    number.fill("999")
    number.press("Enter")
    expect(row(tab, "Tagged view", "Part 45")).to_be_visible()


def test_another_kind_of_file_is_named_and_refused(tab):
    go_to(tab, "Inspect")
    drop(tab, "notes.txt", b"Buy kelp")
    expect(tab.locator("#marc-notices")).to_contain_text("notes.txt: it is not ISO 2709")


def test_a_repair_says_what_it_mended_and_what_it_left(tab):
    go_to(tab, "Inspect")
    press(tab, "Open a damaged sample")
    download(tab, "Download repaired")
    mended, left = (tab.locator(".repair-report", has_text=text) for text in ("Mended", "Left"))
    expect(mended).to_contain_text("record 1: the leader gives the length as")
    expect(mended).not_to_contain_text("the first indicator is 7")
    expect(left).to_contain_text("the first indicator is 7")
    expect(left).not_to_contain_text("the leader gives the length")
    assert_accessible(tab)


def test_a_fault_that_the_saved_record_still_has_is_not_called_mended(service):
    record = as_iso2709(convert(("DC.title", "Marées")))
    undeclared = record[:9] + b"x" + record[10:].replace("ée".encode(), b"\xe9es")
    # As ISO 2709, a record with only a warning is copied byte for byte.
    for form, listed, unlisted in [("mrc", "unmended", "mended"), ("xml", "mended", "unmended")]:
        answer = service.post("workbench/repair", params={"to": form}, data=undeclared).json()
        assert "no known character set" in str(answer[listed])
        assert "no known character set" not in str(answer[unlisted])


def test_a_record_with_very_many_fields_and_findings_is_shown_in_steps(tab):
    fields = "".join(f"=500  7\\$aNote {n}.\n" for n in range(1, 451))
    go_to(tab, "Inspect")
    drop(tab, "long.mrk", f"=LDR  00000nam a2200000 a 4500\n{fields}".encode())
    expect(tab.locator("#tagged")).to_contain_text("Note 1.")
    for items in ("#tagged > *", ".part", ".directory-entry", "tr", "#record-findings .notice"):
        assert 100 < tab.locator(items).count() < 250, items

    buttons = tab.locator("#marc-record .show-more:visible")
    for button in buttons.all():
        button.click()
    expect(buttons).to_have_text([re.compile("^All 45[0-3] ")] * 4)
    tab.locator("#tagged > *").last.hover()
    expect(tab.locator(".part.lit .bytes")).to_have_text("7 ‡aNote 450.¶")
    expect(tab.locator(".directory-entry.lit")).to_have_count(1)

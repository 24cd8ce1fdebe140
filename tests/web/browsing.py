"""What a cataloguer does in the workbench."""

from pathlib import Path

from playwright.sync_api import expect


def press(tab, name):
    tab.get_by_role("button", name=name).click()


def go_to(tab, view):
    tab.get_by_role("link", name=view).click()


def choose(tab, label, value):
    tab.get_by_role("combobox", name=label).select_option(value)


def row(tab, listbox, text):
    return tab.get_by_role("listbox", name=listbox).get_by_role("option").filter(has_text=text)


def paste(tab, html):
    tab.get_by_text("Paste HTML", exact=True).click()
    tab.get_by_label("Source of the page").fill(html)
    press(tab, "Convert the pasted page")


def open_tide_tables(tab):
    press(tab, "tide-tables-1997.html")
    expect(row(tab, "Record made", "Marwick")).to_be_visible()


def editor(tab):
    return tab.get_by_role("textbox", name="Your crosswalk")


def download(tab, button):
    """The name and the bytes of the file that a button saves."""
    with tab.expect_download() as started:
        press(tab, button)
    return started.value.suggested_filename, Path(started.value.path()).read_bytes()


def drop(tab, name, data):
    files = tab.evaluate_handle(
        """([name, bytes]) => {
            const transfer = new DataTransfer();
            transfer.items.add(new File([new Uint8Array(bytes)], name));
            return transfer;
        }""",
        [name, list(data)],
    )
    tab.dispatch_event("main", "drop", {"dataTransfer": files})

"""Takes the README's picture of the workbench. Run it with `python tasks.py picture`.

The records come from the invented theses in picture.csv. Chromium must be on the PATH, or the
variable CHROMIUM must name it.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

DOCS = Path(__file__).resolve().parent
COMMAND = (sys.executable, "-m", "dc2marc")
NAME = "Skerry theses"


def take_picture(browser_path: str, address: str) -> None:
    """Save the table of records, with the focus on its second row."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=browser_path)
        page = browser.new_page(viewport={"width": 1280, "height": 760}, device_scale_factor=1.5)
        page.goto(f"{address}#collections/{NAME}/records")
        page.get_by_role("table").get_by_role("link").nth(1).focus()
        page.screenshot(path=DOCS / "workbench.png")


def main() -> None:
    """Make a collection in a temporary directory, serve it, and take the picture."""
    browser_path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    if not browser_path:
        sys.exit("Chromium is not on the PATH, and CHROMIUM does not name it.")
    with TemporaryDirectory() as directory:
        file = Path(directory, f"{NAME}.collection")
        for arguments in (("new", file, DOCS / "picture.csv", "-c", "rda"), ("harvest", file)):
            subprocess.run([*COMMAND, "collection", *arguments], check=True)
        serve = [*COMMAND, "serve", "--port", "0", "--collections", directory]
        with subprocess.Popen(serve, stderr=subprocess.PIPE, text=True) as server:
            try:
                words = server.stderr.readline().split()
                take_picture(browser_path, next(w for w in words if w.startswith("http")))
            finally:
                server.terminate()


if __name__ == "__main__":
    main()

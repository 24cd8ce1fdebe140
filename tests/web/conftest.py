import os
import shutil

import pytest

from tests.support.server import serving
from tests.web.running import command, host_of

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_OFFLINE = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)


@pytest.fixture(scope="session")
def site():
    """A web site that the service is allowed to fetch from."""
    with serving() as running:
        yield running


@pytest.fixture(scope="session")
def own_crosswalk(tmp_path_factory):
    folder = tmp_path_factory.mktemp("operator")
    (folder / "base.yaml").write_text("version: 1\nextends: rda\nsettings: {agency: XxH}\n")
    path = folder / "harbour.yaml"
    path.write_text('version: 1\nextends: base.yaml\nrules:\n  ours:\n    to: "590 __ $aOurs"\n')
    return path


@pytest.fixture(scope="session")
def service(site, own_crosswalk):
    options = ("--allow-fetch", host_of(site), "--jobs", 2)
    with command(*options, "-c", own_crosswalk) as client:
        yield client


@pytest.fixture(scope="session")
def named_service():
    """A service with a name, so that it counts as reachable from elsewhere. It has no password."""
    with command("--server-name", "Marc.Example", "--jobs", 1, log=[]) as client:
        yield client


@pytest.fixture(scope="module")
def chromium():
    from playwright.sync_api import expect, sync_playwright

    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, _BROWSERS)), None)
    if path is None:
        outcome = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        outcome("Chromium is not on the PATH, and CHROMIUM does not name it (Debian: chromium)")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=_OFFLINE)
        yield browser
        browser.close()


@pytest.fixture
def tab(chromium, service):
    """The workbench. A script error, or anything that the CSP stops, fails the test."""
    complaints = []
    context = chromium.new_context(viewport={"width": 1440, "height": 900})
    context.on("weberror", lambda failure: complaints.append(failure.error))
    context.on("console", lambda message: complaints.append(message.text))
    page = context.new_page()
    page.goto(f"{service.url}#convert")
    page.get_by_role("button", name="Convert a sample").wait_for()
    yield page
    context.close()
    assert [c for c in complaints if "responded with a status of" not in str(c)] == []

from itertools import count

import pytest

from tests.web.collections.calling import Routes
from tests.web.running import limited

_numbers = count()


@pytest.fixture(scope="session")
def shared():
    """A service that may fetch from the servers of the tests, at 127.0.0.1 but not by name."""
    with limited(["127.0.0.1"]) as client:
        yield client


@pytest.fixture
def theses(shared):
    """The routes of an empty collection that only this test uses."""
    routes = Routes.create(shared, f"Theses {next(_numbers)}", agency="XxU")
    yield routes
    for file in shared.service.collections.files().values():
        shared.service.background.cancel(file)


@pytest.fixture
def browser_tab(chromium):
    """A blank tab. A script error, or anything that the CSP stops, fails the test."""
    complaints = []
    context = chromium.new_context(viewport={"width": 1440, "height": 900})
    context.on("weberror", lambda failure: complaints.append(failure.error))
    context.on("console", lambda message: complaints.append(message.text))
    yield context.new_page()
    context.close()
    assert [c for c in complaints if "responded with a status of" not in str(c)] == []

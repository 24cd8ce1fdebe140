import shutil
from itertools import count

import pytest

from tests.conftest import EPOCH
from tests.web.review.collections_on_disk import make_collection
from tests.web.running import limited

_numbers = count()


@pytest.fixture(scope="session")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("original") / "original.collection"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOURCE_DATE_EPOCH", EPOCH)
        make_collection(path)
    return path


@pytest.fixture(scope="session")
def review_service(tmp_path_factory):
    directory = tmp_path_factory.mktemp("collections")
    with limited(collections=directory) as client:
        client.directory = directory
        yield client


@pytest.fixture
def path(original, review_service):
    """The file of a collection that only this test uses."""
    return shutil.copy(original, review_service.directory / f"c{next(_numbers)}.collection")


@pytest.fixture
def call(review_service, path):
    """Call a route of the collection."""

    def call(method, route, body=None, **query):
        address = f"workbench/collections/{path.stem}/{route}"
        return review_service.request(method, address, json=body, params=query)

    return call


@pytest.fixture
def visit(chromium, review_service, path):
    """Open a tab of the collection. A script error, or anything that the CSP stops, fails."""
    complaints = []
    context = chromium.new_context(viewport={"width": 1440, "height": 900})
    context.on("weberror", lambda failure: complaints.append(failure.error))
    context.on("console", lambda message: complaints.append(message.text))

    def visit(rest):
        page = context.new_page()
        page.goto(f"{review_service.url}#collections/{path.stem}/{rest}")
        return page

    yield visit
    context.close()
    assert [c for c in complaints if "responded with a status of" not in str(c)] == []

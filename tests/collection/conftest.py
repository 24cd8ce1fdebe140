import pytest

from dc2marc.collection.file import Collection, new_collection
from dc2marc.collection.settings import change_settings
from tests.collection.cataloguer import Cataloguer, complete
from tests.support.repository import Repository


@pytest.fixture
def collection(tmp_path):
    with new_collection(path := tmp_path / "tides.collection") as new:
        change_settings(new, crosswalk="rda", crosswalk_settings={"agency": "XxU"})
    with Collection(path) as opened:
        yield opened


@pytest.fixture
def ann(collection):
    return Cataloguer(collection)


@pytest.fixture
def repository(server, ann):
    """Three complete items, which the collection has harvested."""
    repository = Repository(server)
    for number, title in enumerate(["Tides", "Gulls", "Kelp"], start=1):
        repository.change(number, title, complete(number))
    ann.add("repository", repository.url)
    assert ann.harvest() == []
    return repository

import pytest

from tests.web.oai.feeds import Harvester, Papers
from tests.web.running import limited


@pytest.fixture
def papers(tmp_path, server):
    return Papers(tmp_path / "papers.collection", server)


@pytest.fixture
def feed(tmp_path):
    """The feed of the collection `papers`, with two records to a response."""
    with limited(collections=tmp_path, feed_records=2) as client:
        yield Harvester(client)

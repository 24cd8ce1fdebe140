import pytest

from tests.support.catalogue import FILLS_EVERY_INDEX
from tests.support.zebra import running_zebra


@pytest.fixture
def zebra(tmp_path, server):  # `server` removes the proxy settings
    with running_zebra(tmp_path / "zebra") as running:
        running.load([FILLS_EVERY_INDEX])
        yield running

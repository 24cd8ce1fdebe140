import time
from types import SimpleNamespace

import pytest

from dc2marc.sources.http import client


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The waits between tries, noted instead of waited."""
    noted = []
    monkeypatch.setattr(
        client, "time", SimpleNamespace(sleep=noted.append, monotonic=time.monotonic)
    )
    return noted

from tests.sources.harvest.conftest import pauses  # noqa: F401 - a fixture

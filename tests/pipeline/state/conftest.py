import pytest

from dc2marc import Converter
from tests.sources.harvest.conftest import pauses  # noqa: F401 - a fixture
from tests.support.pages import values


@pytest.fixture
def night(tmp_path):
    """Harvest with a state file, and return each record's leader/05 and title."""
    converter = Converter()

    def run(*sources, **options):
        run.results = list(converter.convert(*sources, state=tmp_path / "s.db", **options))
        run.said = "\n".join(
            text for r in run.results for text in (r.error, *r.warnings) if text and not r.record
        )
        written = [r for r in run.results if r.record]
        run.numbers = [r.record.control_number for r in written]
        return [(r.record.leader[5], values(r, "245")[0].removesuffix(".")) for r in written]

    return run

import pytest

from tests.pipeline.parallel.watching import Probe


@pytest.fixture
def probe(tmp_path):
    return Probe(tmp_path / "notes")


@pytest.fixture
def everything(dc2marc, tmp_path):
    """All that a user sees of a run: status, records, messages and report."""

    def run(*arguments, **options):
        done = dc2marc(*arguments, "--report", "report.jsonl", **options)
        return (
            done.returncode,
            done.stdout,
            done.stderr,
            (tmp_path / "report.jsonl").read_text("utf-8"),
        )

    return run

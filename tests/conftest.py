import compileall
import os
import socket
import subprocess
import sys
from textwrap import dedent

import pytest
from hypothesis import settings

from tests.support.doi import Services
from tests.support.pages import ROOT
from tests.support.server import serving

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=100
)
settings.load_profile("seeded")

EPOCH = "1767225600"  # 2026-01-01


def pytest_sessionstart():
    """Compile the package once, as pip does when it installs one.

    Where PYTHONDONTWRITEBYTECODE is set, as in many containers, every process that a test starts
    would otherwise compile it again, and take twice as long.
    """
    compileall.compile_dir(ROOT / "src", quiet=2)


@pytest.fixture(autouse=True)
def _fixed_date(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", EPOCH)


@pytest.fixture(scope="session", autouse=True)
def _no_live_doi_services(tmp_path_factory):
    """Point every DOI service at a loopback port that is held, but on which nothing listens."""
    with socket.socket() as held, pytest.MonkeyPatch.context() as patch:
        held.bind(("127.0.0.1", 0))
        for name in ("CROSSREF", "DATACITE", "DOI"):
            patch.setenv(f"DC2MARC_{name}_URL", f"http://127.0.0.1:{held.getsockname()[1]}")
        patch.setenv("DC2MARC_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("DC2MARC_CONTACT", raising=False)
        yield


@pytest.fixture
def dc2marc(tmp_path):
    """Run the real command in a scratch directory. Standard error comes back as text."""

    def run(*arguments, stdin=b"", env=None, **options):
        done = subprocess.run(
            [sys.executable, "-m", "dc2marc", *map(str, arguments)],
            input=stdin,
            cwd=tmp_path,
            env={**os.environ, "PYTHONIOENCODING": "utf-8", **(env or {})},
            timeout=60,
            check=False,
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options},
        )
        done.stderr = done.stderr.decode()
        assert "Traceback" not in done.stderr
        assert "internal error" not in done.stderr
        return done

    return run


@pytest.fixture
def server(monkeypatch):
    for name in list(os.environ):
        if name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    with serving() as running:
        yield running


@pytest.fixture
def doi_services(server, monkeypatch, tmp_path_factory):
    return Services(server, monkeypatch, tmp_path_factory.mktemp("cache"))


@pytest.fixture
def crosswalk_file(tmp_path):
    """Write a crosswalk that extends another. Its own text starts on line 3."""

    def write(text, extends="lc", name="mine.yaml"):
        path = tmp_path / name
        path.write_text(f"version: 1\nextends: {extends}\n{dedent(text).lstrip()}", "utf-8")
        return path

    return write

"""The advice for a missing extra must work although dc2marc is in no package registry."""

import shlex
import sys
from importlib import metadata

import pytest

from dc2marc.errors import missing_extra

METADATA = """\
Name: dc2marc
Requires-Dist: lxml>=6
Requires-Dist: flask>=3.1; extra == 'web'
Requires-Dist: waitress<4,>=3; extra == "web"
Requires-Dist: scrapy>=2; extra == 'web-crawl'
"""
PYTHON = "/opt/my tools/python"
PACKAGES = ["flask>=3.1", "waitress<4,>=3"]


@pytest.fixture
def installation(tmp_path, monkeypatch):
    """The metadata of an installed dc2marc, which is found before the real one."""
    folder = tmp_path / "dc2marc-1.0.dist-info"
    folder.mkdir()
    (folder / "METADATA").write_text(METADATA)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "executable", PYTHON)
    return folder


def advised_command(extra):
    return shlex.split(missing_extra("work", extra).removeprefix("to work, run: "))


def test_advice_names_the_running_python_and_the_packages_of_the_extra(installation):
    assert advised_command("web") == [PYTHON, "-m", "pip", "install", *PACKAGES]


def test_advice_names_uv_in_its_environments_which_have_no_pip(installation, monkeypatch):
    (installation / "INSTALLER").write_text("uv")
    monkeypatch.setitem(sys.modules, "pip", None)
    assert advised_command("web") == ["uv", "pip", "install", "--python", PYTHON, *PACKAGES]


def test_advice_in_a_clone_that_is_not_installed(monkeypatch):
    monkeypatch.setattr(metadata.Distribution, "discover", lambda **_: iter(()))
    advice = missing_extra("work", "web")
    assert "in the clone" in advice
    assert advice.endswith(' -m pip install ".[web]"')


@pytest.mark.parametrize(
    ("extra", "package"), [("xlsx", "openpyxl"), ("web", "flask"), ("dask", "distributed")]
)
def test_advice_for_each_real_extra_asks_no_registry_for_dc2marc(extra, package):
    packages = missing_extra("work", extra).partition(" install ")[2].lower()
    assert f'"{package}>=' in packages
    assert '"dc2marc' not in packages

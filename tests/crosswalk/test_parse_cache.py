"""A bundled crosswalk that comes from the cache must be what parsing it would give."""

import shutil
import sys

import pytest

from dc2marc.crosswalk.load import layers, yaml_parser
from dc2marc.crosswalk.load.layers import Layer, bundled_files
from dc2marc.errors import CrosswalkError


@pytest.fixture
def bundled(tmp_path, monkeypatch):
    """A copy of the bundled files, with no cache yet."""
    for path in bundled_files().values():
        shutil.copy(path, tmp_path)
    monkeypatch.setattr(layers, "BUNDLED_DIRECTORY", tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    monkeypatch.setattr(sys, "pycache_prefix", None)
    return tmp_path


def parsed(path):
    return Layer.parse(path.read_text("utf-8"), "name")


@pytest.mark.parametrize("name", bundled_files())
def test_second_reading_gives_the_same_without_parsing(name, bundled, monkeypatch):
    path = bundled / f"{name}.yaml"
    expected = parsed(path)
    Layer.read(path, "another name")
    monkeypatch.delattr(yaml_parser, "parse_yaml")
    assert repr(Layer.read(path, "name")) == repr(expected)  # `repr` shows the order of keys too


def test_edited_file_is_parsed_again(bundled):
    Layer.read(path := bundled / "koha.yaml", "name")
    path.write_text("version: 1\nversion: 1\n")
    with pytest.raises(CrosswalkError, match="given twice"):
        Layer.read(path, "name")


@pytest.mark.parametrize("size", [0, 1, 500])
def test_cache_that_is_cut_short_is_written_again(size, bundled):
    Layer.read(path := bundled / "koha.yaml", "name")
    (cache,) = (bundled / "__pycache__").iterdir()
    cache.write_bytes(cache.read_bytes()[:size])
    assert Layer.read(path, "name") == parsed(path)
    assert cache.stat().st_size > size


def test_folder_that_cannot_be_written(bundled):
    (bundled / "__pycache__").touch()
    assert Layer.read(path := bundled / "koha.yaml", "name") == parsed(path)


def test_nothing_is_kept_of_a_users_file_or_if_python_keeps_nothing(bundled, monkeypatch):
    (bundled / "own").mkdir()
    Layer.read(bundled.joinpath("lc.yaml").rename(bundled / "own" / "lc.yaml"), "name")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    Layer.read(bundled / "koha.yaml", "name")
    assert not [*bundled.rglob("__pycache__")]
